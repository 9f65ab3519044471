package method

import (
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
)

// laplaceDecomposition has the steps of Adomian decomposition, with each integral as an inverse transform.
func laplaceDecomposition() *Method {
	return &Method{
		Name: "ladm", Help: "Laplace-Adomian decomposition", Options: []Option{First, Transform},
		Solve:  solve.Method{Begin: adomianSteps, Source: solve.SourceInFirst, RaisesPowers: true},
		Scheme: scheme.Method{Rule: adomianRule, Explain: explainAdomian, Transformed: true},
	}
}
