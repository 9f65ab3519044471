package notation

import (
	"bytes"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/print/infix"
)

// A writer writes the terms of a printable, without allocating. Each piece of output has its own.
type writer struct {
	*printable
	reader       *poly.Reader
	factors      []poly.Factor
	above, below row
	scientific   bool // the number has an exponent
	overGamma    bool // Γ is in the denominator
	pointed      bool // the number is a decimal
	quotient     big.Rat
	framed       []byte
	pulled       common          // out of the terms that are being written
	clusterer    *poly.Clusterer // for a long polynomial
	cache        *clusterCache
	pending      []pendingRoot
}

// A row is the factors of a numerator or a denominator.
type row struct {
	text    []byte
	count   int
	symbols int    // how many of the factors are not numbers
	only    string // the first factor without its brackets, if it has any
}

func (r *row) reset() {
	if r.text, r.count, r.symbols = r.text[:0], 0, 0; r.only != "" {
		r.only = ""
	}
}

func (s *printable) newWriter() *writer { return &writer{printable: s, reader: s.reader.Copy()} }

// piece returns a piece of output that is written by a writer of its own.
func (s *printable) piece(write func(w *writer, text []byte) []byte) parallel.Piece {
	return func(text []byte) []byte {
		w := s.newWriter()
		if s.poly.Len() > pieceTerms && !s.roots {
			w.clusterer = s.poly.Clusterer(algebra.FirstSymbol)
			if w.cache, _ = s.caches.Get().(*clusterCache); w.cache == nil {
				w.cache = new(clusterCache)
				w.cache.empty()
			}
			defer s.caches.Put(w.cache)
		}
		return write(w, text)
	}
}

func (s *printable) decimals() bool { return s.style.Decimals || s.style.Digits > 0 }

func (w *writer) reset() {
	w.above.reset()
	w.below.reset()
	w.scientific, w.pointed, w.overGamma = false, false, false
}

func (w *writer) push(r *row, factor string) {
	switch {
	case r.count == 0:
	case !w.typeset:
		r.text = append(r.text, '*')
	case r == &w.above && r.symbols == 0 && (w.scientific || w.pointed) && !isDigit(factor[0]):
		r.text = append(r.text, `\,`...)
	default:
		r.text = append(r.text, w.times(factor)...)
	}
	r.text = append(r.text, factor...)
	r.count++
	r.symbols++
}

// pullOut says what the next terms are written without.
func (w *writer) pullOut(pulled common) {
	if !slices.Equal(pulled.factors, w.pulled.factors) {
		if w.pulled.factors = pulled.factors; w.clusterer != nil {
			w.clusterer.DivideBy(pulled.factors)
		}
	}
	w.pulled.negative, w.pulled.number = pulled.negative, pulled.number
}

// term appends term i, less what is pulled out, with its sign.
func (w *writer) term(text []byte, i int, b basis, first bool) []byte {
	w.reset()
	w.coefficient(i, &w.pulled)
	negative := w.poly.Negative(i) != w.pulled.negative
	text = infix.AppendSign(text, negative, first, w.compact)
	if w.clusterer != nil && !w.pointed && b.above == "" {
		return w.appendClusters(text, i)
	}
	w.factors = divide(w.poly.Factors(w.factors[:0], i), w.pulled.factors)
	if w.above.count+w.below.count == 0 && len(w.factors) == 1 && w.factors[0].Exp == 1 && !negative && b.above == "" {
		if atom := w.text(w.factors[0].Var); atom.holds == ofSum && atom.text[0] != '-' && w.poly.Len() == 1 {
			return append(text, atom.text...)
		}
	}
	// A decimal stands before a typeset fraction, not in it.
	if w.pointed && !w.compact && isRatio(w.factors) {
		text = append(text, w.above.text...)
		w.reset()
		w.pushFactors(w.factors)
		rest := w.finishTerm(nil, b)
		return append(append(text, w.times(string(rest[:min(len(rest), 8)]))...), rest...)
	}
	w.pushFactors(w.factors)
	return w.finishTerm(text, b)
}

