package algebra

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/factor"
)

// highestMultiple bounds the multiple angles that are written out.
const highestMultiple = 32

// basicPair returns the names of a family's sine and cosine, and the sign in cos(a+b) = cos a cos b ± sin a sin b.
func basicPair(family function.Family) (sine, cosine string, sign int) {
	if family == function.Circular {
		return "sin", "cos", -1
	}
	return "sinh", "cosh", 1
}

func (a *Atom) isAngular() bool { return a.Kind == Function && a.Function().Family != 0 }

func (r *Ring) angularAtoms(v Value) []*Atom {
	return slices.DeleteFunc(r.Atoms(v), func(a *Atom) bool { return !a.isAngular() })
}

// partner returns the atom whose square is tied to this one's, if the ring has it.
func (r *Ring) partner(atom *Atom) *Atom {
	return r.byKey[(&Atom{Kind: Function, Name: atom.Function().Partner, Arg: atom.Arg}).key()]
}

// withoutSquares writes the square of a function by its partner's, as in cos² = 1 - sin². No power may be negative.
func (r *Ring) withoutSquares(v Value, atom *Atom) Value {
	f := atom.Function()
	square := r.Add(Int(f.Square[0]), r.Mul(Int(f.Square[1]), r.PowInt(r.Call(f.Partner, atom.Arg), 2)))
	return r.rewrite(v, atom, func(exp int) Value { return r.Mul(r.PowInt(square, exp/2), atom.pow(exp%2)) })
}

func hasSquare(v Value, atom *Atom) bool { return v.exact.Exponents(atom.Var) > 1 }

// inOneOfEachPair removes the squares of one function of each pair: the later one, unless it stands in a denominator.
// Functions of a coordinate are always so reduced, which keeps their derivatives short. Others are if that saves terms.
func (r *Ring) inOneOfEachPair(v Value) Value {
	for _, atom := range r.angularAtoms(v) {
		partner := r.partner(atom)
		if partner == nil || !hasSquare(v, atom) || r.divides(atom, v) {
			continue
		}
		switch {
		case !atom.Spatial:
			v = shorter(v, r.withoutSquares(v, atom))
		case r.losesSquares(atom) || r.divides(partner, v):
			v = r.withoutSquares(v, atom)
		}
	}
	return v
}

// DotInSpace is [Ring.Dot], but spares a long result the squares that [Ring.Tidy] would remove from it.
// Where every term of the longer factor has such a function, they are removed from the shorter one beforehand.
func (r *Ring) DotInSpace(pairs []Pair) Value {
	const long = 1000
	isLong := func(pair Pair) bool { return max(pair.A.exact.Len(), pair.B.exact.Len()) >= long }
	if r.coordinates == nil || !slices.ContainsFunc(pairs, isLong) {
		return r.Dot(pairs)
	}
	pairs = slices.Clone(pairs)
	for i, pair := range pairs {
		a, b := pair.A, pair.B
		if a.exact.Len() > b.exact.Len() {
			a, b = b, a
		}
		if !slices.ContainsFunc(r.Atoms(a), r.losesSquares) {
			continue
		}
		for _, f := range b.exact.Shared(0, b.exact.Len()) {
			atom := r.Atom(f.Var)
			if f.Exp != 1 || !r.losesSquares(atom) {
				continue
			}
			if met := r.Mul(a, atom.Value()); hasSquare(met, atom) {
				a = r.Mul(r.withoutSquares(met, atom), atom.pow(-1))
			}
		}
		pairs[i] = Pair{A: a, B: b}
	}
	return r.Dot(pairs)
}

// losesSquares reports whether an atom is the later one of a pair of functions of a coordinate.
func (r *Ring) losesSquares(atom *Atom) bool {
	return atom.Spatial && atom.isAngular() && r.partner(atom) != nil && atom.serial > r.partner(atom).serial
}

// divides reports whether an atom stands in a denominator of v.
func (r *Ring) divides(atom *Atom, v Value) bool {
	return slices.ContainsFunc(r.Atoms(v), func(below *Atom) bool {
		return v.exact.Exponents(below.Var) < 0 && (below == atom || below.Kind == Whole && r.holds(below.Arg, atom))
	})
}

// inOneAngle writes the functions of a family, where v has several that are not a pair, in one sine and cosine.
// Hyperbolic functions that stand beside exponentials of their argument become exponentials.
func (r *Ring) inOneAngle(v Value) Value {
	for r.err == nil {
		atoms := r.Atoms(v)
		var equal Value
		at := slices.IndexFunc(atoms, func(atom *Atom) (found bool) {
			if atom.isAngular() {
				equal, found = r.towardsOneAngle(atom, atoms)
			}
			return found
		})
		if at < 0 {
			break
		}
		v = r.Replace(v, atoms[at], equal)
	}
	return r.inOneOfEachPair(r.inLatestGenerators(v))
}

func (r *Ring) towardsOneAngle(atom *Atom, beside []*Atom) (equal Value, found bool) {
	f := atom.Function()
	sine, cosine, _ := basicPair(f.Family)
	basic := atom.Name == sine || atom.Name == cosine
	for _, other := range beside {
		exponential := f.Family == function.Hyperbolic && other.Kind == Exponential &&
			sharesMonomial(atom.Arg, other.Arg)
		unpaired := other.family == atom.family && other != atom && other != r.partner(atom)
		if exponential || unpaired && !basic {
			return r.apply(f, f.Equal, atom.Arg), true
		}
	}
	if !basic {
		return equal, false
	}
	return r.atCommonAngle(atom, beside)
}

