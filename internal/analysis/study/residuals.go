package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// residuals puts the sums, as they are shown, into the model's own equations. They are by time, then by unknown.
func (c *Case) residuals(ctx context.Context, r *Run, times ...Number) (residuals [][]residual.Residual, err error) {
	a := r.series
	evaluator := residual.New(a.system, a.options.Compatible).With(ctx, a.evaluator.Balls, a.sums(ctx, a.evaluator))
	precise := function.Balls(a.evaluator.Balls, tree.Definitions(c.System))
	for _, t := range times {
		var elapsed ball.Ball
		if t.Elapsed > 0 {
			if elapsed, err = precise.Value(tree.Sub(t.Tree, tree.Start(c.System))); err != nil {
				return nil, err
			}
		}
		residuals = append(residuals, evaluator.At(elapsed, c.place))
	}
	return residuals, ctx.Err()
}

var errQuotient = errors.New("an approximant is not differentiated")

// sums returns the series and their derivatives at any place, each found once.
func (d *derivation) sums(ctx context.Context, evaluator *algebra.Evaluator) residual.Sums {
	known := map[string]curve.Curve{}
	return func(unknown int, place residual.Place, partials []string, order series.Frac) (curve.Curve, error) {
		key := fmt.Sprint(unknown, place, partials, order)
		if found, ok := known[key]; ok {
			return found, nil
		}
		if d.pade != nil && (partials != nil || order.Sign() != 0 || len(d.system.Point) > 0) {
			return curve.Curve{}, errQuotient
		}
		defer d.solved.Use(ctx)()
		moved := d.moveTo(place)
		found, err := encloseFraction(evaluator, pade.Fraction{
			Numerator: moved(d.slope(unknown, partials)), Denominator: moved(d.fractions[unknown].Denominator),
		})
		if err = cmp.Or(d.solved.Space.Ring.Err(), err); err == nil && order.Sign() != 0 {
			found.Numerator, err = found.Numerator.Derivative(evaluator.Balls, d.solved.Derivative, order)
		}
		if err == nil {
			known[key] = found
		}
		return found, err
	}
}

// slope returns a series after some derivatives in space. A failure sticks in the ring.
func (d *derivation) slope(unknown int, partials []string) series.Sum {
	if len(partials) == 0 {
		return d.fractions[unknown].Numerator
	}
	ring, key, last := d.solved.Space.Ring, fmt.Sprint(unknown, partials), len(partials)-1
	sum, known := d.slopes[key]
	if !known {
		sum = d.slope(unknown, partials[:last]).Map(func(t series.Term) algebra.Value {
			return ring.Diff(t.Coef, partials[last])
		})
	}
	if ring.Err() == nil {
		d.slopes[key] = sum
	}
	return sum
}
