package numeric

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Two meshes share the rounding of the data and of the right sides, so their distance alone would not show it.
// The run that serves as the check is therefore perturbed: each step moves its states by as much as rounding could.

// A perturbation holds, for each state, the moves that were too small to change it so far. Nil moves nothing.
type perturbation []float64

func (e *equations) newPerturbation() perturbation {
	if !e.perturbed {
		return nil
	}
	return make(perturbation, len(e.states))
}

// apply moves the states, each by another multiple of its amount, so that no symmetry of the equations hides it.
func (p perturbation) apply(states, amounts []float64) {
	for k := range p {
		if finite(amounts[k]) {
			p[k] += amounts[k] * (1 + math.Mod(float64(k)*math.Phi, 1))
		}
		moved := states[k] + p[k]
		states[k], p[k] = moved, p[k]-(moved-states[k])
	}
}

// perturb moves the states, unless that could take them out of the domain of the right sides.
func (c *collocation) perturb(amounts []float64) {
	if !c.perturbed {
		return
	}
	const margin = 8
	beyond := floats.AddScaledTo(make([]float64, len(amounts)), c.last, margin, amounts)
	if c.integrands(c.now, beyond, make([]float64, len(amounts))) {
		c.perturbation.apply(c.carried, amounts)
	}
}

// dampsGrowth reports whether a step of a perturbed run is so long that it would damp a perturbation which grows.
func (c *collocation) dampsGrowth(s *step) bool {
	const mostGrowth = 10 // the logarithm of the factor that a step can follow
	if !c.perturbed || c.problem.Local() {
		return false
	}
	n, end := len(c.states), len(c.nodes)-1
	slopes, order := mat.NewDense(n, n, nil), 0.0
	c.jacobian(c.now+s.length, s.u.RawRowView(end), slopes.RawMatrix().Data)
	bound := 0.0 // on the real parts of the eigenvalues, by Gershgorin's theorem
	for k, state := range c.states {
		row, reach := slopes.RawRowView(k), state.Weight*math.Pow(s.length, state.Order)
		if columnSize(s.u, k) == 0 {
			reach = 0 // no rounding disturbs it
		}
		floats.Scale(reach, row)
		bound, order = max(bound, floats.Norm(row, 1)+2*min(0, row[k])), order+state.Order/float64(n)
	}
	// Under the order q, an eigenvalue λ gives the factor exp(λ^(1/q)), if it lies in the sector that grows.
	most := math.Pow(mostGrowth, order)
	if c.now == 0 {
		most = 1 // the first perturbation comes only at the end of the step
	}
	most += 1e4 * epsilon * mat.Norm(slopes, 1) // the error of an eigenvalue
	return bound > most && slices.ContainsFunc(eigenvalues(slopes), func(value complex128) bool {
		return real(value) > most && math.Abs(cmplx.Phase(value)) < order*math.Pi/2
	})
}

func eigenvalues(m *mat.Dense) []complex128 {
	var eigen mat.Eigen
	if !eigen.Factorize(m, mat.EigenNone) {
		return nil
	}
	return eigen.Values(nil)
}

// apart is the share of a solution's size by which two runs differ once they follow different solutions.
const apart = 0.1

// A parting is the first time at which the runs lie apart in an unknown, and their largest distance.
// If they meet again, as at a stable rest, that does not show that the solution goes there too.
type parting struct{ time, distance float64 }

func (s *Solution) findPartings(end float64) {
	var times []float64
	var distances [][]float64
	sizes := make([]float64, s.unknowns)
	for _, x := range s.check.mesh {
		if x > end {
			break
		}
		values, floors := s.main.at(x)
		others, otherFloors := s.check.at(x)
		for k := range sizes {
			sizes[k] = max(sizes[k], math.Abs(values[k]))
			others[k] = math.Abs(values[k]-others[k]) - floors[k] - otherFloors[k]
		}
		times, distances = append(times, x), append(distances, others)
	}
	s.main.partings = make([]parting, s.unknowns)
	for k, size := range sizes {
		for j, x := range times {
			if distances[j][k] > apart*size {
				p := &s.main.partings[k]
				p.time, p.distance = cmp.Or(p.time, x), max(p.distance, distances[j][k])
			}
		}
	}
}

// partBefore reports whether the runs lie apart well before a time.
func (s *Solution) partBefore(x float64) bool {
	values, _ := s.main.at(0.99 * x)
	others, _ := s.check.at(0.99 * x)
	start, _ := s.main.at(0)
	size := floats.Norm(values[:s.unknowns], 1) + floats.Norm(start[:s.unknowns], 1)
	return floats.Distance(values[:s.unknowns], others[:s.unknowns], 1) > apart*size
}
