package factor

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A Power is a primitive polynomial, so many times.
type Power struct {
	Base  *poly.Poly
	Times int
}

// Factor returns p as one term times powers. Likely are polynomials that it tries as divisors.
func (r Ring) Factor(p *poly.Poly, likely []*poly.Poly) (unit *poly.Poly, powers []Power) {
	return r.splitWith(p, func(p *poly.Poly) *poly.Poly { return r.properFactor(p, likely) })
}

// Separate is [Ring.Factor] that splits off only the likely divisors and repeated factors.
func (r Ring) Separate(p *poly.Poly, likely []*poly.Poly) (unit *poly.Poly, powers []Power) {
	return r.splitWith(p, func(p *poly.Poly) *poly.Poly {
		return cmp.Or(r.likelyFactor(p, likely), r.repeatedFactor(p))
	})
}

func (r Ring) splitWith(p *poly.Poly, find func(*poly.Poly) *poly.Poly) (unit *poly.Poly, powers []Power) {
	unit, p = r.Primitive(p)
	for pending := []*poly.Poly{p}; len(pending) > 0; pending = pending[1:] {
		if p = pending[0]; p.Len() < 2 {
			continue
		}
		if at := slices.IndexFunc(powers, func(known Power) bool { return known.Base.Key() == p.Key() }); at >= 0 {
			powers[at].Times++
			continue
		}
		part := find(p)
		if rest, exact := r.Divide(p, part); exact && part.Len() > 1 && rest.Len() > 1 {
			pending = append(pending, part, rest)
		} else {
			powers = append(powers, Power{Base: p, Times: 1})
		}
	}
	return unit, powers
}

// properFactor returns a primitive factor of the primitive p, or nil if it finds none.
func (r Ring) properFactor(p *poly.Poly, likely []*poly.Poly) *poly.Poly {
	degrees, variables := p.Degrees(), p.Vars()
	slices.SortStableFunc(variables, func(x, y poly.Var) int { return degrees[x] - degrees[y] })
	for _, x := range variables {
		if content := r.GCD(In(p, x).coefficients()...); content.Len() > 1 {
			return content
		}
		if degrees[x] == 1 {
			return nil
		}
	}
	if found := cmp.Or(r.likelyFactor(p, likely), r.repeatedFactor(p), r.binomialFactor(p)); found != nil {
		return found
	}
	for _, x := range variables {
		if found := r.quadraticFactor(p, x); found != nil {
			return found
		}
	}
	return nil
}

func (r Ring) likelyFactor(p *poly.Poly, likely []*poly.Poly) *poly.Poly {
	for _, divisor := range likely {
		if rest, exact := r.Divide(p, divisor); exact && rest.Len() > 1 {
			return r.primitive(divisor)
		}
	}
	return nil
}

func (r Ring) repeatedFactor(p *poly.Poly) *poly.Poly {
	degrees := p.Degrees()
	x := slices.MinFunc(p.Vars(), func(x, y poly.Var) int { return degrees[x] - degrees[y] })
	if degrees[x] < 2 {
		return nil
	}
	slope := In(p, x)
	for _, exp := range slope.Exponents() {
		slope.Set(exp, r.Mul(poly.Int(exp), slope[exp]))
	}
	if common := r.GCD(p, r.Join(slope, x)); common.Len() > 1 {
		return common
	}
	return nil
}

// quadraticFactor splits a x^2n + b x^n + c where its discriminant is a square.
func (r Ring) quadraticFactor(p *poly.Poly, x poly.Var) *poly.Poly {
	in := In(p, x)
	_, degree := in.Range()
	if degree%2 != 0 || len(in) > 3 || len(in) == 3 && in[degree/2] == nil {
		return nil
	}
	a, b, c := in[degree], in[degree/2], in[0]
	root := r.squareRoot(r.subtract(r.Mul(b, b), r.Mul(poly.Int(4), a), c))
	if root == nil {
		return nil
	}
	linear := Powers{}
	linear.Set(degree/2, r.Mul(poly.Int(2), a))
	linear.Set(0, r.subtract(b, poly.Int(1), root))
	_, found := r.withoutContent(r.primitive(r.Join(linear, x)), x)
	return found
}

// squareRoot returns the root of a square, term by term, or nil.
func (r Ring) squareRoot(p *poly.Poly) *poly.Poly {
	if p == nil || r.rootOfTerm(p.Term(p.Len()-1)) == nil {
		return nil
	}
	root := r.rootOfTerm(p.Term(0))
	twice := r.Mul(poly.Int(2), root)
	for range p.Len() {
		rest := r.subtract(p, root, root)
		if rest == nil || twice == nil {
			return root
		}
		// The root of a square has whole coefficients, and each step finds a new term. Otherwise the numbers explode.
		next, found := r.Mul(rest.Term(0), twice.Reciprocal()), root.Len()
		root = r.subtract(root, next, poly.Int(-1))
		if root.Len() <= found || !next.Coefficient(0).IsInt() {
			return nil
		}
	}
	return nil
}

func (r Ring) rootOfTerm(term *poly.Poly) *poly.Poly {
	x, factors := term.Coefficient(0), term.Factors(nil, 0)
	if x.Sign() < 0 || slices.ContainsFunc(factors, func(f poly.Factor) bool { return f.Exp%2 != 0 }) {
		return nil
	}
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.Num()), new(big.Int).Sqrt(x.Denom()))
	if new(big.Rat).Mul(root, root).Cmp(x) != 0 {
		return nil
	}
	for i := range factors {
		factors[i].Exp /= 2
	}
	return r.Mul(poly.Rat(root), poly.Monomial(factors...))
}
