package parser

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func isName(n *expr.Node) bool { return n.Op == expr.Name }

func holdsName(n *expr.Node) bool { return n != nil && tree.Holds(n, expr.Name) }

func (m *model) isTime(n *expr.Node) bool { return n != nil && tree.IsName(n, m.Time) }

func isInfinity(n *expr.Node) bool {
	return tree.IsInfinity(n) || n.Op == expr.Negate && isInfinity(n.Args[0])
}

// isInner reports whether what a node holds cannot be solved for.
func isInner(n *expr.Node) bool {
	return n.Op == expr.Partial || n.Op == expr.At || n.Op == expr.Integral
}

func (m *model) varies(n *expr.Node) bool { return resolve.Varies(n, m.varying) }

func holdsOneOf(names map[string]bool, root *expr.Node) bool {
	return tree.Mentions(root, func(name string) bool { return names[name] })
}

func (m *model) holdsVariable(n *expr.Node) bool {
	return tree.Find(n, func(n *expr.Node) bool { return isName(n) && m.IsVariable(n.Text) }) != nil
}

// holdsUnknown reports whether a tree holds an unknown, itself or through an abbreviation.
func (m *model) holdsUnknown(root *expr.Node) bool {
	return tree.Reaches(m.Values, root, func(n *expr.Node) bool {
		return (isName(n) || n.Op == expr.Derivative) && m.Unknowns[n.Text]
	})
}

// isOfModel reports whether a tree holds the time, or a name that the model uses.
func (m *model) isOfModel(n *expr.Node) bool {
	return n != nil && tree.Find(n, func(n *expr.Node) bool {
		return isReference(n) || isName(n) && (m.used[n.Text] || m.Unknowns[n.Text] || m.IsVariable(n.Text))
	}) != nil
}

// outerDerivatives returns the derivatives by the time that stand under no other operator, and at no other time.
func outerDerivatives(sides ...*expr.Node) (outer []*expr.Node) {
	for _, side := range sides {
		tree.Walk(side, func(n *expr.Node) bool {
			if n.Op == expr.Derivative {
				outer = append(outer, n)
			}
			return n.Op != expr.Derivative && !isInner(n)
		})
	}
	return outer
}

// eachNode visits the nodes of the equations and the abbreviations.
func (m *model) eachNode(visit func(*expr.Node)) {
	var roots []*expr.Node
	for _, e := range m.equations {
		roots = append(roots, e.left, e.right)
	}
	for _, d := range m.system.Definitions {
		roots = append(roots, d.Value)
	}
	tree.Walk(tree.List(roots...), func(n *expr.Node) bool {
		visit(n)
		return !m.Full()
	})
}
