package decompose

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

func caputo() derivative {
	return derivative{
		integral: riemannLiouville, formula: riemannLiouvilleFormula, inner: caputoInner, transform: caputoTransform,
		aboveOne: true, gamma: true,
	}
}

// riemannLiouville returns Γ(p+1)/Γ(p+q+1) t^(p+q).
func riemannLiouville(s *series.Space, q, p *series.Power) series.Sum {
	raised := s.Add(p, q)
	return series.Single(raised, s.Ring.Quo(s.Gamma(p), s.Gamma(raised)))
}

func riemannLiouvilleFormula(q, p *node, power func(*node) *node) *node {
	ratio := tree.Div(tree.Call("Gamma", tree.Add(p, tree.Int(1))), tree.Call("Gamma", tree.Add(p, q, tree.Int(1))))
	return tree.Mul(ratio, power(tree.Add(p, q)))
}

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
	above := s.Possible(series.Positive(excess)) && (excess.Degree.Sign() > 0 || !s.Possible(series.Positive(shortfall)))
	if above {
		s.Assume(series.Positive(excess))
	} else {
		s.Assume(series.NotNegative(shortfall))
	}
	return above
}

func caputoTransform(q, steps *expr.Node) (above, below *expr.Node) {
	return tree.Call("Gamma", tree.Plus(q, tree.Int(1), steps)), tree.Call("Gamma", tree.Plus(tree.Int(1), steps))
}
