// Package poly is the arithmetic kernel: sparse polynomials over the rationals,
// in any number of variables, with exponents of either sign.
//
// A polynomial is a rational scale, kept factored, times terms with integer coefficients.
// The terms are distinct, non-zero and in descending lexicographic order, with the lowest
// variable the most significant. Their coefficients are not reduced against the scale until
// they are read, so one value has many representations: compare by subtracting.
//
// A monomial is a head, in the variables below [FirstInTail], times a tail in the others.
// The terms with one head form a run, for which it is stored once.
//
// Polynomials are immutable and share memory freely. Nil is zero.
package poly

import (
	"math/big"
	"slices"
	"strconv"
)

// Var numbers a variable. Variables with near numbers share machine words.
type Var int32

// FirstInTail is the lowest variable of the tails. Multiplying by lower ones touches only the heads.
const FirstInTail Var = 1 << 28

// Factor is a variable raised to a non-zero power.
type Factor struct {
	Var Var
	Exp int
}

func (f Factor) isOne() bool { return f.Exp == 0 }

// Poly is a polynomial.
type Poly struct {
	scale  scale
	heads  *monomials // one for each run
	tails  *monomials // one for each term
	starts []int32    // of each run, and then the end; nil unless there are both heads and tails
	coefs  integers
}

func newPoly(s scale, heads, tails *monomials, starts []int32, coefs integers) *Poly {
	if heads == nil || tails == nil {
		starts = nil
	}
	return &Poly{scale: s, heads: heads, tails: tails, starts: starts, coefs: coefs}
}

func headsOf(p *Poly) *monomials { return p.heads }
func tailsOf(p *Poly) *monomials { return p.tails }

// Rat returns the constant x.
func Rat(x *big.Rat) *Poly {
	if x.Sign() == 0 {
		return nil
	}
	s, cofactor := factorRat(x)
	return &Poly{scale: s, coefs: oneInteger(cofactor)}
}

// Frac returns the constant numerator/denominator.
func Frac(numerator, denominator int64) *Poly { return Rat(big.NewRat(numerator, denominator)) }

// Int returns the constant n.
func Int(n int) *Poly {
	if n != 1 && n != -1 {
		return Frac(int64(n), 1)
	}
	// Every addition asks for a unit, so it is one allocation.
	unit := &struct {
		Poly
		limb     [1]big.Word
		negative [1]bool
	}{limb: [1]big.Word{1}}
	unit.Poly = Poly{
		scale: scale{negative: n < 0},
		coefs: integers{stride: 1, bits: 1, limbs: unit.limb[:], negative: unit.negative[:]},
	}
	return &unit.Poly
}

// Decimal returns the constant digits·10^exponent. It keeps digits.
func Decimal(digits *big.Int, exponent int) *Poly {
	if digits.Sign() == 0 {
		return nil
	}
	powers := combine(nil, nil, []primePower{{2, exponent}, {5, exponent}}, plus)
	return &Poly{scale: scale{powers: powers}, coefs: oneInteger(digits)}
}

// Monomial returns the product of the factors, whose variables must differ.
func Monomial(factors ...Factor) *Poly {
	factors = slices.DeleteFunc(slices.Clone(factors), Factor.isOne)
	slices.SortFunc(factors, func(a, b Factor) int { return int(a.Var - b.Var) })
	head, tail := headAndTail(factors)
	p := Int(1)
	p.heads, p.tails = oneMonomial(head), oneMonomial(tail)
	if p.heads != nil && p.tails != nil {
		p.starts = []int32{0, 1}
	}
	return p
}

func headAndTail(factors []Factor) (head, tail []Factor) {
	at := 0
	for at < len(factors) && factors[at].Var < FirstInTail {
		at++
	}
	return factors[:at], factors[at:]
}

// Len returns the number of terms.
func (p *Poly) Len() int {
	if p == nil {
		return 0
	}
	return p.coefs.len()
}

func (p *Poly) bytes() int {
	return p.heads.bytes() + p.tails.bytes() + 4*len(p.starts) + 8*len(p.coefs.limbs) + p.Len()
}

// Bits bounds the size of the numerator and the denominator of any coefficient.
func (p *Poly) Bits() int {
	if p == nil {
		return 0
	}
	return p.coefs.bits + p.scale.bits()
}

// Neg returns -p.
func (p *Poly) Neg() *Poly {
	if p == nil {
		return nil
	}
	negated := *p
	negated.scale.negative = !p.scale.negative
	return &negated
}

// Negative reports whether the coefficient of term i is negative.
func (p *Poly) Negative(i int) bool { return p.coefs.negative[i] != p.scale.negative }

// Factors appends the factors of term i to buffer, by ascending variable.
func (p *Poly) Factors(buffer []Factor, i int) []Factor {
	return p.tails.factors(p.heads.factors(buffer, p.runOf(i)), i)
}

// Vars returns the variables that occur, in ascending order.
func (p *Poly) Vars() []Var {
	if p == nil {
		return nil
	}
	return p.tails.vars(p.heads.vars(nil))
}

// Exponents returns the bitwise or of the exponents of x, at once. It is negative just if one of them is,
// and otherwise above 1 just if one of them is.
func (p *Poly) Exponents(x Var) int {
	if p == nil {
		return 0
	}
	return p.heads.exponents(x) | p.tails.exponents(x)
}

// Coefficient returns the coefficient of term i. A [Reader] is faster over many terms.
func (p *Poly) Coefficient(i int) *big.Rat {
	x := new(big.Rat).SetInt64(1)
	numerator, denominator := NewReader(p).Fraction(i)
	// Setting the parts in place skips a gcd: the fraction is in lowest terms already.
	x.Num().Set(numerator)
	x.Denom().Set(denominator)
	if p.Negative(i) {
		x.Neg(x)
	}
	return x
}

// Constant returns the value of p, if it holds no variable.
func (p *Poly) Constant() (*big.Rat, bool) {
	switch {
	case p == nil:
		return new(big.Rat), true
	case p.heads != nil || p.tails != nil:
		return nil, false
	}
	return p.Coefficient(0), true
}

// Reciprocal returns 1/p, where p has one term.
func (p *Poly) Reciprocal() *Poly {
	factors := p.Factors(nil, 0)
	for i := range factors {
		factors[i].Exp *= -1
	}
	inverse := Monomial(factors...)
	leftover := new(big.Rat).SetInt64(1)
	if p.scale.rest != nil {
		leftover.SetInt(p.scale.rest)
	}
	leftover.Quo(leftover, new(big.Rat).SetInt(new(big.Int).SetBits(p.coefs.magnitude(0))))
	s, cofactor := factorRat(leftover)
	inverse.scale = scale{p.Negative(0), combine(nil, s.powers, p.scale.powers, minus), s.rest}
	inverse.coefs = oneInteger(cofactor)
	return inverse
}

// Key returns a string that is the same for two polynomials just when they are equal.
func (p *Poly) Key() string {
	if p == nil {
		return ""
	}
	var key []byte
	var factors []Factor
	reader := NewReader(p)
	for i := range p.Len() {
		key = append(key, '+')
		if p.Negative(i) {
			key[len(key)-1] = '-'
		}
		numerator, denominator := reader.Fraction(i)
		key = denominator.Append(append(numerator.Append(key, 16), '/'), 16)
		factors = p.Factors(factors[:0], i)
		for _, f := range factors {
			key = strconv.AppendInt(append(key, '*'), int64(f.Var), 32)
			key = strconv.AppendInt(append(key, '^'), int64(f.Exp), 32)
		}
	}
	return string(key)
}
