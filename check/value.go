package check

import (
	"errors"
	"math"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// judgeValue decides a claim about a point. It is about the sum of the components, or else about the solution.
func (c *checker) judgeValue(s *subject) (outcome, error) {
	o, err := c.valueOfComponents(s)
	if err != nil || o.result.Agrees() || highestComponent(s.Right) >= 0 {
		return o, err
	}
	if other, fits := c.valueOfSolution(s); fits {
		return other.noting(say("it is read as the value of the solution, and not of the sum that --terms keeps")), nil
	}
	return o, c.ctx.Err()
}

// valueOfSolution lengthens the full series until its value at the point stands still.
// It reports whether the claim fits.
// A value that still moves, or a claim that is exact and can only be close, gives no verdict.
func (c *checker) valueOfSolution(s *subject) (o outcome, fits bool) {
	const fewestTerms, mostTerms, still = 8, 64, 1e-14
	const notKept = "it is not the sum that --terms keeps, but "
	outline, err := c.outline(s.setup)
	if err != nil {
		return o, false
	}
	m := c.newComparison(outline.Setting, s.Right, s.Point)
	if m.elapsedAt(s.Point).IsZero() {
		o, err = m.compareValue(s, outline, s.unknownIn(outline).Taylor)
		return o, err == nil && o.result.Agrees()
	}
	under, previous := s.transforming(), math.NaN()
	under.options.Digits, under.options.MaxSize = enclosedDigits, hintSize
	for terms := fewestTerms; terms <= mostTerms && s.numeric; terms *= 2 {
		under.options.Upto = modelOnset(outline).Add(leastStep(outline).Mul(series.Whole(terms))).Rat()
		solved, err := c.derive(under)
		if err != nil {
			break
		}
		m, sum := c.newComparison(solved.Setting, s.Right, s.Point), s.unknownIn(solved).Series
		longer, err := m.compareValue(s, solved, sum)
		if err != nil || longer.comparison == nil {
			break
		}
		value := m.Estimate(m.valueAt(sum, s.Point))
		moved, claimed := math.Abs(value-previous), m.Estimate(m.valueAt(expandAt(s, solved, s.Right), s.Point))
		isStill, isClose := moved <= still*math.Abs(value), math.Abs(claimed-value) <= max(moved, still*math.Abs(value))
		switch {
		case isStill && longer.result.Agrees():
			longer.result = max(longer.result, equal.Confirmed)
			return longer, true
		case isStill && isClose && !s.hasDecimals():
			return outcome{result: equal.Unknown, reason: notKept + "is close to the solution's value"}, true
		case isStill:
			return o, false
		}
		fits, previous = longer.result.Agrees() && o.result.Agrees() && terms > fewestTerms, value
		o = longer
	}
	return outcome{result: equal.Unknown, reason: notKept + "fits a longer one"}, fits
}

func (m *comparison) compareValue(s *subject, solved *result.Series, sum series.Sum) (outcome, error) {
	m.pairs = m.single(m.valueAt(sum, s.Point), func(right *expr.Node) algebra.Value {
		claimed := expandAt(s, solved, right)
		if claimed.Rest != nil {
			m.ring.Fail(errors.New("the right side holds a component that is cut off, so it has no exact value"))
		}
		return m.valueAt(claimed, s.Point)
	})
	return m.run()
}

func expandAt(s *subject, solved *result.Series, right *expr.Node) series.Sum {
	return expand(solved, replaceName(right, s.system.Time, s.Point), solved.Upto)
}

// valueOfComponents holds the claim against the sum of the components.
//
// Where the components are cut off, the value depends on the cut. The claim agrees with the usual cut or with a later one,
// and differs only once cutting later moves the value far less than the claim is off.
func (c *checker) valueOfComponents(s *subject) (outcome, error) {
	const doublings, settled = 2, 1000
	under, previous := s.setup, math.NaN()
	for round := 0; ; round++ {
		t, err := c.components(s, under)
		if err != nil {
			return outcome{}, err
		}
		m := c.newComparison(t.solved.Setting, s.Right, s.options.Hbar, s.Point)
		if t.sum.Rest != nil {
			m.notes = append(m.notes, say("the components are cut off above degree %s", t.solved.Upto.Rat().RatString()))
		}
		o, err := m.compareValue(s, t.solved, t.sum)
		if err != nil || o.result != equal.Different || t.sum.Rest == nil || s.options.Upto != nil {
			return o, err
		}
		value, claimed := m.Estimate(o.differing[0].derived), m.Estimate(m.decimals.Printed(m.ring, o.differing[0].claimed))
		if off := math.Abs(claimed - value); settled*math.Abs(value-previous) < off && off > 1e-11*math.Abs(value) {
			return o, nil
		}
		if round == doublings {
			return outcome{result: equal.Unknown, reason: "the components are no finite sums, and their value here depends on where they are cut off; choose that with --upto"}, nil
		}
		under.options.Upto, previous = t.solved.Upto.Mul(series.Whole(2)).Rat(), value
	}
}

func (m *comparison) elapsedAt(point *expr.Node) algebra.Value {
	time, _ := m.Scope.Constant(point)
	_, start := m.Scope.Time()
	return m.ring.Sub(time, start)
}

func (m *comparison) valueAt(sum series.Sum, point *expr.Node) algebra.Value {
	since := m.elapsedAt(point)
	pairs := make([]algebra.Pair, len(sum.Terms))
	for i, term := range sum.Terms {
		pairs[i] = algebra.Pair{A: term.Coef, B: m.ring.Pow(since, m.Space.Value(term.Power))}
	}
	return m.ring.Dot(pairs)
}
