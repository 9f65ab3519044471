package numeric

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
)

// ErrNoReference is the cause of the error for a class of equation that [Solve] does not cover:
// partial differential equations, Fredholm terms and the Riemann-Liouville derivative.
var ErrNoReference = tape.ErrNoReference

// Options adjusts [Solve]. The zero value is ready for use.
type Options struct {
	// Tolerance is the relative error to aim for; 0 means 1e-7.
	Tolerance float64
	// Compatible subtracts f(t0, y(t0)) in the (1-q) part of the cf and abc integrals,
	// which removes the jump at the start.
	Compatible bool
	// RK4 asks for the classical Runge-Kutta method, which needs whole orders.
	RK4 bool
	// Step is the step of RK4. If it is 0, the step is halved until the tolerance is met.
	Step float64
	// SinceStart counts all times from the start, those of the [Solution] too.
	// That keeps the digits of a time close to a large start.
	SinceStart bool
}

// Solution is a numerical solution from the start up to End. It is not safe for concurrent use.
type Solution struct {
	// End is the latest time asked for, or the earlier time at which the solution stopped.
	End float64
	// Stopped says why the solution stopped early, as in "y blows up". It is empty if it did not.
	Stopped string
	// Accuracy is the largest estimated relative error at the times asked for, up to End.
	// It is above the tolerance if that could not be met.
	Accuracy float64

	start       float64
	unknowns    int
	main, check *run
	safety      float64 // the error of main, over its distance from check
}

// Solve solves a system in which every symbol has a value, refining until the estimated error at each of the
// times meets the tolerance or stops improving. No time may lie before the start.
//
// Under cf and abc the solution jumps at the start unless f is 0 there, and its value there is the one after the jump.
// With a constant delay, no time may lie past the first interval. Boundary values are met by shooting.
func Solve(ctx context.Context, system *expr.System, times []float64, options Options) (*Solution, error) {
	return SolveNear(ctx, system, nil, times, options)
}

// SolveNear is [Solve] for a boundary value problem with several solutions.
// It starts to shoot from a guess at some of the sought initial values, by their symbols.
func SolveNear(
	ctx context.Context, system *expr.System, guess map[string]float64, times []float64, options Options,
) (*Solution, error) {
	tolerance := cmp.Or(options.Tolerance, 1e-7)
	if !(tolerance > 0 && tolerance < 1) {
		return nil, fmt.Errorf("the tolerance must lie between 0 and 1, not %g", tolerance)
	}
	if !finite(options.Step) || options.Step < 0 || options.Step > 0 && !options.RK4 {
		return nil, errors.New("a step must be positive, and goes only with rk4")
	}
	problem, err := tape.Compile(system)
	if err != nil {
		return nil, err
	}
	shooter, err := newShooter(system, problem, guess, options.Compatible)
	if err != nil {
		return nil, err
	}
	start := problem.Start
	if options.SinceStart {
		start = 0
	}
	earliest, span, end := math.Inf(1), 0.0, start
	for _, t := range times {
		x := t - start
		if !finite(x) || x < 0 {
			return nil, fmt.Errorf("the time %g does not lie after the start, %g", t, start)
		}
		if x > problem.Horizon*(1+4*epsilon) {
			return nil, fmt.Errorf("the time %g lies past the first interval of the delay, which ends at %g",
				t, start+problem.Horizon)
		}
		if x > 0 {
			earliest, span, end = min(earliest, x), max(span, x), max(end, t)
		}
	}

	s := &Solution{End: end, start: start, unknowns: len(problem.Equations), safety: 1}
	shooter.span, shooter.landmarks = span, problem.Landmarks(max(span, shooter.farthest()))
	levels, solve := plan(ctx, shooter, earliest, span, tolerance, options)
	// Shooting makes up for a perturbation, and its own errors differ from run to run.
	perturbs := problem.Boundary == nil
	checkLevel := 0
	for level := range levels {
		next, err := solve(level, perturbs && level == 0 && options.Step == 0)
		if err != nil {
			return nil, err
		}
		s.check, s.main = s.main, next
		if level == 0 {
			continue
		}
		checkLevel = level - 1
		if options.Step > 0 {
			// The step asked for gives the values, and half of it removes 15/16 of their error.
			s.main, s.check, s.safety, checkLevel = s.check, s.main, 16.0/15, level
		}
		s.measure(times, end)
		if s.Accuracy <= tolerance && !s.main.coarse && (s.Stopped == "" || !options.RK4) {
			break
		}
	}
	if perturbs && checkLevel > 0 {
		if s.check, err = solve(checkLevel, true); err != nil {
			return nil, err
		}
		s.measure(times, end)
	}
	return s, nil
}

