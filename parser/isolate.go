package parser

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isolate solves an equation for the highest derivative of its unknown, and leaves the result as its right side.
func (s *solver) isolate(e *equation) {
	u := e.unknown
	value, factor, nonlinear := solveFor(e.left, e.right, func(n *expr.Node) bool {
		return n.Text == u.name && s.isTop(n)
	})
	switch {
	case nonlinear != nil && tree.IsInt(u.top.Args[0], 0):
		s.Fail(nonlinear.Pos.Errorf("this equation is not linear in %.40s here; write it as %.40[1]s = ... + int(...)",
			u.name))
		return
	case nonlinear != nil:
		s.Fail(nonlinear.Pos.Errorf("this equation cannot be solved for the highest derivative of %.40s, "+
			"since it is not linear in it here; "+
			"write it as D^alpha %.40[1]s = ..., with only lower derivatives on the right", u.name))
		return
	case s.isZero(factor):
		s.Fail(e.pos.Errorf("this cannot be solved for the highest derivative of %.40s, whose coefficient is 0; "+
			"leave that term out", u.name))
	}
	e.right = value
	// The nodes made here have no place of their own.
	for _, n := range []*expr.Node{value, factor} {
		if n.Pos.Line == 0 {
			n.Pos = e.pos
		}
	}
}

// solveFor solves left = right for the nodes that match, and returns their coefficient too.
// If the equation is not linear in them, it returns only the part at fault.
func solveFor(left, right *expr.Node, matches func(*expr.Node) bool) (value, factor, nonlinear *expr.Node) {
	c := collector{matches: matches}
	leftFactor, leftRest := c.split(left)
	rightFactor, rightRest := c.split(right)
	if c.nonlinear != nil {
		return nil, nil, c.nonlinear
	}
	if leftFactor == nil {
		leftFactor, leftRest, rightFactor, rightRest = rightFactor, rightRest, leftFactor, leftRest
	}
	if rightFactor != nil {
		leftFactor = difference(leftFactor, rightFactor)
	}
	value = difference(rightRest, leftRest)
	if !tree.IsInt(leftFactor, 1) {
		value = tree.Div(value, leftFactor)
	}
	return value, leftFactor, nil
}

// collector collects the terms of a formula on the nodes that match.
type collector struct {
	matches   func(*expr.Node) bool
	nonlinear *expr.Node // the first part that is not linear in them
}

// difference returns a - b as one flat sum.
func difference(a, b *expr.Node) *expr.Node {
	if tree.IsInt(b, 0) {
		return a
	}
	terms := slices.Clone(tree.Terms(a))
	for _, term := range tree.Terms(b) {
		terms = append(terms, tree.Neg(term))
	}
	return tree.Add(terms...)
}

// split writes n as factor*match + rest. If n holds no match, factor is nil and rest is n itself.
func (c *collector) split(n *expr.Node) (factor, rest *expr.Node) {
	if c.matches(n) {
		return tree.Int(1), tree.Int(0)
	}
	var factors []*expr.Node
	rests, holder := n.Args, -1
	for i, arg := range n.Args {
		if argFactor, argRest := c.split(arg); argFactor != nil {
			if holder < 0 {
				rests = slices.Clone(rests)
			}
			factors, rests[i], holder = append(factors, argFactor), argRest, i
		}
	}
	switch {
	case holder < 0:
		return nil, n
	case n.Op == expr.Sum:
		return tree.Add(factors...), tree.Add(rests...)
	case n.Op == expr.Negate:
		return tree.Neg(factors[0]), tree.Neg(rests[0])
	case n.Op == expr.Product && len(factors) == 1:
		others := slices.Clone(rests)
		others[holder] = factors[0]
		return tree.Mul(others...), tree.Mul(rests...)
	case n.Op == expr.Quotient && holder == 0:
		if tree.IsInt(rests[0], 0) {
			return tree.Div(factors[0], rests[1]), rests[0]
		}
		return tree.Div(factors[0], rests[1]), tree.Div(rests[0], rests[1])
	}
	c.nonlinear = cmp.Or(c.nonlinear, n)
	return nil, n
}
