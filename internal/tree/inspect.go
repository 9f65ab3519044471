package tree

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

// IsInt reports whether n is the number value, which must not be negative.
func IsInt(n *expr.Node, value int64) bool {
	return n.Op == expr.Number && n.Value.IsInt() && n.Value.Num().IsInt64() && n.Value.Num().Int64() == value
}

// IsName reports whether n is this name.
func IsName(n *expr.Node, name string) bool { return n.Op == expr.Name && n.Text == name }

// IsInfinity reports whether n is the constant ∞.
func IsInfinity(n *expr.Node) bool { return n.Op == expr.Constant && n.Text == Infinity }

// Same reports whether two trees are written alike, but for the spelling of numbers.
func Same(a, b *expr.Node) bool {
	if a.Op == expr.Number {
		return b.Op == expr.Number && a.Value.Cmp(b.Value) == 0
	}
	return a.Op == b.Op && a.Text == b.Text && slices.EqualFunc(a.Args, b.Args, Same)
}

// Terms returns the terms of a sum, or else the tree as its own only term.
func Terms(n *expr.Node) []*expr.Node {
	if n.Op == expr.Sum {
		return n.Args
	}
	return []*expr.Node{n}
}

// Partials is the inverse of [Partial], for as many variables as n has.
func Partials(n *expr.Node) (of *expr.Node, variables []string) {
	for ; n.Op == expr.Partial; n = n.Args[0] {
		variables = append(variables, n.Text)
	}
	slices.Reverse(variables)
	return n, variables
}

// Rational returns the value of a number, or of a signed quotient of numbers.
func Rational(n *expr.Node) (*big.Rat, bool) {
	switch n.Op {
	case expr.Number:
		return n.Value, true
	case expr.Negate:
		if x, ok := Rational(n.Args[0]); ok {
			return new(big.Rat).Neg(x), true
		}
	case expr.Quotient:
		above, ok := Rational(n.Args[0])
		if below, also := Rational(n.Args[1]); ok && also && below.Sign() != 0 {
			return new(big.Rat).Quo(above, below), true
		}
	}
	return nil, false
}
