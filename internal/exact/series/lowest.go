package series

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/linear"
)

// Negligible reports whether, at every point of the region, t^p is O(t^q) for some q of rests.
func (s *Space) Negligible(p *Power, rests []*Power) bool {
	if slices.ContainsFunc(rests, func(q *Power) bool { return s.holdsInBox(NotNegative(s.Sub(p, q))) }) {
		return true
	}
	if len(s.Symbols) == 0 || len(rests) == 0 {
		return false
	}
	key := fmt.Appendf(nil, "%d %p", len(s.Assumed), p)
	for _, q := range rests {
		key = fmt.Appendf(key, "%p", q)
	}
	negligible, known := s.negligible[string(key)]
	if !known {
		below := make([]linear.Condition, len(rests))
		for i, q := range rests {
			below[i] = s.linear(Positive(s.Sub(q, p)))
		}
		negligible = !s.allows(below...)
		s.negligible[string(key)] = negligible
	}
	return negligible
}

// Lowest returns those of the powers that are the lowest somewhere in the region, in ascending order.
// The first is the one of lowest degree. Nil stands for no power.
func (s *Space) Lowest(powers ...*Power) []*Power {
	powers = slices.DeleteFunc(slices.Clone(powers), func(p *Power) bool { return p == nil })
	slices.SortFunc(powers, Compare)
	var lowest []*Power
	for _, p := range slices.Compact(powers) {
		if lowest != nil && (s.Ring.Err() != nil || s.Negligible(p, lowest)) {
			continue
		}
		lowest = append(lowest, p)
		for i := len(lowest) - 2; i > 0; i-- {
			if others := slices.Concat(lowest[:i], lowest[i+1:]); s.Negligible(lowest[i], others) {
				lowest = others
			}
		}
	}
	return lowest
}

// Sums returns the lowest powers of a product, given those of its factors.
func (s *Space) Sums(a, b []*Power) []*Power {
	var sums []*Power
	for _, p := range a {
		for _, q := range b {
			sums = append(sums, s.Add(p, q))
		}
	}
	return s.Lowest(sums...)
}

// Leads returns the lowest powers that may be present in a sum.
func (s *Space) Leads(a Sum) []*Power { return s.Lowest(a.powers()...) }
