package formula

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// product returns the shortest single term for a polynomial.
func (a *arranger) product(p *poly.Poly) term {
	if p.Len() < 2 {
		return a.monomial(p, 0)
	}
	key := p.Key()
	if known, found := a.products[key]; found {
		return known
	}
	shared := poly.Monomial(p.Shared(0, p.Len())...)
	best := a.scaled(p, shared)
	consider := func(t term) {
		if a.cost(t) < a.cost(best) {
			best = t
		}
	}
	if mayStayOpen(p) {
		consider(a.signed(p))
	}
	if a.mayScale(p) {
		if content := factor.Content(p); !isUnit(content) {
			consider(a.scaled(p, a.polys.Mul(shared, poly.Rat(content))))
		}
	}
	if a.mayScale(p) && p.Len() <= 8*short {
		// Factors say more than a sum of the same length.
		if t := a.factored(p); a.cost(t) < a.cost(best)+bracketCost*(len(t.brackets)-len(best.brackets))*2 {
			best = t
		}
	}
	a.products[key] = best
	return best
}

// mayScale reports whether a number may be pulled out of a polynomial. Of long decimals that would leave strange ones.
func (a *arranger) mayScale(p *poly.Poly) bool {
	const longDecimals = 72 // bits
	return !a.fixed && (!a.decimals || p.Bits() < longDecimals)
}

// signed returns a polynomial in a bracket, with its sign inside or outside. Both signs share one bracket.
func (a *arranger) signed(p *poly.Poly) term {
	if p.Len() < 2 {
		return a.monomial(p, 0)
	}
	if p.Negative(0) {
		return a.signed(p.Neg()).negated()
	}
	key := "signed " + p.Key()
	if known, found := a.products[key]; found {
		return known
	}
	plain, recipes := a.open(p), a.recipesFor(p)
	found, turned := plain.term(), a.newBracket(plain.terms.negated())
	switch constantFirst := len(turned.terms[0].atoms)+len(turned.terms[0].brackets) == 0; {
	case len(recipes) > 0 && recipes[0].unit.Negative(0):
		found = a.bracketOf(p.Neg()).negated()
	case len(recipes) > 0:
		found = a.bracketOf(p)
	case turned.cost < plain.cost || turned.cost == plain.cost && constantFirst:
		found = turned.term().negated()
	}
	a.products[key] = found
	return found
}

// bracketOf returns a polynomial in a bracket, with its sign outside only if every term has it.
func (a *arranger) bracketOf(p *poly.Poly) term {
	inside := a.open(p)
	if slices.ContainsFunc(inside.terms, isPositive) {
		return inside.term()
	}
	turned := a.newBracket(inside.terms.negated())
	turned.given = inside.given
	return turned.term().negated()
}

// scaled returns a polynomial as one term times a bracket.
func (a *arranger) scaled(p, outside *poly.Poly) term {
	if outside == nil {
		return a.monomial(nil, 0)
	}
	return a.monomial(outside, 0).times(a.signed(a.polys.Mul(outside.Reciprocal(), p)))
}

// factored returns a polynomial as the product of its factors, each divided by whatever makes the whole shortest.
func (a *arranger) factored(p *poly.Poly) term {
	const mostScalings = 6
	outside, primitive := a.polys.Primitive(p)
	powers := a.factors(primitive)
	factors := make([]term, len(powers))
	for i, f := range powers {
		factors[i] = a.signed(f.Base).pow(f.Times)
	}
	all := func(outside *poly.Poly, factors []term) term {
		product := a.monomial(outside, 0)
		for _, f := range factors {
			product = product.times(f)
		}
		return product
	}
	best, divided := all(outside, factors), make([]bool, len(powers))
	for turn := range min(2, len(powers)) * len(powers) { // dividing one factor may make it worth dividing another
		i := turn % len(powers)
		f := powers[i]
		var divisors []*poly.Poly
		for _, r := range a.recipesFor(f.Base) {
			divisors = append(divisors, r.unit.Reciprocal())
		}
		for j := range f.Base.Len() {
			if f.Base.Len() <= mostScalings && a.cancelsDenominator(f.Base.Term(j), outside) {
				divisors = append(divisors, f.Base.Term(j))
			}
		}
		before, others := outside, slices.Clone(factors)
		if divided[i] {
			continue
		}
		for _, divisor := range divisors {
			moved := before
			for range f.Times {
				moved = a.polys.Mul(moved, divisor)
			}
			others[i] = a.signed(a.polys.Mul(divisor.Reciprocal(), f.Base)).pow(f.Times)
			if t := all(moved, others); a.cost(t) < a.cost(best) {
				best, outside, factors[i], divided[i] = t, moved, others[i], true
			}
		}
	}
	return best
}

// factors returns those of a primitive polynomial. One that is hard to factor is left whole, so that the other
// forms get their turn.
func (b *Builder) factors(primitive *poly.Poly) []factor.Power {
	const work = 20_000_000
	if primitive.Len() < 2 {
		return nil
	}
	key := primitive.Key()
	powers, known := b.factorings[key]
	if !known && !b.ring.Try(work, func() { _, powers = b.polys.Factor(primitive, b.likely) }) {
		powers = []factor.Power{{Base: primitive, Times: 1}}
	}
	b.factorings[key] = powers
	return powers
}

// cancelsDenominator reports whether a monomial, as the K of K - y, is a number
// or has only names that another divides by.
func (a *arranger) cancelsDenominator(monomial, other *poly.Poly) bool {
	return other != nil && !slices.ContainsFunc(monomial.Factors(nil, 0), func(f poly.Factor) bool {
		return !slices.ContainsFunc(other.Factors(nil, 0), func(g poly.Factor) bool {
			return g.Var == f.Var && g.Exp < 0
		})
	})
}
