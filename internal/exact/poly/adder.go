package poly

import (
	"math/big"
	"math/bits"
	"slices"
)

// From this many limbs on, math/big multiplies faster than a loop of our own.
const longLimbs = 24

// An adder adds products to sums that have a fixed number of limbs, in two's complement.
type adder struct{ a, b, product big.Int }

// onesIf returns a word of ones, or of zeros.
func onesIf(condition bool) big.Word {
	var bit big.Word
	if condition {
		bit = 1
	}
	return -bit
}

// add adds each product of a stream to the sum at its place.
func (d *adder) add(sums []big.Word, stride int, places []int32, s *stream) {
	from := &s.B.coefs
	negative := from.negative[s.at:][:len(places)]
	flip := onesIf(s.A.Negative(s.row) != s.B.scale.negative)
	weight := s.weights.magnitude(s.row)
	if stride == 1 && from.stride == 1 {
		signed, limbs := (weight[0]^flip)-flip, from.limbs[s.at:][:len(places)]
		for i, place := range places {
			sign := onesIf(negative[i])
			sums[place] += ((limbs[i] ^ sign) - sign) * signed
		}
		return
	}
	for i, place := range places {
		sum, sign := sums[int(place)*stride:][:stride], flip^onesIf(negative[i])
		limbs := from.magnitude(s.at + i)
		if len(weight) > 1 && len(limbs) >= longLimbs || len(weight) >= longLimbs {
			addMultiple(sum, d.product.Mul(d.a.SetBits(weight), d.b.SetBits(limbs)).Bits(), 1, sign)
			continue
		}
		for at, limb := range weight {
			addMultiple(sum[at:], limbs, limb, sign)
		}
	}
}

// addMultiple adds times·limbs to sum, or subtracts it if sign is all ones: a - b is the complement of ^a + b.
func addMultiple(sum, limbs []big.Word, times, sign big.Word) {
	var carry uint
	low := sum[:len(limbs)]
	for i, limb := range limbs {
		high, word := bits.Mul(uint(limb), uint(times))
		word, over := bits.Add(word, uint(low[i]^sign), 0)
		high, _ = bits.Add(high, 0, over)
		word, over = bits.Add(word, carry, 0)
		carry, _ = bits.Add(high, 0, over)
		low[i] = big.Word(word) ^ sign
	}
	for i := len(limbs); i < len(sum); i++ {
		var word uint
		word, carry = bits.Add(uint(sum[i]^sign), carry, 0)
		sum[i] = big.Word(word) ^ sign
	}
}

// extend appends count zeros, and returns their limbs for an adder.
func (v *integers) extend(count int) []big.Word {
	at, end := len(v.limbs), len(v.limbs)+count*v.stride
	v.limbs = slices.Grow(v.limbs, end-at)[:end]
	clear(v.limbs[at:])
	v.negative = slices.Grow(v.negative, count)[:v.len()+count]
	return v.limbs[at:]
}

// settle turns the sums from the first on into signs and magnitudes, and returns the new length.
// It drops those that are 0, and reports each move that follows from that.
func (v *integers) settle(first int, move func(to, from int)) int {
	stride, kept := v.stride, first
	// The top limb in use, and the bitwise or of the magnitudes there.
	top := limbsFor(v.bits) - 1
	var topBits big.Word
	for i := first; i < v.len(); i++ {
		sum, magnitude := v.limbs[i*stride:][:stride], v.limbs[kept*stride:][:stride]
		sign := big.Word(int(sum[stride-1]) >> (bits.UintSize - 1))
		carry, seen := uint(sign&1), big.Word(0)
		for at, limb := range sum {
			var word uint
			word, carry = bits.Add(uint(limb^sign), 0, carry)
			magnitude[at], seen = big.Word(word), seen|big.Word(word)
			if at > top && word != 0 {
				top, topBits = at, 0
			}
		}
		if seen == 0 {
			continue
		}
		if topBits |= magnitude[top]; kept < i {
			move(kept, i)
		}
		v.negative[kept] = sign != 0
		kept++
	}
	v.bits = max(v.bits, top*bits.UintSize+bits.Len(uint(topBits)))
	v.limbs, v.negative = v.limbs[:kept*stride], v.negative[:kept]
	return kept
}
