package parser_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

func FuzzModel(f *testing.F) {
	for _, group := range rightSides {
		f.Add("D^a S = "+strings.Join(group[:min(len(group), 6)], " + ")+"\nI' = S; S(0) = I(0) = 1", "")
	}
	for _, group := range leftSides {
		for _, left := range group {
			f.Add(left+" = -k y\ny(0) = 1", "k=1/2")
		}
	}
	for _, group := range models {
		for _, model := range group {
			f.Add(model, "")
		}
	}
	for _, c := range append(mistakes, systems...) {
		f.Add(strings.Replace(c[0], "‸", "", 1), "y(0)=1")
	}
	f.Fuzz(func(t *testing.T, source, setting string) {
		var options parser.Options
		if setting != "" {
			options.Set = []string{setting}
			_, err := parser.Expression("EXPR", setting, []string{"y"})
			checkError(t, err)
		}
		_, err := parser.Expression("EXPR", source, nil)
		checkError(t, err)
		system, err := parser.Model("m", []byte(source), options)
		if checkError(t, err); err == nil {
			checkSystem(t, system)
		}
	})
}

// checkError makes sure that a message is well formed and points into its line.
func checkError(t *testing.T, err error) {
	t.Helper()
	var placed *expr.Error
	if errors.As(err, &placed) && (placed.Pos.Line < 1 || placed.Pos.Column < 1 || placed.Pos.Column > utf8.RuneCountInString(placed.Pos.Source)) {
		t.Errorf("the place %+v is not in the text: %v", placed.Pos, err)
	}
	if placed != nil && strings.Contains(placed.Err.Error(), "%!") && !strings.Contains(placed.Pos.Source, "%!") {
		t.Errorf("a broken message: %v", err)
	}
}

// checkSystem holds a system to what the expr package promises of it.
func checkSystem(t *testing.T, system *expr.System) {
	t.Helper()
	pending, unknowns := tree.Definitions(system), map[string]bool{}
	for _, equation := range system.Equations {
		if unknowns[equation.Unknown] || pending[equation.Unknown] != nil || equation.Unknown == system.Time ||
			(len(equation.Initial) == 0) != tree.IsInt(equation.Order, 0) {
			t.Errorf("%s is no proper unknown", equation.Unknown)
		}
		unknowns[equation.Unknown] = true
	}
	check := func(root *expr.Node) {
		tree.Walk(root, func(n *expr.Node) bool {
			named := n.Op == expr.Name || n.Op == expr.Derivative
			if n.Op == expr.Component || n.Op == expr.Derivative && !unknowns[n.Text] || n.Op == expr.Name && pending[n.Text] != nil ||
				named && (n.Text == "" || n.Text[0] <= '9' || strings.ContainsFunc(n.Text, func(r rune) bool { return r > 'z' || r < '0' })) {
				t.Errorf("%+v has no place here", n)
			}
			return true
		})
	}
	for _, definition := range system.Definitions {
		check(definition.Value)
		delete(pending, definition.Name)
	}
	check(system.Start)
	for _, equation := range system.Equations {
		for _, root := range append([]*expr.Node{equation.Order, equation.Right}, equation.Initial...) {
			check(root)
		}
	}
}

func BenchmarkPaper(b *testing.B) {
	benchmarkModel(b, example(b, "seir"))
}

func BenchmarkRing(b *testing.B) {
	for _, n := range []int{30, 300, 3000} {
		var source strings.Builder
		for i := range n {
			fmt.Fprintf(&source, "D^alpha y%d = k%[1]d*y%d*y%[1]d - mu*y%[1]d\ny%[1]d(0) = 1/%[3]d\nk%[1]d = 0.5\n", i, (i+1)%n, i+1)
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) { benchmarkModel(b, source.String()) })
	}
}

func benchmarkModel(b *testing.B, source string) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := parser.Model("m", []byte(source), parser.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
