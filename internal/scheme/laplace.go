package scheme

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func (w *Working) sayTransformed(initial document.Reference) {
	switch {
	case w.Derivative.Clock != nil:
		w.Say("The %s derivative has a Laplace transform of its own,", w.DerivativeName())
	case !tree.IsInt(w.InitialPoint(), 0):
		w.Say("We take the Laplace transform from the initial point,")
	default:
		w.Say("We use the Laplace transform")
	}
	w.Show(".", w.Rules(w.operator)...)
	w.Say("Transforming both sides of %s and using %s gives", w.TheSystem(), initial)
	w.Show(",", w.Rules(w.transformed...)...)
	if w.subtracts {
		w.Say("from which we take")
	} else {
		w.Say("and therefore")
	}
}

// transformDefinition writes the transform of a function u as an integral.
func (w *Working) transformDefinition(u string, q *node) result.Rule {
	t, clock, slope := tree.Name(w.System.Time), tree.Elapsed(w.System), tree.Int(1)
	if w.Derivative.Clock != nil {
		clock, slope = w.Derivative.Clock(q, clock)
	}
	body := tree.Mul(tree.Call("exp", tree.Neg(tree.Times(w.variable, clock))), slope, tree.Call(u, t))
	integral := notation.Definite(body, t, w.InitialPoint(), notation.Infinity())
	return result.Rule{Left: w.laplace(tree.Name(u), q), Right: integral}
}

// transformEquation writes the transform of an equation, and that solved for the unknown's.
func (w *Working) transformEquation(e solve.Equation, jump *node) {
	above, exponent := w.Derivative.Laplace(e.Order, w.variable)
	transform, driven := w.laplace(tree.Name(e.Unknown), e.Order), w.laplace(e.Right, e.Order)
	derivative := []*node{tree.Mul(w.raisedTo(exponent), transform)}
	var solved []*node
	for j, value := range e.Initial {
		derivative = append(derivative, tree.Neg(tree.Mul(value, w.raisedTo(tree.Plus(exponent, tree.Int(-1-j))))))
		if !tree.IsInt(value, 0) {
			solved = append(solved, tree.Times(value, tree.Div(tree.Int(1), w.raisedTo(tree.Int(j+1)))))
		}
	}
	solved = append(solved, w.transformOfIntegral(e.Right, e.Order))
	if !tree.IsInt(jump, 0) {
		solved = append(solved, tree.Neg(tree.Times(jump, tree.Div(tree.Int(1), w.variable))))
	}
	left := tree.Div(tree.Mul(w.m(), tree.Add(derivative...)), above)
	w.transformed = append(w.transformed, result.Rule{Left: left, Right: driven})
	w.solved = append(w.solved, result.Rule{Left: transform, Right: tree.Add(solved...)})
}

func (w *Working) transformOfIntegral(body, order *node) *node {
	above, exponent := w.Derivative.Laplace(order, w.variable)
	return tree.Mul(tree.Div(above, tree.Mul(w.m(), w.raisedTo(exponent))), w.laplace(body, order))
}

func (w *Working) raisedTo(exponent *node) *node { return tree.Raise(w.variable, exponent) }

// ownOrder returns the order that the transform depends on, or nil.
func (w *Working) ownOrder(order *node) *node {
	if w.Derivative.Clock == nil {
		return nil
	}
	return order
}

func (w *Working) laplace(body, order *node) *node {
	return notation.Laplace(w.letter, body, w.ownOrder(order))
}

// invertRules passes the recurrence through inverted.
func (w *Working) invertRules() {
	for _, rules := range [][]result.Rule{w.Out.Start, w.Out.Steps} {
		for i := range rules {
			rules[i].Right = w.inverted(rules[i].Right)
		}
	}
	w.Out.Power.Left = w.inverted(w.Out.Power.Left)
}

// inverted writes each integral in a tree as an inverse transform, if the method takes one.
func (w *Working) inverted(root *node) *node {
	if !w.method.Transformed {
		return root
	}
	return tree.Rewrite(root, func(n *node) *node {
		if n.Op != expr.Call || n.Text != tree.IntegralCall {
			return nil
		}
		body, order := n.Args[0], n.Args[1]
		transform := w.transformOfIntegral(body, order)
		switch {
		case tree.IsInt(body, 0):
			return body
		case w.Dependence(body) == 0:
			above, exponent := w.Derivative.Laplace(order, w.variable)
			transform = tree.Times(body, tree.Div(above, tree.Mul(w.m(), w.raisedTo(tree.Plus(exponent, tree.Int(1))))))
		}
		return notation.InverseLaplace(w.letter, transform, w.ownOrder(order))
	})
}
