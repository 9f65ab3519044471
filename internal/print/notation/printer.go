package notation

import (
	"math/big"
	"slices"
	"strconv"
	"sync"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/infix"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Printer writes the values and sums of one space. Failures stick in the space's ring.
//
// It returns long formulas as pieces. Making those uses the ring, but running them does not,
// so they can run on all cores at once.
type Printer struct {
	Dialect
	Style
	space *series.Space
	ring  *algebra.Ring
	atoms [algebra.Ranges][]*atomText // by variable, once described

	caches sync.Pool // of *clusterCache
}

// NewPrinter returns a printer for a space.
func NewPrinter(space *series.Space, dialect Dialect, style Style) *Printer {
	return &Printer{Dialect: dialect, Style: style, space: space, ring: space.Ring}
}

// Space returns the space whose values the printer writes.
func (p *Printer) Space() *series.Space { return p.space }

// Literal returns a piece that is fixed text.
func Literal(text string) parallel.Piece {
	return func(buffer []byte) []byte { return append(buffer, text...) }
}

// Join runs the pieces and returns their text.
func Join(pieces []parallel.Piece) string {
	var text []byte
	for _, piece := range pieces {
		text = piece(text)
	}
	return string(text)
}

// Value returns a coefficient, with common factors pulled out and its terms grouped by their Γ factors.
func (p *Printer) Value(v algebra.Value) string { return Join(p.ValuePieces(v)) }

// ValuePieces is [Printer.Value] for a coefficient that may be long.
func (p *Printer) ValuePieces(v algebra.Value) []parallel.Piece {
	if v.IsZero() {
		return []parallel.Piece{Literal("0")}
	}
	return p.arrange(v, basis{}, true)
}

// Coefficient returns a value exactly or, if it is inexact, as a decimal of that many digits.
func (p *Printer) Coefficient(v algebra.Value, digits int) []parallel.Piece {
	if v.IsExact() {
		return p.ValuePieces(v)
	}
	rounded, err := p.ring.Round(v, digits)
	p.ring.Fail(err)
	return []parallel.Piece{Literal(rounded.Scientific())}
}

// Flat returns a value as a plain sum of monomials, as Adomian polynomials are printed.
func (p *Printer) Flat(v algebra.Value) []parallel.Piece {
	if v.IsZero() {
		return []parallel.Piece{Literal("0")}
	}
	s := p.roundedPrintable(v)
	if s == nil {
		return nil
	}
	return s.terms(span{0, s.poly.Len()}, common{}, true)
}

// Power returns an exponent of the time, such as 2*alpha+1.
func (p *Printer) Power(power *series.Power) string { return p.index(p.space.Value(power)).text }

// index writes a value as it stands in an exponent or under Γ.
func (p *Printer) index(v algebra.Value) phrase {
	return p.inline(v, Style{Decimals: p.DecimalPowers}, true)
}

// inline writes a short exact value as a plain sum.
func (p *Printer) inline(v algebra.Value, style Style, compact bool) phrase {
	if v.IsZero() {
		return phrase{"0", ofAtom}
	}
	s := p.newPrintable(v, style, compact)
	if s.poly.Len() > 1 {
		return phrase{Join(s.terms(span{0, s.poly.Len()}, common{}, true)), ofSum}
	}
	w := s.newWriter()
	text := string(w.term(nil, 0, basis{}, true))
	switch count := w.above.count + w.below.count; {
	case s.poly.Negative(0):
		return phrase{text, ofNegation}
	case count > 1 || w.below.count > 0 || w.scientific:
		return phrase{text, ofProduct}
	case len(w.factors) == 1 && w.factors[0].Exp != 1:
		return phrase{text, ofPower}
	case len(w.factors) == 1:
		return p.atom(w.factors[0].Var).phrase
	}
	return phrase{text, ofAtom}
}

// roundedPrintable returns the printable of v, with its numbers rounded to the style's digits if it has any.
// It returns nil after a failure.
func (p *Printer) roundedPrintable(v algebra.Value) *printable {
	shown := v
	if p.Digits > 0 {
		shown = p.ring.Rounded(v, p.Digits, p.KeepGamma)
	}
	if shown.Poly() == nil {
		return nil
	}
	s := p.newPrintable(shown, p.Style, false)
	s.rounded = p.Digits > 0 && (!v.IsExact() || !p.ring.Sub(shown, v).IsZero())
	return s
}

// An atomText is how an atom is written.
type atomText struct {
	phrase
	asFactor, asBase string
	exponent         *exponentText // of e or an exponential, whose powers are written as one exp

	// For a root: its base, and its exponent as a symbolic part, if any, plus a number.
	base     *atomText
	baseVar  poly.Var // or -1 for an integer
	symbolic *phrase
	fraction *big.Rat
}

func (p *Printer) atom(v poly.Var) *atomText {
	known := &p.atoms[v/algebra.RangeSize]
	for len(*known) <= int(v%algebra.RangeSize) {
		*known = append(*known, nil)
	}
	if p.text(v) != nil {
		return p.text(v)
	}
	atom := p.ring.Atom(v)
	text := &atomText{exponent: p.exponentOf(atom)}
	switch atom.Kind {
	case algebra.Root:
		p.describeRoot(text, atom)
	case algebra.Exponential:
		text.phrase = p.exp(p.exponentSum([]exponentText{*text.exponent}))
	default:
		text.phrase = p.atomPhrase(atom)
	}
	(*known)[v%algebra.RangeSize] = p.finish(text)
	return text
}

// text is [Printer.atom] for one that is described already. It changes nothing, so any core may ask.
func (p *Printer) text(v poly.Var) *atomText {
	return p.atoms[v/algebra.RangeSize][v%algebra.RangeSize]
}

func (p *Printer) finish(text *atomText) *atomText {
	text.asFactor, text.asBase = p.atLeast(ofFraction, text.phrase), p.atLeast(ofAtom, text.phrase)
	return text
}

func (p *Printer) atomPhrase(atom *algebra.Atom) phrase {
	argument := func(v algebra.Value) phrase { return p.inline(v, Style{Decimals: p.Decimals}, false) }
	switch atom.Kind {
	case algebra.Component:
		component := p.Component(atom.Name, strconv.Itoa(atom.Index))
		if times, whole := atom.Exponent.Int(); whole && times > 0 && p.Time != "" {
			of := tree.Derivative(tree.Component(atom.Name, tree.Int(atom.Index)), tree.Int(times))
			return TreeWriter{Dialect: p.Dialect}.phrase(tree.Partial(of, p.ring.Partials(atom)...), false)
		}
		if atom.Orders != nil {
			derived := tree.Partial(tree.Component(atom.Name, tree.Int(atom.Index)), p.ring.Partials(atom)...)
			component = TreeWriter{Dialect: p.Dialect}.Write(derived)
		}
		if atom.Exponent.IsZero() {
			return phrase{component, ofAtom}
		}
		return p.derivative(component, p.index(atom.Exponent))
	case algebra.Constant:
		return phrase{p.Constant[atom.Name], ofAtom}
	case algebra.Whole:
		return argument(atom.Arg)
	case algebra.Function:
		if atom.IsGamma() {
			return phrase{p.Call("Gamma", p.index(atom.Arg).text), ofAtom}
		}
		var args []string
		for _, arg := range append(slices.Clip(atom.Args), atom.Arg) {
			args = append(args, argument(arg).text)
		}
		return phrase{p.Call(atom.Name, args...), ofAtom}
	case algebra.General:
		args, labels := make([]string, len(atom.Args)), make([]string, len(atom.Args))
		for i, arg := range atom.Args {
			args[i], labels[i] = argument(arg).text, strconv.Itoa(i+1)
			if inner := p.ring.AsAtom(arg); inner != nil && inner.Name != "" && inner.Kind <= algebra.Component {
				labels[i] = inner.Name
			}
		}
		return phrase{p.apply(p.Derived(atom.Name, atom.Orders, labels), args...), ofAtom}
	}
	return phrase{p.Name(atom.Name), ofAtom}
}

func (p *Printer) describeRoot(text *atomText, root *algebra.Atom) {
	if base := p.ring.AsAtom(root.Arg); base != nil {
		text.base, text.baseVar = p.atom(base.Var), base.Var
	} else {
		text.base, text.baseVar = p.finish(&atomText{phrase: p.inline(root.Arg, Style{}, true)}), -1
	}
	text.fraction = root.Exponent.ConstantTerm()
	if rest := p.ring.Sub(root.Exponent, algebra.Rat(text.fraction)); !rest.IsZero() {
		symbolic := p.index(rest)
		text.symbolic = &symbolic
	}
	text.phrase, _ = p.root(text, 0)
}

// root writes a root times a whole power of its base. It reports whether that belongs in a denominator.
func (p *Printer) root(root *atomText, whole int) (text phrase, below bool) {
	number := new(big.Rat).Add(root.fraction, big.NewRat(int64(whole), 1))
	negative := number.Sign() < 0
	exponent := p.rational(number.Abs(number))
	switch {
	case root.symbolic != nil && number.Sign() == 0:
		exponent = *root.symbolic
	case root.symbolic != nil && root.symbolic.text[0] == '-' && !negative:
		exponent = phrase{exponent.text + root.symbolic.text, ofSum}
	case root.symbolic != nil:
		exponent = phrase{
			string(infix.AppendSign([]byte(root.symbolic.text), negative, false, true)) + exponent.text, ofSum,
		}
	case root.base.exponent != nil && negative:
		exponent = phrase{"-" + exponent.text, ofNegation}
	default:
		below = negative
	}
	switch {
	case root.base.exponent != nil:
		return p.exp(exponent), false
	case root.symbolic == nil && number.Cmp(big.NewRat(1, 2)) == 0:
		return phrase{p.Call("sqrt", root.base.text), ofAtom}, below
	}
	return p.power(root.base.phrase, exponent), below
}

// rational writes a non-negative exponent.
func (p *Printer) rational(x *big.Rat) phrase {
	switch places, ends := x.FloatPrec(); {
	case x.IsInt() || ends && p.DecimalPowers:
		return phrase{x.FloatString(places), ofAtom}
	case p.Rational != nil:
		return phrase{p.Rational(x.Num().String(), x.Denom().String()), ofProduct}
	}
	return phrase{x.String(), ofProduct}
}
