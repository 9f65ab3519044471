package problem

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Setting is the values under which a result may be meant. A symbol that it lacks stays free.
type Setting struct {
	Parameters, Orders map[string]string
	Symbolic           bool // it frees the parameters, because the result names some that have values
	Guessed            bool // the text does not give these orders at this place
	Column             int  // from 1, if the parameters are one of several columns of values in a table
}

// values are the numbers that a paper gives a name, as seen from a result.
type values struct {
	before, after *definition // the nearest on each side, unless it is a list
	beside        []string    // those in the result's own sentence
	columns       []string    // those of the nearest table that has several
	headings      []string    // of those columns
	all           []string
}

func (p *paper) valuesOf(name string, m *Model, at *statement) (v values) {
	all := slices.Concat(p.definitions[name], m.named)
	slices.SortStableFunc(all, func(a, b *definition) int { return a.Place - b.Place })
	for _, d := range all {
		if d.name != name || !d.isNumber || !m.system.sees(d.statement, at) {
			continue
		}
		listed := append([]string{d.value}, d.others...)
		v.all = append(v.all, listed...)
		if d.Sentence == at.Sentence {
			v.beside = append(v.beside, listed...)
		}
		if d.Tabled && d.others != nil && (d.Place < at.Place || v.columns == nil) {
			v.columns, v.headings = listed, d.Headings
		}
		switch {
		case d.Place < at.Place && d.others != nil:
			v.before = nil
		case d.Place < at.Place:
			v.before = d
		case v.after == nil && d.others == nil:
			v.after = d
		}
	}
	if value := p.respective(v.beside, at); value != "" {
		v.before = &definition{statement: at, name: name, assignment: assignment{value: value}, isNumber: true}
		v.after, v.beside = nil, []string{value}
	}
	return v
}

// respective returns a statement's own value among those of a sentence such as
// "for m = 0, 1 and 5 the solutions are, respectively, ...", or else "".
// Formulas that follow one another need no such word.
func (p *paper) respective(listed []string, at *statement) string {
	if listed == nil {
		return ""
	}
	isSaid := strings.Contains(at.Words, "respectively")
	for _, symbol := range at.Symbols {
		if ts := symbol.Lex(); isSaid && isNumber(ts) && !ts.Holds("=") {
			listed = append(slices.Clip(listed), symbol.String())
		}
	}
	var alike []*statement
	for _, s := range p.statements {
		if s.Sentence == at.Sentence && s.left().Joined() == at.left().Joined() {
			alike = append(alike, s)
		}
	}
	i := slices.Index(alike, at)
	if i < 0 || len(listed) < 2 || len(alike) != len(listed) ||
		!isSaid && alike[len(alike)-1].Place-alike[0].Place >= len(alike) {
		return ""
	}
	return listed[i]
}

// Settings returns the values under which the result may be meant, the most general first.
func (r *Result) Settings(m *Model) (settings []Setting) {
	named := r.Names(m)
	for _, parameters := range r.parameterValues(m, named) {
		for _, orders := range r.orderValues(m, named) {
			parameters.Orders, parameters.Guessed = orders.Orders, orders.Guessed
			settings = append(settings, parameters)
		}
	}
	return settings
}

// parameterValues returns: none, if the result is in symbols; those in force; those and the ones that come later,
// as in a table; those that the problem starts with; and each column of a table that has several.
func (r *Result) parameterValues(m *Model, named []string) (settings []Setting) {
	inForce, later, isSymbolic := map[string]string{}, map[string]string{}, false
	for _, name := range m.Parameters {
		v, isNamed := r.paper.valuesOf(name, m, r.statement), slices.Contains(named, name)
		isSymbolic = isSymbolic || isNamed && v.all != nil
		if v.before != nil {
			inForce[name], later[name] = v.before.value, v.before.value
		}
		if v.after != nil && (v.before == nil || v.after.Sentence == r.Sentence && v.before.Sentence != r.Sentence) {
			later[name] = v.after.value
		}
	}
	if m.normalizer != "" && !slices.Contains(named, m.normalizer) {
		inForce[m.normalizer], later[m.normalizer] = "1", "1"
	}
	candidates := []map[string]string{inForce, later, m.Values}
	if isSymbolic {
		settings = append(settings, Setting{Symbolic: true})
		if !r.HasDecimals() {
			candidates = candidates[:1]
		}
	}
	for _, values := range candidates {
		if !slices.ContainsFunc(settings, func(s Setting) bool { return maps.Equal(s.Parameters, values) }) {
			settings = append(settings, Setting{Parameters: values})
		}
	}
	if len(candidates) > 1 {
		settings = append(settings, r.columnValues(m, later)...)
	}
	return settings
}

