package poly

import (
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"sort"
	"strconv"
)

// Part is Rest times the monomial Key.
type Part struct {
	Key  []Factor
	Rest *Poly
}

// Split collects the terms by their factors in the given variables, in order of first appearance.
func (p *Poly) Split(vars []Var) []Part {
	if p == nil {
		return nil
	}
	mask, bias := p.layout.mask(vars), p.layout.bias()
	keys, places, counts := p.classify(mask)
	parts := make([]Part, len(keys))
	for at, key := range keys {
		rest := &Poly{scale: p.scale, layout: p.layout, span: p.span, coefs: p.coefs}
		rest.exps = allocate[uint64](counts[at] * len(mask))[:0]
		if len(keys) > 1 {
			rest.coefs = withRoom(p.coefs.stride, counts[at])
		}
		parts[at] = Part{Key: p.layout.unpack(nil, key), Rest: rest}
	}
	for i, at := range places {
		rest := parts[at].Rest
		for w, word := range p.monomial(i) {
			rest.exps = append(rest.exps, word&^mask[w]|bias&mask[w])
		}
		if len(keys) > 1 {
			rest.coefs.append(p.coefs.magnitude(i), p.coefs.negative[i])
		}
	}
	for _, part := range parts {
		part.Rest.noteUsed()
	}
	return parts
}

// classify returns the distinct monomials that a mask leaves, the one of each term, and how many terms have each.
func (p *Poly) classify(mask []uint64) (keys [][]uint64, places []int32, counts []int) {
	index, key, bias := map[string]int{}, make([]uint64, len(mask)), p.layout.bias()
	places = make([]int32, p.Len())
	var name []byte
	at := -1
	for i := range places {
		for w, word := range p.monomial(i) {
			key[w] = word&mask[w] | bias&^mask[w]
		}
		if at < 0 || !slices.Equal(key, keys[at]) {
			var seen bool
			name = appendWords(name[:0], key)
			if at, seen = index[string(name)]; !seen {
				at, index[string(name)] = len(keys), len(keys)
				keys, counts = append(keys, slices.Clone(key)), append(counts, 0)
			}
		}
		places[i] = int32(at)
		counts[at]++
	}
	return keys, places, counts
}

// Weighted returns p with each term times its exponent of x, which is x times the derivative by x. It must hold x.
func (p *Poly) Weighted(x Var) *Poly {
	out := &Poly{scale: p.scale, layout: p.layout, span: p.span, exps: allocate[uint64](len(p.exps))[:0]}
	out.coefs = withRoom(limbsFor(p.coefs.bits+bits.Len(uint(p.span))), p.Len())
	w, _ := slices.BinarySearch(p.layout.blocks, p.layout.block(x))
	var product []big.Word
	for i := range p.Len() {
		monomial := p.monomial(i)
		if exp := p.layout.field(monomial[w]^p.layout.bias(), x); exp != 0 {
			product = mulWord(append(product[:0], p.coefs.magnitude(i)...), uint(max(exp, -exp)))
			out.exps = append(out.exps, monomial...)
			out.coefs.append(trim(product), p.coefs.negative[i] != (exp < 0))
		}
	}
	out.noteUsed()
	return out
}

// Lowest returns the greatest monomial that divides p: each variable at its lowest exponent.
func (p *Poly) Lowest() []Factor {
	lowest := slices.Clone(p.monomial(0))
	for i := range p.Len() {
		for w, word := range p.monomial(i) {
			lowest[w] = p.layout.fieldwiseMin(lowest[w], word)
		}
	}
	return p.layout.unpack(nil, lowest)
}

// Shared returns what terms from to to-1 all have in their numerators, or all in their denominators.
func (p *Poly) Shared(from, to int) []Factor {
	l, shared := p.layout, slices.Clone(p.monomial(from))
	words, bias := l.words(), l.bias()
	// The terms are sorted, so the words in which the first and the last begin alike are the same in all.
	alike := 0
	for last := p.monomial(to - 1); alike < words && last[alike] == shared[alike]; {
		alike++
	}
	for w := alike; w < words; w++ {
		previous := shared[w]
		for at := (from+1)*words + w; at < to*words && shared[w] != bias; at += words {
			if word := p.exps[at]; word != previous {
				// The median of the two exponents and 0.
				low := l.fieldwiseMin(shared[w], word)
				high := shared[w] ^ word ^ low
				shared[w], previous = l.fieldwiseMin(high, low^bias^l.fieldwiseMin(low, bias)), word
			}
		}
	}
	return l.unpack(nil, shared)
}

// A Divisor is a monomial, packed for one polynomial. Nil is 1.
type Divisor []uint64

// Divisor packs factors that the terms to be divided all share.
func (p *Poly) Divisor(factors []Factor) Divisor {
	divisor := make(Divisor, p.layout.words())
	p.layout.pack(divisor, factors)
	return divisor
}

// Quotient appends the factors of term i over a divisor.
func (p *Poly) Quotient(buffer []Factor, i int, divisor Divisor) []Factor {
	if divisor == nil {
		return p.Factors(buffer, i)
	}
	for w, word := range p.monomial(i) {
		if word != divisor[w] {
			buffer = p.layout.unpackWord(buffer, w, word-divisor[w]+p.layout.bias())
		}
	}
	return buffer
}

// RunEnd returns where the run of terms ends that agree with term i in all variables below bound.
// The bound must be a multiple of 8, so that it falls between words.
func (p *Poly) RunEnd(i int, bound Var) int {
	words, _ := slices.BinarySearch(p.layout.blocks, p.layout.block(bound))
	key := p.monomial(i)[:words]
	differs := func(j int) bool { return j >= p.Len() || !slices.Equal(p.monomial(j)[:words], key) }
	reach := 1
	for !differs(i + reach) {
		reach *= 2
	}
	return i + sort.Search(reach, func(j int) bool { return differs(i + j) })
}

// Degrees returns, for each variable in which the terms differ, its highest exponent less its lowest.
func (p *Poly) Degrees() map[Var]int {
	degrees := map[Var]int{}
	if p == nil {
		return degrees
	}
	highest := slices.Clone(p.monomial(0))
	for i := range p.Len() {
		for w, word := range p.monomial(i) {
			highest[w] ^= word ^ p.layout.fieldwiseMin(highest[w], word)
		}
	}
	for _, f := range p.layout.unpack(nil, highest) {
		degrees[f.Var] = f.Exp
	}
	for _, f := range p.Lowest() {
		degrees[f.Var] -= f.Exp
	}
	maps.DeleteFunc(degrees, func(_ Var, degree int) bool { return degree == 0 })
	return degrees
}

// Key returns a string that is the same for two polynomials just when they are equal.
func (p *Poly) Key() string {
	if p == nil {
		return ""
	}
	var key []byte
	var factors []Factor
	reader := NewReader(p)
	for i := range p.Len() {
		key = append(key, '+')
		if p.Negative(i) {
			key[len(key)-1] = '-'
		}
		numerator, denominator := reader.Fraction(i)
		key = denominator.Append(append(numerator.Append(key, 16), '/'), 16)
		factors = p.Factors(factors[:0], i)
		for _, f := range factors {
			key = strconv.AppendInt(append(key, '*'), int64(f.Var), 32)
			key = strconv.AppendInt(append(key, '^'), int64(f.Exp), 32)
		}
	}
	return string(key)
}
