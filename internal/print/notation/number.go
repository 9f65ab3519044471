package notation

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
)

// Style says how numbers are written.
type Style struct {
	Decimals      bool // coefficients are decimals where those end
	DecimalPowers bool // and so are orders, powers and the arguments of Γ
	Digits        int  // if not 0, coefficients are rounded to this many digits
	KeepGamma     bool // rounding leaves Γ as it is
}

// Decimals below 10^smallestPlain take an exponent, in place of a long run of zeros.
const smallestPlain = -5

// doubleBits is the size up to which a float64 holds every integer.
const doubleBits = 53

// Alone returns a formula so that it is exact with no symbol beside it. Only an integer needs more for that.
func (d *Dialect) Alone(formula string) string {
	if _, whole := new(big.Int).SetString(formula, 0); whole && d.Integer != nil {
		return d.Integer(formula)
	}
	return formula
}

// appendInteger appends the positive n.
func (d *Dialect) appendInteger(text []byte, n *big.Int) []byte {
	switch {
	case d.LongestDecimal > 0 && n.BitLen() > 3*d.LongestDecimal:
		return n.Append(append(text, "0x"...), 16)
	case d.Doubles && n.BitLen() > doubleBits:
		return append(text, d.Integer(n.String())...)
	}
	return appendDigits(text, n)
}

// appendWord is appendInteger for one word.
func (d *Dialect) appendWord(text []byte, n uint64) []byte {
	if d.Doubles {
		return d.appendInteger(text, new(big.Int).SetUint64(n))
	}
	return strconv.AppendUint(text, n, 10)
}

// appendDigits is n.Append(text, 10) without the allocations, which dominate for numbers of a few words.
func appendDigits(text []byte, n *big.Int) []byte {
	const mostLimbs, chunkDigits = 48, 19
	limbs := n.Bits()
	if n.IsUint64() {
		return strconv.AppendUint(text, n.Uint64(), 10)
	}
	if len(limbs) > mostLimbs || bits.UintSize != 64 {
		return n.Append(text, 10)
	}
	var work [mostLimbs]uint64
	var chunks [mostLimbs + 2]uint64
	for i, limb := range limbs {
		work[i] = uint64(limb)
	}
	count := 0
	for top := len(limbs) - 1; top >= 0; count += 2 {
		// Two divisions in one pass keep the multiplier busy, as neither waits for the other's remainder.
		var low, high uint64
		for i := top; i >= 0; i-- {
			var quotient uint64
			quotient, low = divideByChunk(low, work[i])
			work[i], high = divideByChunk(high, quotient)
		}
		chunks[count], chunks[count+1] = low, high
		for top >= 0 && work[top] == 0 {
			top--
		}
	}
	if chunks[count-1] == 0 {
		count--
	}
	text = strconv.AppendUint(text, chunks[count-1], 10)
	for i := count - 2; i >= 0; i-- {
		text = append(text, make([]byte, chunkDigits)...)
		putDigits(text[len(text)-chunkDigits:], chunks[i])
	}
	return text
}

// divideByChunk divides two words by 10^19, by the method of Möller and Granlund (2011). High must be below that.
func divideByChunk(high, low uint64) (quotient, remainder uint64) {
	const chunk, reciprocal = 1e19, (1<<128-1)/10_000_000_000_000_000_000 - 1<<64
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

// putDigits writes a number below 10^19 as 19 digits.
func putDigits(into []byte, n uint64) {
	high, low := n/1e8, n%1e8
	top := high / 1e8
	into[0], into[1], into[2] = byte('0'+top/100), byte('0'+top/10%10), byte('0'+top%10)
	binary.LittleEndian.PutUint64(into[3:], eightDigits(high%1e8))
	binary.LittleEndian.PutUint64(into[11:], eightDigits(low))
}

// eightDigits returns the characters of a number below 10^8, the first in the lowest byte.
// It halves the digits three times, in all lanes of the word at once, dividing by reciprocals.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	return tens | (twos-10*tens)<<8 | 0x3030303030303030
}

