package verdict

import (
	"iter"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/equation"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// substitute puts the claim, with those for the other unknowns, into the model and its initial values.
// The result is Unknown unless the whole residual could be found, and Different only if this claim is to blame.
func (c *Checker) substitute(s *subject) equal.Result {
	solved, err := c.outline(s.setup)
	if err != nil || s.withSiblings() == nil {
		return equal.Unknown
	}
	u, found := c.substitution(s, solved), equal.Unknown
	done := solved.Space.TryAsItStands(attemptWork, func() { found = u.Residual() })
	if !done || found == equal.Different && (len(u.Rights) > 1 || s.place() != nil) {
		return equal.Unknown
	}
	return found
}

// mayBeWhole reports whether a claim may give the whole solution, and not only its start or some of its components.
func (c *Checker) mayBeWhole(s *subject, outline *result.Series) bool {
	if s.Kind != claims.Sum || s.holdsComponents() {
		return false
	}
	return s.isClosed(outline) || c.substitute(s).Agrees() || s.withSiblings() == nil && !s.GoesOn()
}

// substituteRounded puts a finite sum in decimals into the integral equation, to see if it is a solution rounded.
func (c *Checker) substituteRounded(s *subject) outcome {
	solved, err := c.outline(s.setup)
	rights := s.withSiblings()
	if err != nil || len(rights) != 1 || s.place() != nil || s.isClosed(solved) {
		return unknown("")
	}
	m, o := c.satisfying(s, solved), unknown("")
	m.extent = prose.Say("in the equation")
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		claimed := expansion.Of(solved, right, series.Whole(1))
		top := expansion.TopDegree(claimed).Max(series.Whole(1))
		residual := solved.IntegralResiduals([]series.Sum{claimed}, top.Add(top), false)[0]
		m.endless = residual.Rest != nil
		return knownPairs(residual, series.Sum{})
	}
	done := solved.Space.TryAsItStands(attemptWork, func() { o = m.compare(m.right) })
	if !done || m.endless && o.result.Agrees() {
		return unknown("")
	}
	return o
}

// substituteUpto puts the series of closed forms into the integral equation. That can only bear them out.
func (c *Checker) substituteUpto(s *subject, degree series.Frac) outcome {
	solved, err := c.outline(s.setup)
	if err != nil || s.withSiblings() == nil {
		return unknown("")
	}
	u, found := c.substitution(s, solved), equal.Unknown
	done := solved.Space.TryAsItStands(10*attemptWork, func() { found = u.ResidualUpto(degree) })
	if !done || found != equal.Proved {
		return unknown("")
	}
	m := c.satisfying(s, solved)
	m.extent, m.partly = prose.Say("in the integral equation up to degree %s", degree.Rat().RatString()), true
	return outcome{comparison: m, result: found}
}

// satisfying returns the comparison of a claim that satisfies the equation, with the notes that qualify that.
func (c *Checker) satisfying(s *subject, solved *result.Series) *comparison {
	m := c.newComparison(s, solved.Setting, s.Right)
	m.extent = prose.Say("to satisfy the equation and the initial values")
	if s.jumps() && !s.startsAtInitialValue(solved) {
		m.extent = prose.Say("to satisfy the integral equation")
		m.note("it jumps at the start, and so misses the initial value")
	}
	return m
}

// refuteByResidual shows where a formula fails the integral equation, for a model whose full series is not known.
func (c *Checker) refuteByResidual(s *subject) (outcome, error) {
	solved, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	m, degree := c.newSeriesComparison(s, solved, s.Right), solved.Unknowns[0].Order.Degree.Add(series.Whole(2))
	m.note("it is put into the integral equation: what is derived is the right side there")
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		claimed := expansion.Of(solved, right, degree)
		residual := solved.IntegralResiduals([]series.Sum{claimed}, degree, claimed.Rest != nil)[0]
		return knownPairs(claimed, solved.Space.Minus(claimed, residual))
	}
	o, err := m.run()
	if agrees(o, err) {
		o.result, o.reason = equal.Unknown, "its first powers agree, but it leaves a residual in the equation"
	}
	return o, err
}

func (s *subject) startsAtInitialValue(solved *result.Series) bool {
	start := solved.Space.Minus(expansion.Of(solved, s.Right, series.Frac{}), s.unknownIn(solved).Taylor)
	return solved.Space.Ring.Tidy(start.Coefficient(solved.Space.Zero())).IsZero()
}

// withSiblings returns a right side for each unknown: the claim's own, and the first that is claimed for each other one
// under the same flags. It returns nil if one is missing, or if the claim's own is no formula in the time alone.
func (s *subject) withSiblings() (rights []*expr.Node) {
	isFormula := func(s *subject) bool { return s.Kind == claims.Sum && !s.holdsComponents() }
	if !isFormula(s) {
		return nil
	}
	candidates := append([]*subject{s}, s.section.subjects...)
	for _, e := range s.system.Equations {
		at := slices.IndexFunc(candidates, func(other *subject) bool {
			return other.Unknown == e.Unknown && isFormula(other)
		})
		if at < 0 {
			return nil
		}
		rights = append(rights, candidates[at].Right)
	}
	return rights
}

// substitution returns the claim and its siblings, ready to be put into the equations of a derivation.
func (c *Checker) substitution(s *subject, solved *result.Series) equation.Substitution {
	return equation.Substitution{Series: solved, Judge: c.ready(solved.Setting), Rights: s.withSiblings()}
}
