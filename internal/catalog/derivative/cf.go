package derivative

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// caputoFabrizio has M J t^p = (1-q) t^p + q t^(p+1)/(p+1).
func caputoFabrizio() *Derivative {
	return withLocalPart(Derivative{
		Operator: expr.CaputoFabrizio, Spellings: []string{"cf", "cfc", "caputofabrizio", "fabrizio"},
		Prescript: "CF", Title: "Caputo-Fabrizio",
		WholeSteps: true,
		Integral: func(s *series.Space, _, p *series.Power) series.Sum {
			return conformableIntegral(s, s.Number(series.Whole(1)), p)
		},
		Resolvent: func(s *series.Space, _ *series.Power, a algebra.Value) Resolvent {
			return Resolvent{Order: algebra.Int(1), Rate: a, Unit: algebra.Int(1), Step: s.Number(series.Whole(1))}
		},
		PowerRule: func(_, p *node, power func(*node) *node) *node { return conformableRule(tree.Int(1), p, power) },
		Kernel:    func(_, _, _, _ *node) (weight, divisor *node) { return tree.Int(1), tree.Int(1) },
		Laplace:   func(_, _ *node) (above, exponent *node) { return tree.Int(1), tree.Int(1) },
		Float:     func(_, _, _ float64) FloatIntegral { return FloatIntegral{Weight: 1, Order: 1} },
	})
}
