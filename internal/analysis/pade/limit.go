package pade

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// AtInfinity returns the limit of the [M/M] approximant of a sum, as det(c_(i+j)) for i, j from 0 to M, over the
// leading coefficient of the denominator. That is 0 where the Padé table degenerates.
// The sum is made from a solution's series by derivatives of at most the given order. Call it under Use.
func AtInfinity(
	solved *result.Series, sum series.Sum, order series.Frac, d Degrees,
) (above, below algebra.Value, err error) {
	if d.L != d.M {
		return above, below, fmt.Errorf("a condition at infinity needs an approximant of equal degrees, "+
			"as in --pade %d/%[1]d", max(d.L, d.M))
	}
	step, err := gridStep(solved)
	if err != nil {
		return above, below, err
	}
	if err := d.requireReach(solved, step, order); err != nil {
		return above, below, err
	}
	if slices.ContainsFunc(sum.Terms, func(t series.Term) bool {
		return t.Power.Degree.Sign() < 0 || !t.Power.Degree.Quo(step.Degree).IsWhole()
	}) {
		return above, below, fmt.Errorf("the derivative in a condition at infinity leaves the powers of the "+
			"%v Padé approximant", d)
	}
	ring, hankel := solved.Space.Ring, make([][]algebra.Value, d.M+1)
	for i := range hankel {
		for j := range hankel {
			hankel[i] = append(hankel[i], sum.Coefficient(solved.Space.Times(series.Whole(i+j), step)))
		}
	}
	cofactors := byMinors(ring, hankel[1:])
	if cofactors == nil {
		return above, below, ring.Err()
	}
	return ring.Tidy(dot(ring, hankel[0], cofactors)), cofactors[0], ring.Err()
}
