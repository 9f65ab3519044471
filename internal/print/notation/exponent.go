package notation

import (
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/print/infix"
)

// An exponentText is one term of an exponent of e: a number times some factors over others.
type exponentText struct {
	number       *big.Rat
	above, below []string
}

func (e exponentText) isOne() bool {
	return e.above == nil && e.below == nil && e.number.Cmp(big.NewRat(1, 1)) == 0
}

// exponentOf returns the exponent of an atom that is a power of e, or nil.
func (p *Printer) exponentOf(atom *algebra.Atom) *exponentText {
	switch {
	case atom.Kind == algebra.Constant && atom.Name == "e":
		return &exponentText{number: big.NewRat(1, 1)}
	case atom.Kind != algebra.Exponential:
		return nil
	}
	e := &exponentText{number: atom.Arg.Poly().Coefficient(0)}
	for _, f := range atom.Arg.Poly().Factors(nil, 0) {
		side := &e.above
		if f.Exp < 0 {
			side, f.Exp = &e.below, -f.Exp
		}
		*side = append(*side, p.atLeast(ofFraction, p.index(algebra.Exact(poly.Monomial(f)))))
	}
	return e
}

// exponentSum writes the terms of an exponent. It does not use the ring.
func (p *Printer) exponentSum(terms []exponentText) phrase {
	var text []byte
	for i, term := range terms {
		size, above, below := new(big.Rat).Abs(term.number), term.above, term.below
		places, ends := size.FloatPrec()
		switch {
		case size.IsInt() && size.Num().BitLen() == 1 && above != nil:
		case size.IsInt() || ends && p.Decimals:
			above = slices.Insert(slices.Clone(above), 0, size.FloatString(places))
		case p.Rational != nil:
			above = slices.Insert(slices.Clone(above), 0, p.Rational(size.Num().String(), size.Denom().String()))
		default:
			below = slices.Insert(slices.Clone(below), 0, size.Denom().String())
			if size.Num().BitLen() > 1 || above == nil {
				above = slices.Insert(slices.Clone(above), 0, size.Num().String())
			}
		}
		text = append(infix.AppendSign(text, term.number.Sign() < 0, i == 0, true),
			strings.Join(above, p.times("x"))...)
		switch divisor := strings.Join(below, p.times("x")); {
		case len(below) == 1:
			text = append(text, "/"+divisor...)
		case len(below) > 1:
			text = append(text, "/("+divisor+")"...)
		}
	}
	return phrase{string(text), ofSum}
}
