package verdict

import (
	"iter"
	"slices"
	"sync"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// compareFarEnough widens a comparison that agrees until it has reached all that the claim speaks of.
func (c *Checker) compareFarEnough(s *subject, w window, upto func(series.Frac) (target, error)) (outcome, error) {
	const mostRounds = 8
	for round := 1; ; round++ {
		var o outcome
		t, err := upto(w.degree)
		if err == nil {
			o, err = c.compareSeries(s, t, w)
		}
		if round > 1 && IsOverBudget(err) {
			return unknown(shortReason + " within --max-size"), nil
		}
		if err != nil || o.comparison == nil || !w.degree.Less(o.wanted) || round == mostRounds {
			return o, err
		}
		w.degree = o.wanted
	}
}

const shortReason = "it agrees as far as it could be expanded, which is not as far as it goes"

// A seriesTest holds right sides against a target, power by power.
type seriesTest struct {
	target
	window
	rests []*series.Power // of the claim's O-terms
	open  bool            // the claim ends in dots alone
}

func (x seriesTest) expand(right *expr.Node) series.Sum {
	if !x.degree.IsFinite() {
		return expansion.Of(x.solved, right, series.Whole(1))
	}
	return expansion.Of(x.solved, right, x.degree)
}

// speaksOf reports whether the claim says what the coefficient of a power is.
func (x seriesTest) speaksOf(p *series.Power) bool {
	if x.rests != nil {
		return !x.solved.Space.Negligible(p, x.rests)
	}
	return !x.degree.Less(p.Degree)
}

// isInDots reports whether the dots may stand for a power of the highest degree printed,
// because it is nowhere below a printed one.
func (x seriesTest) isInDots(p *series.Power, claimed series.Sum) bool {
	isAbove := func(term series.Term) bool { return !x.solved.Space.Negligible(p, []*series.Power{term.Power}) }
	return x.open && claimed.Rest == nil && len(claimed.Terms) > 0 && p.Degree == expansion.TopDegree(claimed) &&
		claimed.Coefficient(p).IsZero() && !slices.ContainsFunc(claimed.Terms, isAbove)
}

func (x seriesTest) pairs(right *expr.Node) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		claimed := x.expand(right)
		for p := range knownPairs(claimed, x.sum) {
			if x.speaksOf(p.power) && !x.isInDots(p.power, claimed) && !yield(p) {
				return
			}
		}
	}
}

// unreached returns the lowest power that the claim speaks of, and at which one side is not known.
func (x seriesTest) unreached(claimed series.Sum) (lowest *series.Power) {
	cut := series.Lower(claimed.Rest, x.sum.Rest)
	for _, p := range slices.Concat(claimed.Rests(), x.sum.Rests(), powersOf(claimed, x.sum)) {
		if cut != nil && !p.Degree.Less(cut.Degree) && x.speaksOf(p) {
			lowest = series.Lower(lowest, p)
		}
	}
	return lowest
}

// knownPairs yields the coefficients of two sums, as far as both are known.
func knownPairs(claimed, derived series.Sum) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		cut := series.Lower(claimed.Rest, derived.Rest)
		for _, p := range powersOf(claimed, derived) {
			if cut != nil && !p.Degree.Less(cut.Degree) {
				return
			}
			if !yield(pair{power: p, claimed: claimed.Coefficient(p), derived: derived.Coefficient(p)}) {
				return
			}
		}
	}
}

func (c *Checker) newSeriesComparison(
	s *subject, solved *result.Series, right *expr.Node, given ...*expr.Node,
) *comparison {
	m, shape := c.newComparison(s, solved.Setting, right, given...), solved.Unknowns[0].Shape
	shape.Unit = series.Sum{}
	m.shape = &shape
	return m
}

func (c *Checker) compareSeries(s *subject, t target, w window) (outcome, error) {
	m := c.newSeriesComparison(s, t.solved, s.Right, s.options.Hbar)
	x := seriesTest{target: t, window: w, rests: s.rests(t.solved), open: s.Open && s.Remainders == nil}
	m.endless = t.sum.Rest != nil
	if w.chosen {
		m.extent, m.partly = prose.Say("up to degree %s", w.degree.Rat().RatString()), true
	}
	spoken := slices.DeleteFunc(slices.Clone(t.sum.Terms), func(t series.Term) bool { return !x.speaksOf(t.Power) })
	rough := &estimator{comparison: m, solved: t.solved, leaves: map[leaf]float64{}}
	goal := sync.OnceValue(func() float64 { return rough.sum(series.Sum{Terms: spoken}) })
	m.pairs, m.estimate = x.pairs, func(right *expr.Node) float64 { return rough.tree(right) - goal() }
	o, err := m.run()
	if err != nil || !o.result.Agrees() {
		return o, err
	}
	claimed := x.expand(s.Right)
	isCovered := func(term series.Term) bool { return !x.speaksOf(term.Power) }
	isCutOff := w.chosen && !t.isSolution && claimed.Rest == nil && t.sum.Rest != nil
	switch unreached := x.unreached(claimed); {
	case unreached != nil:
		o.result, o.reason, o.wanted = equal.Unknown, shortReason, unreached.Degree
	case w.degree.Less(w.reach):
		o.result, o.reason, o.wanted = equal.Unknown, shortReason, w.reach
	case x.rests != nil && claimed.Rest == nil && slices.ContainsFunc(claimed.Terms, isCovered):
		m.note("the O-term covers some of the printed terms, so those are not compared")
	case isCutOff && s.Kind != claims.Sum && s.options.Upto == nil:
		o.result = equal.Unknown
		o.reason = "it agrees as far as it goes, but the left side is no finite sum: end the claim with + ..., " +
			"or state the cut with --upto"
	case isCutOff:
		m.note("the left side is no finite sum, so the claim is read as cut off")
	case x.open && len(spoken) == 0 && !t.sum.IsZero():
		o.vacuous = true
		m.extent = prose.Say("only in that the series is 0 up to degree %s; no nonzero term was compared",
			w.degree.Rat().RatString())
		if s.Kind == claims.Component {
			o.result = equal.Unknown
			o.reason = "the dots come before the component's first term, so nothing was compared; write that term"
		}
	}
	return o, nil
}

func powersOf(a, b series.Sum) (powers []*series.Power) {
	for _, term := range slices.Concat(a.Terms, b.Terms) {
		powers = append(powers, term.Power)
	}
	slices.SortFunc(powers, series.Compare)
	return slices.Compact(powers)
}
