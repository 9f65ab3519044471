package formula

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// shortest returns the shortest form of a polynomial whose atoms are taken as they are.
func (a *arranger) shortest(p *poly.Poly) form {
	product := a.product(p)
	if p.Len() > 1 && mayStayOpen(p) && a.open(p).cost <= a.cost(product) {
		return form{sum: a.open(p).terms, product: product}
	}
	return form{sum: product.asSum(), product: product}
}

// A polynomial of at most so many terms is short enough for every way of writing it to be tried.
const short = 16

// mayStayOpen reports whether a polynomial could be shortest without its common factor pulled out.
func mayStayOpen(p *poly.Poly) bool { return p.Len() <= 4 || len(p.Shared(0, p.Len())) == 0 }

// open returns the shortest sum for a polynomial of several terms: flat, collected on some names, or by a recipe.
func (a *arranger) open(p *poly.Poly) *bracket {
	key := p.Key()
	if known := a.sums[key]; known != nil {
		return known
	}
	a.ring.Charge((30_000 + 100*p.Bits()) * p.Len())
	best := a.newBracket(a.flat(p))
	byFunctions, byNames := a.collectors(p)
	recipes := a.recipesFor(p)
	if len(recipes) > 0 && p.Len() > short {
		best, byFunctions, byNames = a.newBracket(a.grouped(p)), nil, nil
	}
	collect := func(sets [][]poly.Var, within func(cost int) int) {
		bound := within(best.cost)
		for _, names := range sets {
			if collected := a.collected(p, names); collected != nil && a.cost(collected...) < bound {
				best = a.newBracket(collected)
				bound = best.cost
			}
		}
	}
	collect(byFunctions, func(cost int) int { return cost })
	for _, r := range recipes {
		if cooked := a.follow(r, p); cooked != nil && a.cost(cooked...)-recipeBonus < best.cost {
			best = a.newBracket(cooked)
			best.cost, best.given = best.cost-recipeBonus, true
		}
	}
	// A reader knows a recipe, so only a much shorter form takes its place.
	if best.given {
		collect(byNames, func(cost int) int { return cost * 3 / 4 })
	} else {
		collect(byNames, func(cost int) int { return cost })
	}
	a.sums[key] = best
	return best
}

// grouped returns a polynomial as the expanded form has it, without any search: its terms gathered by their
// functions, with what each group shares pulled out.
func (a *arranger) grouped(p *poly.Poly) (terms sum) {
	functions := slices.DeleteFunc(p.Vars(), func(v poly.Var) bool { return v >= algebra.FirstSymbol })
	for _, part := range p.Split(functions) {
		group := a.monomial(poly.Monomial(part.Key...), 0).times(a.pulledOut(part.Rest, a.flat))
		terms = append(terms, group.asSum()...)
	}
	return terms
}

// pulledOut returns what the terms of a polynomial share, times a bracket with the rest.
func (a *arranger) pulledOut(p *poly.Poly, arrange func(*poly.Poly) sum) (best term) {
	shared := []*poly.Poly{poly.Monomial(p.Shared(0, p.Len())...)}
	if a.mayScale(p) {
		shared = append(shared, a.polys.Mul(shared[0], poly.Rat(factor.Content(p))))
	}
	for i, outside := range shared {
		if outside == nil {
			break
		}
		t := a.monomial(outside, 0).times(a.bracketed(arrange(a.polys.Mul(outside.Reciprocal(), p))))
		if i == 0 || a.cost(t) < a.cost(best) {
			best = t
		}
	}
	return best
}

