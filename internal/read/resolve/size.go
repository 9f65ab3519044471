package resolve

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/tree"
)

// TooDeep returns the error for a chain of definitions beyond the limit.
func TooDeep(at expr.Pos) error {
	return at.Errorf("%w", limit.Errorf("definitions may rest on one another at most %d deep", limit.Nesting))
}

// size measures a tree as if nothing in it were shared.
type size struct{ nodes, depth int }

// Bounded guards against substitution, which shares subtrees and so can make the tree of a short text vast.
// Past a limit it fails, and returns a stand-in.
func (s *Scope) Bounded(n *expr.Node, at expr.Pos) *expr.Node {
	const levelsPerBracket = 6
	if s.sizes == nil {
		s.sizes = map[*expr.Node]size{}
	}
	measured := s.measure(n)
	s.substituted += measured.nodes
	if s.substituted > limit.FileBytes ||
		measured.depth > levelsPerBracket*limit.Nesting {
		s.Fail(at.Errorf("%w", limit.Errorf("with all that it refers to written out, this expression is too large")))
		return tree.Int(1)
	}
	return n
}

func (s *Scope) measure(n *expr.Node) size {
	total, known := s.sizes[n]
	if !known {
		for _, arg := range n.Args {
			below := s.measure(arg)
			total.nodes += below.nodes
			total.depth = max(total.depth, below.depth)
		}
		total.nodes++
		total.depth++
		s.sizes[n] = total
	}
	return total
}
