package poly

import (
	"encoding/binary"
	"slices"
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
	heads, tails := p.heads.separate(vars, p.runs()), p.tails.separate(vars, p.Len())
	var parts []Part
	places, index := tails.places, map[[2]int32]int32{}
	for run, head := range heads.places {
		tail, place := int32(-1), int32(0)
		for i, end := p.run(run); i < end; i++ {
			if places[i] != tail {
				var seen bool
				tail = places[i]
				if place, seen = index[[2]int32{head, tail}]; !seen {
					place = int32(len(parts))
					index[[2]int32{head, tail}] = place
					parts = append(parts, Part{Key: slices.Concat(heads.keys[head], tails.keys[tail])})
				}
			}
			places[i] = place
		}
	}
	rests := newPoly(p.scale, heads.rests, tails.rests, p.starts, p.coefs)
	if len(parts) == 1 {
		parts[0].Rest = rests
		return parts
	}
	for at, rest := range p.distribute(heads.rests, tails.rests, places, len(parts)) {
		parts[at].Rest = rest
	}
	return parts
}

// A separation writes each monomial as the product of a key, in some variables, and a rest without them.
type separation struct {
	keys   [][]Factor // distinct
	places []int32    // of each monomial's key
	rests  *monomials
}

func (m *monomials) separate(vars []Var, count int) separation {
	s := separation{places: make([]int32, count), rests: m}
	if !slices.ContainsFunc(vars, func(v Var) bool { return m.exponents(v) != 0 }) {
		s.keys = [][]Factor{nil}
		return s
	}
	mask := make([]uint64, m.words())
	for _, v := range vars {
		if w, found := m.word(v); found {
			mask[w] |= (1<<m.width - 1) << m.shift(v)
		}
	}
	size, index := m.size(), map[string]int32{}
	rests, key, latest := make([]uint64, len(m.rows)), make([]uint64, size), make([]uint64, size)
	var name []byte
	var place int32
	for i := range s.places {
		m.divideRow(m.rows[i*size:][:size], mask, key, rests[i*size:][:size])
		if !slices.Equal(key, latest) {
			name = name[:0]
			for _, word := range key {
				name = binary.LittleEndian.AppendUint64(name, word)
			}
			var seen bool
			if place, seen = index[string(name)]; !seen {
				place = int32(len(s.keys))
				index[string(name)], s.keys = place, append(s.keys, m.read(nil, key))
			}
			copy(latest, key)
		}
		s.places[i] = place
	}
	s.rests = newMonomials(m.layout, m.span, rests)
	return s
}

// divideRow writes the factors that a mask of fields has to key, and the others to rest.
func (l *layout) divideRow(row, mask, key, rest []uint64) {
	if !l.listed() {
		bias := l.bias()
		for w, word := range row {
			masked := (word ^ bias) & mask[w]
			key[w], rest[w] = bias^masked, word^masked
		}
		return
	}
	list(key, nil)
	list(rest, nil)
	for _, f := range unlist(nil, row) {
		if w, _ := l.word(f.Var); l.field(mask[w], f.Var) != 0 {
			key[0], key = entryOf(f), key[1:]
		} else {
			rest[0], rest = entryOf(f), rest[1:]
		}
	}
}

// distribute shares the terms among count polynomials, with other heads and tails in the place of their own.
// A term whose place is negative goes to none.
func (p *Poly) distribute(heads, tails *monomials, places []int32, count int) []*Poly {
	type share struct {
		heads, tails []uint64
		starts       []int32
		coefs        integers
		terms, run   int
	}
	shares := make([]share, count)
	for _, place := range places {
		if place >= 0 {
			shares[place].terms++
		}
	}
	for at := range shares {
		s := &shares[at]
		if s.coefs, s.run = withRoom(p.coefs.stride, s.terms), -1; tails != nil {
			s.tails = make([]uint64, 0, s.terms*tails.size())
		}
	}
	for run := range p.runs() {
		for i, end := p.run(run); i < end; i++ {
			if places[i] < 0 {
				continue
			}
			s := &shares[places[i]]
			if s.run != run && heads != nil {
				s.run, s.heads = run, append(s.heads, heads.row(run)...)
				s.starts = append(s.starts, int32(s.coefs.len()))
			}
			if tails != nil {
				s.tails = append(s.tails, tails.row(i)...)
			}
			s.coefs.append(p.coefs.magnitude(i), p.coefs.negative[i])
		}
	}
	polys := make([]*Poly, count)
	for at, s := range shares {
		starts := append(s.starts, int32(s.terms))
		polys[at] = newPoly(p.scale, heads.with(s.heads), tails.with(s.tails), starts, s.coefs)
	}
	return polys
}

// with returns some of m's rows as a vector of their own.
func (m *monomials) with(rows []uint64) *monomials {
	if m == nil {
		return nil
	}
	return newMonomials(m.layout, m.span, rows)
}
