package check

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/claims"
	"github.com/fracas-cas/fracas/internal/equal"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A window is the powers that are compared.
type window struct {
	degree series.Frac
	strict bool // that degree itself is left out
	chosen bool // by fracas, since something is no finite sum
}

func (w window) holds(p *series.Power) bool {
	return p.Degree.Less(w.degree) || !w.strict && p.Degree == w.degree
}

// covers reports whether a sum is known throughout the window.
func (w window) covers(sum series.Sum) bool { return sum.Rest == nil || !w.holds(sum.Rest) }

// A target is what a series claim is held against.
type target struct {
	solved *result.Series
	sum    series.Sum
}

func (c *checker) judgeSeries(s *subject) (outcome, error) {
	partial := func() (outcome, error) { return c.againstComponents(s) }
	full := func() (outcome, error) { return c.againstFullSeries(s) }
	switch {
	case s.Kind != claims.Sum || !s.GoesOn():
		return partial()
	case tree.Jumps(s.system.Operator):
		return c.standIn(s, say("no finite step completes a power under %s", string(s.system.Operator)))
	case highestComponent(s.Right) >= 0:
		return c.standIn(s, say("the claim is written in components"))
	case !s.Open && s.method != fdtm:
		// Where the components are cut off, fracas itself ends their sum with an O-term.
		if t, err := c.components(s, s.setup); err == nil && t.sum.Rest != nil {
			return firstAgreeing(func() (outcome, error) {
				return c.standIn(s, say("the components are cut off"))
			}, full)
		}
	}
	return full()
}

func (c *checker) standIn(s *subject, why words) (outcome, error) {
	o, err := c.againstComponents(s)
	if o.comparison != nil {
		o.notes = append(o.notes, say("%s, so the sum of %s components stands in for the full series", why, fmt.Sprint(s.terms())))
	}
	return o, err
}

func (s *subject) terms() int { return cmp.Or(s.options.Terms, defaultTerms) }

// components derives every component that the claim names, and picks out the one or the sum that it is about.
func (c *checker) components(s *subject, under setup) (target, error) {
	if needed := max(highestComponent(s.Right), s.Index) + 1; needed > s.terms() {
		under.options.Terms = needed
	}
	solved, err := c.derive(under)
	if err != nil {
		return target{}, err
	}
	switch unknown := s.unknownIn(solved); {
	case s.Kind == claims.Component:
		return target{solved, unknown.Components[s.Index]}, nil
	case s.Kind == claims.Partial:
		parts := make([]series.Sum, len(s.Indices))
		for i, k := range s.Indices {
			parts[i] = unknown.Components[k]
		}
		return target{solved, solved.Space.Plus(parts...)}, nil
	case len(unknown.Components) > s.terms():
		return target{solved, solved.Space.Plus(unknown.Components[:s.terms()]...)}, nil
	default:
		return target{solved, unknown.Series}, nil
	}
}

func (c *checker) againstComponents(s *subject) (outcome, error) {
	t, err := c.components(s, s.setup)
	if err != nil {
		return outcome{}, err
	}
	w, err := s.window(t)
	if err != nil {
		return undecided(err)
	}
	endless := t.sum.Rest != nil || slices.ContainsFunc(t.solved.Unknowns, func(u result.Unknown) bool { return u.Series.Rest != nil })
	if endless && w.degree.IsFinite() && t.solved.Upto.Less(w.degree) {
		further := s.setup
		further.options.Upto = w.degree.Rat()
		if t, err = c.components(s, further); err != nil {
			return outcome{}, err
		}
	}
	return c.compareSeries(s, t, w)
}

func (c *checker) againstFullSeries(s *subject) (outcome, error) {
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	w, err := s.window(target{solved: outline})
	if err != nil {
		return undecided(err)
	}
	// Short claims then share one derivation, with a step of every equation.
	under, degree := s.transforming(), w.degree
	for _, unknown := range outline.Unknowns {
		degree = degree.Max(unknown.Order.Degree)
	}
	under.options.Upto = degree.Rat()
	solved, err := c.derive(under)
	if err != nil {
		o, err := undecided(err)
		o.reason = "the full series is not known: " + o.reason
		return o, err
	}
	return c.compareSeries(s, target{solved, s.unknownIn(solved).Series}, w)
}

