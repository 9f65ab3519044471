// Package linear holds expressions that are linear in symbols, such as orders, and decides conditions on them exactly.
package linear

import (
	"maps"
	"math/big"
	"slices"
)

// A Form is a rational coefficient for each symbol, and a constant under "". No coefficient is zero. It is immutable.
type Form map[string]*big.Rat

// Number returns the form x.
func Number(x *big.Rat) Form { return Form{}.Plus(Form{"": x}, big.NewRat(1, 1)) }

// Int returns the form n.
func Int(n int) Form { return Number(big.NewRat(int64(n), 1)) }

// Symbol returns the form that is one symbol.
func Symbol(name string) Form { return Form{name: big.NewRat(1, 1)} }

// Plus returns a + factor·b.
func (a Form) Plus(b Form, factor *big.Rat) Form {
	sum := Form{}
	maps.Copy(sum, a)
	for symbol, coefficient := range b {
		term := new(big.Rat).Mul(coefficient, factor)
		sum[symbol] = term.Add(term, a.Coefficient(symbol))
		if term.Sign() == 0 {
			delete(sum, symbol)
		}
	}
	return sum
}

// Minus returns a - b.
func (a Form) Minus(b Form) Form { return a.Plus(b, big.NewRat(-1, 1)) }

// Times returns factor·a.
func (a Form) Times(factor *big.Rat) Form { return Form{}.Plus(a, factor) }

// Neg returns -a.
func (a Form) Neg() Form { return Form{}.Minus(a) }

// Coefficient returns the coefficient of a symbol, or for "" the constant.
func (a Form) Coefficient(symbol string) *big.Rat {
	if a[symbol] == nil {
		return new(big.Rat)
	}
	return a[symbol]
}

// Symbols returns the symbols, sorted.
func (a Form) Symbols() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(a)), func(symbol string) bool { return symbol == "" })
}

// Number returns the value of a form without symbols, or nil.
func (a Form) Number() *big.Rat {
	if a == nil || len(a) > 1 || len(a) == 1 && a[""] == nil {
		return nil
	}
	return a.Coefficient("")
}

// Equal reports whether the forms are the same.
func (a Form) Equal(b Form) bool {
	return maps.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// At returns the value at a point, or nil if the point gives one of the symbols none.
func (a Form) At(point func(symbol string) *big.Rat) *big.Rat {
	total := new(big.Rat).Set(a.Coefficient(""))
	for _, symbol := range a.Symbols() {
		x := point(symbol)
		if x == nil {
			return nil
		}
		total.Add(total, new(big.Rat).Mul(x, a[symbol]))
	}
	return total
}
