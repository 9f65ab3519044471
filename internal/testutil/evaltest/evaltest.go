// Package evaltest evaluates printed formulas for tests, by a route that shares nothing with the normal form.
package evaltest

import (
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/testutil/treetest"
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
func (p Point) Eval(root *expr.Node) (ball.Ball, error) {
	fold := function.Balls(p.Context, nil)
	fold.Leaf = func(n *expr.Node) (ball.Ball, error) {
		if x := p.Values[n.Text]; x != nil && n.Op == expr.Name {
			return p.Rat(x), nil
		}
		return ball.Ball{}, fmt.Errorf("%s has no value", treetest.Show(n))
	}
	call := fold.Call
	fold.Call = func(n *expr.Node, args []ball.Ball) (value ball.Ball, err error) {
		key := n.Text
		for _, arg := range args {
			key += fmt.Sprint(arg.Bounds())
		}
		value, known := p.calls[key]
		if !known {
			value, err = call(n, args)
		}
		if err == nil {
			p.calls[key] = value
		}
		return value, err
	}
	return fold.Value(root)
}

// Close reports whether two balls agree to that many digits. Two that are both all but 0 do.
func (p Point) Close(a, b ball.Ball, digits int) bool {
	gap := p.Sub(a, b)
	size := max(gap.Log2(), gap.RadiusLog2())
	return size < max(a.Log2(), b.Log2())-float64(digits)*3.33 || size < -220
}
