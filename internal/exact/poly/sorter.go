package poly

import "slices"

// A sorter puts the products of some streams in order, by a tournament between the streams. It reuses its memory.
type sorter struct {
	// For the products of one stream after another, the place of each among the distinct ones.
	places []int32

	lanes   []lane
	few     []leader // for sortFew: the distinct products in order, each with the number of its arrival as its lane
	leaders []leader // for sortShort: at each inner node of the tournament, the one that lost there
	fronts  []uint64 // for sortLong: each stream's next product; all zero, below any other, once it has ended
	losers  []int32  // for sortLong: at each inner node, the stream that lost there
}

// A lane is the progress of a stream.
type lane struct {
	rows      []uint64 // those of B that are left
	high, low uint64   // for short rows, that of A less the bias
	next      int      // in places
}

// sort appends the distinct products to rows, in descending order, and returns how many they are.
func (t *sorter) sort(rows []uint64, p *plan, level int, streams []stream) (_ []uint64, distinct int) {
	l := &p.levels[level]
	size, products := l.size(), 0
	t.lanes = t.lanes[:0]
	for i := range streams {
		s := &streams[i]
		t.lanes = append(t.lanes, lane{rows: s.b[level][s.at*size : s.end*size], next: products})
		products += s.end - s.at
	}
	t.places = slices.Grow(t.places[:0], products)[:products]
	if size == 0 || products == 0 {
		clear(t.places)
		return rows, min(products, 1)
	}
	start := len(rows)
	if l.listed() || size > 2 {
		rows = t.sortLong(rows, l, level, streams)
	} else {
		for i := range streams {
			row := streams[i].a[level][streams[i].row*size:][:size]
			t.lanes[i].high, t.lanes[i].low = row[0]-l.bias(), row[size-1]-l.bias()
		}
		if rows = t.sortFew(rows, size); len(rows) == start {
			rows = t.sortShort(rows, size)
		}
	}
	return rows, (len(rows) - start) / size
}

// sortLong is the tournament for rows of any length and layout.
func (t *sorter) sortLong(rows []uint64, l *layout, level int, streams []stream) []uint64 {
	size, count := l.size(), len(streams)
	t.fronts, t.losers = slices.Grow(t.fronts[:0], count*size)[:count*size], slices.Grow(t.losers[:0], count)[:count]
	advance := func(i int, front []uint64) {
		lane, s := &t.lanes[i], &streams[i]
		if len(lane.rows) == 0 {
			clear(front)
			return
		}
		l.multiply(front, s.a[level][s.row*size:][:size], lane.rows[:size])
		lane.rows = lane.rows[size:]
	}
	for i := range streams {
		advance(i, t.fronts[i*size:][:size])
	}
	winner, place := t.playLong(1, size), int32(-1)
	for range t.places {
		front, lane := t.fronts[winner*size:][:size], &t.lanes[winner]
		if place < 0 || above(rows[len(rows)-size:], front) {
			rows, place = append(rows, front...), place+1
		}
		t.places[lane.next] = place
		lane.next++
		advance(winner, front)
		for node := (winner + count) / 2; node > 0; node /= 2 {
			rival := int(t.losers[node])
			if rivalFront := t.fronts[rival*size:][:size]; above(rivalFront, front) {
				t.losers[node], winner, front = int32(winner), rival, rivalFront
			}
		}
	}
	return rows
}

func (t *sorter) playLong(node, size int) int {
	if node >= len(t.lanes) {
		return node - len(t.lanes)
	}
	winner, loser := t.playLong(2*node, size), t.playLong(2*node+1, size)
	if above(t.fronts[loser*size:][:size], t.fronts[winner*size:][:size]) {
		winner, loser = loser, winner
	}
	t.losers[node] = int32(loser)
	return winner
}

func above(a, b []uint64) bool {
	b = b[:len(a)]
	for w, word := range a {
		if word != b[w] {
			return word > b[w]
		}
	}
	return false
}
