package notation

import (
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Portable returns a copy of a tree for a Go program, with plain nodes in place of the calls that only printers know.
// J^q[u] becomes the call J(q, u), and the derivative of a general function a call with a name such as f'.
// It passes nil on.
func Portable(root *expr.Node) *expr.Node {
	if root == nil {
		return nil
	}
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.Number:
			return &expr.Node{Op: expr.Number, Text: n.Text, Value: new(big.Rat).Set(n.Value), Pos: n.Pos}
		case n.Op != expr.Call:
		case n.Text == tree.IntegralCall:
			return Portable(tree.Call(n.Args[2].Text, n.Args[1], n.Args[0]))
		case n.Text == tree.DerivativeCall && n.Args[0].Op == expr.Component:
			of := n.Args[0]
			return Portable(&expr.Node{Op: expr.Derivative, Text: of.Text, Args: []*expr.Node{n.Args[1], of.Args[0]}})
		case n.Text == tree.DerivativeCall:
			return Portable(tree.Call("D", n.Args[1], n.Args[0]))
		case n.Text == tree.AppliedCall:
			letter := n.Args[1].Args[0]
			return Portable(tree.Call(letter.Text, n.Args[1].Args[1], n.Args[0]))
		case n.Text == tree.PlacedCall:
			return Portable(tree.Call("at", n.Args...))
		case n.Text == tree.FactorialCall:
			return Portable(tree.Call("Gamma", tree.Plus(n.Args[0], tree.Int(1))))
		case n.Text == derivedCall:
			return Portable(tree.Call(TreeWriter{Dialect: Plain()}.derivedName(n), n.Args[0].Args...))
		}
		return nil
	})
}
