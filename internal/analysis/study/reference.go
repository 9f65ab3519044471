package study

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/numeric"
)

// compare finds the reference at the times, and the trusted ranges.
func (s *Study) compare(ctx context.Context, c *Case, times []float64) error {
	if err := s.findReference(ctx, c, times); err != nil || !c.Judged() {
		return err
	}
	for _, r := range c.Runs {
		if err := c.findTrust(ctx, r, times); err != nil {
			return err
		}
	}
	return nil
}

// HasReference reports whether there is a numerical or an exact solution to set beside the series.
func (c *Case) HasReference() bool { return c.Reference != nil || c.Exact != nil }

// Judged reports whether the reference can say how far a series is trusted.
func (c *Case) Judged() bool { return c.Reference != nil || c.Exact != nil && c.Exact.credible }

// referenceAt returns the unknowns at a time, with an estimate of each one's error, or nil past the end of the
// reference. The estimate is +Inf where an exact solution has no value.
func (c *Case) referenceAt(t float64) (values, estimates []float64) {
	if c.Exact != nil {
		return c.Exact.floats(c.place, t)
	}
	return c.Reference.At(t)
}

func (s *Study) findReference(ctx context.Context, c *Case, times []float64) (err error) {
	c.End = slices.Max(times)
	switch {
	case c.Exact != nil:
		return s.checkExact(ctx, c)
	case c.Problem == nil && s.Reference.RK4:
		return errors.New(c.Declined + ": leave out --reference rk4")
	case c.Problem == nil || s.NoReference:
		return nil
	}
	options := s.Reference
	options.Compatible = c.Runs[0].derived.options.Compatible
	c.Reference, err = numeric.SolveNear(ctx, c.System, c.guess, times, options)
	switch {
	case err != nil && (options.RK4 || ctx.Err() != nil):
		return err
	case err != nil:
		c.warnf("there is no reference to compare with: %v", err)
		return nil
	case c.Reference.Stopped != "":
		c.warnf("%s at %s = %s, so the reference ends there",
			c.Reference.Stopped, c.System.Time, Spell(c.Reference.End, 6))
	}
	if reached := c.Reference.Accuracy; reached > options.Tolerance {
		remedy := "it is shown to the digits that it has"
		if options.Step > 0 {
			remedy = "a shorter --step does better"
		}
		c.warnf("the reference reached a relative error of about %s, not --tol %s; %s",
			Spell(min(reached, 1), 1), Spell(options.Tolerance, 6), remedy)
	}
	return nil
}

// explore widens the range until every series has left the reference, or the model's own range ends.
// It takes the earliest to do so for the horizon.
func (s *Study) explore(ctx context.Context, c *Case) error {
	const widest = 512
	warnings, r, last := slices.Clip(c.warnings), c.Runs[0], min(c.statedEnd(), c.intervalEnd(ctx))
	for span := 1.0; span <= widest; span *= 8 {
		c.warnings = warnings
		if err := s.compare(ctx, c, c.timesUpTo(min(c.Start+span, last), 16, 1)); err != nil {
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
