package notation

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/infix"
)

// Shape says how the terms of a sum are written.
type Shape struct {
	Time  string
	Start algebra.Value

	// Gamma writes a term as a coefficient times t^p/Γ(p+1), where the coefficient has that denominator.
	Gamma bool
	// Rate, if it is a symbol r, writes whole powers as (r t)^j, as befits the Caputo-Fabrizio derivative.
	Rate algebra.Value
	// Unit, if it has several terms, is pulled out of any sum that is a constant times it.
	Unit series.Sum
}

// Sum returns a sum by ascending powers, with its O-term if it has one.
func (p *Printer) Sum(sum series.Sum, shape Shape) (pieces []parallel.Piece) {
	if constant, ok := p.multipleOf(sum, shape.Unit); ok && !constant.Is(1) {
		unit := shape.Unit
		shape.Unit = series.Sum{}
		return p.arrange(constant, basis{above: p.Bracket(Join(p.Sum(unit, shape)))}, true)
	}
	for _, term := range sum.Terms {
		coef, b := p.basis(term, shape)
		pieces = append(pieces, p.arrange(coef, b, pieces == nil)...)
	}
	for _, rest := range sum.Rests() {
		order := p.apply("O", p.timePower(p.elapsed(shape), rest))
		pieces = append(pieces, Literal(string(infix.AppendSign(nil, false, pieces == nil, false))+order))
	}
	if pieces == nil {
		return []parallel.Piece{Literal("0")}
	}
	return pieces
}

// TimePower returns the time, counted from the start, to a power.
func (p *Printer) TimePower(power *series.Power, shape Shape) string {
	return p.timePower(p.elapsed(shape), power)
}

func (p *Printer) multipleOf(sum, unit series.Sum) (algebra.Value, bool) {
	if len(unit.Terms) < 2 || len(sum.Terms) != len(unit.Terms) || sum.Rest != nil || !sum.Terms[0].Coef.IsExact() {
		return algebra.Value{}, false
	}
	constant := p.ring.Quo(sum.Terms[0].Coef, unit.Terms[0].Coef)
	return constant, p.space.Minus(sum, p.space.Scale(constant, unit)).IsZero()
}

func (p *Printer) elapsed(shape Shape) phrase {
	if shape.Start.IsZero() {
		return phrase{p.Name(shape.Time), ofAtom}
	}
	start := p.newPrintable(p.ring.Neg(shape.Start), Style{Decimals: p.Decimals}, false)
	return phrase{p.Name(shape.Time) + Join(start.terms(span{0, shape.Start.Poly().Len()}, common{}, false)), ofSum}
}

func (p *Printer) timePower(base phrase, power *series.Power) string {
	switch {
	case power.IsZero():
		return "1"
	case power.IsWhole() && power.Constant == series.Whole(1):
		return p.atLeast(ofFraction, base)
	}
	return p.power(base, p.index(p.space.Value(power))).text
}

// A Split is a term, divided into a coefficient and the part that holds the time.
type Split struct {
	Rated bool // the time is multiplied by the shape's rate
	Over  Divisor

	coef algebra.Value
	held *algebra.Atom // if not nil, the Γ below the time, which coef still divides by
}

// A Divisor is what stands below a power t^p.
type Divisor int

// The divisors, if there is one.
const (
	OverFactorial Divisor = iota + 1 // p!
	OverGamma                        // Γ(p+1)
)

// Coefficient returns what stands before the time.
func (s Split) Coefficient(ring *algebra.Ring) algebra.Value {
	if s.held != nil {
		return ring.Mul(s.coef, s.held.Value())
	}
	return s.coef
}

