package scheme

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Coordinates returns the space variables of a system.
func Coordinates(system *expr.System) (place []*expr.Node) {
	for _, name := range system.Space {
		place = append(place, tree.Name(name))
	}
	return place
}

// LeftSide returns the derivative that an equation gives, or for an integral equation y(t).
func LeftSide(system *expr.System, e expr.Equation) *expr.Node {
	if tree.IsInt(e.Order, 0) {
		return tree.At(tree.Name(e.Unknown), tree.Name(system.Time))
	}
	return tree.DerivativeOf(e.Unknown, e.Order)
}

// HasFractionalData reports whether the initial values of an equation are those of fractional derivatives.
func HasFractionalData(system *expr.System, e expr.Equation) bool {
	whole := linear.NewReader(tree.Definitions(system)).Form(e.Order).Number()
	return system.Operator == expr.RiemannLiouville && (whole == nil || !whole.IsInt())
}

// InitialValue returns what an equation's initial value k is the value of, such as y'(0).
func InitialValue(system *expr.System, e expr.Equation, k int) *expr.Node {
	order := tree.Int(k)
	if HasFractionalData(system, e) {
		order = tree.Plus(e.Order, tree.Int(k-len(e.Initial)))
	}
	return tree.At(tree.DerivativeOf(e.Unknown, order), tree.Start(system))
}
