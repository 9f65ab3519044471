package numeric

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
)

var errNoSolution = errors.New("shooting finds no solution that the boundary values single out; " +
	"there may be none or infinitely many, or --guess may lead to one")

// growth is the ratio of each range to the one before.
const growth = 1.5

// estimate is a sought value, with an error that comparing two runs may not show.
type estimate struct{ value, floor float64 }

// scaleOfZero is what an error is measured against where the value is 0, and so has no relative error.
const scaleOfZero = 1e-3

// soughtScale is what the error of a sought value is measured against.
func soughtScale(value float64) float64 { return max(math.Abs(value), scaleOfZero) }

// shooter finds the initial values for which the solution meets the boundary values, by Newton's method.
// A condition at infinity is put at the end of a range, which grows until the values settle.
type shooter struct {
	system     *expr.System
	problem    *tape.Problem
	compatible bool
	guess      []float64 // NaN where there is none

	tolerance float64
	span      float64 // the latest time at which values are wanted
	landmarks []float64
	best      *hit    // nil until the first is found
	stuck     bool    // it cannot be refined, and keeps the errors that it has
	drift     float64 // how far the sought values moved when the range last grew
	steps     int     // of all shots so far
	failure   error   // why the latest shot could not be made
}

func newShooter(system *expr.System, p *tape.Problem, guess map[string]float64, compatible bool) (*shooter, error) {
	symbols := tape.Sought(system)
	s := &shooter{
		system: system, problem: p, compatible: compatible, guess: slices.Repeat([]float64{math.NaN()}, len(symbols)),
	}
	for _, symbol := range slices.Sorted(maps.Keys(guess)) {
		if !slices.Contains(symbols, symbol) || !finite(guess[symbol]) {
			return nil, fmt.Errorf("a guess must be a finite value for a sought symbol, not %.40s = %g",
				symbol, guess[symbol])
		}
		s.guess[slices.Index(symbols, symbol)] = guess[symbol]
	}
	tooLate := func(at tape.Probe) bool { return at.Time > p.Horizon }
	if p.Boundary != nil && slices.ContainsFunc(p.Boundary.Probes, tooLate) {
		return nil, errors.New("a boundary value lies past the first interval of the delay")
	}
	return s, nil
}

// meet finds the initial values that meet any boundary values to a tolerance, and the equations that start from them.
func (s *shooter) meet(ctx context.Context, tolerance float64) (*equations, []estimate, error) {
	if s.problem.Boundary == nil {
		e, err := s.equations(trial{})
		return e, nil, err
	}
	if s.tolerance != tolerance && !s.stuck {
		s.tolerance = tolerance
		found := s.search(ctx)
		switch {
		case ctx.Err() != nil:
			return nil, nil, ctx.Err()
		case !found && s.best != nil:
			s.stuck = true
		case !found && s.steps == 0:
			return nil, nil, s.failure
		case !found:
			return nil, nil, errNoSolution
		}
	}
	sought := make([]estimate, len(s.guess))
	for k := range sought {
		sought[k] = estimate{value: s.best.values[k], floor: s.best.errs[k]}
	}
	e, err := s.equations(s.best.trial)
	return e, sought, err
}

// search refines the values that it has, or else tries one starting point after another.
func (s *shooter) search(ctx context.Context) bool {
	if s.best != nil {
		// On the longest range, Newton may lose a root that has moved.
		return s.solveFrom(ctx, s.shortened(s.best.trial))
	}
	seeds, ranges := []float64{0, 1, -1, 0.1, -0.1, 10, -10}, []float64{1, 1.0 / 16}
	if !slices.ContainsFunc(s.guess, math.IsNaN) {
		seeds = seeds[:1]
	}
	if slices.ContainsFunc(s.guess, finite) {
		ranges = []float64{8, 4, 2, 1, 1.0 / 16} // a short range may have just one solution, and lose the guess
	}
	if !s.problem.Boundary.Unbounded() {
		ranges = ranges[:1]
	}
	farthest := s.farthest()
	for _, seed := range seeds {
		values := slices.Clone(s.guess)
		for k := range values {
			if math.IsNaN(values[k]) {
				values[k] = seed
			}
		}
		for _, length := range ranges {
			s.drift = math.Inf(1)
			if s.solveFrom(ctx, trial{values: values, infinity: farthest + length}) && s.singlesOut(ctx, s.best.trial) {
				return true
			}
			s.best, s.stuck = nil, false
		}
	}
	return false
}