// isRatio reports whether some factors belong above a fraction's line, and some below.
func isRatio(factors []poly.Factor) bool {
	return slices.ContainsFunc(factors, isBelow) &&
		slices.ContainsFunc(factors, func(f poly.Factor) bool { return f.Exp > 0 })
}

func isBelow(f poly.Factor) bool { return f.Exp < 0 }

func (w *writer) coefficient(i int, pulled *common) {
	if pulled.number == nil {
		if n, ok := w.reader.Word(i); ok && !w.rounded {
			if n != 1 {
				w.above.text, w.above.count = w.appendWord(w.above.text, uint64(n)), 1
			}
			return
		}
		if w.decimals() && w.pushDecimal(w.reader.Decimal(i)) {
			return
		}
	}
	w.pushFraction(w.fraction(i, *pulled))
}

// fraction returns the size of coefficient i, less what is pulled out, in lowest terms.
func (w *writer) fraction(i int, pulled common) (numerator, denominator *big.Int) {
	numerator, denominator = w.reader.Fraction(i)
	if pulled.number == nil {
		return numerator, denominator
	}
	w.quotient.Quo(w.quotient.SetFrac(numerator, denominator), pulled.number)
	return w.quotient.Num(), w.quotient.Denom()
}

func (w *writer) pushDecimal(digits *big.Int, places int, ends bool) bool {
	if !ends {
		return false
	}
	significant := 0
	if w.rounded {
		significant = w.style.Digits
	}
	w.above.text, w.scientific = w.appendDecimal(w.above.text, digits, places, significant)
	if w.above.count = 1; string(w.above.text) == "1" {
		w.reset()
	}
	w.pointed = w.typeset && (w.scientific || bytes.IndexByte(w.above.text, '.') >= 0)
	return true
}

func (w *writer) pushFraction(numerator, denominator *big.Int) {
	if numerator.BitLen() > 1 {
		w.above.text, w.above.count = w.appendInteger(w.above.text, numerator), 1
	}
	if denominator.BitLen() > 1 {
		w.below.text, w.below.count = w.appendInteger(w.below.text, denominator), 1
	}
}

// finishTerm appends the rows, and then the basis.
func (w *writer) finishTerm(text []byte, b basis) []byte {
	if b.above == "" {
		return w.appendRows(text)
	}
	// In plain text a coefficient joins the basis, as in t^p/(76*Gamma(p+1)), unless it divides by Γ itself.
	if w.below.count > 0 && (w.typeset || w.overGamma) || w.typeset && b.below != "" && w.above.count > 0 {
		text = w.appendRows(text)
		if w.reset(); w.typeset {
			text = append(text, `\,`...)
		} else {
			text = append(text, '*')
		}
	}
	if w.push(&w.above, b.above); b.below != "" {
		w.push(&w.below, b.below)
	}
	return w.appendRows(text)
}

func (w *writer) appendRows(text []byte) []byte {
	above, below := &w.above, &w.below
	if above.count == 0 {
		above.text = append(above.text, '1')
	}
	switch {
	case below.count == 0:
		return append(text, above.text...)
	case w.typeset && !w.compact:
		text = above.appendBare(append(text, `\frac{`...))
		return append(below.appendBare(append(text, "}{"...)), '}')
	case w.Rational != nil && above.symbols+below.symbols == 0:
		return append(text, w.Rational(string(above.text), string(below.text))...)
	}
	return below.appendAsDivisor(append(text, above.text...))
}

func (r *row) appendAsDivisor(text []byte) []byte {
	if r.count == 1 {
		return append(append(text, '/'), r.text...)
	}
	return append(append(append(text, "/("...), r.text...), ')')
}

// appendBare appends the row without the brackets of a lone sum.
func (r *row) appendBare(text []byte) []byte {
	if r.count == 1 && r.only != "" {
		return append(text, r.only...)
	}
	return append(text, r.text...)
}
