package verdict

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Member is a component, an iterate, a polynomial or a coefficient, as a paper numbers it.
type Member struct {
	Unknown string
	Index   int
}

// A Slip is a component or an Adomian polynomial that is printed wrongly.
type Slip struct {
	Member
	Finding *Finding
	Excess  *expr.Node
}

func (f *Finding) isPolynomial() bool { return f.subject.Kind == claims.Adomian }

// Excess returns by how much the claim is off, as a tree that any derivation of its model can evaluate.
// An enclosure counts as the nearest float.
func (f *Finding) Excess() *expr.Node {
	o, excess := f.outcome, tree.Int(0)
	f.checker.ready(o.Setting)
	o.ring.Try(attemptWork, func() {
		var terms []series.Term
		for _, p := range o.differing {
			if !p.derived.IsExact() {
				p.derived = exactly(o.Estimate(p.derived))
			}
			off := o.ring.Sub(o.decimals.Printed(p.claimed), p.derived)
			terms = append(terms, series.Term{Power: p.power, Coef: off})
		}
		excess = expansion.SumTree(o.Setting, terms)
	})
	return excess
}

// IsOffBy reports whether an excess is just what the claim has at each power that differs.
func (f *Finding) IsOffBy(excess *expr.Node) (is bool) {
	o := f.outcome
	f.checker.ready(o.Setting)
	o.ring.Try(attemptWork, func() {
		top := o.differing[len(o.differing)-1].power.Degree
		sum := expansion.Of(&result.Series{Setting: o.Setting}, excess, top)
		is = !slices.ContainsFunc(o.differing, func(p pair) bool {
			return !o.holds(p.claimed, o.ring.Add(p.derived, sum.Coefficient(p.power)))
		}) && o.ring.Err() == nil
	})
	return is
}

// GridSteps returns the powers of the time by which a claim about a transform may count, and nil for any other.
func (f *Finding) GridSteps() []*expr.Node {
	if f.subject.rule == nil {
		return nil
	}
	f.checker.ready(f.subject.scheme.Setting)
	return f.subject.gridSteps()
}

// ExcessAfter returns by how much the claim's component or polynomial is off if it is worked out from some slips,
// or nil. It takes the method's step once from the derived components, and once from the printed ones.
func (f *Finding) ExcessAfter(own Member, slips []Slip) (excess *expr.Node) {
	c, s := f.checker, *f.subject
	s.Kind, s.Unknown, s.Index, s.iterates = claims.Component, own.Unknown, own.Index, false
	target, err := c.components(&s, s.setup)
	if err != nil {
		return nil
	}
	solved, below := target.solved, s.Index+1
	take := func(from *result.Series, _ []Slip) series.Sum {
		return expansion.OwnPolynomial(from, s.Function, s.Index)
	}
	if !f.isPolynomial() {
		take, below = c.stepTo(&s, f.subject.iterates), s.Index
	}
	if take == nil {
		return nil
	}
	c.ready(solved.Setting)
	solved.Space.Ring.Try(attemptWork, func() {
		change := solved.Space.Minus(take(withSlips(solved, slips, below), slips), take(solved, nil))
		excess = expansion.SumTree(solved.Setting, change.Terms)
	})
	return excess
}

// withSlips returns a derivation with the components below an index as the paper prints them.
func withSlips(solved *result.Series, slips []Slip, below int) *result.Series {
	printed := *solved
	printed.Unknowns = slices.Clone(solved.Unknowns)
	for i, u := range printed.Unknowns {
		components := slices.Clone(u.Components)
		for _, s := range slips {
			if k := s.Index; !s.Finding.isPolynomial() && s.Unknown == u.Name && k < below {
				excess := expansion.Of(solved, s.Excess, solved.Upto)
				components[k] = solved.Space.Plus(components[k], excess)
				if s.Finding.IsIterate() && k+1 < len(components) {
					components[k+1] = solved.Space.Minus(components[k+1], excess)
				}
			}
		}
		printed.Unknowns[i].Components = components
	}
	return &printed
}

// stepTo returns the method's rule for a claim's component or iterate, or nil.
// The rule takes components, and slips in the polynomials.
func (c *Checker) stepTo(s *subject, iterate bool) func(*result.Series, []Slip) series.Sum {
	under := s.setup
	if s.method.Iterates && under.options.Multiplier == "" { // the same iterates, by a rule without derivatives
		under.options.Method = "picard"
	}
	scheme, err := c.scheme(under)
	if err != nil || s.Index == 0 {
		return nil
	}
	at := slices.IndexFunc(scheme.Steps, func(rule result.Rule) bool {
		return formal.IsNameOf(scheme, rule.Left.Text, s.Unknown)
	})
	if at < 0 {
		return nil
	}
	rule := scheme.Steps[at]
	s.scheme, s.rule, s.Variable = scheme, &formal.Claim{Sequences: scheme.Sequences}, scheme.Index
	return func(from *result.Series, slips []Slip) series.Sum {
		right := withPolynomialSlips(rule.Right, scheme, slips, s.Index-1)
		sum := members{generalTerm: generalTerm{subject: s}, solved: from}.at(right, s.Index-1)
		before := from.Space.Plus(expansion.UnknownOf(from, s.Unknown).Components[:s.Index]...)
		switch givesIterate := rule.Left.Text != s.Unknown; {
		case givesIterate && !iterate:
			return from.Space.Minus(sum, before)
		case iterate && !givesIterate:
			return from.Space.Plus(sum, before)
		}
		return sum
	}
}

func withPolynomialSlips(rule *expr.Node, scheme *result.Recurrence, slips []Slip, k int) *expr.Node {
	return expansion.Edit(rule, func(n *expr.Node) *expr.Node {
		sequence, found := formal.Named(scheme.Sequences, n.Text)
		for _, s := range slips {
			if found && n.Op == expr.Component && s.Finding.isPolynomial() && s.Index == k &&
				notation.Text(s.Finding.subject.Function) == notation.Text(sequence.Of) {
				return tree.Add(n, s.Excess)
			}
		}
		return nil
	})
}

// CoefficientExcess is [Finding.ExcessAfter] for a coefficient on a grid, where slips add terms to the series of some
// unknowns. It puts those series into the integral equation, whose residual shows what each slip feeds.
func (f *Finding) CoefficientExcess(own Member, step *expr.Node, added map[string][]*expr.Node) (excess *expr.Node) {
	c, s := f.checker, f.subject
	outline, err := c.outline(s.setup)
	if err != nil {
		return nil
	}
	g, under := generalTerm{subject: s, step: step}, s.transforming()
	under.options.Upto = g.power(outline, own.Index).Degree.Rat()
	solved, err := c.derive(under)
	if err != nil || solved.IntegralResiduals == nil {
		return nil
	}
	solved.Space.Ring.Try(attemptWork, func() {
		power, sums := g.power(solved, own.Index), make([]series.Sum, len(solved.Unknowns))
		for i, u := range solved.Unknowns {
			sums[i].Terms = u.Series.Terms
			for _, term := range added[u.Name] {
				sums[i] = solved.Space.Plus(sums[i], expansion.Of(solved, term, power.Degree))
			}
		}
		residual := solved.IntegralResiduals(sums, power.Degree, true)[max(0, tree.EquationOf(s.system, own.Unknown))]
		excess = tree.Neg(expansion.ValueTree(solved.Space, residual.Coefficient(power)))
	})
	return excess
}
