package render_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

var methods = method.Names()

// solve derives a model, or a built-in example named with @. It returns nil where another method is advised.
func solve(t *testing.T, model string, reading parser.Options, options decompose.Options) *decompose.Solution {
	t.Helper()
	source := []byte(model)
	if name, builtIn := strings.CutPrefix(model, "@"); builtIn {
		var err error
		if source, err = fs.ReadFile(examples.Files(), name+".fde"); err != nil {
			t.Fatal(err)
		}
	}
	system, err := parser.Model("model", source, reading)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := decompose.Series(t.Context(), system, options)
	if options.Method != "" && strings.Contains(fmt.Sprint(err), "; use --method") {
		return nil
	}
	if err != nil {
		t.Fatalf("%s by %s: %v", model, options.Method, err)
	}
	return solution
}

func printed[T any](t *testing.T, write func(context.Context, io.Writer, T, render.Options) error, what T, options render.Options) string {
	t.Helper()
	var text strings.Builder
	if err := write(t.Context(), &text, what, options); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

type jsonUnknown struct {
	Name       string
	Series     []struct{ Power, Coefficient string }
	ClosedForm *struct {
		Formula, Index string
		GeneralTerm    string `json:"general_term"`
	} `json:"closed_form"`
}

// sum returns the series as one expression in the model language.
func (u jsonUnknown) sum(elapsed string) string {
	terms := []string{"0"}
	for _, term := range u.Series {
		terms = append(terms, "("+term.Coefficient+")*("+elapsed+")^("+term.Power+")")
	}
	return strings.Join(terms, " + ")
}

func unknowns(t *testing.T, solution *decompose.Solution) []jsonUnknown {
	t.Helper()
	var document struct{ Unknowns []jsonUnknown }
	if err := json.Unmarshal([]byte(printed(t, render.Series, solution, render.Options{Format: "json"})), &document); err != nil {
		t.Fatal(err)
	}
	return document.Unknowns
}
