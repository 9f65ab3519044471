package notation

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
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
		coef, b := p.split(term, shape)
		pieces = append(pieces, p.arrange(coef, b, pieces == nil)...)
	}
	for _, rest := range sum.Rests() {
		order := p.apply("O", p.timePower(p.elapsed(shape), rest))
		pieces = append(pieces, Literal(string(appendSign(nil, false, pieces == nil, false))+order))
	}
	if pieces == nil {
		return []parallel.Piece{Literal("0")}
	}
	return pieces
}

// Term returns one term of a sum.
func (p *Printer) Term(term series.Term, shape Shape) string {
	return Join(p.Sum(series.Single(term.Power, term.Coef), shape))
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
	start := p.newSheet(p.ring.Neg(shape.Start), Style{Decimals: p.Decimals}, false)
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

// split divides a term into the coefficient to print and the part that holds the time.
func (p *Printer) split(term series.Term, shape Shape) (algebra.Value, basis) {
	coef, power, base := term.Coef, term.Power, p.elapsed(shape)
	if power.IsZero() {
		return coef, basis{}
	}
	evaluated := p.Digits > 0 && !p.KeepGamma && power.IsNumber() || !coef.IsExact()
	if power.IsWhole() {
		k := power.Constant.Ceil()
		if rate := p.ring.AsAtom(shape.Rate); rate != nil && !evaluated && k > 0 && exponentOf(coef.Poly().Lowest(), rate) >= k {
			coef = p.ring.Mul(coef, p.ring.PowInt(shape.Rate, -k))
			factor := p.atLeast(ofFraction, base)
			if base = (phrase{p.atom(rate.Var).asFactor + p.times(factor) + factor, ofProduct}); k == 1 {
				return coef, basis{above: base.text}
			}
		}
		if k > 1 && p.Digits == 0 && shape.Gamma {
			if scaled, better := p.overFactorial(coef, power); better {
				return scaled, basis{above: p.timePower(base, power), below: p.factorialOf(phrase{strconv.Itoa(k), ofAtom}).text}
			}
		}
	} else if shape.Gamma && !evaluated && power.Degree.Sign() >= 0 {
		if gamma := p.space.Gamma(power); p.dividesBy(coef, gamma) {
			argument := p.space.Value(p.space.Add(power, p.space.Number(series.Whole(1))))
			b := basis{above: p.timePower(base, power), below: p.Call("Gamma", p.index(argument).text)}
			// Where every term has the atom, leaving it out while writing saves a copy of them all.
			if atom := p.ring.AsAtom(gamma); atom != nil && atom.Symbolic && exponentOf(coef.Poly().Shared(0, coef.Poly().Len()), atom) < 0 {
				b.holds = atom
				return coef, b
			}
			return p.ring.Mul(coef, gamma), b
		}
	}
	return coef, basis{above: p.timePower(base, power)}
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
