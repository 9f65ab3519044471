package poly

import (
	"math/bits"
	"slices"
)

// A sorter puts the products of some streams in order, by a tournament between the streams. It reuses its memory.
type sorter struct {
	// For the products of one stream after another, the place of each among the distinct ones.
	places []int32

	lanes   []lane
	few     []leader // the distinct products so far, in order, each with the number of its arrival
	leaders []leader // at each inner node of the tournament, the one that lost there
	fronts  []uint64 // each stream's next product; all zero, below any other, once it has ended
	losers  []int32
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

// A leader is a stream with its next product, whose row has two words, or one that stands twice.
type leader struct{ high, low, lane uint64 }

func (t *sorter) leaderOf(i uint64, size int) leader {
	lane := &t.lanes[i]
	if len(lane.rows) == 0 {
		return leader{lane: i}
	}
	return leader{high: lane.rows[0] + lane.high, low: lane.rows[size-1] + lane.low, lane: i}
}

// below returns a word of ones if a's product is below b's, and otherwise 0.
func (a leader) below(b leader) uint64 {
	_, borrow := bits.Sub64(a.low, b.low, 0)
	_, borrow = bits.Sub64(a.high, b.high, borrow)
	return -borrow
}

// sortFew walks each stream along a list of the distinct products, which beats a tournament where those are few
// and recur, as in polynomials in one function of space. It appends nothing if the list grows long.
func (t *sorter) sortFew(rows []uint64, size int) []uint64 {
	const most = 128
	few := append(t.few[:0], leader{}) // the zero row ends it
	for i := range t.lanes {
		lane, at := &t.lanes[i], 0
		if len(few)+len(lane.rows)/size > most {
			return rows
		}
		places := t.places[lane.next:]
		for from, n := 0, 0; from < len(lane.rows); from, n = from+size, n+1 {
			high, low := lane.rows[from]+lane.high, lane.rows[from+size-1]+lane.low
			for few[at].high > high || few[at].high == high && few[at].low > low {
				at++
			}
			if few[at].high != high || few[at].low != low {
				few = append(few, leader{})
				for to := len(few) - 1; to > at; to-- {
					few[to] = few[to-1]
				}
				few[at] = leader{high: high, low: low, lane: uint64(len(few) - 2)}
			}
			places[n] = int32(few[at].lane)
			at++
		}
		t.few = few
	}
	var ranks [most]int32
	for rank, product := range few[:len(few)-1] {
		if ranks[product.lane], rows = int32(rank), append(rows, product.high); size > 1 {
			rows = append(rows, product.low)
		}
	}
	for i, arrival := range t.places {
		t.places[i] = ranks[arrival]
	}
	return rows
}

// sortShort does not branch on the monomials, since no processor could foresee which stream wins.
func (t *sorter) sortShort(rows []uint64, size int) []uint64 {
	lanes, places, start := t.lanes, t.places, len(rows)
	t.leaders = slices.Grow(t.leaders[:0], len(lanes))[:len(lanes)]
	tree, winner := t.leaders, t.playShort(1, size)
	rows = slices.Grow(rows, size*len(places))
	out, place := rows[start:start+size*len(places)], -1
	var high, low uint64
	for range places {
		differs := (winner.high ^ high) | (winner.low ^ low)
		place += int((differs | -differs) >> 63)
		high, low = winner.high, winner.low
		out[place*size], out[place*size+size-1] = high, low

		lane := &lanes[winner.lane]
		places[lane.next] = int32(place)
		lane.next++
		if winner.high, winner.low = 0, 0; len(lane.rows) > size {
			lane.rows = lane.rows[size:]
			winner.high, winner.low = lane.rows[0]+lane.high, lane.rows[size-1]+lane.low
		}
		for node := (winner.lane + uint64(len(tree))) / 2; node > 0; node /= 2 {
			rival := &tree[node]
			loses := winner.below(*rival)
			winner.high, rival.high = exchange(winner.high, rival.high, loses)
			winner.low, rival.low = exchange(winner.low, rival.low, loses)
			winner.lane, rival.lane = exchange(winner.lane, rival.lane, loses)
		}
	}
	return rows[:start+size*(place+1)]
}

// exchange swaps the bits of a and b that the mask has.
func exchange(a, b, mask uint64) (uint64, uint64) {
	change := (a ^ b) & mask
	return a ^ change, b ^ change
}

// playShort fills in the tournament below a node and returns its winner. The leaves follow the inner nodes.
func (t *sorter) playShort(node, size int) leader {
	if node >= len(t.lanes) {
		return t.leaderOf(uint64(node-len(t.lanes)), size)
	}
	winner, loser := t.playShort(2*node, size), t.playShort(2*node+1, size)
	if winner.below(loser) != 0 {
		winner, loser = loser, winner
	}
	t.leaders[node] = loser
	return winner
}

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
