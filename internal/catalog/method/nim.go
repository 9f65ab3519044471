package method

import (
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
)

// newIterative is the method of Daftardar-Gejji and Jafari. It arrives at the steps of Picard iteration.
func newIterative() *Method {
	return &Method{
		Name: "nim", Aliases: []string{"djm"}, Help: "the new iterative method of Daftardar-Gejji and Jafari",
		Same:   func(typed string, _ *solve.Problem) string { return typed + " gives the same components as picard" },
		Solve:  picardIteration().Solve,
		Scheme: scheme.Method{Rule: incrementRule, Explain: explainIncrements},
	}
}

// incrementRule is y_1 = J f(y_0), and then y_(k+1) = J[f(y_0 + ... + y_k) - f(y_0 + ... + y_(k-1))].
func incrementRule(s *scheme.Scheme, i int) {
	step := func(k scheme.Index) *node { return s.Integral(i, k, s.Increment(i, k)) }
	s.StepAt(0, i, step)
	s.StepFrom(1, i, step)
}

func explainIncrements(w *scheme.Working) {
	w.SolvedForm()
	w.Say("We look for the solution as a series of components,")
	w.Expand(".")
	w.DefineSpreads()
	w.Say("The new iterative method writes a nonlinear term as a telescoping sum: its value at the first component, " +
		"and then its change as each further component is added.")
	w.Recursion(document.Say("Matching terms in %s gives the recursion", w.TheSolvedForm()), w.Out.Start, w.Out.Steps)
}
