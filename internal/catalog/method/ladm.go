package method

import (
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
)

// laplaceDecomposition has the steps of Adomian decomposition, with each integral as an inverse transform.
func laplaceDecomposition() *Method {
	return &Method{
		Name: "ladm", Help: "Laplace-Adomian decomposition",
		Solve:  solve.Method{Begin: adomianSteps, Source: solve.SourceInFirst, RaisesPowers: true},
		Scheme: scheme.Method{Rule: adomianRule, Explain: explainLaplace, Transformed: true},
	}
}

func explainLaplace(w *scheme.Working) {
	w.SolvedForm()
	w.Decompose()
	solved := w.Cite(scheme.LabelSolved, "the transformed")
	w.Substitute(document.Say("Substituting into %s and inverting the transform, we have", solved))
}
