package render_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// Every method under every derivative is written in every format, or is refused by both their names.
func TestEveryMethodUnderEveryDerivative(t *testing.T) {
	const model = "D^alpha y = r*y*(1 - y) + exp(y) + t^alpha; y(0) = y0; normalization 1 + alpha"
	for _, d := range derivative.All() {
		reading := parser.Options{Derivative: d.Title}
		source := strings.Replace(model, "y0", map[bool]string{false: "y0", true: "0"}[d.FractionalData], 1)
		system, err := parser.Model("model", []byte(source), reading)
		if err != nil || system.Operator != d.Operator {
			t.Fatalf("the title %s is not read as %s: %v", d.Title, d.Operator, err)
		}
		for _, m := range method.All() {
			t.Run(string(d.Operator)+" "+m.Name, func(t *testing.T) { writeInEveryFormat(t, system, d, m) })
		}
	}
}

func writeInEveryFormat(t *testing.T, system *expr.System, d *derivative.Derivative, m *method.Method) {
	options := decompose.Options{Method: m.Name, Terms: 2}
	solution, errSeries := decompose.Series(t.Context(), system, options)
	scheme, errScheme := decompose.Recurrence(t.Context(), system, options)
	if m.Solve.ByPowers && d.Transform == nil {
		for _, err := range []error{errSeries, errScheme} {
			requireAll(t, fmt.Sprint(err), m.Name, string(d.Operator), "--method "+m.Solve.Instead)
		}
		return
	}
	if m.Admit != nil && d.FractionalData {
		requireAll(t, fmt.Sprint(errors.Join(errSeries, errScheme)), m.Name, string(d.Operator), "--method fdtm")
		return
	}
	if err := errors.Join(errSeries, errScheme); err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{"text", "latex", "json", "sympy", "mathematica", "maple", "matlab"} {
		how := render.Options{Format: format}
		series := printed(t, render.Series, solution, how)
		requireAll(t, series, "alpha")
		switch format {
		case "text", "latex":
			derivation := printed(t, render.Derivation, solution, how)
			requireAll(t, strings.ReplaceAll(derivation, "--", "-"), d.Title, "we obtain")
			indices := map[string]string{"text": "k >=", "latex": `k \geq`}[format]
			requireAll(t, printed(t, render.Recurrence, scheme, how), indices)
		case "json":
			for _, text := range []string{series, printed(t, render.Recurrence, scheme, how)} {
				var object struct{ Method string }
				if err := json.Unmarshal([]byte(text), &object); err != nil || object.Method != m.Name {
					t.Errorf("the JSON names the method %q: %v", object.Method, err)
				}
			}
		default:
			requireAll(t, series, m.Name)
		}
	}
}

func requireAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	text = strings.Join(strings.Fields(text), " ")
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from %s", part, text)
		}
	}
}

func TestAnAppendixFollowsTheSeries(t *testing.T) {
	solved := result.Open(solve(t, "y' = y^2; y(0) = 1", parser.Options{}, decompose.Options{}))
	appendix := write.Appendix{
		Blocks: []document.Block{document.Table{Header: []any{"radius"}, Rows: [][]any{{1}}}},
		Fields: []write.Field{{Name: "radii", Value: []int{1}}},
	}
	for options, parts := range map[write.Options][]string{
		{}:                                  {"+ ... # radius # 1"},
		{Format: "json"}:                    {`], "radii": [ 1 ] }`},
		{Format: "latex", Standalone: true}: {`\usepackage{booktabs} \begin{document}`, `\end{center} \end{document}`},
	} {
		var text strings.Builder
		if err := write.Series(t.Context(), &text, solved, options, appendix); err != nil {
			t.Fatal(err)
		}
		requireAll(t, text.String(), parts...)
	}
}