// window finds which powers a claim speaks of. Where it or the target is no finite sum, a few steps past all that is printed must do.
func (s *subject) window(t target) (window, error) {
	const stepsPast = 8
	solved, ring := t.solved, t.solved.Space.Ring
	if s.Remainders != nil {
		rest := expand(solved, s.Remainders[0], series.Whole(1))
		if len(rest.Terms) == 0 || rest.Rest != nil {
			ring.Fail(errors.New("an O-term must hold a power of the time"))
		}
		return window{degree: topDegree(rest), strict: true}, ring.Err()
	}
	printed, claimed := printedDegree(solved.Setting, s.Right), expand(solved, s.Right, series.Whole(1))
	closed := claimed.Rest != nil
	if !closed {
		printed = printed.Max(topDegree(claimed))
	}
	if !printed.IsFinite() {
		ring.Fail(series.ErrPowerSize())
	}
	switch {
	case t.sum.Rest != nil && (!closed && !s.Open || closed && s.options.Upto != nil):
		return window{degree: printed.Max(solved.Upto), chosen: true}, ring.Err()
	case closed:
		step := series.Whole(1)
		for _, unknown := range solved.Unknowns {
			step = step.Min(unknown.Order.Degree)
		}
		return window{degree: printed.Max(topDegree(t.sum)).Add(step.Mul(series.Whole(stepsPast))), chosen: true}, ring.Err()
	case s.Open:
		return window{degree: printed}, ring.Err()
	}
	return window{degree: series.Infinity()}, ring.Err()
}

func (c *checker) compareSeries(s *subject, t target, w window) (outcome, error) {
	m := c.newComparison(t.solved.Setting, s.Right)
	shape := t.solved.Unknowns[0].Shape
	shape.Unit = series.Sum{}
	if m.shape = &shape; w.chosen {
		m.extent = say("up to degree %s", w.degree.Rat().RatString())
	}
	reach, short := series.Whole(1), false
	if w.degree.IsFinite() {
		reach = w.degree
	}
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		return func(yield func(pair) bool) {
			claimed := expand(t.solved, right, reach)
			known := w
			if short = !w.covers(claimed) || !w.covers(t.sum); short {
				known = window{degree: series.Lower(claimed.Rest, t.sum.Rest).Degree, strict: true}
			}
			for _, p := range powersOf(claimed, t.sum) {
				if known.holds(p) && !yield(pair{power: p, claimed: claimed.Coefficient(p), derived: t.sum.Coefficient(p)}) {
					return
				}
			}
		}
	}
	rough := &estimator{m, t.solved, map[leaf]float64{}}
	var goal *float64
	m.estimate = func(right *expr.Node) float64 {
		if goal == nil {
			total := rough.sum(series.Sum{Terms: slices.DeleteFunc(slices.Clone(t.sum.Terms), func(t series.Term) bool { return !w.holds(t.Power) })})
			goal = &total
		}
		return rough.tree(right) - *goal
	}
	o, err := m.run()
	if err == nil && short && o.result.Agrees() {
		o.result, o.reason = equal.Unknown, "it agrees as far as it could be expanded, which is not as far as it goes"
	}
	isZero := len(t.sum.Terms) == 0 && t.sum.Rest == nil
	compared := slices.ContainsFunc(t.sum.Terms, func(t series.Term) bool { return w.holds(t.Power) })
	if err == nil && o.result.Agrees() && s.Open && s.Remainders == nil && !isZero && !compared {
		o.vacuous = true
		m.extent = say("only in that the series is 0 up to degree %s; no nonzero term was compared", w.degree.Rat().RatString())
		if s.Kind == claims.Component {
			o.result, o.reason = equal.Unknown, "the dots come before the component's first term, so nothing was compared; write that term"
		}
	}
	return o, err
}

func powersOf(a, b series.Sum) (powers []*series.Power) {
	for _, term := range slices.Concat(a.Terms, b.Terms) {
		powers = append(powers, term.Power)
	}
	slices.SortFunc(powers, series.Compare)
	return slices.Compact(powers)
}
