package algebra

import (
	"errors"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/interval"
)

// ErrDivisionByZero is the failure of dividing by 0.
var ErrDivisionByZero = errors.New("division by zero")

var errNegativeBase = errors.New("a negative number to this power has no real value")

// Inverse returns 1/v.
func (r *Ring) Inverse(v Value) Value {
	if !v.IsExact() {
		return r.inexact(func(c *ball.Context) (ball.Ball, error) { return c.PowInt(*v.enclosed, -1) })
	}
	if v = r.Tidy(r.multiplyOut(v)); v.IsZero() {
		return r.Fail(ErrDivisionByZero)
	}
	if r.seemsZero(v) {
		return r.Fail(errors.New("division by a quantity that cannot be told from zero"))
	}
	if v.exact.Len() > 1 && r.denominators(v) != nil {
		v = r.Together(v)
	}
	switch v.exact.Len() {
	case 0:
		return r.Fail(ErrDivisionByZero)
	case 1:
		return r.mergeRoots(v.exact.Reciprocal())
	}
	return r.inverseOfSum(v)
}

// multiplyOut opens the sums that a sum keeps whole in its numerators.
func (r *Ring) multiplyOut(v Value) Value {
	if v.exact.Len() < 2 {
		return v
	}
	return r.Opened(v)
}

// rewrite replaces each power of an atom in v.
func (r *Ring) rewrite(v Value, atom *Atom, power func(exp int) Value) Value {
	var pairs []Pair
	for _, part := range v.exact.Split([]poly.Var{atom.Var}) {
		replacement := Int(1)
		if len(part.Key) > 0 {
			replacement = power(part.Key[0].Exp)
		}
		pairs = append(pairs, Pair{replacement, Exact(part.Rest)})
	}
	return r.Dot(pairs)
}

// Replace puts a value in the place of an atom.
func (r *Ring) Replace(v Value, atom *Atom, by Value) Value {
	return r.rewrite(v, atom, func(exp int) Value { return r.PowInt(by, exp) })
}

// factorOut splits the non-zero v into one term with a positive coefficient, and a polynomial
// whose terms have nothing in common.
func (r *Ring) factorOut(v Value) (common, rest Value) {
	unit, primitive := r.Polynomials().Primitive(v.exact)
	switch {
	case r.err != nil:
		return Int(1), v
	case unit.Negative(0):
		return Exact(unit.Neg()), Exact(primitive.Neg())
	}
	return Exact(unit), Exact(primitive)
}

// PowInt returns v to a whole power.
func (r *Ring) PowInt(v Value, n int) Value {
	if n < 0 {
		v, n = r.Inverse(v), -n
	}
	if err := checkPowerSize(v.exact, n); err != nil {
		return r.Fail(err)
	}
	power := Int(1)
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			power = r.Mul(power, v)
		}
		if n > 1 {
			v = r.Mul(v, v)
		}
	}
	return power
}

// checkPowerSize refuses a power that is too large before any work goes into it.
func checkPowerSize(p *poly.Poly, n int) error {
	if n < 2 || p == nil {
		return nil
	}
	terms := float64(p.Len())
	logChoose := func(a, b float64) float64 { return logGamma(a+1) - logGamma(b+1) - logGamma(a-b+1) }
	size := float64(n) * (float64(p.Bits()-1) + math.Log2(terms))
	if size > limit.NumberBits {
		return limit.Errorf("this power would have more than %d binary digits", limit.NumberBits)
	}
	// The multinomial count is exact for unrelated terms; the box of exponents bounds it for related ones.
	count := logChoose(float64(n)+terms-1, terms-1)
	if vars := float64(len(p.Vars())); terms > vars+1 {
		count = min(count, vars*math.Log(float64(n))+math.Log(terms))
	}
	if count+math.Log(size+64) > math.Log(limit.PowerBits) {
		return limit.Errorf("this power of a sum is too large to multiply out")
	}
	return nil
}

func logGamma(x float64) float64 {
	size, _ := math.Lgamma(x)
	return size
}

// AllowsExponent reports whether an exponent is within the limit, and fails if it is not.
func (r *Ring) AllowsExponent(exponent Value) bool {
	if size, _ := exponent.ConstantTerm().Float64(); math.Abs(size) > limit.Exponent {
		r.Fail(limit.Errorf("an exponent may be at most %d in size", limit.Exponent))
	}
	return r.err == nil
}

