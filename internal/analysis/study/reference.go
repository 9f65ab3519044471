package study

import (
	"context"
	"errors"
	"math"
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

// referenceAt returns the unknowns at the time x after the start, with an estimate of each one's error, or nil past
// the end of the reference. The estimate is +Inf where an exact solution has no value.
func (c *Case) referenceAt(x float64) (values, estimates []float64) {
	if c.Exact != nil {
		return c.Exact.floats(c.place, x)
	}
	return c.Reference.At(x)
}

// scales returns what errors are relative to, given the reference at the time x after the start.
// The value a little earlier gives a scale where the solution crosses 0.
func (c *Case) scales(x float64, reference []float64) []float64 {
	scales, _ := c.referenceAt(0.98 * x)
	if scales == nil {
		scales = make([]float64, len(reference))
	}
	for i, value := range reference {
		scales[i] = max(math.Abs(scales[i]), math.Abs(value))
	}
	return scales
}

const underflow = 1e-280

// staysZero reports whether a value of the reference is 0, but for what rounding could have done to it.
func staysZero(value, estimate float64) bool {
	return value == 0 && estimate < 1e-12 || math.Abs(value)+estimate < underflow
}

// isVoid reports whether the reference for an unknown has no correct digit, and is not just close to a zero.
func (c *Case) isVoid(x float64, values, estimates []float64, unknown int) bool {
	value, estimate := values[unknown], estimates[unknown]
	return estimate > math.Abs(value) && !staysZero(value, estimate) && estimate > c.scales(x, values)[unknown]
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
	var elapsed []float64
	for _, t := range times {
		elapsed = append(elapsed, t-c.Start)
	}
	for _, t := range c.asked {
		if t.Elapsed > 0 && t.Float == c.Start {
			c.warnf("there is no reference to compare with: floating point cannot tell a time from the start; " +
				"shift the model to start at 0")
			return nil
		}
		elapsed = append(elapsed, t.Elapsed)
	}
	options := s.Reference
	options.SinceStart = true
	options.Compatible = c.Runs[0].derived.options.Compatible
	c.Reference, err = numeric.SolveNear(ctx, c.System, c.guess, elapsed, options)
	switch {
	case err != nil && (options.RK4 || ctx.Err() != nil):
		return err
	case err != nil:
		c.warnf("there is no reference to compare with: %v", err)
		return nil
	case c.Reference.Stopped != "":
		c.warnf("%s at %s = %s, so the reference ends there",
			c.Reference.Stopped, c.System.Time, c.SpellTime(c.Start+c.Reference.End, 6))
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
		if r.Untrusted == nil || slices.Max(r.TrustEnds()) <= c.End || c.End == last {
			break
		}
	}
	c.Horizon = c.End
	for _, from := range r.TrustEnds() {
		if before, err := strconv.ParseFloat(c.TimeBefore(min(from, c.End)), 64); err == nil && before > c.Start {
			c.Horizon = min(c.Horizon, before)
		}
	}
	return nil
}