func sharesMonomial(a, b Value) bool {
	for i := range a.exact.Len() {
		for j := range b.exact.Len() {
			if slices.Equal(a.exact.Factors(nil, i), b.exact.Factors(nil, j)) {
				return true
			}
		}
	}
	return false
}

// atCommonAngle writes a sine or a cosine at the largest angle of which its own and those of its kin are multiples.
func (r *Ring) atCommonAngle(atom *Atom, beside []*Atom) (Value, bool) {
	measure := atom.multiple
	for _, other := range beside {
		if other.family == atom.family {
			measure = commonMeasure(measure, other.multiple)
		}
	}
	times := new(big.Rat).Quo(atom.multiple, measure)
	if times.Cmp(big.NewRat(1, 1)) == 0 || times.Cmp(big.NewRat(highestMultiple, 1)) > 0 {
		return Value{}, false
	}
	family := atom.Function().Family
	sines, cosines := r.multipleAngles(family, r.Quo(atom.Arg, Rat(times)), int(times.Num().Int64()))
	if sine, _, _ := basicPair(family); atom.Name == sine {
		return sines[len(sines)-1], true
	}
	return cosines[len(cosines)-1], true
}

// multipleAngles returns the sines and cosines of 0 to n times an angle, with no square of its sine.
func (r *Ring) multipleAngles(family function.Family, angle Value, n int) (sines, cosines []Value) {
	sine, cosine, _ := basicPair(family)
	sines, cosines = []Value{{}, r.Call(sine, angle)}, []Value{Int(1), r.Call(cosine, angle)}
	twice := r.Mul(Int(2), cosines[1])
	for k := 1; k < n; k++ {
		sines = append(sines, r.Sub(r.Mul(twice, sines[k]), sines[k-1]))
		cosines = append(cosines, r.Sub(r.Mul(twice, cosines[k]), cosines[k-1]))
	}
	return sines, cosines
}

// byAddition writes the sine or the cosine of a sum in those of its first term and of the rest.
func (r *Ring) byAddition(atom *Atom) Value {
	sine, cosine, sign := basicPair(atom.Function().Family)
	a := Exact(atom.Arg.exact.Term(0))
	b := r.Sub(atom.Arg, a)
	if atom.Name == sine {
		return r.Add(r.Mul(r.Call(sine, a), r.Call(cosine, b)), r.Mul(r.Call(cosine, a), r.Call(sine, b)))
	}
	return r.Add(r.Mul(r.Call(cosine, a), r.Call(cosine, b)), r.Mul(Int(sign), r.Call(sine, a), r.Call(sine, b)))
}

// AngularForms returns other ways to write v: without the squares of either function of a pair, and in multiple
// angles. They bring a function that the ring does not have yet only if it is one of a coordinate.
func (r *Ring) AngularForms(v Value) (forms []Value) {
	if r.angularAtoms(v) == nil {
		return nil
	}
	forms = append(forms, r.inOneAngle(v))
	for _, atom := range r.angularAtoms(forms[0]) {
		if !atom.Spatial && r.partner(atom) == nil {
			continue
		}
		for _, form := range slices.Clone(forms[:min(len(forms), 4)]) {
			if hasSquare(form, atom) {
				forms = append(forms, r.withoutSquares(form, atom))
			}
		}
	}
	harmonics := forms[0]
	for _, atom := range r.angularAtoms(harmonics) {
		sine, cosine, _ := basicPair(atom.Function().Family)
		if atom.Spatial && (atom.Name == sine || atom.Name == cosine) {
			harmonics = r.inMultipleAngles(harmonics, atom)
		}
	}
	return append(forms, harmonics)
}

// inMultipleAngles writes the powers of a sine and its cosine as a sum of multiple angles.
func (r *Ring) inMultipleAngles(v Value, either *Atom) Value {
	family := either.Function().Family
	sineName, cosineName, _ := basicPair(family)
	sine, cosine := r.AsAtom(r.Call(sineName, either.Arg)), r.AsAtom(r.Call(cosineName, either.Arg))
	if v.IsZero() || sine == nil || cosine == nil || r.divides(sine, v) || r.divides(cosine, v) {
		return v
	}
	rest, harmonics := r.withoutSquares(v, sine), Value{}
	_, highest := factor.In(rest.exact, cosine.Var).Range()
	if highest > highestMultiple {
		return v
	}
	sines, cosines := r.multipleAngles(family, either.Arg, highest+1)
	for n := highest + 1; n > 1; n-- {
		// Both sin nθ and cos nθ lead with 2^(n-1) times a monomial of degree n.
		for odd, expanded := range []Value{cosines[n], sines[n]} {
			leading := Exact(factor.In(factor.In(rest.exact, sine.Var)[odd], cosine.Var)[n-odd])
			if !leading.IsZero() {
				weight, name := r.Mul(leading, r.PowInt(Int(2), 1-n)), []string{cosineName, sineName}[odd]
				rest = r.Sub(rest, r.Mul(weight, expanded))
				harmonics = r.Add(harmonics, r.Mul(weight, r.Call(name, r.Mul(Int(n), either.Arg))))
			}
		}
	}
	return r.Add(harmonics, rest)
}
