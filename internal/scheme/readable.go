package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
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

// Readable is [Upright], with each integral outside its fraction.
func Readable(root *expr.Node) *expr.Node {
	return tree.Rewrite(Upright(root), func(n *expr.Node) *expr.Node {
		if n.Op != expr.Quotient || !tree.Holds(n.Args[0], expr.Integral) {
			return nil
		}
		return tree.Mul(tree.Div(tree.Int(1), n.Args[1]), Readable(n.Args[0]))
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

// asFraction writes a product with a negative whole power, such as 2*t^(-1)*y, as a fraction.
func asFraction(root *expr.Node) *expr.Node {
	return tree.Times(tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if n.Op != expr.Power || n.Args[1].Op != expr.Negate {
			return nil
		}
		return tree.Div(tree.Int(1), tree.Pow(n.Args[0], n.Args[1].Args[0]))
	}))
}

// cancelled drops from each sum the terms that stand beside their own negation.
func cancelled(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if n.Op != expr.Sum {
			return nil
		}
		var kept []*expr.Node
		for _, term := range n.Args {
			term = cancelled(term)
			at := slices.IndexFunc(kept, func(other *expr.Node) bool { return same(other, tree.Neg(term)) })
			if at >= 0 {
				kept = slices.Delete(kept, at, at+1)
			} else {
				kept = append(kept, term)
			}
		}
		return tree.Add(kept...)
	})
}

// substitute returns a tree with one part in the place of another.
func substitute(root, old, replacement *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if same(n, old) {
			return replacement
		}
		return nil
	})
}

// same reports whether two trees read alike, however their sums and products are grouped.
func same(a, b *node) bool { return a.Op == b.Op && notation.Text(a) == notation.Text(b) }
