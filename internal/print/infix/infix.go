// Package infix holds the one table of precedences, and joins text by the operators with only the brackets needed.
// It knows nothing of trees, so that package expr and every dialect of package notation can share it.
package infix

import (
	"math/big"
	"strings"
)

// Precedence says how tightly a piece of text holds together.
type Precedence int

// The precedences, from the loosest.
const (
	OfSum Precedence = iota
	OfNegation
	OfBigOperator // Σ, which reaches to the end of its product
	OfProduct
	OfFraction // a typeset one, which needs brackets only as a base
	OfPower
	OfAtom
)

// A Phrase is text with its precedence.
type Phrase struct {
	Text  string
	Holds Precedence
}

// Atom returns text that never needs brackets.
func Atom(text string) Phrase { return Phrase{Text: text, Holds: OfAtom} }

// Brackets put text in the brackets of a dialect.
type Brackets func(text string) string

// Round are the brackets of the model language.
func Round(text string) string { return "(" + text + ")" }

// AtLeast returns the text, in brackets unless it holds together that tightly.
func (b Brackets) AtLeast(needed Precedence, p Phrase) string {
	if p.Holds >= needed {
		return p.Text
	}
	return b(p.Text)
}

// Negation returns -p.
func (b Brackets) Negation(p Phrase) Phrase {
	return Phrase{Text: "-" + b.AtLeast(OfBigOperator, p), Holds: OfNegation}
}

// Sum adds terms, without spaces if compact. A term that starts with a sign, such as -a*b, brings its own operator.
func Sum(terms []Phrase, compact bool) Phrase {
	var text []byte
	for i, term := range terms {
		unsigned, negative := strings.CutPrefix(term.Text, "-")
		text = append(AppendSign(text, negative, i == 0, compact), unsigned...)
	}
	return Phrase{Text: string(text), Holds: OfSum}
}

// AppendSign appends what stands before a term of a sum.
func AppendSign(text []byte, negative, first, compact bool) []byte {
	sign := byte('+')
	if negative {
		sign = '-'
	}
	switch {
	case first && !negative:
		return text
	case first || compact:
		return append(text, sign)
	}
	return append(text, ' ', sign, ' ')
}

// Product multiplies factors. Times returns what stands before a factor other than the first.
func (b Brackets) Product(factors []Phrase, times func(next string) string) Phrase {
	var text strings.Builder
	holds := OfProduct
	for i, factor := range factors {
		needed := OfProduct
		switch {
		case i == 0 && factor.Holds == OfNegation:
			needed, holds = OfNegation, OfNegation
		case i == len(factors)-1 && factor.Holds == OfBigOperator:
			needed, holds = OfBigOperator, min(holds, OfBigOperator)
		}
		written := b.AtLeast(needed, factor)
		if i > 0 {
			text.WriteString(times(written))
		}
		text.WriteString(written)
	}
	return Phrase{Text: text.String(), Holds: holds}
}

// Quotient divides with a slash.
func (b Brackets) Quotient(above, below Phrase) Phrase {
	if above.Holds == OfNegation {
		return Phrase{Text: above.Text + "/" + b.AtLeast(OfPower, below), Holds: OfNegation}
	}
	return Phrase{Text: b.AtLeast(OfProduct, above) + "/" + b.AtLeast(OfPower, below), Holds: OfProduct}
}

// Power raises a base by an operator such as ^.
func (b Brackets) Power(base Phrase, raise string, exponent Phrase) Phrase {
	return Phrase{Text: b.AtLeast(OfAtom, base) + raise + b.AtLeast(OfAtom, exponent), Holds: OfPower}
}

// Primed returns a derivative of order 1 to 3 with primes. It reports false for any other order.
func Primed(of string, order Phrase) (Phrase, bool) {
	primes := map[string]string{"1": "'", "2": "''", "3": "'''"}[order.Text]
	return Phrase{Text: of + primes, Holds: OfPower}, primes != ""
}

// Operated returns an operator before what it acts on.
// As a factor it takes brackets: D^a y*z could be read as a derivative of the product.
func Operated(operator Phrase, of string) Phrase {
	return Phrase{Text: operator.Text + " " + of, Holds: OfBigOperator}
}

// Number returns the parts of a number: a literal with a point or an exponent keeps its digits, and anything else
// is a fraction. The denominator is "" where it is 1, and the exponent of ten where it is 0.
func Number(literal string, value *big.Rat) (digits, denominator, exponent string) {
	if !strings.ContainsAny(literal, ".eE") {
		if value.IsInt() {
			return value.Num().String(), "", ""
		}
		return value.Num().String(), value.Denom().String(), ""
	}
	digits, signed, _ := strings.Cut(strings.ToLower(literal), "e")
	digits = strings.TrimSuffix(digits, ".")
	if strings.HasPrefix(digits, ".") {
		digits = "0" + digits
	}
	exponent = strings.TrimLeft(signed, "+-0")
	if exponent != "" && strings.HasPrefix(signed, "-") {
		exponent = "-" + exponent
	}
	return digits, "", exponent
}
