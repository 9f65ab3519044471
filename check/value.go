package check

import (
	"errors"
	"math"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/equal"
	"github.com/fracas-cas/fracas/internal/series"
)

// judgeValue decides a claim about the sum of the components at a point.
//
// Where the components are cut off, the value depends on the cut. The claim agrees with the usual cut or with a later one,
// and differs only once cutting later moves the value far less than the claim is off.
func (c *checker) judgeValue(s *subject) (outcome, error) {
	const doublings, settled = 2, 1000
	under, previous := s.setup, math.NaN()
	for round := 0; ; round++ {
		t, err := c.components(s, under)
		if err != nil {
			return outcome{}, err
		}
		m := c.newComparison(t.solved.Setting, s.Right)
		derived := m.valueAt(t.sum, s.Point)
		m.pairs = m.single(derived, func(right *expr.Node) algebra.Value {
			claimed := expand(t.solved, replaceName(right, s.system.Time, s.Point), t.solved.Upto)
			if claimed.Rest != nil {
				m.ring.Fail(errors.New("the right side holds a component that is cut off, so it has no exact value"))
			}
			return m.valueAt(claimed, s.Point)
		})
		if t.sum.Rest != nil {
			m.notes = append(m.notes, say("the components are cut off above degree %s", t.solved.Upto.Rat().RatString()))
		}
		o, err := m.run()
		if err != nil || o.result != equal.Different || t.sum.Rest == nil || s.options.Upto != nil {
			return o, err
		}
		value, claimed := m.Estimate(derived), m.Estimate(m.decimals.Printed(m.ring, o.differing[0].claimed))
		if off := math.Abs(claimed - value); settled*math.Abs(value-previous) < off && off > 1e-11*math.Abs(value) {
			return o, nil
		}
		if round == doublings {
			return outcome{result: equal.Unknown, reason: "the components are no finite sums, and their value here depends on where they are cut off; choose that with --upto"}, nil
		}
		under.options.Upto, previous = t.solved.Upto.Mul(series.Whole(2)).Rat(), value
	}
}

func (m *comparison) valueAt(sum series.Sum, point *expr.Node) algebra.Value {
	time, _ := m.Scope.Constant(point)
	_, start := m.Scope.Time()
	since := m.ring.Sub(time, start)
	pairs := make([]algebra.Pair, len(sum.Terms))
	for i, term := range sum.Terms {
		pairs[i] = algebra.Pair{A: term.Coef, B: m.ring.Pow(since, m.Space.Value(term.Power))}
	}
	return m.ring.Dot(pairs)
}
