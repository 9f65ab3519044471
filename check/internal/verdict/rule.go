package verdict

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// judgeRecurrence holds a relation against the method's own rule. One of another form may still hold between the
// members that this model has.
func (c *Checker) judgeRecurrence(s *subject) (outcome, error) {
	asRule, err := c.judgeRule(s)
	if slices.ContainsFunc(asRule.differing, func(p pair) bool {
		return s.rule.KeepsTransformVariable(asRule.ring.Symbols(asRule.ring.Together(p.claimed)))
	}) {
		return undecided(errors.New("its transforms do not make the integral of this equation; write it with J"))
	}
	function, polynomial := s.rule.Polynomial()
	shift, whole := s.memberAt(0)
	if err != nil || asRule.result != equal.Different || !whole ||
		polynomial && formal.IsIdentity(s.system, function, s.rule.Right) {
		return asRule, err
	}
	steps := s.gridSteps()
	if shift > expansion.StepsPast { // it counts on the fine grid
		steps = steps[:1]
	}
	numbered, refuted := *s, false
	numbered.iterates = s.method.Solve.Iterates
	for _, step := range steps {
		g := generalTerm{subject: &numbered, step: step, relation: true}
		for _, p := range asRule.differing {
			g.suspect = max(g.suspect, p.index)
		}
		o, err := c.fromFirstIndex(g)
		switch {
		case agrees(o, err) && polynomial:
			return o.noting(componentsPutIn, s.method.Name), nil
		case agrees(o, err) && s.hasOtherOperators():
			return o.noting("its integrals and delays are worked out on the members of this model"), nil
		case agrees(o, err):
			return o.noting("it is not the rule of %s, but holds for the members of this model", s.method.Name), nil
		case err == nil && o.reason == laterMembersReason:
			return o, nil
		}
		refuted = refuted || err == nil && o.result == equal.Different
	}
	if !refuted && s.hasOtherOperators() {
		return undecided(errors.New("it is not written as the method's rule is, and its integrals or delays " +
			"could not be worked out on the model's own members"))
	}
	return asRule, c.ctx.Err()
}

// hasOtherOperators reports whether the claim may say what the scheme says by other integrals or delays,
// which general symbols do not show.
func (s *subject) hasOtherOperators() bool {
	return tree.Holds(s.rule.Right, expr.Integral, expr.At) ||
		s.scheme.Operators != nil && !tree.HoldsNamed(s.rule.Right, expr.Call, tree.AppliedCall)
}

// judgeRule holds a recurrence against the method's own.
func (c *Checker) judgeRule(s *subject) (outcome, error) {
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

func (c *Checker) compareRule(s *subject, reading formal.Reading) (outcome, error) {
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
		m.extent, m.partly = taken.extent(prose.Inline(k)), true
	}
	if s.scheme.Whole != nil {
		m.extent, m.partly = prose.Join(" ", m.extent, prose.Say("at two choices of the orders")), true
	}
	if o.result.Agrees() && taken.unreached != nil {
		o.result, o.reason = equal.Unknown,
			fmt.Sprintf("it holds at the first indices, but could not be evaluated at %s = %s",
				k.Text, taken.unreached[0].RatString())
	}
	if reading.Steps != nil {
		step := tree.Div(s.rule.Order(), tree.Rat(reading.Steps))
		exponent := tree.Times(k, step)
		if x, rational := tree.Rational(step); rational {
			above, below := new(big.Rat).SetInt(x.Num()), new(big.Rat).SetInt(x.Denom())
			exponent = tree.Div(tree.Times(tree.Rat(above), k), tree.Rat(below))
		}
		member, power := s.leftAt(k), s.withDivisor(tree.Pow(tree.Elapsed(s.system), exponent), k)
		m.note("%s is read as the coefficient of %s", prose.Inline(member), prose.Inline(power))
	}
	kinds := map[result.SequenceKind]string{
		result.Adomian: "Adomian polynomials", result.Transform: "transform", result.Spread: "terms",
	}
	for _, sequence := range s.rule.Sequences {
		name := prose.Inline(tree.Name(sequence.Name))
		m.note("%s is read as the %s of %s", name, kinds[sequence.Kind], prose.Inline(sequence.Of))
	}
	if _, polynomial := s.rule.Polynomial(); polynomial && reading.PutsIn() {
		m.note(componentsPutIn, s.method.Name)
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
				show: step.Show, index: series.FracOf(step.Index).Ceil(),
			}
			if s.Variable != "" {
				p.step = prose.Say("%s = %s", prose.Inline(tree.Name(s.Variable)), step.Index.RatString())
			}
			if step.Sparse {
				p.step = prose.Say("%s, with the members inside sums set to 0", p.step)
			}
			if !yield(p) {
				return
			}
		}
	}
}

// extent lists the indices in runs, as in "for k = 0 to 4 and 11", or counts them.
func (s sample) extent(k prose.Sentence) prose.Sentence {
	const mostRuns = 3
	indices := slices.DeleteFunc(slices.Clone(s.reached), func(x *big.Rat) bool { return !x.IsInt() })
	slices.SortFunc(indices, (*big.Rat).Cmp)
	indices = slices.CompactFunc(indices, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
	var runs []prose.Sentence
	for from, to := 0, 0; to < len(indices); to++ {
		next := new(big.Rat).Add(indices[to], big.NewRat(1, 1))
		if to+1 < len(indices) && indices[to+1].Cmp(next) == 0 {
			continue
		}
		run := prose.Say("%s", indices[to].RatString())
		if from < to {
			run = prose.Say("%s to %s", indices[from].RatString(), run)
		}
		runs, from = append(runs, run), to+1
	}
	if len(runs) > mostRuns {
		return prose.Say("for %s values of %s up to %s", len(indices), k, indices[len(indices)-1].RatString())
	}
	return prose.Say("for %s = %s", k, document.ListOf(runs))
}
