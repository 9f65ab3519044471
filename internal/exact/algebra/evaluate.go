package algebra

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
)

// An Evaluator encloses values in balls, at one precision and one point of the symbols.
type Evaluator struct {
	Balls     *ball.Context
	precision uint
	ring      *Ring
	point     func(*Atom) *big.Rat
	powers    map[poly.Factor]ball.Ball
	known     map[*poly.Poly]ball.Ball // operands of inexact arithmetic, which recur
}

// NewEvaluator returns an evaluator that takes the values of symbols, components and general functions
// from point. The point may be nil, or return nil, where there is no value.
func (r *Ring) NewEvaluator(precision uint, point func(*Atom) *big.Rat) *Evaluator {
	return &Evaluator{ball.New(precision), precision, r, point, map[poly.Factor]ball.Ball{}, map[*poly.Poly]ball.Ball{}}
}

// Numeric returns the ring's evaluator, at that precision, for values that hold no symbol.
func (r *Ring) Numeric(precision uint) *Evaluator {
	if r.evaluators[precision] == nil {
		r.evaluators[precision] = r.NewEvaluator(precision, nil)
	}
	return r.evaluators[precision]
}

// Eval returns a ball that holds v.
func (e *Evaluator) Eval(v Value) (ball.Ball, error) {
	p := v.exact
	switch {
	case !v.IsExact():
		return *v.enclosed, nil
	case p == nil:
		return ball.Ball{}, nil
	}
	scale, numerators := p.Unreduced()
	coefs, monomials, one := make([]ball.Ball, p.Len()), make([]ball.Ball, p.Len()), e.Balls.Int(big.NewInt(1))
	// Neighbouring terms share their first factors, so the running products are kept.
	var factors, previous []poly.Factor
	products := []ball.Ball{one}
	for i := range p.Len() {
		if err := e.ring.ctx.Err(); err != nil {
			return ball.Ball{}, err
		}
		factors, previous = p.Factors(previous[:0], i), factors
		same := 0
		for same < min(len(factors), len(previous)) && factors[same] == previous[same] {
			same++
		}
		products = products[:same+1]
		for j, f := range factors[same:] {
			power, err := e.power(f)
			if err != nil {
				return ball.Ball{}, err
			}
			products = append(products, e.Balls.Mul(products[same+j], power))
		}
		coefs[i], monomials[i] = e.Balls.Int(numerators(i)), products[len(factors)]
	}
	return e.Balls.Mul(e.Balls.Rat(scale), e.Balls.Dot(coefs, monomials)), nil
}

func (e *Evaluator) power(f poly.Factor) (power ball.Ball, err error) {
	if known, ok := e.powers[f]; ok {
		return known, nil
	}
	if f.Exp == 1 {
		power, err = e.atom(e.ring.Atom(f.Var))
	} else if power, err = e.power(poly.Factor{Var: f.Var, Exp: 1}); err == nil {
		power, err = e.Balls.PowInt(power, f.Exp)
	}
	if err == nil {
		e.powers[f] = power
	}
	return power, err
}

func (e *Evaluator) atom(atom *Atom) (ball.Ball, error) {
	arg, err := e.Eval(atom.Arg)
	if err != nil {
		return arg, err
	}
	switch atom.Kind {
	case Enclosed, Named, Whole:
		return arg, nil
	case Function, Exponential:
		return e.call(atom.Function(), append(slices.Clip(atom.Args), Value{enclosed: &arg}))
	case Root:
		return e.realPower(arg, atom.Exponent)
	case Constant:
		if atom.Name == "pi" {
			return e.Balls.Pi(), nil
		}
		return e.Balls.E(), nil
	}
	if e.point != nil {
		if x := e.point(atom); x != nil {
			return e.Balls.Rat(x), nil
		}
	}
	return ball.Ball{}, fmt.Errorf("%s has no value", atom.Name)
}

func (e *Evaluator) realPower(base ball.Ball, exponent Value) (ball.Ball, error) {
	enclosed, err := e.Eval(exponent)
	if err != nil {
		return enclosed, err
	}
	return function.RealPower(e.Balls, base, enclosed, parityOf(exponent))
}

