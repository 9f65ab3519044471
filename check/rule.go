package check

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// judgeRule holds a recurrence against the method's own.
func (c *checker) judgeRule(s *subject) (outcome, error) {
	if s.scheme.ByPowers && s.scheme.Derivative.FractionalData &&
		(s.Variable != "" || formal.NamesMember(s.rule.Right)) {
		return undecided(errors.New("under rl a transform may start at a negative index, which is not compared"))
	}
	c.ready(s.scheme.Setting)
	var readings []func() (outcome, error)
	for _, reading := range s.rule.Readings() {
		readings = append(readings, func() (outcome, error) { return c.compareRule(s, reading) })
	}
	return firstAgreeing(readings...)
}

// A sample is the indices at which a recurrence was compared, and those at which it could not be.
type sample struct{ reached, unreached []*big.Rat }

func (c *checker) compareRule(s *subject, reading formal.Reading) (outcome, error) {
	m := c.newComparison(s, s.scheme.Setting, s.rule.RightUnder(reading), s.options.Hbar)
	var taken sample
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		taken = sample{}
		return m.stepPairs(s, s.rule.Steps(reading, right), &taken)
	}
	o, err := m.run()
	k := tree.Name(s.scheme.Index)
	if s.Variable != "" {
		k = tree.Name(s.Variable)
		m.extent, m.partly = taken.extent(inline(k)), true
	}
	if s.scheme.Whole != nil {
		m.extent, m.partly = join(" ", m.extent, say("at two choices of the orders")), true
	}
	if o.result.Agrees() && taken.unreached != nil {
		o.result, o.reason = equal.Unknown,
			fmt.Sprintf("it holds at the first indices, but could not be evaluated at %s = %s",
				k.Text, taken.unreached[0].RatString())
	}
	if reading.Steps != nil {
		exponent := tree.Times(k, tree.Div(s.rule.Order(), tree.Rat(reading.Steps)))
		if step, rational := tree.Rational(tree.Div(s.rule.Order(), tree.Rat(reading.Steps))); rational {
			above, below := new(big.Rat).SetInt(step.Num()), new(big.Rat).SetInt(step.Denom())
			exponent = tree.Div(tree.Times(tree.Rat(above), k), tree.Rat(below))
		}
		member, power := s.leftAt(k), s.withDivisor(tree.Pow(tree.Elapsed(s.system), exponent), k)
		m.notes = append(m.notes, say("%s is read as the coefficient of %s", inline(member), inline(power)))
	}
	kinds := map[result.SequenceKind]string{
		result.Adomian: "Adomian polynomials", result.Transform: "transform", result.Spread: "terms",
	}
	for _, sequence := range s.rule.Sequences {
		name := inline(tree.Name(sequence.Name))
		m.notes = append(m.notes, say("%s is read as the %s of %s", name, kinds[sequence.Kind], inline(sequence.Of)))
	}
	if _, polynomial := s.rule.Polynomial(); polynomial && reading.PutsIn() {
		m.notes = append(m.notes, s.putIn())
	}
	return o, err
}

// leftAt returns the member on the left at another index.
func (s *subject) leftAt(k *expr.Node) *expr.Node {
	return &expr.Node{Op: s.Left.Op, Text: s.Left.Text, Args: []*expr.Node{k}}
}

// stepPairs yields the two sides at each step.
func (m *comparison) stepPairs(s *subject, steps iter.Seq[formal.Step], taken *sample) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		for step := range steps {
			if step.Unreached {
				taken.unreached = append(taken.unreached, step.Index)
				continue
			}
			taken.reached = append(taken.reached, step.Index)
			p := pair{
				power: m.Space.Zero(), claimed: step.Claimed, derived: step.Derived, offGrid: step.OffGrid,
				show: step.Show,
			}
			p.index = series.FracOf(step.Index).Ceil()
			if s.Variable != "" {
				p.step = say("%s = %s", inline(tree.Name(s.Variable)), step.Index.RatString())
			}
			if step.Sparse {
				p.step = say("%s, with the members inside sums set to 0", p.step)
			}
			if !yield(p) {
				return
			}
		}
	}
}

// extent lists the indices in runs, as in "for k = 0 to 4 and 11", or counts them.
func (s sample) extent(k sentence) sentence {
	const mostRuns = 3
	indices := slices.DeleteFunc(slices.Clone(s.reached), func(x *big.Rat) bool { return !x.IsInt() })
	slices.SortFunc(indices, (*big.Rat).Cmp)
	indices = slices.CompactFunc(indices, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	var runs []sentence
	for from, to := 0, 0; to < len(indices); to++ {
		if next := new(big.Rat).Add(indices[to], big.NewRat(1, 1)); to+1 < len(indices) &&
			indices[to+1].Cmp(next) == 0 {
			continue
		}
		run := say("%s", indices[to].RatString())
		if from < to {
			run = say("%s to %s", indices[from].RatString(), run)
		}
		runs, from = append(runs, run), to+1
	}
	if len(runs) > mostRuns {
		return say("for %s values of %s up to %s", len(indices), k, indices[len(indices)-1].RatString())
	}
	return say("for %s = %s", k, document.ListOf(runs))
}
