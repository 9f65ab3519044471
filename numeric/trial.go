package numeric

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
)

// A restart gives the states of equations without memory fresh values at some time. On a long range, an unstable
// solution is shot in pieces from one restart to the next, which rounding in the initial values cannot ruin.
type restart struct {
	time   float64
	states []float64
}

// A trial is a candidate solution. Its values are the sought ones, and then the states at each restart.
type trial struct {
	values   []float64
	restarts []float64 // their times
	infinity float64   // the time since the start that stands for it
}

func (t trial) with(values []float64) trial {
	t.values = values
	return t
}

// states returns the part of some values, or of their misses, that belongs to restart i.
func (s *shooter) states(t trial, values []float64, i int) []float64 {
	size := (len(values) - len(s.guess)) / len(t.restarts)
	return values[len(s.guess)+i*size:][:size]
}

func (s *shooter) equations(t trial) (*equations, error) {
	p, err := tape.Compile(s.system, t.values[:len(s.guess)]...)
	if err != nil {
		return nil, err
	}
	e, err := newEquations(p, s.compatible)
	if err != nil {
		return nil, err
	}
	e.landmarks = s.landmarks
	for i, time := range t.restarts {
		e.restarts = append(e.restarts, restart{time: time, states: s.states(t, t.values, i)})
	}
	return e, nil
}

// times returns those of the probes.
func (s *shooter) times(t trial) (times []float64) {
	for _, probe := range s.problem.Boundary.Probes {
		if math.IsInf(probe.Time, 1) {
			probe.Time = t.infinity
		}
		times = append(times, probe.Time)
	}
	return times
}

// A shot is the solution from a trial.
type shot struct {
	*run
	equations *equations
	probed    []float64
	misses    []float64 // of the conditions, and then of the states at each restart
	reached   bool      // it did not stop short
}

// mostSteps bounds the work of all shots together, which a search without a solution would drag out.
const mostSteps = 40_000

// shoot returns nil if it can tell nothing. A solution that stops short is continued along a straight line,
// which still tells which way to aim.
func (s *shooter) shoot(ctx context.Context, t trial) *shot {
	if !finite(floats.Norm(t.values, 1)) || s.steps > mostSteps {
		return nil
	}
	times := s.times(t)
	span := slices.Max(times)
	earliest := slices.Min(append(slices.DeleteFunc(slices.Clone(times), func(x float64) bool { return x == 0 }), span))
	var r *run
	e, err := s.equations(t)
	if err == nil {
		e.ceiling = 1e9 * max(1, floats.Norm(e.initial(), 1))
		r, err = adaptiveRun(ctx, e, earliest, span, max(s.tolerance/100, 1e-14)) // its error must not pass for a drift
	}
	if err != nil {
		s.failure = err
		return nil
	}
	s.steps += len(r.mesh)
	made := &shot{run: r, equations: e, misses: slices.Clone(t.values), reached: r.end >= span*(1-1e-3)}
	for i, probe := range s.problem.Boundary.Probes {
		made.probed = append(made.probed, r.continued(times[i])[probe.Variable])
	}
	e.problem.Boundary.Misses.Run(0, made.probed, made.misses)
	for i, time := range t.restarts {
		if time > r.end {
			return nil
		}
		floats.SubTo(s.states(t, made.misses, i), r.continued(time), s.states(t, t.values, i))
	}
	if !finite(floats.Norm(made.misses, 1)) {
		return nil
	}
	return made
}

// continued returns the states at a time, which lie on a straight line past the end of the run.
func (r *run) continued(x float64) []float64 {
	const near = 1e-6
	states, _ := r.at(min(x, r.end))
	if x > r.end {
		before, _ := r.at(r.end * (1 - near))
		for k := range states {
			states[k] += (states[k] - before[k]) / (near * r.end) * (x - r.end)
		}
	}
	return states
}

// lengthened returns a solved trial on a longer range, with restarts wherever errors would grow too much without.
func (s *shooter) lengthened(t trial, solved *shot) trial {
	const mostGrowth, mostRestarts = 10, 100 // the logarithm of the factor from one restart to the next
	longer := trial{values: slices.Clone(t.values), restarts: slices.Clone(t.restarts), infinity: t.infinity * growth}
	e := solved.equations
	if slices.ContainsFunc(e.states, func(s state) bool { return s.hasMemory() || s.Direct != 0 }) {
		return longer
	}
	spacing := mostGrowth / e.growthRate(t.infinity, solved.continued(t.infinity))
	time := max(t.infinity, slices.Max(append([]float64{0}, t.restarts...))+spacing)
	for ; time < longer.infinity && len(longer.restarts) < mostRestarts; time += spacing {
		longer.values, longer.restarts = append(longer.values, solved.continued(time)...), append(longer.restarts, time)
	}
	return longer
}

// shortened returns a trial on the range before.
func (s *shooter) shortened(t trial) trial {
	t.infinity /= growth
	for last := len(t.restarts) - 1; last >= 0 && t.restarts[last] >= t.infinity*(1-1e-9); last-- {
		t.values, t.restarts = t.values[:len(t.values)-len(s.states(t, t.values, last))], t.restarts[:last]
	}
	return t
}

// growthRate returns the largest rate at which a small change of the states grows, or 0.
func (e *equations) growthRate(x float64, u []float64) (rate float64) {
	slopes := mat.NewDense(len(u), len(u), nil)
	e.jacobian(x, u, slopes.RawMatrix().Data)
	for _, value := range eigenvalues(slopes) {
		rate = max(rate, real(value))
	}
	return rate
}
