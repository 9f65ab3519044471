package method

import (
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// differentialTransform finds y = Σ Y(k) (t - t0)^(k/θ), one coefficient after another.
func differentialTransform() *Method {
	return &Method{
		Name: "fdtm", Help: "the fractional differential transform",
		Solve:  solve.Method{ByPowers: true, Instead: "fadm"},
		Scheme: scheme.Method{Explain: explainTransform},
	}
}

func explainTransform(w *scheme.Working) {
	w.Say("The fractional differential transform writes %s unknown as a series", w.Plural("the", "each"))
	if w.Out.Whole == nil {
		w.Expand(".")
	} else {
		w.Expand(",")
		w.Say("%s; it drops out of the result.", w.Grid())
	}
	rule, products := w.TransformOfDerivative(), ""
	if w.Uses(tree.SumCall) {
		products = ", and that of a product is a convolution"
	}
	w.Say("The transform of %s is %s%s.", rule.Left, rule.Right, products)
	w.NonlinearTerms()
	w.DefineTransforms()
	w.Recursion(document.Say("Transforming %s, we obtain the recurrence", w.TheSystem()), w.Out.Steps)
	w.StartValues()
}
