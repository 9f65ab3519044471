package notation

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"sync"
)

// A chunk is as many digits as a word holds.
const (
	chunkDigits = 19
	chunk       = 10_000_000_000_000_000_000
)

const eightZeros = 0x3030303030303030

// appendDigits is n.Append(text, 10) without the allocations, which dominate for numbers of a few words.
func appendDigits(text []byte, n *big.Int) []byte {
	const fewLimbs, mostLimbs = 14, 48
	switch limbs := n.Bits(); {
	case n.IsUint64():
		return appendWordDigits(text, n.Uint64())
	case len(limbs) > mostLimbs || bits.UintSize != 64:
		return n.Append(text, 10)
	case len(limbs) > fewLimbs:
		return appendLimbDigits(text, limbs, new([2*mostLimbs + 2]uint64)[:])
	default:
		return appendLimbDigits(text, limbs, new([2*fewLimbs + 2]uint64)[:])
	}
}

func appendLimbDigits(text []byte, limbs []big.Word, scratch []uint64) []byte {
	left, chunks := scratch[:len(limbs)], scratch[len(limbs):][:0]
	for i, limb := range limbs {
		left[i] = uint64(limb)
	}
	for len(left) > 1 {
		// Two divisions in one pass keep the multiplier busy, as neither waits for the other's remainder.
		var low, high uint64
		for i := len(left) - 1; i >= 0; i-- {
			var quotient uint64
			quotient, low = divideByChunk(low, left[i])
			left[i], high = divideByChunk(high, quotient)
		}
		chunks = append(chunks, low, high)
		for len(left) > 1 && left[len(left)-1] == 0 {
			left = left[:len(left)-1]
		}
	}
	leading := left[0]
	if leading == 0 {
		leading, chunks = chunks[len(chunks)-1], chunks[:len(chunks)-1]
	}
	text = appendWordDigits(text, leading)
	at, table := len(text), allFourDigits()
	text = slices.Grow(text, chunkDigits*len(chunks))[:at+chunkDigits*len(chunks)]
	for i := len(chunks) - 1; i >= 0; i, at = i-1, at+chunkDigits {
		table.putChunk((*[chunkDigits]byte)(text[at:]), chunks[i])
	}
	return text
}

// divideByChunk divides two words, of which high is below the chunk, by the method of Möller and Granlund (2011).
func divideByChunk(high, low uint64) (quotient, remainder uint64) {
	const reciprocal = (1<<128-1)/chunk - 1<<64
	quotient, fraction := bits.Mul64(reciprocal, high)
	fraction, carry := bits.Add64(fraction, low, 0)
	quotient, _ = bits.Add64(quotient, high+1, carry)
	remainder = low - quotient*chunk
	_, over := bits.Sub64(fraction, remainder, 0)
	quotient, remainder = quotient-over, remainder+chunk&-over
	if remainder >= chunk {
		return quotient + 1, remainder - chunk
	}
	return quotient, remainder
}

// appendWordDigits is strconv.AppendUint(text, n, 10), eight digits at a time.
func appendWordDigits(text []byte, n uint64) []byte {
	if n >= 1e8 {
		return binary.LittleEndian.AppendUint64(appendWordDigits(text, n/1e8), eightDigits(n%1e8)|eightZeros)
	}
	digits := eightDigits(n)
	zeros := bits.TrailingZeros64(digits|1<<56) / 8
	text = binary.LittleEndian.AppendUint64(text, (digits|eightZeros)>>(8*zeros))
	return text[:len(text)-zeros]
}

func (table *fourDigits) putChunk(into *[chunkDigits]byte, n uint64) {
	high := n / 1e8
	top, middle, low := uint32(high/1e8), uint32(high%1e8), uint32(n-high*1e8)
	binary.LittleEndian.PutUint32(into[0:], table[top]>>8)
	binary.LittleEndian.PutUint32(into[3:], table[middle/1e4])
	binary.LittleEndian.PutUint32(into[7:], table[middle%1e4])
	binary.LittleEndian.PutUint32(into[11:], table[low/1e4])
	binary.LittleEndian.PutUint32(into[15:], table[low%1e4])
}

// fourDigits holds the characters of each number below 10^4, the first in the lowest byte.
type fourDigits [1e4]uint32

var allFourDigits = sync.OnceValue(func() *fourDigits {
	var table fourDigits
	for n := range table {
		table[n] = uint32((eightDigits(uint64(n)) | eightZeros) >> 32)
	}
	return &table
})

// eightDigits returns the digits of a number below 10^8, one to a byte, the first in the lowest.
// It halves them three times, in all lanes of the word at once, dividing by reciprocals.
func eightDigits(n uint64) uint64 {
	upper := n * 109951163 >> 40
	fours := upper | (n-1e4*upper)<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	return tens | (twos-10*tens)<<8
}

// withoutZeros returns digits without the zeros that end them.
func withoutZeros(digits []byte) []byte {
	for len(digits) >= 8 && binary.LittleEndian.Uint64(digits[len(digits)-8:]) == eightZeros {
		digits = digits[:len(digits)-8]
	}
	return bytes.TrimRight(digits, "0")
}
