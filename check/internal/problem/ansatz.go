package problem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// An ansatz writes something as a sum over a family of members: SI = Σ A_n, u = Σ v_n, or u = Σ f_n(x) t^(nα).
type ansatz struct {
	*statement
	of      string // the name on the left, if that is one
	family  string
	isTimed bool // the members are coefficients of powers of the time
}

func (p *paper) noteAnsatz(s *statement) {
	if !s.isEquality() {
		return
	}
	of, _ := applied(s.left())
	for _, ts := range s.tokens[1:] {
		if family, isTimed := familyOf(ts); family != "" {
			p.ansatzes = append(p.ansatzes, &ansatz{statement: s, of: of, family: family, isTimed: isTimed})
			return
		}
	}
}

// familyOf returns the A of Σ_n A_n, Σ_n A(n) t^n or A_0 + A_1 + ...
func familyOf(ts lex.Tokens) (family string, isTimed bool) {
	at := ts.Index(lex.BigSum)
	if at < 0 {
		stem, isFirst := strings.CutSuffix(ts.At(0).Text, "0")
		if _, indices := componentSum(ts, []string{stem}); isFirst && len(indices) > 1 {
			return stem, false
		}
		return "", false
	}
	index := ts.Inside(at + 2).At(0).Text
	for i := ts.End(at + 2); i < len(ts); i++ {
		if ts[i].Kind != lex.Name {
			continue
		}
		for _, letter := range letters(ts[i]) {
			isTimed = isTimed || ts.At(i+1).Is("^") && len(ts.Inside(i+2)) > 0 && letter.Text != "p" &&
				letter.Text != "q" && letter.Text != "lambda"
			if stem, found := strings.CutSuffix(letter.Text, "_"+index); found && family == "" {
				family = stem
			}
		}
		if family == "" && ts.At(i+1).Is("(") && ts.Inside(i+1).Joined() == index {
			family = ts[i].Text
		}
	}
	return family, isTimed
}

func (p *paper) ansatzAt(s *statement) *ansatz {
	if at := slices.IndexFunc(p.ansatzes, func(a *ansatz) bool { return a.statement == s }); at >= 0 {
		return p.ansatzes[at]
	}
	return nil
}

// aliases returns the other letters that the paper gives the components of an unknown, as in u = v_0 + v_1 + ...
func (p *paper) aliases(unknown string, at *statement) (found []string) {
	for _, a := range p.ansatzes {
		if a.of == unknown && !a.isTimed && a.family != unknown && (a.Example == nil || a.Example == at.Example) {
			found = append(found, a.family)
		}
	}
	return found
}

// coefficientNames returns the letters that the paper gives the coefficients of an unknown's series.
func (p *paper) coefficientNames(unknown string, sys *system, at *statement) (found []string) {
	for _, a := range p.ansatzes {
		isOfUnknown := a.of == unknown || strings.HasPrefix(a.of, unknown+"_")
		if a.isTimed && a.Place < at.Place && isOfUnknown && a.family != unknown && !slices.Contains(sys.unknowns, a.family) &&
			(a.Example == nil || a.Example == at.Example) {
			found = append(found, a.family)
		}
	}
	return found
}

// isCoefficient reports whether a name is such as the f_1 of u = Σ f_n(x) t^(nα).
func (p *paper) isCoefficient(name string, at *statement) bool {
	return slices.ContainsFunc(p.ansatzes, func(a *ansatz) bool {
		stem, _ := cutIndex(name, []string{a.family})
		return a.isTimed && stem != "" && a.Place < at.Place && (a.Example == nil || a.Example == at.Example)
	})
}

// seriesOf returns the series in which the paper has put a coefficient, or nil.
func (r *Result) seriesOf() (found *ansatz) {
	for _, a := range r.paper.ansatzes {
		isEndless := has(a.right(), lex.Infinity) || found == nil
		if a.isTimed && a.family == r.Family && a.Place < r.Place && isEndless && (a.Example == nil || a.Example == r.Example) {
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
func (r *Result) weight(m *Model) string {
	if r.IsScaled() {
		if weight := r.seriesOf().weight(r.Index, m); weight != "" {
			return weight
		}
	}
	at := slices.IndexFunc(m.System.Equations, func(e expr.Equation) bool { return e.Unknown == r.Unknown })
	if m.System.Equations[at].Order.Op == expr.Number && m.System.Equations[at].Order.Value.IsInt() {
		return fmt.Sprintf("1/%d!", r.Index)
	}
	return fmt.Sprintf("1/Gamma(%d*(%s) + 1)", r.Index, notation.Text(m.System.Equations[at].Order))
}

// weight returns the fraction of the time in term k, at time 1, or "" if there is none.
func (a *ansatz) weight(k int, m *Model) string {
	math, ts := a.last(), a.right()
	index := ts.Inside(ts.Index(lex.BigSum) + 2).At(0).Text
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
		if t.Text == index {
			divisor = append(divisor, t.Typed(fmt.Sprintf("{(%d)}", k))...)
		} else {
			divisor = append(divisor, t)
		}
	}
	return `\frac{1}{` + divisor.String() + "}"
}
