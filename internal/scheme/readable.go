package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Upright turns the -y/(1/c) of a solved equation into -c*y.
// Only print does so, since at c = 0 the equation has no meaning.
func Upright(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if n.Op != expr.Quotient || n.Args[1].Op != expr.Quotient {
			return nil
		}
		divisor := n.Args[1]
		return tree.Div(tree.Mul(Upright(divisor.Args[1]), Upright(n.Args[0])), Upright(divisor.Args[0]))
	})
}

// positiveFirst starts each factor such as (-d + r) with its first positive term.
func positiveFirst(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if n.Op != expr.Product {
			return nil
		}
		product := *n
		product.Args = make([]*expr.Node, len(n.Args))
		for i, factor := range n.Args {
			factor = positiveFirst(factor)
			at := slices.IndexFunc(factor.Args, func(term *expr.Node) bool { return term.Op != expr.Negate })
			if factor.Op == expr.Sum && at > 0 {
				factor = tree.Add(slices.Concat(factor.Args[at:at+1], factor.Args[:at], factor.Args[at+1:])...)
			}
			product.Args[i] = factor
		}
		return &product
	})
}
