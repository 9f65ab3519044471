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
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/result"
)

// An approximation is a truncated series, or its Padé approximant, for every unknown.
// It derives itself again, more precisely, when its terms cancel too much.
type approximation struct {
	system  *expr.System
	options decompose.Options
	pade    *pade.Degrees

	digits    int // of the coefficients
	solved    *result.Series
	fractions []pade.Fraction // a series has no denominator
	inexact   bool
	warnings  []string

	evaluator *algebra.Evaluator
	curves    []curve.Curve
}

func approximate(
	ctx context.Context, system *expr.System, options decompose.Options, degrees *pade.Degrees, digits int,
) (*approximation, error) {
	const spareDigits = 24
	options.Nested = false
	a := &approximation{system: system, options: options, pade: degrees}
	return a, a.derive(ctx, digits+spareDigits)
}

func (a *approximation) derive(ctx context.Context, digits int) error {
	a.digits, a.options.Digits = digits, min(digits, limit.Digits)
	switch {
	case a.solved != nil && !a.inexact:
	case a.pade != nil:
		approximants, err := pade.Derive(ctx, a.system, a.options, *a.pade)
		if err != nil {
			return err
		}
		a.solved, a.fractions = result.Open(approximants.Solution), approximants.Fractions
		a.inexact = approximants.Inexact
		a.warnings = slices.Concat(a.solved.Warnings, approximants.Warnings)
	default:
		solution, err := decompose.Series(ctx, a.system, a.options)
		if err != nil {
			return err
		}
		a.solved, a.fractions = result.Open(solution), nil
		a.inexact, a.warnings = a.solved.Inexact, a.solved.Warnings
		for _, unknown := range a.solved.Unknowns {
			a.fractions = append(a.fractions, pade.Fraction{Numerator: unknown.Series})
		}
	}
	defer a.solved.Use(ctx)()
	ring := a.solved.Space.Ring
	a.evaluator, a.curves = ring.Numeric(algebra.Precision(digits)), nil
	for _, f := range a.fractions {
		a.curves = append(a.curves,
			curve.Curve{Numerator: a.enclose(f.Numerator), Denominator: a.enclose(f.Denominator)})
	}
	return ring.Err()
}

// enclose returns a sum in balls. A failure sticks in the ring.
func (a *approximation) enclose(sum series.Sum) (enclosed curve.Sum) {
	for _, term := range sum.Terms {
		coef, err := a.evaluator.Eval(term.Coef)
		a.solved.Space.Ring.Fail(err)
		enclosed = append(enclosed, curve.Term{Power: term.Power.Degree, Coef: coef})
	}
	return enclosed
}

// refine doubles the precision.
func (a *approximation) refine(ctx context.Context) error {
	if a.digits > limit.Digits {
		return limit.Errorf("a value of the series is not settled by %d digits of working precision; "+
			"ask for other times or digits", a.digits)
	}
	return a.derive(ctx, 2*a.digits)
}

// floats returns the unknowns at the time x after the start, with NaN for one that has no value.
func (a *approximation) floats(ctx context.Context, x float64) ([]float64, error) {
	values := make([]float64, len(a.curves))
	at := curve.AtFloat(a.evaluator.Balls, x)
	sharp := func(b ball.Ball, err error) bool {
		return errors.Is(err, ball.ErrDomain) || err == nil && b.RadiusLog2() <= b.Log2()-50
	}
	for i, f := range a.curves {
		value, err := at.Curve(f)
		// At a zero or a pole no precision is enough, but then a time close by shows that little is lost.
		if !sharp(value, err) && !sharp(curve.AtFloat(a.evaluator.Balls, x*(1+0x1p-30)).Curve(f)) {
			if err := a.refine(ctx); err != nil {
				return nil, err
			}
			return a.floats(ctx, x)
		}
		values[i] = value.Float64()
		if err != nil {
			values[i] = math.NaN()
		}
	}
	return values, ctx.Err()
}

// A Value is that of one series at one time.
type Value struct {
	Defined bool
	Rounded decimal.Decimal // correctly
	Ball    ball.Ball
}

// values returns the unknowns at an exact time, rounded to that many digits.
func (a *approximation) values(ctx context.Context, time *expr.Node, digits int) ([]Value, error) {
	for {
		values, err := a.tryValues(ctx, time, digits)
		if !errors.Is(err, ball.ErrPrecision) {
			return values, err
		}
		if err := a.refine(ctx); err != nil {
			return nil, err
		}
	}
}

func (a *approximation) tryValues(ctx context.Context, time *expr.Node, digits int) ([]Value, error) {
	defer a.solved.Use(ctx)()
	ring := a.solved.Space.Ring
	t, _ := a.solved.Scope.Constant(time)
	x := ring.Sub(t, a.solved.Start)
	enclosed, err := a.evaluator.Eval(x)
	if err = cmp.Or(ctx.Err(), ring.Err(), err); err != nil {
		return nil, err
	}
	at, values := curve.At(a.evaluator.Balls, enclosed), make([]Value, len(a.curves))
	for i, f := range a.curves {
		value, err := at.Curve(f)
		rounded, certain := value.Round(digits)
		switch {
		case errors.Is(err, ball.ErrDomain):
		case err == nil && certain:
			values[i] = Value{Defined: true, Rounded: rounded, Ball: value}
		case err != nil && !errors.Is(err, ball.ErrPrecision):
			return nil, err
		case !a.exactValue(&values[i], a.fractions[i], x, digits):
			return nil, ball.ErrPrecision
		}
	}
	return values, nil
}

// exactValue settles what no ball can: a zero, a pole, or a tie in rounding. It reports whether it did.
func (a *approximation) exactValue(v *Value, f pade.Fraction, x algebra.Value, digits int) bool {
	const work = 200_000_000
	space, ring := a.solved.Space, a.solved.Space.Ring
	at := func(sum series.Sum) algebra.Value {
		pairs := make([]algebra.Pair, len(sum.Terms))
		for i, term := range sum.Terms {
			pairs[i] = algebra.Pair{A: term.Coef, B: algebra.Int(1)}
			if !term.Power.IsZero() {
				pairs[i].B = ring.Pow(x, space.Value(term.Power))
			}
		}
		return ring.Tidy(ring.Dot(pairs))
	}
	return !a.inexact && ring.Try(work, func() {
		value := at(f.Numerator)
		if !f.Denominator.IsZero() {
			denominator := at(f.Denominator)
			if denominator.IsZero() {
				return
			}
			value = ring.Quo(value, denominator)
		}
		rounded, errRound := ring.Round(value, digits)
		enclosed, errEval := a.evaluator.Eval(value)
		blurred := enclosed.RadiusLog2() > enclosed.Log2()-float64(digits)*math.Log2(10)
		if sign, known := enclosed.Sign(); !known || sign != 0 && blurred {
			errEval = ball.ErrPrecision
		}
		*v = Value{Defined: true, Rounded: rounded, Ball: enclosed}
		ring.Fail(cmp.Or(errRound, errEval))
	})
}
