package ball

import (
	"math"
	"math/big"
)

// bound is the non-negative number mantissa × 2^exponent, with the mantissa 0, +Inf or in [1/2, 1).
// Its arithmetic rounds upwards, and is far cheaper than that of big.Float.
type bound struct {
	mantissa float64
	exponent int
}

const (
	// maxExponent keeps every midpoint well inside the range of big.Float, and printable.
	maxExponent = 1 << 24

	// These factors outweigh the rounding of a few float64 operations.
	roundUp   = 1 + 0x1p-50
	roundDown = 1 - 0x1p-50
)

// newBound returns x × 2^exponent, or the next bound above it where that is out of range.
func newBound(x float64, exponent int) bound {
	mantissa, shift := math.Frexp(x)
	exponent += shift
	switch {
	case x == 0:
		return bound{}
	case exponent > 2*maxExponent || x > math.MaxFloat64:
		return bound{math.Inf(1), 2 * maxExponent}
	}
	return bound{mantissa, max(exponent, -2*maxExponent)}
}

func powerOfTwo(exponent int) bound { return newBound(1, exponent) }

func (a bound) isZero() bool     { return a.mantissa == 0 }
func (a bound) isInfinite() bool { return a.mantissa > 1 }

func (a bound) add(b bound) bound {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	case a.exponent < b.exponent:
		a, b = b, a
	}
	gap := min(a.exponent-b.exponent, 60)
	return newBound((a.mantissa+b.mantissa/float64(int64(1)<<gap))*roundUp, a.exponent)
}

func (a bound) mul(b bound) bound {
	if a.isZero() || b.isZero() {
		return bound{}
	}
	return newBound(a.mantissa*b.mantissa*roundUp, a.exponent+b.exponent)
}

// quo needs a finite b that is not 0.
func (a bound) quo(b bound) bound {
	return newBound(a.mantissa/b.mantissa*roundUp, a.exponent-b.exponent)
}

func (a bound) scale(exponent int) bound { return newBound(a.mantissa, a.exponent+exponent) }

func (a bound) less(b bound) bool {
	if a.isZero() || b.isZero() || a.exponent == b.exponent {
		return a.mantissa < b.mantissa
	}
	return a.exponent < b.exponent
}

func (a bound) log2() float64 { return math.Log2(a.mantissa) + float64(a.exponent) }

func (a bound) float() *big.Float {
	x := big.NewFloat(a.mantissa)
	return x.SetMantExp(x, a.exponent)
}
