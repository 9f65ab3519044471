package quadrature

import (
	"math"
	"testing"
)

func TestGaussIsExactOnPolynomials(t *testing.T) {
	const n = 8
	for _, order := range []float64{0.01, 0.5, 1, 2} {
		rule := Gauss(n, order)
		for degree := 0.0; degree < 2*n; degree++ {
			got := 0.0
			for i, x := range rule.Nodes {
				got += rule.Weights[i] * math.Pow(x, degree)
			}
			if beta := math.Gamma(order) * math.Gamma(degree+1) / math.Gamma(order+degree+1); math.Abs(got/beta-1) > 1e-13 {
				t.Errorf("order %v, degree %v: got %v, want %v", order, degree, got, beta)
			}
		}
	}
}
