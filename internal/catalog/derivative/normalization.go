package derivative

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Normalization returns the M that divides an equation's integral, or nil if there is none.
// An ordinary derivative has none. An order that is 1 only by its name's value keeps M, as the formula for
// a general order does, unless M belongs to another equation's order.
func Normalization(system *expr.System, equation expr.Equation) *expr.Node {
	m := system.Normalization
	if m == nil || !Jumps(system.Operator) || tree.IsInt(equation.Order, 1) {
		return nil
	}
	definitions, order := tree.Definitions(system), equation.Order
	for order.Op == expr.Name && definitions[order.Text] != nil {
		order = definitions[order.Text]
	}
	if tree.IsInt(order, 1) && NormalizesAnother(system, equation) {
		return nil
	}
	return m
}

// NormalizesAnother reports whether M is written in another equation's order, and not in this one's.
func NormalizesAnother(system *expr.System, equation expr.Equation) bool {
	definitions, inM := tree.Definitions(system), map[string]bool{}
	tree.WalkThrough(definitions, func(n *expr.Node) bool {
		inM[n.Text] = inM[n.Text] || n.Op == expr.Name
		return true
	}, system.Normalization)
	uses := func(e expr.Equation) bool {
		return tree.Reaches(definitions, e.Order, func(n *expr.Node) bool { return n.Op == expr.Name && inM[n.Text] })
	}
	return !uses(equation) && slices.ContainsFunc(system.Equations, uses)
}
