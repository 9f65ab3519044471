package poly

import (
	"math/bits"
	"slices"

	"github.com/fracas-cas/fracas/internal/base/parallel"
)

// monomials is an immutable vector of monomials, in one flat slice. Nil stands for any number of ones.
type monomials struct {
	layout
	rows []uint64
	used []uint64 // a packed row without its bias: the bitwise or of the exponents. No word of it is 0
	span int      // no exponent is larger in size
}

// newMonomials keeps the rows, and drops the words that none of them uses.
func newMonomials(l layout, span int, rows []uint64) *monomials {
	if l.size() == 0 {
		return nil
	}
	m := &monomials{layout: l, rows: rows, used: make([]uint64, l.words()), span: span}
	m.markUsed(m.used, rows)
	return m.withoutUnused()
}

func (m *monomials) withoutUnused() *monomials {
	if !slices.Contains(m.used, 0) {
		return m
	}
	narrow := &monomials{layout: layout{width: m.width, slots: m.slots}, rows: m.rows, span: m.span}
	for w, used := range m.used {
		if used != 0 {
			narrow.blocks, narrow.used = append(narrow.blocks, m.blocks[w]), append(narrow.used, used)
		}
	}
	if narrow.words() == 0 {
		return nil
	}
	if !m.listed() {
		narrow.rows = make([]uint64, 0, m.len()*narrow.words())
		for i := range m.len() {
			for w, word := range m.row(i) {
				if m.used[w] != 0 {
					narrow.rows = append(narrow.rows, word)
				}
			}
		}
	}
	return narrow
}

// oneMonomial returns the product of some factors, given by ascending variable.
func oneMonomial(factors []Factor) *monomials {
	if len(factors) == 0 {
		return nil
	}
	span := 0
	for _, f := range factors {
		span = max(span, f.Exp, -f.Exp)
	}
	l := layout{width: widthFor(span)}
	for _, f := range factors {
		l.blocks = append(l.blocks, l.block(f.Var))
	}
	l.blocks = slices.Compact(l.blocks)
	row := make([]uint64, l.words())
	l.pack(row, factors)
	return newMonomials(l, span, row)
}

// len returns the number of monomials in a vector that is not nil.
func (m *monomials) len() int { return len(m.rows) / m.size() }

func (m *monomials) row(i int) []uint64 { return m.rows[i*m.size():][:m.size()] }

func (m *monomials) bytes() int {
	if m == nil {
		return 0
	}
	return 8 * len(m.rows)
}

func (m *monomials) mostExponent() int {
	if m == nil {
		return 0
	}
	return m.span
}

func (m *monomials) mostFactors() (most int) {
	var room [8]Factor
	factors := room[:0]
	for i := 0; m != nil && i < m.len(); i++ {
		factors = m.factors(factors[:0], i)
		most = max(most, len(factors))
	}
	return most
}

func (m *monomials) factors(buffer []Factor, i int) []Factor {
	if m == nil {
		return buffer
	}
	return m.read(buffer, m.row(i))
}

func (m *monomials) vars(buffer []Var) []Var {
	if m == nil {
		return buffer
	}
	count := 0
	for _, used := range m.used {
		count += bits.OnesCount64(m.inUse(used ^ m.bias()))
	}
	buffer = slices.Grow(buffer, count)
	for w, used := range m.used {
		first := Var(m.blocks[w]) << (6 - m.logWidth())
		for tops := bits.Reverse64(m.inUse(used ^ m.bias())); tops != 0; tops &= tops - 1 {
			buffer = append(buffer, first+Var(bits.TrailingZeros64(tops)>>m.logWidth()))
		}
	}
	return buffer
}

// exponents returns the bitwise or of the exponents of x.
func (m *monomials) exponents(x Var) int {
	if m == nil {
		return 0
	}
	if w, found := m.word(x); found {
		return m.field(m.used[w], x)
	}
	return 0
}

func (m *monomials) slice(from, to int) *monomials {
	if m == nil {
		return nil
	}
	return newMonomials(m.layout, m.span, m.rows[from*m.size():to*m.size()])
}

// rowsIn returns the count monomials in a layout that covers them. It may be m's own slice.
func (m *monomials) rowsIn(target *layout, count int) []uint64 {
	if m.has(target) {
		return m.rows
	}
	rows := make([]uint64, count*target.size())
	m.writeRows(rows, target, 0)
	return rows
}

// has reports whether m's rows are those of a layout that covers them.
func (m *monomials) has(target *layout) bool {
	return m != nil && m.slots == target.slots && (m.listed() || m.width == target.width && m.words() == target.words())
}

// writeRows fills rows with the monomials from the first on, in a layout that covers them.
func (m *monomials) writeRows(rows []uint64, target *layout, first int) {
	switch size := target.size(); {
	case m.has(target):
		copy(rows, m.rows[first*size:])
	case m != nil && !m.listed() && !target.listed() && m.width == target.width:
		m.widen(rows, target, first)
	default:
		var room [8]Factor
		factors := room[:0]
		for i := 0; i*size < len(rows); i++ {
			factors = m.factors(factors[:0], first+i)
			target.write(rows[i*size:][:size], factors)
		}
	}
}

// widen is writeRows for packed rows that gain blocks.
func (m *monomials) widen(rows []uint64, target *layout, first int) {
	words, size, bias, own := m.words(), target.size(), m.bias(), 0
	for w, block := range target.blocks {
		if own == words || m.blocks[own] != block {
			for at := w; at < len(rows); at += size {
				rows[at] = bias
			}
			continue
		}
		for at, from := w, first*words+own; at < len(rows); at, from = at+size, from+words {
			rows[at] = m.rows[from]
		}
		own++
	}
}

// times returns the count monomials times a single one, in the layout and with the span of the result given.
func (m *monomials) times(single *monomials, result monomials, count int, crew *parallel.Crew) *monomials {
	if single == nil {
		return m
	}
	size, words, by := result.size(), result.words(), single.rowsIn(&result.layout, 1)
	result.rows = make([]uint64, count*size)
	const rowsEach = 8192
	parts := (count + rowsEach - 1) / rowsEach
	used := make([]uint64, parts*words)
	crew.Each(parts, func(i int) {
		from, to := i*rowsEach, min(count, (i+1)*rowsEach)
		rows := prefault(result.rows[from*size : to*size])
		m.writeRows(rows, &result.layout, from)
		result.multiplyAll(rows, by)
		result.markUsed(used[i*words:][:words], rows)
	})
	result.joinUsed(used)
	return result.withoutUnused()
}

// joinUsed sets used from several rows of marks, each for a part of the monomials.
func (m *monomials) joinUsed(marks []uint64) {
	for at, word := range marks {
		marks[at%m.words()] |= word
	}
	m.used = marks[:m.words()]
}
