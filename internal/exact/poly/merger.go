package poly

import (
	"context"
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
}

// terms is what a merger has summed so far.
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

// begin readies the merger for a plan, with room for that many terms.
func (m *merger) begin(p *plan, expected int) {
	d := &m.done
	m.plan, d.rows[outer], d.ends = p, d.rows[outer][:0], d.ends[:0]
	d.rows[inner] = reserve(d.rows[inner], expected*p.levels[inner].size())
	d.coefs = integers{
		stride: p.stride, limbs: reserve(d.coefs.limbs, expected*p.stride), negative: reserve(d.coefs.negative, expected),
	}
}

// reserve returns an empty slice with room for n.
func reserve[T any](old []T, n int) []T {
	if cap(old) < n {
		return allocate[T](n + n/2)[:0]
	}
	return old[:0]
}

// sum adds the terms that are at most upper and above lower.
func (m *merger) sum(ctx context.Context, upper, lower bound) error {
	size := m.plan.levels[outer].size()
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
		if place == 0 || place == len(m.latest)-1 {
			m.narrow(inner, withHead(upper, head), withHead(lower, head))
		}
		before := m.done.coefs.len()
		if err := m.sumRun(ctx); err != nil {
			return err
		}
		if end := m.done.coefs.len(); end > before {
			m.done.rows[outer], m.done.ends = append(m.done.rows[outer], head...), append(m.done.ends, int32(end))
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
	if int64(8*distinct*stride) > m.plan.room.Load() {
		return ErrBudget
	}
	first, places := d.coefs.len(), m.sorter.places
	sums := d.coefs.extend(distinct)
	for i := range m.streams[inner] {
		s := &m.streams[inner][i]
		if stride > longLimbs && ctx.Err() != nil {
			return ctx.Err()
		}
		m.adder.add(sums, stride, places[:s.end-s.at], s)
		places = places[s.end-s.at:]
	}
	d.rows[inner] = rows[:size*d.coefs.settle(first, func(to, from int) {
		copy(rows[to*size:][:size], rows[from*size:])
	})]
	return nil
}
