package numeric

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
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

	factors blas64.General // of the Newton matrix, scaled by units
	pivots  []int
	units   []float64
}

// attempt solves a step of the given length from now, or returns nil. The states' Direct parts are taken
// at the given share, which is 1 except while following a jump at the start.
func (c *collocation) attempt(length, share float64) *step {
	stages, n := len(c.nodes), len(c.states)
	s := &stageSolver{
		collocation: c,
		step:        step{length, mat.NewDense(stages, n, nil), mat.NewDense(stages, n, nil), make([]float64, n), 0},
		residual:    mat.NewDense(stages, n, nil),
		slopes:      make([]float64, n*n),
	}
	s.known, s.sizes = c.known(length)
	for _, state := range c.states {
		s.direct = append(s.direct, share*state.Direct)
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
	useNewton, rounds := s.stiffness > quickContraction, plainRounds
	if useNewton {
		rounds = newtonRounds
	}
	for round := range rounds {
		if round%3 == 0 {
			s.measureNoise()
		}
		settled := s.settled()
		if useNewton {
			if (round < 3 || round%3 == 0) && (!settled || round == 0) && !s.factorize() {
				return false
			}
			// Near a fold a small residual does not mean that a root is near.
			s.newtonCorrection()
			settled = settled && s.settled()
		}
		if !s.correct() {
			return false
		}
		if settled {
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
	n, g := len(s.states), s.g.RawMatrix().Data
	for i := range s.nodes {
		known, u, residual := s.known.RawRowView(i), s.u.RawRowView(i), s.residual.RawRowView(i)
		for k := range n {
			integral := 0.0
			for j, weight := range s.weights[k].RawRowView(i) {
				integral += weight * g[j*n+k]
			}
			if residual[k] = known[k] - u[k] + s.direct[k]*g[i*n+k] + s.reach[k]*integral; !finite(residual[k]) {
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
	for k, g := range s.enclose(s.time(end), s.u.RawRowView(end)) {
		s.noise[k] = 16*epsilon*(s.sizes[k]+columnSize(s.u, k)+s.gain(k)*columnSize(s.g, k)) + underflow
		if width := g.High - g.Low; finite(width) {
			s.noise[k] += s.gain(k) * width
		}
	}
}

// dampNoise allows for stiffness: a state that is pulled back strongly takes up little of the noise in its integrand.
func (s *stageSolver) dampNoise() {
	n := len(s.states)
	for k := range n {
		pull := max(0, -s.gain(k)*s.slopes[k*n+k])
		s.noise[k] = s.noise[k]/(1+pull) + 16*epsilon*columnSize(s.u, k)
	}
}

// settled reports whether the residual, or the correction that took its place, is negligible.
func (s *stageSolver) settled() bool {
	for k := range s.states {
		if columnSize(s.residual, k) > s.tolerance/100*columnSize(s.u, k)+s.noise[k] {
			return false
		}
	}
	return true
}

// factorize prepares Newton's matrix. Each state is measured in units of its own size,
// so that rounding in a large one cannot swamp a small one, or stir one that rests at 0.
func (s *stageSolver) factorize() bool {
	n := len(s.states)
	size := n * len(s.nodes)
	if s.pivots == nil {
		s.factors = blas64.General{Rows: size, Cols: size, Stride: size, Data: make([]float64, size*size)}
		s.pivots, s.units = make([]int, size), make([]float64, n)
	}
	for k := range n {
		s.units[k] = max(columnSize(s.u, k), columnSize(s.residual, k))
	}
	matrix := s.factors.Data
	clear(matrix)
	for j := range s.nodes {
		s.jacobian(s.time(j), s.u.RawRowView(j), s.slopes)
		for i := range s.nodes {
			for k, unit := range s.units {
				if unit == 0 {
					continue
				}
				weight := s.reach[k] * s.weights[k].At(i, j)
				if i == j {
					weight += s.direct[k]
				}
				for l, slope := range s.slopes[k*n:][:n] {
					matrix[(i*n+k)*size+j*n+l] = -weight * slope * s.units[l] / unit
				}
			}
		}
	}
	for i := range size {
		matrix[i*size+i]++
	}
	return lapack64.Getrf(s.factors, s.pivots)
}

// newtonCorrection turns the residual into Newton's correction.
func (s *stageSolver) newtonCorrection() {
	n, residual := len(s.states), s.residual.RawMatrix().Data
	unit := func(i int) float64 { return cmp.Or(s.units[i%n], 1) }
	for i := range residual {
		residual[i] /= unit(i)
	}
	lapack64.Getrs(blas.NoTrans, s.factors, blas64.General{Rows: len(residual), Cols: 1, Stride: 1, Data: residual}, s.pivots)
	for i := range residual {
		residual[i] *= unit(i)
	}
}
