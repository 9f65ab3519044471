package decompose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/result"
)

// Value returns the series of an unknown, without its O-terms, at a point that gives the time and each free symbol
// a value. The symbols must lie in their ranges.
//
// The sum is taken in ball arithmetic, and is right to the last place or two of a float64 however much its terms
// cancel. With [Options.Digits] it is right to that many digits, if that is less, or else an error.
func (s *Solution) Value(ctx context.Context, unknown string, point map[string]*big.Rat) (float64, error) {
	solved, found, err := s.find(ctx, unknown)
	if err != nil {
		return 0, err
	}
	defer solved.Use(ctx)()
	if err := checkPoint(solved, point); err != nil {
		return 0, err
	}
	const mostBits, belowEveryFloat = 1 << 14, -1100
	bits := 56.0
	if solved.Inexact {
		bits = min(bits, float64(solved.Digits)*math.Log2(10))
	}
	for precision := uint(128); precision <= mostBits; precision *= 2 {
		at := solved.Space.Ring.NewEvaluator(precision, func(atom *algebra.Atom) *big.Rat { return point[atom.Name] })
		sum, err := enclose(at, solved, found.Series, point[solved.System.Time])
		switch {
		case errors.Is(err, ball.ErrPrecision):
		case err != nil:
			return 0, fmt.Errorf("the series of %s has no value at this point: %w", unknown, err)
		case sum.RadiusLog2() > max(sum.Log2()-bits, belowEveryFloat):
		case math.IsInf(sum.Float64(), 0):
			return 0, fmt.Errorf("the value of %s is too large for a float64", unknown)
		default:
			return sum.Float64(), nil
		}
	}
	return 0, fmt.Errorf("the value of %s cannot be settled at this point: "+
		"it is at a pole, or needs more Digits than the series was derived to", unknown)
}

func checkPoint(solved *result.Series, point map[string]*big.Rat) error {
	names := append([]string{solved.System.Time}, freeNames(solved)...)
	for _, name := range names {
		if point[name] == nil {
			return fmt.Errorf("the point needs a value for %s", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(point)) {
		if !slices.Contains(names, name) {
			return fmt.Errorf("%.40s is not free in this series, only %s", name, strings.Join(names, ", "))
		}
	}
	if !solved.Space.Admits(func(name string) *big.Rat { return point[name] }) {
		return errors.New("the point lies outside the ranges of the symbols, or breaks a condition of the series")
	}
	return nil
}

func enclose(at *algebra.Evaluator, solved *result.Series, sum series.Sum, time *big.Rat) (ball.Ball, error) {
	elapsed, err := at.Eval(solved.Space.Ring.Sub(algebra.Rat(time), solved.Start))
	if err != nil {
		return ball.Ball{}, err
	}
	if sign, _ := elapsed.Sign(); sign < 0 {
		return ball.Ball{}, errors.New("the time lies before the initial point")
	}
	for _, end := range solved.IntervalEnds {
		left, err := at.Eval(solved.Space.Ring.Sub(end, algebra.Rat(time)))
		if sign, _ := left.Sign(); err != nil || sign < 0 {
			return ball.Ball{}, cmp.Or(err, errors.New("the time lies past the first interval of a delay"))
		}
	}
	var total ball.Ball
	for _, term := range sum.Terms {
		coefficient, errCoefficient := at.Eval(term.Coef)
		exponent, errExponent := at.Eval(solved.Space.Value(term.Power))
		power, errPower := at.Balls.Pow(elapsed, exponent)
		if err := cmp.Or(errCoefficient, errExponent, errPower); err != nil {
			return ball.Ball{}, err
		}
		total = at.Balls.Add(total, at.Balls.Mul(coefficient, power))
	}
	return total, nil
}
