package decompose_test

import (
	"fmt"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

// With a right side that is all source, the series is the solution, and both can be transformed power by power.
func TestLaplaceStepsHoldForTheSolution(t *testing.T) {
	const first, higher = "D^q y = 3 + t^(3/2); y(0) = 5", "D^(q+1) y = 3 + t^(3/2); y(0) = 5; y'(0) = -7"
	ofPower := "Gamma((%[1]s)+1)/s^((%[1]s)+1)"
	for _, c := range []struct{ model, flags, ofPower string }{
		{first, "", ofPower},
		{higher, "", ofPower},
		{"normalization 2 + q; " + first, "--derivative cf", ofPower},
		{"normalization 2 + q; " + first, "--derivative abc", ofPower},
		{"normalization 2 + q; " + first, "--derivative cf --compatible", ofPower},
		{first, "--derivative abc --compatible", ofPower},
		{first, "--derivative conformable", "q^((%[1]s)/q)*Gamma((%[1]s)/q+1)/s^((%[1]s)/q+1)"},
	} {
		solved := derive(t, c.model, "--method ladm "+c.flags)
		working := solved.Working(t.Context())
		point := evaltest.At("q", "2/7", "s", "9/4", "M", "16/7", "c1", "3")
		ofRight := "3*" + fmt.Sprintf(c.ofPower, "0") + " + " + fmt.Sprintf(c.ofPower, "3/2")
		ofSolution := transformByPowers(solved, solved.Unknowns[0].Series, c.ofPower)
		put := func(n *expr.Node) *expr.Node {
			if n.Op != expr.Call || n.Text != notation.Laplace("L", n, nil).Text {
				return nil
			}
			text := ofRight
			if n.Args[1].Op == expr.Name {
				text = ofSolution
			}
			transform, err := parser.Expression("transform", text, nil)
			if err != nil {
				t.Fatal(err)
			}
			return transform
		}
		// The displays are the transform's definition, the transformed equations, and those solved.
		var displays []document.Display
		for _, block := range working.Explanation {
			if display, ok := block.(document.Display); ok {
				displays = append(displays, display)
			}
		}
		formulas := displays[2].Formulas
		if !solved.Compatible {
			formulas = append(formulas, displays[1].Formulas...)
		}
		for _, formula := range formulas {
			rule := result.Rule{Left: formula.Left.(*expr.Node), Right: formula.Right.(*expr.Node)}
			left, err := point.Eval(tree.Rewrite(rule.Left, put))
			if right, failure := point.Eval(tree.Rewrite(rule.Right, put)); err != nil || failure != nil || !point.Close(left, right, 60) {
				t.Errorf("%s %s: %s = %s fails (%v, %v)", c.model, c.flags, notation.Text(rule.Left), notation.Text(rule.Right), err, failure)
			}
		}
	}
}

func transformByPowers(solved *result.Series, sum series.Sum, ofPower string) string {
	p, text := notation.NewPrinter(solved.Space, notation.Plain(), notation.Style{}), "0"
	for _, term := range sum.Terms {
		text += " + (" + p.Value(term.Coef) + ")*" + fmt.Sprintf(ofPower, p.Power(term.Power))
	}
	return text
}
