package decompose

import (
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/series"
)

// integralResiduals returns y - T - J f(y) of each equation at the given sums, with the jump that --compatible removes.
func (p *problem) integralResiduals(sums []series.Sum, upto series.Frac, truncate bool) []series.Sum {
	residuals := p.evaluate(graph.Config{Upto: upto, Truncate: truncate}, sums)
	for i, value := range residuals {
		image := p.space.Minus(p.space.Plus(p.equations[i].taylor, p.integrate(i, value)), p.jumpOf(i, value))
		residuals[i] = p.space.Tidy(p.space.Minus(sums[i], image))
	}
	return residuals
}
