package parser

import (
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/linear"
)

// highestOrder bounds an order, and so the initial values of one unknown.
var highestOrder = big.NewRat(1000, 1)

var errOrderTooHigh = limit.Errorf("an order may be at most %s", highestOrder.RatString())

// signs reports whether any coefficient of a form is positive, and whether any is negative.
func signs(form linear.Form) (positive, negative bool) {
	for _, coefficient := range form {
		positive, negative = positive || coefficient.Sign() > 0, negative || coefficient.Sign() < 0
	}
	return positive, negative
}

// exceeds reports whether a > b for all positive values of the symbols.
func exceeds(a, b linear.Form) bool {
	positive, negative := signs(a.Minus(b))
	return positive && !negative
}

// ceiling returns the least whole number that is not below x, which must be within highestOrder.
func ceiling(x *big.Rat) int {
	floor := new(big.Int).Div(new(big.Int).Neg(x.Num()), x.Denom())
	return -int(floor.Int64())
}

// form returns a tree as a linear form, with the values of defined names put in, or nil if it is none.
func (m *model) form(n *expr.Node) linear.Form { return m.forms.Form(n) }

// precisionBits is the precision at which constants are compared, where they are not linear forms.
const precisionBits = 256

// isZero reports whether a tree is plainly 0.
func (m *model) isZero(n *expr.Node) bool {
	form := m.form(n)
	return form != nil && len(form) == 0
}

// atLeast reports whether a >= b follows from the stated ranges.
func (m *model) atLeast(a, b linear.Form) bool { return m.stated.Implies(linear.AtLeast(a, b)) }

// above reports whether a > b follows from the stated ranges.
func (m *model) above(a, b linear.Form) bool { return m.stated.Implies(linear.Above(a, b)) }

// canHold reports whether some values of the symbols meet all the conditions.
func canHold(conditions linear.Region) bool { return linear.Region{}.Allows(conditions...) }
