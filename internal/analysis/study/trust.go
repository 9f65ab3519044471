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
	blind           // the error of the reference exceeds the tolerance
	unclear         // the series is at the edge of the tolerance, or both are 0
	near
)

func (c *Case) verdicts(ctx context.Context, r *Run, t float64) ([]verdict, error) {
	verdicts, x := make([]verdict, len(c.System.Equations)), t-c.Start
	reference, estimates := c.referenceAt(x)
	if reference == nil {
		return verdicts, nil
	}
	scales := c.scales(x, reference)
	values, err := r.floats(ctx, x)
	for i, value := range values {
		switch excess := math.Abs(value-reference[i]) - c.trust*scales[i]; {
		case max(scales[i], math.Abs(value), estimates[i]) < underflow, x == 0 && math.IsNaN(value),
			value == 0 && staysZero(reference[i], estimates[i]):
			verdicts[i] = unclear
		case excess+estimates[i] <= 0:
			verdicts[i] = near
		case !(excess <= 4*estimates[i]):
			verdicts[i] = apart
		case 4*estimates[i] > c.trust*scales[i]:
			verdicts[i] = blind
		default:
			verdicts[i] = unclear
		}
	}
	return verdicts, err
}

// findTrust sets the first time at which each series is not trusted, and the time from which that cannot be told,
// by sampling and then bisection.
func (c *Case) findTrust(ctx context.Context, r *Run, times []float64) error {
	never := slices.Repeat([]float64{math.Inf(1)}, len(c.System.Equations))
	r.Untrusted, r.Unjudged = never, slices.Clone(never)
	if c.Exact == nil && r.isSolution() {
		return nil
	}
	times = slices.Concat(times, c.timesUpTo(c.End, 200, 1e-18))
	// A zero of the numerator may lie so close to a pole that no sample shows either.
	for _, f := range r.series.curves {
		for _, x := range f.Poles(r.series.evaluator.Balls, c.End-c.Start) {
			times = append(times, min(c.Start+x, c.End))
		}
	}
	slices.Sort(times)
	times = slices.Compact(times)
	wasNear := make([]bool, len(r.Untrusted)) // at some time after the start
	// onset returns the time from which an unknown has a verdict, or a worse one, that it has at sample j.
	onset := func(unknown, j int, v verdict) (float64, error) {
		switch {
		case j == 0:
			return c.Start, nil
		case !wasNear[unknown]:
			return math.Nextafter(c.Start, times[j]), nil
		}
		return c.bisect(ctx, r, unknown, v, times[j-1], times[j])
	}
	for j, t := range times {
		verdicts, err := c.verdicts(ctx, r, t)
		for i, v := range verdicts {
			switch {
			case err != nil || r.Untrusted[i] < t:
			case v == near:
				wasNear[i], r.Unjudged[i] = j > 0, math.Inf(1)
			case v == blind && r.Unjudged[i] > t:
				r.Unjudged[i], err = onset(i, j, blind)
			case v == apart:
				r.Untrusted[i], err = onset(i, j, apart)
			}
		}
		if err != nil || slices.Max(r.Untrusted) <= t {
			return err
		}
	}
	return nil
}

func (c *Case) bisect(ctx context.Context, r *Run, unknown int, v verdict, good, bad float64) (float64, error) {
	for range 20 {
		middle := (good + bad) / 2
		verdicts, err := c.verdicts(ctx, r, middle)
		switch {
		case err != nil:
			return 0, err
		case verdicts[unknown] <= v:
			bad = middle
		default:
			good = middle
		}
	}
	return bad, nil
}

// TrustEnds returns the time up to which each series is seen to stay near the reference, or +Inf.
func (r *Run) TrustEnds() []float64 {
	ends := slices.Clone(r.Untrusted)
	for i, from := range r.Unjudged {
		ends[i] = min(ends[i], from)
	}
	return ends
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
	return c.SpellTime(math.Floor(t/unit*(1+1e-15))*unit, 6)
}

// Tolerance spells the relative error up to which a series is trusted.
func (s *Study) Tolerance() string { return Spell(100*s.Trust, 6) + "%" }

// distrust returns the warning for the unknowns whose trusted range ends by the last time, or "".
func (s *Study) distrust(c *Case, r *Run, include func(unknown string) bool) string {
	var ends, never, unjudged []string
	for i, from := range r.TrustEnds() {
		switch name := c.System.Equations[i].Unknown; {
		case from > c.End || !include(name):
		case from < r.Untrusted[i]:
			unjudged = append(unjudged, c.TimeBefore(from)+" for "+name)
		case c.Nowhere(from):
			never = append(never, name)
		default:
			ends = append(ends, c.TimeBefore(from)+" for "+name)
		}
	}
	var reach, parts []string
	if ends != nil {
		reach = append(reach, "only up to "+c.System.Time+" = "+notation.List(ends, 6))
	}
	if never != nil {
		reach = append(reach, "at no time after the start for "+notation.List(never, 6))
	}
	what, solution := "series", "numerical"
	if c.Exact != nil {
		solution = "exact"
	}
	if s.Pade != nil {
		what = "approximant"
	}
	if reach != nil {
		parts = append(parts, fmt.Sprintf("%s lies past the trusted range: the %s stays within %s of the %s solution %s",
			c.timeIs(c.End), what, s.Tolerance(), solution, strings.Join(reach, ", and ")))
	}
	if unjudged != nil {
		parts = append(parts, fmt.Sprintf("the %s solution is not known well enough to confirm the %s past %s = %s",
			solution, what, c.System.Time, notation.List(unjudged, 6)))
	}
	return strings.Join(parts, "; ")
}

// Distrust returns the warning that a time lies past the range in which an unknown's series can be trusted.
// It returns "" if the time does not, and also if that cannot be told: where a symbol has no value, say,
// or there is no numerical solution.
func Distrust(
	ctx context.Context, system *expr.System, options decompose.Options, unknown string, time *expr.Node,
) string {
	t, err := newNumber(system, time)
	if err != nil || t.setElapsed(system) != nil || t.Elapsed < 0 {
		return ""
	}
	s := newStudy(Request{Trust: DefaultTrust})
	c, err := s.newCase(ctx, system, []decompose.Options{options}, nil)
	if err != nil || s.compare(ctx, c, []float64{t.Float}) != nil {
		return ""
	}
	return s.distrust(c, c.Runs[0], func(name string) bool { return name == unknown })
}
