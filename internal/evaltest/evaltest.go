// Package evaltest evaluates printed formulas for tests, by a route that shares nothing with the normal form.
package evaltest

import (
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/ball"
	"github.com/fracas-cas/fracas/internal/treetest"
	"github.com/fracas-cas/fracas/parser"
)

// A Point is values for symbols.
type Point struct {
	*ball.Context
	Values map[string]*big.Rat
	calls  map[string]ball.Ball // by function and argument, since Γ is slow and recurs
}

// At returns a point of 300 bits with the given values, each a name and then a rational.
func At(namesAndValues ...string) Point {
	p := Point{ball.New(300), map[string]*big.Rat{}, map[string]ball.Ball{}}
	for i := 0; i < len(namesAndValues); i += 2 {
		p.Values[namesAndValues[i]], _ = new(big.Rat).SetString(namesAndValues[i+1])
	}
	return p
}

// Text evaluates an expression in the model language.
func (p Point) Text(text string) (ball.Ball, error) {
	n, err := parser.Expression("test", text, nil)
	if err != nil {
		return ball.Ball{}, err
	}
	return p.Eval(n)
}

// Eval evaluates a tree.
func (p Point) Eval(n *expr.Node) (value ball.Ball, err error) {
	args := make([]ball.Ball, len(n.Args))
	for i, arg := range n.Args {
		if args[i], err = p.Eval(arg); err != nil {
			return value, err
		}
	}
	switch n.Op {
	case expr.Number:
		return p.Rat(n.Value), nil
	case expr.Constant:
		return map[string]ball.Ball{"pi": p.Pi(), "e": p.E()}[n.Text], nil
	case expr.Name:
		if x := p.Values[n.Text]; x != nil {
			return p.Rat(x), nil
		}
	case expr.Sum, expr.Product:
		value = args[0]
		for _, arg := range args[1:] {
			value = map[expr.Op]func(a, b ball.Ball) ball.Ball{expr.Sum: p.Add, expr.Product: p.Mul}[n.Op](value, arg)
		}
		return value, nil
	case expr.Negate:
		return p.Neg(args[0]), nil
	case expr.Quotient:
		return p.Quo(args[0], args[1])
	case expr.Power:
		if low, high := args[1].Bounds(); low.Cmp(high) == 0 && low.IsInt() {
			return p.PowInt(args[0], int(low.Num().Int64()))
		}
		return p.Pow(args[0], args[1])
	case expr.Call:
		low, high := args[0].Bounds()
		key := fmt.Sprint(n.Text, low, high)
		if _, known := p.calls[key]; !known {
			if value, err = p.Call(n.Text, args[0]); err != nil {
				return value, err
			}
			p.calls[key] = value
		}
		return p.calls[key], nil
	}
	return value, fmt.Errorf("%s has no value", treetest.Show(n))
}

// Close reports whether two balls agree to that many digits. Two that are both all but 0 do.
func (p Point) Close(a, b ball.Ball, digits int) bool {
	gap := p.Sub(a, b)
	size := max(gap.Log2(), gap.RadiusLog2())
	return size < max(a.Log2(), b.Log2())-float64(digits)*3.33 || size < -220
}
