package solve

import (
	"slices"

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
	image := p.Space.Plus(p.Equations[i].Taylor, p.integrateLessJump(i, f))
	return p.Space.Tidy(p.Space.Minus(y, image))
}

// integrateLessJump returns J_i of a sum. Under --compatible, it takes off the value of that at the start,
// which is (1-q)/M times the sum's own.
func (p *Problem) integrateLessJump(i int, sum series.Sum) series.Sum {
	integral := p.integrate(i, sum)
	if !p.Options.Compatible || !p.Derivative.Jumps || p.Equations[i].Power.IsZero() {
		return integral
	}
	p.Space.AtStart(sum) // for what that assumes; integrate refuses a sum that has no value there
	isJump := func(t series.Term) bool { return t.Power.IsZero() }
	integral.Terms = slices.DeleteFunc(slices.Clone(integral.Terms), isJump)
	return integral
}

// JumpsAtEveryStep reports whether --compatible may have something to take off each component. Otherwise the initial
// values alone give the right sides at the start, and only components 0 and 1 lose anything.
func (p *Problem) JumpsAtEveryStep() bool {
	isIntegral := func(e Equation) bool { return e.Power.IsZero() }
	return p.Options.Compatible && p.Derivative.Jumps && (p.fixedRange || len(p.Options.First) > 0 ||
		p.innerDerivatives() != nil || slices.ContainsFunc(p.Equations, isIntegral))
}