// collectors returns the sets of atoms on which it is worth collecting a polynomial.
func (a *arranger) collectors(p *poly.Poly) (byFunctions, byNames [][]poly.Var) {
	if p.Len() < 3 || a.ring.Err() != nil {
		return nil, nil
	}
	occurrences := map[poly.Var]int{}
	for i := range p.Len() {
		for _, f := range p.Factors(nil, i) {
			occurrences[f.Var]++
		}
	}
	degrees := p.Degrees()
	variables := slices.DeleteFunc(p.Vars(), func(v poly.Var) bool { return degrees[v] == 0 })
	among := func(chosen func(*algebra.Atom) bool) []poly.Var {
		return slices.DeleteFunc(slices.Clone(variables), func(v poly.Var) bool { return !chosen(a.ring.Atom(v)) })
	}
	gammas, functions := among((*algebra.Atom).IsGamma), among(func(atom *algebra.Atom) bool { return atom.Var < algebra.FirstSymbol })
	switch names := among(a.isRecipeName); {
	case len(names) > 0:
		return [][]poly.Var{names}, nil
	case len(gammas) > 0 && p.Len() > short:
		return [][]poly.Var{gammas}, nil
	case len(gammas) > 0 && len(functions) > len(gammas):
		byFunctions = [][]poly.Var{gammas, functions}
	case len(functions) > 0:
		byFunctions = [][]poly.Var{functions}
	}
	for _, set := range [][]poly.Var{among(func(atom *algebra.Atom) bool { return atom.Kind == algebra.Named }), among(a.isState)} {
		if len(set) > 0 && p.Len() <= short {
			byNames = append(byNames, set)
		}
	}
	// Each name that is tried doubles the search, so only short sums try more than the one that saves the most.
	saving := func(v poly.Var) int { return (occurrences[v] - 1) * a.atom(v).cost }
	slices.SortStableFunc(variables, func(x, y poly.Var) int { return saving(y) - saving(x) })
	tries := 1
	if p.Len() <= short/2 {
		tries = 3
	}
	for _, v := range variables[:min(tries, len(variables))] {
		if occurrences[v] > 1 {
			byNames = append(byNames, []poly.Var{v})
		}
	}
	return byFunctions, byNames
}

// collected returns a polynomial with each product of some atoms written once, or nil if that changes nothing.
func (a *arranger) collected(p *poly.Poly, names []poly.Var) (terms sum) {
	parts := p.Split(names)
	if len(parts) == p.Len() {
		return nil
	}
	// What is free of functions and of earlier coefficients comes first.
	byHand := a.isRecipeName(a.ring.Atom(names[0]))
	switch last := len(parts) - 1; {
	case len(parts[last].Key) > 0:
	case names[0] < algebra.FirstSymbol:
		slices.Reverse(parts)
	case a.ring.Atom(names[0]).Kind == algebra.Named:
		parts = append(parts[last:], parts[:last]...)
	}
	for _, part := range parts {
		shared := a.monomial(poly.Monomial(part.Key...), 0)
		rest := a.shortest(part.Rest)
		if byHand {
			rest = a.simplest(algebra.Exact(part.Rest))
		}
		grouped, apart := shared.times(rest.product).asSum(), sum{}
		for _, t := range rest.sum {
			apart = append(apart, shared.times(t).asSum()...)
		}
		if a.cost(apart...) < a.cost(grouped...) || len(part.Key) == 0 {
			grouped = apart
		}
		terms = append(terms, grouped...)
	}
	return a.joined(terms)
}

// joined writes a bracket once that several terms have as a factor, where that is shorter.
func (a *arranger) joined(terms sum) sum {
	for i := 0; i < len(terms); i++ {
		for _, p := range terms[i].brackets {
			var cofactors, sharing, others sum
			for _, t := range terms[i:] {
				if at := slices.Index(t.brackets, p); at >= 0 {
					sharing = append(sharing, t)
					t.brackets = slices.Delete(slices.Clone(t.brackets), at, at+1)
					cofactors = append(cofactors, t.asSum()...)
				} else {
					others = append(others, t)
				}
			}
			if one := a.bracketed(cofactors).times(p.term().pow(p.exp)); len(sharing) > 1 && a.cost(one) < a.cost(sharing...) {
				terms = slices.Concat(terms[:i], sum{one}, others)
				break
			}
		}
	}
	return terms
}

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
		consider(a.factored(p))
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
	outside, powers := a.polys.Factor(p, a.likely)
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

// cancelsDenominator reports whether a monomial, as the K of K - y, is a number or has only names that another divides by.
func (a *arranger) cancelsDenominator(monomial, other *poly.Poly) bool {
	return other != nil && !slices.ContainsFunc(monomial.Factors(nil, 0), func(f poly.Factor) bool {
		return !slices.ContainsFunc(other.Factors(nil, 0), func(g poly.Factor) bool { return g.Var == f.Var && g.Exp < 0 })
	})
}
