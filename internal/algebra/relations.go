package algebra

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/poly"
)

// Vanishes reports whether v is proved to be 0, within the given work, by clearing denominators and
// using Γ(x+1) = xΓ(x), the definitions of sums and names, and the Pythagorean identities.
func (r *Ring) Vanishes(v Value, work int64) bool {
	cleared, finished := r.Cleared(v, work)
	return finished && cleared.IsZero()
}

// relation finds the newest atom of v whose powers can be written in terms of other atoms.
func (r *Ring) relation(v Value) (*Atom, func(exp int) Value) {
	atoms := r.Atoms(v)
	lowestGamma := lowestGammas(atoms)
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
