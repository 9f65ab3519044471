package function

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Differentiate returns the derivative of a formula.
// Where the table has no rule, it leaves a call of the name with a prime.
func Differentiate(root *expr.Node, variable string) *expr.Node {
	known := map[*expr.Node]*expr.Node{}
	var of func(n *expr.Node) *expr.Node
	of = func(n *expr.Node) *expr.Node {
		if known[n] != nil {
			return known[n]
		}
		var terms []*expr.Node
		if tree.IsName(n, variable) {
			terms = append(terms, tree.Int(1))
		}
		for i, arg := range n.Args {
			if inner := of(arg); !tree.IsInt(inner, 0) {
				terms = append(terms, tree.Mul(partialDerivative(n, i), inner))
			}
		}
		known[n] = tree.Add(terms...)
		return known[n]
	}
	return of(root)
}

// partialDerivative returns the derivative of a node by its argument i.
func partialDerivative(n *expr.Node, i int) *expr.Node {
	one, x := tree.Int(1), n.Args[0]
	switch {
	case n.Op == expr.Sum:
		return one
	case n.Op == expr.Negate:
		return tree.Int(-1)
	case n.Op == expr.Product:
		return tree.Mul(slices.Delete(slices.Clone(n.Args), i, i+1)...)
	case n.Op == expr.Quotient && i == 0:
		return tree.Div(one, n.Args[1])
	case n.Op == expr.Quotient:
		return tree.Neg(tree.Div(n, n.Args[1]))
	case n.Op == expr.Power && i == 0:
		return tree.Mul(n.Args[1], tree.Pow(x, tree.Sub(n.Args[1], one)))
	case n.Op == expr.Power:
		return tree.Mul(n, tree.Call("log", x))
	}
	if f, err := Of(n); err == nil && f.Slope != nil && i == f.Parameters {
		return f.Slope(n)
	}
	return tree.Call(n.Text+"'", n.Args...)
}
