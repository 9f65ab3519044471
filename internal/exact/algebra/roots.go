package algebra

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// mergeRoots restores the normal form, in which a term has at most one root of each base, unpowered.
func (r *Ring) mergeRoots(p *poly.Poly) Value {
	if !r.hasRoots {
		return Exact(p)
	}
	roots := slices.DeleteFunc(p.Vars(), func(v poly.Var) bool { return r.Atom(v).Kind != Root })
	if len(roots) == 0 {
		return Exact(p)
	}
	var pairs []Pair
	changed := false
	for _, part := range p.Split(roots) {
		merged, differs := r.mergeFactors(part.Key)
		pairs, changed = append(pairs, Pair{merged, Exact(part.Rest)}), changed || differs
	}
	if !changed {
		return Exact(p)
	}
	return r.Dot(pairs)
}

func (r *Ring) mergeFactors(roots []poly.Factor) (merged Value, changed bool) {
	var bases []*Atom
	exponents := map[string][]Pair{}
	for _, f := range roots {
		root := r.Atom(f.Var)
		if exponents[root.family] == nil {
			bases = append(bases, root)
		}
		exponents[root.family] = append(exponents[root.family], Pair{Int(f.Exp), root.Exponent})
		changed = changed || f.Exp != 1 || len(exponents[root.family]) > 1
	}
	if !changed {
		return Exact(poly.Monomial(roots...)), false
	}
	factors := make([]Value, len(bases))
	for i, root := range bases {
		factors[i] = r.raise(root.Arg, r.Dot(exponents[root.family]))
	}
	return r.Mul(factors...), true
}

// HasOddRoot reports whether some atom of the ring is an odd root of what may be negative.
func (r *Ring) HasOddRoot() bool {
	return slices.ContainsFunc(r.atoms[functionRange], func(a *Atom) bool { return a.Kind == Root && !a.positive })
}
