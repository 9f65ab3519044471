package equal

import (
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
)

// within asks whether the decimals can stand for values that make the claim true.
// Each monomial is judged apart where that is sound, so that a coarse decimal does not hide a slip in a fine one.
func (j *Judge) within(claimed, derived algebra.Value, d *Decimals) Result {
	claimed, derived = d.withoutCopies(j.ring.Opened(claimed)), j.ring.Opened(derived)
	difference := j.ring.Sub(claimed, derived)
	anyAtom := func(a *algebra.Atom) bool { return !d.Has(a) }
	if slices.Equal(j.monomials(claimed, anyAtom), j.monomials(derived, anyAtom)) {
		return j.byMonomial(difference, anyAtom, d)
	}
	cleared, done := j.ring.Cleared(difference, proofWork)
	result := j.byMonomial(cleared, d.isSymbolic, d)
	related := func(a *algebra.Atom) bool { return d.isSymbolic(a) && !isVariable(a) && !j.isPlainGamma(a) }
	if result.Agrees() || done && !slices.ContainsFunc(j.ring.Atoms(cleared), related) ||
		slices.Equal(j.monomials(claimed, d.isSymbolic), j.monomials(derived, d.isSymbolic)) {
		return result
	}
	return j.atPoints(difference, d)
}

// withinBall judges against a value that is known only as a ball. That can refute an exact claim, but not confirm one.
func (j *Judge) withinBall(claimed, derived algebra.Value, d *Decimals) Result {
	s, numeric := system{Decimals: d}, j.ring.Numeric(leastPrecision)
	claimed = d.withoutCopies(claimed)
	enclosed, err := numeric.Eval(derived)
	low, high := enclosed.Bounds()
	if err != nil || low == nil || !s.add(claimed, numeric) {
		return Unknown
	}
	right := span{low: low, high: high}
	s.rows[0] = append(s.rows[0], entry{weight: right.negated(), unknown: s.unknownFor(algebra.Int(1))})
	if result := s.solve(); j.ring.Err() == nil && (result == Different || d.Occur(claimed)) {
		return result
	}
	return Unknown
}

// isOffByHalf reports whether some monomial, as printed, misses its true value by more than half of it.
// Decimals that each keep to their tolerance can do so under a power, or where they cancel.
func (j *Judge) isOffByHalf(claimed, derived algebra.Value, d *Decimals) bool {
	truths := map[string]algebra.Value{algebra.Int(1).Key(): derived}
	claimed = j.ring.Opened(claimed)
	if derived.IsExact() {
		derived = j.ring.Opened(derived)
		if !slices.Equal(j.monomials(claimed, d.isSymbolic), j.monomials(derived, d.isSymbolic)) {
			return false
		}
		for _, part := range j.ring.Parts(derived, d.isSymbolic) {
			truths[part.Monomial.Key()] = part.Rest
		}
	}
	isZero := func(a *algebra.Atom) bool { return d.Has(a) && d.literals[a.Name].node.Value.Sign() == 0 }
	return slices.ContainsFunc(j.ring.Parts(claimed, d.isSymbolic), func(part algebra.Part) bool {
		ratio := j.Estimate(d.Printed(part.Rest)) / j.Estimate(truths[part.Monomial.Key()])
		return math.Abs(ratio-1) > 0.5+1e-9 && !math.IsInf(ratio, 0) &&
			!slices.ContainsFunc(j.ring.Atoms(part.Rest), isZero)
	})
}

// isPlainGamma reports whether an atom is Γ of a whole number plus positive multiples of symbols.
// Neither the multiplication formula nor reflection ties such values together.
func (j *Judge) isPlainGamma(a *algebra.Atom) bool {
	if !a.IsGamma() || !a.Arg.ConstantTerm().IsInt() || !j.isPolynomial(a.Arg) {
		return false
	}
	varying := j.ring.Sub(a.Arg, algebra.Rat(a.Arg.ConstantTerm())).Poly()
	for i := range varying.Len() {
		if varying.Negative(i) {
			return false
		}
	}
	return true
}

func (j *Judge) monomials(v algebra.Value, chosen func(*algebra.Atom) bool) (keys []string) {
	for _, part := range j.ring.Parts(v, chosen) {
		keys = append(keys, part.Monomial.Key())
	}
	slices.Sort(keys)
	return keys
}

func (j *Judge) byMonomial(difference algebra.Value, chosen func(*algebra.Atom) bool, d *Decimals) Result {
	s := system{Decimals: d}
	for _, part := range j.ring.Parts(difference, chosen) {
		if d.Occur(part.Rest) {
			if !s.add(part.Rest, j.ring.Numeric(leastPrecision)) {
				return Unknown
			}
		} else if result := j.zero(part.Rest); !result.Agrees() {
			return result
		}
	}
	return s.solve()
}

// A system is linear equations whose unknowns are products of decimals, each confined to a span.
type system struct {
	*Decimals
	rows     [][]entry
	unknowns map[string]*unknown
}

type entry struct {
	weight span
	*unknown
}

type unknown struct {
	truth  span
	pinned bool // the equations have narrowed it
}

// add appends the equation v = 0, and reports whether its weights have values.
func (s *system) add(v algebra.Value, evaluator *algebra.Evaluator) bool {
	var row []entry
	for _, part := range s.ring.Parts(v, s.Has) {
		x, rational := part.Rest.Rat()
		weight := exactly(x)
		if !rational {
			enclosed, err := evaluator.Eval(part.Rest)
			if err != nil || !isModest(enclosed) {
				return false
			}
			weight.low, weight.high = enclosed.Bounds()
		}
		row = append(row, entry{weight: weight, unknown: s.unknownFor(part.Monomial)})
	}
	s.rows = append(s.rows, row)
	return true
}

func (s *system) unknownFor(monomial algebra.Value) *unknown {
	if s.unknowns == nil {
		s.unknowns = map[string]*unknown{}
	}
	key := monomial.Key()
	if s.unknowns[key] == nil {
		s.unknowns[key] = &unknown{truth: s.truthOf(monomial), pinned: monomial.Is(1)}
	}
	return s.unknowns[key]
}

// solve narrows each unknown by the equations in which it alone is still loose, until none is left.
// A decimal that several equations pin keeps all their values: 0.5*(a + b) says no more than 0.5*a + 0.5*b.
func (s *system) solve() Result {
	for narrowed := true; narrowed && s.ring.Err() == nil; {
		found := map[*unknown]span{}
		for _, row := range s.rows {
			s.ring.Charge(5000 * len(row))
			if !total(row, -1).holdsZero() {
				return Different
			}
			isLoose := func(e entry) bool { return !e.pinned }
			at := slices.IndexFunc(row, isLoose)
			if at < 0 || slices.ContainsFunc(row[at+1:], isLoose) || row[at].weight.holdsZero() {
				continue
			}
			value, possible := total(row, at).negated().times(row[at].weight.power(-1)).meet(row[at].truth)
			if !possible {
				return Different
			}
			if earlier, met := found[row[at].unknown]; met {
				value = hull(value.low, value.high, earlier.low, earlier.high)
			}
			found[row[at].unknown] = value
		}
		for u, value := range found {
			*u = unknown{truth: value, pinned: true}
		}
		narrowed = len(found) > 0
	}
	return Rounded
}

// total adds up a row, but for one entry.
func total(row []entry, except int) span {
	sum := exactly(new(big.Rat))
	for i, e := range row {
		if i != except {
			sum = sum.plus(e.weight.times(e.truth))
		}
	}
	return sum
}
