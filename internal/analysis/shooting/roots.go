package shooting

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/numeric"
)

// window returns how far from the reference's value a root may lie.
func window(reference float64) float64 { return max(0.1*math.Abs(reference), 0.01) }

// RoundedReference returns the reference's value to the digits that its estimate supports.
func (v Value) RoundedReference() decimal.Decimal {
	if math.Abs(v.Reference) <= v.Estimate {
		return decimal.Decimal{}
	}
	digits := int(math.Log10(math.Abs(v.Reference) / (2 * v.Estimate)))
	return decimal.RoundFloat(v.Reference, max(1, digits))
}

// A block is some conditions, with as many sought values that they fix once the earlier blocks are solved.
type block struct{ conditions, values []int }

// blocks splits the conditions as finely as it can, so that one without a root leaves the others theirs.
func (s *Shot) blocks() (blocks []block) {
	ring := s.Solved.Space.Ring
	holds := map[int][]int{} // of each condition that is left, the values that are left
	for i, c := range s.Conditions {
		if c.Missing != "" {
			s.Missing = cmp.Or(s.Missing, c.Missing)
			continue
		}
		holds[i] = []int{}
		for _, symbol := range ring.Symbols(ring.Sub(c.Left, c.Right)) {
			holds[i] = append(holds[i], s.index(symbol))
		}
	}
	for {
		var all []int
		candidates := slices.Sorted(maps.Keys(holds))
		for _, i := range candidates {
			all = append(all, holds[i]...)
		}
		slices.Sort(all)
		best := block{conditions: candidates, values: slices.Compact(all)}
		for _, i := range candidates {
			within := slices.DeleteFunc(slices.Clone(candidates), func(j int) bool {
				return len(holds[j]) == 0 || len(without(holds[j], holds[i])) > 0
			})
			if len(within) > 0 && len(within) == len(holds[i]) && len(within) < len(best.conditions) {
				best = block{conditions: within, values: holds[i]}
			}
		}
		if len(best.values) == 0 || len(best.values) != len(best.conditions) {
			return blocks
		}
		blocks = append(blocks, best)
		for _, i := range candidates {
			holds[i] = without(holds[i], best.values)
		}
		maps.DeleteFunc(holds, func(i int, _ []int) bool { return slices.Contains(best.conditions, i) })
	}
}

func without(list, others []int) []int {
	return slices.DeleteFunc(slices.Clone(list), func(k int) bool { return slices.Contains(others, k) })
}

// findRoots gives each value its root, or says why it has none. The error is that of the reference.
func (s *Shot) findRoots(noReference error) {
	if noReference != nil && !errors.Is(noReference, numeric.ErrNoReference) {
		s.Missing = noReference.Error()
		return
	}
	for _, b := range s.blocks() {
		e, anchor, centre := s.equations(b), "the numerical value", make([]float64, len(b.values))
		guessed := true
		for j, k := range b.values {
			centre[j] = s.Values[k].Reference
			if noReference != nil {
				guess, given := s.Guess[s.Values[k].Symbol]
				anchor, centre[j], guessed = "the guess", guess, guessed && given
			}
		}
		var root []*big.Rat
		missing := fmt.Sprintf("the series has no root within 10%% of %s", anchor)
		switch {
		case noReference != nil && e.isLinear():
			root = e.newton(centre, func([]*big.Rat) bool { return true })
			missing = "the conditions have no single root"
		case !guessed:
			missing = fmt.Sprintf("%v, so --guess must say which root is meant", noReference)
		default:
			root = e.nearest(centre)
		}
		if root == nil {
			s.Missing = cmp.Or(s.Missing, missing)
		}
		for j, value := range root {
			s.Values[b.values[j]].Root = value
		}
	}
	if slices.ContainsFunc(s.Values, func(v Value) bool { return v.Root == nil }) {
		s.Missing = cmp.Or(s.Missing, "the series is too short for the conditions to fix every value")
	}
}

// rootDigits returns those to which a root is found, where some are asked for.
func rootDigits(asked int) int {
	const spareDigits = 24
	return max(asked, 17) + spareDigits
}

func (s *Shot) equations(b block) *equations {
	ring := s.Solved.Space.Ring
	e := &equations{ring: ring, digits: rootDigits(s.Digits), known: map[string]*big.Rat{}}
	for _, v := range s.Values {
		e.known[v.Symbol] = v.Root
	}
	for j, i := range b.conditions {
		e.misses = append(e.misses, ring.Sub(s.Conditions[i].Left, s.Conditions[i].Right))
		e.symbols = append(e.symbols, s.Values[b.values[j]].Symbol)
	}
	return e
}

// isLinear reports whether each symbol stands only to the first power, and never beside another.
func (e *equations) isLinear() bool {
	sought := func(atom *algebra.Atom) bool {
		held := e.ring.Symbols(atom.Value())
		return slices.ContainsFunc(e.symbols, func(s string) bool { return slices.Contains(held, s) })
	}
	for _, miss := range e.misses {
		for _, part := range e.ring.Parts(miss, sought) {
			atom := e.ring.AsAtom(part.Monomial)
			if !part.Monomial.Is(1) && (atom == nil || !slices.Contains(e.symbols, atom.Name)) {
				return false
			}
		}
	}
	return true
}

// nearest returns the root nearest to a point, of those within its window, or nil.
// It starts Newton's method from the point, and then ever farther along each axis, as far as the best root so far.
func (e *equations) nearest(centre []float64) (best []*big.Rat) {
	distance := func(point []*big.Rat) (largest float64) {
		for j, x := range point {
			value, _ := x.Float64()
			largest = max(largest, math.Abs(value-centre[j])/window(centre[j]))
		}
		return largest
	}
	least := 1.0
	try := func(start []float64) {
		root := e.newton(start, func(point []*big.Rat) bool { return distance(point) < 4 })
		if root != nil && distance(root) <= least {
			best, least = root, distance(root)
		}
	}
	try(centre)
	for offset := max(least/64, 1e-9); offset <= least; offset *= 2 {
		for j := range centre {
			for _, sign := range []float64{-1, 1} {
				start := slices.Clone(centre)
				start[j] += sign * offset * window(centre[j])
				try(start)
			}
		}
	}
	return best
}
