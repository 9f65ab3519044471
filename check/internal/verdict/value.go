package verdict

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/numeric"
)

// judgeValue decides a claim about a point. It is about the sum of the components, or else about the solution.
func (c *Checker) judgeValue(s *subject) (outcome, error) {
	o, err := c.valueOfComponents(s)
	if err != nil || o.result.Agrees() || s.holdsComponents() {
		return o, err
	}
	if other := c.valueOfSolution(s); other.result != equal.Different {
		return other.noting("it is read as the value of the solution, and not of the sum that --terms keeps"), nil
	}
	return o, c.ctx.Err()
}

// valueOfSolution holds a claim against the numerical reference. It agrees if it fits both ends of the reference's
// error, and differs if it lies outside them. Symbols take the values of one point, which can only refute it.
func (c *Checker) valueOfSolution(s *subject) outcome {
	const notKept, wide = "it is not the sum that --terms keeps, ", 1e-3
	refuted := outcome{result: equal.Different}
	outline, err := c.outline(s.setup)
	if err != nil || shooting.Applies(s.system) { // the sought values are put in first
		return refuted
	}
	m := c.newComparison(s, outline.Setting, s.Right, s.Point)
	if expansion.Elapsed(m.Setting, s.Point).IsZero() {
		if o, err := m.compareValue(s, outline, s.unknownIn(outline).Taylor); agrees(o, err) {
			return o
		}
		return refuted
	}
	claimed := m.claimedAt(s, outline)
	printed := m.printed(claimed)
	var low, high float64
	for _, tolerance := range []float64{1e-4, 1e-7, 1e-10} {
		low, high, err = c.reference(s, m, tolerance)
		switch {
		case errors.Is(err, numeric.ErrNoReference) || err != nil && s.system.Space != nil:
			if c.isFarFromLongerSums(s) {
				return refuted
			}
			return unknown(notKept + "and may be the solution's value, for which there is no numerical reference")
		case errors.Is(err, errBlowUp), err != nil && !s.numeric:
			return refuted
		case err != nil:
			return unknown(notKept + "and the solution's value is not known: " + err.Error())
		}
		atLow, atHigh := m.holds(claimed, exactly(low)), m.holds(claimed, exactly(high))
		switch {
		case atLow && atHigh && s.numeric:
			return m.rounded(claimed)
		case !atLow && !atHigh && !(low <= printed && printed <= high):
			return refuted
		}
	}
	if high-low > wide*math.Abs(high+low) {
		return unknown(notKept + "and the numerical reference is too inaccurate here to decide")
	}
	return unknown(notKept + "but is close to the solution's value")
}

// isFarFromLongerSums reports whether the sums of more components come to rest, and well away from the claim.
func (c *Checker) isFarFromLongerSums(s *subject) bool {
	const more, safety, noise = 4, 10, 1e-12
	longer := setup{system: s.system, options: decompose.Options{Terms: s.terms() + more, MaxSize: 4 * attemptSize}}
	solved, err := c.derive(longer)
	if err != nil {
		return false
	}
	m, own := c.newComparison(s, solved.Setting, s.Right, s.Point), s.unknownIn(solved)
	valueOf := func(sum series.Sum) float64 {
		return m.Estimate(m.atPlace(expansion.ValueAt(m.Setting, sum, s.Point)))
	}
	var sizes []float64
	for _, component := range own.Components[s.terms():] {
		sizes = append(sizes, math.Abs(valueOf(component)))
	}
	// Components come in pairs where every other one is small.
	earlier, later := floats.Sum(sizes[:more/2]), floats.Sum(sizes[more/2:])
	value, claimed := valueOf(own.Series), m.claimedAt(s, solved)
	margin := safety*later + noise*math.Abs(value)
	if !(later <= earlier/2) || math.IsInf(margin, 0) {
		return false
	}
	off := math.Abs(m.printed(claimed) - value)
	isNear := func(x float64) bool { return m.holds(claimed, exactly(x)) }
	return off > margin && !isNear(value-margin) && !isNear(value+margin) && m.ring.Err() == nil
}

func exactly(x float64) algebra.Value { return algebra.Rat(new(big.Rat).SetFloat64(x)) }

var errBlowUp = errors.New("the solution blows up before the point")

// marginAround returns how far the solution may be from a numerical value that has this estimate of its error.
func marginAround(value, estimate float64) float64 {
	const safety, noise = 4, 1e-13
	return safety*estimate + noise*math.Abs(value)
}

