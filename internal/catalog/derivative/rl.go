package derivative

import (
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
)

// riemannLiouvilleDerivative has Caputo's J, but its initial data are fractional derivatives, and it takes no power to
// 0 but those that they stand for.
func riemannLiouvilleDerivative() *Derivative {
	d := caputo()
	d.Operator, d.Spellings = expr.RiemannLiouville, []string{"rl", "riemannliouville", "riemann"}
	d.Prescript, d.Title = "RL", "Riemann-Liouville"
	d.FractionalData, d.Float = true, nil
	d.Inner = func(s *series.Space, q, p *series.Power) series.Sum {
		if lowered := s.Sub(p, q); lowered.IsWhole() && lowered.Degree.Sign() < 0 {
			return series.Sum{}
		}
		return riemannLiouville(s, s.Times(series.Whole(-1), q), p)
	}
	d.InnerFactor = func(c *ball.Context, q ball.Ball, p series.Frac) (ball.Ball, error) {
		if gap := q.Float64() - p.Float(); gap > 0 && math.Abs(gap-math.Round(gap)) < 1e-14 {
			return c.Rat(new(big.Rat)), nil
		}
		return gammaRatio(c, q, p)
	}
	return d
}
