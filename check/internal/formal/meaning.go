package formal

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Meanings returns the other functions whose polynomials a paper may call by a sequence's name: its term with the
// operators and the coefficient around it, all nonlinear terms of its equation, each with either sign, and the whole
// right side. Those of the other sequences follow, since the letters are the author's choice.
func Meanings(scheme *result.Recurrence, s result.Sequence) (meanings []*expr.Node) {
	const mostOthers = 6
	seen := map[string]bool{notation.Text(s.Of): true}
	add := func(n *expr.Node) {
		if text := notation.Text(n); !seen[text] {
			seen[text], meanings = true, append(meanings, n)
		}
	}
	sequences := []result.Sequence{s}
	if len(scheme.Sequences) <= mostOthers {
		sequences = append(sequences, scheme.Sequences...)
	}
	for _, sequence := range sequences {
		if sequence.Kind != result.Adomian {
			continue
		}
		add(sequence.Of)
		for _, equation := range scheme.System.Equations {
			for _, rule := range scheme.Steps {
				if !IsNameOf(scheme, rule.Left.Text, equation.Unknown) {
					continue
				}
				for _, n := range nonlinearParts(scheme, rule.Right, sequence.Name) {
					add(n)
					add(tree.Neg(n))
				}
				if tree.Find(rule.Right, func(n *expr.Node) bool { return n.Text == sequence.Name }) != nil {
					add(equation.Right)
				}
			}
		}
		add(tree.Neg(sequence.Of))
	}
	return meanings
}

// A part is a multiple of Adomian polynomials in a rule, with the function in place of each polynomial.
type part struct {
	of    *expr.Node
	names []string
}

// nonlinearParts returns the parts of a rule that hold a sequence: its whole term, the sum of all such terms,
// and what is left of its term as the factors and operators come off.
func nonlinearParts(scheme *result.Recurrence, rule *expr.Node, name string) (parts []*expr.Node) {
	var terms []*expr.Node
	var inner []part
	tree.Walk(rule, func(n *expr.Node) bool {
		layers := layersOf(scheme, n)
		if len(layers) == 0 || n.Op == expr.Sum {
			return true
		}
		term := layers[len(layers)-1]
		terms = append(terms, term.of)
		if slices.Contains(term.names, name) {
			parts, inner = append(parts, term.of), append(inner, layers...)
		}
		return false
	})
	if parts == nil {
		return nil
	}
	parts = append(parts, tree.Add(terms...))
	for _, layer := range inner {
		if slices.Contains(layer.names, name) && !holdsDummy(scheme, layer.of) {
			parts = append(parts, layer.of)
		}
	}
	return parts
}

// holdsDummy reports whether a tree was cut out of an integral, and still has its variable.
func holdsDummy(scheme *result.Recurrence, root *expr.Node) bool {
	return slices.ContainsFunc(tree.Symbols(scheme.System, root), func(name string) bool {
		return !slices.Contains(scheme.Symbols, name)
	})
}

// layersOf returns the parts within a tree. The last is the whole of it, but for its linear terms.
func layersOf(scheme *result.Recurrence, n *expr.Node) (layers []part) {
	if s, found := Named(scheme.Sequences, n.Text); found && IsMember(n) && s.Kind == result.Adomian {
		return []part{{of: s.Of, names: []string{s.Name}}}
	}
	switch n.Op {
	case expr.Sum:
		var sum part
		var terms []*expr.Node
		for _, arg := range n.Args {
			if inner := layersOf(scheme, arg); inner != nil {
				term := inner[len(inner)-1]
				layers, terms = append(layers, inner...), append(terms, term.of)
				sum.names = append(sum.names, term.names...)
			}
		}
		sum.of = tree.Add(terms...)
		if terms != nil {
			return append(layers, sum)
		}
	case expr.Product, expr.Negate, expr.Quotient, expr.Partial, expr.At, expr.Integral:
		for i, arg := range n.Args {
			if layers = layersOf(scheme, arg); layers != nil {
				whole, operand := *n, layers[len(layers)-1]
				whole.Args = slices.Replace(slices.Clone(n.Args), i, i+1, operand.of)
				if n.Op == expr.At {
					whole = *atArguments(scheme.System, operand.of, n.Args[1:])
				}
				return append(layers, part{of: &whole, names: operand.names})
			}
		}
	}
	return nil
}

// atArguments returns a function of the unknowns with each of those at some arguments.
func atArguments(system *expr.System, function *expr.Node, arguments []*expr.Node) *expr.Node {
	return tree.Rewrite(function, func(n *expr.Node) *expr.Node {
		if tree.EquationOf(system, n.Text) >= 0 {
			return tree.At(n, arguments...)
		}
		return nil
	})
}

// Meaning returns the claim with one of its sequences read as the polynomials of another function.
func (c *Claim) Meaning(name string, of *expr.Node) *Claim {
	other := *c
	other.Sequences = slices.Clone(c.Sequences)
	for i, s := range other.Sequences {
		if s.Name == name {
			other.Sequences[i].Of = of
		}
	}
	return &other
}

// MeaningOf returns the function whose polynomials one of the claim's sequences is read as.
func (c *Claim) MeaningOf(name string) *expr.Node {
	s, _ := Named(c.Sequences, name)
	return s.Of
}
