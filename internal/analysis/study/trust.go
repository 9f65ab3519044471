package study

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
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

// A verdict says how a series compares with the reference at one time.
type verdict int

const (
	apart   verdict = iota
	unclear         // the reference is not accurate enough to tell
	near
)

func (c *Case) verdicts(ctx context.Context, r *Run, t float64) ([]verdict, error) {
	const underflow = 1e-280
	verdicts := make([]verdict, len(c.System.Equations))
	reference, estimates := c.referenceAt(t)
	if reference == nil {
		return verdicts, nil
	}
	// The value a little earlier gives a scale where the solution crosses 0.
	earlier, _ := c.referenceAt(c.Start + 0.98*(t-c.Start))
	values, err := r.floats(ctx, t-c.Start)
	for i, value := range values {
		scale := math.Abs(reference[i])
		if earlier != nil {
			scale = max(scale, math.Abs(earlier[i]))
		}
		switch excess := math.Abs(value-reference[i]) - c.trust*scale; {
		case max(scale, math.Abs(value)) < underflow:
			verdicts[i] = unclear
		case excess+estimates[i] <= 0:
			verdicts[i] = near
		case excess <= 4*estimates[i] || t == c.Start && math.IsNaN(value):
			verdicts[i] = unclear
		}
	}
	return verdicts, err
}

// findTrust sets the first time at which each series is not trusted, by sampling and then bisection.
func (c *Case) findTrust(ctx context.Context, r *Run, times []float64) error {
	times = slices.Concat(times, c.timesUpTo(c.End, 200, 1e-18))
	// A zero of the numerator may lie so close to a pole that no sample shows either.
	for _, f := range r.series.curves {
		for _, x := range f.Poles(r.series.evaluator.Balls, c.End-c.Start) {
			times = append(times, min(c.Start+x, c.End))
		}
	}
	slices.Sort(times)
	times = slices.Compact(times)
	r.Untrusted = slices.Repeat([]float64{math.Inf(1)}, len(c.System.Equations))
	wasNear := make([]bool, len(r.Untrusted)) // at some time after the start
	for j, t := range times {
		verdicts, err := c.verdicts(ctx, r, t)
		for i, v := range verdicts {
			switch {
			case err != nil || r.Untrusted[i] < t:
			case v != apart:
				wasNear[i] = wasNear[i] || v == near && j > 0
			case j == 0:
				r.Untrusted[i] = c.Start
			case !wasNear[i]:
				r.Untrusted[i] = math.Nextafter(c.Start, t)
			default:
				r.Untrusted[i], err = c.bisect(ctx, r, i, times[j-1], t)
			}
		}
		if err != nil || slices.Max(r.Untrusted) <= t {
			return err
		}
	}
	return nil
}

func (c *Case) bisect(ctx context.Context, r *Run, unknown int, good, bad float64) (float64, error) {
	for range 20 {
		middle := (good + bad) / 2
		verdicts, err := c.verdicts(ctx, r, middle)
		switch {
		case err != nil:
			return 0, err
		case verdicts[unknown] == apart:
			bad = middle
		default:
			good = middle
		}
	}
	return bad, nil
}

// Nowhere reports whether a series that is untrusted from this time on is trusted at no time after the start.
func (c *Case) Nowhere(untrusted float64) bool {
	return untrusted <= math.Nextafter(c.Start, math.Inf(1))
}

// TimeBefore spells a time a little before t, with three digits of its distance from the start.
func (c *Case) TimeBefore(t float64) string {
	const digits = 3
	if c.Nowhere(t) {
		return Spell(c.Start, 15)
	}
	unit := math.Pow(10, math.Floor(math.Log10(t-c.Start))+1-digits)
	return Spell(math.Floor(t/unit*(1+1e-15))*unit, 14)
}

// Tolerance spells the relative error up to which a series is trusted.
func (s *Study) Tolerance() string { return Spell(100*s.Trust, 6) + "%" }

// distrust returns the warning for the unknowns whose trusted range ends by the last time, or "".
func (s *Study) distrust(c *Case, r *Run, include func(unknown string) bool) string {
	var ends, never []string
	for i, from := range r.Untrusted {
		switch name := c.System.Equations[i].Unknown; {
		case from > c.End || !include(name):
		case c.Nowhere(from):
			never = append(never, name)
		default:
			ends = append(ends, c.TimeBefore(from)+" for "+name)
		}
	}
	var reach []string
	if ends != nil {
		reach = append(reach, "only up to "+c.System.Time+" = "+notation.List(ends, 6))
	}
	if never != nil {
		reach = append(reach, "at no time after the start for "+notation.List(never, 6))
	}
	if reach == nil {
		return ""
	}
	what, solution := "series", "numerical"
	if c.Exact != nil {
		solution = "exact"
	}
	if s.Pade != nil {
		what = "approximant"
	}
	return fmt.Sprintf("%s lies past the trusted range: the %s stays within %s of the %s solution %s",
		c.timeIs(c.End), what, s.Tolerance(), solution, strings.Join(reach, ", and "))
}

// Distrust returns the warning that a time lies past the range in which an unknown's series can be trusted.
// It returns "" if the time does not, and also if that cannot be told: where a symbol has no value, say,
// or there is no numerical solution.
func Distrust(
	ctx context.Context, system *expr.System, options decompose.Options, unknown string, time *expr.Node,
) string {
	t, err := newNumber(system, time)
	if err != nil {
		return ""
	}
	s := newStudy(Request{Trust: DefaultTrust})
	c, err := s.newCase(ctx, system, []decompose.Options{options}, nil)
	if err != nil || s.compare(ctx, c, []float64{t.Float}) != nil {
		return ""
	}
	return s.distrust(c, c.Runs[0], func(name string) bool { return name == unknown })
}
