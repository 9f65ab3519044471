package poly

import (
	"math/big"
	"math/bits"
	"slices"
)

// integers is a vector of signed integers in one flat slice, which the collector need not scan.
type integers struct {
	stride   int        // limbs per integer
	bits     int        // no magnitude is longer
	limbs    []big.Word // least significant first, padded with zeros
	negative []bool
}

func limbsFor(bitLength int) int { return max(1, (bitLength+bits.UintSize-1)/bits.UintSize) }

func oneInteger(x *big.Int) integers {
	return integers{stride: len(x.Bits()), bits: x.BitLen(), limbs: x.Bits(), negative: []bool{x.Sign() < 0}}
}

func withRoom(stride, count int) integers {
	return integers{stride: stride, limbs: allocate[big.Word](stride * count)[:0], negative: make([]bool, 0, count)}
}

func (v *integers) len() int { return len(v.negative) }

func (v *integers) isOne() bool { return v.len() == 1 && v.bits == 1 && !v.negative[0] }

// magnitude returns the limbs of integer i, without padding. Do not write to them.
func (v *integers) magnitude(i int) []big.Word {
	return trim(v.limbs[i*v.stride : (i+1)*v.stride : (i+1)*v.stride])
}

func trim(limbs []big.Word) []big.Word {
	for len(limbs) > 0 && limbs[len(limbs)-1] == 0 {
		limbs = limbs[:len(limbs)-1]
	}
	return limbs
}

func (v *integers) slice(from, to int) integers {
	return integers{v.stride, v.bits, v.limbs[from*v.stride : to*v.stride], v.negative[from:to]}
}

// append adds a non-zero integer whose trimmed magnitude fits the stride.
func (v *integers) append(magnitude []big.Word, negative bool) {
	top := len(magnitude) - 1
	v.bits = max(v.bits, top*bits.UintSize+bits.Len(uint(magnitude[top])))
	v.negative = append(v.negative, negative)
	if v.stride == 1 {
		v.limbs = append(v.limbs, magnitude[0])
		return
	}
	at := len(v.limbs)
	v.limbs = slices.Grow(v.limbs, v.stride)[:at+v.stride]
	clear(v.limbs[at+copy(v.limbs[at:], magnitude):])
}

// copyInto writes v into target from index at. Target is zeroed, with a stride that is enough.
func (v *integers) copyInto(target *integers, at int) {
	copy(target.negative[at:], v.negative)
	if v.stride == target.stride {
		copy(target.limbs[at*v.stride:], v.limbs)
		return
	}
	for i := range v.len() {
		copy(target.limbs[(at+i)*target.stride:], v.magnitude(i))
	}
}

// times returns v with each integer multiplied by the positive m.
func (v *integers) times(m *big.Int) integers {
	if m.BitLen() == 1 {
		return *v
	}
	product := integers{stride: limbsFor(v.bits + m.BitLen())}
	product.limbs = make([]big.Word, 0, product.stride*v.len())
	var x, y big.Int
	for i, negative := range v.negative {
		product.append(y.Mul(x.SetBits(v.magnitude(i)), m).Bits(), negative)
	}
	return product
}

// An accumulator sums signed products without allocating.
type accumulator struct {
	small     [2][3]uint // the positive and the negative products of single words
	large     big.Int    // all other products
	a, b, tmp big.Int
	limbs     [3]big.Word
}

func (acc *accumulator) addWords(a, b big.Word, negative bool) {
	side := &acc.small[0]
	if negative {
		side = &acc.small[1]
	}
	high, low := bits.Mul(uint(a), uint(b))
	var carry uint
	side[0], carry = bits.Add(side[0], low, 0)
	side[1], carry = bits.Add(side[1], high, carry)
	side[2] += carry
}

// takeWords returns the sum made by addWords, and starts anew.
func (acc *accumulator) takeWords() (magnitude []big.Word, negative bool) {
	plus, minus := &acc.small[0], &acc.small[1]
	low, borrow := bits.Sub(plus[0], minus[0], 0)
	middle, borrow := bits.Sub(plus[1], minus[1], borrow)
	high, borrow := bits.Sub(plus[2], minus[2], borrow)
	if negative = borrow != 0; negative {
		low, borrow = bits.Sub(0, low, 0)
		middle, borrow = bits.Sub(0, middle, borrow)
		high, _ = bits.Sub(0, high, borrow)
	}
	acc.small = [2][3]uint{}
	acc.limbs = [3]big.Word{big.Word(low), big.Word(middle), big.Word(high)}
	return trim(acc.limbs[:]), negative
}

func (acc *accumulator) addLimbs(a, b []big.Word, negative bool) {
	acc.tmp.Mul(acc.a.SetBits(a), acc.b.SetBits(b))
	if negative {
		acc.large.Sub(&acc.large, &acc.tmp)
	} else {
		acc.large.Add(&acc.large, &acc.tmp)
	}
}

// takeLimbs returns the sum made by addLimbs, valid until the next addition, and starts anew.
func (acc *accumulator) takeLimbs() (magnitude []big.Word, negative bool) {
	magnitude, negative = acc.large.Bits(), acc.large.Sign() < 0
	acc.large.SetBits(magnitude[:0])
	return magnitude, negative
}
