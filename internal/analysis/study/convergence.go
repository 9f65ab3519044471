package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Convergence describes one unknown's truncated series, from the start to a case's Horizon. NaN is no value.
type Convergence struct {
	Radius       float64 // an estimate for the full series, counted from the start
	Growing      bool    // the estimate grows with the terms seen, so the radius may be infinite
	Residual     residual.Residual
	Ratios       curve.Ratios
	LargestError float64 // against the reference
	CutOff       bool    // the components lack their higher powers, and the ratios are those of what is kept
}

// boundSlack lets the bound equal the error, as it does for a geometric series, despite the reference's own error.
const boundSlack = 1e-3

func (s *Study) converge(ctx context.Context, c *Case) error {
	radii, err := s.radii(ctx, c)
	if err != nil {
		return err
	}
	for run, r := range c.Runs {
		r.Convergence = slices.Clone(radii)
		if err := s.largestErrors(ctx, c, run); err != nil {
			return err
		}
		if r.stages != nil {
			continue
		}
		a, span := r.series, c.horizon().Elapsed
		components, err := a.components(ctx)
		if err != nil {
			return err
		}
		residuals, err := c.residuals(ctx, r, c.horizon())
		if err != nil {
			return err
		}
		for i, left := range residuals[0] {
			v := &r.Convergence[i]
			v.Residual, v.CutOff = left, a.isCutOff(i)
			v.Ratios = curve.RatioTest(a.evaluator.Balls, components[i], span)
			// The bound is on the error of a sum of whole components, and an error that was seen refutes it.
			if v.CutOff || a.pade != nil || v.Ratios.Bound*(1+boundSlack) < v.LargestError {
				v.Ratios.Bound = math.NaN()
			}
		}
		if err := s.findBestHbar(ctx, c, r); err != nil {
			return err
		}
	}
	return nil
}

// horizon returns the time at which the report takes the residual, exactly if it was asked for.
func (c *Case) horizon() Number {
	if at := slices.IndexFunc(c.asked, func(t Number) bool { return t.Float == c.Horizon }); at >= 0 {
		return c.asked[at]
	}
	return Number{Tree: tree.Float(c.Horizon), Float: c.Horizon, Elapsed: c.Horizon - c.Start}
}

func (s *Study) largestErrors(ctx context.Context, c *Case, run int) error {
	r := c.Runs[run]
	if c.Reference != nil && r.isSolution() {
		return nil
	}
	// The largest error that the reference may hide: anywhere, and where it cannot judge the series.
	hidden, unjudged := make([]float64, len(r.Convergence)), make([]float64, len(r.Convergence))
	for _, x := range samples(c.horizon().Elapsed, 64, 1) {
		values, err := r.floats(ctx, x)
		if err != nil {
			return err
		}
		var reference, estimates []float64
		if c.Judged() {
			reference, estimates = c.referenceAt(x)
		}
		for i, value := range values {
			switch largest := &r.Convergence[i].LargestError; {
			case reference == nil:
				*largest = math.NaN()
			case math.Abs(value-reference[i]) > 2*estimates[i]: // an error like the reference's own cannot be seen
				*largest = max(*largest, math.Abs(value-reference[i]))
			case c.Start+x >= r.Unjudged[i]:
				unjudged[i] = max(unjudged[i], estimates[i])
			case c.Reference != nil && s.Reference.Step == 0:
				hidden[i] = max(hidden[i], estimates[i])
			}
		}
	}
	for i, f := range r.series.curves {
		largest := &r.Convergence[i].LargestError
		if *largest == 0 && unjudged[i] == 0 {
			*largest = s.largestInTable(c, run, i)
		}
		switch {
		case c.Judged() && f.Poles(r.series.evaluator.Balls, c.Horizon-c.Start) != nil:
			*largest = math.Inf(1)
		case unjudged[i] > *largest, hidden[i] > *largest && *largest > 0:
			*largest = math.NaN()
		}
	}
	return nil
}

// largestInTable returns the largest error of an unknown in the table, which sees more digits than floating point.
func (s *Study) largestInTable(c *Case, run, unknown int) (largest float64) {
	for time := range c.Times {
		if miss := s.Cell(c, run, time, unknown).Error; miss != nil && !miss.Lost() {
			largest = max(largest, miss.value.Float64())
		}
	}
	return largest
}

