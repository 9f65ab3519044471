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

// LowestExponent returns that of a variable that p holds.
func (p *Poly) LowestExponent(x Var) int { return int(slices.Min(p.exponentsOf(x))) }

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
	if m.listed() {
		return m.listedExtremes()
	}
	low, high := slices.Repeat([]uint64{^uint64(0)}, m.words()), make([]uint64, m.words())
	for i := range m.len() {
		for w, word := range m.row(i) {
			low[w] = m.fieldwiseMin(low[w], word)
			high[w] ^= word ^ m.fieldwiseMin(high[w], word)
		}
	}
	return m.unpack(nil, low), m.unpack(nil, high)
}

func (m *monomials) listedExtremes() (lowest, highest []Factor) {
	exps := map[Var][]int{}
	for _, f := range unlist(nil, m.rows) {
		exps[f.Var] = append(exps[f.Var], f.Exp)
	}
	for _, x := range m.vars(nil) {
		if len(exps[x]) < m.len() {
			exps[x] = append(exps[x], 0)
		}
		lowest = append(lowest, Factor{x, slices.Min(exps[x])})
		highest = append(highest, Factor{x, slices.Max(exps[x])})
	}
	return slices.DeleteFunc(lowest, Factor.isOne), slices.DeleteFunc(highest, Factor.isOne)
}

// Shared returns what terms from to to-1 all have in their numerators, or all in their denominators.
func (p *Poly) Shared(from, to int) []Factor {
	first := p.runOf(from)
	last := first
	if _, end := p.run(first); to > end {
		last = p.runOf(to - 1)
	}
	return p.tails.shared(p.heads.shared(nil, first, last+1), from, to)
}

// SharedByHeads is [Poly.Shared] for all terms, in the variables of the heads alone.
func (p *Poly) SharedByHeads() []Factor { return p.heads.shared(nil, 0, p.runs()) }

func (m *monomials) shared(buffer []Factor, from, to int) []Factor {
	switch {
	case m == nil || to-from == 1:
		return m.factors(buffer, from)
	case m.listed():
		return append(buffer, m.sharedByFactors(from, to)...)
	}
	// The last term tends to have the lowest exponents, after which the others need only be tested.
	var room [8]uint64
	shared, top := append(room[:0], m.row(to-1)...), m.bias()
	for w := range shared {
		for at := from*len(shared) + w; at < to*len(shared) && shared[w] != top; at += len(shared) {
			// Complementing the fields of the denominator leaves one test, that no field is smaller.
			flip, tested := m.spread(^shared[w]&top), m.inUse(shared[w])
			for least := (shared[w] ^ flip) &^ top; at < to*len(shared); at += len(shared) {
				if word := m.rows[at] ^ flip; ((word|top)-least)&word&tested != tested {
					shared[w] = m.nearerToZero(shared[w], m.rows[at])
					break
				}
			}
		}
	}
	return m.unpack(slices.Grow(buffer, 4*len(shared)), shared)
}

// nearerToZero returns the word with the median of 0 and each pair of exponents.
func (l *layout) nearerToZero(a, b uint64) uint64 {
	low := l.fieldwiseMin(a, b)
	return l.fieldwiseMin(a^b^low, low^l.bias()^l.fieldwiseMin(low, l.bias()))
}

func (m *monomials) sharedByFactors(from, to int) []Factor {
	shared := m.factors(nil, from)
	for i := from + 1; i < to && len(shared) > 0; i++ {
		for at, f := range shared {
			exp := listedExponent(m.row(i), f.Var)
			shared[at].Exp = min(max(f.Exp, exp), max(min(f.Exp, exp), 0))
		}
		shared = slices.DeleteFunc(shared, Factor.isOne)
	}
	return shared
}
