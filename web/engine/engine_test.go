package engine_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/web/engine"
)

func ask(t *testing.T, kind, line string, inputs map[string]string) engine.Answer {
	return engine.Ask(t.Context(), engine.Question{Kind: kind, Args: strings.Fields(line), Inputs: inputs}, nil)
}

func decoded[T any](t *testing.T, answer engine.Answer) (value T) {
	t.Helper()
	if err := json.Unmarshal(answer.Output, &value); err != nil {
		t.Fatalf("%v; %v", err, answer.Problems)
	}
	return value
}

func TestSymbols(t *testing.T) {
	type symbols = []engine.Symbol
	unit := &engine.Interval{High: 1}
	for model, want := range map[string]symbols{
		"D^alpha y = -k*r*y; y(0) = 1; r = 2": {
			{Name: "alpha", LaTeX: `\alpha`, Order: unit}, {Name: "k", LaTeX: "k"},
		},
		"D^p y = -y; y(0) = 1; y'(0) = 0; p = q; q = 3/2": {
			{Name: "q", LaTeX: "q", Given: "3/2", Order: &engine.Interval{Low: 1, High: 2}},
		},
		"D^p y = -y; y(0) = 1\n1/2 < p <= 1": {{Name: "p", LaTeX: "p", Order: &engine.Interval{Low: 0.5, High: 1}}},
		"u_t = u_xx; u(x, 0) = sin(x)":       {{Name: "x", LaTeX: "x", Space: true}},
		"y'' = y; y(0) = 0; y(1) = 1":        {},
	} {
		got := decoded[engine.Reading](t, ask(t, "read", "m 300pt", map[string]string{"m": model})).Symbols
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", model, diff)
		}
	}
}

func TestSpanFollowsTheModel(t *testing.T) {
	for model, want := range map[string]engine.Interval{
		"y' = y; y(-2) = 1":                   {Low: -2, High: -1},
		"y'' = y; y(0) = 0; y(3) = 1":         {High: 3},
		"y'' = y; y(0) = 1; y'(infinity) = 0": {High: 1},
	} {
		if got := decoded[engine.Reading](t, ask(t, "read", "m 300pt", map[string]string{"m": model})).Span; got != want {
			t.Errorf("%s: got %v, want %v", model, got, want)
		}
	}
}

func TestEachProblemHasItsPlace(t *testing.T) {
	answer := ask(t, "preview", "series m", map[string]string{"m": "D^α y = y + * 2\ny(0) = 1 / / 2"})
	var lines []int
	for _, problem := range answer.Problems {
		if lines = append(lines, problem.Line); problem.File != "m" || strings.Contains(problem.Message, "\n") {
			t.Errorf("got %+v", problem)
		}
	}
	if !slices.Equal(lines, []int{1, 2}) || answer.Output != nil {
		t.Errorf("got %+v", answer)
	}
	if got := ask(t, "preview", "series @seir --terms 0", nil).Problems; len(got) != 1 || got[0].Line != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestCatalogListsEveryMethod(t *testing.T) {
	flags := decoded[engine.Catalog](t, ask(t, "catalog", "", nil)).Flags["series"]
	at := slices.IndexFunc(flags, func(f engine.Flag) bool { return f.Name == "method" })
	if at < 0 || !slices.Equal(flags[at].Choices, method.Names()) || flags[at].Titles["picard"] != "Picard iteration" {
		t.Errorf("got %+v", flags)
	}
}

func TestEachVerdictHasItsFormula(t *testing.T) {
	inputs := map[string]string{"m": "y' = y; y(0) = 1", "c": "y[1] = t\n\ny(t) = 1 + 2*t + ..."}
	parts := decoded[[]document.Part](t, ask(t, "preview", "check m c --format latex", inputs))
	type spans = []document.Span
	want := []document.Part{
		{Kind: "paragraph", Spans: spans{{Text: "2 claims: 1 agrees, 1 differs."}}},
		{Kind: "finding", Label: "agrees", Line: 1, Spans: spans{{Text: "proved"}}, Formulas: []string{"y_{1} = t"}},
		{Kind: "finding", Label: "differs", Line: 3, Formulas: []string{`y(t) = 1 + 2 t + \cdots`}},
	}
	if len(parts) != len(want) {
		t.Fatalf("got %+v", parts)
	}
	if !slices.ContainsFunc(parts[2].Details, func(p document.Part) bool {
		return p.Label == "should be" && slices.Equal(p.Formulas, []string{"t"})
	}) {
		t.Errorf("got %+v", parts[2].Details)
	}
	parts[2].Details = nil
	if diff := cmp.Diff(want, parts); diff != "" {
		t.Error(diff)
	}
}
