package notation_test

import (
	"context"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
	"github.com/fracas-cas/fracas/parser"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func point() evaltest.Point {
	return evaltest.At("a", "5/7", "beta", "3/11", "y1", "13/9", "S_h", "17/13", "r", "2/3", "t", "23/10")
}

// drawPositive returns an expression that is positive at the point.
func drawPositive(t *rapid.T, depth int) string {
	leaves := []string{
		"a", "beta", "y1", "S_h", "2", "3", "12", "(1/76)", "0.25", "1.5e-9", "123456789012345678901234567890",
		"pi", "e",
		"Gamma(a+1)", "Gamma(2*a+1)", "Gamma(a+2)", "Gamma(3/2)", "Gamma(5.3)", "Gamma(1.3)", "sin(1)", "cos(a)",
		"log(2)", "tanh(beta)", "(1 - r)",
	}
	shapes := []string{
		"(%s + %s)", "(%s + %s)", "%s*%s", "%s*%s", "%s/(%s)", "(%s)^2*%s", "sqrt(%s)*%s", "(%s)^(-2/3)*%s",
		"(%s)^beta*%s", "exp(-a)*%s*%s", "(%s)^(2-a)/(%s)",
	}
	if depth == 0 || rapid.IntRange(0, 3).Draw(t, "leaf") == 0 {
		return rapid.SampledFrom(leaves).Draw(t, "leaf")
	}
	return fmt.Sprintf(rapid.SampledFrom(shapes).Draw(t, "shape"), drawPositive(t, depth-1), drawPositive(t, depth-1))
}

func drawExpression(t *rapid.T) string {
	var text strings.Builder
	for range rapid.IntRange(1, 4).Draw(t, "terms") {
		text.WriteString(rapid.SampledFrom([]string{" + ", " - "}).Draw(t, "sign") + drawPositive(t, 2))
	}
	return rapid.SampledFrom([]string{
		"", "", "2*a/7*", "0.3*", "Gamma(2*a+1)/Gamma(a+1)^2*", "-sqrt(y1)/(a + 1)*",
	}).Draw(t, "common") + "(0" + text.String() + ")"
}

func parse(t *rapid.T, text string) *expr.Node {
	n, err := parser.Expression("test", text, nil)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return n
}

func valueOf(t *rapid.T, text string) ball.Ball {
	value, err := point().Eval(parse(t, text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return value
}

func newSpace() *series.Space {
	return series.NewSpace(algebra.NewRing(context.Background(), algebra.Unlimited()))
}

func normalForm(t *rapid.T, ring *algebra.Ring, text string) algebra.Value {
	value := ring.FromTree(parse(t, text), func(n *expr.Node) algebra.Value { return ring.Symbol(n.Text) })
	if ring.Err() != nil {
		t.Fatalf("%s: %v", text, ring.Err())
	}
	return value
}

func TestSumsReadBackAsTheyWereWritten(t *testing.T) {
	clumsy := regexp.MustCompile(
		`\+ -|- -|(^|[ (*-])1\*|\*1($|[ )*/])|\^1($|[ )*/])|\(\(\w+\)\)|(^|[ (*/])\(\w+\)|\x00`)
	rapid.Check(t, func(t *rapid.T) {
		space := newSpace()
		ring := space.Ring
		start := rapid.SampledFrom([]string{"0", "0", "1/2", "-a"}).Draw(t, "start")
		shape := notation.Shape{
			Time: "t", Start: normalForm(t, ring, start), Gamma: rapid.Bool().Draw(t, "gamma"), Rate: ring.Symbol("r"),
		}
		var sum series.Sum
		var written []string
		for range rapid.IntRange(1, 2).Draw(t, "powers") {
			power := rapid.SampledFrom([]string{"0", "1", "3", "a", "2*a", "1/2", "4.3", "a/2 + 4", "2 - a"}).Draw(t,
				"power")
			coef := drawExpression(t) +
				rapid.SampledFrom([]string{"", "/Gamma(1 + " + power + ")", "*r^3"}).Draw(t, "basis")
			sum = space.Plus(sum, series.Single(space.PowerOf(normalForm(t, ring, power)), normalForm(t, ring, coef)))
			written = append(written, fmt.Sprintf("%s*(t - (%s))^(%s)", coef, start, power))
		}
		want := valueOf(t, strings.Join(written, " + "))
		style := notation.Style{
			Decimals: rapid.Bool().Draw(t, "decimals"), DecimalPowers: rapid.Bool().Draw(t, "decimal powers"),
		}
		for _, dialect := range []notation.Dialect{notation.Plain(), notation.LaTeX()} {
			printed := notation.Join(notation.NewPrinter(space, dialect, style).Sum(sum, shape))
			if got := valueOf(t, printed); !point().Close(got, want, 30) {
				t.Fatalf("%s\nprints as %s\nwhich is %g, not %g", written, printed, got.Float64(), want.Float64())
			}
			if !dialect.IsLaTeX() && clumsy.MatchString(printed) {
				t.Fatalf("%s is clumsy at %q", printed, clumsy.FindString(printed))
			}
		}
	})
}

func TestTreesReadBackAsTheyWereWritten(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := drawExpression(t)
		for _, dialect := range []notation.Dialect{notation.Plain(), notation.LaTeX()} {
			printed := notation.TreeWriter{Dialect: dialect}.Write(parse(t, text))
			if !point().Close(valueOf(t, printed), valueOf(t, text), 30) {
				t.Fatalf("%s\nprints as %s", text, printed)
			}
		}
	})
}

// A long coefficient is cut into pieces, and its groups with it.
func TestLongCoefficientsReadBack(t *testing.T) {
	for _, text := range []string{
		"-S_h*(1 + a - beta + 2*y1)^18",
		"S_h*((a + beta - y1 + 1)^17 - (a - beta + y1 + 3)^18*Gamma(2*a+1)/Gamma(a+1)^2)/3",
		"(0.5*Gamma(a+1) - 1.25/Gamma(2*a+1) + Gamma(3*a+1) - 7)^18", "(a^9 - sin(r)/y1 + 1/S_h^2 + 3)^17",
	} {
		tree, err := parser.Expression("test", text, nil)
		if err != nil {
			t.Fatal(err)
		}
		space := newSpace()
		value := space.Ring.FromTree(tree, func(n *expr.Node) algebra.Value { return space.Ring.Symbol(n.Text) })
		want, _ := point().Eval(tree)
		for _, dialect := range []notation.Dialect{notation.Plain(), notation.LaTeX()} {
			pieces := notation.NewPrinter(space, dialect, notation.Style{Decimals: !dialect.IsLaTeX()}).ValuePieces(
				value)
			if got, err := point().Text(notation.Join(pieces)); err != nil || value.Poly().Len() <= 1024 ||
				!point().Close(got, want, 30) {
				t.Errorf("%s, in %d pieces, reads back as %g, want %g (%v)", text, len(pieces), got.Float64(),
					want.Float64(), err)
			}
		}
	}
}

func TestNumbersReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		digits := rapid.StringMatching(`[1-9]([0-9]{0,60}|[09]{900,1000})`).Draw(t, "digits")
		want, _ := new(big.Rat).SetString(fmt.Sprint(digits, "e", rapid.IntRange(-70, 5).Draw(t, "exponent")))
		for _, style := range []notation.Style{{}, {Decimals: true}} {
			printed := notation.NewPrinter(newSpace(), notation.Plain(), style).Value(algebra.Rat(want))
			if got, ok := new(big.Rat).SetString(printed); !ok || got.Cmp(want) != 0 ||
				style.Decimals && strings.Contains(printed, "/") {
				t.Fatalf("%v prints as %s", want, printed)
			}
		}
	})
}

