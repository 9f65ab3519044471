package expr_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
	"github.com/fracas-cas/fracas/internal/testutil/treetest"
	"github.com/fracas-cas/fracas/parser"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func ExampleNode_String() {
	n, _ := parser.Expression("example", `\frac{\alpha x^{2}}{1 + x} - \sqrt{x}`, nil)
	fmt.Println(n)
	// Output: alpha*x^2/(1 + x) - sqrt(x)
}

func drawTree(t *rapid.T, depth int) *expr.Node {
	leaves := []*expr.Node{
		{Op: expr.Name, Text: "x"}, {Op: expr.Constant, Text: "pi"}, {Op: expr.Constant, Text: "e"},
		{Value: big.NewRat(2, 1)}, {Value: big.NewRat(2, 3)}, {Value: big.NewRat(3, 2), Text: "15E-01"},
	}
	arity := map[expr.Op]int{expr.Sum: 3, expr.Product: 3, expr.Quotient: 2, expr.Power: 2, expr.Negate: 1, expr.Call: 1}
	ops := []expr.Op{expr.Number, expr.Sum, expr.Product, expr.Quotient, expr.Power, expr.Negate, expr.Call}
	n := &expr.Node{Op: rapid.SampledFrom(ops).Draw(t, "op")}
	if depth == 0 || n.Op == expr.Number {
		return rapid.SampledFrom(leaves).Draw(t, "leaf")
	}
	if n.Op == expr.Call {
		n.Text = "sin"
	}
	for range arity[n.Op] {
		n.Args = append(n.Args, drawTree(t, depth-1))
	}
	return n
}

func TestStringKeepsTheValueAndAgreesWithThePrinter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, at := drawTree(t, 3), evaltest.At("x", "5/7")
		if n.String() != notation.Text(n) {
			t.Fatalf("String gives %s, and the printer %s", n, notation.Text(n))
		}
		want, err := at.Eval(n)
		if sign, known := want.Sign(); err != nil || !known || sign == 0 {
			return
		}
		if got, err := at.Text(n.String()); err != nil || !at.Close(got, want, 20) {
			t.Fatalf("%s reads back as %g, want %g (%v)", n, got.Float64(), want.Float64(), err)
		}
	})
}

func TestEveryKindReadsBack(t *testing.T) {
	for model, right := range map[string]string{
		"y'' = %s; y(0) = 1; y'(0) = 0": "(D^(1/2) y)*y' - y'^2 + y(t/2)^2 + y'(t/3) + int((t - s)*y(s), s, 0, t)",
		"u_t = %s; u(x, 0) = x":         "u*u_xx + (u^2)_x + u(x/2, t/2) + Gamma(a + 1)",
	} {
		read := func(right string) *expr.Node {
			system, err := parser.Model("model", fmt.Appendf(nil, model, right), parser.Options{})
			if err != nil {
				t.Fatal(err)
			}
			return system.Equations[0].Right
		}
		if n := read(right); treetest.Show(read(n.String())) != treetest.Show(n) {
			t.Errorf("%s reads back as %s, not %s", n, treetest.Show(read(n.String())), treetest.Show(n))
		}
	}
}

func TestMalformedTreesSaySo(t *testing.T) {
	loop := &expr.Node{Op: expr.Negate}
	loop.Args = []*expr.Node{loop}
	trees := []*expr.Node{nil, loop, {Op: 99}, {Op: expr.Power, Args: make([]*expr.Node, 2)}}
	for op := expr.Number; op <= expr.At; op++ {
		trees = append(trees, &expr.Node{Op: op})
	}
	for _, n := range trees {
		if !strings.Contains(n.String(), "<malformed>") {
			t.Errorf("got %s", n)
		}
	}
}
