package check

import (
	"errors"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

var (
	errNoRoot      = errors.New("the claim does not start where a solution of the integral equation does")
	errUnknownRoot = errors.New("the value just after the jump solves a nonlinear equation")
	errSingular    = errors.New("the integral equation does not fix one coefficient after another")
)

// An integralEquation is R(y) = y - T - J f(y) = 0, to be solved for a series.
//
// A change c·t^p in y changes R by L·c·t^p and by higher powers, where the matrix L is the same for all p > 0.
// So Newton's method with that one matrix settles one degree after another. L is 1 unless the derivative jumps.
type integralEquation struct {
	*result.Series
	judge *equal.Judge
	sums  []series.Sum
}

// solveIntegralEquation returns the series of the claim's unknown up to a degree, in the space of a given derivation.
func (c *checker) solveIntegralEquation(s *subject, solved *result.Series, degree series.Frac) (series.Sum, error) {
	e := &integralEquation{Series: solved, judge: c.ready(solved.Setting)}
	for _, unknown := range solved.Unknowns {
		e.sums = append(e.sums, unknown.Taylor)
	}
	ring, inverse := solved.Space.Ring, identity(len(e.sums))
	if derivative.Jumps(s.system.Operator) {
		if reachesElsewhere(s.system) {
			return series.Sum{}, errSingular
		}
		if err := c.findRoot(s, e); err != nil {
			return series.Sum{}, err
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
			own := slices.IndexFunc(e.Unknowns, func(u result.Unknown) bool { return u.Name == s.Unknown })
			if !solved.Derivative.Jumps && vanishing(e.judge, whole, degree) == equal.Different {
				return series.Sum{}, errSingular // a neutral term, say, adds to L
			}
			e.addRests(whole, degree)
			return e.sums[own], ring.Err()
		}
		e.correct(inverse, residuals, next)
		done = next
	}
	return series.Sum{}, ring.Err()
}

// reachesElsewhere reports whether a right side takes an unknown at other places, at delayed times, or at fixed ones.
func reachesElsewhere(system *expr.System) bool {
	return slices.ContainsFunc(tree.Roots(system), func(root *expr.Node) bool {
		return tree.Find(root, func(n *expr.Node) bool { return n.Op == expr.Partial || n.Op == expr.At }) != nil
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
func (c *checker) findRoot(s *subject, e *integralEquation) error {
	if e.atStart().Agrees() {
		return nil
	}
	e.Space.Ring.Try(hintWork, func() {
		e.correct(e.inverseSlope(), e.IntegralResiduals(e.sums, series.Frac{}, true), series.Frac{})
	})
	isRoot := false
	if e.Space.Ring.Try(hintWork, func() { isRoot = e.atStart().Agrees() }) && isRoot {
		return nil
	}
	rights := c.withSiblings(s)
	for i, right := range rights {
		e.sums[i] = e.Space.Constant(expansion.Of(e.Series, right, series.Frac{}).Coefficient(e.Space.Zero()))
	}
	switch found := e.atStart(); {
	case rights != nil && found.Agrees():
		return nil
	case len(rights) == 1 && found == equal.Different && !s.hasDecimals():
		return errNoRoot
	case s.numeric && s.hasDecimals() && e.approachRoot():
		return nil
	}
	return errUnknownRoot
}

// approachRoot goes on with Newton's method in decimals, and reports whether it came to rest.
func (e *integralEquation) approachRoot() bool {
	const steps, negligible = 12, 1e-30
	ring, zero := e.Space.Ring, e.Space.Zero()
	for range steps {
		before := slices.Clone(e.sums)
		e.correct(e.inverseSlope(), e.IntegralResiduals(e.sums, series.Frac{}, true), series.Frac{})
		isStill := true
		for i, sum := range e.sums {
			value := ring.Rounded(sum.Coefficient(zero), enclosedDigits, false)
			moved := e.judge.Estimate(ring.Rounded(ring.Sub(value, before[i].Coefficient(zero)), enclosedDigits, false))
			e.sums[i] = e.Space.Constant(value)
			isStill = isStill && math.Abs(moved) <= negligible*math.Abs(e.judge.Estimate(value))
		}
		if isStill {
			return ring.Err() == nil
		}
	}
	return false
}

// atStart judges whether the constant terms of the residuals are 0.
func (e *integralEquation) atStart() equal.Result {
	return vanishing(e.judge, e.IntegralResiduals(e.sums, series.Frac{}, true), series.Frac{})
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
				ring.Fail(errSingular)
			}
			slope[i][j] = change.Coefficient(e.Space.Number(one))
		}
	}
	return invert(ring, slope)
}

func identity(size int) [][]algebra.Value {
	matrix := make([][]algebra.Value, size)
	for i := range matrix {
		matrix[i] = make([]algebra.Value, size)
		matrix[i][i] = algebra.Int(1)
	}
	return matrix
}

// invert is Gauss-Jordan elimination. It overwrites the matrix.
func invert(ring *algebra.Ring, matrix [][]algebra.Value) [][]algebra.Value {
	size := len(matrix)
	for i, row := range identity(size) {
		matrix[i] = append(matrix[i], row...)
	}
	for k := range size {
		below := slices.IndexFunc(matrix[k:], func(row []algebra.Value) bool { return !row[k].IsZero() })
		if below < 0 {
			ring.Fail(errSingular)
			return identity(size)
		}
		matrix[k], matrix[k+below] = matrix[k+below], matrix[k]
		scale := ring.Inverse(matrix[k][k])
		for j, entry := range matrix[k] {
			matrix[k][j] = ring.Tidy(ring.Mul(scale, entry))
		}
		for i, row := range matrix {
			for j, factor := 0, row[k]; i != k && j < len(row); j++ {
				row[j] = ring.Tidy(ring.Sub(row[j], ring.Mul(factor, matrix[k][j])))
			}
		}
	}
	for i := range matrix {
		matrix[i] = matrix[i][size:]
	}
	return matrix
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
