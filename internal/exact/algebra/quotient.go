package algebra

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// Polynomials returns the ring's arithmetic with its atoms taken as unrelated variables.
func (r *Ring) Polynomials() factor.Ring { return factor.Ring{Dot: r.dot, Charge: r.Charge} }

func isWholeSum(atom *Atom) bool { return atom.Kind == Whole && atom.Arg.exact.Len() > 1 }

// denominators returns the sums that v divides by, the newest first, since those may hold the others.
func (r *Ring) denominators(v Value) (sums []*Atom) {
	for _, atom := range r.Atoms(v) {
		if isWholeSum(atom) && v.exact.Exponents(atom.Var) < 0 {
			sums = append(sums, atom)
		}
	}
	slices.Reverse(sums)
	return sums
}

// sumOf returns the sum that an atom keeps whole.
func (r *Ring) sumOf(whole *Atom) *poly.Poly { return r.inLatestGenerators(whole.Arg).exact }

// inverseOfSum returns 1/v as a product of atoms. It shares those that the ring has, and keeps other sums as they are.
func (r *Ring) inverseOfSum(v Value) Value {
	const longest, mostKnown = 200, 32
	unit, sum := r.Polynomials().Primitive(v.exact)
	powers := []factor.Power{{Base: sum, Times: 1}}
	if sum.Len() > 2 && sum.Len() <= longest && r.wholeAtom(sum) == nil && r.wholeAtom(sum.Neg()) == nil {
		var known []*poly.Poly
		for _, atom := range r.atoms[functionRange] {
			if isWholeSum(atom) && len(known) < mostKnown {
				known = append(known, r.sumOf(atom))
			}
		}
		var separated []factor.Power
		if r.Try(tidyWork, func() { _, separated = r.Polynomials().Separate(sum, known) }) {
			powers = separated
		}
	}
	if r.err != nil {
		return Value{}
	}
	return r.Mul(r.mergeRoots(unit.Reciprocal()), r.reciprocalOf(powers))
}

// reciprocalOf returns the reciprocal of a product of primitive sums. A sum and its negative share one atom.
func (r *Ring) reciprocalOf(powers []factor.Power) Value {
	var factors []Value
	for _, power := range powers {
		sum := power.Base
		if r.wholeAtom(sum.Neg()) != nil || r.wholeAtom(sum) == nil && mostlyNegative(sum) {
			sum, factors = sum.Neg(), append(factors, Int(1-2*(power.Times%2)))
		}
		factors = append(factors, r.intern(Atom{Kind: Whole, Arg: Exact(sum)}).pow(-power.Times))
	}
	return r.Mul(factors...)
}

func (r *Ring) wholeAtom(sum *poly.Poly) *Atom {
	return r.byKey[(&Atom{Kind: Whole, Arg: Exact(sum)}).key()]
}

func mostlyNegative(p *poly.Poly) bool {
	negative := 0
	for i := range p.Len() {
		if p.Negative(i) {
			negative++
		}
	}
	return 2*negative > p.Len()
}

// Together returns v as one fraction in lowest terms: a polynomial times negative powers of sums.
func (r *Ring) Together(v Value) Value {
	var below []poly.Factor
	for sums := r.denominators(v); len(sums) > 0; sums = r.denominators(v) {
		whole := sums[0]
		lowest := v.exact.LowestExponent(whole.Var)
		v = r.Replace(r.Mul(v, whole.pow(-lowest)), whole, Exact(r.sumOf(whole)))
		below = append(below, poly.Factor{Var: whole.Var, Exp: lowest})
	}
	for _, f := range below {
		v = r.Mul(v, r.Atom(f.Var).pow(f.Exp))
	}
	return r.cancelled(r.inOneOfEachPair(v))
}

// cancelled divides sums, or their factors, out of the terms that have the highest powers of them as denominators.
func (r *Ring) cancelled(v Value) Value {
	for _, whole := range r.denominators(v) {
		if v.exact.Len() < 2 {
			break
		}
		v = r.cancel(v, whole)
	}
	return v
}

func (r *Ring) cancel(v Value, whole *Atom) Value {
	polynomials, sum, powers := r.Polynomials(), r.sumOf(whole), factor.In(v.exact, whole.Var)
	lowest, _ := powers.Range()
	exp := lowest
	for ; exp < 0; exp++ {
		quotient, exact := polynomials.Divide(powers[exp], sum)
		if !exact {
			break
		}
		delete(powers, exp)
		powers.Set(exp+1, r.Add(Exact(powers[exp+1]), r.mergeRoots(quotient)).exact)
	}
	if exp > lowest {
		v = Exact(polynomials.Join(powers, whole.Var))
	}
	if exp == 0 || powers[exp].Len() < 2 {
		return v
	}
	if whole.factors == nil && r.err == nil {
		whole.factors = []factor.Power{}
		var found []factor.Power
		finished := r.Try(tidyWork, func() { _, found = polynomials.Factor(sum, nil) })
		if finished && (len(found) > 1 || found[0].Times > 1) {
			whole.factors = found
		}
	}
	if !slices.ContainsFunc(whole.factors, func(part factor.Power) bool {
		_, exact := polynomials.Divide(powers[exp], r.inLatestGenerators(Exact(part.Base)).exact)
		return exact
	}) {
		return v
	}
	unit, _ := polynomials.Primitive(sum)
	inverse := r.Quo(r.reciprocalOf(whole.factors), Exact(unit))
	return r.cancelled(r.rewrite(v, whole, func(exp int) Value { return r.PowInt(inverse, -exp) }))
}
