package algebra

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/poly"
)

// The work that Tidy may spend on one value, and the size up to which it cancels denominators.
const (
	tidyWork  = 20_000_000
	tidyTerms = 48
)

// Tidy returns v with the relations between its atoms put to use: 0 if it vanishes by them and,
// if it is small, with sums cancelled between numerator and denominator.
func (r *Ring) Tidy(v Value) Value {
	if v.exact.Len() < 2 {
		return v
	}
	if atom, _ := r.relation(v); atom == nil {
		return v
	}
	// The sample only picks what is worth an attempt. The proof is exact.
	if r.nearZeroAtSample(v) && r.Vanishes(v, tidyWork) {
		return Value{}
	}
	if v.exact.Len() <= tidyTerms {
		for _, atom := range r.Atoms(v) {
			if atom.Kind == Whole && atom.Arg.exact.Len() > 1 && v.exact.Len() > 1 {
				r.Try(tidyWork, func() { v = r.shorter(r.cancel(v, atom), r.overOneDenominator(v, atom), v) })
			}
		}
	}
	return v
}

// Vanishes reports whether v is proved to be 0, within the given work, by clearing denominators and
// using Γ(x+1) = xΓ(x), the definitions of sums and names, and the Pythagorean identities.
func (r *Ring) Vanishes(v Value, work int64) bool {
	return r.Try(work, func() {
		for !v.IsZero() {
			atom, power := r.relation(v)
			if atom == nil {
				return
			}
			v = r.rewrite(r.Mul(v, atom.pow(-lowestExponent(v, atom))), atom, power)
		}
	}) && v.IsZero()
}

// relation finds the newest atom of v whose powers can be written in terms of other atoms.
func (r *Ring) relation(v Value) (*Atom, func(exp int) Value) {
	atoms := r.Atoms(v)
	lowestGamma := map[string]*Atom{}
	for _, atom := range atoms {
		if low := lowestGamma[atom.family]; atom.IsGamma() && (low == nil || atom.Index < low.Index) {
			lowestGamma[atom.family] = atom
		}
	}
	slices.SortFunc(atoms, func(a, b *Atom) int { return b.serial - a.serial })
	for _, atom := range atoms {
		var equal func() Value
		switch low := lowestGamma[atom.family]; {
		case atom.Kind == Whole || atom.Kind == Named:
			equal = func() Value { return atom.Arg }
		case atom.Kind != Function:
			continue
		case atom.IsGamma() && low != atom:
			equal = func() Value { return r.Mul(low.Value(), r.rising(low.Arg, 0, atom.Index-low.Index)) }
		case atom.Name == "tan" || atom.Name == "tanh":
			hyperbolic := atom.Name[len("tan"):]
			equal = func() Value { return r.Quo(r.Call("sin"+hyperbolic, atom.Arg), r.Call("cos"+hyperbolic, atom.Arg)) }
		case (atom.Name == "cos" || atom.Name == "cosh") && exponentRange(v, atom) > 1:
			return atom, func(exp int) Value { return r.Mul(r.PowInt(r.squaredCosine(atom), exp/2), atom.pow(exp%2)) }
		default:
			continue
		}
		return atom, func(exp int) Value { return r.PowInt(equal(), exp) }
	}
	return nil, nil
}

func (r *Ring) squaredCosine(cosine *Atom) Value {
	if cosine.Name == "cos" {
		return r.Sub(Int(1), r.PowInt(r.Call("sin", cosine.Arg), 2))
	}
	return r.Add(Int(1), r.PowInt(r.Call("sinh", cosine.Arg), 2))
}

func lowestExponent(v Value, atom *Atom) int {
	for _, f := range v.exact.Lowest() {
		if f.Var == atom.Var {
			return f.Exp
		}
	}
	return 0
}

// exponentRange returns the highest exponent of the atom in v, less the lowest.
func exponentRange(v Value, atom *Atom) int {
	var exps []int
	for _, part := range v.exact.Split([]poly.Var{atom.Var}) {
		exps = append(exps, 0)
		if len(part.Key) > 0 {
			exps[len(exps)-1] = part.Key[0].Exp
		}
	}
	return slices.Max(exps) - slices.Min(exps)
}

// cancel divides a sum out of the terms that have it as a denominator, where it goes exactly.
func (r *Ring) cancel(v Value, whole *Atom) Value {
	for changed := true; changed && r.err == nil; {
		changed = false
		var pairs []Pair
		for _, part := range v.exact.Split([]poly.Var{whole.Var}) {
			pair := Pair{Exact(poly.Monomial(part.Key...)), Exact(part.Rest)}
			if len(part.Key) > 0 && part.Key[0].Exp < 0 {
				if quotient, exact := r.divide(part.Rest, whole.Arg.exact); exact {
					pair, changed = Pair{whole.pow(part.Key[0].Exp + 1), r.mergeRoots(quotient)}, true
				}
			}
			pairs = append(pairs, pair)
		}
		if changed {
			v = r.Dot(pairs)
		}
	}
	return v
}

// overOneDenominator multiplies a sum out wherever it stands in v, and then divides by it as often as that goes.
func (r *Ring) overOneDenominator(v Value, whole *Atom) Value {
	times := max(0, -lowestExponent(v, whole))
	if exponentRange(v, whole) > 3 {
		return v
	}
	numerator := r.rewrite(r.Mul(v, whole.pow(times)), whole, func(exp int) Value { return r.PowInt(whole.Arg, exp) })
	for ; times > 0; times-- {
		quotient, exact := r.divide(numerator.exact, whole.Arg.exact)
		if !exact {
			break
		}
		numerator = r.mergeRoots(quotient)
	}
	return r.Mul(numerator, whole.pow(-times))
}

// shorter returns the candidate with the fewest terms, the first if they tie, or the original after a failure.
func (r *Ring) shorter(first, second, original Value) Value {
	switch {
	case r.err != nil:
		return original
	case second.exact.Len() < first.exact.Len():
		return second
	}
	return first
}

// divide returns dividend/divisor, if that is a polynomial with fewer terms than the dividend.
func (r *Ring) divide(dividend, divisor *poly.Poly) (*poly.Poly, bool) {
	one, lead := poly.Int(1), divisor.Term(0).Reciprocal()
	var quotient []poly.Pair
	for range dividend.Len() - 1 {
		term := r.dot([]poly.Pair{{A: dividend.Term(0), B: lead}})
		quotient = append(quotient, poly.Pair{A: one, B: term})
		if dividend = r.dot([]poly.Pair{{A: one, B: dividend}, {A: term.Neg(), B: divisor}}); dividend == nil {
			return r.dot(quotient), r.err == nil
		}
	}
	return nil, false
}
