// Package fresh picks letters that a model does not use.
package fresh

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Names knows which names and stems are taken.
type Names struct{ names, stems map[string]bool }

// Of returns the names of a system, and of any further trees.
func Of(system *expr.System, others ...*expr.Node) *Names {
	n := &Names{names: map[string]bool{}, stems: map[string]bool{}}
	n.Take(system.Time)
	for _, equation := range system.Equations {
		n.Take(equation.Unknown)
	}
	for _, definition := range system.Definitions {
		n.Take(definition.Name)
	}
	for _, root := range append(tree.Roots(system), others...) {
		tree.Walk(root, func(node *expr.Node) bool {
			if node.Op == expr.Name || node.Op == expr.Call {
				n.Take(node.Text)
			}
			return true
		})
	}
	return n
}

// Take marks a name as used.
func (n *Names) Take(name string) {
	stem, _, _ := strings.Cut(name, "_")
	n.names[name], n.stems[strings.TrimRight(stem, "0123456789")] = true, true
}

// Has reports whether a name is used.
func (n *Names) Has(name string) bool { return n.names[name] }

// Name takes the first of the choices that is unused. Failing that, it repeats the first until it is.
func (n *Names) Name(choices ...string) string { return n.pick(n.names, choices) }

// Stem is like [Names.Name], for a letter that will take subscripts: A is no choice if the model has A or A1.
func (n *Names) Stem(choices ...string) string { return n.pick(n.stems, choices) }

func (n *Names) pick(taken map[string]bool, choices []string) string {
	for suffix := ""; ; suffix += choices[0][:1] {
		for _, choice := range choices {
			if name := choice + suffix; !taken[name] {
				n.Take(name)
				return name
			}
		}
	}
}
