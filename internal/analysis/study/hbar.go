package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/number/quadrature"
	"github.com/fracas-cas/fracas/internal/tree"
)

// BestHbar is the ħ in a range at which the residual is least, as a root mean square over the times up to the
// horizon and over the equations.
type BestHbar struct{ Value, Residual, Low, High float64 }

func takesHbar(options decompose.Options) bool {
	m, err := method.Lookup(options.Method)
	return err == nil && m.Takes(method.Hbar)
}

// hbarRange returns the range in which the components can shrink near the start, where |1 + ħ/n| < 1.
func (c *Case) hbarRange(methods ...decompose.Options) (low, high float64) {
	for _, options := range methods {
		// An n that is no positive number is refused where it is used.
		if n, err := newNumber(c.System, cmp.Or(options.N, tree.Int(1))); err == nil && n.Float > 0 {
			low = min(low, -2*n.Float)
		}
	}
	return cmp.Or(low, -2), 0
}

func (s *Study) findBestHbar(ctx context.Context, c *Case, r *Run) (err error) {
	d := r.derived
	// The root of a boundary value problem would move with ħ.
	if !takesHbar(d.options) || d.pade != nil || d.shot != nil || c.Horizon <= c.Start {
		return nil
	}
	low, high := c.hbarRange(d.options)
	if axis := c.axis(Hbar); axis != nil {
		low, high = axis[0], axis[len(axis)-1]
	}
	others := slices.DeleteFunc(slices.Clone(c.Settings), func(s Setting) bool { return s.Name == "hbar" })
	key := Describe(others) + " by " + r.Method
	if best, known := s.bestHbars[key]; known {
		r.BestHbar = best
		return nil
	}
	s.bestHbars[key] = nil
	if !c.HasAxis(Hbar) {
		options := d.options
		options.Hbar, options.MaxSize, options.Progress = tree.Name(Hbar), modestSize, nil
		if d, err = derive(ctx, d.system, options, nil, 0); err != nil {
			return ctx.Err() // the report does without
		}
	}
	value, size := least(c.meanResidual(ctx, d), low, high)
	if !math.IsInf(size, 1) {
		r.BestHbar = &BestHbar{Value: value, Residual: size, Low: low, High: high}
		s.bestHbars[key] = r.BestHbar
	}
	return ctx.Err()
}

// meanResidual returns the root mean square of the residuals as a function of ħ. It is +Inf where they have no value.
func (c *Case) meanResidual(ctx context.Context, d *derivation) func(hbar float64) float64 {
	const nodes, precision = 8, 96
	rule, numbers := quadrature.Gauss(nodes, 1), d.solved.Space.Ring.Numeric(precision)
	evaluator := residual.New(d.system, d.options.Compatible).With(ctx, numbers.Balls, d.sums(ctx, numbers))
	return func(hbar float64) float64 {
		place, squares := placeWith(c.place, Hbar, hbar), 0.0
		for j, node := range rule.Nodes {
			for _, left := range evaluator.At(numbers.Balls.Float(node*(c.Horizon-c.Start)), place) {
				squares += rule.Weights[j] * left.Size * left.Size
			}
		}
		if math.IsNaN(squares) {
			return math.Inf(1)
		}
		return math.Sqrt(squares / float64(len(c.System.Equations)))
	}
}

// least scans a range for the least value of f, and then halves the step around it.
func least(f func(float64) float64, low, high float64) (x, y float64) {
	const steps, halvings = 20, 9
	x, y = low, math.Inf(1)
	try := func(candidates ...float64) {
		for _, candidate := range candidates {
			if candidate < low || candidate > high {
				continue
			}
			if value := f(candidate); value < y {
				x, y = candidate, value
			}
		}
	}
	try(evenly(low, high, steps+1)...)
	for i := 1; i <= halvings && !math.IsInf(y, 1); i++ {
		step := math.Ldexp((high-low)/steps, -i)
		try(x-step, x+step)
	}
	return x, y
}
