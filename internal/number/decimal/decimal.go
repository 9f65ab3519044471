// Package decimal rounds exact numbers to significant digits and spells the result.
package decimal

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Decimal is the number ±d.ddd × 10^Exponent. The zero value is 0.
type Decimal struct {
	Negative bool
	Digits   string // the significant digits, the first of them not 0; empty for the number 0
	Exponent int
}

// Round returns x to the given number of significant digits (at least one), with ties going to even.
// Trailing zeros are kept.
func Round(x *big.Rat, digits int) Decimal {
	if x.Sign() == 0 {
		return Decimal{}
	}
	digits = max(digits, 1)

	// The bit lengths give an exponent that is too low by at most two, so the quotient has spare digits.
	bits := x.Num().BitLen() - x.Denom().BitLen() - 1
	shift := digits + 1 - int(math.Floor(float64(bits)*math.Log10(2)))
	numerator, denominator := new(big.Int).Abs(x.Num()), x.Denom()
	if shift >= 0 {
		numerator.Mul(numerator, powerOfTen(shift))
	} else {
		denominator = new(big.Int).Mul(denominator, powerOfTen(-shift))
	}
	quotient, remainder := numerator.QuoRem(numerator, denominator, new(big.Int))
	text := quotient.String()

	d := Decimal{Negative: x.Sign() < 0, Digits: text[:digits], Exponent: len(text) - 1 - shift}
	next := text[digits]
	tie := next == '5' && remainder.Sign() == 0 && strings.Trim(text[digits+1:], "0") == ""
	if next < '5' || tie && (text[digits-1]-'0')%2 == 0 {
		return d
	}
	return d.awayFromZero()
}

func powerOfTen(n int) *big.Int {
	power := new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(n)), nil)
	return power.Lsh(power, uint(n))
}

// awayFromZero adds one unit in the last place.
func (d Decimal) awayFromZero() Decimal {
	head := strings.TrimRight(d.Digits, "9")
	zeros := strings.Repeat("0", len(d.Digits)-len(head))
	if head == "" {
		return Decimal{Negative: d.Negative, Digits: "1" + zeros[1:], Exponent: d.Exponent + 1}
	}
	last := len(head) - 1
	d.Digits = head[:last] + string(rune(head[last]+1)) + zeros
	return d
}

// Trim drops trailing zeros.
func (d Decimal) Trim() Decimal {
	d.Digits = strings.TrimRight(d.Digits, "0")
	return d
}

// Scientific spells d as in 1.25e-3 and 2e0, and zero as 0.
func (d Decimal) Scientific() string {
	if d.Digits == "" {
		return "0"
	}
	return d.withPointAfter(1) + "e" + strconv.Itoa(d.Exponent)
}

// String spells d without an exponent, unless that takes a long run of zeros.
func (d Decimal) String() string {
	const smallestPlain, largestPlain = -5, 15
	switch {
	case d.Digits == "" || d.Exponent < smallestPlain || d.Exponent > max(largestPlain, len(d.Digits)-1):
		return d.Scientific()
	case d.Exponent < 0:
		d.Digits = strings.Repeat("0", -d.Exponent) + d.Digits
		return d.withPointAfter(1)
	}
	d.Digits += strings.Repeat("0", max(0, d.Exponent+1-len(d.Digits)))
	return d.withPointAfter(d.Exponent + 1)
}

func (d Decimal) withPointAfter(n int) string {
	text := d.Digits[:n]
	if n < len(d.Digits) {
		text += "." + d.Digits[n:]
	}
	if d.Negative {
		return "-" + text
	}
	return text
}

// Scaled returns d as digits·10^shift.
func (d Decimal) Scaled() (digits *big.Int, shift int) {
	digits, _ = new(big.Int).SetString("0"+d.Digits, 10)
	if d.Negative {
		digits.Neg(digits)
	}
	return digits, d.Exponent + 1 - len(d.Digits)
}

// Rat returns the value of d.
func (d Decimal) Rat() *big.Rat {
	digits, shift := d.Scaled()
	if shift < 0 {
		return new(big.Rat).SetFrac(digits, powerOfTen(-shift))
	}
	return new(big.Rat).SetInt(digits.Mul(digits, powerOfTen(shift)))
}

// RoundFloat is [Round] for a finite float64.
func RoundFloat(x float64, digits int) Decimal { return Round(new(big.Rat).SetFloat64(x), digits) }
