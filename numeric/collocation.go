package numeric

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/fracas-cas/fracas/internal/number/quadrature"
)

const epsilon = 0x1p-52

// collocation advances the states by implicit product integration. On each step the integrands are
// polynomials through their values at Radau nodes, and are integrated exactly against the kernel.
// For order 1 this is the Radau IIA method. No node lies at the start, so a source may be singular there.
type collocation struct {
	*equations
	nodes        []float64
	toLegendre   *mat.Dense   // from values at the nodes to a Legendre series
	weights      []*mat.Dense // for each state: from g at the nodes to I^Order g there, on a step of length 1
	remembered   []int        // the states with memory, by ascending order
	past         *history     // the integrands of those states
	solved       *history     // every state, on each step
	panels       [][]sample   // for each node, a rule for an integral up to it within a step of length 1
	spectrum     *spectrum    // nil unless Newton's matrix is worth splitting
	tolerance    float64
	perturbation perturbation

	roughUntil float64 // the end of a first step that was taken unresolved
	now        float64
	last       []float64 // the states now
	carried    []float64 // the initial value, plus the integral so far for a state without memory
}

// step is a solved step. Its matrices have a row for each node and a column for each state.
type step struct {
	length   float64
	u, g     *mat.Dense
	noise    []float64 // for each state, the error that rounding alone may cause
	rounding []float64 // the part of it that comes from the right sides and their data
	// stiffness is about how much the states move within the step, for a unit change in themselves.
	stiffness float64
}

func newCollocation(e *equations, stages int, tolerance float64) *collocation {
	c := &collocation{
		equations: e, nodes: quadrature.Radau(stages), toLegendre: mat.NewDense(stages, stages, nil),
		past: newHistory(), tolerance: tolerance, solved: newHistory(),
		last: slices.Clone(e.start), carried: e.initial(), perturbation: e.newPerturbation(),
	}
	for k, value := range c.last {
		if !finite(value) {
			c.last[k] = 0
		}
	}
	for i, node := range c.nodes {
		quadrature.Legendre(node, c.toLegendre.RawRowView(i))
	}
	_ = c.toLegendre.Inverse(c.toLegendre) // the basis is nearly orthogonal on these nodes

	byOrder := map[float64]*mat.Dense{}
	for k, s := range e.states {
		if byOrder[s.Order] == nil {
			byOrder[s.Order] = c.productWeights(s.Order)
		}
		c.weights = append(c.weights, byOrder[s.Order])
		if s.hasMemory() {
			c.remembered = append(c.remembered, k)
		}
	}
	slices.SortStableFunc(c.remembered, func(a, b int) int { return cmp.Compare(e.states[a].Order, e.states[b].Order) })
	if e.recalled != nil {
		c.prepareIntegrals()
	}
	c.spectrum = c.newSpectrum()
	return c
}

func (c *collocation) productWeights(order float64) *mat.Dense {
	stages := len(c.nodes)
	rule, basis := quadrature.Gauss(stages, order), make([]float64, stages)
	weights := mat.NewDense(stages, stages, nil)
	for i, node := range c.nodes {
		for j, x := range rule.Nodes {
			quadrature.Legendre(node*x, basis)
			floats.AddScaled(weights.RawRowView(i), rule.Weights[j]*math.Pow(node, order)/math.Gamma(order), basis)
		}
	}
	weights.Mul(weights, c.toLegendre)
	return weights
}

// known returns the part of each state at each node that the past has fixed, and the sizes that were summed for it.
func (c *collocation) known(length float64) (*mat.Dense, []float64) {
	known, sizes := mat.NewDense(len(c.nodes), len(c.states), nil), make([]float64, len(c.states))
	factors := make([]float64, len(c.states))
	for k, s := range c.states {
		factors[k], sizes[k] = s.Weight/math.Gamma(s.Order), math.Abs(c.carried[k])
	}
	c.past.visit(c.now, c.nodes[0]*length, func(_, age, weight float64, g []float64) {
		for i, node := range c.nodes {
			row, log := known.RawRowView(i), math.Log(age+node*length)
			order, kernel := 0.0, 0.0
			for j, k := range c.remembered {
				if c.states[k].Order != order {
					order = c.states[k].Order
					kernel = weight * math.Exp((order-1)*log)
				}
				term := factors[k] * kernel * g[j]
				row[k] += term
				if i == 0 {
					sizes[k] += math.Abs(term)
				}
			}
		}
	})
	for i := range c.nodes {
		floats.Add(known.RawRowView(i), c.carried)
	}
	return known, sizes
}

// series returns the Legendre series of one column of a step's matrix.
func (c *collocation) series(values *mat.Dense, k int) []float64 {
	var series mat.VecDense
	series.MulVec(c.toLegendre, values.ColView(k))
	return series.RawVector().Data
}

// excess returns the largest ratio of a state's error on a step to the error allowed.
// The last two terms of its Legendre series stand for the error.
func (c *collocation) excess(s *step) float64 {
	worst, tolerance := 0.0, c.tolerance+c.delayNoise()
	for k, state := range c.states {
		if k >= len(c.problem.Equations) && (state.variable.Remembers() || c.isRightSide(k)) {
			continue // it matters only through the states that it drives
		}
		tail := floats.Norm(c.series(s.u, k)[len(c.nodes)-2:], 1)
		worst = max(worst, tail/(tolerance*columnSize(s.u, k)+s.noise[k]))
	}
	return worst
}

func columnSize(m *mat.Dense, k int) float64 {
	raw, size := m.RawMatrix(), 0.0
	for i := range raw.Rows {
		size = max(size, math.Abs(raw.Data[i*raw.Stride+k]))
	}
	return size
}

// accept moves to the end of a step.
func (c *collocation) accept(s *step) {
	states := piece{from: c.now, to: c.now + s.length}
	integrands := states
	for k := range c.states {
		states.series = append(states.series, c.series(s.u, k))
	}
	c.solved.pieces = append(c.solved.pieces, states)
	for _, k := range c.remembered {
		integrands.series = append(integrands.series, c.series(s.g, k))
	}
	if len(c.remembered) > 0 {
		c.past.add(integrands)
	}
	end := len(c.nodes) - 1
	c.now, c.last = states.to, s.u.RawRowView(end)
	for k, state := range c.states {
		if !state.hasMemory() && state.Weight != 0 {
			c.carried[k] = c.last[k] - state.Direct*s.g.At(end, k)
		}
	}
	c.perturb(s.rounding)
}
