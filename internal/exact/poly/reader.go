package poly

import (
	"math/big"
	"math/bits"
)

// A Reader gives the sizes of a polynomial's coefficients in lowest terms.
// What a method returns is valid until the next call. One goroutine uses it at a time.
type Reader struct {
	p           *Poly
	above       big.Int      // the scale's numerator
	below       []primePower // the scale's denominator, but for its rest
	denominator big.Int      // all of the scale's denominator
	logScale    float64

	// The scale is toDecimal/(10^places primeToTen). These are made on first use.
	toDecimal  *big.Int
	places     int
	primeToTen big.Int

	view, num, den, shared, left big.Int
	removed                      []primePower
}

// NewReader returns a reader for the non-zero p.
func NewReader(p *Poly) *Reader {
	r := &Reader{p: p, logScale: p.scale.log()}
	expand(&r.above, p.scale.powers, 1)
	expand(&r.denominator, p.scale.powers, -1)
	if p.scale.rest != nil {
		r.denominator.Mul(&r.denominator, p.scale.rest)
	}
	for _, power := range p.scale.powers {
		if power.exp < 0 {
			r.below = append(r.below, power)
		}
	}
	return r
}

// Copy returns a reader of the same polynomial for another goroutine. It is cheaper than [NewReader].
func (r *Reader) Copy() *Reader {
	copied := &Reader{p: r.p, below: r.below, logScale: r.logScale}
	copied.above.SetBits(r.above.Bits())
	copied.denominator.SetBits(r.denominator.Bits())
	return copied
}

// Whole reports whether it is plain to see that every coefficient is a whole number.
func (r *Reader) Whole() bool { return len(r.below) == 0 && r.p.scale.rest == nil }

// Word returns the size of coefficient i if it is plain to see that it is a whole number of one word.
func (r *Reader) Word(i int) (uint, bool) {
	above := r.above.Bits()
	if r.p.coefs.stride > 1 || len(above) > 1 || !r.Whole() {
		return 0, false
	}
	high, low := bits.Mul(uint(r.p.coefs.limbs[i]), uint(above[0]))
	return low, high == 0
}

// Log returns the natural logarithm of the size of coefficient i.
func (r *Reader) Log(i int) float64 { return r.logScale + logLimbs(r.p.coefs.magnitude(i)) }

// Fraction returns the size of coefficient i in lowest terms.
func (r *Reader) Fraction(i int) (numerator, denominator *big.Int) {
	r.num.Mul(r.view.SetBits(r.p.coefs.magnitude(i)), &r.above)
	r.removed = r.removed[:0]
	composite, twos := r.p.scale.rest != nil, uint(0)
	for _, power := range r.below {
		switch {
		case power.base == 2:
			twos = min(r.num.TrailingZeroBits(), uint(-power.exp))
			r.num.Rsh(&r.num, twos)
		case power.base >= provenPrime:
			composite = true
		default:
			if count := removeFactor(&r.num, power.base, -power.exp); count > 0 {
				r.removed = append(r.removed, primePower{power.base, count})
			}
		}
	}
	if r.den.Rsh(&r.denominator, twos); len(r.removed) > 0 {
		r.den.QuoRem(&r.den, expand(&r.shared, r.removed, 1), &r.left)
	}
	if composite {
		r.shared.GCD(nil, nil, &r.num, &r.den)
		r.num.Quo(&r.num, &r.shared)
		r.den.Quo(&r.den, &r.shared)
	}
	return &r.num, &r.den
}

// Decimal returns the size of coefficient i as digits/10^places, if its decimal expansion ends.
// The digits may end in zeros.
func (r *Reader) Decimal(i int) (digits *big.Int, places int, ok bool) {
	if r.toDecimal == nil {
		r.prepareDecimal()
	}
	r.num.Mul(r.view.SetBits(r.p.coefs.magnitude(i)), r.toDecimal)
	if r.primeToTen.BitLen() > 1 {
		if r.num.QuoRem(&r.num, &r.primeToTen, &r.left); r.left.Sign() != 0 {
			return nil, 0, false
		}
	}
	return &r.num, r.places, true
}

func (r *Reader) prepareDecimal() {
	for _, power := range r.below {
		if power.base == 2 || power.base == 5 {
			r.places = max(r.places, -power.exp)
		}
	}
	powers := combine(nil, r.p.scale.powers, []primePower{{2, r.places}, {5, r.places}}, plus)
	r.toDecimal = expand(new(big.Int), powers, 1)
	expand(&r.primeToTen, powers, -1)
	if r.p.scale.rest != nil {
		r.primeToTen.Mul(&r.primeToTen, r.p.scale.rest)
	}
}

// Unreduced returns the coefficients of the non-zero p as a positive scale times signed integers,
// which is the cheapest way to read them. Do not write to the integers.
func (p *Poly) Unreduced() (scale *big.Rat, integer func(i int) *big.Int) {
	r := NewReader(p)
	scale = new(big.Rat).SetInt64(1)
	if !p.scale.isFactored() {
		scale.SetFrac(&r.above, &r.denominator)
	} else {
		scale.Num().Set(&r.above)
		scale.Denom().Set(&r.denominator)
	}
	return scale, func(i int) *big.Int {
		x := new(big.Int).SetBits(p.coefs.magnitude(i))
		if p.Negative(i) {
			x.Neg(x)
		}
		return x
	}
}

// Terminates reports whether every coefficient has a decimal expansion that ends.
func (p *Poly) Terminates() bool {
	if p == nil {
		return true
	}
	plain := p.scale.rest == nil
	for _, power := range p.scale.powers {
		if power.exp < 0 && power.base != 2 && power.base != 5 {
			plain = false
			if p.scale.isFactored() && modWord(p.coefs.magnitude(0), power.base) != 0 {
				return false
			}
		}
	}
	if plain {
		return true
	}
	reader := NewReader(p)
	for i := range p.Len() {
		if _, _, ends := reader.Decimal(i); !ends {
			return false
		}
	}
	return true
}
