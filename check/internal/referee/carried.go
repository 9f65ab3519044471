package referee

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/check/internal/verdict"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A slip is a result that differs, with the amount by which it is off.
type slip struct {
	*trial
	excess *expr.Node
}

// findCarried marks each result that would be right if the earlier results of its problem were.
func findCarried(trials []*trial) {
	const mostSlips = 24
	slips := map[*problem.Model][]slip{}
	for _, t := range trials {
		if !t.differs() || t.result.Cell != nil || t.result.Kind == problem.Sought {
			continue
		}
		m := t.convention.model
		earlier := slips[m][max(0, len(slips[m])-mostSlips):]
		for _, cause := range t.causes(earlier) {
			for _, root := range append(slices.Clone(cause.carried), cause.trial) {
				if root.carried == nil && !slices.Contains(t.carried, root) {
					t.carried = append(t.carried, root)
				}
			}
		}
		slips[m] = append(slips[m], slip{trial: t, excess: t.finding.Excess()})
	}
}

// causes returns the fewest slips that explain a result: one alone, or several members of the solution together.
func (t *trial) causes(earlier []slip) []slip {
	var members []slip
	for _, s := range slices.Backward(earlier) {
		if t.isExplainedBy([]slip{s}) {
			return []slip{s}
		}
		isRepeated := slices.ContainsFunc(members, func(other slip) bool { return other.result.SameSubject(s.result) })
		if !isRepeated && (s.result.Kind == problem.Component || s.result.Kind == problem.Coefficient) {
			members = append(members, s)
		}
	}
	if len(members) < 2 || !t.isExplainedBy(members) {
		return nil
	}
	for i := 0; i < len(members); i++ {
		if fewer := slices.Delete(slices.Clone(members), i, i+1); t.isExplainedBy(fewer) {
			members, i = fewer, i-1
		}
	}
	slices.Reverse(members)
	return members
}

// isExplainedBy reports whether a result is off by just what some slips would bring about.
func (t *trial) isExplainedBy(slips []slip) bool {
	var excesses []*expr.Node
	for _, step := range t.steps(slips) {
		excesses = append(excesses, t.consequence(slips, step))
	}
	if t.finding.IsIterate() && len(slips) == 1 { // an iterate keeps the terms of the one before
		excesses = append(excesses, slips[0].inSeries(t.result.Unknown, nil))
	}
	return slices.ContainsFunc(excesses, func(excess *expr.Node) bool {
		return excess != nil && t.finding.IsOffBy(excess)
	})
}

// steps returns the powers of the time by which coefficients may count, or one nil if there are none.
func (t *trial) steps(slips []slip) []*expr.Node {
	for _, s := range append([]slip{{trial: t}}, slips...) {
		if s.result.Kind != problem.Coefficient || s.result.Index < 0 {
			continue
		}
		if steps := s.finding.GridSteps(); steps != nil {
			return steps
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
		return tree.Mul(s.excess, tree.Pow(tree.Elapsed(s.finding.System()), tree.Times(tree.Int(r.Index), step)))
	}
	return s.excess
}

// consequence returns by how much a result is off if it is worked out from some slips, or nil.
func (t *trial) consequence(slips []slip, step *expr.Node) *expr.Node {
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
		return t.finding.CoefficientExcess(t.member(), step, addedTerms(slips, step))
	case t.result.Kind == problem.Component && !isSum, t.result.Kind == problem.Polynomial:
		return t.finding.ExcessAfter(t.member(), inMembers(slips))
	}
	return nil
}

func (t *trial) member() verdict.Member {
	return verdict.Member{Unknown: t.result.Unknown, Index: t.result.Index}
}

// addedTerms returns what the slips in coefficients add to the series of each unknown.
func addedTerms(slips []slip, step *expr.Node) map[string][]*expr.Node {
	added := map[string][]*expr.Node{}
	for _, s := range slips {
		if unknown := s.result.Unknown; s.result.Kind == problem.Coefficient {
			added[unknown] = append(added[unknown], s.inSeries(unknown, step))
		}
	}
	return added
}

// inMembers returns the slips in components and polynomials.
func inMembers(slips []slip) (kept []verdict.Slip) {
	for _, s := range slips {
		if s.result.Kind == problem.Component || s.result.Kind == problem.Polynomial {
			kept = append(kept, verdict.Slip{Member: s.member(), Finding: s.finding, Excess: s.excess})
		}
	}
	return kept
}
