// Package tree builds and inspects expression trees.
package tree

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

// Rat returns the tree of x: a number, negated if need be.
func Rat(x *big.Rat) *expr.Node {
	number := &expr.Node{Op: expr.Number, Value: new(big.Rat).Abs(x)}
	if x.Sign() < 0 {
		return Neg(number)
	}
	return number
}

// Int returns the tree of n.
func Int(n int) *expr.Node { return Rat(big.NewRat(int64(n), 1)) }

// Name returns the tree of a name.
func Name(name string) *expr.Node { return &expr.Node{Op: expr.Name, Text: name} }

// Call returns function(args...).
func Call(function string, args ...*expr.Node) *expr.Node {
	return &expr.Node{Op: expr.Call, Text: function, Args: args}
}

// Component returns name[index].
func Component(name string, index *expr.Node) *expr.Node {
	return &expr.Node{Op: expr.Component, Text: name, Args: []*expr.Node{index}}
}

// IsInt reports whether n is the number value, which must not be negative.
func IsInt(n *expr.Node, value int64) bool {
	return n.Op == expr.Number && n.Value.IsInt() && n.Value.Num().IsInt64() && n.Value.Num().Int64() == value
}

// Neg returns -n, without a double sign.
func Neg(n *expr.Node) *expr.Node {
	switch {
	case n.Op == expr.Negate:
		return n.Args[0]
	case IsInt(n, 0):
		return n
	}
	return &expr.Node{Op: expr.Negate, Args: []*expr.Node{n}, Pos: n.Pos}
}

// Add returns the sum of the terms, leaving out zeros.
func Add(terms ...*expr.Node) *expr.Node {
	var kept []*expr.Node
	for _, term := range terms {
		if !IsInt(term, 0) {
			kept = append(kept, term)
		}
	}
	return join(expr.Sum, kept, 0)
}

// Sub returns a - b.
func Sub(a, b *expr.Node) *expr.Node { return Add(a, Neg(b)) }

// Mul returns the product of the factors, leaving out ones and moving signs to the front.
func Mul(factors ...*expr.Node) *expr.Node {
	var kept []*expr.Node
	negative := false
	for _, factor := range factors {
		if factor.Op == expr.Negate {
			factor, negative = factor.Args[0], !negative
		}
		if IsInt(factor, 0) {
			return factor
		}
		if !IsInt(factor, 1) {
			kept = append(kept, factor)
		}
	}
	if negative {
		return Neg(join(expr.Product, kept, 1))
	}
	return join(expr.Product, kept, 1)
}

// Div returns a / b, with the signs at the front.
func Div(a, b *expr.Node) *expr.Node {
	switch {
	case a.Op == expr.Negate:
		return Neg(Div(a.Args[0], b))
	case b.Op == expr.Negate:
		return Neg(Div(a, b.Args[0]))
	case IsInt(b, 1):
		return a
	}
	return &expr.Node{Op: expr.Quotient, Args: []*expr.Node{a, b}, Pos: b.Pos}
}

// Pow returns base^exponent.
func Pow(base, exponent *expr.Node) *expr.Node {
	if IsInt(exponent, 1) {
		return base
	}
	return &expr.Node{Op: expr.Power, Args: []*expr.Node{base, exponent}, Pos: base.Pos}
}

// Raise is [Pow], but 1 for the exponent 0.
func Raise(base, exponent *expr.Node) *expr.Node {
	if IsInt(exponent, 0) {
		return Int(1)
	}
	return Pow(base, exponent)
}

func join(op expr.Op, args []*expr.Node, empty int) *expr.Node {
	switch len(args) {
	case 0:
		return Int(empty)
	case 1:
		return args[0]
	}
	return &expr.Node{Op: op, Args: args, Pos: args[0].Pos}
}

// Infinity is the text of the constant ∞.
const Infinity = "infinity"

// Partial returns the derivative of n by each of the space variables in turn.
func Partial(n *expr.Node, variables ...string) *expr.Node {
	for _, variable := range variables {
		n = &expr.Node{Op: expr.Partial, Text: variable, Args: []*expr.Node{n}, Pos: n.Pos}
	}
	return n
}

// Partials is the inverse of [Partial], for as many variables as n has.
func Partials(n *expr.Node) (of *expr.Node, variables []string) {
	for ; n.Op == expr.Partial; n = n.Args[0] {
		variables = append(variables, n.Text)
	}
	slices.Reverse(variables)
	return n, variables
}