// Split decides what of a term's coefficient belongs with its power of the time.
func (p *Printer) Split(term series.Term, shape Shape) Split {
	s, power := Split{coef: term.Coef}, term.Power
	if power.IsZero() {
		return s
	}
	evaluated := p.Digits > 0 && !p.KeepGamma && power.IsNumber() || !s.coef.IsExact()
	if power.IsWhole() {
		k, rate := power.Constant.Ceil(), p.ring.AsAtom(shape.Rate)
		if rate != nil && !evaluated && k > 0 && exponentOf(s.coef.Poly().Lowest(), rate) >= k {
			s.coef, s.Rated = p.ring.Mul(s.coef, p.ring.PowInt(shape.Rate, -k)), true
		}
		if k > 1 && p.Digits == 0 && shape.Gamma {
			if scaled, better := p.overFactorial(s.coef, power); better {
				s.coef, s.Over = scaled, OverFactorial
			}
		}
		return s
	}
	if !shape.Gamma || evaluated || power.Degree.Sign() < 0 || !p.dividesBy(s.coef, p.space.Gamma(power)) {
		return s
	}
	s.Over = OverGamma
	// Where every term has the atom, leaving it out while writing saves a copy of them all.
	gamma, all := p.space.Gamma(power), s.coef.Poly()
	if atom := p.ring.AsAtom(gamma); atom != nil && atom.Symbolic && exponentOf(all.SharedByHeads(), atom) < 0 {
		s.held = atom
	} else {
		s.coef = p.ring.Mul(s.coef, gamma)
	}
	return s
}

// basis returns the coefficient to print, and the text of the part that holds the time.
func (p *Printer) basis(term series.Term, shape Shape) (algebra.Value, basis) {
	s, power, base := p.Split(term, shape), term.Power, p.elapsed(shape)
	if power.IsZero() {
		return s.coef, basis{}
	}
	if s.Rated {
		factor := p.atLeast(ofFraction, base)
		base = phrase{p.atom(p.ring.AsAtom(shape.Rate).Var).asFactor + p.times(factor) + factor, ofProduct}
	}
	b := basis{above: p.timePower(base, power), holds: s.held}
	switch {
	case s.Rated && power.Constant == series.Whole(1):
		b.above = base.text
	case s.Over == OverFactorial:
		b.below = p.factorialOf(p.index(p.space.Value(power))).text
	case s.Over == OverGamma:
		b.below = p.Call("Gamma", p.Power(p.space.Add(power, p.space.Number(series.Whole(1)))))
	}
	return s.coef, b
}

func exponentOf(factors []poly.Factor, atom *algebra.Atom) int {
	if at := slices.IndexFunc(factors, func(f poly.Factor) bool { return f.Var == atom.Var }); at >= 0 {
		return factors[at].Exp
	}
	return 0
}

// dividesBy reports whether most terms of v have the atom of a value of Γ in their denominators.
func (p *Printer) dividesBy(v, gamma algebra.Value) bool {
	atoms := p.ring.Atoms(gamma)
	if len(atoms) == 0 {
		return false
	}
	atom := atoms[0]
	if atom.Kind == algebra.Root {
		atom = p.ring.AsAtom(atom.Arg)
	}
	terms, with := min(v.Poly().Len(), smallTerms), 0
	for i := range terms {
		if exponentOf(v.Poly().Factors(nil, i), atom) < 0 {
			with++
		}
	}
	return 2*with > terms
}

// overFactorial returns k!·v, and whether that reads better than v: it makes decimals end,
// or it clears the denominators of a sum too long to have them pulled out.
func (p *Printer) overFactorial(v algebra.Value, power *series.Power) (algebra.Value, bool) {
	long := v.Poly().Len() > smallTerms
	if !long && (!p.Decimals || v.Poly().Terminates()) {
		return v, false
	}
	scaled := p.ring.Mul(v, p.space.Gamma(power))
	return scaled, long || scaled.Poly().Terminates()
}

func (d *Dialect) factorialOf(n phrase) phrase {
	if name, ok := d.Functions["factorial"]; ok {
		return phrase{d.apply(name, n.text), ofAtom}
	}
	return phrase{d.atLeast(ofAtom, n) + "!", ofPower}
}
