// Package ball is rigorous arithmetic on real numbers held as a midpoint and a radius.
//
// The result of each operation contains the true result for every choice of points in its arguments.
// A caller who needs more digits than a ball has starts again with a [Context] of higher precision.
// Arithmetic that loses nothing keeps a radius of 0, so small integers and their sums stay exact.
package ball

import (
	"errors"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/internal/number/decimal"
)

var (
	// ErrDomain reports a value that is certainly undefined, or not real.
	ErrDomain = errors.New("the value is undefined")
	// ErrPrecision reports a ball that touches a singularity, or is too wide to use. More precision may help.
	ErrPrecision = errors.New("the value is too close to a singularity for the working precision")
)

// Ball is the set of reals within a radius of a midpoint. It is immutable, and its zero value is exactly 0.
type Ball struct {
	mid    *big.Float // nil for 0
	size   bound      // |mid| rounded up, within a few units of float64
	radius bound
}

// newBall takes over mid. A midpoint out of range moves into the radius.
func newBall(mid *big.Float, radius bound) Ball {
	if mid.Sign() == 0 {
		return Ball{radius: radius}
	}
	exponent := mid.MantExp(nil)
	if exponent > maxExponent || exponent < -maxExponent {
		return Ball{radius: radius.add(powerOfTwo(exponent))}
	}
	leading, _ := mid.SetMantExp(mid, -exponent).Float64()
	mid.SetMantExp(mid, exponent)
	return Ball{mid, newBound(math.Abs(leading)*roundUp, exponent), radius}
}

// rounded is newBall for a midpoint fresh from an operation, whose rounding error it adds.
func rounded(mid *big.Float, radius bound) Ball {
	if mid.Acc() != big.Exact {
		radius = radius.add(powerOfTwo(mid.MantExp(nil) - int(mid.Prec()) - 1))
	}
	return newBall(mid, radius)
}

func integer(n int) Ball { return newBall(new(big.Float).SetInt64(int64(n)), bound{}) }

func (b Ball) widen(by bound) Ball {
	b.radius = b.radius.add(by)
	return b
}

// scale returns b × 2^exponent.
func (b Ball) scale(exponent int) Ball {
	if b.mid == nil {
		return Ball{radius: b.radius.scale(exponent)}
	}
	return newBall(new(big.Float).SetMantExp(b.mid, exponent), b.radius.scale(exponent))
}

// upper is at least |x| for every x in b.
func (b Ball) upper() bound { return b.size.add(b.radius) }

// lower is at most |x| for every x in b.
func (b Ball) lower() bound {
	if !b.radius.less(b.size) {
		return bound{}
	}
	radius := math.Ldexp(b.radius.mantissa, max(b.radius.exponent-b.size.exponent, -60))
	gap := b.size.mantissa*roundDown*roundDown*roundDown - radius
	return newBound(max(gap, 0)*roundDown, b.size.exponent)
}

func (b Ball) isZero() bool { return b.mid == nil && b.radius.isZero() }

// isInteger reports whether b is exactly an integer.
func (b Ball) isInteger() bool { return b.radius.isZero() && (b.mid == nil || b.mid.IsInt()) }

// Sign returns the sign that every point of b has, if they have the same. An exact zero gives 0, true.
func (b Ball) Sign() (sign int, known bool) {
	if b.lower().isZero() {
		return 0, b.isZero()
	}
	return b.mid.Sign(), true
}

// Float64 returns the nearest float64 to the midpoint.
func (b Ball) Float64() float64 {
	if b.mid == nil {
		return 0
	}
	x, _ := b.mid.Float64()
	return x
}

// Log2 returns the binary logarithm of the midpoint's size, which is -Inf for 0.
func (b Ball) Log2() float64 { return b.size.log2() }

// RadiusLog2 returns the binary logarithm of the radius, which is -Inf for an exact number.
func (b Ball) RadiusLog2() float64 { return b.radius.log2() }

// Bounds returns the ends of an interval that holds b.
// Both are nil if the radius overflowed, which takes numbers of ten million digits.
func (b Ball) Bounds() (low, high *big.Rat) {
	if b.radius.isInfinite() {
		return nil, nil
	}
	mid := b.mid
	if mid == nil {
		mid = new(big.Float)
	}
	end := func(mode big.RoundingMode) *big.Float { return new(big.Float).SetPrec(mid.Prec() + 64).SetMode(mode) }
	radius := b.radius.float()
	low, _ = end(big.ToNegativeInf).Sub(mid, radius).Rat(nil)
	high, _ = end(big.ToPositiveInf).Add(mid, radius).Rat(nil)
	return low, high
}

// Round returns b to the given number of significant digits, and whether every point of b rounds to that.
// If not, the result is the rounded midpoint.
func (b Ball) Round(digits int) (decimal.Decimal, bool) {
	if b.mid == nil {
		return decimal.Decimal{}, b.isZero()
	}
	if _, known := b.Sign(); known {
		low, high := b.Bounds()
		if d := decimal.Round(low, digits); d == decimal.Round(high, digits) {
			return d, true
		}
	}
	mid, _ := b.mid.Rat(nil)
	return decimal.Round(mid, digits), false
}
