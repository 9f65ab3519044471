package poly

import (
	"math/bits"
	"slices"
)

// A layout says how monomials are written as rows of words, which compare as the monomials do.
//
// In a packed row, a word holds the exponents of one block of consecutive variables, the lowest in the top field.
// A field holds its exponent plus half its range, so adding two words and taking off the bias multiplies them.
// Only the blocks in use are stored. Where each monomial has but a few of very many variables, rows are listed.
type layout struct {
	width  int     // bits per field: 8, 16 or 32
	blocks []int32 // ascending
	slots  int     // if not 0, rows are listed, in this many words
}

const (
	narrowest = 8
	maxSpan   = 1<<31 - 1
)

func widthFor(span int) int {
	width := narrowest
	for width < 32 && span >= 1<<(width-1) {
		width *= 2
	}
	return width
}

// words returns the length of a packed row.
func (l *layout) words() int { return len(l.blocks) }

// size returns the length of a row.
func (l *layout) size() int {
	if l.listed() {
		return l.slots
	}
	return len(l.blocks)
}

func (l *layout) listed() bool { return l.slots > 0 }

func (l *layout) logWidth() uint { return uint(bits.TrailingZeros(uint(l.width))) & 7 }

func (l *layout) block(v Var) int32 { return int32(v) >> (6 - l.logWidth()) }

func (l *layout) shift(v Var) uint { return 64 - uint(l.width) - uint(v)<<l.logWidth()&63 }

// word returns the place of v's block in a packed row.
func (l *layout) word(v Var) (w int, found bool) { return slices.BinarySearch(l.blocks, l.block(v)) }

// field returns the signed number that a word without its bias holds for v.
func (l *layout) field(word uint64, v Var) int {
	rest := uint(64 - l.width)
	return int(int64(word<<(rest-l.shift(v))) >> rest)
}

// bias is the word in which every exponent is zero.
func (l *layout) bias() uint64 {
	switch l.width {
	case 8:
		return 0x8080808080808080
	case 16:
		return 0x8000800080008000
	}
	return 0x8000000080000000
}

// write fills a row with factors, given by ascending variable.
func (l *layout) write(row []uint64, factors []Factor) {
	if l.listed() {
		list(row, factors)
	} else {
		l.pack(row, factors)
	}
}

func (l *layout) pack(row []uint64, factors []Factor) {
	bias := l.bias()
	for w := range row {
		row[w] = bias
	}
	for _, f := range factors {
		w, _ := l.word(f.Var)
		row[w] += uint64(int64(f.Exp)) << l.shift(f.Var)
	}
}

// read appends the factors of a row.
func (l *layout) read(factors []Factor, row []uint64) []Factor {
	if l.listed() {
		return unlist(factors, row)
	}
	return l.unpack(factors, row)
}

func (l *layout) unpack(factors []Factor, row []uint64) []Factor {
	logWidth, rest, bias := l.logWidth(), uint(64-l.width)&63, l.bias()
	for w, word := range row {
		first := Var(l.blocks[w] << (6 - logWidth))
		// Flipping the bias leaves each field as a signed number, which a shift extends.
		for left := word ^ bias; left != 0; {
			field := uint(bits.LeadingZeros64(left)) >> logWidth
			skip := field << logWidth & 63
			factors = append(factors, Factor{first + Var(field), int(int64(left<<skip) >> rest)})
			left &= 1<<((rest-skip)&63) - 1
		}
	}
	return factors
}

// multiply writes the product of two rows.
func (l *layout) multiply(product, a, b []uint64) {
	if l.listed() {
		multiplyListed(product, a, b)
		return
	}
	a, b = a[:len(product)], b[:len(product)]
	bias := l.bias()
	for w := range product {
		product[w] = a[w] + b[w] - bias
	}
}

// multiplyAll multiplies each of the rows by another, in place.
func (l *layout) multiplyAll(rows, by []uint64) {
	if l.listed() {
		factor := make([]uint64, len(by))
		for row := range slices.Chunk(rows, len(by)) {
			copy(factor, row)
			multiplyListed(row, factor, by)
		}
		return
	}
	for w, word := range by {
		for at, step := w, word-l.bias(); at < len(rows); at += len(by) {
			rows[at] += step
		}
	}
}

// markUsed sets bits of used, a packed row without its bias, in each field that one of the rows uses.
func (l *layout) markUsed(used, rows []uint64) {
	if l.listed() {
		for _, entry := range rows {
			if entry != blank {
				f := factorOf(entry)
				w, _ := l.word(f.Var)
				used[w] |= uint64(int64(f.Exp)) & (1<<l.width - 1) << l.shift(f.Var)
			}
		}
		return
	}
	bias := l.bias()
	for w, marks := range used {
		for at := w; at < len(rows); at += len(used) {
			marks |= rows[at] ^ bias
		}
		used[w] = marks
	}
}

// fieldwiseMin returns the word with the smaller of each pair of fields.
func (l *layout) fieldwiseMin(a, b uint64) uint64 {
	top := l.bias()
	lowAtLeast := (a | top) - (b &^ top) // the top bit of a field survives where a's other bits are at least b's
	takeB := l.spread((a&^b | ^(a^b)&lowAtLeast) & top)
	return b&takeB | a&^takeB
}

// inUse returns the top bits of the fields whose exponents are not 0.
func (l *layout) inUse(word uint64) uint64 {
	top := l.bias()
	return ((word&^top + ^top) | ^word) & top
}

// spread copies the top bit of each field to its others, which are 0.
func (l *layout) spread(tops uint64) uint64 { return tops | (tops - tops>>(l.width-1)) }

// commonLayout returns a layout for the products of some pairs of monomials, and a bound on their exponents.
func commonLayout(pairs []Pair, of func(*Poly) *monomials) (layout, int64) {
	var span int64
	for _, pair := range pairs {
		span = max(span, int64(of(pair.A).mostExponent())+int64(of(pair.B).mostExponent()))
	}
	common := layout{width: widthFor(int(min(span, maxSpan)))}
	if span == 0 {
		return common, 0
	}
	var latest []int32
	for _, pair := range pairs {
		for _, m := range [...]*monomials{of(pair.A), of(pair.B)} {
			switch {
			case m == nil:
			case m.width != common.width:
				for _, v := range m.vars(nil) {
					common.blocks = append(common.blocks, common.block(v))
				}
			case !slices.Equal(m.blocks, latest):
				common.blocks, latest = append(common.blocks, m.blocks...), m.blocks
			}
		}
	}
	slices.Sort(common.blocks)
	common.blocks = slices.Clone(slices.Compact(common.blocks))

	// A listed word takes several times as long as a packed one.
	const slowdown = 4
	if common.words() > 3*slowdown {
		slots := 0
		for _, pair := range pairs {
			slots = max(slots, of(pair.A).mostFactors()+of(pair.B).mostFactors())
		}
		if slowdown*slots < common.words() {
			common.slots = slots
		}
	}
	return common, span
}