func (e *Evaluator) call(f *function.Function, args []Value) (value ball.Ball, err error) {
	enclosed := make([]ball.Ball, len(args))
	for i, arg := range args {
		if enclosed[i], err = e.Eval(arg); err != nil {
			return value, err
		}
	}
	return f.Enclose(e.Balls, enclosed...)
}

// Precision returns a working precision, in bits, that is usually enough for that many digits.
func Precision(digits int) uint { return uint(digits*10/3+127) / 64 * 64 }

// Round returns the numeric v correctly rounded. It fails with [ball.ErrPrecision] if v is too inexact,
// or lies on a rounding boundary, such as 0, by a relation that the ring does not know.
func (r *Ring) Round(v Value, digits int) (decimal.Decimal, error) {
	if x, ok := v.Rat(); ok {
		return decimal.Round(x, digits), nil
	}
	first := Precision(digits)
	for precision := first; precision <= 2*first+4096; precision *= 2 {
		enclosed, err := r.Numeric(precision).Eval(v)
		if err != nil && !errors.Is(err, ball.ErrPrecision) {
			return decimal.Decimal{}, err
		}
		if rounded, ok := enclosed.Round(digits); ok && err == nil {
			return rounded, nil
		}
		if !v.IsExact() {
			break
		}
	}
	return decimal.Decimal{}, ball.ErrPrecision
}

// Approximate returns a ball around the numeric v, as a value. Arithmetic with it stays in balls,
// at the same precision, and so takes the same time however large the exact value would be.
func (r *Ring) Approximate(v Value, precision uint) Value {
	r.approximate = r.Numeric(precision)
	if v.IsZero() {
		return v
	}
	return r.inexact(func(*ball.Context) (ball.Ball, error) { return r.approximate.Eval(v) })
}

func (r *Ring) inexact(compute func(*ball.Context) (ball.Ball, error)) Value {
	enclosed, err := compute(r.approximate.Balls)
	if sign, known := enclosed.Sign(); err != nil || r.err != nil || known && sign == 0 {
		return r.Fail(err)
	}
	return Value{enclosed: &enclosed}
}

func (r *Ring) enclose(v Value) ball.Ball {
	if !v.IsExact() {
		return *v.enclosed
	}
	enclosed, known := r.approximate.known[v.exact]
	if !known {
		var err error
		if enclosed, err = r.approximate.Eval(v); err != nil {
			r.Fail(err)
		} else {
			r.approximate.known[v.exact] = enclosed
		}
	}
	return enclosed
}

func (r *Ring) dotInexact(pairs []Pair) Value {
	if slices.ContainsFunc(pairs, func(p Pair) bool { return !r.IsNumeric(p.A) || !r.IsNumeric(p.B) }) {
		return r.dotEnclosed(pairs)
	}
	a, b := make([]ball.Ball, len(pairs)), make([]ball.Ball, len(pairs))
	for i, pair := range pairs {
		a[i], b[i] = r.enclose(pair.A), r.enclose(pair.B)
	}
	words := int(r.approximate.precision / 64)
	r.Charge(len(pairs) * (300 + words*words))
	return r.inexact(func(c *ball.Context) (ball.Ball, error) { return c.Dot(a, b), nil })
}

// Rounded returns v with every number in it multiplied out and correctly rounded, term by term in its symbols.
// With keepGamma, Γ and π count as symbols. A number that cannot be rounded stays exact.
func (r *Ring) Rounded(v Value, digits int, keepGamma bool) Value {
	round := func(number Value) Value {
		rounded, err := r.Round(number, digits)
		if err != nil {
			if !number.IsExact() || !errors.Is(err, ball.ErrPrecision) {
				return r.Fail(err)
			}
			return number
		}
		return Exact(poly.Decimal(rounded.Scaled()))
	}
	var kept []poly.Var
	for _, atom := range r.Atoms(v) {
		fromGamma := atom.IsGamma() || atom.Name == "pi" || atom.Kind == Root && r.AsAtom(atom.Arg) == r.constant("pi")
		if atom.Symbolic || atom.Kind == Named || keepGamma && fromGamma {
			kept = append(kept, atom.Var)
		}
	}
	if kept == nil {
		return round(v)
	}
	var pairs []poly.Pair
	for _, part := range v.exact.Split(kept) {
		pairs = append(pairs, poly.Pair{A: poly.Monomial(part.Key...), B: round(Exact(part.Rest)).exact})
	}
	return Exact(r.dot(pairs))
}