// plan returns a sequence of ever finer runs. Each meets any boundary values to its own tolerance.
func plan(
	ctx context.Context, shooter *shooter, earliest, span, tolerance float64, options Options,
) (levels int, solve func(level int, perturbed bool) (*run, error)) {
	const loosest, tightest, gain = 1e-6, 1e-14, 100
	first, step := max(tightest*gain, min(tolerance, loosest)), cmp.Or(options.Step, span/64, 1)
	switch {
	case options.Step > 0:
		levels = 2
	case options.RK4:
		levels = 12
	default:
		levels = 1 + int(math.Round(math.Log(first/tightest)/math.Log(gain)))
	}
	return levels, func(level int, perturbed bool) (r *run, err error) {
		fine := first / math.Pow(gain, float64(level))
		if options.RK4 {
			fine = max(fine, first/gain)
		}
		e, sought, err := shooter.meet(ctx, fine)
		if err != nil {
			return nil, err
		}
		e.perturbed = perturbed
		if options.RK4 {
			r, err = rk4Run(ctx, e, span, math.Ldexp(step, -level))
		} else {
			r, err = adaptiveRun(ctx, e, earliest, span, fine)
		}
		if err == nil {
			r.sought = sought
		}
		return r, err
	}
}

// measure sets the exported fields from the two runs.
func (s *Solution) measure(times []float64, end float64) {
	s.End, s.Stopped, s.Accuracy = end, "", 0
	for _, r := range []*run{s.check, s.main} {
		if r.cause != "" {
			s.End, s.Stopped = min(s.End, s.start+r.end), r.cause
		}
	}
	if s.Stopped != "" && s.main.mesh != nil && s.partBefore(s.End-s.start) {
		s.Stopped = "the solution is too sensitive to rounding to be followed"
	}
	s.findPartings(s.End - s.start)
	values, estimates := s.Sought()
	for k, estimate := range estimates {
		s.Accuracy = max(s.Accuracy, estimate/soughtScale(values[k]))
	}
	for _, t := range times {
		values, estimates := s.At(t)
		if values == nil {
			continue
		}
		// The value a little earlier gives a scale where the solution crosses 0.
		earlier, _ := s.main.at((t - s.start) * 0.999)
		for k, estimate := range estimates {
			s.Accuracy = max(s.Accuracy, estimate/cmp.Or(max(math.Abs(values[k]), math.Abs(earlier[k])), scaleOfZero))
		}
	}
}

// At returns the unknowns at any time from the start to End, in the order of the equations,
// with an estimate of each one's absolute error. It returns nil for any other time.
func (s *Solution) At(t float64) (values, estimates []float64) {
	if s == nil || s.main == nil || !(t >= s.start && t <= s.End) || t == s.End && t > s.start && s.Stopped != "" {
		return nil, nil
	}
	values, estimates = s.main.at(t - s.start)
	values, estimates = values[:s.unknowns], estimates[:s.unknowns]
	others, _ := s.check.at(t - s.start)
	inherited := 0.0 // a relative error of the sought values, which both runs may share
	for _, found := range s.main.sought {
		inherited = max(inherited, found.floor/soughtScale(found.value))
	}
	for k, value := range values {
		estimates[k] += s.safety*math.Abs(value-others[k]) + inherited*math.Abs(value)
		if parted := s.main.partings[k]; t-s.start >= parted.time {
			estimates[k] = max(estimates[k], parted.distance)
		}
		if !finite(estimates[k]) {
			return nil, nil
		}
	}
	return values, estimates
}

// Sought returns the initial values that the boundary values fix, in the order of the equations,
// with an estimate of each one's absolute error.
func (s *Solution) Sought() (values, estimates []float64) {
	if s == nil || s.main == nil {
		return nil, nil
	}
	for k, found := range s.main.sought {
		values = append(values, found.value)
		estimates = append(estimates, found.floor+math.Abs(found.value-s.check.sought[k].value))
	}
	return values, estimates
}
