// Package pade finds the Padé approximants of a series whose powers lie on one grid.
package pade

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// maxDegree bounds each of L and M.
const maxDegree = 200

// Degrees are those of the numerator and the denominator, in steps of the grid.
type Degrees struct{ L, M int }

// UnmarshalText reads L/M.
func (d *Degrees) UnmarshalText(text []byte) error {
	above, below, _ := strings.Cut(strings.Trim(string(text), "[] "), "/")
	l, errL := strconv.Atoi(above)
	m, errM := strconv.Atoi(below)
	switch {
	case errL != nil || errM != nil || l < 0 || m < 0:
		return fmt.Errorf("takes the degrees of the numerator and the denominator, as in 3/3, not %.40q", text)
	case max(l, m) > maxDegree:
		return limit.Errorf("each degree may be at most %d", maxDegree)
	}
	d.L, d.M = l, m
	return nil
}

func (d Degrees) String() string { return fmt.Sprintf("[%d/%d]", d.L, d.M) }

// Fraction is an approximant in lowest terms. Its denominator starts with 1.
type Fraction struct{ Numerator, Denominator series.Sum }

// Approximants are those of every unknown of a series.
type Approximants struct {
	Degrees
	Solution  *decompose.Solution
	Step      *series.Power // of the grid
	Fractions []Fraction
	Inexact   bool // some coefficient is a ball, which rounds to the digits asked for
	Warnings  []string
}

// Derive derives a series and its approximants. Unless the options say how many terms, it takes as many as are needed.
// If they ask only for digits, coefficients may be balls.
func Derive(
	ctx context.Context, system *expr.System, options decompose.Options, degrees Degrees,
) (*Approximants, error) {
	digits := options.Digits
	if digits > 0 {
		// The linear system is ill-conditioned, by a few digits for each row.
		options.Digits = min(limit.Digits, digits+4*degrees.M)
	}
	solution, err := decompose.Series(ctx, system, degrees.Sufficient(options))
	if err != nil {
		return nil, err
	}
	solved := result.Open(solution)
	defer solved.Use(ctx)()
	a := &Approximants{Degrees: degrees, Solution: solution}
	if a.Step, err = gridStep(solved); err != nil {
		return nil, err
	}
	if err := degrees.requireReach(solved, a.Step, series.Whole(0)); err != nil {
		return nil, err
	}
	for _, unknown := range solved.Unknowns {
		a.add(solved, unknown, digits)
	}
	err = solved.Space.Ring.Err()
	if errors.Is(err, poly.ErrBudget) {
		return nil, limit.Errorf("the exact %v Padé approximant outgrows --max-size; lower the degrees, "+
			"or give every symbol a value and add --digits", degrees)
	}
	return a, err
}

// Sufficient returns the options with as many terms as the approximant needs, unless they say how many.
func (d Degrees) Sufficient(options decompose.Options) decompose.Options {
	if options.Terms == 0 && options.Upto == nil {
		options.Terms = d.L + d.M + 1
	}
	return options
}

// requireReach returns an error unless a series is long enough for the approximant of its derivative of some order.
func (d Degrees) requireReach(solved *result.Series, step *series.Power, order series.Frac) error {
	needed := step.Degree.Mul(series.Whole(d.L + d.M)).Add(order)
	if rest := lowestRest(solved); rest != nil && !needed.Less(rest.Degree) {
		return fmt.Errorf("the %v Padé approximant needs the powers up to degree %s; add --upto %[2]s", d,
			needed.Rat().RatString())
	}
	if !reaches(solved, needed) {
		gain := gainPerTerm(solved)
		if gain.Sign() == 0 { // an integral equation has no order to tell it, but its powers lie on the grid
			gain = step.Degree
		}
		return fmt.Errorf("the %v Padé approximant needs the powers up to degree %s; "+
			"leave out --terms and --upto, or give --terms %d",
			d, needed.Rat().RatString(), needed.Quo(gain).Ceil()+1)
	}
	return nil
}

