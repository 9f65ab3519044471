package tree

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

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

// EquationOf returns the index of an unknown's equation, or -1 for any other name.
func EquationOf(system *expr.System, unknown string) int {
	return slices.IndexFunc(system.Equations, func(e expr.Equation) bool { return e.Unknown == unknown })
}

// Start returns the initial point of a system, which is 0 unless it has one.
func Start(system *expr.System) *expr.Node { return cmp.Or(system.Start, Int(0)) }

// Elapsed returns t - t0 of a system.
func Elapsed(system *expr.System) *expr.Node {
	if system.Start == nil {
		return Name(system.Time)
	}
	return Plus(Name(system.Time), Neg(system.Start))
}
