package numeric

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

func TestMalformedSystemsAreErrors(t *testing.T) {
	right := func(n *expr.Node) func(*expr.System) { return func(s *expr.System) { s.Equations[0].Right = n } }
	y, loop := tree.Name("y"), &expr.Node{Op: expr.Negate}
	loop.Args = []*expr.Node{loop}
	for _, test := range []struct {
		want  string
		spoil func(*expr.System)
	}{
		{`unknown derivative "riesz"`, func(s *expr.System) { s.Operator = "riesz" }},
		{"no equations", func(s *expr.System) { *s = expr.System{} }},
		{"order of y is missing", func(s *expr.System) { s.Equations[0].Order = nil }},
		{"y has no fixed value", func(s *expr.System) { s.Equations[0].Order = y }},
		{"initial value of y is missing", func(s *expr.System) { s.Equations[0].Initial[0] = nil }},
		{"takes 1 initial values", func(s *expr.System) { s.Equations[0].Initial = nil }},
		{"a name of its own", func(s *expr.System) { s.Equations = append(s.Equations, s.Equations[0]) }},
		{"definition of k is missing", func(s *expr.System) { s.Definitions[0].Value = nil }},
		{"k depends on itself", func(s *expr.System) { s.Definitions[0].Value = tree.Neg(tree.Name("k")) }},
		{"initial point", func(s *expr.System) { s.Start = &expr.Node{} }},
		{"range is missing", func(s *expr.System) { s.Ranges = []expr.Range{{}} }},
		{"right side of y is missing", right(nil)},
		{"depends on itself", right(loop)},
		{"malformed node", right(&expr.Node{Op: expr.Sum})},
		{"malformed node", right(&expr.Node{Op: expr.Power, Args: []*expr.Node{y}})},
		{"malformed node", right(&expr.Node{Op: expr.Constant, Text: "tau"})},
		{"malformed node", right(&expr.Node{Op: 99})},
		{"malformed node", right(tree.Component("y", tree.Int(0)))},
		{"no numerical value", right(tree.Call("sin", y, y))},
		{"no numerical value", right(tree.Call("sin", tree.Int(1), tree.Int(2)))},
		{"inner derivative of z", right(&expr.Node{Op: expr.Derivative, Text: "z", Args: []*expr.Node{tree.Int(0)}})},
	} {
		system := model(t, "y' = k*y; y(0) = 1; k = 2")
		test.spoil(system)
		_, err := Solve(t.Context(), system, []float64{1}, Options{})
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
	if _, err := Solve(t.Context(), nil, []float64{1}, Options{}); err == nil {
		t.Error("a nil system is solved")
	}
	if values, _ := new(Solution).At(0); values != nil {
		t.Errorf("the zero solution has the values %v", values)
	}
}
