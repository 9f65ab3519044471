package check

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// A target is what a series claim is held against.
type target struct {
	solved     *result.Series
	sum        series.Sum
	isSolution bool // the sum is the start of the solution's own series
}

func (s *subject) terms() int { return cmp.Or(s.options.Terms, defaultTerms) }

// components derives every component that the claim names, and picks out the one or the sum that it is about.
func (c *checker) components(s *subject, under setup) (target, error) {
	if s.isTruncation() {
		return c.truncation(s, under)
	}
	needed := max(expansion.HighestComponent(s.Right), s.Index) + 1
	if needed > s.terms() {
		under.options.Terms = needed
	}
	solved, err := c.derive(under)
	if isOfComponents := s.Kind == claims.Component || s.Kind == claims.Partial; isOfComponents && err != nil &&
		!isFatal(err) {
		under.options.Terms = needed // a later component may not exist
		solved, err = c.derive(under)
	}
	if err != nil {
		return target{}, err
	}
	t := target{solved: solved}
	switch unknown := s.unknownIn(solved); {
	case s.Kind == claims.Component:
		t.sum = s.member(solved, s.Index)
	case s.Kind == claims.Partial:
		parts := make([]series.Sum, len(s.Indices))
		for i, k := range s.Indices {
			parts[i] = unknown.Components[k]
		}
		t.sum = solved.Space.Plus(parts...)
	case len(unknown.Components) > s.terms():
		t.sum = solved.Space.Plus(unknown.Summands[:s.terms()]...)
	default:
		t.sum = unknown.Series
	}
	return t, nil
}

// truncation returns the series up to the coefficient that the claim's index counts.
func (c *checker) truncation(s *subject, under setup) (target, error) {
	scheme, err := c.scheme(under)
	if err != nil {
		return target{}, err
	}
	step, _ := scheme.Scope.Constant(scheme.Published.Step)
	degree := scheme.Space.PowerOf(step).Degree.Mul(series.Whole(s.Index))
	under.options.Terms, under.options.Upto = s.Index+1, nil
	if s.Index > 0 {
		under.options.Terms, under.options.Upto = 0, degree.Rat()
	}
	solved, err := c.derive(under)
	if err != nil {
		return target{}, err
	}
	return target{solved: solved, sum: series.Sum{Terms: s.unknownIn(solved).Series.Upto(degree).Terms}}, nil
}

// componentsUpto is components, with any that is no finite sum known up to a degree.
func (c *checker) componentsUpto(s *subject, degree series.Frac) (target, error) {
	t, err := c.components(s, s.setup)
	if err != nil || !degree.IsFinite() || !t.solved.Upto.Less(degree) {
		return t, err
	}
	isEndless := func(u result.Unknown) bool { return u.Series.Rest != nil }
	if s.byPowers() || !slices.ContainsFunc(t.solved.Unknowns, isEndless) {
		return t, nil
	}
	further := s.setup
	further.options.Upto = degree.Rat()
	return c.components(s, further)
}

func (c *checker) againstComponents(s *subject) (outcome, error) {
	t, err := c.components(s, s.setup)
	if err != nil {
		return undecided(err)
	}
	w, err := s.window(t)
	if err != nil {
		return undecided(err)
	}
	return c.compareFarEnough(s, w, func(degree series.Frac) (target, error) { return c.componentsUpto(s, degree) })
}

// compareFarEnough widens a comparison that agrees until it has reached all that the claim speaks of.
func (c *checker) compareFarEnough(s *subject, w window, upto func(series.Frac) (target, error)) (outcome, error) {
	const mostRounds = 8
	for round := 1; ; round++ {
		var o outcome
		t, err := upto(w.degree)
		if err == nil {
			o, err = c.compareSeries(s, t, w)
		}
		if round > 1 && isOverBudget(err) {
			return outcome{result: equal.Unknown, reason: shortReason + " within --max-size"}, nil
		}
		if err != nil || o.comparison == nil || !w.degree.Less(o.wanted) || round == mostRounds {
			return o, err
		}
		w.degree = o.wanted
	}
}

func isOverBudget(err error) bool {
	return errors.Is(err, expr.ErrLimit) || errors.Is(err, poly.ErrBudget)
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

func (c *checker) newSeriesComparison(
	s *subject, solved *result.Series, right *expr.Node, given ...*expr.Node,
) *comparison {
	m, shape := c.newComparison(s, solved.Setting, right, given...), solved.Unknowns[0].Shape
	shape.Unit = series.Sum{}
	m.shape = &shape
	return m
}

func (c *checker) compareSeries(s *subject, t target, w window) (outcome, error) {
	m := c.newSeriesComparison(s, t.solved, s.Right, s.options.Hbar)
	x := seriesTest{target: t, window: w, rests: s.rests(t.solved), open: s.Open && s.Remainders == nil}
	m.endless = t.sum.Rest != nil
	if w.chosen {
		m.extent, m.partly = say("up to degree %s", w.degree.Rat().RatString()), true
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
		m.notes = append(m.notes, say("the O-term covers some of the printed terms, so those are not compared"))
	case isCutOff && s.Kind != claims.Sum && s.options.Upto == nil:
		o.result = equal.Unknown
		o.reason = "it agrees as far as it goes, but the left side is no finite sum: end the claim with + ..., " +
			"or state the cut with --upto"
	case isCutOff:
		m.notes = append(m.notes, say("the left side is no finite sum, so the claim is read as cut off"))
	case x.open && len(spoken) == 0 && !t.sum.IsZero():
		o.vacuous = true
		m.extent = say("only in that the series is 0 up to degree %s; no nonzero term was compared",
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
