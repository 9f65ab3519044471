package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A slip is by how much a printed formula is off, as a tree that any derivation of its model can evaluate.
type slip struct {
	*trial
	excess *expr.Node
}

func (r *referee) slipOf(t *trial) slip {
	o := t.outcome
	r.checker(t.convention.model).ready(o.Setting)
	var terms []*expr.Node
	o.ring.Try(hintWork, func() {
		for _, p := range o.differing {
			excess := expansion.ValueTree(o.Space, o.ring.Sub(o.decimals.Printed(o.ring, p.claimed), r.exactly(t, p)))
			terms = append(terms, tree.Mul(excess, tree.Pow(tree.Elapsed(o.System), expansion.PowerTree(o.Space, p.power))))
		}
	})
	return slip{trial: t, excess: tree.Add(append(terms, tree.Int(0))...)}
}

// exactly returns the derived side of a pair as an exact value. An enclosure becomes the nearest float.
func (r *referee) exactly(t *trial, p pair) algebra.Value {
	if p.derived.IsExact() {
		return p.derived
	}
	return exactly(t.outcome.Estimate(p.derived))
}

// findCarried marks each result that would be right if the earlier results of its problem were.
func (r *referee) findCarried(trials []*trial) {
	const mostSlips = 24
	slips := map[*problem.Model][]slip{}
	for _, t := range trials {
		if !t.differs() || t.result.Cell != nil {
			continue
		}
		m := t.convention.model
		earlier := slips[m][max(0, len(slips[m])-mostSlips):]
		for _, cause := range r.causes(t, earlier) {
			for _, root := range append(slices.Clone(cause.carried), cause.trial) {
				if root.carried == nil && !slices.Contains(t.carried, root) {
					t.carried = append(t.carried, root)
				}
			}
		}
		slips[m] = append(slips[m], r.slipOf(t))
	}
}

// causes returns the fewest slips that explain a result: one alone, or several members of the solution together.
func (r *referee) causes(t *trial, earlier []slip) []slip {
	var members []slip
	for _, s := range slices.Backward(earlier) {
		if r.explains(t, []slip{s}) {
			return []slip{s}
		}
		isRepeated := slices.ContainsFunc(members, func(other slip) bool { return other.result.SameSubject(s.result) })
		if !isRepeated && (s.result.Kind == problem.Component || s.result.Kind == problem.Coefficient) {
			members = append(members, s)
		}
	}
	if len(members) < 2 || !r.explains(t, members) {
		return nil
	}
	for i := 0; i < len(members); i++ {
		if fewer := slices.Delete(slices.Clone(members), i, i+1); r.explains(t, fewer) {
			members, i = fewer, i-1
		}
	}
	slices.Reverse(members)
	return members
}

// explains reports whether a result is off by just what some slips would bring about.
func (r *referee) explains(t *trial, slips []slip) (holds bool) {
	c, o := r.checker(t.convention.model), t.outcome
	var excesses []*expr.Node
	for _, step := range r.steps(t, slips) {
		excesses = append(excesses, r.consequence(t, slips, step))
	}
	if t.subject.iterates && len(slips) == 1 { // an iterate keeps the terms of the one before
		excesses = append(excesses, slips[0].inSeries(t.result.Unknown, nil))
	}
	for _, excess := range excesses {
		if excess == nil {
			continue
		}
		c.ready(o.Setting)
		o.ring.Try(hintWork, func() {
			top := o.differing[len(o.differing)-1].power.Degree
			sum := expansion.Of(&result.Series{Setting: o.Setting}, excess, top)
			holds = !slices.ContainsFunc(o.differing, func(p pair) bool {
				return !o.holds(p.claimed, o.ring.Add(p.derived, sum.Coefficient(p.power)))
			}) && o.ring.Err() == nil
		})
		if holds {
			return true
		}
	}
	return false
}

