package equal

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/ball"
)

// Samples are one equation in the decimals, taken at several values of a symbol or an index.
// A decimal is the same number in all of them, so its tolerance cannot pass one function off as another.
type samples struct {
	monomials []algebra.Value // the products of decimals; the first is 1
	rows      [][]ball.Ball   // the weight of each
}

func newSamples() *samples { return &samples{monomials: []algebra.Value{algebra.Int(1)}} }

// add appends the equation v = right, if its weights have values.
func (s *samples) add(v algebra.Value, right ball.Ball, d *Decimals, evaluator *algebra.Evaluator) {
	parts := d.ring.Parts(v, d.Has)
	row := make([]ball.Ball, len(s.monomials)+len(parts))
	for _, part := range parts {
		key := part.Monomial.Key()
		column := slices.IndexFunc(s.monomials, func(m algebra.Value) bool { return m.Key() == key })
		if column < 0 {
			column, s.monomials = len(s.monomials), append(s.monomials, part.Monomial)
		}
		weight, err := evaluator.Eval(part.Rest)
		if err != nil || !isModest(weight) {
			return
		}
		row[column] = weight
	}
	row[0] = evaluator.Balls.Sub(row[0], right)
	s.rows = append(s.rows, row)
}

// isModest reports whether the ends of a ball are fractions of a practical length.
func isModest(b ball.Ball) bool {
	const mostBits = 1 << 17
	size := max(b.Log2(), b.RadiusLog2())
	return math.IsInf(size, -1) || math.Abs(size) < mostBits
}

// eliminate is Gauss-Jordan elimination. It leaves each product of decimals in one row, as far as the rows allow.
func (s *samples) eliminate(ring *algebra.Ring, balls *ball.Context) {
	for i, row := range s.rows {
		s.rows[i] = append(row, make([]ball.Ball, len(s.monomials))...)[:len(s.monomials)]
	}
	done := 0
	for column := 1; column < len(s.monomials) && ring.Err() == nil; column++ {
		ring.Charge(1000 * len(s.rows) * len(s.monomials))
		at := slices.IndexFunc(s.rows[done:], func(row []ball.Ball) bool { return isNonZero(row[column].Sign()) })
		if at < 0 {
			continue
		}
		pivot := s.rows[done+at]
		s.rows[done+at], s.rows[done] = s.rows[done], pivot
		for i, row := range s.rows {
			multiple, err := balls.Quo(row[column], pivot[column])
			if i == done || err != nil {
				continue
			}
			for k := range row {
				row[k] = balls.Sub(row[k], balls.Mul(multiple, pivot[k]))
			}
			row[column] = ball.Ball{}
		}
		done++
	}
}

// addSamples appends what some samples say together.
func (s *system) addSamples(taken *samples, precision int) {
	taken.eliminate(s.ring, s.ring.Numeric(uint(precision)).Balls)
	for _, weights := range taken.rows {
		var row []entry
		for column, weight := range weights {
			low, high := weight.Bounds()
			if low == nil { // the row says nothing
				row = nil
				break
			}
			if low.Sign() != 0 || high.Sign() != 0 {
				product := s.unknownFor(taken.monomials[column])
				row = append(row, entry{weight: span{low: low, high: high}, unknown: product})
			}
		}
		s.rows = append(s.rows, row)
	}
}

// atPoints judges a difference whose functions an identity may tie together, so that its monomials are not independent.
func (j *Judge) atPoints(difference algebra.Value, d *Decimals) Result {
	regions := j.decidingRegions(difference)
	if regions == nil {
		return Unknown
	}
	// One point at low precision shows most differences, and a sweep those on another branch.
	if _, found := j.failureIn(regions[0], difference, d); found {
		return Different
	}
	var functions []algebra.Value
	for _, a := range j.ring.Atoms(difference) {
		if !isVariable(a) {
			functions = append(functions, a.Value())
		}
	}
	tied := j.variables(functions...)
	isFree := func(a *algebra.Atom) bool { return isVariable(a) && !d.Has(a) && !slices.Contains(tied, a) }
	s := system{Decimals: d}
	for _, part := range j.ring.Parts(difference, isFree) {
		// Each product of decimals uses up a sample, and the digits that its elimination cancels.
		products := len(j.ring.Parts(part.Rest, d.Has))
		needed := products + j.pointsWanted(d.Printed(part.Rest)) - 1
		taken, precision := newSamples(), precisionFor(64*float64(products-2))
		for p := range j.valuesIn(regions[0], difference, 2*needed) {
			if len(taken.rows) == needed {
				break
			}
			taken.add(part.Rest, ball.Ball{}, d, j.evaluator(p, precision))
		}
		s.addSamples(taken, precision)
		if len(taken.rows) < needed {
			return max(s.solve(), Unknown)
		}
	}
	return s.solve()
}

// An Equation is one power of a series, or one step of a rule.
type Equation struct{ Claimed, Derived algebra.Value }

// Drifts reports whether some decimal would have to stand for different numbers in different equations.
// One that fails by itself, or needs an identity between functions, is left out.
func (j *Judge) Drifts(equations []Equation, d *Decimals) bool {
	uses := map[*algebra.Atom]int{}
	for _, e := range equations {
		for _, a := range j.ring.Atoms(e.Claimed) {
			uses[a]++
		}
	}
	isShared := func(a *algebra.Atom) bool { return d.Has(a) && uses[a] > 1 }
	numeric, byKind := j.ring.Numeric(2*leastPrecision), map[string]*samples{}
	add := func(monomial, v algebra.Value, less ball.Ball) {
		kind := KindOf(j.ring, monomial)
		if byKind[kind] == nil {
			byKind[kind] = newSamples()
		}
		byKind[kind].add(v, less, d, numeric)
	}
	for _, e := range equations {
		if !slices.ContainsFunc(j.ring.Atoms(e.Claimed), isShared) {
			continue
		}
		if !e.Derived.IsExact() {
			if derived, err := numeric.Eval(e.Derived); err == nil {
				add(algebra.Int(1), e.Claimed, derived)
			}
			continue
		}
		difference, _ := j.ring.Cleared(j.ring.Opened(j.ring.Sub(e.Claimed, e.Derived)), proofWork)
		if !j.byMonomial(difference, d.isSymbolic, d).Agrees() {
			continue
		}
		for _, part := range j.ring.Parts(difference, d.isSymbolic) {
			if d.Occur(part.Rest) {
				add(part.Monomial, part.Rest, ball.Ball{})
			}
		}
	}
	s := system{Decimals: d}
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		s.addSamples(byKind[kind], 2*leastPrecision)
	}
	return s.solve() == Different
}

// KindOf names a monomial by what does not change with an index.
// Y(0)*Y(2) and Y(1)^2 are of one kind, as are c and c^2.
func KindOf(ring *algebra.Ring, monomial algebra.Value) string {
	degrees := map[string]int{}
	for _, factor := range monomial.Poly().Factors(nil, 0) {
		switch a := ring.Atom(factor.Var); {
		case a.Kind == algebra.Symbol:
			degrees[a.Name] = 1
		case a.Kind == algebra.General && !ring.IsNumeric(a.Args[0]): // an operator, or a member with arguments
			degrees[strings.TrimRight(a.Name, "0123456789")+KindOf(ring, a.Args[0])] += factor.Exp
		case isVariable(a):
			degrees[a.Name] += factor.Exp
		}
	}
	return fmt.Sprint(degrees) // sorted by name
}
