package solve

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// SourceOf returns the terms of a tree, were it multiplied out, that hold no unknown.
func (s *scope) SourceOf(n *expr.Node) *expr.Node { return s.sourceOf(n, map[*expr.Node]*expr.Node{}) }

// sourceOf keeps its results in known, since abbreviations share their trees.
func (s *scope) sourceOf(n *expr.Node, known map[*expr.Node]*expr.Node) *expr.Node {
	if s.Dependence(n)&OnUnknown == 0 {
		return n
	}
	if known[n] != nil {
		return known[n]
	}
	parts := func() []*expr.Node {
		sources := make([]*expr.Node, len(n.Args))
		for i, arg := range n.Args {
			sources[i] = s.sourceOf(arg, known)
		}
		return sources
	}
	source := tree.Int(0)
	switch n.Op {
	case expr.Name:
		if definition := s.definitions[n.Text]; definition != nil {
			source = s.sourceOf(definition, known)
		}
	case expr.Sum:
		source = tree.Add(parts()...)
	case expr.Partial, expr.Integral:
		if inner := s.sourceOf(n.Args[0], known); !tree.IsInt(inner, 0) {
			linear := *n
			linear.Args, source = append([]*expr.Node{inner}, n.Args[1:]...), &linear
		}
	case expr.Negate:
		source = tree.Neg(parts()[0])
	case expr.Product:
		source = tree.Mul(parts()...)
	case expr.Quotient:
		if above := s.sourceOf(n.Args[0], known); s.Dependence(n.Args[1])&OnUnknown == 0 && !tree.IsInt(above, 0) {
			source = tree.Div(above, n.Args[1])
		}
	case expr.Power:
		exponent, constant := s.Constant(n.Args[1])
		switch count, whole := exponent.Int(); {
		case !constant || !whole || count < 0:
		case count == 0:
			source = tree.Int(1)
		case !tree.IsInt(s.sourceOf(n.Args[0], known), 0):
			source = tree.Pow(s.sourceOf(n.Args[0], known), n.Args[1])
		}
	}
	known[n] = source
	return source
}
