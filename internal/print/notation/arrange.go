package notation

import (
	"iter"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A coefficient is arranged on two levels, with what is common pulled out of each:
//
//	common·(group + group + ...)·basis,   group = common·(term + term + ...).
//
// A group is the terms that have the same Γ factors, roots and functions. They are neighbours in
// the polynomial already, so the arrangement needs no sorting, and streams.

const (
	pieceTerms = 1024 // terms to a piece of output
	smallTerms = 200  // up to here, common numbers are pulled out and a positive term is put first
)

// A printable is one polynomial with everything that is needed to write it.
type printable struct {
	*Printer
	style   Style
	compact bool
	rounded bool // its numbers are not exact, so they show all their digits
	poly    *poly.Poly
	roots   bool         // some atom is written together with others: a root with its base, or the powers of e
	reader  *poly.Reader // to copy from
}

// span is the terms from to to-1.
type span struct{ from, to int }

func (s span) len() int { return s.to - s.from }

// common is what has been pulled out of some terms, at all levels above them.
type common struct {
	negative bool
	number   *big.Rat // positive, or nil for 1
	factors  []poly.Factor
}

// basis is the part of a term that holds the time.
type basis struct {
	above, below string
	holds        *algebra.Atom // if not nil, below is this atom, which the coefficient's denominators still have
}

func (p *Printer) newPrintable(v algebra.Value, style Style, compact bool) *printable {
	s := &printable{Printer: p, style: style, compact: compact, poly: v.Poly(), reader: poly.NewReader(v.Poly())}
	for _, variable := range s.poly.Vars() {
		text := p.atom(variable)
		s.roots = s.roots || text.base != nil || text.exponent != nil && s.poly.Len() <= pieceTerms
	}
	return s
}

// arrange returns the signed term v·basis.
func (p *Printer) arrange(v algebra.Value, b basis, first bool) []parallel.Piece {
	s := p.roundedPrintable(v)
	if s == nil {
		return nil
	}
	all := span{0, s.poly.Len()}
	var outer common
	if b.holds != nil {
		outer.factors = []poly.Factor{{Var: b.holds.Var, Exp: -1}}
	}
	if s.runAt(0).to == all.to {
		return s.group(all, outer, b, first)
	}
	pulled := s.newWriter().commonOf(all, outer)
	// Part of a ratio of Γ would read worse than the whole.
	pulled.factors = slices.Concat(outer.factors, pulled.factors[firstFrom(pulled.factors, algebra.RangeSize):])
	return s.enclose(pulled, outer, b, first, true, func(inside common, first bool) []parallel.Piece {
		return s.groups(all, inside, first)
	})
}

// enclose returns the terms that body makes, with what they have in common outside a bracket.
func (s *printable) enclose(
	pulled, outer common, b basis, first, square bool, body func(common, bool) []parallel.Piece,
) []parallel.Piece {
	opening, closing, needed := s.newWriter().frame(pulled, outer, b, first, square)
	if !needed {
		return body(outer, first)
	}
	return slices.Concat([]parallel.Piece{Literal(string(opening))}, body(pulled, true),
		[]parallel.Piece{Literal(string(closing))})
}

// groups returns the groups in a span. Short ones share a piece, and a long one takes several.
func (s *printable) groups(all span, outer common, first bool) []parallel.Piece {
	var parts [][]parallel.Piece
	var long []func()
	for from := all.from; from < all.to; {
		opens, run, at := first && from == all.from, s.runAt(from), len(parts)
		if run.len() > pieceTerms {
			// Finding what its terms share reads them all, so that is done on every core.
			long = append(long, func() { parts[at] = s.group(run, outer, basis{}, opens) })
			parts, from = append(parts, nil), run.to
			continue
		}
		batch := span{from, s.runAt(min(from+pieceTerms, all.to-1)).to}
		if batch.len() > 2*pieceTerms { // it has run into a long group
			for batch.to = run.to; s.runAt(batch.to).len() <= pieceTerms; {
				batch.to = s.runAt(batch.to).to
			}
		}
		from = batch.to
		parts = append(parts, []parallel.Piece{s.piece(func(w *writer, text []byte) []byte {
			opens := opens
			for run := range s.runs(batch, outer, opens) {
				text, opens = w.group(text, run, outer, basis{}, opens), false
			}
			return text
		})})
	}
	parallel.Each(len(long), func(i int) { long[i]() })
	return slices.Concat(parts...)
}

// runAt returns the terms of a group from the given one on.
func (s *printable) runAt(from int) span {
	return span{from, s.poly.RunEnd(from, s.firstWithinGroup())}
}

// firstWithinGroup returns the first variable in which the terms of a group may differ.
func (s *printable) firstWithinGroup() poly.Var {
	if s.ring.Coordinates() != nil {
		return algebra.RangeSize // functions of space
	}
	return algebra.FirstSymbol
}

// runs returns the groups of a batch, in the order in which they are written.
func (s *printable) runs(batch span, outer common, first bool) iter.Seq[span] {
	inOrder := func(yield func(span) bool) {
		for from, to := range s.poly.Runs(batch.from, batch.to, s.firstWithinGroup()) {
			if !yield(span{from, to}) {
				return
			}
		}
	}
	if s.poly.Len() > smallTerms {
		return inOrder
	}
	runs := slices.Collect(inOrder)
	// The terms free of functions may have come last, after falling powers, as of (1 - r). Rising ones read better.
	if firstFrom(divide(s.poly.Factors(nil, batch.to-1), outer.factors), algebra.FirstSymbol) == 0 {
		slices.Reverse(runs)
	}
	if at := slices.IndexFunc(runs, func(run span) bool { return s.firstPositive(run, outer) >= 0 }); at > 0 && first {
		runs = slices.Concat(runs[at:at+1], runs[:at], runs[at+1:])
	}
	return slices.Values(runs)
}

func (s *printable) group(run span, outer common, b basis, first bool) []parallel.Piece {
	if run.len() <= pieceTerms {
		return []parallel.Piece{s.piece(func(w *writer, text []byte) []byte {
			return w.group(text, run, outer, b, first)
		})}
	}
	pulled := s.newWriter().commonOf(run, outer)
	return s.enclose(pulled, outer, b, first, false, func(inside common, first bool) []parallel.Piece {
		return s.terms(run, inside, first)
	})
}

func (s *printable) terms(run span, outer common, first bool) (pieces []parallel.Piece) {
	for from := run.from; from < run.to; from += pieceTerms {
		part, opens := span{from, min(run.to, from+pieceTerms)}, first && from == run.from
		pieces = append(pieces, s.piece(func(w *writer, text []byte) []byte {
			return w.terms(text, part, outer, opens)
		}))
	}
	return pieces
}

// firstPositive returns the first term that is positive once the common sign is out, or -1.
func (s *printable) firstPositive(run span, outer common) int {
	for i := run.from; i < run.to; i++ {
		if s.poly.Negative(i) == outer.negative {
			return i
		}
	}
	return -1
}

// group appends a short group.
func (w *writer) group(text []byte, run span, outer common, b basis, first bool) []byte {
	if run.len() == 1 {
		w.pullOut(outer)
		return w.term(text, run.from, b, first)
	}
	pulled := w.commonOf(run, outer)
	opening, closing, needed := w.frame(pulled, outer, b, first, false)
	if !needed {
		return w.terms(text, run, outer, first)
	}
	return append(w.terms(append(text, opening...), run, pulled, true), closing...)
}

func (w *writer) terms(text []byte, run span, outer common, first bool) []byte {
	leader := run.from
	if first && run.len() <= smallTerms {
		leader = max(leader, w.firstPositive(run, outer))
	}
	w.pullOut(outer)
	text = w.term(text, leader, basis{}, first)
	for i := run.from; i < run.to; i++ {
		if i != leader {
			text = w.term(text, i, basis{}, false)
		}
	}
	return text
}

// commonOf returns all that the terms share, which includes outer.
func (w *writer) commonOf(run span, outer common) common {
	pulled := common{
		negative: outer.negative != (w.firstPositive(run, outer) < 0), number: outer.number,
		factors: w.poly.Shared(run.from, run.to),
	}
	if run.len() > smallTerms || w.poly.Len() > pieceTerms {
		return pulled
	}
	if number := w.commonNumber(run, outer); number != nil && outer.number != nil {
		pulled.number = number.Mul(number, outer.number)
	} else if number != nil {
		pulled.number = number
	}
	return pulled
}

// commonNumber returns the number to pull out of some terms, or nil. Denominators go only if that leaves
// small multiples. Of decimals it takes only a number that they all are: any other would make them strange.
func (w *writer) commonNumber(run span, outer common) *big.Rat {
	var numerator, smallest, multiple, scratch big.Int
	equal := true
	for i := run.from; i < run.to; i++ {
		if n, ok := w.reader.Word(i); ok && n == 1 && outer.number == nil && w.reader.Whole() {
			return nil
		}
		above, below := w.fraction(i, outer)
		if i == run.from {
			multiple.Set(below)
		}
		equal = equal && (i == run.from || above.Cmp(&numerator) == 0 && below.Cmp(&multiple) == 0)
		if w.decimals() && !equal && (w.style.Digits > 0 || below.BitLen() > 1 || multiple.BitLen() > 1) {
			return nil
		}
		numerator.GCD(nil, nil, &numerator, above)
		multiple.Mul(&multiple, scratch.Quo(below, scratch.GCD(nil, nil, &multiple, below)))
		if i == run.from || below.Cmp(&smallest) < 0 {
			smallest.Set(below)
		}
	}
	if scratch.Quo(&multiple, &smallest).BitLen() > 5 || numerator.BitLen() == 1 && multiple.BitLen() == 1 {
		return nil
	}
	return new(big.Rat).SetFrac(&numerator, &multiple)
}
