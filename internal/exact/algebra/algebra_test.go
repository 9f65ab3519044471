package algebra_test

import (
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/parser"
)

func value(t *testing.T, text string) (*algebra.Ring, algebra.Value) {
	t.Helper()
	tree, err := parser.Expression("test", text, nil)
	if err != nil {
		t.Fatal(err)
	}
	ring := algebra.NewRing(t.Context(), algebra.Unlimited())
	v := ring.FromTree(tree, func(n *expr.Node) algebra.Value { return ring.Symbol(n.Text) })
	if ring.Err() != nil {
		t.Fatalf("%s: %v", text, ring.Err())
	}
	return ring, v
}

func TestZerosOfTheNormalForm(t *testing.T) {
	for _, text := range []string{
		"Gamma(5) - 24", "Gamma(3/2) - sqrt(pi)/2", "Gamma(1/4)/Gamma(5/4) - 4", "Gamma(-1/2) + 2*sqrt(pi)", "Gamma(5.3) - 4.3*3.3*Gamma(3.3)",
		"sqrt(12) - 2*sqrt(3)", "2^(1/2)*2^(1/3) - 32^(1/6)", "sqrt(a*b)^2 - a*b", "a^n*a^(1-n) - a", "4^n - 2^(2*n)",
		"exp(a)*exp(b) - exp(a + b)", "exp(2*log(a)) - a^2", "log(e^(a + 2)) - a - 2", "sin(-a) + sin(a)", "cos(-a) - cos(a)",
		"sin(7*pi/6) + 1/2", "cos(3*pi/4) + 1/sqrt(2)", "tan(pi/3) - sqrt(3)", "(a^2 - b^2)/(a - b) - a - b", "1/(a - b) + 1/(b - a)",
	} {
		if _, v := value(t, text); !v.IsZero() {
			t.Errorf("%s is not 0", text)
		}
	}
}

func TestHiddenZerosAreProved(t *testing.T) {
	for _, text := range []string{
		"Gamma(a+1) - a*Gamma(a)", "1/Gamma(a+3) - 1/((a+1)*(a+2)*Gamma(a+1))", "1/a - 1/(a+1) - 1/(a^2+a)", "1/(1+sqrt(2)) - sqrt(2) + 1",
		"sin(a)^2 + cos(a)^2 - 1", "cosh(a)^4 - (1 + sinh(a)^2)^2", "1 + tan(a)^2 - 1/cos(a)^2", "sqrt(1+a)^3 - (1+a)*sqrt(1+a)", "1/(1 + 1/(1+a)) - (1+a)/(2+a)",
		"exp(2*a) - exp(a/2)^4", "exp(a) + exp(a/2)*exp(a/3) - exp(a)*(1 + exp(-a/6))", "cosh(a) - sinh(a) - exp(-a)", "log(4) - 2*log(2)",
		"tanh(a)^2 + 1/cosh(a)^2 - 1", "sin(2*a) - 2*sin(a)*cos(a)", "cos(a) - 1 + 2*sin(a/2)^2", "sin(a+b) - sin(a)*cos(b) - cos(a)*sin(b)",
		"sin(3*a) - 3*sin(a) + 4*sin(a)^3", "tanh(a/2) - (exp(a) - 1)/(exp(a) + 1)", "log(6*a) - log(2) - log(3*a)", "sin(a + pi/2) - cos(a)",
	} {
		if ring, v := value(t, text); !ring.Tidy(v).IsZero() {
			t.Errorf("%s is not found to be 0", text)
		}
	}
}

func TestNearZerosAreKept(t *testing.T) {
	for _, text := range []string{
		"Gamma(a+1) - a*Gamma(a) + 1e-40", "1/a - 1/(a+1) - 1/(a^2 + a + 1e-30)", "sqrt(a^2) - a", "sqrt(a*b) - sqrt(a)*sqrt(b)", "log(a^2) - 2*log(a)",
	} {
		if ring, v := value(t, text); ring.Tidy(v).IsZero() || ring.Vanishes(v, 1e9) {
			t.Errorf("%s is taken for 0", text)
		}
	}
}

func TestQuotientsComeToLowestTerms(t *testing.T) {
	for _, c := range [][2]string{
		{"(a - b)/(a^2 - b^2)", "1/(a + b)"}, {"(1 + a)/(1 + 2*a + a^2)", "1/(1 + a)"}, {"(a^3 - 1)/(a - 1)", "a^2 + a + 1"},
		{"(1 + exp(a))/(1 - exp(2*a))", "1/(1 - exp(a))"}, {"(sin(a)^2 + cos(a)^2)*b", "b"}, {"log(4) + log(2)", "3*log(2)"},
		{"(1 + a + b + c + d)^6*(a + b)/(1 + a + b + c + d)^2", "(1 + a + b + c + d)^4*(a + b)"},
	} {
		ring, v := value(t, c[0])
		want, _ := parser.Expression("test", c[1], nil)
		if ring.Tidy(v).Key() != ring.FromTree(want, func(n *expr.Node) algebra.Value { return ring.Symbol(n.Text) }).Key() {
			t.Errorf("%s does not come to %s", c[0], c[1])
		}
	}
}
