package algebra

import "github.com/fracas-cas/fracas/internal/exact/poly"

// Cleared returns v times something that is not 0, with no relation left that [Ring.Vanishes] would use.
// It reports false if that takes more than the given work.
func (r *Ring) Cleared(v Value, work int64) (Value, bool) {
	cleared := v
	if !r.Try(work, func() {
		for atom, without := r.relation(cleared); atom != nil; atom, without = r.relation(cleared) {
			cleared = without(r.Mul(cleared, atom.pow(-cleared.exact.LowestExponent(atom.Var))))
		}
	}) {
		return v, false
	}
	return cleared, true
}

// Opened returns v with the sums that its numerators keep whole multiplied out.
func (r *Ring) Opened(v Value) Value { return r.opened(v, func(*Atom) bool { return true }) }

func (r *Ring) opened(v Value, chosen func(*Atom) bool) Value {
	for _, atom := range r.Atoms(v) {
		if atom.Kind == Whole && chosen(atom) {
			v = r.rewrite(v, atom, func(exp int) Value {
				if exp < 0 {
					return atom.pow(exp)
				}
				return r.PowInt(atom.Arg, exp)
			})
		}
	}
	return v
}

// Folded returns v with the sums that are factors of another value, such as (1 - r)^2, divided out and kept whole
// as far as they go. The two then print alike.
func (r *Ring) Folded(v, like Value) Value {
	const work = 20_000_000
	if like.IsZero() || !like.IsExact() {
		return v
	}
	folded := v
	if !r.Try(work, func() {
		rest, factor := r.Opened(v), Int(1)
		for _, f := range like.exact.Lowest() {
			for atom, times := r.Atom(f.Var), 0; atom.Kind == Whole && times < f.Exp && !rest.IsZero(); times++ {
				quotient, exact := r.Polynomials().Divide(rest.exact, atom.Arg.exact)
				if !exact {
					break
				}
				rest, factor = r.mergeRoots(quotient), r.Mul(factor, atom.Value())
				folded = r.Mul(rest, factor)
			}
		}
	}) {
		return v
	}
	return folded
}

// A Part is the terms of a value that share one product of chosen atoms: it is Monomial times Rest.
type Part struct{ Monomial, Rest Value }

// Parts collects the terms of an exact value by their factors among the chosen atoms.
func (r *Ring) Parts(v Value, chosen func(*Atom) bool) (parts []Part) {
	if v.IsZero() {
		return nil
	}
	if !v.IsExact() {
		return []Part{{Monomial: Int(1), Rest: v}}
	}
	var vars []poly.Var
	for _, atom := range r.Atoms(v) {
		if chosen(atom) {
			vars = append(vars, atom.Var)
		}
	}
	for _, part := range v.exact.Split(vars) {
		parts = append(parts, Part{Monomial: Exact(poly.Monomial(part.Key...)), Rest: Exact(part.Rest)})
	}
	return parts
}