// appendDecimal appends digits/10^places. A number that was rounded to some significant digits shows
// just those, zeros too, and takes an exponent where it would otherwise pass for an exact integer.
func (d *Dialect) appendDecimal(text []byte, digits *big.Int, places, significant int) []byte {
	start := len(text)
	text = appendDigits(text, digits)
	exponent := len(text) - start - 1 - places
	scientific := exponent < smallestPlain || significant > 0 && exponent >= significant-1
	keep := max(significant, len(bytes.TrimRight(text[start:], "0")))
	if !scientific {
		keep = max(keep, exponent+1)
	}
	for len(text) < start+keep {
		text = append(text, '0')
	}
	text = text[:start+keep]
	switch {
	case scientific && keep > 1:
		text = slices.Insert(text, start+1, '.')
	case !scientific && exponent < 0:
		text = slices.Insert(text, start, []byte("0.00000")[:1-exponent]...)
	case !scientific && keep > exponent+1:
		text = slices.Insert(text, start+exponent+1, '.')
	}
	switch {
	case d.Decimal != nil:
		return d.protect(text[:start], string(text[start:]), exponent, scientific)
	case !scientific:
		return text
	case d.typeset:
		return append(strconv.AppendInt(append(text, `\times 10^{`...), int64(exponent), 10), '}')
	}
	return strconv.AppendInt(append(text, d.Exponent...), int64(exponent), 10)
}

// protect appends a decimal, or the integer that it is, so that another system reads all its digits.
func (d *Dialect) protect(text []byte, mantissa string, exponent int, scientific bool) []byte {
	if scientific {
		return append(text, d.Decimal(mantissa, d.Exponent+strconv.Itoa(exponent))...)
	}
	if n, whole := new(big.Int).SetString(mantissa, 10); whole {
		return d.appendInteger(text, n)
	}
	return append(text, d.Decimal(mantissa, "")...)
}

// Decimal returns the tree of a positive number whose decimals end. If it was rounded, it shows that many digits.
func Decimal(x *big.Rat, significant int) *expr.Node {
	digits, places := decimalDigits(x)
	plain := Plain()
	return &expr.Node{Op: expr.Number, Value: x, Text: string(plain.appendDecimal(nil, digits, places, significant))}
}

// SignificantDigits returns the number of digits of a decimal, or 0 for a whole number or one whose decimals go on.
func SignificantDigits(x *big.Rat) int {
	if _, ends := x.FloatPrec(); !ends || x.IsInt() {
		return 0
	}
	digits, _ := decimalDigits(x)
	return len(appendDigits(nil, digits.Abs(digits)))
}

// decimalDigits returns a number whose decimals end as digits/10^places.
func decimalDigits(x *big.Rat) (digits *big.Int, places int) {
	places, _ = x.FloatPrec()
	digits = new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
	return digits.Quo(digits.Mul(digits, x.Num()), x.Denom()), places
}

// ExactNumber is a [TreeWriter.Spell] for another system, which would take some plain numbers for floats.
func (p *Printer) ExactNumber(n *expr.Node) (string, bool) {
	isWhole := func(n *expr.Node) bool { return n.Op == expr.Number && n.Text == "" }
	switch {
	case n.Op == expr.Quotient && isWhole(n.Args[0]) && isWhole(n.Args[1]) && p.Rational != nil:
		return "(" + p.Rational(n.Args[0].Value.RatString(), n.Args[1].Value.RatString()) + ")", true
	case isWhole(n) && p.Doubles:
		return p.Integer(n.Value.RatString()), true
	case n.Op == expr.Number && !isWhole(n):
		digits, places := decimalDigits(n.Value)
		return string(p.appendDecimal(nil, digits, places, 0)), true
	}
	return "", false
}
