package derivative

import (
	"cmp"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// caputo has J t^p = Γ(p+1)/Γ(p+q+1) t^(p+q).
func caputo() *Derivative {
	return &Derivative{
		Operator: expr.Caputo, Spellings: []string{"caputo", "c", "liouvillecaputo", "lc"},
		Prescript: "C", Title: "Caputo", IntegralTitle: "Riemann-Liouville",
		AboveOne: true, Gamma: true,
		Integral: riemannLiouville, PowerRule: riemannLiouvilleRule, Kernel: riemannLiouvilleKernel,
		Inner: caputoInner, InnerFactor: caputoInnerFactor,
		Resolvent: func(s *series.Space, q *series.Power, a algebra.Value) Resolvent {
			return Resolvent{Order: s.Value(q), Rate: a, Unit: algebra.Int(1), Step: q}
		},
		Laplace:   func(q, _ *node) (above, exponent *node) { return tree.Int(1), q },
		Transform: caputoTransform,
		Float:     func(q, _, inner float64) FloatIntegral { return FloatIntegral{Weight: 1, Order: q - inner} },
	}
}

func riemannLiouville(s *series.Space, q, p *series.Power) series.Sum {
	raised := s.Add(p, q)
	return series.Single(raised, s.Ring.Quo(s.Gamma(p), s.Gamma(raised)))
}

func riemannLiouvilleRule(q, p *node, power func(*node) *node) *node {
	ratio := tree.Div(tree.Call("Gamma", tree.Add(p, tree.Int(1))), tree.Call("Gamma", tree.Add(p, q, tree.Int(1))))
	return tree.Mul(ratio, power(tree.Add(p, q)))
}

func riemannLiouvilleKernel(q, t, tau, _ *node) (weight, divisor *node) {
	return lowered(tree.Sub(t, tau), q), tree.Call("Gamma", q)
}

// caputoTransform returns Γ(q+1+steps)/Γ(1+steps), which is a product for a small whole q.
func caputoTransform(q, steps *node) (above, below *node) {
	const longestProduct = 4
	one := tree.Int(1)
	var rising []*node
	for n := 1; n <= longestProduct; n++ {
		rising = append(rising, tree.Plus(steps, tree.Int(n)))
		if tree.IsInt(q, int64(n)) {
			return tree.Mul(rising...), one
		}
	}
	return tree.Call("Gamma", tree.Plus(q, one, steps)), tree.Call("Gamma", tree.Plus(one, steps))
}

// lowered returns base^(q-1).
func lowered(base, q *node) *node { return tree.Raise(base, tree.Plus(q, tree.Int(-1))) }

// caputoInner is the integral of order -q, but 0 for a whole p below q.
func caputoInner(s *series.Space, q, p *series.Power) series.Sum {
	if p.IsWhole() && assumeAbove(s, q, p) {
		return series.Sum{}
	}
	return riemannLiouville(s, s.Times(series.Whole(-1), q), p)
}

// assumeAbove reports whether q > p. If the ranges leave that open, it assumes the side that reaches their top.
func assumeAbove(s *series.Space, q, p *series.Power) bool {
	excess, shortfall := s.Sub(q, p), s.Sub(p, q)
	above := s.Possible(series.Positive(excess)) &&
		(excess.Degree.Sign() > 0 || !s.Possible(series.Positive(shortfall)))
	if above {
		s.Assume(series.Positive(excess))
	} else {
		s.Assume(series.NotNegative(shortfall))
	}
	return above
}

func caputoInnerFactor(c *ball.Context, q ball.Ball, p series.Frac) (ball.Ball, error) {
	if p.IsWhole() && p.Float() < q.Float64() {
		return c.Rat(new(big.Rat)), nil
	}
	return gammaRatio(c, q, p)
}

// gammaRatio returns Γ(p+1)/Γ(p+1-q).
func gammaRatio(c *ball.Context, q ball.Ball, p series.Frac) (ball.Ball, error) {
	next := c.Rat(p.Add(series.Whole(1)).Rat())
	above, errAbove := function.Named("Gamma").Enclose(c, next)
	below, errBelow := function.Named("Gamma").Enclose(c, c.Sub(next, q))
	factor, err := c.Quo(above, below)
	return factor, cmp.Or(errAbove, errBelow, err)
}
