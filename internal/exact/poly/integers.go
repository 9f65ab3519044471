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
	return integers{stride: stride, limbs: make([]big.Word, 0, stride*count), negative: make([]bool, 0, count)}
}

func (v *integers) len() int { return len(v.negative) }

func (v *integers) isOne() bool { return v.len() == 1 && v.bits == 1 && !v.negative[0] }

// magnitude returns the limbs of integer i, without padding. Do not write to them.
func (v *integers) magnitude(i int) []big.Word {
	return trim(v.limbs[i*v.stride : (i+1)*v.stride : (i+1)*v.stride])
}

// mostLimbs returns the length of the longest magnitude.
func (v *integers) mostLimbs() int {
	for length := v.stride; length > 1; length-- {
		for at := length - 1; at < len(v.limbs); at += v.stride {
			if v.limbs[at] != 0 {
				return length
			}
		}
	}
	return 1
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

// copyInto writes v into target from index at. The stride of target is enough, and at most v's.
func (v *integers) copyInto(target *integers, at int) {
	copy(target.negative[at:], v.negative)
	if v.stride == target.stride {
		copy(target.limbs[at*v.stride:], v.limbs)
		return
	}
	for i := range v.len() {
		copy(target.limbs[(at+i)*target.stride:][:target.stride], v.limbs[i*v.stride:])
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
