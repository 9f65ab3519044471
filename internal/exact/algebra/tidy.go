package algebra

import "slices"

// The work that Tidy may spend on one value, beyond a share for each term,
// and the size up to which it tries other forms of a value to see if they are shorter.
const (
	tidyWork, tidyWorkEach = 20_000_000, 20_000
	tidyTerms              = 48
)

// Tidy returns v with the relations between its atoms put to use: 0 if it vanishes by them, and otherwise with sums
// cancelled between numerator and denominator, and with related functions joined where that is shorter.
func (r *Ring) Tidy(v Value) Value {
	if r.holdsBall(v) || v.IsZero() {
		return v
	}
	v = r.inLatestGenerators(v)
	if atom, _ := r.relation(v); atom == nil && !slices.ContainsFunc(r.Atoms(v), (*Atom).isAngular) {
		return v
	}
	work := int64(tidyWork + tidyWorkEach*v.exact.Len())
	if first := r.firstFreePart(v); r.provesZero(first, work) && (first == v || r.provesZero(v, work)) {
		return Value{}
	}
	for _, step := range []func(Value) Value{r.inOneOfEachPair, r.inLowestTerms, r.inShortestForm} {
		var tidied Value
		if !v.IsZero() && r.Try(work, func() { tidied = step(v) }) {
			v = tidied
		}
	}
	return v
}

// provesZero attempts a proof that v is 0, if it looks so at a sample.
// Far into a nested series the samples are lost to rounding, so after some attempts in vain names stay closed.
func (r *Ring) provesZero(v Value, work int64) bool {
	const mostInVain = 8
	named := slices.ContainsFunc(r.Atoms(v), func(atom *Atom) bool { return atom.Kind == Named })
	if v.exact.Len() < 2 || named && r.namesOpenedInVain >= mostInVain || !r.nearZeroAtSample(v) {
		return false
	}
	cleared, finished := r.Cleared(v, work)
	if named && !finished {
		r.namesOpenedInVain++
	}
	return finished && cleared.IsZero()
}

// firstFreePart returns a part of v that must vanish if v does: the terms that have the first product of Γ,
// where no relation holds a Γ.
func (r *Ring) firstFreePart(v Value) Value {
	if v.exact.Len() <= tidyTerms {
		return v
	}
	atoms := r.Atoms(v)
	lowest := lowestGammas(atoms)
	isFree := func(atom *Atom) bool {
		if atom.IsGamma() {
			return lowest[atom.family] == atom
		}
		return atom.Kind != Named && !slices.ContainsFunc(atom.parts(), func(part Value) bool {
			return slices.ContainsFunc(r.Atoms(part), func(inner *Atom) bool {
				return inner.Kind != Symbol && inner.Kind != Exponential && !inner.isAngular()
			})
		})
	}
	if slices.ContainsFunc(atoms, func(atom *Atom) bool { return !isFree(atom) }) {
		return v
	}
	if end := v.exact.RunEnd(0, RangeSize); end < v.exact.Len() {
		return Exact(v.exact.Terms(0, end))
	}
	return v
}

func (r *Ring) inLowestTerms(v Value) Value {
	if r.IsSpatial(v) && slices.ContainsFunc(r.Atoms(v), func(atom *Atom) bool { return atom.Kind == Root }) {
		// The square of a constant root must meet the terms that it cancels, before they are differentiated.
		v = r.opened(v, func(atom *Atom) bool { return !atom.Spatial })
	}
	sums := r.denominators(v)
	if slices.ContainsFunc(sums, func(sum *Atom) bool { return sum.Spatial }) {
		return r.Together(v) // derivatives would otherwise spread it over ever more denominators
	}
	v = r.cancelled(v)
	switch length := v.exact.Len(); {
	case length < 2:
		return v
	case length <= tidyTerms/4 && slices.ContainsFunc(r.Atoms(v), isWholeSum):
		return shorter(v, r.Together(r.Opened(v)))
	case length <= tidyTerms && len(sums) > 0 && len(sums) <= 3:
		return shorter(v, r.Together(v))
	}
	return v
}

func (r *Ring) inShortestForm(v Value) Value {
	if v.exact.Len() > tidyTerms {
		return v
	}
	if v.exact.Len() > 1 {
		v = shorter(v, r.inOneAngle(v))
		v = shorter(v, r.withLogsSplit(v))
	}
	// Γ(x+1)/(xΓ(x)) is 1. Where less than that cancels, the Γ stay as papers print them.
	const furthest = 2
	atoms := r.Atoms(v)
	canCancel := func(low *Atom) bool {
		return slices.ContainsFunc(atoms, func(a *Atom) bool {
			return a.Kind == Whole || a.Kind == Symbol && r.holds(low.Arg, a)
		})
	}
	lowered := r.lowerGammas(v, func(atom, low *Atom) bool {
		return atom.Index-low.Index <= furthest && canCancel(low)
	})
	if lowered == v || lowered.exact.Len() > tidyTerms {
		return v
	}
	lowered = r.inLowestTerms(lowered)
	if lowered.exact.Len() <= v.exact.Len() && len(r.Atoms(lowered)) <= len(atoms)-2 {
		return lowered
	}
	return v
}

func (r *Ring) withLogsSplit(v Value) Value {
	for _, atom := range r.Atoms(v) {
		if atom.Kind == Function && atom.Name == "log" {
			if split, ok := r.splitLog(atom); ok {
				v = r.Replace(v, atom, split)
			}
		}
	}
	return v
}

// WithLowestGammas writes each Γ of v in the lowest of those that are a small whole number from it.
func (r *Ring) WithLowestGammas(v Value) Value {
	const furthest = 6
	return r.lowerGammas(v, func(atom, low *Atom) bool { return atom.Index-low.Index <= furthest })
}

func (r *Ring) lowerGammas(v Value, chosen func(atom, low *Atom) bool) Value {
	atoms := r.Atoms(v)
	lowest := lowestGammas(atoms)
	for _, atom := range atoms {
		low := lowest[atom.family]
		if !atom.IsGamma() || low == atom || !chosen(atom, low) {
			continue
		}
		v = r.rewrite(v, atom, func(exp int) Value {
			factors := []Value{low.pow(exp)}
			for k := range atom.Index - low.Index {
				factors = append(factors, r.PowInt(r.Add(low.Arg, Int(k)), exp))
			}
			return r.Mul(factors...)
		})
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

// shorter returns the value with fewer terms, or else a.
func shorter(a, b Value) Value {
	if b.exact.Len() < a.exact.Len() {
		return b
	}
	return a
}
