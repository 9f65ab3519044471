package claims_test

import (
	"testing"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/parser"
)

func TestClaimsReadTheLanguageOfModels(t *testing.T) {
	system, err := parser.Model("m", []byte("D^a u = u*u_x; u(x, 0) = f; f = x^2"), parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for side, want := range map[string]string{
		`u_0 u_{1x} + u_1u_{0xx}`:                   "u[0]*u_x[1] + u[1]*u_xx[0]",
		`u_x[1] + (u_0^2)_x + \partial_x u_1(x, t)`: "u_x[1] + (u[0]^2)_x + u_x[1]",
		`u_x(x, 0) + f(x) + f_x`:                    "f_x + f + f_x",
		`\operatorname{sech}^2(x) E_a(-t^a)`:        "sech(x)^2*MittagLeffler(a, 1, -t^a)",
	} {
		file, err := claims.Read("c", []byte("u[2] = "+side))
		if err != nil {
			t.Fatal(err)
		}
		formula, err := file[0].Resolve(system)
		if err != nil {
			t.Errorf("%s: %v", side, err)
		} else if got := notation.Text(formula.Right); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", side, got, want)
		}
	}
}
