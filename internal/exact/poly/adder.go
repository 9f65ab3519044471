package poly

import (
	"context"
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

// add adds each product of the streams to the sum at its place.
func (d *adder) add(ctx context.Context, sums []big.Word, stride int, places []int32, streams []stream) error {
	var from integers // the stream's coefficients of B, which are often those of the one before
	var length int    // of the longest of them
	for i := range streams {
		s := &streams[i]
		if i == 0 || s.B != streams[i-1].B || s.at != streams[i-1].at || s.end != streams[i-1].end {
			from = s.B.coefs.slice(s.at, s.end)
			length = from.mostLimbs()
		}
		weight, flip := s.weights.magnitude(s.row), onesIf(s.A.Negative(s.row) != s.B.scale.negative)
		switch {
		case stride == 1 && from.stride == 1:
			addWords(sums, places, &from, (weight[0]^flip)-flip)
		case len(weight) > 1 && max(length, len(weight)) >= longLimbs:
			if err := d.addLong(ctx, sums, stride, places, &from, weight, flip); err != nil {
				return err
			}
		default:
			for at, limb := range weight {
				addMultiples(sums[at:], stride, stride-at, places, &from, length, limb, flip)
			}
		}
		places = places[from.len():]
	}
	return nil
}

// addWords is addMultiples for sums of one word, where times has its sign in two's complement.
func addWords(sums []big.Word, places []int32, from *integers, times big.Word) {
	places, limbs := places[:from.len()], from.limbs[:from.len()]
	for i, negative := range from.negative {
		sign := onesIf(negative)
		sums[places[i]] += ((limbs[i] ^ sign) - sign) * times
	}
}

// addMultiples adds each integer, of at most length limbs, times a word to the width limbs of the sum at its place.
// A flip of ones subtracts them. That takes no branch, as a - b is the complement of ^a + b.
func addMultiples(
	sums []big.Word, stride, width int, places []int32, from *integers, length int, times, flip big.Word,
) {
	for i, negative := range from.negative {
		sum, limbs := sums[int(places[i])*stride:][:width], from.limbs[i*from.stride:][:length]
		sign, low := flip^onesIf(negative), sum[:len(limbs)]
		var carry uint
		for at, limb := range limbs {
			high, word := bits.Mul(uint(limb), uint(times))
			word, over := bits.Add(word, uint(low[at]^sign), 0)
			high, _ = bits.Add(high, 0, over)
			word, over = bits.Add(word, carry, 0)
			carry, _ = bits.Add(high, 0, over)
			low[at] = big.Word(word) ^ sign
		}
		for at := len(limbs); at < len(sum); at++ {
			var word uint
			word, carry = bits.Add(uint(sum[at]^sign), carry, 0)
			sum[at] = big.Word(word) ^ sign
		}
	}
}

func (d *adder) addLong(
	ctx context.Context, sums []big.Word, stride int, places []int32, from *integers, weight []big.Word, flip big.Word,
) error {
	for i := 0; i < from.len() && ctx.Err() == nil; i++ {
		limbs := d.product.Mul(d.a.SetBits(weight), d.b.SetBits(from.magnitude(i))).Bits()
		product := integers{stride: len(limbs), limbs: limbs, negative: from.negative[i : i+1]}
		addMultiples(sums, stride, stride, places[i:], &product, len(limbs), 1, flip)
	}
	return ctx.Err()
}

// extend appends count zeros, and returns their limbs for an adder.
func (v *integers) extend(count int) []big.Word {
	at, end := len(v.limbs), len(v.limbs)+count*v.stride
	v.limbs = slices.Grow(v.limbs, end-at)[:end]
	clear(v.limbs[at:])
	v.negative = slices.Grow(v.negative, count)[:v.len()+count]
	return v.limbs[at:]
}

// toMagnitudes turns the sums from the first on, in two's complement, into signs and magnitudes.
// It drops those that are 0, reports each move that follows from that, and returns the new length.
func (v *integers) toMagnitudes(first int, move func(to, from int)) int {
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
