package tree

import "github.com/fracas-cas/fracas/expr"

// Walk visits n and then, if visit returns true, the trees below it.
func Walk(n *expr.Node, visit func(*expr.Node) bool) {
	if visit(n) {
		for _, arg := range n.Args {
			Walk(arg, visit)
		}
	}
}

// Rewrite returns a copy of n in which each node that replace maps to a tree is that tree.
// Where replace returns nil, it goes on to the node's arguments.
func Rewrite(n *expr.Node, replace func(*expr.Node) *expr.Node) *expr.Node {
	if replacement := replace(n); replacement != nil {
		return replacement
	}
	copied := *n
	copied.Args = make([]*expr.Node, len(n.Args))
	for i, arg := range n.Args {
		copied.Args[i] = Rewrite(arg, replace)
	}
	return &copied
}

// WalkThrough is [Walk] over several trees that also enters the definition of each name, once.
func WalkThrough(definitions map[string]*expr.Node, visit func(*expr.Node) bool, roots ...*expr.Node) {
	entered := map[string]bool{}
	var step func(*expr.Node) bool
	step = func(n *expr.Node) bool {
		enter := visit(n)
		if enter && n.Op == expr.Name && definitions[n.Text] != nil && !entered[n.Text] {
			entered[n.Text] = true
			Walk(definitions[n.Text], step)
		}
		return enter
	}
	for _, root := range roots {
		if root != nil {
			Walk(root, step)
		}
	}
}
