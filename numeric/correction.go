package numeric

import (
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// A hit is a trial that meets the conditions, with the shot that it was last corrected from.
type hit struct {
	trial
	shot *shot
	errs []float64 // of its values
}

// newton returns the hit that Newton's method reaches from a trial, or nil.
func (s *shooter) newton(ctx context.Context, t trial) (found *hit) {
	const rounds, halvings = 40, 10
	made := s.shoot(ctx, t)
	var slopes *factorization
	for round := 0; round < rounds && made != nil; round++ {
		if slopes == nil {
			slopes = s.slopes(ctx, t, made)
		}
		step := correction(slopes, made)
		if step == nil {
			break
		}
		from := t.values
		moved := func(share float64) trial {
			return t.with(floats.AddScaledTo(make([]float64, len(from)), from, -share, step))
		}
		size := relativeSize(step, from)
		found = nil
		if size <= s.tolerance/10 && made.reached {
			found = &hit{trial: moved(1), shot: made}
			for _, change := range step {
				found.errs = append(found.errs, math.Abs(change))
			}
		}
		// The next range needs a start that is much nearer than the last one's move, if rounding allows.
		if found != nil && size <= max(s.drift/1e4, 64*epsilon) {
			break
		}
		// A step must shrink the next correction, a test that does not depend on how the conditions are scaled.
		shrunk := math.Inf(1)
		for i := 0; i < halvings && shrunk >= 1 && (i == 0 || found == nil); i++ {
			t = moved(math.Ldexp(1, -i))
			made = s.shoot(ctx, t)
			if next := correction(slopes, made); next != nil {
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
	return found
}

func relativeSize(step, values []float64) float64 {
	return floats.Norm(step, math.Inf(1)) / soughtScale(floats.Norm(values, math.Inf(1)))
}

// correction returns Newton's step, to be subtracted, or nil.
func correction(slopes *factorization, made *shot) []float64 {
	if slopes == nil || made == nil {
		return nil
	}
	step := slices.Clone(made.misses)
	slopes.solve(step)
	if !finite(floats.Norm(step, 1)) {
		return nil
	}
	return step
}

// slopes returns the factors of the Jacobian of the misses, by differences, or nil.
func (s *shooter) slopes(ctx context.Context, t trial, made *shot) *factorization {
	slopes, sought := identity(len(t.values)), len(s.guess)
	clear(slopes.Data)
	// On a long range the misses are linear only very near the root.
	least := 1e-13
	if t.restarts != nil {
		least = 1e-10
	}
	delta := func(k int) float64 {
		scale := max(math.Abs(t.values[k]), 0.1)
		return max(least*scale, min(1e-6*scale, s.drift/1000))
	}
	fill := func(k, row int, misses []float64) {
		for i, miss := range misses {
			slopes.Data[(row+i)*slopes.Stride+k] = (miss - made.misses[row+i]) / delta(k)
		}
	}
	// A restart hides all before it, so one shot can move the same state at every restart.
	states, times := len(made.equations.states), s.times(t)
	for first := range min(len(t.values), sought+states) {
		moved := slices.Clone(t.values)
		for k := first; k < len(moved) && (k == first || first >= sought); k += states {
			moved[k] += delta(k)
		}
		other := s.shoot(ctx, t.with(moved))
		if other == nil {
			return nil
		}
		if first < sought {
			fill(first, 0, other.misses)
			continue
		}
		for i := range t.restarts {
			k, probed, conditions := first+i*states, slices.Clone(made.probed), make([]float64, sought)
			for j, time := range times {
				if sort.SearchFloat64s(t.restarts, time) == i+1 {
					probed[j] = other.probed[j]
				}
			}
			made.equations.problem.Boundary.Misses.Run(0, probed, conditions)
			fill(k, 0, conditions)
			slopes.Data[k*slopes.Stride+k] = -1
			if i+1 < len(t.restarts) {
				fill(k, sought+(i+1)*states, floats.SubTo(make([]float64, states),
					other.continued(t.restarts[i+1]), s.states(t, t.values, i+1)))
			}
		}
	}
	if !slopes.factorize() {
		return nil
	}
	return &slopes
}
