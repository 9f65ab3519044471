package poly

import (
	"math/bits"
	"slices"
)

// Rows of one or two words are sorted in registers.

// A leader is a stream with its next product, whose row is high and low. A row of one word is both.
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
