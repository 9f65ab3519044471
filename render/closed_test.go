package render_test

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// evaluate finds a formula's value in floating point, with the Mittag-Leffler function by its definition.
func evaluate(t *testing.T, formula string, values map[string]float64) float64 {
	t.Helper()
	n, err := parser.Expression("formula", strings.ReplaceAll(formula, "MittagLeffler", "F"), []string{"t"})
	if err != nil {
		t.Fatal(err)
	}
	return valueOf(t, n, values)
}

func valueOf(t *testing.T, n *expr.Node, values map[string]float64) (value float64) {
	args := make([]float64, len(n.Args))
	for i, arg := range n.Args {
		args[i] = valueOf(t, arg, values)
	}
	switch n.Op {
	case expr.Number:
		value, _ = n.Value.Float64()
	case expr.Constant:
		value = map[string]float64{"pi": math.Pi, "e": math.E}[n.Text]
	case expr.Name:
		if value = values[n.Text]; value == 0 && n.Text != "k" {
			t.Fatalf("%s has no value", n.Text)
		}
	case expr.Sum:
		for _, arg := range args {
			value += arg
		}
	case expr.Product:
		value = 1
		for _, arg := range args {
			value *= arg
		}
	case expr.Negate:
		value = -args[0]
	case expr.Quotient:
		value = args[0] / args[1]
	case expr.Power:
		value = math.Pow(args[0], args[1])
	case expr.Call:
		if n.Text != "F" {
			return map[string]func(float64) float64{
				"Gamma": math.Gamma, "exp": math.Exp, "sqrt": math.Sqrt, "sin": math.Sin, "cos": math.Cos, "sinh": math.Sinh, "cosh": math.Cosh,
			}[n.Text](args[0])
		}
		for k := range 60 {
			value += math.Pow(args[2], float64(k)) / math.Gamma(args[0]*float64(k)+args[1])
		}
	}
	return value
}

func TestClosedFormsMatchTheSeries(t *testing.T) {
	values := map[string]float64{"t": 0.3, "alpha": 0.85, "beta": 1.7, "a": -0.6, "b": 0.35, "c": 1.25, "v": -2}
	for _, c := range []struct{ model, holds, elapsed string }{
		{"D^alpha y = a*y; y(0) = c", "c*MittagLeffler(alpha, 1, a*t^alpha)", "t"},
		{"D^1.8 y = 1 - y; y(0) = 0; y'(0) = 0", "t^(9/5)*MittagLeffler(9/5, 14/5, -t^(9/5))", "t"},
		{"D^beta y = (a + b)*y - c + t^(1/2); y(0) = 1; y'(0) = v", "MittagLeffler(beta, 2,", "t"},
		{"D^alpha y = t^2 - y + 2*t^(2-alpha)/Gamma(3-alpha); y(0) = 0", "t^2", "t"},
		{"D^alpha y = -y/2 + t; y(1/10) = 3", "MittagLeffler", "t - 1/10"},
		{"y' = a*(y - c) + t^2; y(0) = v", "exp(a*t)", "t"},
		{"y' = sqrt(t) - y; y(0) = 1", "MittagLeffler(1, 5/2, -t)", "t"},
		{"y'' = t^3 - 4*y + 1; y(0) = c; y'(0) = v", "sin(2*t)", "t"},
		{"y'' = 2*y; y(0) = c; y'(0) = v", "cosh(", "t"},
		{"y'' = a*y; y(0) = c; y'(0) = v", "MittagLeffler(2, 2, a*t^2)", "t"},
		{"D^alpha y = b - N; N = 2*y + t; D^alpha z = y*z; y(0) = 1; z(0) = 1", "MittagLeffler", "t"},
		{"derivative conformable; D^alpha y = a*y + b; y(0) = c", "exp(a*t^alpha/alpha)", "t"},
		{"derivative conformable; D^alpha y = t - y; y(0) = c", "MittagLeffler(1,", "t"},
		{"derivative conformable; D^(1/2) y = t - y; y(0) = c", "exp(-2*", "t"},
		{"derivative cf; D^alpha y = a*y + b; y(0) = c", "exp(", "t"},
		{"derivative cf; normalization 2; D^0.8 y = t^(1/2) - y + 3; y(0) = c", "exp(", "t"},
		{"derivative abc; D^0.9 y = a*y + t + b; y(0) = c", "MittagLeffler(9/10, 1,", "t"},
	} {
		for _, options := range []decompose.Options{{Terms: 18}, {Terms: 18, Method: "ladm", Compatible: true}} {
			if strings.Contains(c.model, "z(0)") {
				options.Nested = true
				options.Upto = big.NewRat(1, 1)
			}
			form := unknowns(t, solve(t, c.model, parser.Options{}, options))[0].ClosedForm
			if form == nil || !strings.Contains(form.Formula, c.holds) {
				t.Fatalf("%s: got %+v, want a closed form with %s", c.model, form, c.holds)
			}
			alone := strings.NewReplacer("D^alpha z = y*z;", "", "; z(0) = 1", "").Replace(c.model)
			options.Nested, options.Upto = false, nil
			want := evaluate(t, unknowns(t, solve(t, alone, parser.Options{}, options))[0].sum(c.elapsed), values)
			summed := want
			if form.GeneralTerm != "" {
				summed = 0
				for k := range 40 {
					values[form.Index] = float64(k)
					summed += evaluate(t, form.GeneralTerm, values)
				}
			}
			if got := evaluate(t, form.Formula, values); !(math.Abs(got-want) < 1e-8 && math.Abs(summed-want) < 1e-8) {
				t.Errorf("%s: the series is %v, but %s is %v, and the sum of %s is %v", c.model, want, form.Formula, got, form.GeneralTerm, summed)
			}
		}
	}
}

