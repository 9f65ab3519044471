package decompose

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// listPolynomials gives each nonlinear term its Adomian polynomial of a general index, and the first few.
func (w *worker) listPolynomials(ctx context.Context) {
	w.steps.Definitions, w.steps.Polynomials = map[string]*node{}, map[string]*result.Polynomials{}
	for _, sequence := range w.out.Sequences {
		if sequence.Kind != result.Adomian || w.ring.Err() != nil {
			continue
		}
		// Without its definitions, a system keeps the names of its parameters.
		bare, differentiated := new(expr.System), false
		tree.Walk(sequence.Of, func(n *node) bool {
			_, unknown := w.unknowns[n.Text]
			if unknown && isPlain(n) && !slices.ContainsFunc(bare.Equations, func(e expr.Equation) bool { return e.Unknown == n.Text }) {
				bare.Equations = append(bare.Equations, expr.Equation{Unknown: n.Text, Order: tree.Int(1), Right: sequence.Of})
			}
			differentiated = differentiated || n.Op == expr.Derivative
			return true
		})
		if w.out.Theta != nil && differentiated {
			continue // a derivative shifts the index of a transform
		}
		shown := 3
		if w.steps.Definitions[sequence.Name] = sequence.Formula; sequence.Formula == nil {
			w.steps.Definitions[sequence.Name] = w.definition(sequence.Of)
		} else if len(bare.Equations) <= 2 {
			shown++
		}
		// The polynomials only illustrate the definition, so any too large to print are left out.
		const megabytes = 2
		if found, err := adomian(ctx, bare, []result.Row{{Expression: sequence.Of}}, Options{Terms: shown, MaxSize: megabytes}); err == nil {
			w.steps.Polynomials[sequence.Name] = result.Open(found)
		}
	}
}

// definition returns 1/k! d^k/dλ^k of a term at λ = 0, with each unknown a series in λ.
func (w *worker) definition(of *node) *node {
	if w.lambda == nil {
		w.lambda = tree.Name(w.names.Name("lambda", "epsilon", "zeta", "chi"))
		w.inner = tree.Name(w.names.Name("j", "i", "l", "r"))
	}
	k := tree.Name(w.out.Index)
	return notation.TaylorCoefficient(w.replaceUnknowns(of, func(i int, factor *node) *node {
		member := memberOf(factor, factor.Text)(w.inner)
		if w.out.Theta != nil {
			member = tree.Call(w.capital(i), w.inner)
		}
		return tree.SumOver(tree.Mul(tree.Pow(w.lambda, w.inner), member), w.inner.Text, tree.Int(0), k)
	}), w.lambda, k)
}
