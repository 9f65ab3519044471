package decompose_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
)

// A transformCheck takes transforms by quadrature of the definition that a derivation displays.
type transformCheck struct {
	definition *expr.Node
	trees      map[string]*expr.Node // what stands for y, its derivative and its initial values
	names      map[string]float64
}

// transformOf integrates by the trapezoidal rule in log t.
func (c transformCheck) transformOf(function *expr.Node) float64 {
	isDefinite := func(n *expr.Node) bool { return n.Text == notation.Definite(n, n, n, n).Text }
	return c.valueWith(c.definition, func(n *expr.Node) (total float64, special bool) {
		if !isDefinite(n) {
			return 0, false
		}
		const step = 0.25
		for x := -60.0; x < 12; x += step {
			c.names["t"] = math.Exp(x)
			total += step * math.Exp(x) * c.valueWith(n.Args[0], func(n *expr.Node) (float64, bool) {
				if n.Text != "u" {
					return 0, false
				}
				return c.value(function), true
			})
		}
		return total, true
	})
}

func (c transformCheck) value(n *expr.Node) float64 {
	return c.valueWith(n, func(n *expr.Node) (float64, bool) {
		if n.Text != notation.Laplace("L", n, nil).Text {
			return 0, false
		}
		return c.transformOf(n.Args[1]), true
	})
}

func (c transformCheck) valueWith(n *expr.Node, special func(*expr.Node) (float64, bool)) float64 {
	if value, ok := special(n); ok {
		return value
	}
	arg := func(i int) float64 { return c.valueWith(n.Args[i], special) }
	switch n.Op {
	case expr.Number:
		x, _ := n.Value.Float64()
		return x
	case expr.Name, expr.Derivative, expr.At:
		if value, named := c.names[n.Text]; named {
			return value
		}
		return c.value(c.trees[notation.Text(n)])
	case expr.Constant:
		return math.Pi
	case expr.Negate:
		return -arg(0)
	case expr.Quotient:
		return arg(0) / arg(1)
	case expr.Power:
		return math.Pow(arg(0), arg(1))
	case expr.Call:
		return map[string]func(float64) float64{"exp": math.Exp, "Gamma": math.Gamma, "sqrt": math.Sqrt}[n.Text](arg(0))
	}
	total := arg(0)
	for i := 1; i < len(n.Args); i++ {
		if n.Op == expr.Sum {
			total += arg(i)
		} else {
			total *= arg(i)
		}
	}
	return total
}

// With a right side that is all source, the series is the solution, so each displayed step can be evaluated.
func TestTransformStepsHold(t *testing.T) {
	const right, first = "3 + t^(3/2)", "D^q y = 3 + t^(3/2); y(0) = 5"
	for _, c := range []struct{ model, flags string }{
		{first, ""},
		{"D^(q+1) y = " + right + "; y(0) = 5; y'(0) = -7", ""},
		{"normalization 2 + q; " + first, "--derivative cf"},
		{"normalization 2 + q; " + first, "--derivative abc"},
		{"normalization 2 + q; " + first, "--derivative cf --compatible"},
		{first, "--derivative conformable"},
		{"derivative rl; D^q y = " + right + "; D^(q-1) y(0) = 5", ""},
		{"derivative rl; D^(q+1) y = " + right + "; D^(q-1) y(0) = 5; D^q y(0) = -7", ""},
	} {
		for _, name := range transform.Names() {
			t.Run(c.model+" "+c.flags+" "+name, func(t *testing.T) {
				t.Parallel()
				checkTransformSteps(t, derive(t, c.model, "--method ladm --terms 2 --transform "+name+" "+c.flags))
			})
		}
	}
}

func checkTransformSteps(t *testing.T, solved *result.Series) {
	working, e := solved.Working(t.Context()), solved.System.Equations[0]
	// The displays start with the definition, its rule, the transformed equation, and that solved.
	var rules []result.Rule
	for _, block := range working.Explanation {
		if display, ok := block.(document.Display); ok && len(rules) < 4 {
			rules = append(rules, result.Rule{Left: display.Formulas[0].Left.(*expr.Node), Right: display.Formulas[0].Right.(*expr.Node)})
		}
	}
	c := transformCheck{
		definition: rules[0].Right,
		names:      map[string]float64{"q": 0.7, "nu": 0.7, "p": 0.4, "s": 2.25, "v": 1.3, "M": 2.7, "c1": 3},
		trees: map[string]*expr.Node{
			"y": mustParse(t, text(solved, 0, solved.Unknowns[0].Series)), notation.Text(rules[1].Left.Args[1]): e.Right,
		},
	}
	for k, value := range e.Initial {
		c.trees[notation.Text(scheme.InitialValue(solved.System, e, k))] = value
	}
	rules = rules[1:]
	if solved.Compatible { // the series then solves the last equation alone
		rules = rules[2:]
	}
	// An inverse transform holds if the transform of the other side is its argument.
	power := result.Rule{Left: working.Power.Left.Args[1], Right: notation.Laplace("L", working.Power.Right, nil)}
	for _, rule := range append(slices.Clip(rules), power) {
		if left, right := c.value(rule.Left), c.value(rule.Right); !(math.Abs(left-right) < 1e-9*math.Abs(left)) {
			t.Errorf("%s = %s fails: %g and %g", notation.Text(rule.Left), notation.Text(rule.Right), left, right)
		}
	}
}

// Each transform is known by what it makes of t^m/Γ(m+1).
func TestTransformsOfAPower(t *testing.T) {
	for name, want := range map[string]string{
		"laplace": "s^(-m-1)", "sumudu": "v^m", "elzaki": "v^(m+2)", "aboodh": "v^(-m-2)", "natural": "v^m/s^(m+1)",
		"shehu": "(v/s)^(m+1)", "yang": "v^(m+1)", "kamal": "v^(m+1)", "mohand": "v^(1-m)", "sawi": "v^(m-1)", "zz": "(v/s)^m",
	} {
		c := transformCheck{
			definition: recurrence(t, "y' = y; y(0) = 1", "--method hpm --transform "+name).Published.Transform.Definition.Right,
			names:      map[string]float64{"m": 0.6, "s": 2.25, "v": 1.3},
		}
		if got := c.transformOf(mustParse(t, "t^m/Gamma(m+1)")); math.Abs(got/c.value(mustParse(t, want))-1) > 1e-9 {
			t.Errorf("the %s transform of a power is %g, and not %s", name, got, want)
		}
	}
}
