package parser_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/parser"
)

// mistakes holds texts with ‸ before the character that the error must point at, and a part of the message.
// Each gets the line y(0) = 1.
var mistakes = [][2]string{
	{"y' = 1/2‸x", "write 1/(2*x) or (1/2)*x"},
	{"y' = 1 + a/b ‸c^2 - y", "write a/(b*c^2) or (a/b)*c^2"},
	{"y' = a/b‸(1 - y)", "write a/(b*(1-y)) or (a/b)*(1-y)"},
	{"y' = ‸gamma(a + 1)/gamma(a)", "write Gamma(a+1) for the function, or gamma*(a+1)"},
	{"y' = ‸y(t - 1)", "delay"},
	{"y' = μh y; ‸μh=0.1", "write μ_h"},
	{`‸{}_{1}^{C}D_t^\alpha y = y`, "starts at 1, but the initial values are at 0"},
	{`‸D_{-0.5}^\alpha y = y`, "starts at -0.5"},
	{"y' = a*b; (a, b) = ‸(1,2,3)", "3 members"},
	{"y' = b\nwhere $‸\\beta$ is 0.3", "comment"},
	{"$y' = a$ times $‸y$", "comment"},
	{"y' = ‸y'(t - 1)", "delay"},
	{"y' = ‸N(t - 1); N = 2y", "delay"},
	{"y' = y(‸s); s = t - 1", "the time is t, not s"},
	{"y' = y(‸qt)", "the time is t, not qt"},
	{"y' = 2.1 × ‸10−4", "write 10^-4"},
	{"y' = 2.1 × ‸104", "write 10^4"},
	{"y' = 2.1‸x10^-4", "letter x"},
	{"y' = b; b = 0.3 ‸[12]", "citation"},
	{"y' = 1\n2 if t ‸> 1", "piecewise"},
	{"$y' = b$ ‸y", "not an equation"},
	{"y' = ‸y(2 s); s = t - 1", "delay"},
	{"y' = ‸y(5)", "not a value at the initial point"},
	{"y'(x) = y(‸t)", "the time is x, not t"},
	{"y' = ‸f(y); f(t) = t^2", "function of t alone"},
	{"y' = ‸f(t)", "add a line f(t) = ..."},
	{"y' = ‸b(t); b = 2", "b is a constant"},
	{"y' = (y + 1)‸(t)", "may follow only a name"},
	{"y' = ‸f(t, y)", "not a known function"},
	{"y' = ‸sine(y)", "did you mean sin?"},
	{`y' = ‸\log_{10} y`, "log(x)/log(10)"},
	{`y' = ‸\sec^{-1} y`, "inverse functions"},
	{`y' = ‸\sin t \, y`, "unclear where the argument"},
	{"y' = ‸√2y", "unclear where the argument"},
	{"dy/dt = 1; ‸dz/dx = 1", "in space only"},
	{"derivative ‸caputto\ny' = y", "did you mean caputo?"},
	{`‸{}^{H}D^a y = y`, "not supported"},
	{"derivative abc\n‸{}^{CF}D^a y = y", "one kind of derivative"},
	{"‸D^a (y + 1) = y", "must act on one unknown"},
	{"D^a‸*y = y", "without the *"},
	{"y'' = ‸ay'", "write it with *"},
	{"y' = 2y‸_", "subscript"},
	{`‸T_{\alpha}^{\xi} y = y(\xi)`, "derivative conformable"},
	{"y' = y\n‸\\n", `\n is not known`},
	{"D^a y‸^2 = y", "ambiguous"},
	{"D^a y‸' = y", "derivative of a derivative"},
	{"D' = ‸D^2 y; y' = 1", "D is a name of the model"},
	{"‸d^2y/dt = y", "orders above and below"},
	{"(‸y')^2 = y", "cannot be solved"},
	{"y' = ‸sin(y')", "cannot be solved"},
	{"‸m*y'' + y = 0; m = 0", "coefficient is 0"},
	{"x' = y'; y' = 2‸x'", "each need the other's"},
	{"y' = 1\n‸y' = 2", "second equation for y, beside line 1"},
	{"y' = ‸z'", "z stands under a derivative but has no equation"},
	{"y' = 1; ‸y + z = 1", "algebraic"},
	{"y' = 1; ‸y = 2", "y is an unknown"},
	{"y' = ‸1 = 2", "not equal to the last"},
	{"y' = x' ‸= 2", "only the first member"},
	{"normalization ‸2 D^a S = S", "must be a constant"},
	{"D^‸0 y = 1", "positive"},
	{"D^‸a y = 1; a = -1/2", "positive"},
	{"D^(‸a*b) y = 1", "linear in symbols"},
	{"D^‸t y = 1", "an order must be constant"},
	{"‸D^2.5 y = 1", "add the line y'(0) = ...; y''(0) = ..."},
	{"‸D^(1 + a) y = 1", "add the line y'(0) = ..."},
	{"‸D^a y = 1, 1 < a ≤ 2", "add the line y'(0) = ..."},
	{`‸D^a y = 1, a \in (1, 2]`, "add the line y'(0) = ..."},
	{"y' = 1; ‸S' = 1; S_0 = 5", "add the line S(0) = S0"},
	{"D^0.5 y = 1; ‸y'(0) = 2", "too many initial values"},
	{"D^1.5 y = 1; ‸D^0.5 y(0) = 2", "whole derivatives"},
	{"y' = 1; y(0) = 2\n‸y(0) = 3", "given twice; the first is on line 1"},
	{"y' = 1; ‸Y(0) = 3", "Y has an initial value but no equation; did you mean y?"},
	{"y' = 1; z' = 1; z(0) = 2 - ‸y", "an initial value must be constant"},
	{"y' = 1; z' = 1; z(0) = ‸N; N = t", "an initial value must be constant"},
	{"y' = 1; z' = 1; z(0) = ‸z(0)", "circular"},
	{"y' = a; ‸a = b; b = 2a", "circular: a uses b uses a"},
	{"y' = a; a = 1\n‸a = 1", "defined twice; the first is on line 1"},
	{"y' = 1; ‸t = 1", "is the time"},
	{"y' = b; b = 0‸,21", "write 0.21 if it is a decimal point, or 021"},
	{"y' = N; N = 5‸,071,126", "5071126"},
	{"y' = N; N = 1‸,234.5", "1234.5"},
	{"y' = (0‸,5)*y", "0.5"},
	{`y' = 0‸{,}5 y`, "0.5"},
	{"y' = N; N = 5 ‸071", "two numbers"},
	{"y' = y ‸2", "operator is missing"},
	{"y' = b; b = 5‸%", "5/100"},
	{"y' = b; b = ‸2e - 3", "ambiguous"},
	{"y' = 1; E' = ‸2E-3y", "E is an unknown"},
	{"y' = b*(1 - y) ‸(2)", "number of the equation"},
	{"‸A model of growth\ny' = y", "make it a comment"},
	{"‸Modèle 1: growth (Smith, 2020)\n-y' = y", "make it a comment"},
	{"y' = y\n‸2y", "no equals sign"},
	{"y' = ‸(y + 1", "never closed"},
	{"y' = y + 1‸)", "closes no bracket"},
	{"y' = (y + 1‸]", "does not match the ( at line 1, column 6"},
	{"y' = y ‸* * 2", "must follow this *"},
	{"y' ‸=", "must follow this ="},
	{"y' = ‸()", "hold nothing"},
	{"y' = y + ‸...", "dots"},
	{"y' = 𝛽² · y₁ ‸@", "U+0040"},
	{"y' = ‸у", "U+0443"},
	{`y' = \frac{\beta}{2} ‸\foo y`, `\foo is not known`},
	{`y' = ‸\frac{1}`, "needs its argument"},
	{`y' = \begin{cases} 1 & t ‸< 1 \\ 0 \end{cases}`, "piecewise"},
	{`y' = b‸_{n+1}`, "subscript"},
}

