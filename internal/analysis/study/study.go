// Package study sets truncated series beside the numerical solution, and finds how far they can be trusted.
// It works out everything that tables, plots and convergence reports show.
package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/catalog/method"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/existence"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/numeric"
)

// A Request says what to work out. Its texts are those of the flags of the same names.
type Request struct {
	Job  request.Job // its method may be several, parted by commas
	Vary []string
	Pade *pade.Degrees

	At     string // times, at which to find values
	Digits int    // of those values
	To     string // or the end of a range
	Curves bool   // sample that range

	NoReference bool
	Reference   numeric.Options
	Trust       float64

	Convergence bool
	Existence   bool
	Box         float64 // 0 for the best
}

// A Study is the answer to a request.
type Study struct {
	Request
	Cases    []*Case
	Warnings []string
}

// A Case is the model at one choice of the varied values.
type Case struct {
	Settings  []Setting
	System    *expr.System
	Problem   *tape.Problem
	Times     []Number
	Reference *numeric.Solution // nil if there is none
	Runs      []*Run            // one for each method
	Existence *existence.Condition

	Start, End float64 // the range in which series and reference were compared
	Horizon    float64 // the end of the range that Run.Convergence describes
	Samples    []float64

	asked    []Number // the times of --at, or that of --to
	trust    float64
	warnings []string
}

// A Run is one method on one case. Its slices by unknown are in the order of the equations.
type Run struct {
	Method      string
	Values      [][]Value   // by time, then by unknown
	Curves      [][]float64 // by sample, then by unknown
	Untrusted   []float64   // the first time at which each series is not trusted, or +Inf; nil without a reference
	Convergence []Convergence

	series *approximation
}

// Do answers a request. Every symbol must have a value.
func Do(ctx context.Context, request Request) (*Study, error) {
	s := &Study{Request: request}
	choices, err := s.choices()
	if err != nil {
		return nil, err
	}
	for _, settings := range choices {
		system, methods, err := s.prepare(settings)
		if err != nil {
			return nil, within(settings, err)
		}
		c, err := s.newCase(ctx, system, methods, settings)
		if err == nil {
			err = s.work(ctx, c)
		}
		if err != nil {
			return nil, within(settings, err)
		}
		s.Cases = append(s.Cases, c)
	}
	s.gatherWarnings()
	return s, nil
}

func (s *Study) newCase(
	ctx context.Context, system *expr.System, methods []decompose.Options, settings []Setting,
) (*Case, error) {
	var given []*expr.Node
	var noHbar error
	for _, options := range methods {
		if options.Hbar == nil && slices.Contains(method.Names(method.Hbar), options.Method) {
			noHbar = fmt.Errorf("numerical values of %s need a number for its parameter; "+
				"add --hbar VALUE, as in --hbar -1", options.Method)
		}
		given = append(given, options.Hbar)
		for _, equation := range system.Equations {
			given = append(given, options.Constants[equation.Unknown])
		}
	}
	if err := errors.Join(tape.RequireValues(system, given...), noHbar); err != nil {
		return nil, err
	}
	problem, err := tape.Compile(system)
	if err != nil {
		return nil, err
	}
	c := &Case{Settings: settings, System: system, Problem: problem, Start: problem.Start, trust: s.Trust}
	for _, options := range methods {
		a, err := approximate(ctx, system, options, s.Pade, s.Digits)
		if err != nil {
			return nil, err
		}
		c.Runs, c.warnings = append(c.Runs, &Run{Method: a.solved.Method, series: a}), append(c.warnings, a.warnings...)
	}
	return c, nil
}

func (s *Study) work(ctx context.Context, c *Case) error {
	times, err := s.times(c)
	switch {
	case err != nil:
	case times != nil:
		err = s.compare(ctx, c, times)
		c.Horizon = c.End
	case s.Convergence:
		err = s.explore(ctx, c)
	}
	if err != nil {
		return err
	}
	for _, warning := range c.outsideRanges() {
		s.warn(warning)
	}
	for _, r := range c.Runs {
		if err := s.evaluate(ctx, c, r); err != nil {
			return err
		}
		if warning := s.distrust(c, r, func(string) bool { return true }); warning != "" && times != nil {
			if len(c.Runs) > 1 {
				warning = "under " + r.Method + ", " + warning
			}
			c.warnings = append(c.warnings, warning)
		}
	}
	if s.Existence {
		if err := existence.Covers(c.Problem); err != nil {
			return err
		}
		condition := existence.Check(c.Problem, s.Job.Options.Compatible, s.Box)
		c.Existence = &condition
	}
	if s.Convergence {
		return s.converge(ctx, c)
	}
	return nil
}

