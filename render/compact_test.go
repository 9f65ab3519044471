package render_test

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func TestMain(m *testing.M) { seeded.Slow(m) }

func TestCompactForms(t *testing.T) {
	const e1, i1 = "(beta*s0*i0 - (alpha + u)*e0)", "(alpha*e0 - (gamma + u + m)*i0)"
	for _, c := range []struct{ model, want string }{
		{"D^alpha y = r*y*(1 - y/K); y(0) = y0", "y[2] = r^2*y0*(1 - y0/K)*(1 - 2*y0/K)*t^(2*alpha)/"},
		{"@seir", "I[1] = " + i1 + "*t^p/"},
		{"@seir", "I[2] = (alpha*" + e1 + " - (gamma + u + m)*" + i1 + ")*t^(2*p)/"},
		{"@seir", "S[2] = (w*(gamma*i0 - (u + w)*r0) - (u + beta*i0)*(A - u*s0 - beta*s0*i0 + w*r0) - beta*s0*" + i1 +
			")*t^(2*p)/"},
		{"@dengue-cf", ")*((1 - r)^2 + 2*(1 - r)*r*t + (r*t)^2/2)\n"},
		{"D^alpha y = t*y; y(0) = 1", "y[2] = (alpha + 2)*t^(2*alpha+2)/Gamma(2*alpha+3)\n"},
		{"y'' + omega^2*y = 0; y(0) = 1; y'(0) = 0", "y(t) = cos(omega*t)\n"},
		{"y' = pi + (pi + sqrt(pi)); y(0) = 0", "y[1] = (2*pi + sqrt(pi))*t\n"},
		{"y' = 1 + (1 - alpha); y(0) = 0", "y[1] = (2 - alpha)*t\n"},
		{"y' = log(4) - 2*log(2); y(0) = 0", "y[1] = 0\n"},
		{"x' = (y - x)^2 + x^2; y' = 1; x(0) = a; y(0) = b", "x[1] = ((b - a)^2 + a^2)*t\n"},
		{"u_t = u_xx + 6*u*(1 - u); u(x, 0) = 1/(1 + exp(x))^2",
			"u[2] = -25*exp(x)*(1 - 2*exp(x))*t^2/(1 + exp(x))^4\n"},
		{"u_t = sqrt(1 + b^2)*u_x + (1 + b^2)*v; v_t = 0; u(x, 0) = sqrt(1 + b^2)*x; v(x, 0) = -1", "u[1] = 0\n"},
		{"y' = a*y/(1 + b*y); y(0) = c", "y[2] = a^2*c*t^2/(2*(1 + b*c)^3)\n"},
	} {
		solution := solve(t, c.model, parser.Options{Free: []string{"all"}}, decompose.Options{Terms: 3})
		if got := printed(t, render.Series, solution, render.Options{Components: true}); !strings.Contains(got,
			c.want) {
			t.Errorf("%s gives\n%s\nwithout %s", c.model, got, c.want)
		}
	}
}

// The numbers are 1/Γ(1.9) and 8/Γ(2.4).
func TestRoundedNumberStandsBeforeAnExactFormula(t *testing.T) {
	for model, want := range map[string]string{
		"D^0.9 y = y*(1 - y); y(0) = c":     " + 1.040*c*(1 - c)*t^0.9",
		"D^0.7 u = u_xx; u(x, 0) = tanh(x)": "6.440*",
	} {
		solution := solve(t, model, parser.Options{}, decompose.Options{Terms: 3, Digits: 4})
		if got := printed(t, render.Series, solution, render.Options{Digits: 4}); !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s\nwithout %s", model, got, want)
		}
	}
}

func TestOrdinaryEquationIsTransformedWithoutTheNormalization(t *testing.T) {
	const model = "D^a u = v; v' = 1 + v; u(0) = 0; v(0) = 0; derivative cf; normalization B"
	solution := solve(t, model, parser.Options{}, decompose.Options{Method: "ladm", Terms: 2})
	if got := printed(t, render.Derivation, solution, render.Options{}); !strings.Contains(got, "\ns*L[v] = L[1 + v]") {
		t.Errorf("the transform of v' is not s*L[v]:\n%s", got)
	}
}

func TestRecurrenceAddsUpLikeWeights(t *testing.T) {
	solution := solve(t, "y' = (a*y + b)^2 + c*y^3 - c*y^3; y(0) = 1", parser.Options{}, decompose.Options{})
	got := printed(t, render.Derivation, solution, render.Options{})
	if !strings.Contains(got, "a^2*A[k] + 2*a*b*y[k]]") {
		t.Errorf("the weights are not added up:\n%s", got)
	}
}

func TestNestedFormNamesASharedFactorOnce(t *testing.T) {
	solution := solve(t, "@dengue-cf", parser.Options{Free: []string{"all"}}, decompose.Options{Terms: 3, Nested: true})
	got := printed(t, render.Series, solution, render.Options{})
	if want := "y(t) = N2 + Y1*(1 - r + r*t) + Y2*((1 - r)^2 + 2*(1 - r)*r*t + (r*t)^2/2)\n"; !strings.Contains(got,
		want) {
		t.Errorf("got\n%s\nwithout %s", got, want)
	}
}

func TestDerivationNamesLongComponentsInTheSeries(t *testing.T) {
	for free, want := range map[string]string{"all": "S(t) = S[0] + S[1] + S[2]\n", "A": "S(t) = "} {
		solution := solve(t, "@seir", parser.Options{Free: []string{free}}, decompose.Options{Method: "ladm", Terms: 3})
		got := printed(t, render.Derivation, solution, render.Options{})
		if !strings.Contains(got, want) || free != "all" && strings.Contains(got, "S(t) = S[0]") {
			t.Errorf("with --free %s, the series is not as wanted:\n%s", free, got)
		}
	}
}