// reference returns bounds on the solution at the claim's point.
func (c *Checker) reference(s *subject, m *comparison, tolerance float64) (low, high float64, err error) {
	time := m.Estimate(expansion.Elapsed(m.Setting, s.Point))
	if math.IsNaN(time) {
		return 0, 0, errors.New("the point has no value")
	}
	key := fmt.Sprintf("%p %v %v %v", s.system, s.options.Compatible, time, tolerance)
	solution, err := c.references.get(key, func() (*numeric.Solution, error) {
		valued := *s.system
		for _, name := range tree.Symbols(s.system, tree.Roots(s.system)...) {
			value := tree.Rat(new(big.Rat).SetFloat64(m.Estimate(m.ring.Symbol(name))))
			valued.Definitions = slices.Concat([]expr.Definition{{Name: name, Value: value}}, valued.Definitions)
		}
		options := numeric.Options{Tolerance: tolerance, Compatible: s.options.Compatible, SinceStart: true}
		return numeric.Solve(c.ctx, &valued, []float64{time}, options)
	})
	if err != nil {
		return 0, 0, err
	}
	values, estimates := solution.At(time)
	if values == nil {
		if blowsUp(solution) {
			return 0, 0, errBlowUp
		}
		return 0, 0, errors.New(solution.Stopped)
	}
	i := tree.EquationOf(s.system, s.Unknown)
	margin := marginAround(values[i], estimates[i])
	if math.IsNaN(margin) || math.IsInf(margin, 0) {
		return 0, 0, errors.New("its error has no bound")
	}
	return values[i] - margin, values[i] + margin, nil
}

// blowsUp reports whether a solution that stopped has grown huge, and was still accurate a little earlier.
func blowsUp(solution *numeric.Solution) bool {
	const huge, accurate = 1e3, 0.01
	first, _ := solution.At(0)
	late, errs := solution.At(0.99 * solution.End)
	last, _ := solution.At((1 - 1e-9) * solution.End)
	return first != nil && late != nil && floats.Norm(errs, 1) < accurate*floats.Norm(late, 1) &&
		floats.Norm(last, 1) > huge*(1+floats.Norm(first, 1))
}

func (m *comparison) compareValue(s *subject, solved *result.Series, sum series.Sum) (outcome, error) {
	m.pairs = m.single(expansion.ValueAt(m.Setting, sum, s.Point), func(right *expr.Node) algebra.Value {
		claimed := expandAt(s, solved, right)
		if claimed.Rest != nil {
			m.ring.Fail(errors.New("the right side holds a component that is cut off, so it has no exact value"))
		}
		return expansion.ValueAt(m.Setting, claimed, s.Point)
	})
	return m.run()
}

// claimedAt returns the value that the claim's right side has at its point and place.
func (m *comparison) claimedAt(s *subject, solved *result.Series) algebra.Value {
	return m.atPlace(expansion.ValueAt(m.Setting, expandAt(s, solved, m.right), s.Point))
}

func expandAt(s *subject, solved *result.Series, right *expr.Node) series.Sum {
	return expansion.Of(solved, expansion.ReplaceName(right, s.system.Time, s.Point), solved.Upto)
}

// valueOfComponents holds the claim against the sum of the components.
//
// Where the components are cut off, the value depends on the cut.
// The claim agrees with the usual cut or with a later one,
// and differs only once cutting later moves the value far less than the claim is off.
func (c *Checker) valueOfComponents(s *subject) (outcome, error) {
	const doublings, settled = 2, 1000
	under, previous := s.setup, math.NaN()
	for round := 0; ; round++ {
		t, err := c.components(s, under)
		if err != nil {
			return undecided(err)
		}
		m := c.newComparison(s, t.solved.Setting, s.Right, s.options.Hbar, s.Point)
		if t.sum.Rest != nil {
			m.note("the components are cut off above degree %s", t.solved.Upto.Rat().RatString())
		}
		point, _ := m.Scope.Constant(s.Point)
		if until := t.solved.Until; !until.IsZero() && m.Estimate(m.ring.Sub(point, until)) > 0 {
			m.note("the sum of the components ceases to be the solution before this point")
		}
		o, err := m.compareValue(s, t.solved, t.sum)
		if err != nil || o.result != equal.Different || t.sum.Rest == nil || s.options.Upto != nil {
			return o, err
		}
		value, claimed := m.Estimate(o.differing[0].derived), m.printed(o.differing[0].claimed)
		if off := math.Abs(claimed - value); settled*math.Abs(value-previous) < off && off > 1e-11*math.Abs(value) {
			return o, nil
		}
		if round == doublings {
			return unknown("the components are no finite sums, " +
				"and their value here depends on where they are cut off; choose that with --upto"), nil
		}
		under.options.Upto, previous = t.solved.Upto.Mul(series.Whole(2)).Rat(), value
	}
}
