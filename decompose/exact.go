package decompose

import (
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
)

// solves reports whether the sums are proved to satisfy y = T + J f(y) exactly, so that the series ends.
// A series that ends is short, so the proof is tried on short ones only, and with little work.
func (p *problem) solves(out *result.Series) bool {
	const mostMonomials, work = 64, 10_000_000
	sums, reach := make([]series.Sum, len(out.Unknowns)), series.Whole(1)
	for i, unknown := range out.Unknowns {
		if sums[i] = unknown.Series; sums[i].Rest != nil || sums[i].Monomials() > mostMonomials {
			return false
		}
		for _, term := range sums[i].Terms {
			if reach = reach.Max(term.Power.Degree); !term.Coef.IsExact() {
				return false
			}
		}
	}
	exact, assumed := true, len(p.space.Assumptions)
	return p.ring.Try(work, func() {
		// A root such as y^(3/2) shows that it is finite only when expanded past its end.
		for i, value := range p.evaluate(graph.Config{Upto: reach.Add(reach)}, sums) {
			image := p.space.Minus(p.space.Plus(p.equations[i].taylor, p.integrate(i, value)), p.jumpOf(i, value))
			if exact = p.space.Tidy(p.space.Minus(image, sums[i])).IsZero(); !exact {
				return
			}
		}
	}) && exact && len(p.space.Assumptions) == assumed
}
