package problem

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// ByPowers reports whether a method finds the coefficients of a series, and has no components.
func ByPowers(method string) bool { return method == "fdtm" || method == "rpsm" }

// readCoefficient reads U(2), U_2(x), and the f_2(x) of a series whose form the paper has stated.
func (r *Result) readCoefficient(sys *system, name string, arguments []lex.Tokens) bool {
	isTimed := r.isTimed(sys, arguments)
	for _, unknown := range sys.unknowns {
		stems := r.paper.coefficientNames(unknown, sys, r.statement)
		if ByPowers(r.Methods[0]) {
			stems = append(stems, unknown)
		}
		if r.Methods[0] == "rpsm" && len(sys.unknowns) == 1 && !slices.Contains(sys.names(), name) {
			stems = append(stems, "f", "c")
		}
		if slices.ContainsFunc(r.Methods, ByPowers) {
			capital := strings.ToUpper(unknown[:1]) + unknown[1:]
			for _, stem := range []string{capital, strings.ToUpper(unknown), unknown + "_hat", unknown + "_bar"} {
				if !sys.hasUnknown(stem) {
					stems = append(stems, stem)
				}
			}
		}
		r.subject = subject{Kind: Coefficient, Unknown: unknown}
		r.Family, r.Index = cutIndex(name, stems)
		if r.Family != "" && areNames(arguments) && !isTimed && !sys.hasUnknown(name) {
			r.Argument = strconv.Itoa(r.Index)
			return true
		}
		if !slices.Contains(stems, name) || len(arguments) != 1 || isTimed {
			continue
		}
		var err error
		r.Family, r.Argument = name, r.bracket()
		if r.Index, err = strconv.Atoi(r.Argument); err == nil {
			return name != unknown || r.Index > 0 && !r.paper.restates(r.statement, sys)
		}
		r.Index = -1
		inIndex := names(arguments[0])
		return len(inIndex) > 1 && !slices.ContainsFunc(inIndex, func(name string) bool {
			return isLetterOf("hijklmn", name)
		})
	}
	return false
}

// isTimed reports whether a result is a function of the time, which is the variable that no initial value has.
func (r *Result) isTimed(sys *system, arguments []lex.Tokens) bool {
	isInitial := func(a lex.Tokens) bool {
		return slices.ContainsFunc(r.paper.conditions, func(c *condition) bool {
			return sys.hasUnknown(c.unknown) && c.key != historyKey && slices.Contains(names(c.tokens[0]), a.Joined())
		})
	}
	isTime := func(a lex.Tokens) bool { return len(a) == 1 && a[0].Kind == lex.Name && !isInitial(a) }
	return slices.ContainsFunc(arguments, isTime) || slices.Contains(names(r.right()), "t")
}

// withoutGrid drops the order from Y_α(k) or Y_{0.5}(k).
func withoutGrid(left lex.Tokens) lex.Tokens {
	stem, script, _ := strings.Cut(left[0].Text, "_")
	switch {
	case left.At(1).Is("_") && isNumber(left.Inside(2)):
		return slices.Concat(left[:1], left[left.End(2):])
	case lex.IsLetterName(script) && left.At(1).Is("("):
		return slices.Concat(lex.Tokens{left[0].As(lex.Name, stem)}, left[1:])
	}
	return left
}

// seriesOf returns the series in which the paper has put a coefficient, or nil.
func (r *Result) seriesOf() (found *ansatz) {
	for _, a := range r.paper.ansatzes {
		isEndless := a.right().Holds(lex.Infinity) || found == nil
		if a.isSeriesAt(r.statement) && a.family == r.Family && isEndless {
			found = a
		}
	}
	return found
}

// IsScaled reports whether the paper's series divides a coefficient by a factorial or a value of Γ.
func (r *Result) IsScaled() bool {
	a := r.seriesOf()
	return a != nil && a.last().Has("!", `\Gamma`)
}

// weight returns the factor beside a coefficient in the paper's series, or else 1/Γ(kα+1).
func (r *Result) weight(m *Model, step *expr.Node) string {
	if r.IsScaled() {
		if weight := r.seriesOf().weight(r.Index, m); weight != "" {
			return weight
		}
	}
	step = cmp.Or(step, r.Order(m))
	if step.Op == expr.Number && step.Value.IsInt() {
		return fmt.Sprintf("1/%d!", r.Index)
	}
	return fmt.Sprintf("1/Gamma(%d*(%s) + 1)", r.Index, notation.Text(step))
}

// Order returns that of the equation of the result's unknown.
func (r *Result) Order(m *Model) *expr.Node {
	return m.System.Equations[tree.EquationOf(m.System, r.Unknown)].Order
}

// StatedStep returns the α of the t^(nα) in the paper's series, or nil.
// It is the problem's own if that series comes after the equations, and is not one of the general method.
func (r *Result) StatedStep(m *Model) (step *expr.Node, isOwn bool) {
	a := r.seriesOf()
	if a == nil {
		return nil, false
	}
	math := a.last()
	isIndex := func(t manuscript.Token) bool { return t.Text == a.index() }
	for i, t := range math {
		exponent, _ := math.Group(i + 1)
		if t.Text != "^" || !slices.ContainsFunc(exponent, isIndex) {
			continue
		}
		factors := slices.DeleteFunc(slices.Clone(exponent), func(t manuscript.Token) bool {
			return isIndex(t) || t.Text == `\cdot`
		})
		if step, err := resolve.In(m.System, "", factors.String()); err == nil {
			return step, a.Place > m.system.place()
		}
	}
	return nil, false
}

// index returns the letter over which the ansatz sums.
func (a *ansatz) index() string {
	ts := a.right()
	return ts.Inside(ts.Index(lex.BigSum) + 2).At(0).Text
}

// weight returns the fraction of the time in term k, at time 1, or "" if there is none.
func (a *ansatz) weight(k int, m *Model) string {
	math, index := a.last(), a.index()
	start := slices.IndexFunc(math, func(t manuscript.Token) bool { return strings.HasSuffix(t.Text, "frac") })
	above, end := math.Group(start + 1)
	below, _ := math.Group(end)
	isForeign := func(name string) bool { // the theory may have another letter for the order
		return name != index && name != "Gamma" && !m.scope.Knows(name) && !strings.HasPrefix(name, index)
	}
	if start < 0 || !slices.ContainsFunc(above, isTimeOf(m)) || slices.ContainsFunc(names(below.Lex()), isForeign) {
		return ""
	}
	var divisor manuscript.Math
	for _, t := range below {
		if t.Text == index { // as a fraction, which can be taken for no argument and no order of a derivative
			divisor = append(divisor, t.Typed(fmt.Sprintf(`{\frac{%d}{1}}`, k))...)
		} else {
			divisor = append(divisor, t)
		}
	}
	return `\frac{1}{` + divisor.String() + "}"
}
