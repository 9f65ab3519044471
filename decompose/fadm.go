package decompose

import "github.com/fracas-cas/fracas/internal/series"

// adomianSteps is y_(k+1) = J A_k. The Laplace and homotopy perturbation methods arrive at the same.
func adomianSteps(d *decomposition) func(k int) []series.Sum {
	return func(k int) []series.Sum {
		next := d.polynomials(k)
		for i := range next {
			next[i] = d.integral(i, k, next[i])
		}
		return next
	}
}

func describeAdomian(s *scheme, i int) {
	s.stepFrom(0, i, func(k index) *node { return s.integral(i, k, s.polynomial(i, k)) })
}
