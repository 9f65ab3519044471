package decompose_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/parser"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func solutionOf(t *testing.T, model, flags string) *decompose.Solution {
	return must(newJob(t, model, flags).Series(t.Context()))
}

func TestRationalCoefficientsOfTheTangent(t *testing.T) {
	solution := solutionOf(t, "y' = 1 + y^2; y(0) = 0", "--method fdtm --upto 7")
	var got []string
	for _, term := range must(solution.Series(t.Context(), "y")).Terms {
		got = append(got, fmt.Sprint(term.Power, ":", term.Rational, "=", term.Coefficient))
		term.Rational.SetInt64(0) // it is the caller's own
	}
	if want := "[1:1/1=1 3:1/3=1/3 5:2/15=2/15 7:17/315=17/315]"; fmt.Sprint(got) != want || !solution.Final() {
		t.Errorf("got %s, want %s", got, want)
	}
	if again := must(solution.Series(t.Context(), "y")).Terms[0].Rational; again.Sign() == 0 {
		t.Error("a caller changed the solution")
	}
}

func TestTreesOfTheMittagLefflerSeries(t *testing.T) {
	at := evaltest.At("alpha", "3/7", "k", "5/3")
	for _, flags := range []string{"", "--form nested", "--method picard"} {
		solution := solutionOf(t, "D^alpha y = -k*y; y(0) = 1", flags+" --terms 5")
		written := map[string]string{}
		var writeOut func(n *expr.Node) *expr.Node
		writeOut = func(n *expr.Node) *expr.Node {
			if text := written[n.Text]; n.Op == expr.Name && text != "" {
				return must(parser.Expression("definition", text, nil))
			}
			for i, arg := range n.Args {
				n.Args[i] = writeOut(arg)
			}
			return n
		}
		for _, definition := range must(solution.Definitions(t.Context())) {
			written[definition.Name] = writeOut(definition.Value).String()
		}
		components := must(solution.Components(t.Context(), "y"))
		if len(components) != 5 || (len(written) > 0) != (flags == "--form nested") {
			t.Fatalf("%s: %d components, and the definitions %v", flags, len(components), written)
		}
		for n, component := range components {
			term := component.Terms[0]
			got := evaluate(t, at, fmt.Sprintf("(%s)*2^(%s)", writeOut(term.Coefficient), term.Power))
			want := evaluate(t, at, fmt.Sprintf("(-k*2^alpha)^%d/Gamma(%[1]d*alpha + 1)", n))
			if !at.Close(got, want, 25) || (term.Rational != nil) != (n == 0) {
				t.Errorf("%s: component %d is %v", flags, n, term)
			}
		}
	}
}

func TestOTermsConditionsAndRoundedCoefficients(t *testing.T) {
	cutOff := solutionOf(t, "D^(1/2) y = sin(t); y(0) = 0", "--upto 3")
	if e := must(cutOff.Series(t.Context(), "y")); len(e.Terms) != 1 || fmt.Sprint(e.Omitted) != "[7/2]" {
		t.Errorf("J^(1/2) sin t up to degree 3 is %v", e)
	}
	singular := solutionOf(t, "D^alpha y = t^(-1/2); y(0) = 0", "")
	if got := fmt.Sprint(singular.Conditions()); !strings.Contains(got, "1/2 < alpha") {
		t.Errorf("t^(alpha - 1/2) must vanish at 0, but the conditions are %s", got)
	}
	long := solutionOf(t, "D^0.9 y = y^2; y(0) = 1", "--terms 60 --digits 10")
	terms := must(long.Series(t.Context(), "y")).Terms
	last, texts := terms[len(terms)-1], must(long.Terms(t.Context(), "y"))
	want, _ := new(big.Rat).SetString(texts[len(texts)-1].Coefficient)
	if !last.Rounded || last.Rational != nil || last.Coefficient.Value.Cmp(want) != 0 {
		t.Errorf("the last term is %v, want %v", last, want)
	}
}

func point(namesAndValues ...string) map[string]*big.Rat {
	return evaltest.At(namesAndValues...).Values
}

func TestValuesAgainstClosedForms(t *testing.T) {
	for _, c := range []struct {
		model, flags string
		at           map[string]*big.Rat
		want         float64
	}{
		{model: "y' = -y; y(0) = 1", flags: "--terms 200", at: point("t", "30"), want: math.Exp(-30)},
		{model: "y' = y^2; y(1/3) = a", flags: "--terms 30 --form nested", at: point("t", "1/2", "a", "1"), want: 1.2},
		{model: "y' = y; y(1/3) = 2", at: point("t", "1/3"), want: 2},
		{model: "y' = -3; y(0) = 1", at: point("t", "1/3"), want: 0},
		{model: "D^a y = 1; y(0) = 5", at: point("t", "0", "a", "1/3"), want: 5},
		{model: "D^a y = 1; y(0) = 0", at: point("t", "4", "a", "1/2"), want: 4 / math.SqrtPi},
	} {
		got, err := solutionOf(t, c.model, c.flags).Value(t.Context(), "y", c.at)
		if err != nil || math.Abs(got-c.want) > 1e-15*math.Abs(c.want) {
			t.Errorf("%s at %v: got %g, want %g (%v)", c.model, c.at, got, c.want, err)
		}
	}
}

