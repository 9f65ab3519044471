package parser_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/parser"
)

// point gives each name, and each derivative of y, a value.
var point = map[string]float64{"y": 0.7, "t": 0.3, "alpha": 0.6, "mu": 1.3, "k1": 2.1, "S_h": 0.9, "y'": 1.7}

func evaluate(n *expr.Node, top float64) float64 {
	arg := func(i int) float64 { return evaluate(n.Args[i], top) }
	switch n.Op {
	case expr.Number:
		value, _ := n.Value.Float64()
		return value
	case expr.Name:
		return point[n.Text]
	case expr.Derivative:
		return map[float64]float64{1: point["y'"], 2: top}[arg(0)]
	case expr.Negate:
		return -arg(0)
	case expr.Quotient:
		return arg(0) / arg(1)
	case expr.Power:
		return math.Pow(arg(0), arg(1))
	case expr.Call:
		return map[string]func(float64) float64{"sin": math.Sin, "sqrt": math.Sqrt}[n.Text](arg(0))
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

// sample is an expression written three ways (plain, LaTeX, pasted), with a value that no parser had a part in.
type sample struct {
	texts [3]string
	value float64
}

func randomSample(random *rand.Rand, depth int) sample {
	if depth == 0 {
		return []sample{
			{[3]string{"y", "y(t)", "𝑦"}, point["y"]},
			{[3]string{"y'", `\dot{y}`, "y′"}, point["y'"]},
			{[3]string{"alpha", `\alpha `, "α"}, point["alpha"]},
			{[3]string{"mu", `\mu `, "µ"}, point["mu"]},
			{[3]string{"k1", "k_{1}", "k₁"}, point["k1"]},
			{[3]string{"S_h", "S_h", "Sₕ"}, point["S_h"]},
			{[3]string{"2.5e-1", `2.5\times10^{-1}`, "0.25"}, 0.25},
		}[random.IntN(7)]
	}
	a, b := randomSample(random, depth-1), randomSample(random, random.IntN(depth))
	form := []sample{
		{[3]string{"(%s + %s)", `\left(%s+%s\right)`, "[%s + %s]"}, a.value + b.value},
		{[3]string{"(%s - %s)", "\\bigl[%s \\\\\n&\\quad - %s\\bigr]", "(%s − %s)"}, a.value - b.value},
		{[3]string{"%s*%s", `%s\cdot %s`, "%s·%s"}, a.value * b.value},
		{[3]string{"%s/(%s)", `\frac{%s}{%s}`, "%s÷(%s)"}, a.value / b.value},
		{[3]string{"%s*-(%s)^2", `%s\cdot(-{%s}^{2})`, "%s∗(−(%s)²)"}, a.value * -(b.value * b.value)},
		{[3]string{"sin(%s)*%s", `\sin\left(%s\right)\,%s`, "Sin[%s] × %s"}, math.Sin(a.value) * b.value},
	}[random.IntN(6)]
	for i, format := range form.texts {
		form.texts[i] = fmt.Sprintf(format, a.texts[i], b.texts[i])
	}
	return form
}

// With h the highest derivative, a*(h + b) = c*h + d must be solved as h = (d - a*b)/(a - c), however it is written.
func TestRandomEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	compared := 0
	for range 150 {
		var s [4]sample
		for i := range s {
			s[i] = randomSample(random, 1+random.IntN(3))
		}
		want := (s[3].value - s[0].value*s[1].value) / (s[0].value - s[2].value)
		if !(math.Abs(want) < 1e6) || math.Abs(s[0].value-s[2].value) < 1e-3 {
			continue
		}
		for i := range 3 {
			source := fmt.Sprintf("y(0) = y'(0) = 1\n(%s)*(y'' + %s) = %s*y'' + %s", s[0].texts[i], s[1].texts[i], s[2].texts[i], s[3].texts[i])
			system, err := parser.Model("m", []byte(source), parser.Options{})
			if err != nil {
				t.Fatalf("%s\n%v", source, err)
			}
			if got := evaluate(system.Equations[0].Right, math.NaN()); !(math.Abs(got-want) <= 1e-7*(1+math.Abs(want))) {
				t.Fatalf("%s\ngot %v, want %v", source, got, want)
			}
			compared++
		}
	}
	if compared < 300 {
		t.Errorf("only %d equations were compared", compared)
	}
}
