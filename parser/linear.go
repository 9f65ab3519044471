package parser

import (
	"maps"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
)

// highestOrder bounds an order, and so the initial values of one unknown.
var highestOrder = big.NewRat(1000, 1)

// Orders are small. These bounds stop the arithmetic on one that is not.
const orderBits, orderSymbols = 4096, 100

// linear is an order: a rational coefficient for each symbol, and the constant under "". No coefficient is zero.
type linear map[string]*big.Rat

func constant(x *big.Rat) linear { return linear{}.plus(linear{"": x}, big.NewRat(1, 1)) }

func whole(n int) linear { return constant(big.NewRat(int64(n), 1)) }

// plus returns a + factor*b.
func (a linear) plus(b linear, factor *big.Rat) linear {
	sum := maps.Clone(a)
	for symbol, coefficient := range b {
		term := new(big.Rat).Mul(coefficient, factor)
		if sum[symbol] = term.Add(term, a.coefficient(symbol)); term.Sign() == 0 {
			delete(sum, symbol)
		}
	}
	return sum
}

func (a linear) minus(b linear) linear { return a.plus(b, big.NewRat(-1, 1)) }

func (a linear) coefficient(symbol string) *big.Rat {
	if a[symbol] == nil {
		return new(big.Rat)
	}
	return a[symbol]
}

// number returns the value of a form without symbols, or nil.
func (a linear) number() *big.Rat {
	if len(a) > 1 || len(a) == 1 && a[""] == nil {
		return nil
	}
	return a.coefficient("")
}

// signs reports whether any coefficient is positive, and whether any is negative.
func (a linear) signs() (positive, negative bool) {
	for _, coefficient := range a {
		positive, negative = positive || coefficient.Sign() > 0, negative || coefficient.Sign() < 0
	}
	return positive, negative
}

// exceeds reports whether a > b for all positive values of the symbols.
func (a linear) exceeds(b linear) bool {
	positive, negative := a.minus(b).signs()
	return positive && !negative
}

func (a linear) equals(b linear) bool {
	return maps.EqualFunc(a, b, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// ceiling returns the least whole number that is not below x, which must be within highestOrder.
func ceiling(x *big.Rat) int {
	floor := new(big.Int).Div(new(big.Int).Neg(x.Num()), x.Denom())
	return -int(floor.Int64())
}

// bounded returns the form, or nil if it is too large for an order.
func (a linear) bounded() linear {
	for _, coefficient := range a {
		if len(a) > orderSymbols || coefficient.Num().BitLen()+coefficient.Denom().BitLen() > orderBits {
			return nil
		}
	}
	return a
}

// form returns a tree as a linear form, with the values of defined names put in, or nil if it is none.
func (m *model) form(n *expr.Node) linear {
	switch n.Op {
	case expr.Number:
		return constant(n.Value).bounded()
	case expr.Name:
		if m.values[n.Text] == nil {
			return linear{n.Text: big.NewRat(1, 1)}
		}
		if _, known := m.forms[n.Text]; !known {
			m.forms[n.Text] = m.form(m.values[n.Text].Value)
		}
		return m.forms[n.Text]
	case expr.Sum, expr.Negate, expr.Product, expr.Quotient, expr.Power:
		result := m.form(n.Args[0])
		if n.Op == expr.Negate && result != nil {
			return linear{}.minus(result)
		}
		for _, arg := range n.Args[1:] {
			next := m.form(arg)
			if result == nil || next == nil {
				return nil
			}
			result = combine(n.Op, result, next).bounded()
		}
		return result
	}
	return nil
}

func combine(op expr.Op, a, b linear) linear {
	x, y := a.number(), b.number()
	switch {
	case op == expr.Sum:
		return a.plus(b, big.NewRat(1, 1))
	case op == expr.Product && x != nil:
		return linear{}.plus(b, x)
	case op == expr.Product && y != nil:
		return linear{}.plus(a, y)
	case op == expr.Quotient && y != nil && y.Sign() != 0:
		return linear{}.plus(a, new(big.Rat).Inv(y))
	case op == expr.Power && x != nil && y != nil && y.IsInt() && y.Num().BitLen() <= 6 && x.Sign() != 0:
		if y.Sign() < 0 {
			x = new(big.Rat).Inv(x)
		}
		n := new(big.Int).Abs(y.Num())
		return constant(new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), n, nil), new(big.Int).Exp(x.Denom(), n, nil)))
	}
	return nil
}
