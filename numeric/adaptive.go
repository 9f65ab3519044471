package numeric

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	stages  = 10     // nodes in a step
	tiniest = 1e-280 // the shortest first step
)

// maxSteps bounds one run. Each step of a Volterra term goes through all the steps before it.
func (e *equations) maxSteps() int {
	if slices.ContainsFunc(e.states, func(s state) bool { return s.variable.Volterra != nil }) {
		return 1500
	}
	return 20_000
}

// run is one numerical solution, as a function of the time since the start.
type run struct {
	// at returns the states, and for each an error that comparing two runs may not show.
	at     func(x float64) (values, floors []float64)
	end    float64    // how far it got
	mesh   []float64  // the ends of its steps, if they adapt
	coarse bool       // its fixed steps may have passed over a pulse
	cause  string     // why it stopped short, if it did
	sought []estimate // the initial values that boundary values fixed

	partings []parting // by unknown, from the run that checks this one
}

// adaptiveRun solves up to the time span, with the given relative error in each step.
// It resolves the start well enough for values from the time earliest on.
func adaptiveRun(ctx context.Context, e *equations, earliest, span, tolerance float64) (*run, error) {
	c := newCollocation(e, stages, tolerance)
	if err := c.jump(); err != nil {
		return nil, err
	}
	start := slices.Clone(e.start)
	if e.problem.Local() {
		start = slices.Clone(c.last)
	}
	power, err := e.startPower()
	if err != nil {
		return nil, err
	}
	// A power of x looks the same at every scale, so shortening the first step may never help.
	// It is taken as it is once it is within the equations' own time scale,
	// and its share of any later integral is negligible.
	negligible := max(tiniest, earliest*math.Pow(tolerance, 2/(1+power)))
	// Steps stay short enough to notice a pulse, and the cap differs between tolerances so that meshes do.
	longest := span / (4 - 2*math.Log10(tolerance))

	path := &path{collocation: c, start: start, floor: tolerance}
	r := &run{at: path.at}
	restarts := e.restarts
	stiffness := math.Inf(1) // of the attempt before
	for length := min(longest, earliest); c.now < span && r.cause == ""; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		wanted, until := length, span
		if len(restarts) > 0 {
			until = min(span, restarts[0].time)
		}
		length = min(c.now+min(length, longest), until, e.sight(c.now)) - c.now
		s, excess := c.attempt(length, 1), math.Inf(1)
		forced := false
		if s != nil {
			// A singular start, as of y'/t, and an integral equation are no less stiff on a shorter step.
			scaleFree := length <= tiniest || s.stiffness > 0.999*stiffness
			// A first step far longer than the equations' own time scale could settle on an unstable rest unnoticed.
			if c.now == 0 && scaleFree || (c.now > 0 || s.stiffness <= 1000) && !c.dampsGrowth(s) {
				excess = c.excess(s)
			}
			forced = c.now == 0 && excess > 1 && length <= negligible && (s.stiffness <= 1 || scaleFree)
			stiffness = s.stiffness
		}
		switch {
		case forced:
			path.floor += math.Pow(length/earliest, 1+power)
			c.roughUntil = length
			c.accept(s)
		case excess <= 1:
			c.accept(s)
			length *= min(4, 0.8*math.Pow(excess, -1.0/(stages-2)))
		case c.now == 0 && length <= tiniest:
			return nil, errors.New("the numerical solution cannot leave the start: " +
				"a right side is undefined there or just after")
		case c.now == 0:
			length /= 16
		case length < 64*epsilon*c.now:
			r.cause = breakdown(e, r, c.now)
		default:
			length *= max(0.25, 0.8*math.Pow(excess, -1.0/(stages-2)))
		}
		if len(restarts) > 0 && c.now >= restarts[0].time*(1-4*epsilon) {
			c.last, c.carried = slices.Clone(restarts[0].states), slices.Clone(restarts[0].states)
			restarts, length = restarts[1:], wanted
		}
		if floats.Norm(c.last[:len(e.problem.Equations)], 1) > e.ceiling {
			r.cause = "the solution grows out of bounds"
		}
		if len(c.solved.pieces) == e.maxSteps() && c.now < span {
			r.cause = fmt.Sprintf("the solver reaches its limit of %d steps", e.maxSteps())
		}
	}
	r.end = c.now
	for _, p := range c.solved.pieces {
		r.mesh = append(r.mesh, p.to)
	}
	return r, nil
}

// jump moves the states to their values just after the start, where y = y(t0) + (1-q) f(t0, y) / M.
// Of several roots it finds the one that grows out of y(t0), which is the one a series tends to.
func (c *collocation) jump() error {
	if !c.problem.Local() || c.compatible || !allFinite(c.rightAtStart()) {
		return nil
	}
	const increments = 16
	var s *step
	for i := 1.0; i <= increments; i++ {
		s = c.attempt(0, i/increments)
		if s != nil {
			c.last = s.u.RawRowView(0)
		}
	}
	if s == nil {
		return errors.New("no solution was found for the jump at the start, y = y(t0) + (1-q) f(t0, y)/M; " +
			"--compatible removes the jump")
	}
	return nil
}

// path gives the states at any time that has been reached.
type path struct {
	*collocation
	start []float64
	floor float64 // a relative error
}

func (p *path) at(x float64) (values, floors []float64) {
	values, floors = slices.Clone(p.start), make([]float64, len(p.start))
	if x > 0 && p.now > 0 {
		step := p.solved.at(x, values)
		for k, series := range step.series {
			floors[k] = math.Abs(series[stages-1]) + 16*epsilon*math.Abs(series[0])
			if x < p.roughUntil {
				floors[k] += floats.Norm(series[1:], 1)
			}
		}
	}
	for k, value := range values {
		floors[k] += p.floor * math.Abs(value)
	}
	return values, floors
}

// breakdown says why the steps shrank to nothing at the time end.
func breakdown(e *equations, r *run, end float64) string {
	const huge = 1e100
	far, _ := r.at(end * (1 - 1e-5))
	near, _ := r.at(end * (1 - 1e-8))
	nearest, _ := r.at(end * (1 - 1e-11))
	for k, equation := range e.problem.Equations {
		// A value with a finite limit gains less and less as the end draws near.
		first, second := math.Abs(near[k])-math.Abs(far[k]), math.Abs(nearest[k])-math.Abs(near[k])
		if first > 1e-3*math.Abs(far[k]) && second > 0.9*first {
			return equation.Unknown + " blows up"
		}
	}
	for k, equation := range e.problem.Equations {
		if math.Abs(nearest[k]) > huge {
			return equation.Unknown + " outgrows the range of floating point"
		}
	}
	return "the equations become singular or undefined"
}
