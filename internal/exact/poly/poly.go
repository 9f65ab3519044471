// Package poly is the arithmetic kernel: sparse polynomials over the rationals,
// in any number of variables, with exponents of either sign.
//
// A polynomial is a rational scale, kept factored, times terms with integer coefficients.
// The terms are distinct, non-zero and in descending lexicographic order, with the lowest
// variable the most significant. Their coefficients are not reduced against the scale until
// they are read, so one value has many representations: compare by subtracting.
//
// Polynomials are immutable and share memory freely. Nil is zero.
package poly

import (
	"math/big"
	"slices"
)

// Var numbers a variable. Variables with near numbers share machine words.
type Var int32

// Factor is a variable raised to a non-zero power.
type Factor struct {
	Var Var
	Exp int
}

// Poly is a polynomial.
type Poly struct {
	scale  scale
	layout layout
	exps   []uint64 // one packed monomial per term
	used   []uint64 // per word of the layout, non-zero in each field that some term uses
	span   int      // no exponent is larger in size
	coefs  integers
}

// Rat returns the constant x.
func Rat(x *big.Rat) *Poly {
	if x.Sign() == 0 {
		return nil
	}
	s, cofactor := factorRat(x)
	return &Poly{scale: s, layout: layout{width: narrowest}, coefs: oneInteger(cofactor)}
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
		scale: scale{negative: n < 0}, layout: layout{width: narrowest},
		coefs: integers{1, 1, unit.limb[:], unit.negative[:]},
	}
	return &unit.Poly
}

// Monomial returns the product of the factors, whose variables must differ.
func Monomial(factors ...Factor) *Poly {
	p := Int(1)
	factors = slices.DeleteFunc(slices.Clone(factors), func(f Factor) bool { return f.Exp == 0 })
	slices.SortFunc(factors, func(a, b Factor) int { return int(a.Var - b.Var) })
	for _, f := range factors {
		p.span = max(p.span, f.Exp, -f.Exp)
	}
	p.layout = layout{width: widthFor(p.span)}
	for _, f := range factors {
		p.layout.blocks = append(p.layout.blocks, p.layout.block(f.Var))
	}
	p.layout.blocks = slices.Compact(p.layout.blocks)
	p.exps = make([]uint64, p.layout.words())
	p.layout.pack(p.exps, factors)
	p.noteUsed()
	return p
}

// Len returns the number of terms.
func (p *Poly) Len() int {
	if p == nil {
		return 0
	}
	return p.coefs.len()
}

// Bytes returns the memory that the terms take.
func (p *Poly) Bytes() int {
	if p == nil {
		return 0
	}
	return 8*(len(p.exps)+len(p.coefs.limbs)) + p.Len()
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
	return p.layout.unpack(buffer, p.monomial(i))
}

// Vars returns the variables that occur, in ascending order.
func (p *Poly) Vars() []Var {
	if p == nil {
		return nil
	}
	// Flipping the bias makes the used fields read as non-zero exponents.
	marks := make([]uint64, len(p.used))
	for w, used := range p.used {
		marks[w] = used ^ p.layout.bias()
	}
	var vars []Var
	for _, f := range p.layout.unpack(nil, marks) {
		vars = append(vars, f.Var)
	}
	return vars
}

// Exponents returns the bitwise or of the exponents of x, at once. It is negative just if one of them is,
// and otherwise above 1 just if one of them is.
func (p *Poly) Exponents(x Var) int {
	if p == nil {
		return 0
	}
	w, found := slices.BinarySearch(p.layout.blocks, p.layout.block(x))
	if !found {
		return 0
	}
	return p.layout.field(p.used[w], x)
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
	case p.layout.words() > 0:
		return nil, false
	}
	return p.Coefficient(0), true
}

// Term returns term i as a polynomial.
func (p *Poly) Term(i int) *Poly { return p.Terms(i, i+1) }

// Terms returns terms from to to-1 as a polynomial.
func (p *Poly) Terms(from, to int) *Poly {
	words := p.layout.words()
	part := &Poly{scale: p.scale, layout: p.layout, span: p.span}
	part.exps, part.coefs = p.exps[from*words:to*words], p.coefs.slice(from, to)
	part.noteUsed()
	return part
}

func (p *Poly) monomial(i int) []uint64 {
	words := p.layout.words()
	return p.exps[i*words : (i+1)*words]
}

// noteUsed finds the fields in use, and drops the words that hold none.
func (p *Poly) noteUsed() {
	words, bias := p.layout.words(), p.layout.bias()
	p.used = make([]uint64, words)
	markUsed(p.used, p.exps, bias)
	p.dropUnused()
}

func (p *Poly) dropUnused() {
	words := p.layout.words()
	if !slices.Contains(p.used, 0) {
		return
	}
	narrow := layout{width: p.layout.width}
	for w, used := range p.used {
		if used != 0 {
			narrow.blocks = append(narrow.blocks, p.layout.blocks[w])
		}
	}
	exps := make([]uint64, 0, p.Len()*narrow.words())
	for at, word := range p.exps {
		if p.used[at%words] != 0 {
			exps = append(exps, word)
		}
	}
	p.layout, p.exps = narrow, exps
	p.used = slices.DeleteFunc(p.used, func(used uint64) bool { return used == 0 })
}

// Reciprocal returns 1/p, where p has one term.
func (p *Poly) Reciprocal() *Poly {
	inverse := *p
	inverse.exps = make([]uint64, len(p.exps))
	for w, word := range p.exps {
		inverse.exps[w] = 2*p.layout.bias() - word
	}
	inverse.noteUsed()
	leftover := new(big.Rat).SetInt64(1)
	if p.scale.rest != nil {
		leftover.SetInt(p.scale.rest)
	}
	leftover.Quo(leftover, new(big.Rat).SetInt(new(big.Int).SetBits(p.coefs.magnitude(0))))
	s, cofactor := factorRat(leftover)
	inverse.scale = scale{p.Negative(0), combine(nil, s.powers, p.scale.powers, minus), s.rest}
	inverse.coefs = oneInteger(cofactor)
	return &inverse
}

// Decimal returns the constant digits·10^exponent, where digits is not 0. It keeps digits.
func Decimal(digits *big.Int, exponent int) *Poly {
	powers := combine(nil, nil, []primePower{{2, exponent}, {5, exponent}}, plus)
	return &Poly{scale: scale{powers: powers}, layout: layout{width: narrowest}, coefs: oneInteger(digits)}
}

// markUsed sets bits of used in each field that one of the monomials uses.
func markUsed(used, monomials []uint64, bias uint64) {
	for ; len(monomials) > 0; monomials = monomials[len(used):] {
		for w, word := range monomials[:len(used)] {
			used[w] |= word ^ bias
		}
	}
}
