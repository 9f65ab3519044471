package equation

import (
	"errors"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// The reasons why [Substitution.Solve] finds no series.
var (
	ErrNoRoot      = errors.New("the claim does not start where a solution of the integral equation does")
	ErrSingular    = errors.New("the integral equation does not fix one coefficient after another")
	errUnknownRoot = errors.New("the value just after the jump solves a nonlinear equation")
)

// An integralEquation is R(y) = y - T - J f(y) = 0, to be solved for a series.
//
// A change c·t^p in y changes R by L·c·t^p and by higher powers, where the matrix L is the same for all p > 0.
// So Newton's method with that one matrix settles one degree after another. L is 1 unless the derivative jumps.
type integralEquation struct {
	Substitution
	sums []series.Sum
}

// Solve returns the series of the unknowns up to a degree, in the space of the substitution's derivation.
// Its formulas may be nil, and only choose the value after a jump. Rounded says that they are in decimals.
func (u Substitution) Solve(degree series.Frac, rounded bool) ([]series.Sum, error) {
	solved := u.Series
	e := &integralEquation{Substitution: u}
	for _, unknown := range solved.Unknowns {
		e.sums = append(e.sums, unknown.Taylor)
	}
	ring, inverse := solved.Space.Ring, identity(len(e.sums))
	if solved.Derivative.Jumps {
		if ReachesElsewhere(solved.System) {
			return nil, ErrSingular
		}
		if err := e.findRoot(rounded); err != nil {
			return nil, err
		}
		inverse = e.inverseSlope()
	}
	var done series.Frac
	if solved.ByPowers { // the coefficients are known, and only the O-terms are wanted
		for i, unknown := range solved.Unknowns {
			e.sums[i], done = unknown.Series, solved.Upto
		}
	}
	for ring.Err() == nil {
		residuals, next := e.IntegralResiduals(e.sums, degree, true), series.Infinity()
		whole := slices.Clone(residuals)
		for i, residual := range residuals {
			residuals[i] = termsWhere(residual, func(d series.Frac) bool { return done.Less(d) })
			if len(residuals[i].Terms) > 0 {
				next = next.Min(residuals[i].Lead().Degree)
			}
		}
		if degree.Less(next) {
			if !solved.Derivative.Jumps && vanishing(e.Judge, whole, degree) == equal.Different {
				return nil, ErrSingular // a neutral term, say, adds to L
			}
			e.addRests(whole, degree)
			return e.sums, ring.Err()
		}
		e.correct(inverse, residuals, next)
		done = next
	}
	return nil, ring.Err()
}

// ReachesElsewhere reports whether a right side takes an unknown at other places, at delayed times, or at fixed ones.
func ReachesElsewhere(system *expr.System) bool {
	return slices.ContainsFunc(tree.Roots(system), func(root *expr.Node) bool {
		return tree.Holds(root, expr.Partial, expr.At)
	})
}

// addRests gives the sums their O-terms: those of the residuals, and what these cause in the other equations.
func (e *integralEquation) addRests(residuals []series.Sum, degree series.Frac) {
	for round := range e.sums {
		if round > 0 {
			residuals = e.IntegralResiduals(e.sums, degree, true)
		}
		for i, residual := range residuals {
			e.sums[i] = e.sums[i].WithRest(residual.Upto(degree).Rests()...)
		}
	}
}

// findRoot sets the values just after the start. They are the initial values unless the solution jumps.
// One step of Newton's method finds them in a linear model. In any other, the claims must bring them.
func (e *integralEquation) findRoot(rounded bool) error {
	if e.atStart().Agrees() {
		return nil
	}
	e.Space.Ring.Try(attemptWork, e.correctStart)
	isRoot := false
	if e.Space.Ring.Try(attemptWork, func() { isRoot = e.atStart().Agrees() }) && isRoot {
		return nil
	}
	for i, right := range e.Rights {
		e.sums[i] = e.Space.Constant(expansion.Of(e.Series, right, series.Frac{}).Coefficient(e.Space.Zero()))
	}
	switch found := e.atStart(); {
	case e.Rights != nil && found.Agrees():
		return nil
	case len(e.Rights) == 1 && found == equal.Different && !rounded:
		return ErrNoRoot
	case len(e.Symbols) == 0 && rounded && e.approachRoot():
		return nil
	}
	return errUnknownRoot
}

// approachRoot goes on with Newton's method in decimals, and reports whether it came to rest.
func (e *integralEquation) approachRoot() bool {
	const steps, digits, negligible = 12, 40, 1e-30
	ring, zero := e.Space.Ring, e.Space.Zero()
	for range steps {
		before := slices.Clone(e.sums)
		e.correctStart()
		isStill := true
		for i, sum := range e.sums {
			value := ring.Rounded(sum.Coefficient(zero), digits, false)
			moved := e.Judge.Estimate(ring.Rounded(ring.Sub(value, before[i].Coefficient(zero)), digits, false))
			e.sums[i] = e.Space.Constant(value)
			isStill = isStill && math.Abs(moved) <= negligible*math.Abs(e.Judge.Estimate(value))
		}
		if isStill {
			return ring.Err() == nil
		}
	}
	return false
}

// atStart judges whether the constant terms of the residuals are 0.
func (e *integralEquation) atStart() equal.Result {
	return vanishing(e.Judge, e.IntegralResiduals(e.sums, series.Frac{}, true), series.Frac{})
}

// correctStart takes Newton's step for the constant terms.
func (e *integralEquation) correctStart() {
	e.correct(e.inverseSlope(), e.IntegralResiduals(e.sums, series.Frac{}, true), series.Frac{})
}

// correct takes Newton's step for the powers of one degree.
func (e *integralEquation) correct(inverse [][]algebra.Value, residuals []series.Sum, degree series.Frac) {
	for i, row := range inverse {
		for j, entry := range row {
			part := termsWhere(residuals[j], func(d series.Frac) bool { return d == degree })
			e.sums[i] = e.Space.Minus(e.sums[i], e.Space.Scale(entry, part))
		}
		e.sums[i] = e.Space.Tidy(e.sums[i])
	}
}

// inverseSlope returns the inverse of L, which it finds by adding t to one unknown at a time.
func (e *integralEquation) inverseSlope() [][]algebra.Value {
	ring, one := e.Space.Ring, series.Whole(1)
	base, slope := e.IntegralResiduals(e.sums, one, true), identity(len(e.sums))
	for j := range e.sums {
		moved := slices.Clone(e.sums)
		moved[j] = e.Space.Plus(moved[j], series.Single(e.Space.Number(one), algebra.Int(1)))
		for i, residual := range e.IntegralResiduals(moved, one, true) {
			change := e.Space.Tidy(e.Space.Minus(residual, base[i]))
			if lead := change.Lead(); lead != nil && lead.Degree.Less(one) {
				ring.Fail(ErrSingular)
			}
			slope[i][j] = change.Coefficient(e.Space.Number(one))
		}
	}
	return invert(ring, slope)
}

// termsWhere returns the terms of a sum whose degrees pass a test, without its O-terms.
func termsWhere(sum series.Sum, test func(degree series.Frac) bool) series.Sum {
	fails := func(term series.Term) bool { return !test(term.Power.Degree) }
	return series.Sum{Terms: slices.DeleteFunc(slices.Clone(sum.Terms), fails)}
}

// vanishing judges whether sums are 0 up to a degree.
func vanishing(judge *equal.Judge, sums []series.Sum, degree series.Frac) (found equal.Result) {
	for _, sum := range sums {
		if sum.Rest != nil && !degree.Less(sum.Rest.Degree) {
			found = max(found, equal.Unknown)
		}
		for _, term := range sum.Terms {
			if found != equal.Different && !degree.Less(term.Power.Degree) {
				found = max(found, judge.Vanishes(term.Coef))
			}
		}
	}
	return found
}
