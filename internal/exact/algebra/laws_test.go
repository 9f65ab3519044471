package algebra_test

import (
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func drawFormula(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{
			"a", "b", "2", "(-3/4)", "pi", "sqrt(2)", "sqrt(a)", "a^(1/3)", "a^b", "exp(a)", "exp(a/2)", "exp(b - 2*a)", "exp(1)", "log(6)", "log(2*a)",
			"Gamma(a)", "Gamma(a + 2)", "Gamma(1/3)", "Gamma(7/3)", "sin(a)", "cos(a)", "cos(2*a)", "tan(a/2)", "sin(a + b)", "cos(b)",
			"sinh(a)", "cosh(a)", "tanh(a)", "(1/(1 + a))", "(1/(a^2 - b^2))", "(a + b)", "(1/(1 + exp(a)))", "sqrt(1 + a)",
		}).Draw(t, "atom")
	}
	return "(" + drawFormula(t, rapid.IntRange(0, depth-1).Draw(t, "depth")) +
		rapid.SampledFrom([]string{" + ", " - ", "*", "*"}).Draw(t, "operator") + drawFormula(t, depth-1) + ")"
}

func TestRingLaws(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		x, y, z := drawFormula(rt, 1), drawFormula(rt, 1), drawFormula(rt, 1)
		for _, law := range []string{"(X*Y)*Z - X*(Y*Z)", "X*(Y + Z) - X*Y - X*Z", "X*Y - Y*X", "X*Y/(Y^2 + 1) - (X - X/(Y^2 + 1))/Y"} {
			text := strings.NewReplacer("X", x, "Y", "(7 + "+y+")", "Z", z).Replace(law)
			if ring, v := value(t, text); !ring.Vanishes(v, 1e9) {
				rt.Fatalf("%s is not found to be 0", text)
			}
		}
	})
}

func TestEveryFormKeepsTheValue(t *testing.T) {
	at := evaltest.At("a", "7/11", "b", "3/13")
	rapid.Check(t, func(rt *rapid.T) {
		text := drawFormula(rt, 4)
		want, err := at.Text(text)
		if err != nil {
			rt.Fatal(err)
		}
		ring, v := value(t, text)
		numbers := ring.NewEvaluator(300, func(a *algebra.Atom) *big.Rat { return at.Values[a.Name] })
		for i, form := range append(ring.AngularForms(v), v, ring.Tidy(v), ring.Together(v), ring.WithLowestGammas(v)) {
			if got, err := numbers.Eval(form); err != nil || ring.Err() != nil || !at.Close(got, want, 50) {
				rt.Fatalf("form %d of %s is %v, not %v (%v, %v)", i, text, got.Float64(), want.Float64(), err, ring.Err())
			}
		}
	})
}
