package method

import (
	"cmp"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func homotopyAnalysis() *Method {
	return &Method{
		Name: "ham", Help: "homotopy analysis", Options: []Option{Hbar, Transform},
		Defaults: func(o *solve.Options) { o.Hbar = cmp.Or(o.Hbar, tree.Name("hbar")) },
		Solve:    solve.Method{Begin: homotopySteps, Source: solve.SourceInSecond},
		Scheme:   scheme.Method{Rule: homotopyRule, Explain: explainDeformation, Embedding: "p"},
	}
}

// homotopySteps is y_1 = -ħ J A_0, and then y_(k+1) = (n+ħ) y_k - ħ J A_k, where n is 1 but under qham.
func homotopySteps(d *solve.Decomposition) solve.Step {
	hbar, n := d.Require(d.Options.Hbar, "--hbar"), d.Require(cmp.Or(d.Options.N, tree.Int(1)), "--n")
	d.Out.Hbar = hbar
	kept := d.Ring.KeepWhole(d.Ring.Add(n, hbar))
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

// parameters returns ħ and n as a scheme writes them: each as it is given if that is a symbol, and else by a letter.
func parameters(s *scheme.Scheme) (hbar, n *node) {
	hbar, n = s.Options.Hbar, s.Options.N
	if hbar.Op != expr.Name {
		hbar = s.NameValue(s.Stem("hbar", "h"), s.Result.Hbar)
	}
	if n != nil && n.Op != expr.Name {
		n = s.NameValue(s.Stem("n", "nu", "m"), s.Result.Divisor)
	}
	return hbar, cmp.Or(n, tree.Int(1))
}

func homotopyRule(s *scheme.Scheme, i int) {
	hbar, n := parameters(s)
	driven := func(k scheme.Index) *node { return tree.Neg(tree.Mul(hbar, s.Integral(i, k, s.Polynomial(i, k)))) }
	s.StepAt(0, i, driven)
	s.StepFrom(1, i, func(k scheme.Index) *node {
		return tree.Add(tree.Mul(tree.Add(n, hbar), s.Component(i, k)), driven(k))
	})
}

// explainDeformation starts from (1 - n p)(y - y_0) = p ħ (y - y_0 - J f).
func explainDeformation(w *scheme.Working) {
	hbar, n := parameters(w.Scheme)
	p, end := w.Embedding, tree.Div(tree.Int(1), n)
	w.SolvedForm()
	w.Say("We start from the initial %s", w.Plural("guess", "guesses"))
	w.ShowGrid(".", w.Rules(w.Out.Start...)...)
	valued := func(name *node) any {
		for _, constant := range w.Out.Constants {
			if constant.Name == name.Text {
				return document.Relation(name, "=", constant.Value)
			}
		}
		return name
	}
	var interval any = w.EmbeddingRange(end)
	if w.Options.N != nil && n != w.Options.N {
		interval = document.Say("%s, where %s,", interval, valued(n))
	}
	w.Say("With an embedding parameter %s and the convergence-control parameter %s, the zeroth-order deformation %s",
		interval, valued(hbar), w.Plural("equation is", "equations are"))
	w.Homotopy(".", func(y *node, first result.Rule, integral *node) result.Rule {
		change := tree.Sub(y, first.Left)
		left := tree.Mul(tree.Sub(tree.Int(1), tree.Mul(n, p)), change)
		return result.Rule{Left: left, Right: tree.Mul(p, hbar, scheme.Less(change, integral))}
	})
	w.Say("As %s goes from 0 to %s, %s solution moves from the initial guess to the solution of %s.",
		p, document.Compact(end), w.Plural("its", "their"), w.TheSolvedForm())
	w.EquatePowers(end, "deformation equations of higher order,", w.Out.Steps)
}