func TestShapeOfCoefficients(t *testing.T) {
	for _, c := range []struct {
		written string
		style   notation.Style
		want    string
	}{
		{"-a*b - a*c", notation.Style{}, "-a*(b + c)"},
		{"b/2 - a/6", notation.Style{}, "(3*b - a)/6"},
		{"a*(b + c + (d - b)*Gamma(2*p+1)/Gamma(p+1)^2)", notation.Style{},
			"a*(b + c + (d - b)*Gamma(2*p+1)/Gamma(p+1)^2)"},
		{"a*sqrt(a)/b^(1/2)", notation.Style{}, "a^(3/2)/sqrt(b)"},
		{"a/a^n", notation.Style{}, "a^(1-n)"},
		{"a^n/a", notation.Style{}, "a^(n-1)"},
		{"1/e^(3/2)", notation.Style{}, "exp(-3/2)"},
		{"a/8 + b/3", notation.Style{Decimals: true}, "0.125*a + b/3"},
		{"2/3*a + 123456*sqrt(2)", notation.Style{Digits: 3}, "0.667*a + 1.75e5"},
		{"1/(3*Gamma(1.3))", notation.Style{Digits: 4, KeepGamma: true, DecimalPowers: true}, "0.3333/Gamma(1.3)"},
		{"1/(3*Gamma(1.3))", notation.Style{Digits: 4}, "0.3714"},
		{"0.99994", notation.Style{Digits: 3}, "1.00"},
		{"999.2", notation.Style{Digits: 3}, "9.99e2"},
		{"20 + a/2", notation.Style{Digits: 5}, "0.5*a + 20"},
		{"0.125", notation.Style{Digits: 2}, "0.12"},
	} {
		tree, err := parser.Expression("test", c.written, nil)
		if err != nil {
			t.Fatal(err)
		}
		space := newSpace()
		value := space.Ring.FromTree(tree, func(n *expr.Node) algebra.Value { return space.Ring.Symbol(n.Text) })
		if got := notation.NewPrinter(space, notation.Plain(), c.style).Value(value); got != c.want {
			t.Errorf("%s: got %s, want %s", c.written, got, c.want)
		}
	}
}
