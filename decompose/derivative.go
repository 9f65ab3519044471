package decompose

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A derivative is defined by what its integral J does to a power of the time.
// To add one, write its file and list it in derivatives.
type derivative struct {
	// integral returns J t^p for the order q, before the normalization.
	integral func(s *series.Space, q, p *series.Power) series.Sum
	// formula is integral as a tree, given the tree of t^x for any x.
	formula func(q, p *expr.Node, power func(x *expr.Node) *expr.Node) *expr.Node
	// inner returns D^q t^p. It is nil if the derivative cannot stand inside an equation.
	inner func(s *series.Space, q, p *series.Power) series.Sum
	// transform returns the factor of Y(k+qθ) in the differential transform of D^q y, given q and k/θ,
	// as a numerator and a denominator. It is nil if there is no such transform.
	transform func(q, steps *expr.Node) (above, below *expr.Node)

	aboveOne bool // it takes orders above 1
	jumps    bool // J has a part (1-q) that does not raise powers, and a normalization
	gamma    bool // its series read best in t^p/Γ(p+1)
}

func derivatives() map[expr.Operator]derivative {
	return map[expr.Operator]derivative{
		"":                   caputo(),
		expr.Caputo:          caputo(),
		expr.CaputoFabrizio:  caputoFabrizio(),
		expr.AtanganaBaleanu: atanganaBaleanu(),
		expr.Conformable:     conformable(),
	}
}

// localShare returns 1-q, as one factor.
func localShare(s *series.Space, q *series.Power) algebra.Value {
	return s.Ring.KeepWhole(s.Ring.Sub(algebra.Int(1), s.Value(q)))
}

// blend returns (1-q) t^p + q·integral.
func blend(s *series.Space, q, p *series.Power, integral series.Sum) series.Sum {
	return s.Plus(series.Single(p, localShare(s, q)), s.Scale(s.Ring.KeepWhole(s.Value(q)), integral))
}

// blendFormula is blend for trees.
func blendFormula(q, power, integral *expr.Node) *expr.Node {
	return tree.Add(tree.Mul(tree.Sub(tree.Int(1), q), power), tree.Mul(q, integral))
}
