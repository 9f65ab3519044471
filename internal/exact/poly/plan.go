package poly

import (
	"math/bits"
	"slices"
	"sort"
)

// A plan is a sum of products, to be merged in ranges of monomials that are independent.
//
// It is merged on two levels: the outer one collects the pairs of runs by the products of their heads, and the inner
// one sums the terms of each collection. Where there are no tails, the heads are the inner level, and all is one run.
type plan struct {
	levels   [2]layout
	flat     bool // there are no tails
	operands []operands
	stride   int // enough for any coefficient of the result, with its sign
	products int
	streams  int   // the most that a run merges, and so the most products in one coefficient
	room     int64 // the bytes that the result may take
}

const (
	outer = iota
	inner
)

// operands is a pair, with its monomials in the plan's layouts.
type operands struct {
	Pair
	a, b    [2][]uint64 // by level
	weights integers    // the coefficients of A, over the scale of the sum
}

// A stream is one row of A times the rows of B from at to end-1. Its products come in descending order.
type stream struct {
	*operands
	row, at, end int
}

// A bound is a monomial, as a row on each level. Nil stands for no bound.
type bound *[2][]uint64

// prepare reports false if bringing the operands over one scale would add more than the spare bytes to them.
func (p *plan) prepare(pairs []Pair, heads, tails layout, scales *scaler, spare int64) (fits bool) {
	p.levels, p.flat = [2]layout{outer: heads, inner: tails}, tails.size() == 0
	if p.flat {
		p.levels = [2]layout{outer: tails, inner: heads}
	}
	p.operands, p.products, p.streams = slices.Grow(p.operands[:0], len(pairs)), 0, 0
	rowsOf := func(q *Poly) [2][]uint64 {
		if p.flat {
			return [2][]uint64{inner: q.heads.rowsIn(&p.levels[inner], q.Len())}
		}
		return [2][]uint64{q.heads.rowsIn(&p.levels[outer], q.runs()), q.tails.rowsIn(&p.levels[inner], q.Len())}
	}
	longest := 0
	for at, pair := range pairs {
		multiplier := scales.multiplier(at)
		spare -= int64(pair.A.Len()) * int64(multiplier.BitLen()/8)
		if spare < 0 {
			return false
		}
		weights := pair.A.coefs.times(multiplier)
		p.operands = append(p.operands, operands{Pair: pair, a: rowsOf(pair.A), b: rowsOf(pair.B), weights: weights})
		p.products, p.streams = p.products+pair.A.Len()*pair.B.Len(), p.streams+pair.A.Len()
		longest = max(longest, weights.bits+pair.B.coefs.bits)
	}
	p.stride = limbsFor(longest + bits.Len(uint(p.streams)) + 1)
	return true
}

func (p *plan) runs(q *Poly) int {
	if p.flat {
		return 1
	}
	return q.runs()
}

func (p *plan) run(q *Poly, head int) (from, to int) {
	if p.flat {
		return 0, q.Len()
	}
	return q.run(head)
}

// product writes the monomial of a stream's row of A times row i of B.
func (p *plan) product(monomial []uint64, level int, s *stream, i int) {
	size := len(monomial)
	p.levels[level].multiply(monomial, s.a[level][s.row*size:][:size], s.b[level][i*size:][:size])
}

// bounds returns descending monomials that cut the products into at least that many even ranges,
// and into more if they would not fit the cache. The first and the last are nil.
func (p *plan) bounds(ranges int) []bound {
	// Each range must seek its start in every stream, which should take less time than its products.
	const productsEach, productsPerStream, samplesPerRange = 8192, 32, 4
	if ranges = max(ranges, p.products/max(productsEach, productsPerStream*p.streams)); ranges < 2 {
		return []bound{nil, nil}
	}
	step := max(1, p.products/(ranges*samplesPerRange)) | 1
	var samples []bound
	at := step / 2
	for i := range p.operands {
		o := &p.operands[i]
		for ; at < o.A.Len()*o.B.Len(); at += step {
			samples = append(samples, p.sample(o, at/o.B.Len(), at%o.B.Len()))
		}
		at -= o.A.Len() * o.B.Len()
	}
	slices.SortFunc(samples, func(a, b bound) int {
		if order := slices.Compare(b[outer], a[outer]); order != 0 {
			return order
		}
		return slices.Compare(b[inner], a[inner])
	})
	bounds := []bound{nil}
	for i := 1; i < ranges; i++ {
		bounds = append(bounds, samples[i*len(samples)/ranges])
	}
	return append(bounds, nil)
}

// sample returns the product of term i of A and term j of B.
func (p *plan) sample(o *operands, i, j int) bound {
	sample := [2][]uint64{make([]uint64, p.levels[outer].size()), make([]uint64, p.levels[inner].size())}
	p.product(sample[outer], outer, &stream{operands: o, row: o.A.runOf(i)}, o.B.runOf(j))
	p.product(sample[inner], inner, &stream{operands: o, row: i}, j)
	return &sample
}

// seek returns the stream's first product that is below a monomial, or else, if orEqual, at most that.
func (p *plan) seek(level int, s *stream, monomial, scratch []uint64, orEqual bool) int {
	return s.at + sort.Search(s.end-s.at, func(i int) bool {
		p.product(scratch, level, s, s.at+i)
		order := slices.Compare(scratch, monomial)
		return order < 0 || orEqual && order == 0
	})
}
