package ball

import (
	"cmp"
	"math"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Abs returns |x|.
func (c *Context) Abs(x Ball) (Ball, error) {
	if x.mid != nil && x.mid.Sign() < 0 {
		return c.Neg(x), nil
	}
	return x, nil
}

// Arctan halves the angle until the Taylor series is quick.
func (c *Context) Arctan(x Ball) (Ball, error) {
	if x.mid == nil {
		return x, nil
	}
	halvings := 2 + int(math.Sqrt(float64(c.precision)))/2
	fine, power := c.finer(2*halvings), Ball{mid: x.mid, size: x.size}
	for range halvings {
		power = fine.divide(power,
			fine.Add(integer(1), fine.sqrtPositive(fine.Add(integer(1), fine.Mul(power, power)))))
	}
	factor := fine.Neg(fine.Mul(power, power))
	angle := fine.series(power, func(k int) Ball {
		power = fine.Mul(power, factor)
		return fine.divide(power, integer(2*k+1))
	})
	return angle.scale(halvings).widen(x.radius), nil
}

// Arcsin returns 2 arctan(x/(1 + √(1 - x²))).
func (c *Context) Arcsin(x Ball) (Ball, error) {
	cosine, err := c.Sqrt(c.Sub(integer(1), c.Mul(x, x)))
	if err != nil {
		return Ball{}, err
	}
	half, err := c.Arctan(c.divide(x, c.Add(integer(1), cosine)))
	return half.scale(1), err
}

// Erf sums 2/√π e^(-x²) Σ 2^k x^(2k+1)/(2k+1)!!, whose terms have one sign.
func (c *Context) Erf(x Ball) (Ball, error) {
	point := Ball{mid: x.mid, size: x.size}
	square := c.Mul(point, point)
	switch {
	case x.mid == nil:
		return x.widen(x.radius), nil
	case newBound(float64(c.precision), 0).less(square.lower()):
		// 1 - |erf x| < e^(-x²)
		return integer(x.mid.Sign()).widen(powerOfTwo(-c.precision)).widen(x.radius.scale(1)), nil
	}
	term, k := point, 0
	next := func(int) Ball {
		k++
		term = c.divide(c.Mul(term, square).scale(1), integer(2*k+1))
		return term
	}
	sum := term
	for float64(k) < 2*square.Float64() { // from there on each term is at most half the last
		sum = c.Add(sum, next(k))
	}
	scale := c.divide(c.expInRange(c.Neg(square)).scale(1), c.sqrtPositive(c.Pi()))
	return c.Mul(scale, c.series(sum, next)).widen(x.radius.scale(1)), nil
}

// Erfc returns 1 - erf x, with bits to spare for what cancels.
func (c *Context) Erfc(x Ball) (Ball, error) {
	const largest = 60
	size := max(0, min(largest, x.Float64()))
	fine := c.finer(int(1.5 * size * size))
	erf, err := fine.Erf(x)
	return fine.Sub(integer(1), erf), err
}

// MittagLeffler sums z^k/Γ(ak+b), for positive a and b.
//
// Γ is log-convex, so the ratio of neighbouring terms falls, and the first one below 1 bounds the tail.
func (c *Context) MittagLeffler(a, b, z Ball) (Ball, error) {
	const mostTerms = 20_000
	if err := cmp.Or(requirePositive(a), requirePositive(b)); err != nil {
		return Ball{}, err
	}
	// The largest term is about exp(peak), and so many digits may cancel.
	peak := math.Exp2(z.upper().log2() / a.Float64())
	if z.isZero() {
		peak = 0
	}
	tooLong := limit.Errorf("the Mittag-Leffler function would take more than %d terms at this argument", mostTerms)
	if !(peak < 1000 && 3*peak/a.Float64() < mostTerms) {
		return Ball{}, tooLong
	}
	fine := c.finer(int(3 * peak))
	var sum, previous Ball
	power := integer(1)
	for k := range mostTerms {
		gamma, err := fine.Gamma(fine.Add(fine.Mul(a, integer(k)), b))
		if err != nil {
			return Ball{}, err
		}
		term, err := fine.Quo(power, gamma)
		if err != nil || term.isZero() {
			return sum, err
		}
		const slack = 8 // the ratio is at most 1 - 2^-slack
		falls := k > 0 && term.upper().add(previous.upper().scale(-slack)).less(previous.lower())
		if falls && term.upper().less(sum.upper().scale(-c.precision-slack)) {
			return sum.widen(term.upper().scale(slack)), nil
		}
		if _, signed := z.Sign(); k > 0 && !signed {
			return Ball{}, ErrPrecision
		}
		sum, previous, power = fine.Add(sum, term), term, fine.Mul(power, z)
	}
	return Ball{}, tooLong
}
