// Package tree builds and inspects expression trees.
package tree

import (
	"math/big"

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

// Float returns the tree of a finite x, exactly.
func Float(x float64) *expr.Node { return Rat(new(big.Rat).SetFloat64(x)) }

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
	return Join(expr.Sum, kept)
}

// AsOneTerm returns a tree that keeps its brackets within a sum, as t - 1 does in 2 + (t - 1).
func AsOneTerm(n *expr.Node) *expr.Node {
	if n.Op != expr.Sum {
		return n
	}
	return &expr.Node{Op: expr.Product, Args: []*expr.Node{n}, Pos: n.Pos}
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
		return Neg(Join(expr.Product, kept))
	}
	return Join(expr.Product, kept)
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

// Join returns the sum or the product of trees just as they are, with any zeros and ones.
func Join(op expr.Op, args []*expr.Node) *expr.Node {
	switch {
	case len(args) == 1:
		return args[0]
	case len(args) > 1:
		return &expr.Node{Op: op, Args: args, Pos: args[0].Pos}
	case op == expr.Product:
		return Int(1)
	}
	return Int(0)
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

// At returns an unknown, a component or a derivative of one at a place: a time, and then any point in space.
func At(of *expr.Node, place ...*expr.Node) *expr.Node {
	return &expr.Node{Op: expr.At, Args: append([]*expr.Node{of}, place...), Pos: of.Pos}
}

// DerivativeOf returns a derivative of an unknown, which is the unknown itself at the order 0.
func DerivativeOf(unknown string, order *expr.Node) *expr.Node {
	if IsInt(order, 0) {
		return Name(unknown)
	}
	return &expr.Node{Op: expr.Derivative, Text: unknown, Args: []*expr.Node{order}}
}
