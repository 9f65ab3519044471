package algebra

import (
	"cmp"
	"errors"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/tree"
)

// FromTree returns the value of a tree that holds no unknown and no time.
// Leaf gives the values of names and components.
func (r *Ring) FromTree(n *expr.Node, leaf func(*expr.Node) Value) Value {
	return r.evaluate(r.fold(leaf), n)
}

// FromFormula is [Ring.FromTree] with more leaves: integrals, values at a point, and calls of no function in the table.
func (r *Ring) FromFormula(n *expr.Node, leaf func(*expr.Node) Value) Value {
	fold := r.fold(leaf)
	special := fold.Special
	fold.Special = func(n *expr.Node) (Value, bool, error) {
		if n.Op == expr.Integral || n.Op == expr.At || n.Op == expr.Call && function.Named(n.Text) == nil {
			value, err := fold.Leaf(n)
			return value, true, err
		}
		return special(n)
	}
	return r.evaluate(fold, n)
}

func (r *Ring) evaluate(fold *tree.Fold[Value], n *expr.Node) Value {
	if r.err != nil {
		return Value{}
	}
	value, err := fold.Value(n)
	if err != nil && r.ctx.Err() == nil {
		r.err = err // the ring's own failure, with its place
	}
	r.Locate(n.Pos)
	return value
}

func (r *Ring) fold(leaf func(*expr.Node) Value) *tree.Fold[Value] {
	fold := &tree.Fold[Value]{
		Number: Rat, Constant: r.Constant, Add: r.Add, Mul: r.Mul, Neg: r.Neg,
		Leaf: func(n *expr.Node) (Value, error) { return r.checked(leaf(n)) },
		Pow:  func(base, exponent Value, _ *expr.Node) (Value, error) { return r.checked(r.Pow(base, exponent)) },
		Call: func(n *expr.Node, args []Value) (Value, error) {
			if function.Named(n.Text) == nil {
				return r.checked(r.General(n.Text, args, make([]int, len(args))))
			}
			return r.checked(r.Call(n.Text, args...))
		},
	}
	fold.Special = func(n *expr.Node) (Value, bool, error) {
		switch n.Op {
		case expr.Quotient:
			product, err := fold.Value(&expr.Node{
				Op: expr.Product, Args: append(n.Args[:1:1], reciprocals(n.Args[1])...),
			})
			return r.Tidy(product), true, err
		case expr.Partial:
			of, err := fold.Value(n.Args[0])
			return r.Tidy(r.Diff(of, n.Text)), true, cmp.Or(err, r.err)
		case expr.Integral, expr.At:
			r.Fail(errors.New("an integral, or an unknown at another point, cannot stand here"))
			return Value{}, true, r.err
		}
		return Value{}, false, nil
	}
	return fold
}

func (r *Ring) checked(v Value) (Value, error) { return v, r.err }

// reciprocals inverts a product or a power factor by factor, so that 1/(a+b)^2 need not be factored again.
func reciprocals(n *expr.Node) (factors []*expr.Node) {
	base, exponent := n, tree.Int(1)
	switch n.Op {
	case expr.Product:
		for _, arg := range n.Args {
			factors = append(factors, reciprocals(arg)...)
		}
		return factors
	case expr.Power:
		base, exponent = n.Args[0], n.Args[1]
	}
	return []*expr.Node{{Op: expr.Power, Args: []*expr.Node{base, tree.Neg(exponent)}, Pos: n.Pos}}
}
