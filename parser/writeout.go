package parser

import (
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// rewriteAll replaces every tree of the model that is being read.
func (m *model) rewriteAll(rewrite func(*expr.Node) *expr.Node) {
	roots := []**expr.Node{&m.system.Normalization}
	for _, initial := range m.initials {
		roots = append(roots, &initial.value)
	}
	for _, d := range m.definitions {
		roots = append(roots, &d.Value)
	}
	for _, e := range m.equations {
		roots = append(roots, &e.left, &e.right)
		for i := range e.others {
			roots = append(roots, &e.others[i])
		}
	}
	for _, c := range slices.Concat(m.conditions, m.fractional) {
		roots = append(roots, &c.left, &c.right)
	}
	for _, name := range slices.Sorted(maps.Keys(m.histories)) {
		roots = append(roots, &m.histories[name].value)
	}
	for i := range m.system.Point {
		roots = append(roots, &m.system.Point[i].Value)
	}
	for _, root := range roots {
		if *root != nil {
			*root = rewrite(*root)
		}
	}
}

// writeOut puts in the formulas of the model's own functions, and of its abbreviations at other places.
func (m *model) writeOut() {
	m.SetValues(m.system.Definitions)
	for _, d := range m.definitions {
		if m.IsFunction(d.Name) && m.Fields[d.Name] {
			m.Fail(d.Pos.Errorf("%.40s holds an unknown or a variable that is not in its bracket; "+
				"add that to the bracket", d.Name))
		}
	}
	m.rewriteAll(func(n *expr.Node) *expr.Node { return m.renamed(m.WriteOut(n), nil) })
	m.system.Definitions = slices.DeleteFunc(m.system.Definitions, func(d expr.Definition) bool {
		return m.IsFunction(d.Name)
	})
	for i, d := range m.system.Definitions {
		m.system.Definitions[i].Value = m.values[d.Name].Value
	}
}

// renamed gives each integral a variable that is no other name of the model, nor that of an integral around it.
// Outside integrals, it writes a value at the time itself as the unknown alone.
func (m *model) renamed(root *expr.Node, around []string) *expr.Node {
	if !tree.Holds(root, expr.Integral) && (around != nil || !tree.Holds(root, expr.At)) {
		return root
	}
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if n.Op == expr.At && around == nil && m.IsHere(n.Args[1:]) && m.Values != nil {
			return n.Args[0]
		}
		if n.Op != expr.Integral {
			return nil
		}
		integral := *n
		integral.Text = resolve.Fresh(n.Text, func(name string) bool {
			return m.used[name] || m.Defines(name) || m.bounding[name] || slices.Contains(around, name) ||
				name != n.Text && holdsOneOf(map[string]bool{name: true}, n)
		})
		body := resolve.Substituted(n.Args[0], map[string]*expr.Node{n.Text: tree.Name(integral.Text)})
		integral.Args = []*expr.Node{m.renamed(body, append(slices.Clip(around), integral.Text)), n.Args[1], n.Args[2]}
		return &integral
	})
}