// farthest returns the latest finite time of a boundary value, or 0.
func (s *shooter) farthest() (time float64) {
	if s.problem.Boundary == nil {
		return 0
	}
	for _, probe := range s.problem.Boundary.Probes {
		if finite(probe.Time) {
			time = max(time, probe.Time)
		}
	}
	return time
}

// singlesOut reports whether the boundary values tell a root from its neighbours. At an eigenvalue they do not:
// the misses then change only by rounding or by the error of integration, which is another at each tolerance.
func (s *shooter) singlesOut(ctx context.Context, root trial) bool {
	if s.problem.Boundary.Unbounded() {
		return true // the values have settled as the range grew
	}
	const rounding = 1e-12
	before := math.NaN()
	for _, factor := range []float64{100, 1, 0.01} {
		other := *s
		other.tolerance, other.steps = s.tolerance*factor, 0
		change, known := other.sensitivity(ctx, root)
		if !known || !finite(change) || math.Abs(change) > rounding && math.Abs(change-before) < math.Abs(change)/4 {
			return true
		}
		before = change
	}
	return false
}

// sensitivity returns the determinant of the changes in the misses, as each value moves by a hundredth.
// Each change is relative to that of the value, or of the solution at the far end if that is less.
func (s *shooter) sensitivity(ctx context.Context, t trial) (determinant float64, known bool) {
	base, changes := s.shoot(ctx, t), mat.NewDense(len(t.values), len(t.values), nil)
	for k, value := range t.values {
		values := slices.Clone(t.values)
		values[k] += max(1, math.Abs(value)) / 100
		moved := s.shoot(ctx, t.with(values))
		if base == nil || moved == nil || !moved.reached {
			return 0, false
		}
		floats.SubTo(changes.RawRowView(k), moved.misses, base.misses)
		size := floats.Distance(moved.continued(base.end), base.continued(base.end), math.Inf(1))
		floats.Scale(1/min(size, values[k]-value), changes.RawRowView(k))
	}
	return mat.Det(changes), true
}

// solveFrom shoots from a starting point on ever longer ranges, and keeps the values if they settle.
// Where rounding rules out a longer range, values that have nearly settled are kept, with their last move as the error.
func (s *shooter) solveFrom(ctx context.Context, t trial) bool {
	const longest, mostStrays, nearly = 1e4, 4, 1e-3
	found := s.newton(ctx, t)
	if found == nil {
		return false
	}
	// The move is the latest, relative to the values. The range must pass the times asked for, and that of the
	// coarser solution, so that the two differ by the error of cutting it short.
	move, least := 0.0, 0.0
	if s.problem.Boundary.Unbounded() {
		move, least = math.Inf(1), s.span
		if s.best != nil {
			least = s.best.infinity
		}
	}
	for strays := 0; move > s.tolerance && strays <= mostStrays || move <= s.tolerance && found.infinity < 1.01*least; {
		next := s.newton(ctx, s.lengthened(found.trial, found.shot))
		if next == nil || next.infinity > longest {
			break
		}
		before := move
		move, s.drift = 0, 0
		for k, value := range next.values[:len(s.guess)] {
			next.errs[k] += math.Abs(value - found.values[k])
			move, s.drift = max(move, next.errs[k]/soughtScale(value)), s.drift+next.errs[k]
		}
		if move > before {
			strays++ // as where the solution oscillates
		}
		found = next
	}
	if move > nearly {
		return false
	}
	for k, value := range found.values {
		found.errs[k] += s.tolerance * soughtScale(value)
	}
	s.best, s.stuck = found, move > s.tolerance
	return true
}
