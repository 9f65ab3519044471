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
	// A sum that is kept whole loses its bracket among other terms, and may then cancel with them, as in (K + S) - S.
	if opened := a.withLoneSumsOpened(p); opened != nil {
		best = a.newBracket(a.flat(opened))
	}
	byFunctions, byNames := a.collectors(p)
	recipes := a.recipesFor(p)
	if len(recipes) > 0 && p.Len() > short {
		best, byFunctions, byNames = a.newBracket(a.grouped(p)), nil, nil
	}
	collect := func(sets [][]poly.Var, bound int) {
		for _, names := range sets {
			if collected := a.collected(p, names); collected != nil && a.cost(collected...) < bound {
				best = a.newBracket(collected)
				bound = best.cost
			}
		}
	}
	collect(byFunctions, best.cost)
	for _, r := range recipes {
		if cooked := a.follow(r, p); cooked != nil && a.cost(cooked...)-r.bonus < best.cost {
			best = a.newBracket(cooked)
			best.cost, best.given = best.cost-r.bonus, true
		}
	}
	// A reader knows a recipe, so only a much shorter form takes its place.
	if best.given {
		collect(byNames, best.cost*3/4)
	} else {
		collect(byNames, best.cost)
	}
	a.sums[key] = best
	return best
}

// withLoneSumsOpened returns a short polynomial with its sums multiplied out, if some terms then cancel; or else nil.
func (a *arranger) withLoneSumsOpened(p *poly.Poly) *poly.Poly {
	apart := p.Len()
	for i := 0; i < p.Len() && p.Len() <= short; i++ {
		monomial := algebra.Exact(poly.Monomial(p.Factors(nil, i)...))
		if atom := a.ring.AsAtom(monomial); atom != nil && atom.Kind == algebra.Whole {
			apart += atom.Arg.Poly().Len() - 1
		}
	}
	if apart == p.Len() {
		return nil
	}
	if opened := a.ring.Opened(algebra.Exact(p)).Poly(); opened.Len() > 0 && opened.Len() <= apart-2 {
		return opened
	}
	return nil
}

// grouped returns a polynomial as the expanded form has it, without any search: its terms gathered by their
// functions, with what each group shares pulled out.
func (a *arranger) grouped(p *poly.Poly) (terms sum) {
	functions := slices.DeleteFunc(p.Vars(), func(v poly.Var) bool { return !isFunction(v) })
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
	gammas := among((*algebra.Atom).IsGamma)
	functions := among(func(atom *algebra.Atom) bool { return isFunction(atom.Var) })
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
	named := among(func(atom *algebra.Atom) bool { return atom.Kind == algebra.Named })
	for _, set := range [][]poly.Var{named, among(a.isState)} {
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
	case isFunction(names[0]):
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
			one := a.bracketed(cofactors).times(p.term().pow(p.exp))
			if len(sharing) > 1 && a.cost(one) < a.cost(sharing...) {
				terms = slices.Concat(terms[:i], sum{one}, others)
				break
			}
		}
	}
	return terms
}
