package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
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
			excess := expansion.ValueTree(o.Space, o.ring.Sub(o.decimals.Printed(p.claimed), r.exactly(t, p)))
			terms = append(terms, tree.Mul(excess, tree.Pow(tree.Elapsed(o.System),
				expansion.PowerTree(o.Space, p.power))))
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
