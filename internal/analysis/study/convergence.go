package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// Convergence describes one unknown's truncated series, from the start to a case's Horizon. NaN is no value.
type Convergence struct {
	Radius       float64 // an estimate for the full series, counted from the start
	Growing      bool    // the estimate grows with the terms seen, so the radius may be infinite
	Residual     curve.Residual
	Ratios       curve.Ratios
	LargestError float64 // against the reference
	CutOff       bool    // the components lack their higher powers, and the ratios are those of what is kept
}

// boundSlack lets the bound equal the error, as it does for a geometric series, despite the reference's own error.
const boundSlack = 1e-3

func (s *Study) converge(ctx context.Context, c *Case) error {
	radii, err := radii(ctx, c)
	if err != nil {
		return err
	}
	for _, r := range c.Runs {
		r.Convergence = slices.Clone(radii)
		if err := c.largestErrors(ctx, r); err != nil {
			return err
		}
		a, span := r.series, c.Horizon-c.Start
		components, err := a.components(ctx)
		if err != nil {
			return err
		}
		for i, residual := range s.residuals(c, a) {
			v := &r.Convergence[i]
			v.Residual, v.CutOff = residual, a.isCutOff(i)
			v.Ratios = curve.RatioTest(a.evaluator.Balls, components[i], span)
			// The bound is on the error of a sum of whole components, and an error that was seen refutes it.
			if v.CutOff || a.pade != nil || v.Ratios.Bound*(1+boundSlack) < v.LargestError {
				v.Ratios.Bound = math.NaN()
			}
		}
	}
	return nil
}

func (c *Case) largestErrors(ctx context.Context, r *Run) error {
	for _, x := range samples(c.Horizon-c.Start, 64, 1) {
		values, err := r.series.floats(ctx, x)
		if err != nil {
			return err
		}
		var reference, estimates []float64
		if c.Reference != nil {
			reference, estimates = c.Reference.At(min(c.Start+x, c.Horizon))
		}
		for i, value := range values {
			switch largest := &r.Convergence[i].LargestError; {
			case reference == nil:
				*largest = math.NaN()
			case !math.IsNaN(value):
				// An error below the reference's own cannot be seen.
				if miss := math.Abs(value - reference[i]); miss > estimates[i] {
					*largest = max(*largest, miss)
				}
			}
		}
	}
	for i, f := range r.series.curves {
		if f.Poles(r.series.evaluator.Balls, c.Horizon-c.Start) != nil && c.Reference != nil {
			r.Convergence[i].LargestError = math.Inf(1)
		}
	}
	return nil
}

// residuals puts the sums, as they are shown, into the model's own equations.
func (s *Study) residuals(c *Case, a *approximation) []curve.Residual {
	span, count := c.Horizon-c.Start, len(a.curves)
	switch {
	case span > 0 && c.Problem.Local():
		return curve.IntegralResiduals(a.evaluator.Balls, c.Problem, a.options.Compatible, a.curves, span)
	case span == 0 || a.pade != nil:
		return slices.Repeat([]curve.Residual{{Size: math.NaN()}}, count)
	}
	sums := make([]curve.Sum, count)
	for i, f := range a.curves {
		sums[i] = f.Numerator
	}
	return curve.Residuals(a.evaluator.Balls, c.System, c.Problem.Derivative, sums, span)
}

func (a *approximation) isCutOff(unknown int) bool {
	return slices.ContainsFunc(a.solved.Unknowns[unknown].Components, func(s series.Sum) bool { return s.Rest != nil })
}

// components returns those of each unknown. Under fdtm, bands as wide as the smallest order stand in.
func (a *approximation) components(ctx context.Context) ([][]curve.Sum, error) {
	defer a.solved.Use(ctx)()
	width := series.Infinity()
	for _, unknown := range a.solved.Unknowns {
		width = width.Min(unknown.Order.Degree)
	}
	components := make([][]curve.Sum, len(a.solved.Unknowns))
	for i, unknown := range a.solved.Unknowns {
		if unknown.Components == nil {
			components[i] = a.enclose(unknown.Series).Bands(width, a.solved.Upto.Quo(width).Ceil()+1)
		}
		for _, component := range unknown.Components {
			components[i] = append(components[i], a.enclose(component))
		}
	}
	return components, a.solved.Space.Ring.Err()
}

// radii estimates each radius from a longer series than the one asked for, as long as modest work allows.
// That is the full power series, or under cf and abc, which have none that fdtm finds, the Adomian decomposition.
func radii(ctx context.Context, c *Case) ([]Convergence, error) {
	const modestSize = 40 // megabytes
	estimates := slices.Repeat([]Convergence{{Radius: math.NaN()}}, len(c.System.Equations))
	options := decompose.Options{Method: "fdtm", Terms: 48, MaxSize: modestSize}
	if c.Problem.Local() {
		options.Method, options.Terms, options.Compatible = "fadm", 32, c.Runs[0].series.options.Compatible
	}
	for ; options.Terms >= 12; options.Terms /= 2 {
		long, err := approximate(ctx, c.System, options, nil, 0)
		if errors.Is(err, expr.ErrLimit) {
			continue
		}
		if err != nil {
			break // a series that the method asked for has, but fdtm refuses, gets no estimate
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
	return estimates, ctx.Err()
}
