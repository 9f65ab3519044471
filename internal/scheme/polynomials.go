package scheme

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// At most so many polynomials of a nonlinear term are listed, each after the first of at most so many monomials.
const mostListed, longestListed = 4, 10

// listPolynomials gives each nonlinear term its Adomian polynomial of a general index, and the first few.
func (w *Working) listPolynomials(ctx context.Context) {
	w.definitions, w.polynomials = map[string]*node{}, map[string]*result.Polynomials{}
	totals := w.totals()
	for i := range w.Out.Sequences {
		sequence := &w.Out.Sequences[i]
		if sequence.Kind != result.Adomian || w.Ring.Err() != nil {
			continue
		}
		sequence.Of = w.abbreviate(sequence.Of, totals)
		var variables []string
		tree.Walk(sequence.Of, func(n *node) bool {
			if name := operand(n).Text; w.isVariable(n) && !slices.Contains(variables, name) {
				variables = append(variables, name)
			}
			return true
		})
		if w.Out.ByPowers && tree.Holds(sequence.Of, expr.Derivative, expr.Partial) {
			continue // these act on a transform otherwise than on a component
		}
		shown := mostListed - 1
		w.definitions[sequence.Name] = sequence.Formula
		if sequence.Formula == nil {
			w.definitions[sequence.Name] = w.definition(sequence.Of)
		} else if len(variables) <= 2 {
			shown++
		}
		if !w.Out.ByPowers {
			shown = min(shown, w.Result.Terms-1) // those that the components use
		}
		if shown == 0 {
			continue
		}
		// The polynomials only illustrate the definition, so any too large to print are left out.
		const megabytes = 2
		listed, err := solve.Adomian(ctx, sequence.Of, variables, solve.Options{Terms: shown, MaxSize: megabytes})
		if err != nil || listed.Rows[0].Polynomials == nil {
			continue
		}
		row, isLong := &listed.Rows[0], func(p algebra.Value) bool { return p.Poly().Len() > longestListed }
		if long := slices.IndexFunc(row.Polynomials[1:], isLong); long >= 0 {
			row.Polynomials = row.Polynomials[:1+long]
		}
		w.polynomials[sequence.Name] = listed
	}
}

// definition returns 1/k! d^k/dλ^k of a term at λ = 0, with each variable a series in λ.
func (w *Working) definition(of *node) *node {
	if w.lambda == nil {
		w.lambda = tree.Name(w.names.Name("lambda", "epsilon", "zeta", "chi"))
		w.inner = tree.Name(w.names.Name("j", "i", "l", "r"))
	}
	k := tree.Name(w.Out.Index)
	return notation.TaylorCoefficient(tree.Rewrite(of, func(n *node) *node {
		if !w.isVariable(n) {
			return nil
		}
		term := tree.Mul(tree.Pow(w.lambda, w.inner), w.member(n, w.inner))
		return tree.SumOver(term, w.inner.Text, tree.Int(0), k)
	}), w.lambda, k)
}

// NonlinearTerms gives each nonlinear term its Adomian polynomials.
func (w *Working) NonlinearTerms() {
	sequences := w.ofKind(result.Adomian)
	if sequences == nil {
		return
	}
	w.Say("The nonlinear %s expanded in Adomian polynomials,", Plural(len(sequences), "term is", "terms are"))
	formulas := w.expanded(sequences, w.Embedding)
	var first []document.Formula
	for _, sequence := range sequences {
		if definition := w.definitions[sequence.Name]; definition != nil {
			formulas = append(formulas, document.Formula{Left: w.memberOf(sequence), Right: definition})
		}
		if listed := w.polynomials[sequence.Name]; listed != nil {
			for k, polynomial := range listed.Rows[0].Polynomials {
				left := tree.Component(sequence.Name, tree.Int(k))
				formula := document.Formula{Left: left, Right: w.flat(listed, polynomial)}
				if trees := listed.Rows[0].Trees; trees != nil {
					formula.Right = trees[k]
				}
				first = append(first, formula)
			}
		}
	}
	w.ShowGrid(".", formulas...)
	w.showTotals()
	if first != nil {
		w.Say("The first %s", Plural(len(first), "polynomial is", "polynomials are"))
		w.Show(".", first...)
	}
}

// flat returns a polynomial, which has a ring of its own. By powers, its variables are transforms.
func (w *Working) flat(listed *result.Polynomials, polynomial algebra.Value) document.Math {
	return func(writer *document.Writer) []parallel.Piece {
		dialect := writer.Dialect
		if w.Out.ByPowers {
			dialect.Indexed = func(name, k string) (string, bool) {
				if w.Out.Subscripts {
					return writer.Component(w.Out.Names[name], k), true
				}
				return writer.Call(w.Out.Names[name], k), true
			}
		}
		return notation.NewPrinter(listed.Space, dialect, listed.Style).Flat(polynomial)
	}
}
