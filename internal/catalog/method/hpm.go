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
		Name: "hpm", Help: "homotopy perturbation",
		Solve:  solve.Method{Begin: adomianSteps, Source: solve.SourceInSecond, RaisesPowers: true},
		Scheme: scheme.Method{Rule: adomianRule, Explain: explainPerturbation, Embedded: true},
	}
}

// explainPerturbation starts from y = y_0 + p J f.
func explainPerturbation(w *scheme.Working) {
	p := w.Embedding
	w.SolvedForm()
	w.Say("With an embedding parameter %s, we construct the homotopy", w.EmbeddingRange())
	w.Homotopy(",", func(y *node, first result.Rule, integral *node) result.Rule {
		return result.Rule{Left: y, Right: tree.Add(first.Right, tree.Mul(p, integral))}
	})
	w.Say("which gives the starting approximation at %s and becomes %s at %s.",
		document.Relation(p, "=", 0), w.TheIntegralForm(), document.Relation(p, "=", 1))
	w.EquatePowers("recursion", w.Out.Start, w.Out.Steps)
}
