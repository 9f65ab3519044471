package tree

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

// Find returns the first node of a tree that matches, or nil.
func Find(n *expr.Node, match func(*expr.Node) bool) (found *expr.Node) {
	Walk(n, func(n *expr.Node) bool {
		if found == nil && match(n) {
			found = n
		}
		return found == nil
	})
	return found
}

// Holds reports whether a tree has a node of one of these kinds.
func Holds(root *expr.Node, ops ...expr.Op) bool {
	return Find(root, func(n *expr.Node) bool { return slices.Contains(ops, n.Op) }) != nil
}

// HoldsNamed reports whether a tree has a node of a kind with that text, such as a call of one function.
func HoldsNamed(root *expr.Node, op expr.Op, text string) bool {
	return Find(root, func(n *expr.Node) bool { return n.Op == op && n.Text == text }) != nil
}

// Reaches reports whether a node matches in a tree, or in the definitions of its names.
func Reaches(definitions map[string]*expr.Node, root *expr.Node, match func(*expr.Node) bool) (found bool) {
	WalkThrough(definitions, func(n *expr.Node) bool {
		found = found || match(n)
		return !found
	}, root)
	return found
}

// Mentions reports whether a tree has a name that passes a test, by itself or under a derivative.
func Mentions(root *expr.Node, test func(name string) bool) bool {
	return Find(root, func(n *expr.Node) bool {
		return (n.Op == expr.Name || n.Op == expr.Derivative) && test(n.Text)
	}) != nil
}

// List holds several trees as one, so that a search covers them all.
func List(roots ...*expr.Node) *expr.Node { return Call("", roots...) }
