package verdict

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// gridSteps returns the powers of the time by which a transform may count. Components have the one step nil.
func (s *subject) gridSteps() []*expr.Node {
	switch {
	case !s.scheme.ByPowers:
		return []*expr.Node{nil}
	case s.grid != nil:
		return []*expr.Node{s.grid}
	case s.rule.Normalized:
		return []*expr.Node{s.scheme.Published.Step}
	}
	var steps []*expr.Node
	if step := s.scheme.Published.Step; step != nil {
		steps = append(steps, step)
	}
	if s.scheme.Theta.Op != expr.Name {
		steps = append(steps, tree.Div(tree.Int(1), s.scheme.Theta))
	}
	order := s.rule.Order()
	if value, _ := s.scheme.Scope.Constant(order); !isWhole(value) {
		steps = append(steps, order)
	}
	steps = append(steps, OrderSteps(order)[1:]...)
	if steps == nil {
		return []*expr.Node{order}
	}
	return steps
}

// OrderSteps returns the steps by which papers count under an order: itself, and the α of D^(2α).
func OrderSteps(order *expr.Node) []*expr.Node {
	if order.Op == expr.Product && len(order.Args) == 2 && order.Args[0].Op == expr.Number {
		return []*expr.Node{order, order.Args[1]}
	}
	return []*expr.Node{order}
}

// isCoefficient reports whether the claim gives one coefficient of a series, and names no other.
func (s *subject) isCoefficient() bool { return s.Kind == claims.General && s.Variable == "" }

// isPlainCoefficient reports whether the claim is about a Y(2) that belongs to t^(2/θ), which needs no note.
func (g generalTerm) isPlainCoefficient() bool {
	return g.isCoefficient() && !g.scheme.Published.Subscripts &&
		(tree.IsInt(g.rule.Left.Args[0], 0) || tree.Same(g.step, tree.Div(tree.Int(1), g.scheme.Theta)))
}

// grids returns the steps of the transform that differ in value.
func (s *subject) grids() (steps []*expr.Node) {
	var powers []*series.Power
	for _, step := range s.gridSteps() {
		value, _ := s.scheme.Scope.Constant(step)
		if power := s.scheme.Space.PowerOf(value); !slices.Contains(powers, power) {
			steps, powers = append(steps, step), append(powers, power)
		}
	}
	return steps
}

// chooseGrids settles by which power of the time each letter's coefficients count, once for all claims of a section.
func chooseGrids(section []*Finding) {
	for _, f := range section {
		if !f.subject.isCoefficient() || f.subject.grid != nil {
			continue
		}
		f.checker.ready(f.subject.scheme.Setting)
		if steps := f.subject.grids(); len(steps) > 1 {
			chooseGrid(steps, slices.DeleteFunc(slices.Clone(section), func(other *Finding) bool {
				return !other.subject.isCoefficient() || other.subject.Left.Text != f.subject.Left.Text
			}))
		}
	}
}

// chooseGrid takes the step under which most coefficients agree. It leaves open those on which equals disagree.
func chooseGrid(steps []*expr.Node, coefficients []*Finding) {
	var best []rereading
	for _, step := range steps {
		switch r := reread(coefficients, func(s *subject) { s.grid = step }); {
		case r.after == nil:
		case best == nil || r.moreAgree > best[0].moreAgree:
			best = []rereading{r}
		case r.moreAgree == best[0].moreAgree:
			best = append(best, r)
		}
	}
	if best == nil {
		return
	}
	best[0].adopt()
	for i, f := range coefficients {
		if slices.ContainsFunc(best, func(r rereading) bool { return r.after[i].Agrees() != f.Agrees() }) {
			f.outcome = unknown(TwoGrids)
		}
	}
}

// TwoGrids is why a coefficient may get no verdict.
const TwoGrids = "the coefficients fit two grids of powers equally well, and this one is right on only one of them"

// power returns the power of the time that a transform has at an index.
func (g generalTerm) power(solved *result.Series, index int) *series.Power {
	step, _ := solved.Scope.Constant(g.step)
	return solved.Space.Times(series.Whole(index), solved.Space.PowerOf(step))
}

// divisor returns what a transform is multiplied by to give the claim's member at an index.
func (g generalTerm) divisor(solved *result.Series, index int) algebra.Value {
	if !g.rule.Normalized {
		return algebra.Int(1)
	}
	value, _ := solved.Scope.Constant(g.rule.Divisor(tree.Int(index)))
	return value
}

// withDivisor returns power k of a grid as the claim's members multiply it.
func (s *subject) withDivisor(power, k *expr.Node) *expr.Node {
	if !s.rule.Normalized {
		return power
	}
	return tree.Div(power, s.rule.Divisor(k))
}
