package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// nextMember takes the method's step once from the derived components, and once from the printed ones.
func (r *referee) nextMember(t *trial, slips []slip) (excess *expr.Node) {
	c, s := r.checker(t.convention.model), *t.subject
	s.Kind, s.Unknown, s.Index, s.iterates = claims.Component, t.result.Unknown, t.result.Index, false
	target, err := c.components(&s, s.setup)
	if err != nil {
		return nil
	}
	solved := target.solved
	take := func(from *result.Series, _ []slip) series.Sum {
		return expansion.OwnPolynomial(from, s.Function, s.Index)
	}
	if t.result.Kind == problem.Component {
		if take = c.stepTo(&s, t.subject.iterates); take == nil {
			return nil
		}
	}
	c.ready(solved.Setting)
	solved.Space.Ring.Try(hintWork, func() {
		printed := withSlips(solved, slips, s.Index+count(t.result.Kind == problem.Polynomial))
		excess = sumTree(solved.Setting, solved.Space.Minus(take(printed, slips), take(solved, nil)))
	})
	return excess
}

// withSlips returns a derivation with the components below an index as the paper prints them.
func withSlips(solved *result.Series, slips []slip, below int) *result.Series {
	printed := *solved
	printed.Unknowns = slices.Clone(solved.Unknowns)
	for i, u := range printed.Unknowns {
		components := slices.Clone(u.Components)
		for _, s := range slips {
			if k := s.result.Index; s.result.Kind == problem.Component && s.result.Unknown == u.Name && k < below {
				excess := expansion.Of(solved, s.excess, solved.Upto)
				components[k] = solved.Space.Plus(components[k], excess)
				if s.subject.iterates && k+1 < len(components) {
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
func (c *checker) stepTo(s *subject, iterate bool) func(*result.Series, []slip) series.Sum {
	under := s.setup
	if s.method.Iterates && under.options.Multiplier == "" { // the same iterates, by a rule without derivatives
		under.options.Method = "picard"
	}
	scheme, err := c.scheme(under)
	if err != nil || s.Index == 0 {
		return nil
	}
	at := slices.IndexFunc(scheme.Steps, func(rule result.Rule) bool {
		return rule.Left.Text == s.Unknown || rule.Left.Text == scheme.Names[s.Unknown]
	})
	if at < 0 {
		return nil
	}
	rule := scheme.Steps[at]
	s.scheme, s.rule, s.Variable = scheme, &formal.Claim{Sequences: scheme.Sequences}, scheme.Index
	return func(from *result.Series, slips []slip) series.Sum {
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

func withPolynomialSlips(rule *expr.Node, scheme *result.Recurrence, slips []slip, k int) *expr.Node {
	return expansion.Edit(rule, func(n *expr.Node) *expr.Node {
		for _, sequence := range scheme.Sequences {
			for _, s := range slips {
				if n.Op == expr.Component && n.Text == sequence.Name && s.result.Kind == problem.Polynomial &&
					s.result.Index == k && notation.Text(s.subject.Function) == notation.Text(sequence.Of) {
					return tree.Add(n, s.excess)
				}
			}
		}
		return nil
	})
}

// nextCoefficient puts the printed series into the integral equation, whose residual shows what each slip feeds.
func (r *referee) nextCoefficient(t *trial, slips []slip, step *expr.Node) (excess *expr.Node) {
	c := r.checker(t.convention.model)
	outline, err := c.outline(t.subject.setup)
	if err != nil {
		return nil
	}
	g, under := generalTerm{subject: t.subject, step: step}, t.subject.transforming()
	under.options.Upto = g.power(outline, t.result.Index).Degree.Rat()
	solved, err := c.derive(under)
	if err != nil || solved.IntegralResiduals == nil {
		return nil
	}
	solved.Space.Ring.Try(hintWork, func() {
		power, own := g.power(solved, t.result.Index), 0
		sums := make([]series.Sum, len(solved.Unknowns))
		for i, u := range solved.Unknowns {
			sums[i] = (series.Sum{Terms: u.Series.Terms})
			if u.Name == t.result.Unknown {
				own = i
			}
			for _, s := range slips {
				if added := s.inSeries(u.Name, step); added != nil && s.result.Kind == problem.Coefficient {
					sums[i] = solved.Space.Plus(sums[i], expansion.Of(solved, added, power.Degree))
				}
			}
		}
		residual := solved.IntegralResiduals(sums, power.Degree, true)[own]
		excess = tree.Neg(expansion.ValueTree(solved.Space, residual.Coefficient(power)))
	})
	return excess
}

func sumTree(setting *result.Setting, sum series.Sum) *expr.Node {
	terms := []*expr.Node{tree.Int(0)}
	for _, term := range sum.Terms {
		terms = append(terms, tree.Mul(expansion.ValueTree(setting.Space, term.Coef),
			tree.Pow(tree.Elapsed(setting.System), expansion.PowerTree(setting.Space, term.Power))))
	}
	return tree.Add(terms...)
}
