package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// Words of a column that holds no value of a solution, or the values by a method that is no series.
var (
	errorWords     = lazy.Regexp(`err|resid|differ|cpu|\babs|\brel|\|`)
	numericalWords = lazy.Regexp(`rk\d?|runge|euler|adams|ode45|numerical|ref\b`)
)

// readCell reads a cell of a table as a value of an unknown.
func (r *Result) readCell(sys *system) bool {
	column := r.Cell.Column
	if errorWords().MatchString(column.Words) || numericalWords().MatchString(column.Words) ||
		errorWords().MatchString(r.Words) && !solutionWords().MatchString(r.Words) {
		return false
	}
	r.subject = subject{Kind: Value}
	for _, formula := range column.Formulas {
		name, _ := applied(formula.Lex())
		name = decoration().ReplaceAllString(name, "")
		if unknown, index := cutIndex(name, sys.unknowns); unknown != "" {
			name, r.Index = unknown, index+1
		}
		if sys.hasUnknown(name) {
			r.Unknown = name
		}
	}
	if column.Letter != "" && r.Unknown == "" {
		if column.Formulas != nil || !sys.hasUnknown(column.Letter) {
			return false
		}
		r.Unknown = column.Letter
	}
	r.Exact = exactWords().MatchString(column.Words)
	r.Methods = distinct(slices.Concat(mentioned(column.Words, methodWords), r.Methods))
	if r.Unknown != "" {
		return true
	}
	// The caption names the unknown, or there is only one.
	named := sys.unknowns
	if len(named) > 1 {
		named = slices.DeleteFunc(slices.Clone(named), func(unknown string) bool {
			return !slices.ContainsFunc(r.Symbols, func(m manuscript.Math) bool {
				return m.Lex().At(0).IsName(unknown)
			})
		})
	}
	if len(named) == 1 {
		r.Unknown = named[0]
	}
	return r.Unknown != ""
}

var solutionWords = lazy.Regexp(`solution|values?\b|approximation|comparison`)

// stated returns the value that a cell's row, its heading or its caption gives a name, or "".
func (r *Result) stated(name string, m *Model) string {
	if value := r.Cell.Arguments[name]; value != nil {
		return value.String()
	}
	for _, formula := range r.Cell.Column.Formulas {
		ts := formula.Lex()
		members, sides := ts.Members(), formula.Sides()
		isName := func(member lex.Tokens) bool { return member.Joined() == name }
		if slices.ContainsFunc(members, isName) && isNumber(members[len(members)-1]) {
			return sides[len(sides)-1].String()
		}
	}
	if beside := distinct(r.paper.valuesOf(name, m, r.statement).beside); len(beside) == 1 {
		return beside[0]
	}
	return ""
}

func (r *Result) cellOrders(m *Model) (orders map[string]string) {
	for _, name := range m.Orders {
		value := r.stated(name, m)
		if value == "" {
			return nil
		}
		if orders == nil {
			orders = map[string]string{}
		}
		orders[name] = value
	}
	return orders
}

// Point returns the arguments of a value, or "" if its table does not give them all.
func (r *Result) Point(m *Model) string {
	if r.Cell == nil {
		return r.Argument
	}
	var coordinates []string
	for _, name := range append(slices.Clone(m.System.Space), m.System.Time) {
		coordinates = append(coordinates, r.stated(name, m))
		if slices.Contains(coordinates, "") {
			return ""
		}
	}
	return strings.Join(coordinates, ", ")
}

// WithOwnOrders returns a setting with the orders that a cell's row or column gives, if they give any.
func (r *Result) WithOwnOrders(m *Model, s Setting) Setting {
	if orders := r.cellOrders(m); orders != nil {
		s.Orders = orders
	}
	return s
}
