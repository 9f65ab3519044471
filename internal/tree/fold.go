package tree

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
)

// A Fold evaluates trees in some arithmetic, each shared subtree once.
type Fold[T any] struct {
	// Special, if set, is asked of each node first. It reports whether it has dealt with the node.
	Special func(n *expr.Node) (value T, done bool, err error)
	// Definitions are the names that stand for trees.
	Definitions map[string]*expr.Node
	// Leaf gives the value of any other name, a component or a derivative. Without it they are errors.
	Leaf func(n *expr.Node) (T, error)

	Number   func(x *big.Rat) T
	Constant func(name string) T // if nil, π and e are leaves
	Add, Mul func(operands ...T) T
	Neg      func(a T) T
	Quo      func(a, b T) (T, error)
	Pow      func(base, exponent T, n *expr.Node) (T, error)
	Call     func(n *expr.Node, args []T) (T, error) // if nil, calls are leaves

	known map[*expr.Node]T
}

// Chain turns an operation on two operands into one on any positive number of them.
func Chain[T any](combine func(a, b T) T) func(...T) T {
	return func(operands ...T) T {
		result := operands[0]
		for _, operand := range operands[1:] {
			result = combine(result, operand)
		}
		return result
	}
}

// Bind gives a node its value, in place of the one that it would have.
func (f *Fold[T]) Bind(n *expr.Node, value T) {
	if f.known == nil {
		f.known = map[*expr.Node]T{}
	}
	f.known[n] = value
}

// Value returns the value of n. An error has the place of the operation that failed.
func (f *Fold[T]) Value(n *expr.Node) (T, error) {
	value, known := f.known[n]
	if known {
		return value, nil
	}
	value, err := f.evaluate(n)
	if err == nil {
		f.Bind(n, value)
		return value, nil
	}
	if placed := (*expr.Error)(nil); n.Pos.Line > 0 && !errors.As(err, &placed) {
		err = &expr.Error{Pos: n.Pos, Err: err}
	}
	return value, err
}

func (f *Fold[T]) evaluate(n *expr.Node) (value T, err error) {
	if f.Special != nil {
		if special, done, err := f.Special(n); done || err != nil {
			return special, err
		}
	}
	switch {
	case n.Op == expr.Number:
		return f.Number(n.Value), nil
	case n.Op == expr.Constant && f.Constant != nil:
		return f.Constant(n.Text), nil
	case n.Op == expr.Name && f.Definitions[n.Text] != nil:
		return f.Value(f.Definitions[n.Text])
	case n.Op >= expr.Sum && n.Op <= expr.Power, n.Op == expr.Call && f.Call != nil:
		return f.operate(n)
	case f.Leaf == nil:
		return value, fmt.Errorf("a number is needed here, but %s has no fixed value", n.Text)
	}
	return f.Leaf(n)
}

func (f *Fold[T]) operate(n *expr.Node) (value T, err error) {
	args := make([]T, len(n.Args))
	for i, arg := range n.Args {
		if args[i], err = f.Value(arg); err != nil {
			return value, err
		}
	}
	switch n.Op {
	case expr.Sum:
		return f.Add(args...), nil
	case expr.Product:
		return f.Mul(args...), nil
	case expr.Negate:
		return f.Neg(args[0]), nil
	case expr.Quotient:
		return f.Quo(args[0], args[1])
	case expr.Power:
		return f.Pow(args[0], args[1], n)
	}
	return f.Call(n, args)
}