func (a *approximation) isCutOff(unknown int) bool {
	return slices.ContainsFunc(a.solved.Unknowns[unknown].Components, func(s series.Sum) bool { return s.Rest != nil })
}

// components returns those of each unknown.
func (a *approximation) components(ctx context.Context) ([][]curve.Sum, error) {
	defer a.solved.Use(ctx)()
	moved := a.moveTo(a.place)
	components, err := a.encloseComponents(func(s series.Sum) (curve.Sum, error) {
		return enclose(a.evaluator, moved(s))
	})
	return components, cmp.Or(a.solved.Space.Ring.Err(), err)
}

// encloseComponents returns those of each unknown. Under fdtm, bands as wide as the smallest order stand in.
func (d *derivation) encloseComponents(enclose func(series.Sum) (curve.Sum, error)) ([][]curve.Sum, error) {
	width := series.Infinity()
	for _, unknown := range d.solved.Unknowns {
		order := unknown.Order.Degree
		if order.Sign() == 0 { // an integral equation
			order = series.Whole(1)
		}
		width = width.Min(order)
	}
	components := make([][]curve.Sum, len(d.solved.Unknowns))
	for i, unknown := range d.solved.Unknowns {
		if unknown.Components == nil {
			sum, err := enclose(unknown.Series)
			if err != nil {
				return nil, err
			}
			components[i] = sum.Bands(width, d.solved.Upto.Quo(width).Ceil()+1)
		}
		for _, component := range unknown.Summands {
			sum, err := enclose(component)
			if err != nil {
				return nil, err
			}
			components[i] = append(components[i], sum)
		}
	}
	return components, nil
}

// modestSize is the --max-size of a derivation that only adds to a report.
const modestSize = 40

// longSeries returns a longer series than the one asked for, as long as modest work allows, or nil.
// That is the full power series, or under cf and abc, which have none that fdtm finds, the Adomian decomposition.
func (s *Study) longSeries(ctx context.Context, c *Case) *derivation {
	const fewest = 12
	key := c.model + " at length"
	if long, tried := s.derivations[key]; tried {
		return long
	}
	s.derivations[key] = nil
	options := decompose.Options{Method: "fdtm", Terms: 4 * fewest, MaxSize: modestSize}
	if derivative.Jumps(c.System.Operator) {
		options.Method, options.Terms, options.Compatible = "fadm", 32, c.Runs[0].derived.options.Compatible
	}
	if c.System.Space != nil {
		options.Terms = fewest // their coefficients lengthen with every derivative
	}
	for ; options.Terms >= fewest; options.Terms /= 2 {
		long, err := derive(ctx, withoutPoint(c.Runs[0].derived.system), options, nil, 0)
		if err == nil {
			s.derivations[key] = long
		}
		// A series that the method asked for has, but fdtm refuses, gets no estimate.
		if !errors.Is(err, expr.ErrLimit) {
			break
		}
	}
	return s.derivations[key]
}

// radii estimates each radius of convergence.
func (s *Study) radii(ctx context.Context, c *Case) ([]Convergence, error) {
	none := math.NaN()
	estimates := slices.Repeat([]Convergence{{
		Radius: none, Residual: residual.Residual{Size: none}, Ratios: curve.Ratios{Sigma: none, Bound: none},
	}}, len(c.System.Equations))
	if s.Restart > 0 {
		return estimates, nil
	}
	derived := s.longSeries(ctx, c)
	if derived == nil {
		return estimates, ctx.Err()
	}
	long, err := derived.at(ctx, c.place)
	if err != nil { // a later coefficient has a pole there
		return estimates, ctx.Err()
	}
	components, err := long.components(ctx)
	for i := range components {
		radius, growing := curve.Radius(long.evaluator.Balls, components[i])
		// Terms that stop prove nothing, unless the series is known to end.
		if !math.IsInf(radius, 1) || long.solved.Exact {
			estimates[i].Radius, estimates[i].Growing = radius, growing
		}
	}
	return estimates, err
}
