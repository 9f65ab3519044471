package numeric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"
)

// stageSolver solves u = known + direct × g(u) + reach × weights × g(u) at the nodes of one step.
type stageSolver struct {
	*collocation
	step
	known, residual *mat.Dense
	sizes           []float64 // of the terms in known
	direct, reach   []float64
	slopes          []float64 // scratch for ∂g/∂u

	recollections [][]recollection // for each delay or integral, at each node

	units   []float64
	split   bool            // Newton's matrix takes one Jacobian for all nodes, and falls apart into blocks
	factors []factorization // of the matrix or its blocks, scaled by units
}

// attempt solves a step of the given length from now, or returns nil. The states' Direct parts are taken
// at the given share, which is 1 except while following a jump at the start.
func (c *collocation) attempt(length, share float64) *step {
	split := c.spectrum != nil && length > 0
	s := c.solveStages(length, share, split)
	if s == nil && split && c.now == 0 {
		// At a singular start the Jacobian varies however short the step is.
		return c.solveStages(length, share, false)
	}
	return s
}

func (c *collocation) solveStages(length, share float64, split bool) *step {
	stages, n := len(c.nodes), len(c.states)
	s := &stageSolver{
		collocation: c,
		step: step{
			length: length, u: mat.NewDense(stages, n, nil), g: mat.NewDense(stages, n, nil),
			noise: make([]float64, n), rounding: make([]float64, n),
		},
		residual: mat.NewDense(stages, n, nil),
		slopes:   make([]float64, n*n),
		split:    split,
	}
	s.known, s.sizes = c.known(length)
	s.recollect()
	for k, state := range c.states {
		s.direct = append(s.direct, share*state.Direct)
		if state.variable.Remembers() || c.isRightSide(k) {
			s.direct[k] = state.Direct
		}
		s.reach = append(s.reach, state.Weight*math.Pow(length, state.Order))
	}
	for i := range stages {
		s.u.SetRow(i, c.last)
	}
	if !s.solve() {
		return nil
	}
	return &s.step
}

func (s *stageSolver) time(node int) float64 { return s.now + s.nodes[node]*s.length }

// gain is about how much state k moves for a unit change in its integrand.
func (s *stageSolver) gain(k int) float64 { return math.Abs(s.direct[k]) + math.Abs(s.reach[k]) }

func (s *stageSolver) solve() bool {
	if !s.evaluate() {
		return false
	}
	// Plain iteration spares the linear algebra wherever it is sure to be quick.
	const quickContraction, plainRounds, newtonRounds = 0.3, 60, 18
	s.stiffness = s.contraction()
	useNewton, rounds := s.stiffness > quickContraction || s.recalled != nil, plainRounds
	if useNewton {
		rounds = newtonRounds
	}
	for round := range rounds {
		if round%3 == 0 {
			s.measureNoise()
		}
		converged := s.converged()
		if useNewton {
			due := round%3 == 0 || round < 3 && (!s.split || slices.Contains(s.units, 0))
			if due && (!converged || round == 0) && !s.factorize() {
				return false
			}
			// Near a fold a small residual does not mean that a root is near.
			s.newtonCorrection()
			converged = converged && s.converged()
		}
		if !s.correct() {
			return false
		}
		if converged {
			s.dampNoise()
			return true
		}
	}
	return false
}

// evaluate updates g and the residual, and reports whether they are finite.
func (s *stageSolver) evaluate() bool {
	for i := range s.nodes {
		if !s.integrands(s.time(i), s.u.RawRowView(i), s.g.RawRowView(i)) {
			return false
		}
	}
	s.recall()
	n, g := len(s.states), s.g.RawMatrix().Data
	for i := range s.nodes {
		known, u, residual := s.known.RawRowView(i), s.u.RawRowView(i), s.residual.RawRowView(i)
		for k := range n {
			integral := 0.0
			for j, weight := range s.weights[k].RawRowView(i) {
				integral += weight * g[j*n+k]
			}
			residual[k] = known[k] - u[k] + s.direct[k]*g[i*n+k] + s.reach[k]*integral
			if !finite(residual[k]) {
				return false
			}
		}
	}
	return true
}

// correct adds the correction held in residual to u, or as much of it as stays in the right sides' domain.
func (s *stageSolver) correct() bool {
	correction := mat.DenseCopyOf(s.residual)
	s.u.Add(s.u, correction)
	for range 4 {
		if s.evaluate() {
			return true
		}
		correction.Scale(0.5, correction)
		s.u.Sub(s.u, correction)
	}
	return false
}

func (s *stageSolver) contraction() float64 {
	n, end := len(s.states), len(s.nodes)-1
	s.jacobian(s.time(end), s.u.RawRowView(end), s.slopes)
	worst := 0.0
	for k := range n {
		worst = max(worst, s.gain(k)*blas64.Asum(blas64.Vector{N: n, Inc: 1, Data: s.slopes[k*n:]}))
	}
	return worst
}

// measureNoise finds what rounding does to each state, so that no step is refused for an error that cannot shrink.
func (s *stageSolver) measureNoise() {
	const underflow = 1e-300
	end := len(s.nodes) - 1
	for _, k := range s.recalled {
		s.noise[k] = 16 * epsilon * s.sizes[k]
	}
	for k, g := range s.enclose(s.time(end), s.u.RawRowView(end), s.noise) {
		s.noise[k] = 16*epsilon*(s.sizes[k]+columnSize(s.u, k)+s.gain(k)*columnSize(s.g, k)) + underflow
		if finite(g.Width()) {
			s.noise[k] += s.gain(k) * g.Width()
			s.rounding[k] = math.Abs(s.reach[k]) * g.Width() / 2
		}
	}
}

// dampNoise allows for stiffness: a state that is pulled back strongly takes up little of the noise in its integrand.
func (s *stageSolver) dampNoise() {
	n := len(s.states)
	for k := range n {
		pull := max(0, -s.gain(k)*s.slopes[k*n+k])
		s.noise[k] = s.noise[k]/(1+pull) + 16*epsilon*columnSize(s.u, k)
		s.rounding[k] /= 1 + pull
	}
}

// converged reports whether the residual, or the correction that took its place, is negligible.
func (s *stageSolver) converged() bool {
	for k := range s.states {
		if columnSize(s.residual, k) > s.tolerance/100*columnSize(s.u, k)+s.noise[k] {
			return false
		}
	}
	return true
}