// steps returns the powers of the time by which coefficients may count, or one nil if there are none.
func (r *referee) steps(t *trial, slips []slip) []*expr.Node {
	for _, s := range append([]slip{{trial: t}}, slips...) {
		if s.result.Kind == problem.Coefficient && s.subject.rule != nil && s.result.Index >= 0 {
			r.checker(t.convention.model).ready(s.subject.scheme.Setting)
			return s.subject.gridSteps()
		}
	}
	return []*expr.Node{nil}
}

// inSeries returns what a slip adds to the series of an unknown, or nil.
func (s slip) inSeries(unknown string, step *expr.Node) *expr.Node {
	switch r := s.result; {
	case r.Unknown != unknown, r.Kind == problem.Polynomial, r.Kind == problem.Value:
		return nil
	case r.Kind == problem.Coefficient && step != nil:
		return tree.Mul(s.excess, tree.Pow(tree.Elapsed(s.subject.system), tree.Times(tree.Int(r.Index), step)))
	}
	return s.excess
}

// consequence returns by how much a result is off if it is worked out from some slips, or nil.
func (r *referee) consequence(t *trial, slips []slip, step *expr.Node) *expr.Node {
	var terms []*expr.Node
	isSum := t.result.Kind == problem.Series || t.result.Kind == problem.Partial || t.form.AsSeries
	for _, s := range slips {
		if isSum && s.inSeries(t.result.Unknown, step) != nil {
			terms = append(terms, s.inSeries(t.result.Unknown, step))
		} else if s.result.SameSubject(t.result) { // the same member again, with values put in
			return s.excess
		}
	}
	switch {
	case terms != nil:
		return tree.Add(terms...)
	case t.result.Kind == problem.Coefficient && step != nil:
		return r.nextCoefficient(t, slips, step)
	case t.result.Kind == problem.Component && !isSum, t.result.Kind == problem.Polynomial:
		return r.nextMember(t, slips)
	}
	return nil
}

// nextMember takes the method's step once from the derived components, and once from the printed ones.
func (r *referee) nextMember(t *trial, slips []slip) (excess *expr.Node) {
	c, s := r.checker(t.convention.model), *t.subject
	s.Kind, s.Unknown, s.Index, s.iterates = claims.Component, t.result.Unknown, t.result.Index, false
	target, err := c.components(&s, s.setup)
	if err != nil {
		return nil
	}
	solved := target.solved
	take := func(from *result.Series) series.Sum { return expansion.OwnPolynomial(from, s.Function, s.Index) }
	if t.result.Kind == problem.Component {
		if take = c.stepTo(&s, t.subject.iterates, slips); take == nil {
			return nil
		}
	}
	c.ready(solved.Setting)
	solved.Space.Ring.Try(hintWork, func() {
		printed := withSlips(solved, slips, s.Index+count(t.result.Kind == problem.Polynomial))
		excess = sumTree(solved.Setting, solved.Space.Minus(take(printed), take(solved)))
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
				if components[k] = solved.Space.Plus(components[k], excess); s.subject.iterates && k+1 < len(components) {
					components[k+1] = solved.Space.Minus(components[k+1], excess)
				}
			}
		}
		printed.Unknowns[i].Components = components
	}
	return &printed
}

// stepTo returns the method's rule for a claim's component or iterate, or nil.
// On the components of a paper, the rule has that paper's slips in its polynomials too.
func (c *checker) stepTo(s *subject, iterate bool, slips []slip) func(*result.Series) series.Sum {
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
	rule, derived := scheme.Steps[at], c.solved
	s.scheme, s.rule, s.Variable = scheme, &formal.Claim{Sequences: scheme.Sequences}, scheme.Index
	return func(from *result.Series) series.Sum {
		right := rule.Right
		if !isDerived(derived, from) {
			right = withPolynomialSlips(right, scheme, slips, s.Index-1)
		}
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

func isDerived(derived map[string]cached[*result.Series], solved *result.Series) bool {
	for _, entry := range derived {
		if entry.value == solved {
			return true
		}
	}
	return false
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
			if sums[i] = (series.Sum{Terms: u.Series.Terms}); u.Name == t.result.Unknown {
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
