package poly

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A layout says how monomials are packed into words.
//
// A word holds the exponents of one block of consecutive variables, the lowest in the top field.
// A field holds its exponent plus half its range, so words compare as monomials do, and adding
// two words and taking off the bias multiplies them. Only the blocks in use are stored, which
// keeps a polynomial small in a model with hundreds of symbols.
type layout struct {
	width  int     // bits per field: 8, 16 or 32
	blocks []int32 // ascending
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

func (l layout) words() int  { return len(l.blocks) }
func (l layout) fields() int { return 64 / l.width }

func (l layout) block(v Var) int32 { return int32(v) / int32(l.fields()) }

func (l layout) shift(v Var) int { return 64 - l.width*(int(v)%l.fields()+1) }

// field returns the signed number that a word without its bias holds for v.
func (l layout) field(word uint64, v Var) int {
	return int(int64(word<<(64-l.width-l.shift(v))) >> (64 - l.width))
}

// bias is the word in which every exponent is zero.
func (l layout) bias() uint64 {
	switch l.width {
	case 8:
		return 0x8080808080808080
	case 16:
		return 0x8000800080008000
	}
	return 0x8000000080000000
}

func (l layout) pack(monomial []uint64, factors []Factor) {
	for w := range monomial {
		monomial[w] = l.bias()
	}
	for _, f := range factors {
		w, _ := slices.BinarySearch(l.blocks, l.block(f.Var))
		monomial[w] += uint64(int64(f.Exp)) << l.shift(f.Var)
	}
}

func (l layout) unpack(factors []Factor, monomial []uint64) []Factor {
	for w, word := range monomial {
		factors = l.unpackWord(factors, w, word)
	}
	return factors
}

func (l layout) unpackWord(factors []Factor, w int, word uint64) []Factor {
	logWidth := uint(bits.TrailingZeros(uint(l.width))) & 7
	first, rest := Var(l.blocks[w]<<(6-logWidth)), uint(64-l.width)&63
	// Flipping the bias leaves each field as a signed number, which a shift extends.
	for left := word ^ l.bias(); left != 0; {
		field := uint(bits.LeadingZeros64(left)) >> logWidth
		skip := field << logWidth & 63
		factors = append(factors, Factor{first + Var(field), int(int64(left<<skip) >> rest)})
		left &= 1<<((rest-skip)&63) - 1
	}
	return factors
}

// mask returns the words with the fields of vars set.
func (l layout) mask(vars []Var) []uint64 {
	mask := make([]uint64, l.words())
	for _, v := range vars {
		if w, found := slices.BinarySearch(l.blocks, l.block(v)); found {
			mask[w] |= (1<<l.width - 1) << l.shift(v)
		}
	}
	return mask
}

// commonLayout returns a layout for every product of the pairs, and a bound on their exponents.
func commonLayout(pairs []Pair) (layout, int64) {
	var span int64
	for _, pair := range pairs {
		span = max(span, int64(pair.A.span)+int64(pair.B.span))
	}
	common := layout{width: widthFor(int(min(span, maxSpan)))}
	include := func(p *Poly) {
		if p.layout.width == common.width {
			common.blocks = append(common.blocks, p.layout.blocks...)
			return
		}
		for _, v := range p.Vars() {
			common.blocks = append(common.blocks, common.block(v))
		}
	}
	for _, pair := range pairs {
		include(pair.A)
		include(pair.B)
	}
	slices.Sort(common.blocks)
	common.blocks = slices.Clone(slices.Compact(common.blocks))
	return common, span
}

// monomialsIn returns p's monomials packed for a layout that covers them. It may be p's own slice.
func (p *Poly) monomialsIn(target layout) []uint64 {
	if p.layout.width == target.width && p.layout.words() == target.words() {
		return p.exps
	}
	exps := allocate[uint64](p.Len() * target.words())
	p.repack(exps, target, slices.Repeat([]uint64{target.bias()}, target.words()), 0, p.Len())
	return exps
}

// repack writes the monomials of terms from to to-1, times a monomial, in a layout that covers both.
func (p *Poly) repack(exps []uint64, target layout, times []uint64, from, to int) {
	words, bias := target.words(), target.bias()
	if p.layout.width != target.width {
		var factors []Factor
		for i := from; i < to; i++ {
			factors = p.Factors(factors[:0], i)
			monomial := exps[i*words : (i+1)*words]
			target.pack(monomial, factors)
			for w := range monomial {
				monomial[w] += times[w] - bias
			}
		}
		return
	}
	places := make([]int, p.layout.words())
	for w, block := range p.layout.blocks {
		places[w], _ = slices.BinarySearch(target.blocks, block)
	}
	for i := from; i < to; i++ {
		monomial := exps[i*words:][:words]
		for w := range monomial {
			monomial[w] = times[w]
		}
		for w, word := range p.exps[i*len(places):][:len(places)] {
			monomial[places[w]] += word - bias
		}
	}
}

func appendWords(buffer []byte, words []uint64) []byte {
	for _, word := range words {
		buffer = binary.BigEndian.AppendUint64(buffer, word)
	}
	return buffer
}

// fieldwiseMin returns the word with the smaller of each pair of fields.
func (l layout) fieldwiseMin(a, b uint64) uint64 {
	top := l.bias()
	lowAtLeast := (a | top) - (b &^ top) // the top bit of a field survives where a's other bits are at least b's
	atLeast := (a&^b | ^(a^b)&lowAtLeast) & top
	takeB := atLeast | (atLeast - atLeast>>(l.width-1))
	return b&takeB | a&^takeB
}
