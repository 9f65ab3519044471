package algebra

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/number/ball"
)

// Call returns a function from the table, of its parameters and then its variable.
func (r *Ring) Call(name string, args ...Value) Value {
	f := function.Named(name)
	if f == nil || f.Internal || len(args) != f.Parameters+1 {
		return r.Fail(fmt.Errorf("fracas does not know the function %s", name))
	}
	args = slices.Clone(args)
	if slices.ContainsFunc(args, func(v Value) bool { return !v.IsExact() }) {
		return r.inexact(func(*ball.Context) (ball.Ball, error) { return r.approximate.call(f, args) })
	}
	for i, arg := range args {
		args[i] = r.Tidy(r.multiplyOut(arg))
	}
	switch v := args[f.Parameters]; {
	case r.err != nil:
		return Value{}
	case name == "Gamma":
		return r.Gamma(v)
	case name == "exp":
		return r.exp(v)
	case name == "log":
		return r.log(v)
	case f.Series == function.AsEqual:
		return r.apply(f, f.Equal, v)
	case v.IsZero() && f.Taylor != nil:
		return r.TaylorCoefficient(f, args, 0)
	}
	return r.call(f, args[:f.Parameters], args[f.Parameters])
}

// TaylorCoefficient returns the coefficient of x^k in a function that the table knows by its series.
func (r *Ring) TaylorCoefficient(f *function.Function, args []Value, k int) Value {
	return r.apply(f, func(call *expr.Node) *expr.Node { return f.Taylor(call, k) }, args...)
}

// apply evaluates one of a function's formulas.
func (r *Ring) apply(f *function.Function, formula func(*expr.Node) *expr.Node, args ...Value) Value {
	value, err := function.Apply(r.fold(nil), f, formula, args)
	r.Fail(err)
	return value
}

func (r *Ring) call(f *function.Function, parameters []Value, v Value) Value {
	inner := r.AsAtom(v)
	switch {
	case v.IsZero() && f.AtZero != nil:
		return r.FromTree(f.AtZero, nil)
	case v.IsZero():
		return r.Fail(fmt.Errorf("%s has a pole at 0", f.Name))
	case f.Symmetry != 0 && v.exact.Negative(0):
		return r.Mul(Int(int(f.Symmetry)), r.call(f, parameters, r.Neg(v)))
	case f.Series == function.BySign && r.Sign(v) != 0:
		return r.Mul(Int(r.Sign(v)), v)
	case f.Domain != nil &&
		r.Sign(r.apply(f, func(call *expr.Node) *expr.Node { return f.Domain(call.Args[0]) }, v)) < 0:
		return r.Fail(fmt.Errorf("%s has no real value here", f.Name))
	case inner != nil && inner.Kind == Function && inner.Function().Inverts == f.Name:
		return inner.Arg
	}
	if value, ok := r.atStandardAngle(f, v); ok {
		return value
	}
	atom := Atom{Kind: Function, Name: f.Name, Args: parameters, Arg: v, positive: f.Positive}
	if f.Family != 0 {
		atom.multiple = v.exact.Coefficient(0)
		atom.family = fmt.Sprint(f.Family, " angle ", r.Quo(v, Rat(atom.multiple)).Key())
	}
	if r.err != nil {
		return Value{}
	}
	return r.intern(atom).Value()
}

// atStandardAngle returns a circular function of a multiple of π/6 or π/4, or its inverse where that is such an angle.
func (r *Ring) atStandardAngle(f *function.Function, v Value) (value Value, ok bool) {
	if undone := function.Named(f.Inverts); undone != nil && undone.Family == function.Circular && r.IsNumeric(v) {
		rough, _ := r.sampleValue(v)
		degrees := math.Round(f.At(nil, rough.float()) * 180 / math.Pi)
		if !(math.Abs(degrees) <= 180) {
			return value, false
		}
		angle := r.Mul(Exact(poly.Frac(int64(degrees), 180)), r.Constant("pi"))
		return angle, r.Try(tidyWork, func() { ok = r.Vanishes(r.Sub(r.Call(f.Inverts, angle), v), tidyWork) }) && ok
	}
	degrees, standard := r.standardAngle(v)
	switch {
	case !standard || f.Family != function.Circular:
		return value, false
	case f.Name == "sin":
		return r.sinDegrees(degrees), true
	case f.Name == "cos":
		return r.sinDegrees(degrees + 90), true
	}
	if !r.Try(tidyWork, func() { value = r.apply(f, f.Equal, v) }) {
		return r.Fail(fmt.Errorf("%s has a pole here", f.Name)), true
	}
	return value, true
}

// standardAngle returns the positive v in degrees below 360, if it is a multiple of π/6 or π/4.
func (r *Ring) standardAngle(v Value) (int, bool) {
	atoms := r.Atoms(v)
	if len(atoms) != 1 || atoms[0].Kind != Constant || atoms[0].Name != "pi" {
		return 0, false
	}
	x, ok := r.Mul(v, Int(180), atoms[0].pow(-1)).Rat()
	if !ok || !x.IsInt() {
		return 0, false
	}
	degrees := int(new(big.Int).Mod(x.Num(), big.NewInt(360)).Int64())
	return degrees, degrees%30 == 0 || degrees%45 == 0
}

func (r *Ring) sinDegrees(degrees int) Value {
	if degrees %= 360; degrees >= 180 {
		return r.Neg(r.sinDegrees(degrees - 180))
	}
	quarters := map[int]int64{0: 0, 30: 1, 45: 2, 60: 3, 90: 4}[min(degrees, 180-degrees)]
	return r.Call("sqrt", Exact(poly.Frac(quarters, 4)))
}
