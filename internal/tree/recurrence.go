package tree

import "github.com/fracas-cas/fracas/expr"

// Calls that occur in results only. Those with a # are spelled so that no user's name equals them.
const (
	SumCall        = "sum"
	DeltaCall      = "delta"
	IntegralCall   = "#integral"
	DerivativeCall = "#derivative"
	OrderCall      = "#order" // an O-term
	FactorialCall  = "#factorial"
	AppliedCall    = "#applied"
	PlacedCall     = "#placed"
)

// SumOver returns the sum of body, as the name index runs from one bound to the other.
func SumOver(body *expr.Node, index string, from, to *expr.Node) *expr.Node {
	return Call(SumCall, body, Name(index), from, to)
}

// Delta returns 1 where k is 0, and 0 elsewhere.
func Delta(k *expr.Node) *expr.Node { return Call(DeltaCall, k) }

// Integral returns the fractional integral of body, written with the given letter.
func Integral(body, order *expr.Node, letter string) *expr.Node {
	return Call(IntegralCall, body, order, Name(letter))
}

// Derivative returns the derivative of a component.
func Derivative(body, order *expr.Node) *expr.Node { return Call(DerivativeCall, body, order) }

// Applied returns operator[body], where the operator is a letter or a power of one.
func Applied(operator, body *expr.Node) *expr.Node { return Call(AppliedCall, body, operator) }

// Placed returns a function of space at a place.
func Placed(of *expr.Node, place ...*expr.Node) *expr.Node {
	return Call(PlacedCall, append([]*expr.Node{of}, place...)...)
}
