package derivative

import (
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// withLocalPart turns an entry for an integral I into the one for J = ((1-q) + q I)/M.
func withLocalPart(plain Derivative) *Derivative {
	d := plain
	d.Jumps = true
	d.Integral = func(s *series.Space, q, p *series.Power) series.Sum {
		integral := plain.Integral(s, q, p)
		return s.Plus(series.Single(p, LocalShare(s, q)), s.Scale(s.Ring.KeepWhole(s.Value(q)), integral))
	}
	d.Resolvent = func(s *series.Space, q *series.Power, a algebra.Value) Resolvent {
		r := plain.Resolvent(s, q, s.Ring.Mul(a, s.Value(q)))
		r.Local = s.Ring.Mul(a, s.Ring.Sub(algebra.Int(1), s.Value(q)))
		return r
	}
	d.PowerRule = func(q, p *node, power func(*node) *node) *node {
		return tree.Add(tree.Mul(tree.Sub(tree.Int(1), q), power(p)), tree.Mul(q, plain.PowerRule(q, p, power)))
	}
	d.Laplace = func(q, s *node) (above, exponent *node) {
		above, exponent = plain.Laplace(q, s)
		local := tree.Mul(tree.Plus(tree.Int(1), tree.Neg(q)), tree.Raise(s, exponent))
		return tree.Add(local, tree.Mul(q, above)), exponent
	}
	d.Float = func(q, m, _ float64) FloatIntegral {
		j := plain.Float(q, 1, 0)
		j.Direct, j.Weight = (1-q)/m, j.Weight*q/m
		return j
	}
	return &d
}

// LocalShare returns 1-q, as one factor.
func LocalShare(s *series.Space, q *series.Power) algebra.Value {
	return s.Ring.KeepWhole(s.Ring.Sub(algebra.Int(1), s.Value(q)))
}

// Definition returns J u at the time t, as an integral over τ.
func (d *Derivative) Definition(u string, q, m, t, tau, start *node) *node {
	weight, divisor := d.Kernel(q, t, tau, start)
	integral := notation.Definite(tree.Mul(weight, tree.Call(u, tau)), tau, start, t)
	if !d.Jumps {
		return tree.Mul(tree.Div(tree.Int(1), divisor), integral)
	}
	local := tree.Mul(tree.Div(tree.Sub(tree.Int(1), q), m), tree.Call(u, t))
	return tree.Add(local, tree.Mul(tree.Div(q, tree.Mul(m, divisor)), integral))
}
