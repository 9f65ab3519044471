package interval

import (
	"math"
	"math/big"
)

// Parity says what a power x^p is at a negative x. A float64 cannot tell, since it does not hold 1/3.
type Parity int

// The parities. Each is the value of (-1)^p, or 0 if that is not real.
const (
	Neither Parity = 0  // only a whole p gives a value
	Even    Parity = 1  // |x|^p, as for p = 2/3
	Odd     Parity = -1 // -|x|^p, as for p = 1/3
)

// ParityOf returns the parity of an exponent. One that is not rational is nil.
func ParityOf(p *big.Rat) Parity {
	switch {
	case p == nil || p.Denom().Bit(0) == 0:
		return Neither
	case p.Num().Bit(0) == 0:
		return Even
	}
	return Odd
}

// RealPow returns x^p, or NaN if that is not real.
func RealPow(x, p float64, parity Parity) float64 {
	if x < 0 && parity != Neither {
		return float64(parity) * math.Pow(-x, p)
	}
	return math.Pow(x, p)
}

// Pow returns a^p, for any exponent of that parity that rounds to p.
func (a Interval) Pow(p float64, parity Parity) Interval {
	if p < 0 && a.Smallest() == 0 || a == Whole() {
		return Whole()
	}
	ulps := 4.0
	nearestZero := max(a.Low, min(0, a.High))
	values := []float64{RealPow(a.Low, p, parity), RealPow(a.High, p, parity), RealPow(nearestZero, p, parity)}
	for _, x := range []float64{a.Low, a.High} {
		if x != 0 && p != math.Trunc(p) {
			ulps += (1 + math.Abs(p)) * math.Abs(math.Log(math.Abs(x)))
		}
	}
	return hull(ulps+math.Abs(p), values...)
}