func TestMistakes(t *testing.T) {
	for _, c := range mistakes {
		before, after, _ := strings.Cut(c[0], "‸")
		_, err := parser.Model("m", []byte(before+after+"\ny(0) = 1"), parser.Options{})
		var placed *expr.Error
		if !errors.As(err, &placed) {
			t.Errorf("%s: got %v, want an error with a place", c[0], err)
			continue
		}
		lines := strings.Split(before, "\n")
		place := fmt.Sprintf("m:%d:%d", len(lines), len([]rune(lines[len(lines)-1]))+1)
		if placed.Pos.String() != place || !strings.Contains(placed.Err.Error(), c[1]) || errors.Is(err, expr.ErrLimit) {
			t.Errorf("%s\ngot  %v\nwant %s: %s", c[0], err, place, c[1])
		}
	}
}

func TestNotModels(t *testing.T) {
	for source, want := range map[string]string{
		"": "no differential equation", "a = 1": "no differential equation", "%PDF-1.7": "a PDF file", "PK\x03\x04": "Word", "y' = 1\x00 + 2 + 3": "not a text file",
	} {
		if got := read(source, parser.Options{}); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", source, got, want)
		}
	}
}

func TestSeveralErrors(t *testing.T) {
	places := func(source string) (places []string) {
		for line := range strings.Lines(strings.TrimPrefix(read(source, parser.Options{}), "error: ")) {
			if place, _, _ := strings.Cut(line, " "); place != "" {
				places = append(places, place)
			}
		}
		return places
	}
	if diff := cmp.Diff([]string{"m:1:1:", "m:2:9:", "m:3:8:", "m:4:6:", "m:5:6:"},
		places("My model, revised\nx' = 1/2x\ny' = y +\nb = 0,5\nz' = sgn(z)")); diff != "" {
		t.Error(diff)
	}
	if got := places(strings.Repeat("y' = (\n", 1000)); len(got) != 11 {
		t.Errorf("got %d messages, want 10 and a last word", len(got))
	}
}

