package study

import (
	"cmp"
	"context"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// spareDigits are worked to beyond those that are shown.
const spareDigits = 24

// A derivation is a truncated series, or its Padé approximant, for every unknown.
// Its coefficients may hold the space variables and ħ, so that many points share it.
type derivation struct {
	system  *expr.System
	options decompose.Options
	pade    *pade.Degrees
	shot    *shooting.Shot // of a boundary value problem, whose values the system has been given

	digits    int // of the coefficients
	solved    *result.Series
	fractions []pade.Fraction // a series has no denominator
	inexact   bool
	warnings  []string
	slopes    map[string]series.Sum // derivatives in space, once found
}

func derive(
	ctx context.Context, system *expr.System, options decompose.Options, degrees *pade.Degrees, digits int,
) (*derivation, error) {
	options.Nested = false
	d := &derivation{system: system, options: options, pade: degrees}
	return d, d.solve(ctx, digits+spareDigits)
}

func (d *derivation) solve(ctx context.Context, digits int) error {
	d.options.Digits = min(digits, limit.Digits)
	if d.digits > limit.Digits {
		d.options.Digits, digits = 0, d.digits
	}
	d.digits = digits
	switch {
	case d.solved != nil && !d.inexact:
		return nil
	case d.pade != nil:
		approximants, err := pade.Derive(ctx, d.system, d.options, *d.pade)
		if err != nil {
			return err
		}
		d.solved, d.fractions = result.Open(approximants.Solution), approximants.Fractions
		d.inexact = approximants.Inexact
		d.warnings = slices.Concat(d.solved.Warnings, approximants.Warnings)
	default:
		solution, err := decompose.Series(ctx, d.system, d.options)
		if err != nil {
			return err
		}
		d.solved, d.fractions = result.Open(solution), nil
		d.inexact, d.warnings = d.solved.Inexact, d.solved.Warnings
		for _, unknown := range d.solved.Unknowns {
			d.fractions = append(d.fractions, pade.Fraction{Numerator: unknown.Series})
		}
	}
	d.slopes = map[string]series.Sum{}
	return nil
}

// enclose returns a sum in balls.
func enclose(evaluator *algebra.Evaluator, sum series.Sum) (enclosed curve.Sum, err error) {
	for _, term := range sum.Terms {
		coef, err := evaluator.Eval(term.Coef)
		if err != nil {
			return nil, err
		}
		enclosed = append(enclosed, curve.Term{Power: term.Power.Degree, Coef: coef})
	}
	return enclosed, nil
}

func encloseFraction(evaluator *algebra.Evaluator, f pade.Fraction) (curve.Curve, error) {
	numerator, errAbove := enclose(evaluator, f.Numerator)
	denominator, errBelow := enclose(evaluator, f.Denominator)
	return curve.Curve{Numerator: numerator, Denominator: denominator}, cmp.Or(errAbove, errBelow)
}
