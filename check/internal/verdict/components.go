package verdict

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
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
func (c *Checker) components(s *subject, under setup) (target, error) {
	if s.isTruncation() {
		return c.truncation(s, under)
	}
	needed := max(expansion.HighestComponent(s.Right), s.Index) + 1
	if needed > s.terms() {
		under.options.Terms = needed
	}
	solved, err := c.derive(under)
	if s.is(claims.Component, claims.Partial) && err != nil && !isFatal(err) {
		under.options.Terms = needed // a later component may not exist
		solved, err = c.derive(under)
	}
	if err != nil {
		return target{}, err
	}
	t := target{solved: solved}
	switch own := s.unknownIn(solved); {
	case s.Kind == claims.Component:
		t.sum = s.member(solved, s.Index)
	case s.Kind == claims.Partial:
		parts := make([]series.Sum, len(s.Indices))
		for i, k := range s.Indices {
			parts[i] = own.Components[k]
		}
		t.sum = solved.Space.Plus(parts...)
	case len(own.Components) > s.terms():
		t.sum = solved.Space.Plus(own.Summands[:s.terms()]...)
	default:
		t.sum = own.Series
	}
	return t, nil
}

// truncation returns the series up to the coefficient that the claim's index counts.
func (c *Checker) truncation(s *subject, under setup) (target, error) {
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
func (c *Checker) componentsUpto(s *subject, degree series.Frac) (target, error) {
	t, err := c.components(s, s.setup)
	if err != nil || !degree.IsFinite() || !t.solved.Upto.Less(degree) {
		return t, err
	}
	if s.byPowers() || !isEndless(t.solved) {
		return t, nil
	}
	further := s.setup
	further.options.Upto = degree.Rat()
	return c.components(s, further)
}

// isEndless reports whether the components of some unknown are no finite sums.
func isEndless(solved *result.Series) bool {
	return slices.ContainsFunc(solved.Unknowns, func(u result.Unknown) bool { return u.Series.Rest != nil })
}

func (c *Checker) againstComponents(s *subject) (outcome, error) {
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
