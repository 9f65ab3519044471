package numeric

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// newton returns the values that meet the conditions, and the sizes of their last corrections; or nil.
func (s *shooter) newton(ctx context.Context, values []float64, infinity float64) (root, errs []float64) {
	const rounds, halvings = 40, 10
	misses, reached := s.shoot(ctx, values, infinity)
	var slopes *mat.Dense
	for round := 0; round < rounds && misses != nil; round++ {
		if slopes == nil {
			slopes = s.slopes(ctx, values, misses, infinity)
		}
		step := correction(slopes, misses)
		if step == nil {
			break
		}
		size := relativeSize(step, values)
		root, errs = nil, nil
		if size <= s.tolerance/10 && reached {
			for k, value := range values {
				root, errs = append(root, value-step[k]), append(errs, math.Abs(step[k]))
			}
		}
		// The next range needs a start that is much nearer than the last one's move, if rounding allows.
		if root != nil && size <= max(s.drift/1e4, 64*epsilon) {
			return root, errs
		}
		// A step must shrink the next correction, a test that does not depend on how the conditions are scaled.
		from, shrunk := values, math.Inf(1)
		for i := 0; i < halvings && shrunk >= 1; i++ {
			values = floats.AddScaledTo(make([]float64, len(from)), from, -math.Ldexp(1, -i), step)
			misses, reached = s.shoot(ctx, values, infinity)
			if next := correction(slopes, misses); next != nil {
				shrunk = relativeSize(next, from) / size
			}
		}
		if !(shrunk < 1) {
			break
		}
		if shrunk > 0.03 {
			slopes = nil
		}
	}
	return root, errs
}

func relativeSize(step, values []float64) (size float64) {
	for k, value := range values {
		size = math.Hypot(size, step[k]/max(soughtScale(value), floats.Norm(values, 2)))
	}
	return size
}

// correction returns Newton's step, to be subtracted, or nil.
func correction(slopes *mat.Dense, misses []float64) []float64 {
	if slopes == nil || misses == nil {
		return nil
	}
	f, step := identity(len(misses)), slices.Clone(misses)
	copy(f.Data, slopes.RawMatrix().Data)
	if !f.factorize() {
		return nil
	}
	f.solve(step)
	if !finite(floats.Norm(step, 1)) {
		return nil
	}
	return step
}

// slopes returns the Jacobian of the misses by differences, or nil.
func (s *shooter) slopes(ctx context.Context, values, misses []float64, infinity float64) *mat.Dense {
	slopes := mat.NewDense(len(values), len(values), nil)
	for k, value := range values {
		// On a long range the misses are linear only very near the root.
		moved, scale := slices.Clone(values), max(math.Abs(value), 0.1)
		delta := max(1e-13*scale, min(1e-6*scale, s.drift/1000))
		moved[k] += delta
		others, _ := s.shoot(ctx, moved, infinity)
		if others == nil {
			return nil
		}
		for i := range others {
			slopes.Set(i, k, (others[i]-misses[i])/delta)
		}
	}
	return slopes
}

// mostSteps bounds the work of all shots together, which a search without a solution would drag out.
const mostSteps = 40_000

// shoot returns by how much the solution from some initial values misses each condition, or nil.
// One that stops short is continued along a straight line, which still tells which way to aim.
func (s *shooter) shoot(ctx context.Context, values []float64, infinity float64) (misses []float64, reached bool) {
	b, earliest, span := s.problem.Boundary, math.Inf(1), 0.0
	times := make([]float64, len(b.Probes))
	for i, probe := range b.Probes {
		times[i] = probe.Time
		if !finite(probe.Time) {
			times[i] = infinity
		}
		if times[i] > 0 {
			earliest, span = min(earliest, times[i]), max(span, times[i])
		}
	}
	if !finite(floats.Norm(values, 1)) || s.steps > mostSteps {
		return nil, false
	}
	var r *run
	e, err := s.equations(values)
	if err == nil {
		e.ceiling = 1e9 * max(1, floats.Norm(e.initial(), 1))
		r, err = adaptiveRun(ctx, e, earliest, span, max(s.tolerance/100, 1e-14)) // its error must not pass for a drift
	}
	if err != nil {
		s.failure = err
		return nil, false
	}
	s.steps += r.steps
	const near = 1e-6
	probed, misses := make([]float64, len(times)), make([]float64, len(values))
	for i, probe := range b.Probes {
		states, _ := r.at(min(times[i], r.end))
		probed[i] = states[probe.Variable]
		if times[i] > r.end {
			before, _ := r.at(r.end * (1 - near))
			probed[i] += (probed[i] - before[probe.Variable]) / (near * r.end) * (times[i] - r.end)
		}
	}
	b.Misses.Run(0, probed, misses)
	if !finite(floats.Norm(misses, 1)) {
		return nil, false
	}
	return misses, r.end >= span*(1-1e-3)
}
