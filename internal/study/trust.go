package study

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/decimal"
	"github.com/fracas-cas/fracas/internal/notation"
)

// DefaultTrust is the relative error up to which a series is trusted.
const DefaultTrust = 0.01

// samples returns times from 0 to span: n evenly spaced, and more that crowd towards the start.
func samples(span float64, n int, nearest float64) []float64 {
	xs := []float64{0}
	for share := nearest; share < 4/float64(n); share *= 2 {
		xs = append(xs, span*share)
	}
	for i := 1; i <= n; i++ {
		xs = append(xs, span*(float64(i)/float64(n)))
	}
	slices.Sort(xs)
	return slices.Compact(xs)
}

// trusted reports, for each unknown, whether the series is within the tolerance of the reference at the time t.
func (c *Case) trusted(ctx context.Context, r *Run, t float64) ([]bool, error) {
	verdicts := make([]bool, len(c.System.Equations))
	reference, estimates := c.Reference.At(t)
	if reference == nil {
		return verdicts, nil
	}
	// The value a little earlier gives a scale where the solution crosses 0.
	earlier, _ := c.Reference.At(c.Start + 0.98*(t-c.Start))
	values, err := r.series.floats(ctx, t-c.Start)
	for i, value := range values {
		scale := math.Abs(reference[i])
		if earlier != nil {
			scale = max(scale, math.Abs(earlier[i]))
		}
		verdicts[i] = math.Abs(value-reference[i]) <= c.trust*scale+4*estimates[i] || t == c.Start && math.IsNaN(value)
	}
	return verdicts, err
}

// findTrust sets the first time at which each series is not trusted, by sampling and then bisection.
func (c *Case) findTrust(ctx context.Context, r *Run, times []float64) error {
	times = slices.Clone(times)
	for _, x := range samples(c.End-c.Start, 200, 1e-18) {
		times = append(times, min(c.Start+x, c.End))
	}
	slices.Sort(times)
	times = slices.Compact(times)
	r.Untrusted = slices.Repeat([]float64{math.Inf(1)}, len(c.System.Equations))
	for j, t := range times {
		verdicts, err := c.trusted(ctx, r, t)
		if err != nil {
			return err
		}
		for i, trusted := range verdicts {
			if trusted || r.Untrusted[i] < t {
				continue
			}
			if r.Untrusted[i] = c.Start; j > 1 {
				if r.Untrusted[i], err = c.bisect(ctx, r, i, times[j-1], t); err != nil {
					return err
				}
			} else if j == 1 {
				r.Untrusted[i] = t // right at the start only
			}
		}
		if slices.Max(r.Untrusted) <= t {
			break
		}
	}
	return nil
}

func (c *Case) bisect(ctx context.Context, r *Run, unknown int, good, bad float64) (float64, error) {
	for range 20 {
		middle := (good + bad) / 2
		verdicts, err := c.trusted(ctx, r, middle)
		switch {
		case err != nil:
			return 0, err
		case verdicts[unknown]:
			good = middle
		default:
			bad = middle
		}
	}
	return bad, nil
}

// TimeBefore spells a time a little before t, with three digits of its distance from the start.
func (c *Case) TimeBefore(t float64) string {
	const digits = 3
	x := t - c.Start
	if x <= 1e-17*(c.End-c.Start) {
		return Spell(c.Start, 15)
	}
	unit := math.Pow(10, math.Floor(math.Log10(x))+1-digits)
	return Spell(math.Floor(t/unit*(1+1e-15))*unit, 14)
}

// Spell writes a finite x to at most that many digits.
func Spell(x float64, digits int) string {
	return decimal.Round(new(big.Rat).SetFloat64(x), digits).Trim().String()
}

// Tolerance spells the relative error up to which a series is trusted.
func (s *Study) Tolerance() string { return Spell(100*s.Trust, 6) + "%" }

// distrust returns the warning for the unknowns whose trusted range ends by the last time, or "".
func (s *Study) distrust(c *Case, r *Run, include func(unknown string) bool) string {
	var ends []string
	for i, from := range r.Untrusted {
		switch name := c.System.Equations[i].Unknown; {
		case from > c.End || !include(name):
		case from == c.Start:
			ends = append(ends, "at no time for "+name)
		default:
			ends = append(ends, fmt.Sprintf("only up to %s = %s for %s", c.System.Time, c.TimeBefore(from), name))
		}
	}
	if ends == nil {
		return ""
	}
	what := "series"
	if s.Pade != nil {
		what = "approximant"
	}
	return fmt.Sprintf("%s = %s lies past the trusted range: the %s stays within %s of the numerical solution %s",
		c.System.Time, Spell(c.End, 10), what, s.Tolerance(), notation.List(ends, 6))
}

// Distrust returns the warning that a time lies past the range in which an unknown's series can be trusted.
// It returns "" if the time does not, and also if that cannot be told: where a symbol has no value, say,
// or there is no numerical solution.
func Distrust(ctx context.Context, system *expr.System, options decompose.Options, unknown string, time *expr.Node) string {
	t, err := newNumber(system, time)
	if err != nil {
		return ""
	}
	s := &Study{Request: Request{Trust: DefaultTrust}}
	c, err := s.newCase(ctx, system, []decompose.Options{options}, nil)
	if err != nil || s.compare(ctx, c, []float64{t.Float}) != nil {
		return ""
	}
	return s.distrust(c, c.Runs[0], func(name string) bool { return name == unknown })
}
