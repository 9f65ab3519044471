// Package study sets truncated series beside the numerical solution, and finds how far they can be trusted.
// It works out everything that tables, plots and convergence reports show.
package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/existence"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/numeric"
)

// A Request says what to work out. Its texts are those of the flags of the same names.
type Request struct {
	Job     request.Job // its method may be several, parted by commas
	Vary    []string
	Pade    *pade.Degrees
	Restart float64 // the length of a stage, or 0 for one series

	At     string // times, at which to find values
	Digits int    // of those values
	To     string // or the end of a range
	Curves bool   // sample that range, or the axes of Over
	Over   []string

	Exact       []string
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

	// What cases share.
	derivations map[string]*derivation
	verdicts    map[string]verdictOnExact
	bestHbars   map[string]*BestHbar
}

func newStudy(request Request) *Study {
	return &Study{
		Request: request, derivations: map[string]*derivation{},
		verdicts: map[string]verdictOnExact{}, bestHbars: map[string]*BestHbar{},
	}
}

// A Case is the model at one choice of the varied values.
type Case struct {
	Settings  []Setting // those of --vary, and then the space variables that have one value
	System    *expr.System
	Problem   *tape.Problem // nil if the reference solver does not take the model
	Declined  string        // and then the reason
	Exact     *Exact        // nil if none is given
	Times     []Number
	Reference *numeric.Solution // nil if there is none. Its times count from the start
	Runs      []*Run            // one for each method
	Existence *existence.Condition

	Start, End float64 // the range in which series and reference were compared
	Horizon    float64 // the end of the range that Run.Convergence describes
	Samples    []float64
	Axes       []Axis // if there are any, the runs have grids in place of values and curves
	Grids      []Grid // of the reference

	model    string // the settings that change the derivation
	place    residual.Place
	guess    map[string]float64 // at sought initial values
	asked    []Number           // the times of --at, or that of --to
	trust    float64
	warnings []string
}

// Do answers a request. Every symbol must have a value.
func Do(ctx context.Context, request Request) (*Study, error) {
	s := newStudy(request)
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

func (s *Study) work(ctx context.Context, c *Case) error {
	times, err := s.times(c)
	if err == nil {
		err = c.requireFirstInterval(ctx)
	}
	if err == nil && s.Restart > 0 {
		err = s.restart(ctx, c, slices.Max(times))
	}
	switch {
	case err != nil:
	case c.Axes != nil:
		err = s.sweep(ctx, c, times)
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
	if c.Axes != nil {
		return nil
	}
	for _, r := range c.Runs {
		if err := s.evaluate(ctx, c, r); err != nil {
			return err
		}
		if times != nil {
			c.warnOf(r, s.distrust(c, r, func(string) bool { return true }))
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
		if err := s.converge(ctx, c); err != nil {
			return err
		}
	}
	return c.warnOfGrowth(ctx)
}

// times reads the times that were asked for, if any, and returns those at which the reference must be accurate.
func (s *Study) times(c *Case) (times []float64, err error) {
	switch {
	case s.At != "":
		c.Times, err = parseNumbers(c.System, "--at", s.At)
		c.asked = c.Times
		for i := range c.Times {
			t := &c.Times[i]
			if err := t.setElapsed(c.System); err != nil {
				return nil, err
			}
			times = append(times, t.Float)
			if t.Elapsed < 0 {
				return nil, fmt.Errorf("--at has the time %s, which lies before the initial point %s", t.Decimal,
					Spell(c.Start, 15))
			}
		}
	case s.To != "":
		to, err := parseNumber(c.System, "--to", s.To)
		if err == nil {
			err = to.setElapsed(c.System)
		}
		if err != nil {
			return nil, err
		}
		if to.Float-c.Start <= 1e-9*math.Abs(c.Start) {
			return nil, fmt.Errorf("--to must lie after the initial point, %s", Spell(c.Start, 15))
		}
		c.asked, times = []Number{to}, c.timesUpTo(to.Float, 16, 1)
		if s.Curves {
			c.Samples = c.timesUpTo(to.Float, 600, 1e-7)
		}
	}
	return times, err
}

// timesUpTo is [samples] from the start to a time.
func (c *Case) timesUpTo(to float64, n int, nearest float64) []float64 {
	times := samples(to-c.Start, n, nearest)
	for i, x := range times {
		times[i] = min(c.Start+x, to)
	}
	return times
}

func (s *Study) evaluate(ctx context.Context, c *Case, r *Run) error {
	for _, t := range c.Times {
		values, err := r.values(ctx, t, s.Digits)
		if err != nil {
			return err
		}
		s.clearBoundary(c, t, values)
		r.Values = append(r.Values, values)
	}
	if (c.Problem == nil || c.Exact != nil) && r.stages == nil {
		var err error
		if r.Residuals, err = c.residuals(ctx, r, c.Times...); err != nil {
			return err
		}
	}
	for _, t := range c.Samples {
		values, err := r.floats(ctx, t-c.Start)
		if err != nil {
			return err
		}
		r.Curves = append(r.Curves, values)
	}
	return nil
}
