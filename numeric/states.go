package numeric

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/number/interval"
)

// state is one function u of the time x since the start, with the integral equation
//
//	u = initial + Direct × g + Weight × I^Order g,  g = x^Power × source,  0 < Order ≤ 1.
//
// Every derivative, order and inner derivative comes down to a few of these.
type state struct {
	derivative.FloatIntegral
	initial float64
	source  int  // the number of a right side, or of a state
	chained bool // the source is a state
	// variable says what the state is. For a delay or an integral, g is found from the past, and has no source.
	variable tape.Variable
}

// hasMemory is false where the integral is the ordinary one, which needs no history.
func (s *state) hasMemory() bool { return s.Order != 1 }

// equations are the integral equations of a problem. Their first states are the problem's variables.
type equations struct {
	problem       *tape.Problem
	compatible    bool
	states        []state
	start         []float64 // the states before any jump. One that equals a right side without a value there is NaN
	recalled      []int     // the states that are delays or integrals
	ceiling       float64   // a run gives up where an unknown outgrows this
	restarts      []restart // by ascending time
	landmarks     []float64 // of the known functions of the time
	perturbed     bool      // a run adds the errors that rounding could make
	right, slopes []float64 // scratch
}

func newEquations(p *tape.Problem, compatible bool) (*equations, error) {
	e := &equations{
		problem:    p,
		compatible: compatible,
		ceiling:    math.Inf(1),
		right:      make([]float64, len(p.Equations)),
		slopes:     make([]float64, len(p.Equations)*len(p.Variables)),
	}
	variables := slices.Clone(p.Variables)
	for k := 0; k < len(variables); k++ {
		v := variables[k]
		equation := p.Equations[v.Equation]
		s := state{FloatIntegral: p.Integral(v), source: v.Equation, variable: v}
		if v.Remembers() {
			e.states, e.recalled = append(e.states, s), append(e.recalled, k)
			continue
		}
		if v.Order == math.Floor(v.Order) && v.Order < equation.Order {
			s.initial = equation.Initial[int(v.Order)]
		}
		if next := (tape.Variable{Equation: v.Equation, Order: math.Floor(v.Order) + 1}); next.Order < equation.Order {
			// Integrate the next whole derivative, which joins the states if it is not yet one.
			s.FloatIntegral, s.chained = derivative.FloatIntegral{Weight: 1, Order: next.Order - v.Order}, true
			s.source = tape.Intern(&variables, next)
		}
		e.states = append(e.states, s)
	}
	e.start = e.findStart()
	if compatible && p.Local() {
		for k, f := range e.rightAtStart() {
			if p.Equations[k].Order == 0 {
				continue
			}
			if !finite(f) {
				return nil, fmt.Errorf("--compatible needs the right side of %s to have a value at the start",
					p.Equations[k].Unknown)
			}
			e.states[k].initial -= e.states[k].Direct * f
		}
	}
	return e, nil
}

// sight returns the latest time that a step from x may reach, so that it holds no whole pulse.
func (e *equations) sight(x float64) float64 {
	const mostLandmarks = 3
	if i, _ := slices.BinarySearch(e.landmarks, x); i+mostLandmarks < len(e.landmarks) {
		return e.landmarks[i+mostLandmarks]
	}
	return math.Inf(1)
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func allFinite(xs []float64) bool {
	return !slices.ContainsFunc(xs, func(x float64) bool { return !finite(x) })
}

func (e *equations) initial() []float64 {
	u := make([]float64, len(e.states))
	for k, s := range e.states {
		u[k] = s.initial
	}
	return u
}

// rightAtStart returns f(t0, y(t0)).
func (e *equations) rightAtStart() []float64 {
	right := make([]float64, len(e.right))
	e.problem.Right.Run(0, e.start, right)
	return right
}

// findStart gives the delays, and the states that equal a right side, their values at the start.
func (e *equations) findStart() []float64 {
	const sweeps = 200
	u := e.initial()
	for range sweeps {
		before := slices.Clone(u)
		e.problem.Right.Run(0, before, e.right)
		for k, s := range e.states {
			switch v := s.variable; {
			case v.Delay.Rate != 0:
				u[k] = before[v.Delay.Of]
			case e.isRightSide(k):
				u[k] = e.right[v.Equation]
			}
		}
		if slices.Equal(u, before) {
			return u
		}
	}
	for k := range u {
		if e.isRightSide(k) {
			u[k] = math.NaN()
		}
	}
	return u
}

// isRightSide reports whether a state equals its equation's right side: it is the highest derivative, or the unknown
// of an integral equation.
func (e *equations) isRightSide(k int) bool {
	v := e.states[k].variable
	return !v.Remembers() && v.Order == e.problem.Equations[v.Equation].Order
}

// integrands fills g, but for delays and integrals, and reports whether it is finite.
func (e *equations) integrands(x float64, u, g []float64) bool {
	e.problem.Right.Run(x, u, e.right)
	for k := range e.states {
		switch s := &e.states[k]; {
		case s.variable.Remembers():
			g[k] = 0
		case s.chained:
			g[k] = u[s.source]
		default:
			g[k] = e.right[s.source] * math.Pow(x, s.Power)
		}
		if !finite(g[k]) {
			return false
		}
	}
	return true
}

// jacobian fills the square matrix ∂g/∂u by rows. An infinite slope, as of √u at 0, is left at 0.
func (e *equations) jacobian(x float64, u, matrix []float64) {
	e.problem.Jacobian.Run(x, u, e.slopes)
	clear(matrix)
	variables := len(e.problem.Variables)
	for k, s := range e.states {
		row := matrix[k*len(e.states):]
		if s.variable.Remembers() {
			continue
		}
		if s.chained {
			row[s.source] = 1
			continue
		}
		factor := math.Pow(x, s.Power)
		for j, slope := range e.slopes[s.source*variables:][:variables] {
			if finite(slope * factor) {
				row[j] = slope * factor
			}
		}
	}
}

// enclose bounds g for all x and u that round to the given ones, where a delay or an integral may be off by its noise.
// The widths measure the rounding noise of g.
func (e *equations) enclose(x float64, u, noise []float64) []interval.Interval {
	box := make([]interval.Interval, len(u))
	for k := range u {
		box[k] = interval.Around(u[k])
	}
	for _, k := range e.recalled {
		box[k] = box[k].Add(interval.Interval{Low: -noise[k], High: noise[k]})
	}
	right := e.problem.Right.Bound(interval.Around(x), box)
	g := make([]interval.Interval, len(u))
	for k, s := range e.states {
		switch {
		case s.variable.Remembers():
		case s.chained:
			g[k] = box[s.source]
		default:
			g[k] = right[s.source].Mul(interval.Point(math.Pow(x, s.Power)))
		}
	}
	return g
}

// startPower returns the p ≤ 0 such that the most singular integrand is like x^p at the start.
func (e *equations) startPower() (float64, error) {
	const near, nearer = 1e-40, 1e-60
	// Singular terms may cancel only along the initial terms, as in y'/t - y/t^2.
	enclose := func(x float64) []interval.Interval {
		u := e.initial()
		copy(u, e.problem.InitialTerms(x))
		return e.enclose(x, u, make([]float64, len(u)))
	}
	outer, inner := enclose(near), enclose(nearer)
	power := 0.0
	for k := range e.states {
		if a, b := outer[k].Smallest(), inner[k].Smallest(); a > 0 && b > a {
			power = min(power, math.Log(b/a)/math.Log(nearer/near))
		}
	}
	if power < -1+1e-9 {
		return 0, errors.New("a right side is too singular at the start to be integrated")
	}
	return power, e.checkKernels()
}
