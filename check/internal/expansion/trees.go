package expansion

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Edit returns a tree with some nodes replaced.
// It shares all that is unchanged, since the model's own nodes are known by identity.
func Edit(n *expr.Node, replace func(*expr.Node) *expr.Node) *expr.Node {
	if replacement := replace(n); replacement != nil {
		return replacement
	}
	edited := n
	for i, arg := range n.Args {
		if changed := Edit(arg, replace); changed != arg {
			if edited == n {
				copied := *n
				copied.Args = slices.Clone(n.Args)
				edited = &copied
			}
			edited.Args[i] = changed
		}
	}
	return edited
}

// ReplaceName returns a tree with another in place of a name.
func ReplaceName(root *expr.Node, name string, with *expr.Node) *expr.Node {
	return Edit(root, func(n *expr.Node) *expr.Node {
		if tree.IsName(n, name) {
			return with
		}
		return nil
	})
}

// ComponentIndex returns the k of u[k] or of its derivative, outside a recurrence, and otherwise -1.
func ComponentIndex(n *expr.Node) int {
	if n.Op == expr.Component || n.Op == expr.Derivative && len(n.Args) == 2 {
		if k, ok := tree.Rational(n.Args[len(n.Args)-1]); ok {
			return int(k.Num().Int64())
		}
	}
	return -1
}

// HighestComponent returns the highest index of a component in a tree, or -1.
func HighestComponent(root *expr.Node) int {
	highest := -1
	tree.Walk(root, func(n *expr.Node) bool {
		highest = max(highest, ComponentIndex(n))
		return true
	})
	return highest
}
