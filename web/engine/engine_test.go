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

func reading(t *testing.T, model string, values map[string]string, flags ...string) engine.Reading {
	t.Helper()
	return decoded[engine.Reading](t, engine.Ask(t.Context(), engine.Question{
		Kind: "read", Args: append([]string{"m", "300pt"}, flags...),
		Inputs: map[string]string{"m": model}, Values: values,
	}, nil))
}

func standIns(r engine.Reading) string {
	var words []string
	for _, s := range r.Symbols {
		words = append(words, s.Name+"="+s.StandIn)
	}
	return strings.Join(words, " ")
}

func TestSymbols(t *testing.T) {
	type symbols = []engine.Symbol
	unit := &engine.Interval{High: 1}
	for model, want := range map[string]symbols{
		"D^alpha y = -k*r*y; y(0) = 1; r = 2": {
			{Name: "alpha", LaTeX: `\alpha`, StandIn: "0.9", Order: unit}, {Name: "k", LaTeX: "k", StandIn: "1"},
		},
		"D^p y = -y; y(0) = 1; y'(0) = 0; p = q; q = 3/2": {
			{Name: "q", LaTeX: "q", Given: "3/2", Order: &engine.Interval{Low: 1, High: 2}},
		},
		"D^p y = -y; y(0) = 1\n1/2 < p <= 1": {
			{Name: "p", LaTeX: "p", StandIn: "0.95", Order: &engine.Interval{Low: 0.5, High: 1}},
		},
		"u_t = u_xx; u(x, 0) = sin(x)": {{Name: "x", LaTeX: "x", StandIn: "0.5", Space: true}},
		"y'' = y; y(0) = 0; y(1) = 1":  {},
	} {
		got := reading(t, model, nil).Symbols
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", model, diff)
		}
	}
}

func TestStandInsSuitTheModel(t *testing.T) {
	for model, want := range map[string]string{
		"y' = k*y; y(0) = 1; k > 2":                       "k=3",
		"y' = k*y; y(0) = 1; k < 0":                       "k=-1",
		"y' = k*y; y(0) = 1; 3 < k < 4":                   "k=3.5",
		"y' = k*y; y(0) = 1; k^2 > pi":                    "k=2",
		"y' = a*y + b; y(0) = 1; 0 < a < b":               "a=1 b=2",
		"y' = a*y + b; y(0) = 1; a > 0; b > 0; a + b < 1": "a=0.5 b=0.1",
		"y' = a*y + b; y(0) = 1; a > 5; b > a":            "a=6 b=7",
		"y' = y(q*t); y(0) = 1":                           "q=0.5",
		"y' = y/(1 - k); y(0) = 1":                        "k=0.5",
		"y' = y(t/q); y(0) = 1":                           "q=2",
		"D^a y = -D^b y - y; y(0) = 1":                    "a=0.9 b=0.5",
		"u_t = u_xx; u(x, 0) = sin(x); 1 < x < 3":         "x=2",
	} {
		if got := standIns(reading(t, model, nil)); got != want {
			t.Errorf("%s: got %s, want %s", model, got, want)
		}
	}
}

func TestValuesAndMethodsBringSymbols(t *testing.T) {
	const model = "y' = k*y; y(0) = 1"
	typed := map[string]string{"k": "2*m", "m": "r + 1", "gone": "s"}
	for want, got := range map[string]engine.Reading{
		"k= m= r=1":   reading(t, model, typed),
		"k=1 hbar=-1": reading(t, model, map[string]string{"k": "2*"}, "--method=qham"),
		"k=1":         reading(t, model, nil, "--method=ham", "--hbar=-1/2"),
	} {
		if standIns(got) != want {
			t.Errorf("got %s, want %s", standIns(got), want)
		}
	}
}

func TestTimesFollowTheModel(t *testing.T) {
	for model, want := range map[string]string{
		"y' = y; y(-2) = 1":                    "-2:-1:0.2",
		"y' = y; y(0) = 1; 0 < t < 1/2":        "0:0.5:0.1",
		"y' = y(t - 1/4); y(t) = 1 for t <= 0": "0:0.25:0.05",
		"y' = y(t/2); y(0) = 1":                "0:1:0.2",
		"y'' = y; y(0) = 0; y(3) = 1":          "0:3:0.6",
		"y'' = y; y(0) = 0; y(L) = 1; L = 2":   "0:2:0.4",
		"y'' = y; y(0) = 0; y(pi/2) = 1":       "0:pi/2:pi/2/5",
		"y'' = y; y(0) = 1; y'(infinity) = 0":  "0:1:0.2",
	} {
		if got := reading(t, model, nil).Times; got.At != want || got.To != strings.Split(want, ":")[1] {
			t.Errorf("%s: got %v, want %v", model, got, want)
		}
	}
}

func TestRefusedFlagsAreThoseThatTheCommandRefuses(t *testing.T) {
	refused := decoded[engine.Catalog](t, ask(t, "catalog", "", nil)).Refused
	for flag, value := range map[string]string{
		"--hbar": "-1", "--n": "2", "--constant": "y=1", "--first": "y=1", "--transform": "sumudu", "--source": "1",
	} {
		for _, name := range method.Names() {
			line := strings.Join([]string{"series m --terms 2 --method", name, flag, value}, " ")
			problems := ask(t, "run", line, map[string]string{"m": "y' = y; y(0) = 1"}).Problems
			if slices.Contains(refused[name], flag) != (len(problems) > 0) {
				t.Errorf("%s: %v, but the catalog refuses %v", line, problems, refused[name])
			}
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
