package derivative

import "github.com/fracas-cas/fracas/expr"

// atanganaBaleanu has M J t^p = (1-q) t^p + q Γ(p+1)/Γ(p+q+1) t^(p+q).
func atanganaBaleanu() *Derivative {
	c := caputo()
	return withLocalPart(Derivative{
		Operator: expr.AtanganaBaleanu, Spellings: []string{"abc", "ab", "atanganabaleanu", "atanganabaleanucaputo"},
		Prescript: "ABC", Title: "Atangana-Baleanu",
		Gamma:    true,
		Integral: c.Integral, Resolvent: c.Resolvent,
		PowerRule: c.PowerRule, Kernel: c.Kernel, Laplace: c.Laplace, Float: c.Float,
	})
}
