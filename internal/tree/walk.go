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

// Roots returns every tree of a system: the right sides, the definitions, the initial values, and then the rest.
func Roots(system *expr.System) (roots []*expr.Node) {
	for _, equation := range system.Equations {
		roots = append(roots, equation.Right)
	}
	for _, definition := range system.Definitions {
		roots = append(roots, definition.Value)
	}
	for _, equation := range system.Equations {
		roots = append(roots, equation.Initial...)
	}
	for _, equation := range system.Equations {
		roots = append(roots, equation.Order)
	}
	for _, other := range []*expr.Node{system.Start, system.Normalization} {
		if other != nil {
			roots = append(roots, other)
		}
	}
	return roots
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

// Symbols returns the free symbols that some trees of a system use, in order of first use.
func Symbols(system *expr.System, roots ...*expr.Node) (symbols []string) {
	definitions, seen := Definitions(system), map[string]bool{system.Time: true}
	for _, equation := range system.Equations {
		seen[equation.Unknown] = true
	}
	WalkThrough(definitions, func(n *expr.Node) bool {
		seen[n.Text] = seen[n.Text] || n.Op == expr.Integral // its variable is no symbol
		if n.Op == expr.Name && !seen[n.Text] && definitions[n.Text] == nil {
			seen[n.Text], symbols = true, append(symbols, n.Text)
		}
		return true
	}, roots...)
	return symbols
}
