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
	iterationRule(s, i, func(iterate func(j int) *node) *node {
		return tree.Add(s.Component(i, scheme.At(0)), s.Integral(i, scheme.At(0), s.Driven(i, s.General(), iterate)))
	})
}

// iterateOf returns iterate k of each unknown: y[k] where the scheme numbers its iterates, and else Y[k].
func iterateOf(s *scheme.Scheme, k scheme.Index) func(j int) *node {
	return func(j int) *node {
		if s.Out.Iterates {
			return s.Component(j, k)
		}
		return tree.Component(s.Capital(j), k.Tree())
	}
}

// iterationRule adds the next iterate of unknown i, given the present ones, and any rule for their differences.
func iterationRule(s *scheme.Scheme, i int, next func(iterate func(j int) *node) *node) {
	k := s.General()
	present, following := iterateOf(s, k), iterateOf(s, k.Plus(1))(i)
	s.Out.Steps = append(s.Out.Steps, result.Rule{Left: following, Right: next(present), From: tree.Int(0)})
	if !s.Out.Iterates {
		first := result.Rule{Left: iterateOf(s, scheme.At(0))(i), Right: s.Component(i, scheme.At(0))}
		s.Out.Start = append(s.Out.Start, first)
		s.StepFrom(0, i, func(scheme.Index) *node { return tree.Sub(following, present(i)) })
	}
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
		"the iterates %s:", document.Reference{Label: w.TheSolvedForm().Label, Words: "this"}, iterates)
	w.Recursion(lead, w.Out.Start, w.Out.Steps)
	w.DefineSpreads()
}