// times reads the times that were asked for, if any, and returns those at which the reference must be accurate.
func (s *Study) times(c *Case) (times []float64, err error) {
	switch {
	case s.At != "":
		c.Times, err = ParseNumbers(c.System, "--at", s.At)
		c.asked = c.Times
		for _, t := range c.Times {
			times = append(times, t.Float)
			if t.Float < c.Start {
				return nil, fmt.Errorf("--at has the time %s, which lies before the initial point %s", t.Decimal,
					Spell(c.Start, 15))
			}
		}
	case s.To != "":
		to, err := ParseNumber(c.System, "--to", s.To)
		if err != nil {
			return nil, err
		}
		if to.Float-c.Start <= 1e-9*math.Abs(c.Start) {
			return nil, fmt.Errorf("--to must lie after the initial point, %s", Spell(c.Start, 15))
		}
		c.asked, times = []Number{to}, c.grid(to.Float, 16, 1)
		if s.Curves {
			c.Samples = c.grid(to.Float, 600, 1e-7)
		}
	}
	return times, err
}

func (c *Case) grid(to float64, n int, nearest float64) []float64 {
	times := samples(to-c.Start, n, nearest)
	for i, x := range times {
		times[i] = min(c.Start+x, to)
	}
	return times
}

// compare solves for the reference at the times, and finds the trusted ranges.
func (s *Study) compare(ctx context.Context, c *Case, times []float64) (err error) {
	c.End = slices.Max(times)
	if s.NoReference {
		return nil
	}
	options := s.Reference
	options.Compatible = c.Runs[0].series.options.Compatible
	c.Reference, err = numeric.Solve(ctx, c.System, times, options)
	switch {
	case err != nil && (options.RK4 || ctx.Err() != nil):
		return err
	case err != nil:
		c.warnings = append(c.warnings, fmt.Sprintf("there is no reference to compare with: %v", err))
		return nil
	case c.Reference.Stopped != "":
		c.warnings = append(c.warnings, fmt.Sprintf("%s at %s = %s, so the reference ends there",
			c.Reference.Stopped, c.System.Time, Spell(c.Reference.End, 6)))
	}
	if reached := c.Reference.Accuracy; reached > options.Tolerance {
		remedy := "it is shown to the digits that it has"
		if options.Step > 0 {
			remedy = "a shorter --step does better"
		}
		c.warnings = append(c.warnings,
			fmt.Sprintf("the reference reached a relative error of about %s, not --tol %s; %s",
				Spell(min(reached, 1), 1), Spell(options.Tolerance, 6), remedy))
	}
	for _, r := range c.Runs {
		if err := c.findTrust(ctx, r, times); err != nil {
			return err
		}
	}
	return nil
}

// explore widens the range until every series has left the reference, or the model's own range ends.
// It takes the earliest to do so for the horizon.
func (s *Study) explore(ctx context.Context, c *Case) error {
	const widest = 512
	warnings, r, last := slices.Clip(c.warnings), c.Runs[0], c.statedEnd()
	for span := 1.0; span <= widest; span *= 8 {
		c.warnings = warnings
		if err := s.compare(ctx, c, c.grid(min(c.Start+span, last), 16, 1)); err != nil {
			return err
		}
		if r.Untrusted == nil || slices.Max(r.Untrusted) <= c.End || c.End == last {
			break
		}
	}
	c.Horizon = c.End
	for _, from := range r.Untrusted {
		if before, err := strconv.ParseFloat(c.TimeBefore(min(from, c.End)), 64); err == nil && before > c.Start {
			c.Horizon = min(c.Horizon, before)
		}
	}
	return nil
}

func (s *Study) evaluate(ctx context.Context, c *Case, r *Run) error {
	for _, t := range c.Times {
		values, err := r.series.values(ctx, t.Tree, s.Digits)
		if err != nil {
			return err
		}
		r.Values = append(r.Values, values)
	}
	for _, t := range c.Samples {
		values, err := r.series.floats(ctx, t-c.Start)
		if err != nil {
			return err
		}
		r.Curves = append(r.Curves, values)
	}
	return nil
}

// gatherWarnings gives a warning once if every case has it, and otherwise says which case does.
func (s *Study) gatherWarnings() {
	for _, c := range s.Cases {
		for _, warning := range c.warnings {
			if slices.ContainsFunc(s.Cases, func(other *Case) bool {
				return !slices.Contains(other.warnings, warning)
			}) {
				warning = "with " + Describe(c.Settings) + ": " + warning
			}
			s.warn(warning)
		}
	}
}

func (s *Study) warn(warning string) {
	if !slices.Contains(s.Warnings, warning) {
		s.Warnings = append(s.Warnings, warning)
	}
}