func TestValueRefusesABadPoint(t *testing.T) {
	solution := solutionOf(t, "D^a y = y/k; y(0) = 1", "")
	for want, at := range map[string]map[string]*big.Rat{
		"value for t":   nil,
		"value for k":   point("t", "1", "a", "1"),
		"z is not free": point("t", "1", "a", "1", "k", "1", "z", "1"),
		"outside":       point("t", "1", "a", "3/2", "k", "1"),
		"before":        point("t", "-1", "a", "1", "k", "1"),
		"no value":      point("t", "1", "a", "1", "k", "0"),
		"too large":     point("t", "1e200", "a", "1", "k", "1"),
	} {
		if got, err := solution.Value(t.Context(), "y", at); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %g and %v, want an error with %q", got, err, want)
		}
	}
}

func TestValueAtAPlaceThatIsSet(t *testing.T) {
	solution := solutionOf(t, "u_t = u_x; u(x, 0) = x", "--set x=2")
	if got, err := solution.Value(t.Context(), "u", point("t", "1")); err != nil || got != 3 {
		t.Errorf("x + t at (2, 1) is %g (%v)", got, err)
	}
	if got, err := solution.Value(t.Context(), "u", point("t", "1", "x", "100")); err == nil {
		t.Errorf("another x gives %g", got)
	}
}

func TestValueKeepsToTheFirstIntervalOfADelay(t *testing.T) {
	solution := solutionOf(t, "y' = y(t - 1); y(0) = 1; history y = 1", "")
	if got, err := solution.Value(t.Context(), "y", point("t", "1")); err != nil || got != 2 {
		t.Errorf("1 + t at 1 is %g (%v)", got, err)
	}
	if got, err := solution.Value(t.Context(), "y", point("t", "3/2")); err == nil {
		t.Errorf("past the delay it is %g", got)
	}
}

func TestTreesOfAGeneralFunction(t *testing.T) {
	for text, want := range map[string]string{
		"f(u)":   "u[3]*f'(u[0]) + u[1]*u[2]*f''(u[0]) + u[1]^3*f'''(u[0])/6",
		"2*f(u)": "f'''(u[0])",
	} {
		of := must(parser.Expression("example", text, []string{"u"}))
		trees := must(must(decompose.Adomian(t.Context(), of, []string{"u"}, decompose.Options{})).Trees(t.Context()))
		if got := trees[0][3].String(); !strings.Contains(got, want) || strings.Contains(fmt.Sprint(trees), "#") {
			t.Errorf("A[3] of %s is %s, want %s", text, got, want)
		}
	}
}

func TestTreesWriteOutDelaysAndIntegrals(t *testing.T) {
	system, _, err := newJob(t, "y' = y(t/2)*y + int(y(s)^2, s, 0, t)\ny(0) = 1", "").Prepare()
	polynomials := must(decompose.AdomianOfSystem(t.Context(), must(system, err), decompose.Options{}))
	const want = "y[0]*y[1](t/2) + y[1]*y[0](t/2) + int(2*y[0](s)*y[1](s), s, 0, t)"
	if got := must(polynomials.Trees(t.Context()))[0][1].String(); got != want {
		t.Errorf("A[1] is %s, want %s", got, want)
	}
}

func TestEmptyResultsGiveErrors(t *testing.T) {
	second := func(_ any, err error) error { return err }
	var noContext context.Context
	solved := solutionOf(t, "y' = y; y(0) = 1", "--method fdtm")
	failures := []error{
		second(solved.Series(noContext, "y")), second(solved.Series(t.Context(), "z")),
		second(solved.Components(t.Context(), "y")),
		second(new(decompose.Scheme).Rules(t.Context())), second((*decompose.Polynomials)(nil).Trees(t.Context())),
	}
	for _, s := range []*decompose.Solution{nil, {}} {
		failures = append(failures, second(s.Series(t.Context(), "y")), second(s.Components(t.Context(), "y")),
			second(s.Definitions(t.Context())), second(s.Value(t.Context(), "y", nil)))
		if s.Final() || len(s.Unknowns())+len(s.Symbols())+len(s.Conditions()) > 0 {
			t.Error("an empty solution has parts")
		}
	}
	for i, err := range failures {
		if err == nil {
			t.Errorf("call %d gives no error", i)
		}
	}
}
