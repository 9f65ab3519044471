package algebra

import "slices"

// Vanishes reports whether v is proved to be 0, within the given work, by clearing denominators and
// using Γ(x+1) = xΓ(x), the definitions of sums and names, and the identities of the functions.
func (r *Ring) Vanishes(v Value, work int64) bool {
	cleared, finished := r.Cleared(v, work)
	return finished && cleared.IsZero()
}

// relation finds the newest atom of v that can be written in terms of other atoms,
// and returns how to remove it from a value that has no negative power of it.
func (r *Ring) relation(v Value) (*Atom, func(Value) Value) {
	atoms := r.Atoms(v)
	lowestGamma := lowestGammas(atoms)
	slices.SortFunc(atoms, func(a, b *Atom) int { return b.serial - a.serial })
	for _, atom := range atoms {
		var equal func() Value
		switch low := lowestGamma[atom.family]; {
		case atom.Kind == Whole || atom.Kind == Named:
			equal = func() Value { return atom.Arg }
		case atom.equal != nil:
			equal = func() Value { return Exact(atom.equal) }
		case atom.IsGamma() && low != atom:
			equal = func() Value { return r.Mul(low.Value(), r.rising(low.Arg, 0, atom.Index-low.Index)) }
		case atom.Kind == Function && !atom.IsGamma():
			equal = r.simpler(atom, atoms)
		}
		if equal != nil {
			return atom, func(v Value) Value { return r.Replace(v, atom, equal()) }
		}
	}
	for _, atom := range atoms {
		if atom.Kind == Function && atom.Name == "cos" && v.exact.Degrees()[atom.Var] > 1 {
			return atom, func(v Value) Value { return r.withoutSquares(v, atom) }
		}
	}
	return nil, nil
}

// simpler returns a function of simpler atoms that equals a function's value, or nil.
func (r *Ring) simpler(atom *Atom, beside []*Atom) func() Value {
	var equal Value
	found := false
	switch f := atom.Function(); {
	case f.Equal != nil:
		return func() Value { return r.apply(f, f.Equal, atom.Arg) }
	case f.Name == "log":
		equal, found = r.splitLog(atom)
	case f.Family != 0:
		equal, found = r.atCommonAngle(atom, beside)
		overlaps := func(other *Atom) bool {
			return other.isAngular() && other.family != atom.family && sharesMonomial(atom.Arg, other.Arg)
		}
		if !found && atom.Arg.exact.Len() > 1 && slices.ContainsFunc(beside, overlaps) {
			return func() Value { return r.byAddition(atom) }
		}
	}
	if !found {
		return nil
	}
	return func() Value { return equal }
}