func TestLimits(t *testing.T) {
	const many = 400_000
	chain := func(format string, n int) (text string) {
		for i := range n {
			text += fmt.Sprintf(format, i, i+1)
		}
		return text
	}
	for name, source := range map[string]string{
		"brackets":    "y' = " + strings.Repeat("(", many) + "y" + strings.Repeat(")", many),
		"signs":       "y' = " + strings.Repeat("-", many) + "y",
		"powers":      "y' = " + strings.Repeat("y^", 1000) + "y",
		"calls":       "y' = " + strings.Repeat("y^a(1)^", 1000) + "y",
		"fractions":   "y' = " + strings.Repeat(`\frac{1}{`, 1000) + "y" + strings.Repeat("}", 1000),
		"exponent":    "y' = 1e999999999",
		"digits":      "y' = " + strings.Repeat("9", limit.LiteralDigits+1),
		"literals":    "y' = 1" + strings.Repeat("+1e9999", 5000),
		"tokens":      "y' = 1" + strings.Repeat("+y", 600_000),
		"order":       "D^1e30 y = 1",
		"file":        strings.Repeat("#", limit.FileBytes),
		"definitions": "y' = a0\n" + chain("a%d = a%d\n", 300),
		"doubling":    "y' = 1\n" + chain("x%d' = x%d' + x%[2]d'; x%[1]d(0) = 0\n", 60) + "x60' = 1; x60(0) = 0",
		"initial":     "y' = 1\n" + chain("x%d' = 1; x%[1]d(0) = x%d(0)*x%[2]d(0)\n", 60) + "x60' = 1; x60(0) = 0",
	} {
		_, err := parser.Model("m", []byte(source+"\ny(0) = 1"), parser.Options{})
		if !errors.Is(err, expr.ErrLimit) || len(err.Error()) > 4000 {
			t.Errorf("%s: got %.300v, want a limit", name, err)
		}
	}
}

func depth(n *expr.Node) (deepest int) {
	for _, arg := range n.Args {
		deepest = max(deepest, depth(arg))
	}
	return deepest + 1
}

func TestLongChainsStayShallow(t *testing.T) {
	for _, link := range []string{" - y", "/y", "*y/2", " y^2", " + -y*-y", "*e^-t"} {
		n, err := parser.Expression("EXPR", "1"+strings.Repeat(link, 1000), nil)
		if err != nil || depth(n) > 5 {
			t.Errorf("%s: %v, or too deep", link, err)
		}
	}
}
