package verdict

import (
	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// withUnusedConditions says where a series or a closed form fails a value that no method uses, as at a place in space.
func (c *Checker) withUnusedConditions(s *subject, o outcome) outcome {
	outline, err := c.outline(s.setup)
	if err != nil || !o.result.Agrees() || o.comparison == nil || s.Kind != claims.Sum || s.holdsComponents() ||
		len(s.system.Boundary) == 0 || len(tape.Sought(s.system)) > 0 {
		return o
	}
	isWhole := c.mayBeWhole(s, outline) && (s.withSiblings() != nil || s.isClosed(outline))
	for _, b := range s.system.Boundary {
		condition := prose.Say("%s", document.Relation(b.Left, "=", b.Right))
		switch c.meets(s, outline, b, isWhole) {
		case equal.Different:
			o.note("it fails the condition %s, which the methods do not use", condition)
		case equal.Unknown:
			o.note("it could not be held against the condition %s", condition)
		}
	}
	return o
}

// meets puts a formula into a condition. Unless it is the whole solution, only the degrees that it prints count.
func (c *Checker) meets(s *subject, outline *result.Series, b expr.Boundary, isWhole bool) equal.Result {
	u := c.substitution(s, outline)
	if u.Rights == nil || s.place() != nil || tree.Find(b.Left, tree.IsInfinity) != nil {
		return equal.Unknown
	}
	m, found := c.newComparison(s, outline.Setting, s.Right), equal.Proved
	u.Rights[tree.EquationOf(s.system, s.Unknown)] = m.right
	finished := m.ring.Try(attemptWork, func() {
		degree := expansion.PrintedDegree(outline.Setting, s.Right)
		if isWhole {
			degree = degree.Add(expansion.LeastStep(outline).Mul(series.Whole(expansion.StepsPast)))
		}
		claimed := expansion.Of(outline, s.Right, degree)
		left, right := expansion.Of(outline, u.PutIn(b.Left), degree), expansion.Of(outline, u.PutIn(b.Right), degree)
		for p := range knownPairs(left, right) {
			if p.power.Degree.Less(degree) || !claimed.Coefficient(p.power).IsZero() {
				found = max(found, m.Compare(m.ring.Sub(p.claimed, p.derived), algebra.Value{}, m.decimals))
			}
		}
	})
	if !finished {
		return equal.Unknown
	}
	return found
}
