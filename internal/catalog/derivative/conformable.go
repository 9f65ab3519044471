package derivative

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// conformable has J t^p = t^(p+q)/(p+q). In the variable t^q/q it is the ordinary derivative.
func conformable() *Derivative {
	return &Derivative{
		Operator: expr.Conformable, Spellings: []string{"conformable", "conf", "khalil"},
		Title:    "conformable",
		Integral: conformableIntegral, PowerRule: conformableRule,
		Inner: func(s *series.Space, q, p *series.Power) series.Sum { return series.Single(s.Sub(p, q), s.Value(p)) },
		Resolvent: func(s *series.Space, q *series.Power, a algebra.Value) Resolvent {
			return Resolvent{Order: algebra.Int(1), Rate: s.Ring.Quo(a, s.Value(q)), Unit: s.Value(q), Step: q}
		},
		Kernel: func(q, _, tau, start *node) (weight, divisor *node) {
			return lowered(tree.Plus(tau, tree.Neg(start)), q), tree.Int(1)
		},
		Laplace: func(_, _ *node) (above, exponent *node) { return tree.Int(1), tree.Int(1) },
		Clock: func(q, elapsed *node) (clock, slope *node) {
			return tree.Div(tree.Pow(elapsed, q), q), lowered(elapsed, q)
		},
		Ordinary:  func(q, elapsed *node) *node { return tree.Pow(elapsed, tree.Sub(tree.Int(1), q)) },
		Transform: func(q, steps *node) (above, below *node) { return tree.Plus(q, steps), tree.Int(1) },
		Float: func(q, _, inner float64) FloatIntegral {
			if inner > 0 { // D^β y is x^(1-β) y', which is x^(q-β) f
				return FloatIntegral{Direct: 1, Order: 1, Power: q - inner}
			}
			return FloatIntegral{Weight: 1, Order: 1, Power: q - 1}
		},
		InnerFactor: func(c *ball.Context, _ ball.Ball, p series.Frac) (ball.Ball, error) {
			return c.Rat(p.Rat()), nil
		},
	}
}

func conformableIntegral(s *series.Space, q, p *series.Power) series.Sum {
	raised := s.Add(p, q)
	return series.Single(raised, s.Ring.Inverse(s.Value(raised)))
}

func conformableRule(q, p *node, power func(*node) *node) *node {
	return tree.Div(power(tree.Add(p, q)), tree.Add(p, q))
}
