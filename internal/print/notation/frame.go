package notation

import (
	"bytes"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/print/infix"
)

// hole marks the place of the bracketed terms while the text around them is written.
const hole = "\x00"

// frame returns the text before and after some terms, from which pulled is taken out. It is valid until the next call.
// It reports that they need none if that is no more than outer, and there is no basis.
func (w *writer) frame(pulled, outer common, b basis, first, square bool) (opening, closing []byte, needed bool) {
	w.factors = divide(append(w.factors[:0], pulled.factors...), outer.factors)
	factors := w.factors
	w.reset()
	w.pushCommonNumber(pulled, outer)
	if w.above.count+w.below.count+len(factors) == 0 && b.above == "" {
		return nil, nil, false
	}
	bracketed := "(" + hole + ")"
	switch {
	case w.typeset && square:
		bracketed = `\left[` + hole + `\right]`
	case w.typeset:
		bracketed = `\left(` + hole + `\right)`
	}
	text := infix.AppendSign(w.framed[:0], pulled.negative != outer.negative, first, false)

	// Γ and other functions follow the bracket. Roots go in front, with their bases.
	firstBefore := algebra.FirstSymbol
	if w.roots {
		firstBefore = algebra.RangeSize
	}
	after := factors[:firstFrom(factors, firstBefore)]
	before := factors[len(after):]
	w.pushFactors(before)
	switch {
	case w.typeset && (isRatio(after) || w.below.count > 0 && !slices.ContainsFunc(after, isBelow)):
		// Typeset fractions stand beside the bracket, where they have numerators of their own.
		if w.above.count+w.below.count > 0 {
			text = w.appendRows(text)
		}
		text = append(text, bracketed...)
		if w.reset(); len(after) == 0 && b.above == "" {
			opening, closing, _ = bytes.Cut(text, []byte(hole))
			return opening, closing, true
		}
	default:
		if w.above.count == 0 {
			w.above.only = hole
		}
		w.push(&w.above, bracketed)
	}
	w.pushFactors(after)
	w.framed = w.finishTerm(text, b)
	opening, closing, _ = bytes.Cut(w.framed, []byte(hole))
	return opening, closing, true
}

func (w *writer) pushCommonNumber(pulled, outer common) {
	number := pulled.number
	if number == nil {
		return
	}
	if outer.number != nil {
		number = new(big.Rat).Quo(number, outer.number)
	}
	if !w.decimals() || !w.pushDecimal(poly.NewReader(poly.Rat(number)).Decimal(0)) {
		w.pushFraction(number.Num(), number.Denom())
	}
}

// divide returns the factors of a/b, where a has every variable of b. It overwrites a.
func divide(a, b []poly.Factor) []poly.Factor {
	quotient := a[:0]
	for _, f := range a {
		if len(b) > 0 && b[0].Var == f.Var {
			f.Exp, b = f.Exp-b[0].Exp, b[1:]
		}
		if f.Exp != 0 {
			quotient = append(quotient, f)
		}
	}
	return quotient
}
