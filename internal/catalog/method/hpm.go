package method

import (
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// homotopyPerturbation arrives at the steps of Adomian decomposition.
func homotopyPerturbation() *Method {
	return &Method{
		Name: "hpm", Help: "homotopy perturbation", Options: []Option{First, Transform},
		Solve:  solve.Method{Begin: adomianSteps, Source: solve.SourceInSecond, RaisesPowers: true},
		Scheme: scheme.Method{Rule: adomianRule, Explain: explainPerturbation, Embedding: "p"},
	}
}

// explainPerturbation starts from y = y_0 + p J f.
func explainPerturbation(w *scheme.Working) {
	p := w.Embedding
	w.SolvedForm()
	w.Say("With an embedding parameter %s, we construct the homotopy", w.EmbeddingRange(tree.Int(1)))
	w.Homotopy(",", func(y *node, first result.Rule, integral *node) result.Rule {
		return result.Rule{Left: y, Right: tree.Add(first.Right, tree.Mul(p, integral))}
	})
	becomes := "becomes"
	if w.Transforms() {
		becomes = "is equivalent to"
	}
	w.Say("which gives the starting approximation at %s and %s %s at %s.",
		document.Relation(p, "=", 0), becomes, w.TheSolvedForm(), document.Relation(p, "=", 1))
	w.EquatePowers(tree.Int(1), "recursion", w.Out.Start, w.Out.Steps)
}
