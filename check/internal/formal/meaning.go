package formal

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Meanings returns the other functions whose polynomials a paper may call by a sequence's name:
// its term with the coefficient, all nonlinear terms of its equation, each with either sign, and the whole right side.
func Meanings(scheme *result.Recurrence, s result.Sequence) (meanings []*expr.Node) {
	seen := map[string]bool{notation.Text(s.Of): true}
	add := func(n *expr.Node) {
		if text := notation.Text(n); !seen[text] {
			seen[text], meanings = true, append(meanings, n)
		}
	}
	for _, equation := range scheme.System.Equations {
		for _, rule := range scheme.Steps {
			if rule.Left.Text != equation.Unknown && rule.Left.Text != scheme.Names[equation.Unknown] {
				continue
			}
			names, terms := nonlinearTerms(scheme, rule.Right)
			if at := slices.Index(names, s.Name); at >= 0 {
				for _, n := range []*expr.Node{terms[at], tree.Add(terms...)} {
					add(n)
					add(negated(n))
				}
				add(equation.Right)
			}
		}
	}
	add(negated(s.Of))
	return meanings
}

func negated(n *expr.Node) *expr.Node {
	if n.Op == expr.Negate {
		return n.Args[0]
	}
	return tree.Neg(n)
}

// nonlinearTerms returns the multiples of Adomian polynomials in a rule, with the function in place of each polynomial.
func nonlinearTerms(scheme *result.Recurrence, rule *expr.Node) (names []string, terms []*expr.Node) {
	var multiple func(n *expr.Node) (name string, term *expr.Node)
	multiple = func(n *expr.Node) (string, *expr.Node) {
		for _, s := range scheme.Sequences {
			if IsMember(n) && n.Text == s.Name && s.Kind == result.Adomian {
				return s.Name, s.Of
			}
		}
		if n.Op != expr.Product && n.Op != expr.Negate && n.Op != expr.Quotient {
			return "", nil
		}
		for i, arg := range n.Args {
			if name, factor := multiple(arg); factor != nil {
				return name, &expr.Node{Op: n.Op, Args: slices.Replace(slices.Clone(n.Args), i, i+1, factor)}
			}
		}
		return "", nil
	}
	tree.Walk(rule, func(n *expr.Node) bool {
		name, term := multiple(n)
		if term != nil && !slices.Contains(names, name) {
			names, terms = append(names, name), append(terms, term)
		}
		return term == nil
	})
	return names, terms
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