// gridStep returns the largest power of which the orders and every power of the series are whole multiples.
// With whole orders only, that is at most 1.
func gridStep(solved *result.Series) (*series.Power, error) {
	space := solved.Space
	var powers []*series.Power
	for _, unknown := range solved.Unknowns {
		powers = append(powers, unknown.Order)
		if unknown.Order.IsWhole() || solved.Derivative.WholeSteps {
			powers[len(powers)-1] = space.Number(series.Whole(1))
		}
		for _, term := range unknown.Series.Terms {
			powers = append(powers, term.Power)
		}
	}
	step, printer := powers[0], notation.NewPrinter(space, notation.Plain(), solved.Style)
	for _, power := range powers {
		ratio := power.Degree.Quo(step.Degree)
		if power.Degree.Sign() < 0 {
			return nil, fmt.Errorf("a Padé approximant needs a series that is finite at the start, "+
				"but this one has the power %s; leave out --pade", printer.Power(power))
		}
		if space.Times(ratio, step) != power {
			return nil, fmt.Errorf("a Padé approximant needs the powers to be whole multiples of one step, "+
				"but there are %s and %s; "+
				"give the orders values, or make them equal, with --set", printer.Power(step), printer.Power(power))
		}
		step = space.Times(series.FracOf(new(big.Rat).SetFrac(big.NewInt(1), ratio.Rat().Denom())), step)
	}
	return step, nil
}

// gainPerTerm returns the degree by which each component is sure to carry the series further.
func gainPerTerm(solved *result.Series) series.Frac {
	if solved.Derivative.WholeSteps {
		return series.Whole(1)
	}
	gain := series.Infinity()
	for _, unknown := range solved.Unknowns {
		gain = gain.Min(unknown.Order.Degree)
	}
	return gain
}

func lowestRest(solved *result.Series) (rest *series.Power) {
	for _, unknown := range solved.Unknowns {
		rest = series.Lower(rest, unknown.Series.Rest)
	}
	return rest
}

// reaches reports whether the series was derived as far as a degree, so that a missing power is a true 0.
func reaches(solved *result.Series, degree series.Frac) bool {
	reach := solved.Upto
	if !solved.ByPowers {
		reach = gainPerTerm(solved).Mul(series.Whole(solved.Terms - 1))
	}
	return solved.Ends || !slices.ContainsFunc(solved.Unknowns, func(u result.Unknown) bool {
		terms := u.Series.Terms
		return reach.Less(degree) && (len(terms) == 0 || terms[len(terms)-1].Power.Degree.Less(degree))
	})
}

func (a *Approximants) add(solved *result.Series, unknown result.Unknown, digits int) {
	space, ring := solved.Space, solved.Space.Ring
	power := func(k int) *series.Power { return space.Times(series.Whole(k), a.Step) }
	coefs := make([]algebra.Value, a.L+a.M+1)
	for k := range coefs {
		coefs[k] = unknown.Series.Coefficient(power(k))
	}
	f := a.solve(ring, coefs, digits)
	if f.degenerate {
		a.Warnings = append(a.Warnings, fmt.Sprintf(
			"no fraction of degrees %v matches the series of %s in all its first %d coefficients; "+
				"the one given is of lower degrees, and matches fewer",
			a.Degrees, unknown.Name, len(coefs)))
	}
	sum := func(values []algebra.Value) (s series.Sum) {
		for k, value := range values {
			s.Terms = append(s.Terms, series.Single(power(k), value).Terms...)
			a.Inexact = a.Inexact || !value.IsExact()
		}
		return s
	}
	a.Fractions = append(a.Fractions, Fraction{Numerator: sum(f.numerator), Denominator: sum(f.denominator)})
}

// solve works in balls where only digits are wanted and those suffice, and otherwise exactly.
func (d Degrees) solve(ring *algebra.Ring, coefs []algebra.Value, digits int) (f fraction) {
	symbolic := slices.ContainsFunc(coefs, func(v algebra.Value) bool { return !ring.IsNumeric(v) })
	inexact := slices.ContainsFunc(coefs, isInexact)
	const smallRational = 12 // exact work is as quick up to here, and settles ties and zeros
	if digits == 0 || symbolic || allRational(coefs) && d.M <= smallRational {
		return approximant(ring, coefs, d)
	}
	for _, scale := range []int{1, 4} {
		rounds := ring.Try(algebra.Unlimited().Work, func() {
			balls := make([]algebra.Value, len(coefs))
			for k, coef := range coefs {
				balls[k] = ring.Approximate(coef, algebra.Precision(scale*(digits+4*d.M+40)))
			}
			f = approximant(ring, balls, d)
			for _, value := range slices.Concat(f.numerator, f.denominator) {
				_, err := ring.Round(value, digits)
				ring.Fail(err)
			}
		})
		if rounds {
			return f
		}
	}
	if inexact {
		ring.Fail(limit.Errorf("the %v Padé approximant cannot be told from one of lower degrees at this precision; "+
			"lower the degrees", d))
		return fraction{}
	}
	return approximant(ring, coefs, d)
}
