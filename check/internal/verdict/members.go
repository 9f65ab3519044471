package verdict

import (
	"errors"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

var errNoMember = errors.New("it names a member that is not derived")

// members gives a formula whose indices have values the series that it has in a derivation.
type members struct {
	generalTerm
	solved *result.Series
}

// at returns the series of a tree at a value of the general index.
func (m members) at(n *expr.Node, k int) series.Sum {
	return m.expand(expansion.Instance(m.solved, expansion.ReplaceName(n, m.Variable, tree.Int(k))))
}

func (m members) expand(n *expr.Node) series.Sum {
	return expansion.With(m.solved, n, m.solved.Upto, m.seriesOf)
}

func (m members) seriesOf(n *expr.Node) (sum series.Sum, known bool) {
	switch {
	case n.Op == expr.Call && n.Text == tree.IntegralCall:
		return m.integral(m.expand(n.Args[0]), n.Args[1]), true
	case n.Op == expr.Call && n.Text == claims.AdomianCall:
		return m.polynomial(n.Args[0], expansion.WholeValue(m.solved, n.Args[1])), true
	case n.Op == expr.Derivative && len(n.Args) == 2 && m.step == nil && !m.solved.Derivative.Jumps:
		value, _ := m.solved.Scope.Constant(n.Args[0])
		space, of := m.solved.Space, m.member(n.Text, expansion.WholeValue(m.solved, n.Args[1]))
		order := space.PowerOf(value)
		return space.Apply(m.solved.Scope.Differentiate(order), space.Sub(space.Zero(), order), of), true
	case n.Op == expr.Derivative, n.Op == expr.Name && m.isOfScheme(n), n.Text == tree.AppliedCall:
		m.solved.Space.Ring.Fail(errNoMember)
		return sum, true
	case n.Op == expr.Component, n.Op == expr.Call && function.Named(n.Text) == nil:
		return m.member(n.Text, expansion.WholeValue(m.solved, n.Args[0])), true
	}
	return sum, false
}

// has reports whether the members at an index are derived. Those below 0 are 0.
func (m members) has(k int) bool {
	if m.step == nil && k >= m.solved.Terms || m.step != nil && m.solved.Upto.Less(m.power(m.solved, k).Degree) {
		m.solved.Space.Ring.Fail(errNoMember)
	}
	return k >= 0 && m.solved.Space.Ring.Err() == nil
}

func (m members) coefficient(sum series.Sum, k int) series.Sum {
	return m.solved.Space.Constant(sum.Coefficient(m.power(m.solved, k)))
}

func (m members) member(name string, k int) series.Sum {
	if !m.has(k) {
		return series.Sum{}
	}
	for _, u := range m.solved.Unknowns {
		switch {
		case !formal.IsNameOf(m.scheme, name, u.Name):
		case m.step != nil:
			return m.solved.Space.Scale(m.divisor(m.solved, k), m.coefficient(u.Series, k))
		case m.iterates || name != u.Name:
			return m.solved.Space.Plus(u.Components[:k+1]...)
		default:
			return u.Components[k]
		}
	}
	sequence, found := formal.Named(m.rule.Sequences, name)
	if !found || sequence.Kind == result.Spread {
		m.solved.Space.Ring.Fail(errNoMember)
		return series.Sum{}
	}
	return m.polynomial(sequence.Of, k)
}

// polynomial returns an Adomian polynomial, or by powers the transform of a function.
func (m members) polynomial(of *expr.Node, k int) series.Sum {
	switch {
	case !m.has(k):
		return series.Sum{}
	case m.step == nil:
		return expansion.OwnPolynomial(m.solved, of, k)
	}
	ofUnknown := func(n *expr.Node) (series.Sum, bool) {
		if at := tree.EquationOf(m.system, n.Text); at >= 0 && n.Op == expr.Name {
			return m.solved.Unknowns[at].Series, true
		}
		return series.Sum{}, false
	}
	return m.coefficient(expansion.With(m.solved, of, m.power(m.solved, k).Degree, ofUnknown), k)
}

// integral applies the scheme's rule for a power to each term. It lowers no power, so the O-terms stay.
func (m members) integral(sum series.Sum, order *expr.Node) series.Sum {
	rule, space := m.scheme.Power, m.solved.Space
	exponent := rule.Left.Args[0].Args[1].Text
	ofOrder := expansion.ReplaceName(rule.Right, rule.Left.Args[1].Text, order)
	parts := []series.Sum{series.Sum{}.WithRest(sum.Rests()...)}
	for _, term := range sum.Terms {
		ofPower := expansion.ReplaceName(ofOrder, exponent, expansion.PowerTree(space, term.Power))
		parts = append(parts, space.Scale(term.Coef, expansion.Of(m.solved, ofPower, m.solved.Upto)))
	}
	return space.Plus(parts...)
}
