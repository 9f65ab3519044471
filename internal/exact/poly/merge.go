package poly

import (
	"cmp"
	"context"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"
)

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
	fits := p.prepare(pairs, heads.layout, tails.layout, &k.scales, k.Budget.Bytes-max(0, rewritten))
	defer clear(p.operands)
	if !fits {
		return nil, ErrBudget
	}
	// The budget is held against each range, so their number must not depend on the cores.
	const rangesToShare = 16
	p.room = k.Budget.Bytes - k.Spent.Bytes
	pieces, err := k.sumRanges(ctx, p.bounds(int(min(work/parallelWork, rangesToShare))))
	if err != nil {
		return nil, err
	}
	if p.flat {
		coefs := k.join(pieces, &heads)
		return newPoly(common, heads.withoutUnused(), nil, nil, coefs), nil
	}
	coefs := k.join(pieces, &tails)
	rows, starts := joinRuns(pieces, heads.size())
	return newPoly(common, heads.with(rows), tails.withoutUnused(), starts, coefs), nil
}

// sumRanges has each core take one range after another.
func (k *Kernel) sumRanges(ctx context.Context, bounds []bound) ([]terms, error) {
	pieces := make([]terms, len(bounds)-1)
	cores := min(len(pieces), runtime.GOMAXPROCS(0))
	for len(k.mergers) < cores {
		k.mergers = append(k.mergers, new(merger))
	}
	failures := make([]error, cores)
	var next, bytes atomic.Int64
	k.crew.Each(cores, func(core int) {
		m := k.mergers[core]
		m.begin(k.plan)
		for i := int(next.Add(1) - 1); i < len(pieces); i = int(next.Add(1) - 1) {
			failures[core] = cmp.Or(m.sum(ctx, bounds[i], bounds[i+1]), ctx.Err())
			if bytes.Add(m.done.bytes()) > k.plan.room {
				failures[core] = ErrBudget
			}
			if failures[core] != nil {
				return
			}
			if pieces[i] = m.done; len(pieces) > 1 {
				pieces[i] = m.keep()
			}
		}
	})
	return pieces, cmp.Or(failures...)
}

// join strings the terms of the pieces together. It gives their monomials to into, and returns their coefficients.
func (k *Kernel) join(pieces []terms, into *monomials) integers {
	starts, longest := make([]int, len(pieces)+1), 0
	for i := range pieces {
		starts[i+1], longest = starts[i]+pieces[i].coefs.len(), max(longest, pieces[i].coefs.bits)
	}
	total, size, words := starts[len(pieces)], into.size(), into.words()
	coefs := integers{stride: limbsFor(longest), bits: longest, negative: make([]bool, total)}
	into.rows, coefs.limbs = make([]uint64, total*size), make([]big.Word, total*coefs.stride)
	// Each core takes a long stretch, so that they do not wait for the same table of pages.
	stretches := min(len(pieces), runtime.GOMAXPROCS(0))
	used := make([]uint64, stretches*words)
	k.crew.Each(stretches, func(stretch int) {
		for i := stretch * len(pieces) / stretches; i < (stretch+1)*len(pieces)/stretches; i++ {
			into.markUsed(used[stretch*words:][:words], pieces[i].rows[inner])
			copy(prefault(into.rows[starts[i]*size:starts[i+1]*size]), pieces[i].rows[inner])
			prefault(coefs.limbs[starts[i]*coefs.stride : starts[i+1]*coefs.stride])
			pieces[i].coefs.copyInto(&coefs, starts[i])
		}
	})
	into.joinUsed(used)
	return coefs
}

// joinRuns returns the heads of the pieces, and the start of each run with the end of the last.
// A run may go on from one piece to the next.
func joinRuns(pieces []terms, size int) (rows []uint64, starts []int32) {
	count := 0
	for i := range pieces {
		count += len(pieces[i].ends)
	}
	rows, starts = make([]uint64, 0, count*size), make([]int32, 1, count+1)
	for i := range pieces {
		heads, before := pieces[i].rows[outer], starts[len(starts)-1]
		if len(pieces[i].ends) > 0 && before > 0 && slices.Equal(heads[:size], rows[len(rows)-size:]) {
			heads, starts = heads[size:], starts[:len(starts)-1]
		}
		rows = append(rows, heads...)
		for _, end := range pieces[i].ends {
			starts = append(starts, before+end)
		}
	}
	return rows, starts
}
