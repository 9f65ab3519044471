package series

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/algebra"
)

// Assume records that p is taken to be positive, unless that follows from the symbols' ranges
// and what is assumed already. The caller has seen that it can be.
func (s *Space) Assume(p *Power) {
	if p.IsNumber() || s.assumed[p] {
		return
	}
	s.assumed[p] = true
	if !s.follows(p, 2) {
		s.Assumptions = append(s.Assumptions, p)
	}
}

// follows looks for multiples of up to that many assumptions whose removal leaves p nowhere negative.
func (s *Space) follows(p *Power, assumptions int) bool {
	if s.least(p).Sign() >= 0 {
		return true
	}
	if assumptions == 0 || len(s.Assumptions) > 16 {
		return false
	}
	for _, assumed := range s.Assumptions {
		for _, multiple := range cancellingMultiples(p, assumed) {
			if s.follows(s.Sub(p, s.Times(multiple, assumed)), assumptions-1) {
				return true
			}
		}
	}
	return false
}

// cancellingMultiples returns the positive f for which p - f·q loses a symbol.
func cancellingMultiples(p, q *Power) (multiples []Frac) {
	for _, a := range p.Shares {
		for _, b := range q.Shares {
			if a.Symbol == b.Symbol && a.Multiple.Sign() == b.Multiple.Sign() {
				multiples = append(multiples, a.Multiple.Quo(b.Multiple))
			}
		}
	}
	return multiples
}

// least returns the infimum of p over the symbols' ranges.
func (s *Space) least(p *Power) Frac {
	least := p.Constant
	for _, share := range p.Shares {
		symbol := s.Symbols[share.Symbol]
		least = least.Add(share.Multiple.Mul(symbol.Low).Min(share.Multiple.Mul(symbol.Top)))
	}
	return least
}

// IsPositive reports whether v is linear in the orders, and positive all over their ranges.
func (s *Space) IsPositive(v algebra.Value) bool {
	_, names, _, linear := Linear(s.Ring, v)
	isOther := func(name string) bool {
		at, known := s.symbolIndex[name]
		return !known || !s.Symbols[at].Declared
	}
	if !linear || slices.ContainsFunc(names, isOther) {
		return false
	}
	// A range is open at its low end, so one symbol may bring v down to 0 there.
	p := s.PowerOf(v)
	least := s.least(p).Sign()
	return least > 0 || least == 0 && len(names) == 1 && p.Degree.Sign() > 0
}
