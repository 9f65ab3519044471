package algebra

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/internal/ball"
	"github.com/fracas-cas/fracas/internal/poly"
)

// IsElementary reports whether [Ring.Call] knows the function.
func IsElementary(name string) bool {
	switch name {
	case "exp", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "Gamma":
		return true
	}
	return false
}

// Call returns an elementary function of v.
func (r *Ring) Call(name string, v Value) Value {
	if !IsElementary(name) {
		return r.Fail(fmt.Errorf("fracas does not know the function %s", name))
	}
	if !v.IsExact() {
		return r.inexact(func(c *ball.Context) (ball.Ball, error) { return c.Call(name, *v.enclosed) })
	}
	if v = r.Tidy(r.multiplyOut(v)); r.err != nil {
		return Value{}
	}
	switch name {
	case "Gamma":
		return r.Gamma(v)
	case "sqrt":
		return r.Pow(v, Exact(poly.Frac(1, 2)))
	case "exp":
		return r.exp(v)
	case "log":
		return r.log(v)
	}
	return r.trigonometric(name, v)
}

func (r *Ring) exp(v Value) Value {
	var factors []Value
	for _, atom := range r.Atoms(v) {
		if atom.Kind != Function || atom.Name != "log" {
			continue
		}
		for _, part := range v.exact.Split([]poly.Var{atom.Var}) {
			if len(part.Key) == 1 && part.Key[0].Exp == 1 {
				factors = append(factors, r.Pow(atom.Arg, Exact(part.Rest)))
				v = r.Sub(v, r.Mul(atom.Value(), Exact(part.Rest)))
			}
		}
	}
	return r.Mul(append(factors, r.raise(r.Constant("e"), v))...)
}

func (r *Ring) log(v Value) Value {
	if v.IsZero() || r.Sign(v) < 0 || r.seemsZero(v) {
		return r.Fail(errors.New("log needs a positive argument"))
	}
	var terms []Value
	if v.exact.Len() == 1 {
		e := r.constant("e")
		for _, f := range v.exact.Factors(nil, 0) {
			switch atom := r.Atom(f.Var); {
			case atom == e:
				terms, v = append(terms, Int(f.Exp)), r.Mul(v, e.pow(-f.Exp))
			case atom.Kind == Root && r.AsAtom(atom.Arg) == e:
				terms, v = append(terms, atom.Exponent), r.rewrite(v, atom, func(int) Value { return Int(1) })
			}
		}
	}
	if !v.Is(1) {
		terms = append(terms, r.intern(Atom{Kind: Function, Name: "log", Arg: v}).Value())
	}
	return r.Add(terms...)
}

func (r *Ring) trigonometric(name string, v Value) Value {
	even := name == "cos" || name == "cosh"
	if v.IsZero() {
		if even {
			return Int(1)
		}
		return Value{}
	}
	if v.exact.Negative(0) {
		mirrored := r.trigonometric(name, r.Neg(v))
		if even {
			return mirrored
		}
		return r.Neg(mirrored)
	}
	if degrees, ok := r.standardAngle(v); ok {
		switch sin, cos := r.sinDegrees(degrees), r.sinDegrees(degrees+90); name {
		case "sin":
			return sin
		case "cos":
			return cos
		case "tan":
			if cos.IsZero() {
				return r.Fail(errors.New("tan has a pole here"))
			}
			return r.Quo(sin, cos)
		}
	}
	return r.intern(Atom{Kind: Function, Name: name, Arg: v, positive: name == "cosh"}).Value()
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
