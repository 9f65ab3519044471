package poly

import (
	"context"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"sort"
	"sync/atomic"
)

// A stream is one term times a run of a polynomial's terms. Its products come in descending order.
type stream struct {
	shift    []uint64 // the term's monomial, less the bias
	coef     []big.Word
	negative bool
	exps     []uint64
	coefs    *integers
	at, end  int
}

// A plan is a sum of products as streams, to be merged in ranges of monomials that are independent.
type plan struct {
	streams     []stream
	words       int
	stride      int  // enough for any coefficient of the result
	singleWords bool // every coefficient in the streams fits one word
	room        atomic.Int64
}

// merge fills in the terms of result, whose layout is set.
func (k *Kernel) merge(ctx context.Context, result *Poly, pairs []Pair, work int64) error {
	// Operands with few variables grow when they are packed for a sum that has very many.
	words, repacked := int64(result.layout.words()), int64(0)
	for _, pair := range pairs {
		if repacked += 16 * words * int64(pair.A.Len()); pair.B.layout.words() < result.layout.words() {
			repacked += 8 * words * int64(pair.B.Len())
		}
	}
	if repacked > k.Budget.Bytes {
		return ErrBudget
	}
	result.scale = k.scales.common(pairs)
	p := newPlan(pairs, result.layout, &k.scales)
	p.room.Store(k.Budget.Bytes - k.Spent.Bytes)
	bounds := p.bounds(int(min(work/parallelWork, int64(8*runtime.GOMAXPROCS(0)))))
	for len(k.mergers) < len(bounds)-1 {
		k.mergers = append(k.mergers, new(merger))
	}
	mergers := k.mergers[:len(bounds)-1]
	k.crew.Each(len(mergers), func(i int) {
		mergers[i].err = mergers[i].run(ctx, p, bounds[i], bounds[i+1])
	})

	starts := make([]int, len(mergers)+1)
	for i, m := range mergers {
		if m.err != nil {
			return m.err
		}
		starts[i+1] = starts[i] + m.coefs.len()
		result.coefs.bits = max(result.coefs.bits, m.coefs.bits)
	}
	total := starts[len(mergers)]
	result.exps = allocate[uint64](total * p.words)
	result.coefs.stride = limbsFor(result.coefs.bits)
	result.coefs.limbs = allocate[big.Word](total * result.coefs.stride)
	result.coefs.negative = make([]bool, total)
	used := make([][]uint64, len(mergers))
	k.crew.Each(len(mergers), func(i int) {
		used[i] = make([]uint64, p.words)
		markUsed(used[i], mergers[i].exps, result.layout.bias())
		copy(result.exps[starts[i]*p.words:], mergers[i].exps)
		mergers[i].coefs.copyInto(&result.coefs, starts[i])
	})
	result.joinUsed(used)
	return nil
}

func newPlan(pairs []Pair, common layout, scales *scaler) *plan {
	p := &plan{words: common.words(), singleWords: true}
	count, longest := 0, 0
	for _, pair := range pairs {
		count += pair.A.Len()
	}
	p.streams = make([]stream, 0, count)
	packed := map[*Poly][]uint64{}
	for at, pair := range pairs {
		coefs := pair.A.coefs.times(scales.multiplier(at))
		longest = max(longest, coefs.bits+pair.B.coefs.bits)
		p.singleWords = p.singleWords && coefs.bits <= bits.UintSize && pair.B.coefs.stride == 1
		shifts := slices.Clone(pair.A.monomialsIn(common))
		for at := range shifts {
			shifts[at] -= common.bias()
		}
		if packed[pair.B] == nil {
			packed[pair.B] = pair.B.monomialsIn(common)
		}
		exps := packed[pair.B]
		for i := range pair.A.Len() {
			p.streams = append(p.streams, stream{
				shift:    shifts[i*p.words : (i+1)*p.words],
				coef:     coefs.magnitude(i),
				negative: pair.A.Negative(i) != pair.B.scale.negative,
				exps:     exps,
				coefs:    &pair.B.coefs,
				end:      pair.B.Len(),
			})
		}
	}
	p.stride = limbsFor(longest + bits.Len(uint(count)))
	return p
}

// product writes the monomial of the stream's product number i.
func (s *stream) product(monomial []uint64, i int) {
	from := s.exps[i*len(monomial):][:len(monomial)]
	shift := s.shift[:len(monomial)]
	for w := range monomial {
		monomial[w] = from[w] + shift[w]
	}
}

