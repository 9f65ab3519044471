package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// operand returns a factor without its derivatives in space and its arguments: u of u_x(x/2, t/2).
func operand(factor *node) *node {
	for factor.Op == expr.Partial || factor.Op == expr.At {
		factor = factor.Args[0]
	}
	return factor
}

// isPlain reports whether a factor that varies is an unknown or a derivative of one, at any time and place.
func isPlain(factor *node) bool {
	return operand(factor).Op == expr.Name || operand(factor).Op == expr.Derivative
}

// isOperator reports whether a factor is an integral, or a derivative in space of more than an unknown.
func isOperator(factor *node) bool {
	return factor.Op == expr.Integral || factor.Op == expr.Partial && !isPlain(factor)
}

// actingOn returns a derivative in space, an integral or a value at some arguments, of another tree.
func actingOn(operator, of *node) *node {
	if tree.IsInt(of, 0) {
		return of
	}
	acting := *operator
	acting.Args = append([]*node{of}, operator.Args[1:]...)
	return &acting
}

// withUnknown returns a plain factor with a tree in the place of its unknown.
func withUnknown(factor, unknown *node) *node {
	switch factor.Op {
	case expr.Name:
		return unknown
	case expr.Derivative:
		return tree.Derivative(unknown, factor.Args[0])
	}
	return actingOn(factor, withUnknown(factor.Args[0], unknown))
}

// component returns a plain factor at component k of its unknown.
func component(factor, k *node) *node {
	return withUnknown(factor, tree.Component(operand(factor).Text, k))
}

func product(factors []*node) *node { return tree.Times(factors...) }

// A mapping says what stands for a product of factors that hold unknowns.
type mapping func(varying []*node) *node

// mapTerms returns the terms that hold an unknown, each mapped. It passes through the linear operators.
func (s *Scheme) mapTerms(terms []solve.Term, member mapping) *node {
	var parts []*node
	for _, t := range terms {
		timed, varying := s.Partition(t)
		if varying == nil {
			continue
		}
		coefficient := product(append([]*node{t.Weight, s.TimePower(t)}, timed...))
		parts = append(parts, tree.Mul(coefficient, s.mapProduct(varying, member)))
	}
	return tree.Add(parts...)
}

func (s *Scheme) mapProduct(varying []*node, member mapping) *node {
	if only := varying[0]; len(varying) == 1 && isOperator(only) {
		return actingOn(only, s.mapOperand(only.Args[0], member))
	}
	// A power too large to multiply out may still hide some of the source.
	if hidden := s.SourceOf(product(varying)); !tree.IsInt(hidden, 0) {
		varying = []*node{tree.Sub(product(varying), hidden)}
	}
	return member(varying)
}

// mapOperand is mapTerms under an operator, where a kernel such as t - s stays as it is written.
func (s *Scheme) mapOperand(n *node, member mapping) *node {
	switch kernel := slices.DeleteFunc(slices.Clone(n.Args), s.varies); {
	case !s.varies(n):
		return tree.Int(0)
	case n.Op == expr.Sum:
		var parts []*node
		for _, term := range n.Args {
			parts = append(parts, s.mapOperand(term, member))
		}
		return tree.Add(parts...)
	case n.Op == expr.Negate:
		return tree.Neg(s.mapOperand(n.Args[0], member))
	case n.Op == expr.Quotient && !s.varies(n.Args[1]):
		return tree.Div(s.mapOperand(n.Args[0], member), n.Args[1])
	case n.Op == expr.Product && len(kernel) > 0:
		varying := slices.DeleteFunc(slices.Clone(n.Args), func(factor *node) bool { return !s.varies(factor) })
		return tree.Mul(append(kernel, s.mapOperand(tree.Mul(varying...), member))...)
	}
	return s.mapTerms(s.TermsOf(n), member)
}

func (s *Scheme) varies(n *node) bool { return s.Dependence(n)&solve.OnUnknown != 0 }

// sharedArguments splits y(s)^2 into y^2 and the node of y(s), if all the unknowns stand at the same arguments
// and nothing else varies. Otherwise it returns nil.
func (s *Scheme) sharedArguments(factors []*node) (bare []*node, at *node) {
	shared := true
	arguments := func(n *node) string { return notation.Text(tree.Call("at", n.Args[1:]...)) }
	for _, factor := range factors {
		bare = append(bare, tree.Rewrite(factor, func(n *node) *node {
			switch n.Op {
			case expr.At:
				shared, at = shared && (at == nil || arguments(at) == arguments(n)), n
				return n.Args[0]
			case expr.Name:
				shared = shared && s.Dependence(n) == 0 && !slices.Contains(s.variables, n.Text)
			case expr.Derivative, expr.Partial, expr.Integral:
				shared = false
			}
			return nil
		}))
	}
	if !shared {
		return nil, nil
	}
	return bare, at
}
