package solve

import (
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
)

// integralResiduals returns the residual of each integral equation at the given sums.
func (p *Problem) integralResiduals(sums []series.Sum, upto series.Frac, truncate bool) (residuals []series.Sum) {
	rights, _ := p.Evaluate(taylor.Config{Upto: upto, Truncate: truncate}, sums)
	for i, right := range rights {
		residuals = append(residuals, p.integralResidual(i, sums[i], right))
	}
	return residuals
}

// integralResidual returns y - T - J f of equation i, without the jump that --compatible removes.
func (p *Problem) integralResidual(i int, y, f series.Sum) series.Sum {
	image := p.Space.Minus(p.Space.Plus(p.Equations[i].Taylor, p.integrate(i, f)), p.jumpOf(i, f))
	return p.Space.Tidy(p.Space.Minus(y, image))
}
