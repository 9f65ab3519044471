package check

import (
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

var errNoMember = errors.New("it names a member that is not derived")

// judgeRecurrence holds a relation against the method's own rule. One of another form may still hold between the
// members that this model has.
func (c *checker) judgeRecurrence(s *subject) (outcome, error) {
	asRule, err := c.judgeRule(s)
	if slices.ContainsFunc(asRule.differing, func(p pair) bool {
		return s.rule.KeepsTransformVariable(asRule.ring.Symbols(asRule.ring.Together(p.claimed)))
	}) {
		return undecided(errors.New("its transforms do not make the integral of this equation; write it with J"))
	}
	function, polynomial := s.rule.Polynomial()
	shift, whole := s.memberAt(0)
	if err != nil || asRule.result != equal.Different || !whole ||
		polynomial && formal.IsIdentity(s.system, function, s.rule.Right) {
		return asRule, err
	}
	steps := s.gridSteps()
	if shift > expansion.StepsPast { // it counts on the fine grid
		steps = steps[:1]
	}
	numbered, refuted := *s, false
	numbered.iterates = s.method.Solve.Iterates
	for _, step := range steps {
		g := generalTerm{subject: &numbered, step: step, relation: true}
		for _, p := range asRule.differing {
			g.suspect = max(g.suspect, p.index)
		}
		o, err := c.fromFirstIndex(g)
		switch {
		case err == nil && o.result.Agrees() && polynomial:
			return o.noting(s.putIn()), nil
		case err == nil && o.result.Agrees() && s.hasOtherOperators():
			return o.noting(say("its integrals and delays are worked out on the members of this model")), nil
		case err == nil && o.result.Agrees():
			return o.noting(say("it is not the rule of %s, but holds for the members of this model", s.method.Name)),
				nil
		case err == nil && o.reason == laterMembersReason:
			return o, nil
		}
		refuted = refuted || err == nil && o.result == equal.Different
	}
	if !refuted && s.hasOtherOperators() {
		return undecided(errors.New("it is not written as the method's rule is, and its integrals or delays " +
			"could not be worked out on the model's own members"))
	}
	return asRule, c.ctx.Err()
}

// hasOtherOperators reports whether the claim may say what the scheme says by other integrals or delays,
// which general symbols do not show.
func (s *subject) hasOtherOperators() bool {
	holds := func(test func(*expr.Node) bool) bool { return tree.Find(s.rule.Right, test) != nil }
	return holds(func(n *expr.Node) bool { return n.Op == expr.Integral || n.Op == expr.At }) ||
		s.scheme.Operators != nil && !holds(func(n *expr.Node) bool { return n.Text == tree.AppliedCall })
}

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
		case name != u.Name && name != m.scheme.Names[u.Name]:
		case m.step != nil:
			return m.solved.Space.Scale(m.divisor(m.solved, k), m.coefficient(u.Series, k))
		case m.iterates || name != u.Name:
			return m.solved.Space.Plus(u.Components[:k+1]...)
		default:
			return u.Components[k]
		}
	}
	at := slices.IndexFunc(m.rule.Sequences, func(s result.Sequence) bool { return s.Name == name })
	if at < 0 || m.rule.Sequences[at].Kind == result.Spread {
		m.solved.Space.Ring.Fail(errNoMember)
		return series.Sum{}
	}
	return m.polynomial(m.rule.Sequences[at].Of, k)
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
		if at := formal.EquationOf(m.system, n.Text); at >= 0 && n.Op == expr.Name {
			return m.solved.Unknowns[at].Series, true
		}
		return series.Sum{}, false
	}
	return m.coefficient(expansion.With(m.solved, of, m.power(m.solved, k).Degree, ofUnknown), k)
}

// integral applies the scheme's rule for a power to each term. It lowers no power, so the O-terms stay.
func (m members) integral(sum series.Sum, order *expr.Node) series.Sum {
	rule, space := m.scheme.Power, m.solved.Space
	ofOrder := expansion.ReplaceName(rule.Right, rule.Left.Args[1].Text, order)
	parts := []series.Sum{series.Sum{}.WithRest(sum.Rests()...)}
	for _, term := range sum.Terms {
		ofPower := expansion.ReplaceName(ofOrder, rule.Left.Args[0].Args[1].Text,
			expansion.PowerTree(space, term.Power))
		parts = append(parts, space.Scale(term.Coef, expansion.Of(m.solved, ofPower, m.solved.Upto)))
	}
	return space.Plus(parts...)
}
