package verdict

import (
	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
)

// judgeAdomian compares on generic components. A right side that names none may instead have this model's own put in.
func (c *Checker) judgeAdomian(s *subject) (outcome, error) {
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	m := c.newComparison(s, outline.Setting, formal.WithComponents(s.system, s.Function, s.Right))
	e := formal.New(outline.Setting)
	m.pairs = m.single(e.Adomian(s.Function, s.Index), e.Value)
	o, err := m.run()
	if err != nil || o.result.Agrees() || s.byPowers() || formal.IsIdentity(s.system, s.Function, s.Right) {
		return o, err
	}
	return c.withOwnComponents(s)
}

// withOwnComponents compares an Adomian polynomial with the method's components put in.
func (c *Checker) withOwnComponents(s *subject) (outcome, error) {
	first := *s
	first.Kind, first.Unknown = claims.Component, s.system.Equations[0].Unknown
	t, err := c.components(&first, s.setup)
	if err != nil {
		return outcome{}, err
	}
	solved := t.solved
	t.sum = expansion.OwnPolynomial(solved, s.Function, s.Index)
	w, err := s.window(t)
	if err != nil {
		return undecided(err)
	}
	if t.sum.Rest != nil {
		w.degree = w.degree.Min(solved.Upto).Max(expansion.PrintedDegree(solved.Setting, s.Right))
	}
	o, err := c.compareSeries(s, t, w)
	return o.noting(componentsPutIn, s.method.Name), err
}

const componentsPutIn = "the components that %s gives are put in"
