package method

import (
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
)

func adomianDecomposition() *Method {
	return &Method{
		Name: "fadm", Aliases: []string{"adm"}, Help: "Adomian decomposition", Options: []Option{First},
		Solve:  solve.Method{Begin: adomianSteps, Source: solve.SourceInSecond, RaisesPowers: true},
		Scheme: scheme.Method{Rule: adomianRule, Explain: explainAdomian},
	}
}

// adomianSteps is y_(k+1) = J A_k. The Laplace and homotopy perturbation methods arrive at the same.
func adomianSteps(d *solve.Decomposition) solve.Step {
	return func(k int) []series.Sum {
		next := d.Polynomials(k)
		for i := range next {
			next[i] = d.Integral(i, k, next[i])
		}
		return next
	}
}

func adomianRule(s *scheme.Scheme, i int) {
	step := func(k scheme.Index) *node { return s.Integral(i, k, s.Polynomial(i, k)) }
	if s.FirstStepDiffers(i) {
		s.StepAt(0, i, step)
		s.StepFrom(1, i, step)
	} else {
		s.StepFrom(0, i, step)
	}
}

func explainAdomian(w *scheme.Working) {
	w.SolvedForm()
	w.Decompose()
	inverting := ""
	if w.Transforms() {
		inverting = " and inverting the transform"
	}
	w.Substitute(document.Say("Substituting into %s%s, we have", w.TheSolvedForm(), inverting))
}
