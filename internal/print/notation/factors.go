package notation

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// pushFactors writes symbols before Γ and functions, though the variables come the other way round.
func (w *writer) pushFactors(factors []poly.Factor) {
	if w.roots {
		factors = w.pushRoots(factors)
	}
	symbols, functions := firstFrom(factors, algebra.FirstSymbol), firstFrom(factors, algebra.RangeSize)
	for _, part := range [...][]poly.Factor{factors[symbols:], factors[functions:symbols], factors[:functions]} {
		for _, f := range part {
			w.pushPower(w.text(f.Var), f.Exp)
		}
	}
	for _, f := range factors[:functions] {
		w.overGamma = w.overGamma || f.Exp < 0
	}
	for _, root := range w.pending {
		w.push(root.row, root.text)
	}
	w.pending = w.pending[:0]
}

func firstFrom(factors []poly.Factor, bound poly.Var) (at int) {
	for at < len(factors) && factors[at].Var < bound {
		at++
	}
	return at
}

func (w *writer) pushPower(atom *atomText, exp int) {
	r := &w.above
	if exp < 0 {
		r, exp = &w.below, -exp
	}
	if exp == 1 {
		if r.count == 0 {
			r.only = atom.text
		}
		w.push(r, atom.asFactor)
		return
	}
	w.push(r, atom.asBase)
	r.text = w.appendPower(r.text, exp)
}

// appendPower raises the base at the end of text to a positive power.
func (d *Dialect) appendPower(text []byte, exp int) []byte {
	switch {
	case exp == 1:
		return text
	case d.typeset:
		return append(strconv.AppendInt(append(text, "^{"...), int64(exp), 10), '}')
	case exp < 10 && len(d.Raise) == 1:
		return append(text, d.Raise[0], byte('0'+exp))
	}
	return strconv.AppendInt(append(text, d.Raise...), int64(exp), 10)
}

// A pendingRoot follows the other factors of its row.
type pendingRoot struct {
	text string
	row  *row
}

// pushRoots takes out each root with the whole powers of its base, so that a·√a is written a^(3/2).
func (w *writer) pushRoots(factors []poly.Factor) []poly.Factor {
	rest := slices.Clone(factors)
	take := func(v poly.Var) (exp int) {
		if at := slices.IndexFunc(rest, func(f poly.Factor) bool { return f.Var == v }); at >= 0 {
			exp = rest[at].Exp
			rest = slices.Delete(rest, at, at+1)
		}
		return exp
	}
	for _, f := range factors {
		if atom := w.text(f.Var); atom.base != nil {
			take(f.Var)
			root, below := w.root(atom, take(atom.baseVar))
			pending := pendingRoot{text: root.text, row: &w.above}
			if below {
				pending.row = &w.below
			}
			w.pending = append(w.pending, pending)
		}
	}
	var exponents []exponentText
	for _, f := range slices.Clone(rest) {
		if e := w.text(f.Var).exponent; e != nil {
			times := big.NewRat(int64(take(f.Var)), 1)
			exponents = append(exponents,
				exponentText{number: times.Mul(times, e.number), above: e.above, below: e.below})
		}
	}
	switch {
	case len(exponents) == 1 && exponents[0].isOne():
		w.pending = append(w.pending, pendingRoot{text: w.Constant["e"], row: &w.above})
	case exponents != nil:
		w.pending = append(w.pending, pendingRoot{text: w.exp(w.exponentSum(exponents)).text, row: &w.above})
	}
	return rest
}
