package decompose

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// At most so many polynomials of a nonlinear term are listed, each after the first of at most so many monomials.
const mostListed, longestListed = 4, 10

// listPolynomials gives each nonlinear term its Adomian polynomial of a general index, and the first few.
func (w *worker) listPolynomials(ctx context.Context) {
	w.steps.Definitions, w.steps.Polynomials = map[string]*node{}, map[string]*result.Polynomials{}
	totals := w.totals()
	for i := range w.out.Sequences {
		sequence := &w.out.Sequences[i]
		if sequence.Kind != result.Adomian || w.ring.Err() != nil {
			continue
		}
		sequence.Of = w.abbreviate(sequence.Of, totals)
		// Without its definitions, a system keeps the names of its parameters.
		bare, differentiated := new(expr.System), false
		tree.Walk(sequence.Of, func(n *node) bool {
			if w.isVariable(n) && !slices.ContainsFunc(bare.Equations, func(e expr.Equation) bool { return e.Unknown == n.Text }) {
				bare.Equations = append(bare.Equations, expr.Equation{Unknown: n.Text, Order: tree.Int(1), Right: sequence.Of})
			}
			differentiated = differentiated || n.Op == expr.Derivative
			return true
		})
		if w.out.Theta != nil && differentiated {
			continue // a derivative shifts the index of a transform
		}
		shown := mostListed - 1
		if w.steps.Definitions[sequence.Name] = sequence.Formula; sequence.Formula == nil {
			w.steps.Definitions[sequence.Name] = w.definition(sequence.Of)
		} else if len(bare.Equations) <= 2 {
			shown++
		}
		if w.out.Theta == nil {
			shown = min(shown, w.solved.Terms-1) // those that the components use
		}
		if shown == 0 {
			continue
		}
		// The polynomials only illustrate the definition, so any too large to print are left out.
		const megabytes = 2
		if found, err := adomian(ctx, bare, []result.Row{{Expression: sequence.Of}}, Options{Terms: shown, MaxSize: megabytes}); err == nil {
			listed := result.Open(found)
			row := &listed.Rows[0]
			if long := slices.IndexFunc(row.Polynomials[1:], func(p algebra.Value) bool { return p.Poly().Len() > longestListed }); long >= 0 {
				row.Polynomials = row.Polynomials[:1+long]
			}
			w.steps.Polynomials[sequence.Name] = listed
		}
	}
}

// definition returns 1/k! d^k/dλ^k of a term at λ = 0, with each variable a series in λ.
func (w *worker) definition(of *node) *node {
	if w.lambda == nil {
		w.lambda = tree.Name(w.names.Name("lambda", "epsilon", "zeta", "chi"))
		w.inner = tree.Name(w.names.Name("j", "i", "l", "r"))
	}
	k := tree.Name(w.out.Index)
	return notation.TaylorCoefficient(tree.Rewrite(of, func(n *node) *node {
		if !w.isVariable(n) {
			return nil
		}
		return tree.SumOver(tree.Mul(tree.Pow(w.lambda, w.inner), w.member(n, w.inner)), w.inner.Text, tree.Int(0), k)
	}), w.lambda, k)
}
