package decompose

import "github.com/fracas-cas/fracas/internal/series"

// atanganaBaleanu has J t^p = (1-q) t^p + q Γ(p+1)/Γ(p+q+1) t^(p+q).
func atanganaBaleanu() derivative {
	return derivative{
		integral: func(s *series.Space, q, p *series.Power) series.Sum { return blend(s, q, p, riemannLiouville(s, q, p)) },
		formula: func(q, p *node, power func(*node) *node) *node {
			return blendFormula(q, power(p), riemannLiouvilleFormula(q, p, power))
		},
		jumps: true, gamma: true,
	}
}