// orderValues returns the orders at which a result may be meant. Papers often leave out that an exact solution is
// that of the whole order.
func (r *Result) orderValues(m *Model, named []string) (settings []Setting) {
	const mostValues = 6
	add := func(guessed bool, value func(name string, v values) string) {
		orders := map[string]string{}
		for _, name := range m.Orders {
			if text := value(name, r.paper.valuesOf(name, m, r.statement)); text != "" {
				orders[name] = text
			}
		}
		if !slices.ContainsFunc(settings, func(s Setting) bool { return maps.Equal(s.Orders, orders) }) {
			settings = append(settings, Setting{Orders: orders, Guessed: guessed})
		}
	}
	if r.Cell != nil && r.cellOrders(m) != nil {
		return []Setting{{Orders: r.cellOrders(m)}}
	}
	if len(m.Orders) == 0 {
		return []Setting{{}}
	}
	isNamed := m.namesOrder(named)
	first := r.paper.valuesOf(m.Orders[0], m, r.statement)
	isStated := first.beside != nil || first.before != nil && first.before.IsCase && first.before.Part == r.Part
	switch {
	case isStated:
	case r.limitOf(m.Orders[0]) != "" && !isNamed:
		add(false, func(name string, _ values) string { return cmp.Or(r.limitOf(name), r.limitOf(m.Orders[0])) })
	case halfOrderWords().MatchString(r.leadIn(m.system)) && !isNamed:
		add(false, func(string, values) string { return "1/2" })
	case r.IsForEveryOrder(m):
		isNamed = true
	}
	if isNamed || !isStated {
		add(false, func(string, values) string { return "" })
	}
	if isStated || !isNamed || first.before != nil && first.before.value != m.top(m.Orders[0]) {
		add(false, func(_ string, v values) string {
			if v.after != nil && v.after.Sentence == r.Sentence &&
				(v.before == nil || v.before.Sentence != r.Sentence) {
				return v.after.value
			}
			return cmp.Or(v.before, &definition{}).value
		})
	}
	stated := first.beside
	if !isStated && !isNamed {
		add(true, func(name string, _ values) string { return m.top(name) })
		stated = distinct(first.all)
	}
	for _, value := range stated[:min(len(stated), mostValues)] {
		add(!isStated, func(string, values) string { return value })
	}
	return settings
}

// top returns the value of an order at which the equations are classical.
func (m *Model) top(order string) string {
	for _, equation := range m.System.Equations {
		if tree.IsName(equation.Order, order) {
			return strconv.Itoa(max(1, len(equation.Initial)))
		}
	}
	return "1"
}

// MethodValues returns what the result may take for a parameter of the method, which papers give one of some names:
// its own symbol, or the numbers in the text, and last the usual one.
func (r *Result) MethodValues(m *Model, usual string, spellings ...string) []string {
	const most = 4
	named := r.Names(m)
	var numbers []string
	for _, name := range spellings {
		if m.scope.Knows(name) {
			continue
		}
		if slices.Contains(named, name) {
			return []string{name}
		}
		v := r.paper.valuesOf(name, m, r.statement)
		numbers = append(numbers, v.beside...)
		if v.before != nil {
			numbers = append(numbers, v.before.value)
		}
		numbers = append(numbers, v.all...)
	}
	numbers = distinct(numbers)
	return distinct(append(numbers[:min(len(numbers), most)], usual))
}

// Names returns those in the result's right side, and in the definitions that it uses.
func (r *Result) Names(m *Model) []string {
	found := names(r.right())
	for _, d := range r.abbreviations(m) {
		found = append(found, names(d.valueTokens)...)
	}
	for _, d := range slices.Backward(m.System.Definitions) {
		if slices.Contains(found, d.Name) {
			found = append(found, tree.Symbols(m.System, d.Value)...)
		}
	}
	return found
}

// HasDecimals reports whether the right side holds a number with a point.
func (r *Result) HasDecimals() bool {
	return slices.ContainsFunc(r.right(), func(t lex.Token) bool {
		return t.Kind == lex.Number && strings.ContainsAny(t.Text, ".eE")
	})
}

// Divisor returns the name that the paper gives the n of q-homotopy analysis, as in q ∈ [0, 1/n].
func (r *Result) Divisor() string {
	for _, s := range r.paper.ranges {
		if bound := names(s.right()); strings.Contains(s.Lead, "embedding") && len(bound) == 1 {
			return bound[0]
		}
	}
	return "n"
}
