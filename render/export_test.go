package render_test

import (
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/testutil/textest"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func pythonWithSympy(t *testing.T) string {
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import importlib.util as u; assert u.find_spec('sympy')").Run() == nil {
			return python
		}
	}
	textest.Missing(t, "python3-sympy")
	return ""
}

// report prints the value of a variable of an export, once sure that it is exact.
const report = `
import sympy
def report(export: str, name: str, values: dict[str, float]) -> None:
    scope: dict[str, object] = {}
    exec(export, scope)
    series = sympy.sympify(scope[name], strict=True)
    assert not series.atoms(sympy.Float), name
    print(float(series.xreplace({s: sympy.Float(values[s.name], 30) for s in series.free_symbols}).evalf(20)))
`

func TestSympyGetsTheValuesOfTheJSON(t *testing.T) {
	python := pythonWithSympy(t)
	values := map[string]float64{
		"t": 0.4, "alpha": 0.7, "p": 0.9, "w": 0.2, "r": 0.6, "lambda": 0.3, "gamma": 0.8, "beta": 1.1, "N": 5, "pi": 0.25, "Rational": 2, "Symbol": 3, "Q": 1.5,
	}
	var given []string
	for name, value := range values {
		given = append(given, fmt.Sprintf("%q: %v", name, value))
	}
	script, want, about := report, []float64(nil), []string(nil)
	for _, model := range []string{
		"@seir", "@dengue-cf", "@pendulum", "D^(1/2) y = 1/3 - y^2/7 + t^(1/3); y(0) = 1/2",
		"D^alpha S = lambda - beta*S*I/N; D^alpha I = beta*S*I/N - gamma*I + pi*E; E' = Q*sqrt(E) - D; D' = Rational*exp(I); S(0) = 4; I(0) = 1; E(0) = 2; D(0) = Symbol",
	} {
		reading := parser.Options{}
		if strings.Contains(model, "pi*") {
			reading.Free = []string{"pi"}
		}
		for _, nested := range []bool{false, true} {
			export := printed(t, render.Series, solve(t, model, reading, decompose.Options{Nested: nested}), render.Options{Format: "sympy"})
			for _, unknown := range unknowns(t, solve(t, model, reading, decompose.Options{})) {
				name := unknown.Name
				if renamed := regexp.MustCompile(`(\w+) is ` + name + `\b`).FindStringSubmatch(export); renamed != nil {
					name = renamed[1]
				}
				script += fmt.Sprintf("report(%q, %q, {%s})\n", export, name, strings.Join(given, ", "))
				series := unknown.sum("t")
				if reading.Free != nil {
					series = strings.ReplaceAll(series, "pi", "(1/4)")
				}
				want, about = append(want, evaluate(t, series, values)), append(about, fmt.Sprint(unknown.Name, " of ", model, ", nested ", nested))
			}
		}
	}
	command := exec.CommandContext(t.Context(), python, "-")
	command.Stdin = strings.NewReader(script)
	output, err := command.CombinedOutput()
	if lines := strings.Fields(string(output)); err != nil || len(lines) != len(want) {
		t.Fatalf("%v\n%s", err, output)
	}
	for i, line := range strings.Fields(string(output)) {
		if got, err := strconv.ParseFloat(line, 64); err != nil || !(math.Abs(got/want[i]-1) < 1e-12) {
			t.Errorf("%s is %s, want %v", about[i], line, want[i])
		}
	}
}

func TestSympyReadsLongSums(t *testing.T) {
	// The coefficient of t^2 has over 3000 terms of both signs, which is more than Python compiles in one sum.
	var rates []string
	for i := range 80 {
		rates = append(rates, fmt.Sprintf("%c a%d", "+-"[i%2], i))
	}
	solution := solve(t, "y' = ("+strings.Join(rates, " ")+")*y; y(0) = 1", parser.Options{}, decompose.Options{Terms: 3})
	export := regexp.MustCompile(`Symbol\("a(\d+)"\)`).ReplaceAllString(printed(t, render.Series, solution, render.Options{Format: "sympy"}), "Rational($1)")
	command := exec.CommandContext(t.Context(), pythonWithSympy(t), "-")
	command.Stdin = strings.NewReader(export + "print(y)")
	if output, err := command.CombinedOutput(); err != nil || string(output) != "800*t**2 - 40*t + 1\n" {
		t.Errorf("%v\n%.500s", err, output)
	}
}

func TestNamesCarryNoCode(t *testing.T) {
	// A name may stand only as letters and digits, in a string without quotes of its own, or in a comment that it cannot end.
	safe := regexp.MustCompile(`^(([\w$ *+/^=:;,.()\[\]-]|"[\w\\]*"|'[\w *+/^().-]*')*|[#%] [\w\\ :,.$-]*|\(\* [\w\\ :,.$-]* \*\))$`)
	for _, format := range []string{"sympy", "mathematica", "maple", "matlab"} {
		for line := range strings.Lines(printed(t, render.Series, hostileSolution(t), render.Options{Format: format, Components: true})) {
			if !safe.MatchString(strings.TrimSuffix(line, "\n")) || strings.Contains(line, "import os") {
				t.Errorf("%s: %s", format, line)
			}
		}
	}
}
