package poly

import (
	"context"
	"math/big"
	"slices"
)

// A merger sums the products of one range after another, on one core. It reuses its memory.
type merger struct {
	plan *plan
	done terms

	sorter   sorter
	streams  [2][]stream // by level
	heads    []uint64    // the distinct products on the outer level
	meetings []meeting
	latest   []int32 // for each of heads, its last meeting
	scratch  []uint64
	adder    adder

	keptRows  arena[uint64]
	keptEnds  arena[int32]
	keptLimbs arena[big.Word]
	keptSigns arena[bool]
}

// terms is the sum of one range.
type terms struct {
	rows  [2][]uint64 // by level: one for each run, and one for each term
	ends  []int32     // of each run
	coefs integers
}

func (t *terms) bytes() int64 {
	return int64(8*(len(t.rows[outer])+len(t.rows[inner])+len(t.coefs.limbs)) + t.coefs.len())
}

// A meeting is a run of A with a run of B.
type meeting struct {
	stream, run int32
	earlier     int32 // the one before with the same product of heads, or -1
}

// begin readies the merger for a plan. What it has kept of an earlier one is then void.
func (m *merger) begin(p *plan) {
	m.plan = p
	m.keptRows.empty()
	m.keptEnds.empty()
	m.keptLimbs.empty()
	m.keptSigns.empty()
}

// keep returns a copy of what is done, so that the next range can be summed in the same, cached memory.
func (m *merger) keep() terms {
	kept := m.done
	kept.rows = [2][]uint64{m.keptRows.keep(kept.rows[outer]), m.keptRows.keep(kept.rows[inner])}
	kept.ends = m.keptEnds.keep(kept.ends)
	kept.coefs.limbs, kept.coefs.negative = m.keptLimbs.keep(kept.coefs.limbs), m.keptSigns.keep(kept.coefs.negative)
	return kept
}

// sum finds the terms that are at most upper and above lower.
func (m *merger) sum(ctx context.Context, upper, lower bound) error {
	d, size := &m.done, m.plan.levels[outer].size()
	d.rows, d.ends = [2][]uint64{d.rows[outer][:0], d.rows[inner][:0]}, d.ends[:0]
	d.coefs = integers{stride: m.plan.stride, limbs: d.coefs.limbs[:0], negative: d.coefs.negative[:0]}
	m.meet(upper, lower)
	for place, at := range m.latest {
		head := m.heads[place*size:][:size]
		m.streams[inner] = m.streams[inner][:0]
		for ; at >= 0; at = m.meetings[at].earlier {
			s := &m.streams[outer][m.meetings[at].stream]
			from, to := m.plan.run(s.B, int(m.meetings[at].run))
			for row, end := m.plan.run(s.A, s.row); row < end; row++ {
				m.streams[inner] = append(m.streams[inner], stream{operands: s.operands, row: row, at: from, end: to})
			}
		}
		if place == 0 || place == len(m.latest)-1 { // only these runs can hold a bound
			m.narrow(inner, withHead(upper, head), withHead(lower, head))
		}
		before := d.coefs.len()
		if err := m.sumRun(ctx); err != nil {
			return err
		}
		if end := d.coefs.len(); end > before {
			d.rows[outer], d.ends = append(d.rows[outer], head...), append(d.ends, int32(end))
		}
	}
	return nil
}

// withHead returns a bound if it falls within the run of that head.
func withHead(b bound, head []uint64) bound {
	if b != nil && slices.Equal(b[outer], head) {
		return b
	}
	return nil
}

// meet finds the heads of a range, each with the pairs of runs that give it.
func (m *merger) meet(upper, lower bound) {
	p := m.plan
	m.streams[outer] = m.streams[outer][:0]
	for i := range p.operands {
		o := &p.operands[i]
		for row := range p.runs(o.A) {
			m.streams[outer] = append(m.streams[outer], stream{operands: o, row: row, end: p.runs(o.B)})
		}
	}
	m.narrow(outer, upper, lower)
	var distinct int
	m.heads, distinct = m.sorter.sort(m.heads[:0], p, outer, m.streams[outer])
	m.meetings, m.latest = m.meetings[:0], m.latest[:0]
	for range distinct {
		m.latest = append(m.latest, -1)
	}
	for i, s := range m.streams[outer] {
		for run := s.at; run < s.end; run++ {
			latest := &m.latest[m.sorter.places[len(m.meetings)]]
			m.meetings = append(m.meetings, meeting{stream: int32(i), run: int32(run), earlier: *latest})
			*latest = int32(len(m.meetings) - 1)
		}
	}
}

// narrow keeps the products of a level's streams that lie within the bounds.
// The head of the lower bound is kept, since terms above that bound may have it.
func (m *merger) narrow(level int, upper, lower bound) {
	if upper == nil && lower == nil {
		return
	}
	size := m.plan.levels[level].size()
	m.scratch = slices.Grow(m.scratch[:0], size)[:size]
	kept := m.streams[level][:0]
	for _, s := range m.streams[level] {
		if upper != nil {
			s.at = m.plan.seek(level, &s, upper[level], m.scratch, true)
		}
		if lower != nil {
			s.end = m.plan.seek(level, &s, lower[level], m.scratch, level == inner)
		}
		if s.at < s.end {
			kept = append(kept, s)
		}
	}
	m.streams[level] = kept
}

// sumRun adds the sum of the inner streams to the terms.
func (m *merger) sumRun(ctx context.Context) error {
	d, stride, size := &m.done, m.plan.stride, m.plan.levels[inner].size()
	rows, distinct := m.sorter.sort(d.rows[inner], m.plan, inner, m.streams[inner])
	if int64(8*distinct*stride) > m.plan.room {
		return ErrBudget
	}
	first := d.coefs.len()
	if err := m.adder.add(ctx, d.coefs.extend(distinct), stride, m.sorter.places, m.streams[inner]); err != nil {
		return err
	}
	d.rows[inner] = rows[:size*d.coefs.toMagnitudes(first, func(to, from int) {
		copy(rows[to*size:][:size], rows[from*size:])
	})]
	return nil
}