// yardstick reads rows "unknown;right side;component 1;component 2", with a blank line after each model. It prints
// each component that is over 15% longer than the shorter of the by-hand form and SymPy's factored one.
const yardstick = `
import re, sys, sympy
size = lambda e: len(re.findall(r'[A-Za-z]\w*|\d+', str(e)))
for model in sys.stdin.read().strip().split('\n\n'):
    rows = [line.split(';') for line in model.split('\n')]
    f = {u: sympy.sympify(right) for u, right, _, _ in rows}
    for u, right, first, second in rows:
        slopes = [(f[u].diff(v), v, text) for v, text, _, _ in rows if f[u].diff(v) != 0]
        by_hand = sum(min(size(d), size(sympy.factor(d))) + size(text) for d, _, text in slopes)
        for got, bound, value in (first, size(right), f[u]), (second, by_hand, sum(d*f[v] for d, v, _ in slopes)):
            if size(got) > 1.15*min(bound, size(sympy.factor(value))):
                print(model.split(';')[1], ':', got)
`

func TestCompactIsAsShortAsByHandOrBySympy(t *testing.T) {
	t.Parallel()
	var rows strings.Builder
	for _, rights := range [][2]string{
		{"a - b*x*y/(1 + c*y) - m*x", "b*x*y/(1 + c*y) - (m + g)*y"},
		{"a - b*x*y/(x + y) - m*x", "b*x*y/(x + y) - (m + g)*y"},
		{"r*x*(1 - x/k) - a*x*y/(1 + h*x)", "c*a*x*y/(1 + h*x) - d*y"},
		{"-y^2 - x/3", "y^2 - b*x*(1 - y/c)"},
		{"x*y/(1 + a*x) - c*y^2", "x^2/(1 + a*x) + c*x^2 - a*y"},
		{"a*sin(y) - b*x", "(x - y)^2 - a*y"},
	} {
		model := fmt.Sprintf("D^q x = %s; D^q y = %s; x(0) = x0; y(0) = y0", rights[0], rights[1])
		solution := solve(t, model, parser.Options{}, decompose.Options{Terms: 3})
		text := printed(t, render.Series, solution, render.Options{Components: true})
		for i, unknown := range []string{"x", "y"} {
			found := regexp.MustCompile(unknown + `\[1\] = (.*)\*t\^q.*\n.* = (.*)\*t\^\(2\*q\)`).FindStringSubmatch(
				text)
			if found == nil {
				t.Fatalf("no components of %s in\n%s", unknown, text)
			}
			fmt.Fprintf(&rows, "%s;%s;%s;%s\n", unknown, rights[i], found[1], found[2])
		}
		rows.WriteString("\n")
	}
	command := exec.CommandContext(t.Context(), pythonWithSympy(t), "-c", yardstick)
	command.Stdin = strings.NewReader(rows.String())
	if tooLong, err := command.CombinedOutput(); err != nil || len(tooLong) > 0 {
		t.Errorf("%v\n%s", err, tooLong)
	}
}

func TestCompactEqualsExpandedAndIsNoLonger(t *testing.T) {
	t.Parallel()
	at := evaltest.At("q", "7/11", "a", "3/7", "b", "5/13", "c", "11/17", "x0", "2/3", "y0", "4/5", "t", "3/10",
		"hbar", "-5/7")
	tokens := regexp.MustCompile(`[A-Za-z]\w*|[\d.]+(e-?\d+)?`)
	shapes := []string{
		"a", "a*U", "(a + b)*U", "c*U*V", "b*U*(1 - V/c)", "U*V/(1 + a*U)", "U^2", "U/3", "0.25*V", "a*t", "t*U",
		"sin(U)",
		"exp(-b*V)", "sqrt(U)", "(U - V)^2",
	}
	rapid.Check(t, func(rt *rapid.T) {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(rt, "choice") }
		right := func() (text string) {
			for range rapid.IntRange(1, 2).Draw(rt, "terms") {
				text += pick(" + ", " - ") +
					strings.NewReplacer("U", pick("x", "y"), "V", pick("x", "y")).Replace(pick(shapes...))
			}
			return text
		}
		model := fmt.Sprintf("derivative %s; D^q x = %s; D^q y = %s; x(0) = x0; y(0) = %s",
			pick("caputo", "caputo", "cf", "abc", "conformable"), right(), right(), pick("y0", "1"))
		solution := solve(t, model, parser.Options{}, decompose.Options{
			Terms: 3, Method: pick("fadm", "fadm", "ladm", "ham"),
		})
		lines := func(form string) []string {
			return strings.Split(printed(t, render.Series, solution, render.Options{Form: form, Components: true}),
				"\n")
		}
		expanded := lines("expanded")
		for i, line := range lines("compact") {
			_, got, isFormula := strings.Cut(line, " = ")
			if !isFormula || line[0] == '#' || strings.Contains(got, "O(") {
				continue
			}
			_, want, _ := strings.Cut(expanded[i], " = ")
			x, err := at.Text(strings.TrimSuffix(got, " + ..."))
			y, _ := at.Text(strings.TrimSuffix(want, " + ..."))
			if err != nil || !at.Close(x, y, 50) ||
				len(tokens.FindAllString(got, -1)) > len(tokens.FindAllString(want, -1)) {
				rt.Fatalf("%s (%v)\n compact %s\nexpanded %s", model, err, got, want)
			}
		}
	})
}
