package numeric

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// maxRK4Values bounds steps × states, all of which are kept.
const maxRK4Values = 20_000_000

// rk4Run solves up to the time span by the classical Runge-Kutta method.
// A time between grid points is reached by one shorter step.
func rk4Run(ctx context.Context, e *equations, span, length float64) (*run, error) {
	if e.recalled != nil {
		return nil, errors.New("rk4 takes no integrals or proportional delays; leave out --reference rk4")
	}
	if slices.ContainsFunc(e.states, func(s state) bool { return s.hasMemory() || s.Direct != 0 || s.Power != 0 }) {
		return nil, errors.New("rk4 solves only equations of whole order; " +
			"set the orders to 1, or leave out --reference rk4")
	}
	n, steps := len(e.states), math.Floor(span/length)
	if steps*float64(n) > maxRK4Values {
		return nil, limit.Errorf("rk4 may take at most %d steps on this model; give a longer --step", maxRK4Values/n)
	}
	if !e.integrands(0, e.initial(), make([]float64, n)) {
		return nil, errors.New("rk4 needs the right sides to have a value at the start; leave out --reference rk4")
	}
	grid, perturbation, rounding := e.initial(), e.newPerturbation(), make([]float64, n)
	r := &run{end: span, coarse: e.overlooks(length), at: func(x float64) (values, floors []float64) {
		i := min(int(x/length), len(grid)/n-1)
		from := float64(i) * length
		values = e.rk4Step(from, x-from, grid[i*n:][:n])
		for _, value := range values {
			floors = append(floors, epsilon*math.Sqrt(steps+1)*math.Abs(value))
		}
		return values, floors
	}}
	for i := range int(steps) {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		next := e.rk4Step(float64(i)*length, length, grid[i*n:][:n])
		if !allFinite(next) {
			r.end, r.cause = float64(i)*length, fmt.Sprintf("rk4 with step %g overflows or leaves the domain", length)
			break
		}
		if e.perturbed {
			for k, g := range e.enclose(float64(i+1)*length, next, nil) {
				rounding[k] = length * g.Width() / 2
			}
			perturbation.apply(next, rounding)
		}
		grid = append(grid, next...)
	}
	return r, nil
}

// overlooks reports whether steps of one length may pass over a pulse.
func (e *equations) overlooks(length float64) bool {
	return slices.ContainsFunc(e.landmarks, func(x float64) bool { return x+length > e.sight(x) })
}

func (e *equations) rk4Step(x, length float64, u []float64) []float64 {
	next, probe, g := slices.Clone(u), slices.Clone(u), make([]float64, len(u))
	nodes, weights := [...]float64{0, 0.5, 0.5, 1}, [...]float64{1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}
	for i, node := range nodes {
		for k := range u {
			probe[k] = u[k] + node*length*e.states[k].Weight*g[k]
		}
		e.integrands(x+node*length, probe, g) // a value that is not finite shows in the result
		for k := range u {
			next[k] += weights[i] * length * e.states[k].Weight * g[k]
		}
	}
	return next
}
