package render_test

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/textest"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// A numberCase is an export whose numbers a system with floats would spoil.
type numberCase struct {
	model  string
	nested bool
	digits int
	name   string // of a variable of the export
	want   string // its value at t = 1/3, worked by hand
}

func numberCases() []numberCase {
	const decay, decayed = "y' = -y; y(0) = 1", "1 - 1/3 + 1/18 - 1/162"
	const roots = "y' = sqrt(2) + 3^(1/3)*log(5) + exp(-2) + sin(1)/pi + exp(1) + Gamma(1/3); y(0) = 1/7"
	const rooted = "1/7 + (sqrt(2) + 3^(1/3)*log(5) + exp(-2) + sin(1)/pi + exp(1) + Gamma(1/3))/3"
	return []numberCase{
		{model: decay, nested: true, name: "y", want: decayed},
		{model: decay, nested: true, digits: 40, name: "y", want: decayed},
		{model: decay, name: "y_0", want: "1"},
		{model: "y' = 1; y(0) = 0", name: "y_0", want: "0"},
		{model: roots, name: "y", want: rooted},
		{model: roots, digits: 40, name: "y", want: rooted},
		{model: "D^(1/2) y = t^(1/3); y(0) = 0", name: "y", want: "Gamma(4/3)/Gamma(11/6)/3^(5/6)"},
		{model: "y' = 2^53 + 1; y(0) = 2^63 + 1", name: "y", want: "2^63 + 1 + (2^53 + 1)/3"},
		{model: "y' = 7^40*t/11^30; y(0) = 13^20/17^18", name: "y", want: "13^20/17^18 + 7^40/11^30/18"},
		{model: "y' = 0; y(0) = 10^25 + 1", digits: 40, name: "y", want: "10^25 + 1"},
		{model: "y' = 1e-400/7; y(0) = 0", digits: 40, name: "y*10**400", want: "1/21"},
		{model: "y' = 1e400/7; y(0) = 0", digits: 40, name: "y/10**400", want: "1/21"},
		{model: "y' = 0.1; y(-1/2) = 0.3", digits: 40, name: "y", want: "3/10 + 5/60"},
	}
}

func (c numberCase) export(t *testing.T, format string) string {
	solution := solve(t, c.model, parser.Options{}, decompose.Options{Nested: c.nested})
	return printed(t, render.Series, solution, render.Options{Format: format, Components: true, Digits: c.digits})
}

// checkNumbers runs a script that prints "value" and 70 digits for each case.
// An exact export must give them all, which one that passed through a float cannot.
func checkNumbers(t *testing.T, command *exec.Cmd) {
	output, err := command.CombinedOutput()
	values := strings.Split(string(output), "value ")[1:]
	if err != nil || len(values) != len(numberCases()) || strings.Contains(string(output), "warning") {
		t.Fatalf("%v\n%s", err, output)
	}
	point := evaltest.At()
	for i, c := range numberCases() {
		digits := 65
		if c.digits > 0 {
			digits = c.digits - 2
		}
		got, read := new(big.Rat).SetString(strings.Fields(values[i])[0])
		want, err := point.Text(c.want)
		if !read || err != nil || !point.Close(point.Rat(got), want, digits) {
			t.Errorf("%+v: got %s (%v)", c, values[i], err)
		}
	}
}

func TestSympyKeepsEveryDigit(t *testing.T) {
	var script strings.Builder
	for _, c := range numberCases() {
		fmt.Fprintf(&script, "%sprint('value', (%s).subs(t, Rational(1, 3)).evalf(70))\n", c.export(t, "sympy"), c.name)
	}
	command := exec.CommandContext(t.Context(), pythonWithSympy(t), "-")
	command.Stdin = strings.NewReader(script.String())
	checkNumbers(t, command)
}

func TestSympyReadsNumbersOfThousandsOfDigits(t *testing.T) {
	script := numberCase{model: "y' = 0; y(0) = 7^6000"}.export(t, "sympy") + "assert y.is_Integer and y == 7**6000\n" +
		numberCase{model: "y' = 0; y(0) = 1/7", digits: 5000}.export(t, "sympy") + "assert abs(7*y - 1)*10**4998 < 1\n"
	command := exec.CommandContext(t.Context(), pythonWithSympy(t), "-")
	command.Stdin = strings.NewReader(script)
	if output, err := command.CombinedOutput(); err != nil {
		t.Errorf("%v\n%.500s", err, output)
	}
}

func TestOctaveKeepsEveryDigitOfTheMATLAB(t *testing.T) {
	t.Parallel()
	if exec.CommandContext(t.Context(), "octave-cli", "--norc", "--eval", "pkg load symbolic").Run() != nil {
		textest.Missing(t, "octave-symbolic")
	}
	script := "pkg load symbolic\n"
	for _, c := range numberCases() {
		value := strings.ReplaceAll(c.name, "10**", "sym(10)^")
		script += "digits(32);\n" + c.export(t, "matlab") + "assert(isa(y, 'sym') && isa(y_0, 'sym'));\n" +
			"disp(['value ' char(vpa(subs(" + value + ", t, sym(1)/3), 70))]);\n"
	}
	path := filepath.Join(t.TempDir(), "exports.m")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "octave-cli", "--norc", "--quiet", path)
	command.Env = append(os.Environ(), "PYTHON="+pythonWithSympy(t))
	checkNumbers(t, command)
}
