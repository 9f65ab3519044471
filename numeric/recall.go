package numeric

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/number/quadrature"
)

// recollection is a delay or an integral at one node.
type recollection struct {
	past   float64 // what the earlier steps fix of it
	within *sample // the time of a delay, if that lies in the step at hand
}

// sample is a place in a step. Its numbers are fractions of the step's length.
type sample struct {
	at, lag, weight float64   // lag is the distance from the node that the sample serves
	basis           []float64 // gives a polynomial there from its values at the nodes
}

func (c *collocation) sampleAt(x float64) *sample {
	legendre, s := make([]float64, len(c.nodes)), &sample{at: x, basis: make([]float64, len(c.nodes))}
	quadrature.Legendre(x, legendre)
	for j, value := range legendre {
		floats.AddScaled(s.basis, value, c.toLegendre.RawRowView(j))
	}
	return s
}

// prepareIntegrals chooses rules that need not know how a kernel is singular, at s = t or at the start.
func (c *collocation) prepareIntegrals() {
	rule := quadrature.TanhSinh()
	c.solved.atStart, c.panels = rule, make([][]sample, len(c.nodes))
	for i, node := range c.nodes {
		for j, x := range rule.Nodes {
			s := c.sampleAt(node * x)
			s.lag, s.weight = node*rule.Nodes[len(rule.Nodes)-1-j], node*rule.Weights[j]
			c.panels[i] = append(c.panels[i], *s)
		}
	}
}

// checkKernels refuses an integrand whose integral those rules would cut short.
func (e *equations) checkKernels() error {
	const near, nearer, lowest = 1e-40, 1e-60, -0.93
	for _, s := range e.states {
		v := s.variable.Volterra
		if v == nil {
			continue
		}
		inputs, value := slices.Repeat([]float64{0.7}, tape.Variables+len(v.Of)), []float64{0}
		size := func(lag float64) float64 {
			inputs[tape.Lag] = lag
			v.Integrand.Run(inputs[tape.Upper], inputs, value)
			return math.Abs(value[0])
		}
		if math.Log(size(nearer)/size(near))/math.Log(nearer/near) < lowest {
			return errors.New("a kernel is too singular for the numerical solver, " +
				"which takes powers of t - s above -0.93")
		}
	}
	return nil
}

// delayNoise is a relative error that steps must put up with. A delay brings an unresolved first step back as small
// jumps, at every later scale, which no shorter step would resolve.
func (c *collocation) delayNoise() float64 {
	if c.roughUntil == 0 || !slices.ContainsFunc(c.states, func(s state) bool { return s.variable.Delay.Rate != 0 }) {
		return 0
	}
	return 0.1 * math.Sqrt(c.roughUntil/c.now)
}

// recollect finds what the earlier steps give to each delay and integral.
func (s *stageSolver) recollect() {
	for _, k := range s.recalled {
		if v := s.states[k].variable; v.Volterra != nil {
			s.recollections = append(s.recollections, s.pastIntegral(k, v.Volterra))
		} else {
			s.recollections = append(s.recollections, s.pastDelay(v.Delay))
		}
	}
}

func (s *stageSolver) pastDelay(delay tape.Delay) []recollection {
	found, states := make([]recollection, len(s.nodes)), make([]float64, len(s.states))
	for i, node := range s.nodes {
		switch then := delay.Rate * s.time(i); {
		case s.now == 0:
			found[i].within = s.sampleAt(delay.Rate * node)
		case then > s.now:
			found[i].within = s.sampleAt((then - s.now) / s.length)
		default:
			s.solved.at(then, states)
			found[i].past = states[delay.Of]
		}
	}
	return found
}

func (s *stageSolver) pastIntegral(k int, v *tape.Volterra) []recollection {
	found := make([]recollection, len(s.nodes))
	inputs, value := make([]float64, tape.Variables+len(v.Of)), []float64{0}
	s.solved.visit(s.now, s.nodes[0]*s.length, func(time, age, weight float64, states []float64) {
		if time < tiniest {
			return
		}
		for j, l := range v.Of {
			inputs[tape.Variables+j] = states[l]
		}
		for i, node := range s.nodes {
			inputs[tape.Lag], inputs[tape.Upper] = age+node*s.length, s.time(i)
			v.Integrand.Run(time, inputs, value)
			found[i].past += weight * value[0]
		}
		s.sizes[k] += math.Abs(weight * value[0])
	})
	return found
}

// interpolate returns state l at a sample.
func (s *stageSolver) interpolate(at *sample, l int) (value float64) {
	u := s.u.RawMatrix()
	for j, weight := range at.basis {
		value += weight * u.Data[j*u.Stride+l]
	}
	return value
}

// integrate runs one of an integral's tapes at each sample for node i, and hands its outputs to add with their weight.
func (s *stageSolver) integrate(v *tape.Volterra, t *tape.Tape, i int, add func(*sample, float64, []float64)) {
	inputs, outputs := make([]float64, tape.Variables+len(v.Of)), make([]float64, max(1, len(v.Of)))
	inputs[tape.Upper] = s.time(i)
	for j := range s.panels[i] {
		at := &s.panels[i][j]
		time, lag := s.now+at.at*s.length, at.lag*s.length
		if min(time, lag) < tiniest {
			continue
		}
		inputs[tape.Lag] = lag
		for m, l := range v.Of {
			inputs[tape.Variables+m] = s.interpolate(at, l)
		}
		t.Run(time, inputs, outputs)
		add(at, at.weight*s.length, outputs)
	}
}

// recall fills in g for the delays and integrals.
func (s *stageSolver) recall() {
	for r, k := range s.recalled {
		v := s.states[k].variable
		for i, found := range s.recollections[r] {
			total := found.past
			if v.Volterra != nil {
				s.integrate(v.Volterra, v.Volterra.Integrand, i, func(_ *sample, weight float64, value []float64) {
					total += weight * value[0]
				})
			} else if found.within != nil {
				total = s.interpolate(found.within, v.Delay.Of)
			}
			s.g.Set(i, k, total)
		}
	}
}

// recallSlopes gives add, in parts, the slope of each delay or integral k at node i in each state l at node j.
func (s *stageSolver) recallSlopes(add func(i, k, j, l int, slope float64)) {
	for r, k := range s.recalled {
		v := s.states[k].variable
		for i, found := range s.recollections[r] {
			spread := func(at *sample, l int, slope float64) {
				for j, share := range at.basis {
					add(i, k, j, l, share*slope)
				}
			}
			if v.Volterra != nil {
				s.integrate(v.Volterra, v.Volterra.Slopes, i, func(at *sample, weight float64, slopes []float64) {
					for m, l := range v.Volterra.Of {
						spread(at, l, weight*slopes[m])
					}
				})
			} else if found.within != nil {
				spread(found.within, v.Delay.Of, 1)
			}
		}
	}
}
