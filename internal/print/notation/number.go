package notation

import (
	"math/big"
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
	return appendWordDigits(text, n)
}

// appendDecimal appends digits/10^places, and reports whether it took an exponent. A number that was rounded to some
// significant digits shows just those, zeros too, and takes one where it would otherwise pass for an exact integer.
func (d *Dialect) appendDecimal(text []byte, digits *big.Int, places, significant int) (_ []byte, scientific bool) {
	// The digits are written one byte late, so that in the usual case only the first must move for the point.
	start := len(text)
	text = appendDigits(append(text, '.'), digits)
	exponent := len(text) - start - 2 - places
	scientific = exponent < smallestPlain || significant > 0 && exponent >= significant-1
	keep := max(significant, len(withoutZeros(text[start+1:])))
	if !scientific {
		keep = max(keep, exponent+1)
	}
	for len(text) <= start+keep {
		text = append(text, '0')
	}
	text = text[:start+1+keep]
	whole := 1
	if !scientific {
		whole = exponent + 1
	}
	if whole > 0 {
		copy(text[start:], text[start+1:][:whole])
		if text[start+whole] = '.'; whole == keep {
			text = text[:start+whole]
		}
	} else {
		text = slices.Replace(text, start, start+1, []byte("0.00000")[:2-whole]...)
	}
	switch {
	case d.Decimal != nil:
		text = d.protect(text[:start], string(text[start:]), exponent, scientific)
	case scientific && d.typeset:
		text = append(strconv.AppendInt(append(text, `\times 10^{`...), int64(exponent), 10), '}')
	case scientific:
		text = strconv.AppendInt(append(text, d.Exponent...), int64(exponent), 10)
	}
	return text, scientific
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
	text, _ := plain.appendDecimal(nil, digits, places, significant)
	return &expr.Node{Op: expr.Number, Value: x, Text: string(text)}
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
		text, _ := p.appendDecimal(nil, digits, places, 0)
		return string(text), true
	}
	return "", false
}
