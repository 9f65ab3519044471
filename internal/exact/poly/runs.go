package poly

import (
	"iter"
	"slices"
	"sort"
)

// runs returns the number of distinct heads.
func (p *Poly) runs() int {
	if p.heads == nil {
		return 1
	}
	return p.heads.len()
}

// run returns the terms that have a head: from to to-1.
func (p *Poly) run(head int) (from, to int) {
	switch {
	case p.starts != nil:
		return int(p.starts[head]), int(p.starts[head+1])
	case p.heads == nil:
		return 0, p.Len()
	}
	return head, head + 1
}

// allStarts returns the start of each run, and then the end.
func (p *Poly) allStarts() []int32 {
	if p.starts != nil {
		return p.starts
	}
	starts := make([]int32, p.runs()+1)
	for run := range p.runs() {
		_, end := p.run(run)
		starts[run+1] = int32(end)
	}
	return starts
}

// runOf returns the place of term i's head.
func (p *Poly) runOf(i int) int {
	switch {
	case p.starts != nil:
		next, _ := slices.BinarySearch(p.starts, int32(i+1))
		return next - 1
	case p.heads == nil:
		return 0
	}
	return i
}

// RunEnd returns where the terms end that agree with term i in all variables below bound, which is at least
// [FirstInTail].
func (p *Poly) RunEnd(i int, bound Var) int { return p.agreeing(p.runOf(i), i, bound) }

// Runs cuts terms from to to-1 at each [Poly.RunEnd], and yields the start and the end of each part.
func (p *Poly) Runs(from, to int, bound Var) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for run, start := p.runOf(from), from; start < to; {
			end := p.agreeing(run, start, bound)
			if !yield(start, end) {
				return
			}
			if _, next := p.run(run); next == end {
				run++
			}
			start = end
		}
	}
}

func (p *Poly) agreeing(run, i int, bound Var) int {
	_, end := p.run(run)
	if p.tails == nil || p.tails.blocks[0] > p.tails.block(bound-1) {
		return end
	}
	var room, keyRoom [16]Factor
	below := func(buffer []Factor, j int) []Factor {
		return slices.DeleteFunc(p.tails.factors(buffer, j), func(f Factor) bool { return f.Var >= bound })
	}
	key := below(keyRoom[:0], i)
	differs := func(j int) bool { return j >= end || !slices.Equal(below(room[:0], j), key) }
	reach := 1
	for !differs(i + reach) {
		reach *= 2
	}
	return i + sort.Search(reach, func(j int) bool { return differs(i + j) })
}

// Term returns term i as a polynomial.
func (p *Poly) Term(i int) *Poly { return p.Terms(i, i+1) }

// Terms returns terms from to to-1 as a polynomial.
func (p *Poly) Terms(from, to int) *Poly {
	first, end := p.runOf(from), p.runOf(to-1)+1
	var starts []int32
	if p.starts != nil {
		for _, start := range p.starts[first : end+1] {
			starts = append(starts, int32(min(max(int(start), from), to)-from))
		}
	}
	return newPoly(p.scale, p.heads.slice(first, end), p.tails.slice(from, to), starts, p.coefs.slice(from, to))
}
