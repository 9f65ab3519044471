package numeric

import (
	"errors"
	"fmt"
	"math"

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
}

// hasMemory is false where the integral is the ordinary one, which needs no history.
func (s *state) hasMemory() bool { return s.Order != 1 }

// equations are the integral equations of a problem. Their first states are the problem's variables.
type equations struct {
	problem       *tape.Problem
	compatible    bool
	states        []state
	right, slopes []float64 // scratch
}

func newEquations(p *tape.Problem, compatible bool) (*equations, error) {
	e := &equations{
		problem:    p,
		compatible: compatible,
		right:      make([]float64, len(p.Equations)),
		slopes:     make([]float64, len(p.Equations)*len(p.Variables)),
	}
	variables := append([]tape.Variable(nil), p.Variables...)
	for k := 0; k < len(variables); k++ {
		v := variables[k]
		equation := p.Equations[v.Equation]
		s := state{FloatIntegral: p.Integral(v), source: v.Equation}
		if v.Order == math.Floor(v.Order) {
			s.initial = equation.Initial[int(v.Order)]
		}
		if next := (tape.Variable{Equation: v.Equation, Order: math.Floor(v.Order) + 1}); next.Order < equation.Order {
			// Integrate the next whole derivative, which joins the states if it is not yet one.
			s.FloatIntegral, s.chained = derivative.FloatIntegral{Weight: 1, Order: next.Order - v.Order}, true
			variables, s.source = intern(variables, next)
		}
		e.states = append(e.states, s)
	}
	if compatible && p.Local() {
		for k, f := range p.RightAtStart() {
			if !finite(f) {
				return nil, fmt.Errorf("--compatible needs the right side of %s to have a value at the start", p.Equations[k].Unknown)
			}
			e.states[k].initial -= e.states[k].Direct * f
		}
	}
	return e, nil
}

func intern(variables []tape.Variable, v tape.Variable) ([]tape.Variable, int) {
	for i, known := range variables {
		if known == v {
			return variables, i
		}
	}
	return append(variables, v), len(variables)
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func (e *equations) initial() []float64 {
	u := make([]float64, len(e.states))
	for k, s := range e.states {
		u[k] = s.initial
	}
	return u
}

// integrands fills g, and reports whether it is finite.
func (e *equations) integrands(x float64, u, g []float64) bool {
	e.problem.Right.Run(x, u, e.right)
	for k := range e.states {
		if s := &e.states[k]; s.chained {
			g[k] = u[s.source]
		} else {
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

// enclose bounds g for all x and u that round to the given ones. The widths measure its rounding noise.
func (e *equations) enclose(x float64, u []float64) []interval.Interval {
	box := make([]interval.Interval, len(u))
	for k := range u {
		box[k] = interval.Around(u[k])
	}
	right := e.problem.Right.Bound(interval.Around(x), box)
	g := make([]interval.Interval, len(u))
	for k, s := range e.states {
		if s.chained {
			g[k] = box[s.source]
		} else {
			g[k] = right[s.source].Mul(interval.Point(math.Pow(x, s.Power)))
		}
	}
	return g
}

// startPower returns the p ≤ 0 such that the most singular integrand is like x^p at the start.
func (e *equations) startPower() (float64, error) {
	const near, nearer = 1e-40, 1e-60
	u := e.initial()
	outer, inner := e.enclose(near, u), e.enclose(nearer, u)
	power := 0.0
	for k := range u {
		if a, b := outer[k].Smallest(), inner[k].Smallest(); a > 0 && b > a {
			power = min(power, math.Log(b/a)/math.Log(nearer/near))
		}
	}
	if power < -1+1e-9 {
		return 0, errors.New("a right side is too singular at the start to be integrated")
	}
	return power, nil
}