func TestGeneralTermIsEachComponent(t *testing.T) {
	y := unknowns(t, solve(t, "@relaxation", parser.Options{Free: []string{"k"}}, decompose.Options{Method: "fdtm", Terms: 8}))[0]
	for n, term := range y.Series {
		values := map[string]float64{"t": 2, "alpha": 0.6, "k": 1.5}
		got := evaluate(t, strings.ReplaceAll(y.ClosedForm.GeneralTerm, y.ClosedForm.Index, strconv.Itoa(n)), values)
		if want := evaluate(t, "("+term.Coefficient+")*t^("+term.Power+")", values); math.Abs(got/want-1) > 1e-13 {
			t.Errorf("term %d is %v, want %v", n, got, want)
		}
	}
}

func TestNoClosedFormWithoutProof(t *testing.T) {
	for _, model := range []string{
		"D^alpha y = t*y; y(0) = 1", "D^alpha y = y^2; y(0) = 1", "D^alpha y = sin(t) - y; y(0) = 1", "D^alpha y = y/(1 + t); y(0) = 1",
		"D^alpha y = sin(y) + y; y(0) = 1", "y'' = y' + y; y(0) = 1; y'(0) = 0", "y' = z + y; z' = y; y(0) = 1; z(0) = 1",
		"derivative cf; D^0.5 y = 2*y; y(0) = 1",
	} {
		if form := unknowns(t, solve(t, model, parser.Options{}, decompose.Options{}))[0].ClosedForm; form != nil {
			t.Errorf("%s has the closed form %s", model, form.Formula)
		}
	}
}

func TestClosedFormLeavesTheSeriesReadable(t *testing.T) {
	text := printed(t, render.Series, solve(t, "D^alpha y = 1 - 10*y; y(0) = 1", parser.Options{}, decompose.Options{Method: "lodm"}), render.Options{Width: "40"})
	system, err := parser.Model("series", []byte(text+"z' = y; z(0) = 0"), parser.Options{})
	if err != nil || tree.Definitions(system)["y"] == nil || !strings.Contains(text, "E_alpha(-10*t^alpha)") {
		t.Errorf("%v in\n%s", err, text)
	}
}
