package tree

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

// Jumps reports whether a derivative's integral has a part that does not raise powers.
// Its series then jump at the start, and no finite step completes a power.
func Jumps(operator expr.Operator) bool {
	return operator == expr.CaputoFabrizio || operator == expr.AtanganaBaleanu
}

// Normalization returns the M that divides an equation's integral, or nil if there is none.
// An ordinary derivative has none. An order that is 1 only by its name's value keeps M, as the formula for
// a general order does, unless M belongs to another equation's order.
func Normalization(system *expr.System, equation expr.Equation) *expr.Node {
	m := system.Normalization
	if m == nil || !Jumps(system.Operator) || IsInt(equation.Order, 1) {
		return nil
	}
	definitions, order := Definitions(system), equation.Order
	for order.Op == expr.Name && definitions[order.Text] != nil {
		order = definitions[order.Text]
	}
	if IsInt(order, 1) && NormalizesAnother(system, equation) {
		return nil
	}
	return m
}

// NormalizesAnother reports whether M is written in another equation's order, and not in this one's.
func NormalizesAnother(system *expr.System, equation expr.Equation) bool {
	definitions, inM := Definitions(system), map[string]bool{}
	WalkThrough(definitions, func(n *expr.Node) bool {
		inM[n.Text] = inM[n.Text] || n.Op == expr.Name
		return true
	}, system.Normalization)
	uses := func(e expr.Equation) (used bool) {
		WalkThrough(definitions, func(n *expr.Node) bool {
			used = used || n.Op == expr.Name && inM[n.Text]
			return true
		}, e.Order)
		return used
	}
	return !uses(equation) && slices.ContainsFunc(system.Equations, uses)
}
