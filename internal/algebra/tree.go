package algebra

import (
	"errors"

	"github.com/fracas-cas/fracas/expr"
)

// FromTree returns the value of a tree that holds no unknown and no time.
// Leaf gives the values of names and components.
func (r *Ring) FromTree(n *expr.Node, leaf func(*expr.Node) Value) Value {
	if r.err != nil {
		return Value{}
	}
	defer r.Locate(n.Pos)
	switch n.Op {
	case expr.Name, expr.Component, expr.Derivative:
		return leaf(n)
	case expr.Quotient:
		return r.Tidy(r.Mul(r.FromTree(n.Args[0], leaf), r.inverseOfTree(n.Args[1], leaf)))
	}
	args := make([]Value, len(n.Args))
	for i, arg := range n.Args {
		args[i] = r.FromTree(arg, leaf)
	}
	switch n.Op {
	case expr.Number:
		return Rat(n.Value)
	case expr.Constant:
		return r.Constant(n.Text)
	case expr.Sum:
		return r.Add(args...)
	case expr.Negate:
		return r.Neg(args[0])
	case expr.Product:
		return r.Mul(args...)
	case expr.Power:
		return r.Pow(args[0], args[1])
	case expr.Call:
		if IsElementary(n.Text) {
			return r.Call(n.Text, args[0])
		}
		return r.General(n.Text, args, make([]int, len(args)))
	}
	return r.Fail(errors.New("this kind of expression has no value"))
}

// inverseOfTree inverts a product or a power factor by factor, so that 1/(a+b)^2 shares its atom with 1/(a+b).
func (r *Ring) inverseOfTree(n *expr.Node, leaf func(*expr.Node) Value) Value {
	defer r.Locate(n.Pos)
	switch n.Op {
	case expr.Product:
		factors := make([]Value, len(n.Args))
		for i, arg := range n.Args {
			factors[i] = r.inverseOfTree(arg, leaf)
		}
		return r.Mul(factors...)
	case expr.Power:
		return r.Pow(r.FromTree(n.Args[0], leaf), r.Neg(r.FromTree(n.Args[1], leaf)))
	}
	return r.Inverse(r.FromTree(n, leaf))
}