// bounds returns descending monomials that cut the products into about that many even ranges.
// The nil at each end stands for no bound.
func (p *plan) bounds(ranges int) [][]uint64 {
	if ranges < 2 {
		return [][]uint64{nil, nil}
	}
	total := 0
	for i := range p.streams {
		total += p.streams[i].end
	}
	const samplesPerRange = 16
	step := max(1, total/(ranges*samplesPerRange))
	var samples [][]uint64
	at := step / 2
	for i := range p.streams {
		s := &p.streams[i]
		for ; at < s.end; at += step {
			sample := make([]uint64, p.words)
			s.product(sample, at)
			samples = append(samples, sample)
		}
		at -= s.end
	}
	slices.SortFunc(samples, func(a, b []uint64) int { return slices.Compare(b, a) })
	bounds := [][]uint64{nil}
	for i := 1; i < ranges; i++ {
		bounds = append(bounds, samples[i*len(samples)/ranges])
	}
	return append(bounds, nil)
}

// within narrows the stream to the products that are at most upper and above lower.
func (s *stream) within(upper, lower, scratch []uint64) {
	reach := func(bound []uint64) int {
		return s.at + sort.Search(s.end-s.at, func(i int) bool {
			s.product(scratch, s.at+i)
			return slices.Compare(scratch, bound) <= 0
		})
	}
	if upper != nil {
		s.at = reach(upper)
	}
	if lower != nil {
		s.end = reach(lower)
	}
}

// A merger sums the products in one range, in order, by a tournament between the streams.
type merger struct {
	streams []stream
	heads   []uint64 // each stream's next monomial; all zero, below any other, once it has ended
	losers  []int32  // the stream that lost at each inner node of the tournament
	acc     accumulator

	exps  []uint64
	coefs integers
	err   error
}

func (m *merger) run(ctx context.Context, p *plan, upper, lower []uint64) error {
	words := p.words
	current := make([]uint64, words)
	left := m.start(p, upper, lower, current)
	if left == 0 {
		return nil
	}
	winner := m.play(1, words)
	copy(current, m.heads[winner*words:])
	counted := 0
	for ; left > 0; left-- {
		s, head := &m.streams[winner], m.heads[winner*words:][:words]
		if above(current, head) {
			m.emit(p, current)
			copy(current, head)
		}
		if negative := s.negative != s.coefs.negative[s.at]; p.singleWords {
			m.acc.addWords(s.coef[0], s.coefs.limbs[s.at], negative)
		} else {
			m.acc.addLimbs(s.coef, s.coefs.magnitude(s.at), negative)
		}
		if s.at++; s.at < s.end {
			s.product(head, s.at)
		} else {
			clear(head)
		}
		for node := (winner + len(m.streams)) / 2; node > 0; node /= 2 {
			rival := int(m.losers[node])
			if rivalHead := m.heads[rival*words:][:words]; above(rivalHead, head) {
				m.losers[node], winner, head = int32(winner), rival, rivalHead
			}
		}
		if left%4096 == 0 {
			size := 8 * (len(m.exps) + len(m.coefs.limbs))
			if p.room.Add(int64(counted-size)) < 0 {
				return ErrBudget
			}
			if counted = size; ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	m.emit(p, current)
	return nil
}

// start takes the streams that reach into the range, and returns their number of products there.
func (m *merger) start(p *plan, upper, lower, scratch []uint64) (products int) {
	m.streams, m.heads, m.exps = m.streams[:0], m.heads[:0], m.exps[:0]
	m.coefs = integers{stride: p.stride, limbs: m.coefs.limbs[:0], negative: m.coefs.negative[:0]}
	longest := 0
	for _, s := range p.streams {
		if s.within(upper, lower, scratch); s.at < s.end {
			s.product(scratch, s.at)
			m.streams, m.heads = append(m.streams, s), append(m.heads, scratch...)
			products, longest = products+s.end-s.at, max(longest, s.end-s.at)
		}
	}
	// Growing by appends would copy the terms several times over.
	expected := min(products, 4*longest)
	m.exps, m.coefs.limbs = reserve(m.exps, expected*p.words), reserve(m.coefs.limbs, expected*p.stride)
	m.coefs.negative = reserve(m.coefs.negative, expected)
	m.losers = slices.Grow(m.losers[:0], len(m.streams))[:len(m.streams)]
	return products
}

// reserve returns an empty slice with room for n.
func reserve[T any](empty []T, n int) []T {
	if cap(empty) < n {
		return allocate[T](n + n/2)[:0]
	}
	return empty
}

// play fills in the tournament below a node and returns its winner. The leaves follow the inner nodes.
func (m *merger) play(node, words int) int {
	if node >= len(m.streams) {
		return node - len(m.streams)
	}
	winner, loser := m.play(2*node, words), m.play(2*node+1, words)
	if above(m.heads[loser*words:][:words], m.heads[winner*words:][:words]) {
		winner, loser = loser, winner
	}
	m.losers[node] = int32(loser)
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

func (m *merger) emit(p *plan, monomial []uint64) {
	var magnitude []big.Word
	var negative bool
	if p.singleWords {
		magnitude, negative = m.acc.takeWords()
	} else {
		magnitude, negative = m.acc.takeLimbs()
	}
	if len(magnitude) > 0 {
		m.exps = append(m.exps, monomial...)
		m.coefs.append(magnitude, negative)
	}
}
