package series

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Frac is a small rational in lowest terms, for powers and their degrees. The zero Frac is 0.
//
// It may also be infinite, or overflowed, which every later result then is too.
type Frac struct {
	num     int64
	denLess int64 // the denominator less one
}

// Infinity returns the Frac above all others.
func Infinity() Frac { return Frac{1, -1} }

func overflowed() Frac { return Frac{0, -1} }

// Whole returns n.
func Whole(n int) Frac { return Frac{num: int64(n)} }

// FracOf returns x, which overflows unless its parts fit 62 bits.
func FracOf(x *big.Rat) Frac {
	if x.Num().BitLen() > 62 || x.Denom().BitLen() > 62 {
		return overflowed()
	}
	return Frac{x.Num().Int64(), x.Denom().Int64() - 1}
}

func (f Frac) den() int64 { return f.denLess + 1 }

// Overflowed reports whether f, or anything it was computed from, did not fit.
func (f Frac) Overflowed() bool { return f == overflowed() }

// IsFinite reports whether f is an ordinary number.
func (f Frac) IsFinite() bool { return f.denLess >= 0 }

// IsWhole reports whether f is a whole number.
func (f Frac) IsWhole() bool { return f.denLess == 0 }

// Sign returns -1, 0 or 1.
func (f Frac) Sign() int { return cmp.Compare(f.num, 0) }

// Rat returns the finite f.
func (f Frac) Rat() *big.Rat { return big.NewRat(f.num, max(1, f.den())) }

// Float returns f, rounded.
func (f Frac) Float() float64 { return float64(f.num) / float64(f.den()) }

// Ceil returns the least whole number that is not below the finite f.
func (f Frac) Ceil() int {
	quotient := f.num / max(1, f.den())
	if quotient*f.den() < f.num {
		quotient++
	}
	return int(quotient)
}

// IsSmall reports whether the parts of f fit 31 bits, so that its sums and products are far from overflowing.
func (f Frac) IsSmall() bool { return f.IsFinite() && max(f.num, -f.num, f.denLess) < math.MaxInt32 }

func reduced(num, den int64) Frac {
	a, b := max(num, -num), den
	for b != 0 {
		a, b = b, a%b
	}
	return Frac{num / a, den/a - 1}
}

// slowly handles what the word arithmetic does not. Infinity absorbs any finite operand.
func (f Frac) slowly(g Frac, op func(z, x, y *big.Rat) *big.Rat) Frac {
	switch {
	case f.Overflowed() || g.Overflowed():
		return overflowed()
	case !f.IsFinite() || !g.IsFinite():
		return Infinity()
	}
	return FracOf(op(new(big.Rat), f.Rat(), g.Rat()))
}

// Add returns f + g.
func (f Frac) Add(g Frac) Frac {
	switch {
	case !f.IsSmall() || !g.IsSmall():
		return f.slowly(g, (*big.Rat).Add)
	case f.denLess|g.denLess == 0:
		return Frac{num: f.num + g.num}
	}
	return reduced(f.num*g.den()+g.num*f.den(), f.den()*g.den())
}

// Sub returns f - g, for a finite g.
func (f Frac) Sub(g Frac) Frac { return f.Add(Frac{-g.num, g.denLess}) }

// Mul returns f·g. If one is infinite, the other must be positive.
func (f Frac) Mul(g Frac) Frac {
	if !f.IsSmall() || !g.IsSmall() {
		return f.slowly(g, (*big.Rat).Mul)
	}
	if f.denLess|g.denLess == 0 {
		return Frac{num: f.num * g.num}
	}
	return reduced(f.num*g.num, f.den()*g.den())
}

// Quo returns f/g, for a finite, non-zero g.
func (f Frac) Quo(g Frac) Frac { return f.slowly(g, (*big.Rat).Quo) }

// Cmp compares f and g.
func (f Frac) Cmp(g Frac) int {
	if f.denLess == g.denLess {
		return cmp.Compare(f.num, g.num)
	}
	if f.Sign() != g.Sign() {
		return cmp.Compare(f.Sign(), g.Sign())
	}
	leftHigh, leftLow := bits.Mul64(uint64(max(f.num, -f.num)), uint64(g.den()))
	rightHigh, rightLow := bits.Mul64(uint64(max(g.num, -g.num)), uint64(f.den()))
	return f.Sign() * cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

// Less reports whether f < g.
func (f Frac) Less(g Frac) bool { return f.Cmp(g) < 0 }

// Min returns the smaller of f and g.
func (f Frac) Min(g Frac) Frac {
	if g.Overflowed() || !f.Overflowed() && g.Less(f) {
		return g
	}
	return f
}

// Max returns the larger of f and g.
func (f Frac) Max(g Frac) Frac {
	if g.Overflowed() || !f.Overflowed() && f.Less(g) {
		return g
	}
	return f
}
