package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
)

// An approximation is a derivation at one place, where it is a function of the time alone.
// It derives itself again, more precisely, when its terms cancel too much.
type approximation struct {
	derivation
	place     residual.Place
	placed    []pade.Fraction
	evaluator *algebra.Evaluator
	curves    []curve.Curve
}

// at gives values to the names that a derivation has left open.
func (d *derivation) at(ctx context.Context, place residual.Place) (*approximation, error) {
	a := &approximation{derivation: *d, place: place}
	return a, a.findCurves(ctx)
}

func (a *approximation) findCurves(ctx context.Context) error {
	defer a.solved.Use(ctx)()
	ring, moved := a.solved.Space.Ring, a.moveTo(a.place)
	a.evaluator, a.placed, a.curves = ring.Numeric(algebra.Precision(a.digits)), nil, nil
	for i, f := range a.fractions {
		a.placed = append(a.placed, pade.Fraction{Numerator: moved(f.Numerator), Denominator: moved(f.Denominator)})
		enclosed, err := encloseFraction(a.evaluator, a.placed[i])
		err = cmp.Or(ring.Err(), err)
		switch {
		case err != nil && a.system.Space != nil && ctx.Err() == nil && !errors.Is(err, poly.ErrBudget):
			return fmt.Errorf("a coefficient of %s has a pole, or no real value, at %s; choose another point",
				a.system.Equations[i].Unknown, describePlace(a.system, a.place))
		case err != nil:
			return err
		}
		a.curves = append(a.curves, enclosed)
	}
	return nil
}

// moveTo returns what puts the values of a place into a sum, exactly. A failure sticks in the ring.
func (d *derivation) moveTo(place residual.Place) func(series.Sum) series.Sum {
	if len(place) == 0 {
		return func(sum series.Sum) series.Sum { return sum }
	}
	ring, values := d.solved.Space.Ring, map[string]algebra.Value{}
	for _, name := range slices.Sorted(maps.Keys(place)) {
		value, constant := d.solved.Scope.Constant(place[name])
		if !constant {
			ring.Fail(fmt.Errorf("the value of %s is not constant", name))
		}
		values[name] = value
	}
	substitution := ring.Substitution(values)
	return func(sum series.Sum) series.Sum {
		return sum.Map(func(t series.Term) algebra.Value { return substitution.In(t.Coef) })
	}
}

// refine doubles the precision. At its limit it turns to exact coefficients, which alone can show a value to be 0.
func (a *approximation) refine(ctx context.Context) error {
	if a.digits > limit.Digits && !a.inexact {
		return limit.Errorf("a value of the series is not settled by %d digits of working precision; "+
			"ask for other times or digits", a.digits)
	}
	if err := a.solve(ctx, 2*a.digits); err != nil {
		return err
	}
	return a.findCurves(ctx)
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
		case !a.exactValue(&values[i], a.placed[i], x, digits):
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
