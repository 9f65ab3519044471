// Package factor divides and factors polynomials whose variables are unrelated. Monomials count as units.
//
// It is a search for the factors that models have, not a complete factoriser: what it returns multiplies back to
// what it was given, but a factor may split further.
package factor

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A Ring is the arithmetic to work in. Once Dot has failed it returns 0, and the results here mean nothing.
type Ring struct {
	Dot    func(pairs []poly.Pair) *poly.Poly
	Charge func(work int) // counts what is done outside Dot
}

// Mul returns a·b.
func (r Ring) Mul(a, b *poly.Poly) *poly.Poly { return r.Dot([]poly.Pair{{A: a, B: b}}) }

// subtract returns a - b·c.
func (r Ring) subtract(a, b, c *poly.Poly) *poly.Poly {
	return r.Dot([]poly.Pair{{A: poly.Int(1), B: a}, {A: b.Neg(), B: c}})
}

// Content returns the positive rational that leaves p with coprime whole coefficients.
func Content(p *poly.Poly) *big.Rat {
	numerator, denominator, reader := new(big.Int), big.NewInt(1), poly.NewReader(p)
	for i := range p.Len() {
		above, below := reader.Fraction(i)
		numerator.GCD(nil, nil, numerator, above)
		shared := new(big.Int).GCD(nil, nil, denominator, below)
		denominator.Mul(denominator, shared.Quo(below, shared))
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

// Primitive splits p into one term, and a polynomial whose terms have nothing in common and whose first is positive.
func (r Ring) Primitive(p *poly.Poly) (unit, primitive *poly.Poly) {
	if p.Len() < 2 {
		return p, poly.Int(1)
	}
	r.Charge(p.Len() * (1000 + p.Bits()*p.Bits()/8))
	if unit = r.Mul(poly.Rat(Content(p)), poly.Monomial(p.Lowest()...)); unit == nil {
		return nil, nil
	}
	if p.Negative(0) {
		unit = unit.Neg()
	}
	return unit, r.Mul(unit.Reciprocal(), p)
}

func (r Ring) primitive(p *poly.Poly) *poly.Poly {
	_, primitive := r.Primitive(p)
	return primitive
}

// Powers are the coefficients of a polynomial in one variable, by exponent. None is 0.
type Powers map[int]*poly.Poly

// In returns p as a polynomial in x.
func In(p *poly.Poly, x poly.Var) Powers {
	powers := Powers{}
	for _, part := range p.Split([]poly.Var{x}) {
		exp := 0
		if len(part.Key) > 0 {
			exp = part.Key[0].Exp
		}
		powers[exp] = part.Rest
	}
	return powers
}

// Exponents returns the exponents in ascending order.
func (a Powers) Exponents() []int { return slices.Sorted(maps.Keys(a)) }

// Range returns the lowest and the highest exponent.
func (a Powers) Range() (low, high int) {
	low, high = math.MaxInt32, math.MinInt32
	for exp := range a {
		low, high = min(low, exp), max(high, exp)
	}
	return low, high
}

// Set gives a power its coefficient.
func (a Powers) Set(exp int, coefficient *poly.Poly) {
	if a[exp] = coefficient; coefficient == nil {
		delete(a, exp)
	}
}

// Join is the inverse of [In].
func (r Ring) Join(a Powers, x poly.Var) *poly.Poly {
	var pairs []poly.Pair
	for _, exp := range a.Exponents() {
		pairs = append(pairs, poly.Pair{A: poly.Monomial(poly.Factor{Var: x, Exp: exp}), B: a[exp]})
	}
	return r.Dot(pairs)
}

// Divide returns a/b, if that is a polynomial.
func (r Ring) Divide(a, b *poly.Poly) (*poly.Poly, bool) {
	switch {
	case b == nil:
		return nil, false
	case b.Len() == 1:
		return r.Mul(b.Reciprocal(), a), true
	case a.Len() < 2:
		return nil, a == nil
	}
	x, fits := mainVariable(a, b)
	if !fits {
		return nil, false
	}
	remainder, divisor, quotient := In(a, x), In(b, x), Powers{}
	lowA, _ := remainder.Range()
	lowB, highB := divisor.Range()
	for len(remainder) > 0 {
		_, high := remainder.Range()
		if high-highB < lowA-lowB {
			return nil, false
		}
		step, exact := r.Divide(remainder[high], divisor[highB])
		if !exact || step == nil {
			return nil, false
		}
		quotient[high-highB] = step
		delete(remainder, high)
		for _, exp := range divisor.Exponents() {
			if at := high - highB + exp; exp != highB {
				remainder.Set(at, r.subtract(remainder[at], step, divisor[exp]))
			}
		}
	}
	return r.Join(quotient, x), true
}

// mainVariable picks the variable of b in which the division takes the fewest steps.
// It reports false if b has a higher degree than a in any.
func mainVariable(a, b *poly.Poly) (main poly.Var, fits bool) {
	inA, inB, fewest := a.Degrees(), b.Degrees(), math.MaxInt
	for _, x := range slices.Sorted(maps.Keys(inB)) {
		if steps := inA[x] - inB[x]; steps < fewest {
			main, fewest = x, steps
		}
	}
	return main, fewest >= 0
}

// GCD returns the primitive greatest common divisor of polynomials that are not 0.
func (r Ring) GCD(all ...*poly.Poly) *poly.Poly {
	all = slices.Clone(all)
	slices.SortStableFunc(all, func(a, b *poly.Poly) int { return a.Len() - b.Len() })
	common := r.primitive(all[0])
	for _, p := range all[1:] {
		if common.Len() < 2 {
			return poly.Int(1)
		}
		common = r.gcd(common, r.primitive(p))
	}
	return common
}

func (r Ring) gcd(a, b *poly.Poly) *poly.Poly {
	if a.Len() < 2 || b.Len() < 2 {
		return poly.Int(1)
	}
	if _, divides := r.Divide(b, a); divides {
		return a
	}
	inA, inB := a.Degrees(), b.Degrees()
	degree := func(x poly.Var) int { return min(inA[x], inB[x]) }
	x := slices.MinFunc(slices.Concat(a.Vars(), b.Vars()), func(x, y poly.Var) int { return degree(x) - degree(y) })
	if degree(x) == 0 || !mayShare(a, b, x) {
		return r.GCD(slices.Concat(In(a, x).coefficients(), In(b, x).coefficients())...)
	}
	// Euclid's algorithm in one variable, on remainders without their contents.
	contentA, a := r.withoutContent(a, x)
	contentB, b := r.withoutContent(b, x)
	for b.Len() > 1 {
		remainder := r.remainder(In(a, x), In(b, x), x)
		if remainder == nil {
			return r.Mul(r.gcd(contentA, contentB), b)
		}
		a = b
		_, b = r.withoutContent(r.primitive(remainder), x)
	}
	return r.gcd(contentA, contentB)
}

func (a Powers) coefficients() (all []*poly.Poly) {
	for _, exp := range a.Exponents() {
		all = append(all, a[exp])
	}
	return all
}

// withoutContent splits a primitive p into its greatest factor that is free of x, and the rest.
func (r Ring) withoutContent(p *poly.Poly, x poly.Var) (content, rest *poly.Poly) {
	if p == nil {
		return nil, nil
	}
	content = r.GCD(In(p, x).coefficients()...)
	rest, _ = r.Divide(p, content)
	return content, rest
}

// remainder returns a power of b's leading coefficient times a, modulo b.
func (r Ring) remainder(a, b Powers, x poly.Var) *poly.Poly {
	_, degree := b.Range()
	for _, high := a.Range(); high >= degree; _, high = a.Range() {
		lead, next := a[high], Powers{}
		for _, exp := range a.Exponents() {
			next.Set(exp, r.Mul(b[degree], a[exp]))
		}
		for _, exp := range b.Exponents() {
			next.Set(high-degree+exp, r.subtract(next[high-degree+exp], lead, b[exp]))
		}
		a = next
	}
	return r.Join(a, x)
}
