// Package quadrature holds Gauss rules and Legendre polynomials on [0, 1].
package quadrature

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// Rule approximates an integral by Σ Weights[i] f(Nodes[i]). The nodes ascend.
type Rule struct{ Nodes, Weights []float64 }

// Gauss returns the n-point rule for ∫₀¹ (1-x)^(order-1) f(x) dx, which is exact up to degree 2n-1.
// The order is positive, and 1 gives the Gauss-Legendre rule.
func Gauss(n int, order float64) Rule {
	// Golub and Welsch: the nodes are the eigenvalues of the recurrence of the Jacobi polynomials.
	a := order - 1
	recurrence := mat.NewSymDense(n, nil)
	recurrence.SetSym(0, 0, -a/(a+2))
	for i := 1; i < n; i++ {
		k := float64(i)
		s := 2*k + a
		recurrence.SetSym(i, i, -a*a/(s*(s+2)))
		recurrence.SetSym(i-1, i, 2*k*(k-1+order)/(s*math.Sqrt((s+1)*(2*k-2+order))))
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(recurrence, true) // always converges for a tridiagonal matrix this small
	eigen.VectorsTo(&vectors)
	rule := Rule{eigen.Values(nil), make([]float64, n)}
	for i, x := range rule.Nodes {
		rule.Nodes[i] = (x + 1) / 2
		rule.Weights[i] = vectors.At(0, i) * vectors.At(0, i) / order
	}
	return rule
}

// TanhSinh returns a rule for ∫₀¹ f(x) dx that allows f a singularity at either end, up to about x^-0.93.
// It is symmetric, so the node i from the end is 1 less the node i, with all its digits.
func TanhSinh() Rule {
	const step, half = 1.0 / 6, 34 // the first node is about 1e-197
	var rule Rule
	for i := -half; i <= half; i++ {
		tau := float64(i) * step
		odds := math.Exp(math.Pi * math.Sinh(tau))
		x, rest := odds/(1+odds), 1/(1+odds)
		rule.Nodes = append(rule.Nodes, x)
		rule.Weights = append(rule.Weights, step*math.Pi*math.Cosh(tau)*x*rest)
	}
	return rule
}

// Radau returns the n nodes of the Radau IIA method, the last of which is 1.
func Radau(n int) []float64 { return append(Gauss(n-1, 2).Nodes, 1) }

// Legendre fills values with P₀, P₁, ... of 2x - 1.
func Legendre(x float64, values []float64) {
	previous, current := 0.0, 1.0
	for i := range values {
		values[i] = current
		k := float64(i)
		previous, current = current, ((2*k+1)*(2*x-1)*current-k*previous)/(k+1)
	}
}
