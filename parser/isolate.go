package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isolate solves an equation for the highest derivative of its unknown, and leaves the result as its right side.
func (s *solver) isolate(e *equation) {
	leftFactor, leftRest := s.split(e.left, e.unknown)
	rightFactor, rightRest := s.split(e.right, e.unknown)
	if leftFactor == nil {
		leftFactor, leftRest, rightFactor, rightRest = rightFactor, rightRest, leftFactor, leftRest
	}
	if s.Failed() {
		return
	}
	if rightFactor != nil {
		leftFactor = difference(leftFactor, rightFactor)
	}
	if s.isZero(leftFactor) {
		s.Fail(e.pos.Errorf("this cannot be solved for the highest derivative of %.40s, whose coefficient is 0; leave that term out", e.unknown.name))
	}
	if e.right = difference(rightRest, leftRest); !tree.IsInt(leftFactor, 1) {
		e.right = tree.Div(e.right, leftFactor)
	}
	// The nodes made here have no place of their own.
	for _, n := range []*expr.Node{e.right, leftFactor} {
		if n.Pos.Line == 0 {
			n.Pos = e.pos
		}
	}
}

// difference returns a - b as one flat sum.
func difference(a, b *expr.Node) *expr.Node {
	if tree.IsInt(b, 0) {
		return a
	}
	terms := slices.Clone(termsOf(a))
	for _, term := range termsOf(b) {
		terms = append(terms, tree.Neg(term))
	}
	return tree.Add(terms...)
}

func termsOf(n *expr.Node) []*expr.Node {
	if n.Op == expr.Sum {
		return n.Args
	}
	return []*expr.Node{n}
}

// split writes n as factor*top + rest, where top is the highest derivative of u.
// If n does not hold that, factor is nil and rest is n itself.
func (s *solver) split(n *expr.Node, u *unknown) (factor, rest *expr.Node) {
	if n.Op == expr.Derivative {
		if n.Text == u.name && s.isTop(n) {
			return tree.Int(1), tree.Int(0)
		}
		return nil, n
	}
	var factors []*expr.Node
	rests, holder := n.Args, -1
	for i, arg := range n.Args {
		if argFactor, argRest := s.split(arg, u); argFactor != nil {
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
	s.Fail(n.Pos.Errorf("this equation cannot be solved for the highest derivative of %.40s, since it is not linear in it here; "+
		"write it as D^alpha %.40[1]s = ..., with only lower derivatives on the right", u.name))
	return nil, n
}
