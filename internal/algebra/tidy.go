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
	if !v.IsExact() || v.IsZero() {
		return v
	}
	if atom, _ := r.relation(v); atom == nil {
		return v
	}
	// The sample only picks what is worth an attempt. The proof is exact.
	if v.exact.Len() > 1 && r.nearZeroAtSample(v) && r.Vanishes(v, tidyWork) {
		return Value{}
	}
	if v.exact.Len() > tidyTerms {
		return v
	}
	tidied := v
	if r.Try(tidyWork, func() { tidied = r.cancelGammas(r.cancelSums(v)) }) {
		return tidied
	}
	return v
}

func (r *Ring) cancelSums(v Value) Value {
	if v.exact.Len() < 2 || !slices.ContainsFunc(r.Atoms(v), isWholeSum) {
		return v
	}
	cancelled := r.eachSum(v, r.cancel)
	if v.exact.Len() > tidyTerms/4 {
		return cancelled
	}
	return shorter(cancelled, r.eachSum(r.eachSum(r.multiplyOut(v), r.overOneDenominator), r.cancel))
}

// cancelGammas finds that Γ(x+1)/(xΓ(x)) is 1. Where less than that cancels, it leaves the Γ as papers print them.
func (r *Ring) cancelGammas(v Value) Value {
	atoms, lowered := r.Atoms(v), v
	lowest := lowestGammas(atoms)
	for _, atom := range atoms {
		low := lowest[atom.family]
		if !atom.IsGamma() || low == atom || atom.Index-low.Index > 2 {
			continue
		}
		// Without a factor that the shift can cancel, nothing is gained.
		if !slices.ContainsFunc(atoms, func(a *Atom) bool { return a.Kind == Whole || a.Kind == Symbol && r.holds(low.Arg, a) }) {
			continue
		}
		raised := r.Mul(low.Value(), r.rising(low.Arg, 0, atom.Index-low.Index))
		lowered = r.rewrite(lowered, atom, func(exp int) Value { return r.PowInt(raised, exp) })
	}
	if lowered == v || lowered.exact.Len() > tidyTerms {
		return v
	}
	if lowered = r.cancelSums(lowered); lowered.exact.Len() <= v.exact.Len() && len(r.Atoms(lowered)) <= len(atoms)-2 {
		return lowered
	}
	return v
}

func (r *Ring) holds(v Value, atom *Atom) bool { return slices.Contains(v.exact.Vars(), atom.Var) }

// lowestGammas returns, for each family of Γ among the atoms, the one with the lowest argument.
func lowestGammas(atoms []*Atom) map[string]*Atom {
	lowest := map[string]*Atom{}
	for _, atom := range atoms {
		if low := lowest[atom.family]; atom.IsGamma() && (low == nil || atom.Index < low.Index) {
			lowest[atom.family] = atom
		}
	}
	return lowest
}

func isWholeSum(atom *Atom) bool { return atom.Kind == Whole && atom.Arg.exact.Len() > 1 }

// eachSum rewrites v for each sum that it keeps whole, wherever that adds no terms.
func (r *Ring) eachSum(v Value, rewrite func(Value, *Atom) Value) Value {
	for _, atom := range r.Atoms(v) {
		if isWholeSum(atom) && v.exact.Len() > 1 {
			v = shorter(rewrite(v, atom), v)
		}
	}
	return v
}

// shorter returns the value with fewer terms, or else a.
func shorter(a, b Value) Value {
	if b.exact.Len() < a.exact.Len() {
		return b
	}
	return a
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
	if spread := exponentRange(v, whole); spread == 0 || spread > 3 {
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

// divide returns dividend/divisor, if that is a polynomial with no more terms than the dividend.
func (r *Ring) divide(dividend, divisor *poly.Poly) (*poly.Poly, bool) {
	one, lead := poly.Int(1), divisor.Term(0).Reciprocal()
	floor := poly.Monomial(dividend.Lowest()...).Reciprocal()
	var quotient []poly.Pair
	for range dividend.Len() {
		term := r.dot([]poly.Pair{{A: dividend.Term(0), B: lead}})
		// The divisor's terms share nothing, so no exponent in the quotient lies below the dividend's.
		excess := r.dot([]poly.Pair{{A: term, B: floor}})
		if excess == nil || slices.ContainsFunc(excess.Factors(nil, 0), func(f poly.Factor) bool { return f.Exp < 0 }) {
			break
		}
		quotient = append(quotient, poly.Pair{A: one, B: term})
		if dividend = r.dot([]poly.Pair{{A: one, B: dividend}, {A: term.Neg(), B: divisor}}); dividend == nil {
			return r.dot(quotient), r.err == nil
		}
	}
	return nil, false
}
