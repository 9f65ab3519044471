package method

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func homotopyAnalysis() *Method {
	return &Method{
		Name: "ham", Help: "homotopy analysis", Options: []Option{Hbar},
		Solve:  solve.Method{Begin: homotopySteps, Source: solve.SourceInSecond},
		Scheme: scheme.Method{Rule: homotopyRule, Explain: explainDeformation, Embedded: true},
	}
}

// homotopySteps is y_1 = -ħ J A_0, and then y_(k+1) = (1+ħ) y_k - ħ J A_k.
func homotopySteps(d *solve.Decomposition) solve.Step {
	hbar := d.Require(d.Options.Hbar, "--hbar")
	d.Out.Hbar = hbar
	kept := d.Ring.KeepWhole(d.Ring.Add(algebra.Int(1), hbar))
	return func(k int) []series.Sum {
		next := d.Polynomials(k)
		for i := range next {
			pairs := []series.Pair{d.Times(d.Ring.Neg(hbar), d.Integral(i, k, next[i]))}
			if k > 0 {
				pairs = append(pairs, d.Times(kept, d.Components[i][k]))
			}
			next[i] = d.Space.Dot(pairs, series.Infinity())
		}
		return next
	}
}

// nameOfHbar returns ħ if it is a symbol, and else a letter for it.
func nameOfHbar(s *scheme.Scheme) *node {
	if s.Options.Hbar.Op == expr.Name {
		return s.Options.Hbar
	}
	return s.NameValue(s.Stem("hbar", "h"), s.Result.Hbar)
}

func homotopyRule(s *scheme.Scheme, i int) {
	hbar := nameOfHbar(s)
	driven := func(k scheme.Index) *node { return tree.Neg(tree.Mul(hbar, s.Integral(i, k, s.Polynomial(i, k)))) }
	s.StepAt(0, i, driven)
	s.StepFrom(1, i, func(k scheme.Index) *node {
		return tree.Add(tree.Mul(tree.Add(tree.Int(1), hbar), s.Component(i, k)), driven(k))
	})
}

// explainDeformation starts from (1-p)(y - y_0) = p ħ (y - y_0 - J f).
func explainDeformation(w *scheme.Working) {
	p, hbar := w.Embedding, nameOfHbar(w.Scheme)
	w.SolvedForm()
	w.Say("We start from the initial %s", w.Plural("guess", "guesses"))
	w.ShowGrid(".", w.Rules(w.Out.Start...)...)
	var control any = hbar
	for _, constant := range w.Out.Constants {
		control = document.Relation(hbar, "=", constant.Value)
	}
	w.Say("With an embedding parameter %s and the convergence-control parameter %s, the zeroth-order deformation %s",
		w.EmbeddingRange(), control, w.Plural("equation is", "equations are"))
	w.Homotopy(".", func(y *node, first result.Rule, integral *node) result.Rule {
		change := tree.Sub(y, first.Left)
		residual := tree.Add(append([]*node{change}, negatedTerms(integral)...)...)
		return result.Rule{Left: tree.Mul(tree.Sub(tree.Int(1), p), change), Right: tree.Mul(p, hbar, residual)}
	})
	w.Say("As %s goes from 0 to 1, %s solution moves from the initial guess to the solution of %s.",
		p, w.Plural("its", "their"), w.TheIntegralForm())
	w.EquatePowers("deformation equations of higher order,", w.Out.Steps)
}

// negatedTerms returns the terms of -n.
func negatedTerms(n *node) (terms []*node) {
	if n.Op != expr.Sum {
		return []*node{tree.Neg(n)}
	}
	for _, term := range n.Args {
		terms = append(terms, tree.Neg(term))
	}
	return terms
}
