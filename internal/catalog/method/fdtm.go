package method

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// differentialTransform finds y = Σ Y(k) (t - t0)^(k/θ), one coefficient after another.
func differentialTransform() *Method {
	return &Method{
		Name: "fdtm", Aliases: []string{"dtm", "gdtm", "rdtm"}, Help: "the fractional differential transform",
		Same: func(typed string, _ *solve.Problem) string {
			if typed == "fdtm" {
				return ""
			}
			return typed + " is fdtm under another name"
		},
		Solve:  solve.Method{ByPowers: true, Instead: "fadm"},
		Scheme: scheme.Method{Explain: explainTransform},
	}
}

func explainTransform(w *scheme.Working) {
	kind := "fractional"
	if w.System.Space != nil {
		kind = "reduced"
	}
	w.Say("The %s differential transform writes %s unknown as a series", kind, w.Plural("the", "each"))
	if w.Out.Whole == nil {
		w.Expand(".")
	} else {
		w.Expand(",")
		w.Say("%s; it drops out of the result.", w.Grid())
	}
	sayTransformRules(w)
	w.NonlinearTerms()
	w.DefineTransforms()
	solving := ""
	if slices.ContainsFunc(w.Equations, func(e solve.Equation) bool { return e.Balanced != nil }) {
		solving = " and collecting the terms that hold the highest coefficient"
	}
	w.Recursion(document.Say("Transforming %s%s, we obtain the recurrence", w.TheSystem(), solving), w.Out.Steps)
	w.StartValues()
}

func sayTransformRules(w *scheme.Working) {
	var clauses []document.Sentence
	rules := w.FactorRules()
	if i := slices.IndexFunc(w.Equations, func(e solve.Equation) bool { return !e.Power.IsZero() }); i >= 0 {
		rules = slices.Insert(rules, 0, w.TransformOfDerivative(i))
	}
	for _, rule := range rules {
		clauses = append(clauses, document.Say("of %s is %s", rule.Left, rule.Right))
	}
	if w.Uses(tree.SumCall) {
		clauses = append(clauses, document.Say("of a product is a convolution"))
	}
	for i, clause := range clauses {
		lead, end := "that", ","
		switch {
		case i == 0:
			lead = "The transform"
		case i == len(clauses)-1:
			lead = "and that"
		}
		if i == len(clauses)-1 {
			end = "."
		}
		w.Say("%s %s%s", lead, clause, end)
	}
}
