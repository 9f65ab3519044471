package decompose

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

func conformable() derivative {
	return derivative{
		integral: conformableIntegral,
		formula:  conformableFormula,
		inner: func(s *series.Space, q, p *series.Power) series.Sum {
			return series.Single(s.Sub(p, q), s.Value(p))
		},
		transform: func(q, steps *expr.Node) (above, below *expr.Node) { return tree.Plus(q, steps), tree.Int(1) },
	}
}

// conformableIntegral returns t^(p+q)/(p+q).
func conformableIntegral(s *series.Space, q, p *series.Power) series.Sum {
	raised := s.Add(p, q)
	return series.Single(raised, s.Ring.Inverse(s.Value(raised)))
}

func conformableFormula(q, p *node, power func(*node) *node) *node {
	return tree.Div(power(tree.Add(p, q)), tree.Add(p, q))
}
