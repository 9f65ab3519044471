package method

import (
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func picardIteration() *Method {
	return &Method{
		Name: "picard", Help: "Picard iteration", Legend: "Picard", Iterates: true,
		Solve:  solve.Method{Begin: picardSteps, Source: solve.SourceInSecond, RaisesPowers: true},
		Scheme: scheme.Method{Rule: picardRule, Explain: explainIteration},
	}
}

// picardSteps gives the differences of the iterates u_(k+1) = T + J f(u_k), as y_(k+1) = J[f(u_k) - f(u_(k-1))].
func picardSteps(d *solve.Decomposition) solve.Step {
	iterates, previous := make([]series.Sum, len(d.Equations)), make([]series.Sum, len(d.Equations))
	return func(k int) []series.Sum {
		for i := range iterates {
			iterates[i] = d.StoreInner(d.Space.Plus(iterates[i], d.Components[i][k]))
		}
		values, _ := d.Evaluate(d.Config, iterates)
		next := make([]series.Sum, len(values))
		for i, value := range values {
			next[i] = d.Integral(i, k, d.PlaceSource(i, k, d.Space.Minus(value, previous[i])))
		}
		previous = values
		return next
	}
}

func picardRule(s *scheme.Scheme, i int) {
	iterate := func(k scheme.Index) *node { return tree.Component(s.Capital(i), k.Tree()) }
	first, k := s.Component(i, scheme.At(0)), s.General()
	s.Out.Start = append(s.Out.Start, result.Rule{Left: iterate(scheme.At(0)), Right: first})
	next := tree.Add(first, s.Integral(i, scheme.At(0), s.AtIterates(i, k)))
	s.Out.Steps = append(s.Out.Steps, result.Rule{Left: iterate(k.Plus(1)), Right: next, From: tree.Int(0)})
	s.StepFrom(0, i, func(k scheme.Index) *node { return tree.Sub(iterate(k.Plus(1)), iterate(k)) })
}

func explainIteration(w *scheme.Working) {
	w.SolvedForm()
	var iterates document.List
	for i := range w.Equations {
		iterates = append(iterates, tree.Component(w.Capital(i), w.General().Tree()))
	}
	if len(iterates) > 4 {
		iterates = append(iterates[:2], "so on")
	}
	lead := document.Say("We solve %s by successive approximation, and take as components the differences of "+
		"the iterates %s:", document.Reference{Label: scheme.LabelSolved, Words: "this"}, iterates)
	w.Recursion(lead, w.Out.Start, w.Out.Steps)
	w.DefineSpreads()
}
