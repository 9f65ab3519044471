package check

import (
	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/result"
)

// judgeAdomian compares on generic components. A right side that names none may instead have this model's own put in.
func (c *checker) judgeAdomian(s *subject) (outcome, error) {
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	m := c.newComparison(outline.Setting, formal.WithComponents(s.system, s.Function, s.Right))
	e := formal.New(outline.Setting)
	m.pairs = m.single(e.Adomian(s.Function, s.Index), e.Value)
	o, err := m.run()
	if err != nil || o.result.Agrees() || s.method == fdtm || formal.IsIdentity(s.system, s.Function, s.Right) {
		return o, err
	}
	return c.withOwnComponents(s)
}

// withOwnComponents compares an Adomian polynomial with the method's components put in.
func (c *checker) withOwnComponents(s *subject) (outcome, error) {
	first := *s
	first.Kind, first.Unknown = claims.Component, s.system.Equations[0].Unknown
	t, err := c.components(&first, s.setup)
	if err != nil {
		return outcome{}, err
	}
	solved := t.solved
	t.sum = ownPolynomial(solved, s.Function, s.Index)
	w, err := s.window(t)
	if err != nil {
		return undecided(err)
	}
	if t.sum.Rest != nil {
		w.degree = w.degree.Min(solved.Upto).Max(printedDegree(solved.Setting, s.Right))
	}
	o, err := c.compareSeries(s, t, w)
	if o.comparison != nil {
		o.notes = append(o.notes, s.putIn())
	}
	return o, err
}

// ownPolynomial returns an Adomian polynomial with the components of a derivation put in.
func ownPolynomial(solved *result.Series, function *expr.Node, k int) series.Sum {
	isDerivative := func(n *expr.Node) bool { return n.Op == expr.Derivative }
	if solved.Derivative.Jumps && resolve.Find(function, isDerivative) != nil {
		solved.Space.Ring.Fail(errNoInnerDerivative)
	}
	g := taylor.New(taylor.Config{Space: solved.Space, Scope: solved.Scope, Upto: solved.Upto})
	for _, unknown := range solved.Unknowns {
		for j, component := range unknown.Components[:k+1] {
			g.Feed(g.Input(unknown.Name), component, series.Whole(j))
		}
	}
	return g.At(g.Compile(function), k)
}

func (s *subject) putIn() words { return say("the components that %s gives are put in", s.method) }
