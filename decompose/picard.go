package decompose

import (
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// picardSteps gives the differences of the iterates u_(k+1) = T + J f(u_k), as y_(k+1) = J[f(u_k) - f(u_(k-1))].
func picardSteps(d *decomposition) func(k int) []series.Sum {
	iterates, previous := make([]series.Sum, len(d.equations)), make([]series.Sum, len(d.equations))
	return func(k int) []series.Sum {
		for i := range iterates {
			iterates[i] = d.settleInner(d.space.Plus(iterates[i], d.components[i][k]))
		}
		values, _ := d.evaluate(d.config, iterates)
		next := make([]series.Sum, len(values))
		for i, value := range values {
			next[i] = d.integral(i, k, d.placeSource(i, k, d.space.Minus(value, previous[i])))
		}
		previous = values
		return next
	}
}

func describePicard(s *scheme, i int) {
	iterate := func(k index) *node { return tree.Component(s.capital(i), k.tree()) }
	first, k := s.component(i, s.at(0)), s.general(0)
	s.out.Start = append(s.out.Start, result.Rule{Left: iterate(s.at(0)), Right: first})
	integral := s.integral(i, s.at(0), s.atIterates(i, k))
	s.out.Steps = append(s.out.Steps, result.Rule{Left: iterate(k.plus(1)), Right: tree.Add(first, integral), From: tree.Int(0)})
	s.stepFrom(0, i, func(k index) *node { return tree.Sub(iterate(k.plus(1)), iterate(k)) })
}
