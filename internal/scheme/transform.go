package scheme

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// An integralTransform is an entry of the table, with the letters that it has in one derivation.
type integralTransform struct {
	transform.Transform
	letter    string
	variables [2]*node
}

// takeTransform picks the letters of the transform, if there is one to take.
func (s *Scheme) takeTransform() {
	if !s.method.Transformed && s.Options.Transform == "" || !s.Out.ByPowers && !s.allIntegrated() {
		return
	}
	h := &integralTransform{Transform: transform.Named(s.Options.Transform)}
	for j, choices := range [][]string{{"s", "z", "sigma", "zeta"}, {"v", "w", "nu", "omega"}} {
		if h.P[j] != 0 || h.Q[j] != 0 {
			h.variables[j] = tree.Name(s.names.Name(choices...))
		}
	}
	h.letter = s.names.Stem(h.Letters...)
	s.transform = h
}

// Transforms reports whether the steps go through an integral transform.
func (s *Scheme) Transforms() bool { return s.transform != nil }

// monomial returns p^times q^(exponent+shift), as a fraction.
func (h *integralTransform) monomial(times int, exponent *node, shift int) (above, below *node) {
	above, below = tree.Int(1), tree.Int(1)
	for j, variable := range h.variables {
		whole := times*h.P[j] + shift*h.Q[j]
		share := tree.Mul(tree.Int(h.Q[j]), exponent)
		power := Less(tree.Int(whole), tree.Neg(share))
		if h.Q[j] > 0 {
			power = tree.Plus(exponent, tree.Int(whole))
		}
		x, numeric := tree.Rational(power)
		if numeric && x.Sign() < 0 && (x.IsInt() || h.Q[j] < 0) || !numeric && h.Q[j] < 0 && whole <= 0 {
			below = tree.Mul(below, tree.Raise(variable, tree.Plus(tree.Neg(share), tree.Int(-whole))))
		} else {
			above = tree.Mul(above, tree.Raise(variable, power))
		}
	}
	return above, below
}

// Variable returns the variable of the Laplace transform.
func (s *Scheme) Variable() *node { return s.transform.variables[0] }

// OfPower returns the transform of t^power/Γ(power+1).
func (s *Scheme) OfPower(power *node) *node {
	above, below := s.transform.monomial(-1, power, 1)
	return tree.Div(below, above)
}

// m returns the M of the equations of some order, or 1.
func (s *Scheme) m(order *node) *node {
	if slices.ContainsFunc(s.Equations, func(e solve.Equation) bool { return s.lacksM(e) && same(e.Order, order) }) {
		return tree.Int(1)
	}
	return cmp.Or(s.normalization, tree.Int(1))
}

// lacksM reports whether an equation has an ordinary derivative, where the others have a normalization.
func (s *Scheme) lacksM(e solve.Equation) bool {
	return s.normalization != nil && !e.Power.IsZero() && derivative.Normalization(s.System, e.Equation) == nil
}

// Transformed returns the transform of a tree, in an equation of some order.
func (s *Scheme) Transformed(body, order *node) *node {
	return notation.Laplace(s.transform.letter, body, s.ownOrder(order))
}

// ownOrder returns the order that the transform depends on, or nil.
func (s *Scheme) ownOrder(order *node) *node {
	if s.Derivative.Clock == nil {
		return nil
	}
	return order
}

// transformDefinition writes the transform of a function u as an integral.
func (s *Scheme) transformDefinition(u string, q *node) result.Rule {
	t, clock, slope := tree.Name(s.System.Time), tree.Elapsed(s.System), tree.Int(1)
	if s.Derivative.Clock != nil {
		clock, slope = s.Derivative.Clock(q, clock)
	}
	rate := tree.Div(s.transform.monomial(0, tree.Int(1), 0))
	body := tree.Mul(tree.Call("exp", tree.Neg(tree.Times(rate, clock))), slope, tree.Call(u, t))
	integral := notation.Definite(body, t, tree.Start(s.System), notation.Infinity())
	factor := tree.Div(s.transform.monomial(1, tree.Int(0), 0))
	return result.Rule{Left: s.Transformed(tree.Name(u), q), Right: tree.Mul(factor, integral)}
}

// integralRule says that J multiplies a transform by weight/(M q^exponent).
func (s *Scheme) integralRule(order *node) (weight, exponent *node) {
	q, below := s.transform.monomial(0, tree.Int(1), 0)
	weight, exponent = s.Derivative.Laplace(order, q)
	if !s.Derivative.Jumps || tree.IsInt(below, 1) {
		return weight, exponent
	}
	// Where q is a fraction, its power reads best inside the weight, beside the local part.
	above, below := s.transform.monomial(0, exponent, 0)
	return tree.Add(Less(tree.Int(1), order), tree.Times(order, tree.Div(below, above))), tree.Int(0)
}

// IntegralFactor returns what J of some order multiplies a transform by.
func (s *Scheme) IntegralFactor(order *node) *node {
	weight, exponent := s.integralRule(order)
	above, below := s.transform.monomial(0, exponent, 0)
	return tree.Div(tree.Mul(weight, below), tree.Mul(s.m(order), above))
}

// transformedDerivative returns the transform of an equation's left side at a function y that has the given values.
func (s *Scheme) transformedDerivative(e solve.Equation, y *node, values []*node) *node {
	weight, exponent := s.integralRule(e.Order)
	terms := []*node{tree.Mul(tree.Div(s.transform.monomial(0, exponent, 0)), s.Transformed(y, e.Order))}
	for j, value := range values {
		above, below := s.transform.monomial(1, exponent, -1-j)
		if s.Derivative.FractionalData {
			above, below = s.transform.monomial(1, tree.Int(0), len(values)-1-j)
		}
		if !tree.IsInt(value, 0) {
			terms = append(terms, tree.Neg(tree.Div(tree.Mul(value, above), below)))
		}
	}
	return tree.Div(tree.Mul(s.m(e.Order), tree.Add(terms...)), weight)
}

// TransformedData returns the transform of the part of an unknown that its initial values give.
func (s *Scheme) TransformedData(e solve.Equation) *node {
	var terms []*node
	for j, value := range e.Initial {
		if power, _ := s.datum(e, j); !tree.IsInt(value, 0) {
			terms = append(terms, tree.Times(value, s.OfPower(power)))
		}
	}
	return tree.Add(terms...)
}

// invertRules passes the recurrence through inverted.
func (s *Scheme) invertRules() {
	for _, rules := range [][]result.Rule{s.Out.Start, s.Out.Steps} {
		for i := range rules {
			rules[i].Right = s.inverted(rules[i].Right)
		}
	}
	s.Out.Power.Left = s.inverted(s.Out.Power.Left)
}

// inverted writes each integral in a tree as an inverse transform, if the method takes one.
func (s *Scheme) inverted(root *node) *node {
	if s.transform == nil {
		return root
	}
	return tree.Rewrite(root, func(n *node) *node {
		if n.Op != expr.Call || n.Text != tree.IntegralCall {
			return nil
		}
		body, order := n.Args[0], n.Args[1]
		image := tree.Mul(s.IntegralFactor(order), s.Transformed(body, order))
		switch {
		case tree.IsInt(body, 0):
			return body
		case s.Dependence(body) == 0:
			weight, exponent := s.integralRule(order)
			image = tree.Times(body, tree.Div(weight, s.m(order)), s.OfPower(exponent))
		}
		return notation.InverseLaplace(s.transform.letter, image, s.ownOrder(order))
	})
}
