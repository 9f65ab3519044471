package decompose

import (
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// caputoFabrizio has J t^p = (1-q) t^p + q t^(p+1)/(p+1).
func caputoFabrizio() derivative {
	return derivative{
		integral: func(s *series.Space, q, p *series.Power) series.Sum {
			return blend(s, q, p, conformableIntegral(s, s.Number(series.Whole(1)), p))
		},
		formula: func(q, p *node, power func(*node) *node) *node {
			return blendFormula(q, power(p), conformableFormula(tree.Int(1), p, power))
		},
		jumps: true,
	}
}
