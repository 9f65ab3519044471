package algebra

import (
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A gammaClass holds Γ at numbers that differ by whole numbers, by their floors.
// All are rational multiples of the first one asked for, so that one prints as the user would write it.
type gammaClass struct {
	values map[int]Value
	latest int
}

// Gamma returns Γ(v).
func (r *Ring) Gamma(v Value) Value {
	v = r.multiplyOut(v)
	floor, fraction := r.splitWhole(v)
	if floor.CmpAbs(big.NewInt(limit.GammaArgument)) > 0 {
		return r.Fail(limit.Errorf("the argument of Gamma may be at most %d in size", limit.GammaArgument))
	}
	if r.err != nil {
		return Value{}
	}
	n, family := int(floor.Int64()), fraction.Key()
	atom := Atom{Kind: Function, Name: "Gamma", Arg: v, Index: n, family: family, positive: r.Sign(v) > 0}
	x, rational := fraction.Rat()
	if !rational {
		return r.intern(atom).Value()
	}
	if x.Sign() == 0 && n <= 0 {
		return r.Fail(fmt.Errorf("there is no Gamma(%d): Gamma has a pole at 0 and at each negative whole number", n))
	}
	class := r.gammas[family]
	if class == nil {
		switch {
		case x.Sign() == 0:
			class = &gammaClass{map[int]Value{1: Int(1)}, 1}
		case x.Cmp(big.NewRat(1, 2)) == 0 && !r.AvoidPi:
			class = &gammaClass{map[int]Value{0: r.raise(r.Constant("pi"), fraction)}, 0}
		default:
			class = &gammaClass{map[int]Value{n: r.intern(atom).Value()}, n}
		}
	}
	value, known := class.values[n]
	if !known {
		if from := class.latest; from < n {
			value = r.Mul(class.values[from], r.rising(fraction, from, n))
		} else {
			value = r.Quo(class.values[from], r.rising(fraction, n, from))
		}
	}
	if r.err == nil {
		class.values[n], class.latest, r.gammas[family] = value, n, class
	}
	return value
}

// rising returns Γ(x+to)/Γ(x+from), the product of x+from to x+to-1.
func (r *Ring) rising(x Value, from, to int) Value {
	factors := make([]Value, 0, to-from)
	rational, isRational := x.Rat()
	for k := from; k < to; k++ {
		if isRational {
			factors = append(factors, Exact(poly.Rat(new(big.Rat).Add(rational, big.NewRat(int64(k), 1)))))
		} else {
			factors = append(factors, r.Add(x, Int(k)))
		}
	}
	return r.Mul(factors...)
}
