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

// Definitions returns the value of each name that the system defines.
func Definitions(system *expr.System) map[string]*expr.Node {
	values := make(map[string]*expr.Node, len(system.Definitions))
	for _, definition := range system.Definitions {
		values[definition.Name] = definition.Value
	}
	return values
}
