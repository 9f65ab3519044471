package algebra

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A value is a ball or a polynomial. Where a ball meets a symbol, as it does a variable of integration, it enters the
// polynomial as an atom of the kind Enclosed. Arithmetic gives a ball again once no symbol is left.

// holdsBall reports whether v is a ball, or has one as an atom.
func (r *Ring) holdsBall(v Value) bool {
	isEnclosed := func(atom *Atom) bool { return atom.Kind == Enclosed }
	return !v.IsExact() || len(r.enclosed) > 0 && slices.ContainsFunc(r.Atoms(v), isEnclosed)
}

// dotEnclosed is [Ring.Dot] where there are both balls and symbols.
func (r *Ring) dotEnclosed(pairs []Pair) Value {
	enclosed := make([]poly.Pair, len(pairs))
	for i, pair := range pairs {
		enclosed[i] = poly.Pair{A: r.withBallsAsAtoms(pair.A), B: r.withBallsAsAtoms(pair.B)}
	}
	return r.mergeRoots(r.dot(enclosed))
}

// withBallsAsAtoms returns v with one term for each monomial in its symbols.
func (r *Ring) withBallsAsAtoms(v Value) *poly.Poly {
	if v.IsExact() && v.exact.Len() < 2 {
		return v.exact
	}
	if r.enclosed[v] == nil {
		var pairs []poly.Pair
		for _, part := range r.Parts(v, func(atom *Atom) bool { return atom.Symbolic }) {
			if !part.Rest.IsExact() || part.Rest.exact.Len() > 1 {
				number := r.Approximate(part.Rest, r.approximate.precision)
				part.Rest = r.intern(Atom{Kind: Enclosed, Index: len(r.byKey), Arg: number}).Value()
			}
			pairs = append(pairs, poly.Pair{A: part.Monomial.exact, B: part.Rest.exact})
		}
		r.enclosed[v] = r.dot(pairs)
	}
	return r.enclosed[v]
}
