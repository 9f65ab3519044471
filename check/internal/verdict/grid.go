package verdict

import (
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
	if order.Op == expr.Product && len(order.Args) == 2 && order.Args[0].Op == expr.Number {
		steps = append(steps, order.Args[1]) // D^(2α) takes two steps of α
	}
	if steps == nil {
		return []*expr.Node{order}
	}
	return steps
}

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
