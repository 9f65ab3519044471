package poly

import (
	"maps"
	"slices"
)

// Lowest returns the greatest monomial that divides p: each variable at its lowest exponent.
func (p *Poly) Lowest() []Factor {
	lowest, _ := p.heads.extremes()
	lowestTail, _ := p.tails.extremes()
	return append(lowest, lowestTail...)
}

// Degrees returns, for each variable in which the terms differ, its highest exponent less its lowest.
func (p *Poly) Degrees() map[Var]int {
	degrees := map[Var]int{}
	if p == nil {
		return degrees
	}
	for _, m := range [...]*monomials{p.heads, p.tails} {
		lowest, highest := m.extremes()
		for _, f := range highest {
			degrees[f.Var] = f.Exp
		}
		for _, f := range lowest {
			degrees[f.Var] -= f.Exp
		}
	}
	maps.DeleteFunc(degrees, func(_ Var, degree int) bool { return degree == 0 })
	return degrees
}

// extremes returns each variable at its lowest exponent, and at its highest.
func (m *monomials) extremes() (lowest, highest []Factor) {
	if m == nil {
		return nil, nil
	}
	low, high := slices.Repeat([]uint64{^uint64(0)}, m.words()), make([]uint64, m.words())
	var packed []uint64
	if m.listed() {
		packed = make([]uint64, m.words())
	}
	for i := range m.len() {
		row := m.row(i)
		if m.listed() {
			m.pack(packed, unlist(nil, row))
			row = packed
		}
		for w, word := range row {
			low[w] = m.fieldwiseMin(low[w], word)
			high[w] ^= word ^ m.fieldwiseMin(high[w], word)
		}
	}
	return m.unpack(nil, low), m.unpack(nil, high)
}

// Shared returns what terms from to to-1 all have in their numerators, or all in their denominators.
func (p *Poly) Shared(from, to int) []Factor {
	return p.tails.shared(p.heads.shared(nil, p.runOf(from), p.runOf(to-1)+1), from, to)
}

func (m *monomials) shared(buffer []Factor, from, to int) []Factor {
	switch {
	case m == nil || to-from == 1:
		return m.factors(buffer, from)
	case m.listed():
		return append(buffer, m.sharedByFactors(from, to)...)
	}
	var room [8]uint64
	shared, bias := append(room[:0], m.row(from)...), m.bias()
	for w, previous := range shared {
		left := m.fieldsInUse(previous)
		for at := (from+1)*len(shared) + w; at < to*len(shared) && left != 0; at += len(shared) {
			if word := m.rows[at]; (word^previous)&left != 0 {
				// The median of the two exponents and 0.
				low := m.fieldwiseMin(shared[w], word)
				high := shared[w] ^ word ^ low
				shared[w] = m.fieldwiseMin(high, low^bias^m.fieldwiseMin(low, bias))
				previous, left = word, m.fieldsInUse(shared[w])
			}
		}
	}
	return m.unpack(buffer, shared)
}

func (m *monomials) sharedByFactors(from, to int) []Factor {
	shared := m.factors(nil, from)
	for i := from + 1; i < to && len(shared) > 0; i++ {
		for at, f := range shared {
			exp := listedExponent(m.row(i), f.Var)
			shared[at].Exp = min(max(f.Exp, exp), max(min(f.Exp, exp), 0))
		}
		shared = slices.DeleteFunc(shared, func(f Factor) bool { return f.Exp == 0 })
	}
	return shared
}
