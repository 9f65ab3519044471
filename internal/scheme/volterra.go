package scheme

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A volterraTerm is g(t) times the integral of (t - s)^c f(s) from the start to t.
type volterraTerm struct {
	outer, inner []*node // the factors of g, and those of f as functions of t
	powers       []*node // whose sum is c
}

// transformIntegral returns the transform of an integral: by a rule if its kernel separates, and else by a name.
func (s *Scheme) transformIntegral(integral *node) sequence {
	bodies := tree.Terms(integral.Args[0])
	terms := make([]volterraTerm, len(bodies))
	separates := same(integral.Args[1], tree.Start(s.System)) && tree.IsName(integral.Args[2], s.System.Time)
	for i, body := range bodies {
		separates = separates && s.separate(&terms[i], integral, body, false)
	}
	if !separates {
		return s.namedTransform([]*node{integral})
	}
	s.requireFinite([]*node{integral})
	s.Out.Vanishing = true
	var from *node
	if outer := product(terms[0].outer); len(terms) == 1 && s.isFinite(outer) {
		from = s.integrated(terms[0]).from
	}
	return sequence{from: from, at: func(k *node) *node {
		var parts []*node
		for _, t := range terms {
			parts = append(parts, s.transformTerms(s.TermsOf(product(t.outer)), k, false, s.integrated(t)))
		}
		return tree.Add(parts...)
	}}
}

// separate adds the factors of a tree, or their reciprocals, to a term. It reports whether each has its place there.
func (s *Scheme) separate(t *volterraTerm, integral, n *node, inverted bool) bool {
	base, exponent := asPower(n)
	factor := n
	if inverted {
		factor, exponent = tree.Div(tree.Int(1), n), tree.Neg(exponent)
	}
	switch inner, ofVariable, ofTime := s.atVariable(factor, integral.Text); {
	case n.Op == expr.Negate:
		t.outer = append(t.outer, tree.Int(-1))
		return s.separate(t, integral, n.Args[0], inverted)
	case n.Op == expr.Product || n.Op == expr.Quotient:
		for i, arg := range n.Args {
			if !s.separate(t, integral, arg, inverted != (n.Op == expr.Quotient && i == 1)) {
				return false
			}
		}
	case !ofVariable:
		t.outer = append(t.outer, factor)
	case !ofTime:
		t.inner = append(t.inner, inner)
	case same(base, tree.Sub(integral.Args[2], tree.Name(integral.Text))):
		_, exponentVaries, _ := s.atVariable(exponent, integral.Text)
		t.powers = append(t.powers, exponent)
		return !exponentVaries && s.Dependence(exponent) == 0
	default:
		return false
	}
	return true
}

// atVariable returns a tree with the time in place of a variable of integration, and on which of the two it depends.
func (s *Scheme) atVariable(root *node, variable string) (timed *node, ofVariable, ofTime bool) {
	timed = tree.Rewrite(root, func(n *node) *node {
		switch {
		case tree.IsName(n, variable):
			ofVariable = true
			return tree.Name(s.System.Time)
		case n.Op == expr.At && len(n.Args) == 2 && tree.IsName(n.Args[1], variable):
			ofVariable = true
			return n.Args[0]
		case n.Op == expr.Name || n.Op == expr.Derivative || n.Op == expr.Integral:
			ofTime = ofTime || s.Dependence(n) != 0
		}
		return nil
	})
	return timed, ofVariable, ofTime
}

// integrated returns the transform of a term's integral. By Euler's B, that takes t^(p-c-1) to
// Γ(c+1) Γ(p-c)/Γ(p+1) t^p.
func (s *Scheme) integrated(t volterraTerm) sequence {
	const longestProduct = 3
	c, terms := s.orderTree(tree.Plus(t.powers...)), s.TermsOf(product(t.inner))
	raised := tree.Plus(c, tree.Int(1))
	from := tree.Plus(tree.Int(1), tree.Neg(s.Steps(tree.Int(1))), s.Steps(raised)) // f is integrable
	if s.isFinite(product(t.inner)) {
		from = s.Steps(raised)
	}
	return sequence{from: from, at: func(k *node) *node {
		p := s.Out.Exponent(k)
		above := tree.Mul(tree.Call("Gamma", raised), tree.Call("Gamma", tree.Plus(p, tree.Neg(c))))
		weight := tree.Div(above, tree.Call("Gamma", tree.Plus(p, tree.Int(1))))
		falling := tree.Div(tree.Int(1), p)
		for n := range longestProduct + 1 {
			if tree.IsInt(c, int64(n)) {
				weight = tree.Times(falling)
			}
			falling = tree.Mul(falling, tree.Div(tree.Int(n+1), tree.Plus(p, tree.Int(-n-1))))
		}
		var parts []*node // each with the weight, whose poles lie where the term is 0
		for j := range terms {
			lowered := s.transformTerms(terms[j:j+1], tree.Plus(k, tree.Neg(s.Steps(raised))), false)
			parts = append(parts, tree.Mul(weight, lowered))
		}
		return tree.Add(parts...)
	}}
}