// Pow returns base^exponent, for any exact exponent.
func (r *Ring) Pow(base, exponent Value) Value {
	if !r.AllowsExponent(exponent) {
		return Value{}
	}
	if n, whole := exponent.Int(); whole {
		return r.PowInt(base, n)
	}
	if !base.IsExact() {
		return r.inexact(func(*ball.Context) (ball.Ball, error) {
			return r.approximate.realPower(*base.enclosed, exponent)
		})
	}
	if base = r.Tidy(r.multiplyOut(base)); base.IsZero() {
		switch r.Sign(exponent) {
		case 1:
			return Value{}
		case -1:
			return r.Fail(ErrDivisionByZero)
		}
		return r.Fail(errors.New("0 to this power has no value until the exponent has one"))
	}
	if r.Sign(base) < 0 {
		sign := int(parityOf(exponent))
		if sign == 0 {
			return r.Fail(errNegativeBase)
		}
		r.TookOddRoot = true
		return r.Mul(Int(sign), r.Pow(r.Neg(base), exponent))
	}

	// Only positive factors may leave a root: √(ab) is not √a·√b when both are negative.
	common, rest := r.factorOut(base)
	var factors []Value
	primes, exps := poly.Primes(common.exact.Coefficient(0))
	for i, prime := range primes {
		factors = append(factors, r.raise(Rat(new(big.Rat).SetInt(prime)), r.Mul(Int(exps[i]), exponent)))
	}
	for _, f := range common.exact.Factors(nil, 0) {
		if atom := r.Atom(f.Var); r.atomSign(atom) > 0 {
			factors = append(factors, r.raise(atom.Value(), r.Mul(Int(f.Exp), exponent)))
		} else {
			rest = r.Mul(rest, atom.pow(f.Exp))
		}
	}
	switch {
	case rest.Is(1) || r.err != nil:
	// The square root of y^(2/3) is not y^(1/3) where y is negative.
	case r.AsAtom(rest) != nil && (r.AsAtom(rest).Kind != Root || parityOf(exponent) != interval.Neither):
		factors = append(factors, r.raise(rest, exponent))
	default:
		factors = append(factors, r.raise(r.intern(Atom{Kind: Whole, Arg: rest}).Value(), exponent))
	}
	return r.Mul(factors...)
}

// raise returns an atom or an integer to any power, as a whole power times one root.
func (r *Ring) raise(base, exponent Value) Value {
	atom := r.AsAtom(base)
	if atom != nil && atom.Kind == Root {
		return r.raise(atom.Arg, r.Mul(atom.Exponent, exponent))
	}
	if !r.AllowsExponent(exponent) {
		return Value{}
	}
	_, rational := exponent.Rat()
	switch {
	case atom != nil && atom.Kind == Exponential:
		return r.exp(r.Mul(atom.Arg, exponent))
	case atom != nil && atom.Kind == Constant && atom.Name == "e" && !rational:
		return r.exp(exponent)
	}
	whole, fraction := r.splitWhole(exponent)
	multiplied := base
	if atom != nil && atom.Kind == Whole && atom.Arg.exact.Len() == 1 {
		multiplied = atom.Arg
	}
	power := r.PowInt(multiplied, int(whole.Int64()))
	if fraction.IsZero() {
		return power
	}
	positive := parityOf(fraction) == interval.Neither || atom == nil || r.atomSign(atom) > 0
	root := r.intern(Atom{Kind: Root, Arg: base, Exponent: fraction, family: base.Key(), positive: positive})
	return r.Mul(power, root.Value())
}

func parityOf(exponent Value) interval.Parity {
	if x, rational := exponent.Rat(); rational {
		return interval.ParityOf(x)
	}
	return interval.Neither
}

// splitWhole returns the floor of v's constant term, and what is left of v.
func (r *Ring) splitWhole(v Value) (*big.Int, Value) {
	constant := v.ConstantTerm()
	whole := new(big.Int).Div(constant.Num(), constant.Denom())
	return whole, r.Sub(v, Rat(new(big.Rat).SetInt(whole)))
}

// ConstantTerm returns the coefficient of the term of v that has no atom.
func (v Value) ConstantTerm() *big.Rat {
	for i := range v.exact.Len() {
		if len(v.exact.Factors(nil, i)) == 0 {
			return v.exact.Coefficient(i)
		}
	}
	return new(big.Rat)
}
