package poly

import (
	"cmp"
	"context"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"
)

// A piece is the sum of one range: the runs from first to end-1 of what a merger has done.
type piece struct {
	*terms
	first, end int
	at         int // where its terms go in the result
}

func (t *terms) start(run int) int {
	if run == 0 {
		return 0
	}
	return int(t.ends[run-1])
}

// merge returns the sum of the products, whose heads and tails have the layouts and spans given.
func (k *Kernel) merge(ctx context.Context, pairs []Pair, heads, tails monomials, work int64) (*Poly, error) {
	// Operands with few variables grow when they are written for a sum that has very many.
	var rewritten int64
	for _, pair := range pairs {
		for _, q := range [...]*Poly{pair.A, pair.B} {
			rewritten += int64(8*(heads.size()*q.runs()+tails.size()*q.Len()) - q.heads.bytes() - q.tails.bytes())
		}
	}
	if rewritten > k.Budget.Bytes {
		return nil, ErrBudget
	}
	common, p := k.scales.common(pairs), k.plan
	p.prepare(pairs, heads.layout, tails.layout, &k.scales)
	defer clear(p.operands)
	p.room.Store(k.Budget.Bytes - k.Spent.Bytes)
	pieces, err := k.sumRanges(ctx, p.bounds(int(min(work/parallelWork, int64(8*runtime.GOMAXPROCS(0))))))
	if err != nil {
		return nil, err
	}
	if p.flat {
		coefs := k.join(pieces, &heads)
		return newPoly(common, heads.withoutUnused(), nil, nil, coefs), nil
	}
	coefs := k.join(pieces, &tails)
	rows, starts := joinRuns(pieces, heads.size())
	starts = append(starts, int32(coefs.len()))
	return newPoly(common, heads.with(rows), tails.withoutUnused(), starts, coefs), nil
}

// sumRanges has each core take one range after another.
func (k *Kernel) sumRanges(ctx context.Context, bounds []bound) ([]piece, error) {
	p, pieces := k.plan, make([]piece, len(bounds)-1)
	cores := min(len(pieces), runtime.GOMAXPROCS(0))
	for len(k.mergers) < cores {
		k.mergers = append(k.mergers, new(merger))
	}
	longest := 0
	for i := range p.operands {
		longest = max(longest, p.operands[i].B.Len())
	}
	// Growing by appends would copy the terms several times over.
	expected := min(p.products, 4*longest, int(p.room.Load())/(8*(p.stride+p.levels[inner].size()))) / cores
	failures := make([]error, cores)
	var next atomic.Int64
	k.crew.Each(cores, func(core int) {
		m := k.mergers[core]
		m.begin(p, expected)
		for i := int(next.Add(1) - 1); i < len(pieces) && failures[core] == nil; i = int(next.Add(1) - 1) {
			first, before := len(m.done.ends), m.done.bytes()
			failures[core] = cmp.Or(m.sum(ctx, bounds[i], bounds[i+1]), ctx.Err())
			pieces[i] = piece{terms: &m.done, first: first, end: len(m.done.ends)}
			if p.room.Add(before-m.done.bytes()) < 0 {
				failures[core] = ErrBudget
			}
		}
	})
	return pieces, cmp.Or(failures...)
}

// join strings the terms of the pieces together. It gives their monomials to into, and returns their coefficients.
func (k *Kernel) join(pieces []piece, into *monomials) (coefs integers) {
	total := 0
	for i, part := range pieces {
		pieces[i].at = total
		total += part.start(part.end) - part.start(part.first)
		coefs.bits = max(coefs.bits, part.coefs.bits)
	}
	size := into.size()
	into.rows, into.used = allocate[uint64](total*size), make([]uint64, into.words())
	coefs.stride = limbsFor(coefs.bits)
	coefs.limbs, coefs.negative = allocate[big.Word](total*coefs.stride), make([]bool, total)
	// Each core takes a long stretch, so that they do not wait for the same page of fresh memory.
	stretches := min(len(pieces), runtime.GOMAXPROCS(0))
	used := make([]uint64, stretches*into.words())
	k.crew.Each(stretches, func(i int) {
		for _, part := range pieces[i*len(pieces)/stretches : (i+1)*len(pieces)/stretches] {
			from, to := part.start(part.first), part.start(part.end)
			rows := part.rows[inner][from*size : to*size]
			into.markUsed(used[i*into.words():][:into.words()], rows)
			copy(into.rows[part.at*size:], rows)
			summed := part.coefs.slice(from, to)
			summed.copyInto(&coefs, part.at)
		}
	})
	for at, marks := range used {
		into.used[at%into.words()] |= marks
	}
	return coefs
}

// joinRuns returns the heads of the pieces, and where each starts. A run may go on from one piece to the next.
func joinRuns(pieces []piece, size int) (rows []uint64, starts []int32) {
	count := 0
	for _, part := range pieces {
		count += part.end - part.first
	}
	rows, starts = make([]uint64, 0, count*size), make([]int32, 0, count+1)
	for _, part := range pieces {
		for run := part.first; run < part.end; run++ {
			head := part.rows[outer][run*size:][:size]
			if run > part.first || len(starts) == 0 || !slices.Equal(head, rows[len(rows)-size:]) {
				rows = append(rows, head...)
				starts = append(starts, int32(part.at+part.start(run)-part.start(part.first)))
			}
		}
	}
	return rows, starts
}
