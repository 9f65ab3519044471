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
