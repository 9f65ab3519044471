package decompose

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// homotopySteps is y_1 = -ħ J A_0, and then y_(k+1) = (1+ħ) y_k - ħ J A_k.
func homotopySteps(d *decomposition) func(k int) []series.Sum {
	hbar := d.require(d.options.Hbar, "--hbar")
	d.out.Hbar = hbar
	kept := d.ring.KeepWhole(d.ring.Add(algebra.Int(1), hbar))
	return func(k int) []series.Sum {
		next := d.polynomials(k)
		for i := range next {
			pairs := []series.Pair{d.times(d.ring.Neg(hbar), d.integral(i, k, next[i]))}
			if k > 0 {
				pairs = append(pairs, d.times(kept, d.components[i][k]))
			}
			next[i] = d.space.Dot(pairs, series.Infinity())
		}
		return next
	}
}

// hbar returns the name of ħ.
func (s *scheme) hbar() *node {
	if s.options.Hbar.Op == expr.Name {
		return s.options.Hbar
	}
	return s.constant(s.stem("hbar", "h"), s.solved.Hbar)
}

func describeHomotopy(s *scheme, i int) {
	hbar := s.hbar()
	driven := func(k index) *node { return tree.Neg(tree.Mul(hbar, s.integral(i, k, s.polynomial(i, k)))) }
	s.stepAt(0, i, driven)
	s.stepFrom(1, i, func(k index) *node {
		return tree.Add(tree.Mul(tree.Add(tree.Int(1), hbar), s.component(i, k)), driven(k))
	})
}
