package numeric

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/parser"
)

func model(tb testing.TB, source string) *expr.System {
	tb.Helper()
	system, err := parser.Model("model", []byte(source), parser.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return system
}

// halfRelaxation is the Mittag-Leffler function of order 1/2 at -z.
func halfRelaxation(z float64) float64 { return math.Exp(z*z) * math.Erfc(z) }

type problem struct {
	name, source string
	options      Options
	at, want     float64 // of the first unknown
}

// catalogue holds problems with known answers. Those given as digits are from mpmath, or are published.
func catalogue() []problem {
	const sir = "S' = -S*I/100; I' = S*I/100 - I/50; S(0) = 20; I(0) = 15"
	const diethelm = `a = 0.5; y(0) = 0
D^a y = 40320*t^(8-a)/Gamma(9-a) - 3*Gamma(5+a/2)*t^(4-a/2)/Gamma(5-a/2) + 9/4*Gamma(a+1) + (1.5*t^(a/2) - t^4)^3 - y^(3/2)`
	const threeOrders = `D^0.5 x = (((y-0.5)*(z-0.3))^(1/6) + sqrt(t))/sqrt(pi); D^0.2 y = Gamma(2.2)*(x-1)
D^0.6 z = Gamma(2.8)*(y-0.5)/Gamma(2.2); x(0) = 1; y(0) = 0.5; z(0) = 0.3`
	const sine = "derivative cf\na = 0.6; y(0) = 0; D^a y = (a*cos(t) + (1-a)*sin(t) - a*exp(-a*t/(1-a)))/(1 - 2*a*(1-a))"
	const normalized = "derivative abc; normalization 1 - a + a/Gamma(a); a = 1/2; D^a x = -x; x(0) = 1"
	compatible := Options{Compatible: true}
	return []problem{
		{name: "relaxation 0.1", source: "D^0.1 y = -10*y; y(0) = 1", at: 20, want: 0.06493035966005275},
		{name: "relaxation 0.5", source: "D^0.5 y = -10*y; y(0) = 1", at: 20, want: 0.012612511056933381},
		{name: "relaxation 0.8", source: "D^0.8 y = -10*y; y(0) = 1", at: 20, want: 0.0020055212252138187},
		{name: "relaxation 1", source: "y' = -10*y; y(0) = 1", at: 20, want: math.Exp(-200)},
		{name: "order above 1", source: "D^1.8 y = 1 - y; y(0) = 0; y'(0) = 0", at: 20, want: 0.97793201545338404},
		{name: "Riccati 1", source: "y' = 1 - y^2; y(0) = 0", at: 2, want: math.Tanh(2)},
		{name: "Riccati 0.75", source: "D^0.75 y = 1 - y^2; y(0) = 0", at: 0.2, want: 0.309975283982138},
		{name: "Garrappa", source: "D^0.3 y = t^2 - y + 2*t^1.7/Gamma(2.7); y(0) = 0", at: 3, want: 9},
		{name: "Bagley-Torvik", source: "y'' + D^1.5 y + y = 1 + t; y(0) = 1; y'(0) = 1", at: 10, want: 11},
		{name: "Diethelm", source: diethelm, at: 1, want: 0.25},
		{name: "three orders", source: threeOrders, at: 5, want: 6},
		{name: "SIR", source: sir, at: 12, want: 0.99073733249776645},
		{name: "SIR by rk4", source: sir, options: Options{RK4: true}, at: 12, want: 0.99073733249776645},
		{
			name: "several inner derivatives", at: 2, want: 1 + 2 + 8,
			source: "D^2.5 y + D^0.5 y + y' + D^1.2 y = 6*t^0.5/Gamma(1.5) + t^0.5/Gamma(1.5) + 6*t^2.5/Gamma(3.5) + 1 + 3*t^2 + 6*t^1.8/Gamma(2.8)\n" +
				"y(0) = 1; y'(0) = 1; y''(0) = 0",
		},
		{name: "singular source", source: "D^0.9 y = (t-2)^(-0.8); y(2) = 1", at: 3, want: 1 + math.Gamma(0.2)/math.Gamma(1.1)},
		{name: "Lane-Emden", source: "y'' + 2*y'/t + y = 0; y(0) = 1; y'(0) = 0", at: 2, want: math.Sin(2) / 2},
		{name: "stiff", source: "y' = -1e9*(y - cos(t)) - sin(t); y(0) = 2", at: 10, want: math.Cos(10)},
		{name: "stiff with memory", source: "D^0.5 y = -1e6*(y - t) + t^0.5/Gamma(1.5); y(0) = 0", at: 10, want: 10},
		{name: "oscillator", source: "y'' = -y; y(0) = 0; y'(0) = 1", at: 500, want: math.Sin(500)},
		{name: "far beyond its time scale", source: "y' = y*(1 - y); y(0) = 0.001", at: 1e30, want: 1},
		{name: "pulse", source: "y' = exp(-400*(t-7)^2); y(0) = 1", at: 20, want: 1 + math.Sqrt(math.Pi)/20},
		{name: "rest at the edge of the domain", source: "y' = sqrt(1 - y^2); y(0) = 0", at: 3, want: 1},
		{name: "distant pulse", source: "y' = exp(-(t-50)^2); y(0) = 1", at: 3650, want: 1 + math.SqrtPi},
		{name: "pulse by rk4", source: "y' = exp(-(t-70)^2); y(0) = 1", options: Options{RK4: true}, at: 36500, want: 1 + math.SqrtPi},
		{name: "pulse in a rate", source: "y' = -y*exp(-1e4*(t-50)^2); y(0) = 1", at: 1e6, want: math.Exp(-math.SqrtPi / 100)},
		{name: "pulse on a slope", source: "y' = t/1e6 + sech(t-700)^2; y(0) = 0", at: 1e4, want: 52},
		{name: "pulse at the start", source: "y' = 1e6*exp(-1e6*t); y(0) = 1", at: 10, want: 2},
		{name: "pulse from two steps", source: "y' = tanh(9*(t-50)) - tanh(9*(t-51)); y(0) = 1", at: 3650, want: 3},
		{name: "pulse under an integral", source: "y = 1 + int(exp(-(s-50)^2), s, 0, t)", at: 3650, want: 1 + math.SqrtPi},
		{name: "pulse between boundary values", source: "y'' = exp(-(t-50)^2); y(0) = 0; y'(3650) = 0", at: 1, want: -math.SqrtPi},
		{name: "cf sine", source: sine, at: 8, want: math.Sin(8)},
		{name: "cf jump", source: "derivative cf\nD^0.5 y = -y; y(0) = 1", at: 0, want: 2.0 / 3},
		{name: "cf normalized", source: "derivative cf\nnormalization 2\nD^0.5 y = -y; y(0) = 1", at: 5, want: 0.8 / math.E},
		{name: "cf compatible", source: "derivative cf\nD^0.5 y = -y; y(0) = 1", options: compatible, at: 3, want: 1 / math.E},
		{name: "cf nonlinear jump", source: "derivative cf\nD^0.5 y = -y^2; y(0) = 4", at: 0, want: 2},
		{name: "abc", source: "derivative abc\nD^0.5 y = -y; y(0) = 1", at: 9, want: 2 * halfRelaxation(1) / 3},
		{name: "abc compatible", source: "derivative abc\nD^0.5 y = -y; y(0) = 1", options: compatible, at: 9, want: halfRelaxation(1)},
		{name: "ordinary beside abc", source: "y' = -y; y(0) = 1; " + normalized, at: 1, want: 1 / math.E},
		{name: "ordinary under cf", source: "derivative cf; normalization M; y' = -y; y(0) = 1", at: 1, want: 1 / math.E},
		{name: "odd root", source: `y' = \sqrt[3]{y}; y(0) = -8`, at: 7.5, want: -27},
		{name: "square of an odd root", source: "n = 3; y' = y^(1 - 1/n); y(0) = -8", at: 3, want: -1},
		{name: "constant odd root", source: "y' = (-8)^(1/3) + (-8)^(2/3) + (-32)^(-0.2); y(0) = 0", at: 2, want: 3},
		{name: "root through 0", source: "y' = (t - 1)^(5/3); y(0) = 0", at: 9, want: 3.0 / 8 * 255},
		{name: "conformable", source: "derivative conformable\nD^0.1 y = -y; y(1) = 1", at: 3, want: math.Exp(-math.Pow(2, 0.1) / 0.1)},
		{name: "conformable inner", source: "derivative conformable\nD^0.9 y + D^0.4 y = t^1.1 + t^1.6; y(0) = 0", at: 3, want: 4.5},
	}
}

func (p problem) solve(tb testing.TB, system *expr.System) *Solution {
	tb.Helper()
	solution, err := Solve(context.Background(), system, []float64{p.at}, p.options)
	if err != nil {
		tb.Fatal(err)
	}
	return solution
}

func (p problem) test(t *testing.T) {
	solution := p.solve(t, model(t, p.source))
	values, estimates := solution.At(p.at)
	if values == nil {
		t.Fatalf("stopped at %v: %s", solution.End, solution.Stopped)
	}
	miss := math.Abs(values[0] - p.want)
	t.Logf("off by %.1e, estimated %.1e", miss/math.Abs(p.want), solution.Accuracy)
	if miss > estimates[0] || solution.Accuracy > 1e-7 {
		t.Errorf("got %v ± %.1e, want %v within 1e-7", values[0], estimates[0], p.want)
	}
}

func TestKnownAnswers(t *testing.T) {
	for _, p := range catalogue() {
		t.Run(p.name, p.test)
	}
}

func BenchmarkKnownAnswers(b *testing.B) {
	for _, p := range catalogue() {
		system := model(b, p.source)
		b.Run(p.name, func(b *testing.B) {
			for b.Loop() {
				p.solve(b, system)
			}
		})
	}
}

// With m nodes, on a mesh graded enough for the singular start, the error falls like n^-(m+q).
func TestOrderOfConvergence(t *testing.T) {
	compiled, err := tape.Compile(model(t, "D^0.5 y = -y; y(0) = 1"))
	if err != nil {
		t.Fatal(err)
	}
	e, _ := newEquations(compiled, false)
	for _, nodes := range []int{2, 3} {
		miss := func(steps float64) float64 {
			c := newCollocation(e, nodes, 1e-14)
			for i := 1.0; i <= steps; i++ {
				c.accept(c.attempt(math.Pow(i/steps, 4)-c.now, 1))
			}
			return math.Abs(c.last[0] - halfRelaxation(1))
		}
		if order := math.Log2(miss(64) / miss(128)); math.Abs(order-float64(nodes)-0.5) > 0.2 {
			t.Errorf("%d nodes converge with order %.2f", nodes, order)
		}
	}
}

func TestRK4WithAStep(t *testing.T) {
	const step = 0.1
	p := problem{at: 1, options: Options{RK4: true, Step: step}}
	values, estimates := p.solve(t, model(t, "y' = y; y(0) = 1")).At(1)
	if want := math.Pow(1+step+step*step/2+step*step*step/6+step*step*step*step/24, 10); math.Abs(values[0]-want) > 1e-14 {
		t.Errorf("got %v, want %v", values[0], want)
	}
	if ratio := estimates[0] / (math.E - values[0]); math.Abs(ratio-1) > 0.05 {
		t.Errorf("the estimate is %v times the error", ratio)
	}
}

func TestSaysWhatItReached(t *testing.T) {
	// Rounding errors grow like exp(t) along this unstable solution.
	solution := problem{at: 30}.solve(t, model(t, "y' = y - sin(t) + cos(t); y(0) = 0"))
	values, estimates := solution.At(30)
	if miss := math.Abs(values[0] - math.Sin(30)); solution.Accuracy < 1e-7 || miss > 10*estimates[0] {
		t.Errorf("off by %.1e, estimated %.1e", miss, estimates[0])
	}
}

// Each starts at or next to an unstable rest, which rounding moves.
func TestEstimateCoversTheRoundingOfTheData(t *testing.T) {
	for _, p := range []problem{
		{source: "y' = y - 1/3; y(0) = 1/3 + 1e-18", at: 50, want: 1.0/3 + 1e-18*math.Exp(50)},
		{source: "y' = y - 1/3; y(0) = 1/3 + 1e-18", options: Options{RK4: true}, at: 50, want: 1.0/3 + 1e-18*math.Exp(50)},
		{source: "y' = y - 1 + 1e-18; y(0) = 1", at: 50, want: 1 + 1e-18*math.Exp(50)},
		{source: "y' = y - z; z' = z - y; y(0) = 1 + 2e-18; z(0) = 1", at: 25, want: 1 + 1e-18*math.Exp(50)},
		{source: "D^0.5 y = y - 1/3; y(0) = 1/3 + 1e-18", at: 50, want: 1.0/3 + 1e-18*halfRelaxation(-math.Sqrt(50))},
		{source: "y' = 0.3*y - 0.9; y(0) = 3", at: 150, want: 3},
		{source: "y' = (y - 1/3)*(1 - y); y(0) = 1/3 + 1e-18", at: 1e5, want: 1},
		{source: "y'' = -sin(y); y(0) = pi; y'(0) = 0", at: 50, want: math.Pi},
		{source: "y' = -sin(y + pi); y(0) = 0", at: 200, want: 0},
		{source: "y' = sin(pi - y); y(0) = 0", at: 200, want: 0},
	} {
		solution := p.solve(t, model(t, p.source))
		values, estimates := solution.At(p.at)
		if values == nil || math.Abs(values[0]-p.want) > 4*estimates[0] && solution.Accuracy < 0.1 {
			t.Errorf("%q: got %v ± %v, want %v; %s", p.source, values, estimates, p.want, solution.Stopped)
		}
	}
}

func TestBlamesNoBlowUpOnRounding(t *testing.T) {
	solution := problem{at: 200}.solve(t, model(t, "y' = y^2 - 1/9; y(0) = 1/3"))
	if !strings.Contains(solution.Stopped, "sensitive") {
		t.Errorf("the constant solution stops at %v: %q", solution.End, solution.Stopped)
	}
}

func TestStopsWithTimeAndCause(t *testing.T) {
	for _, test := range []struct {
		source, cause string
		end, within   float64
	}{
		{"y' = 1 + y^2; y(0) = 0", "y blows up", math.Pi / 2, 1e-7},
		{"y' = exp(y); y(1) = 0", "y blows up", 2, 1e-7},
		{"D^0.5 y = y^2; y(0) = 1", "y blows up", 0.176, 0.002}, // the radius of its power series
		{"derivative conformable\nD^0.5 y = y^2; y(0) = 1", "y blows up", 0.25, 1e-7},
		{"y' = -1/y; y(0) = 2", "singular or undefined", 2, 1e-7},
		{"y' = sqrt(3 - t); y(0) = 0", "singular or undefined", 3, 1e-7},
		{"y' = 200*y; y(0) = 1", "range of floating point", 3.5, 0.1},
		// y = 1/4 + y²/2 + ∫y²/2 has no continuation past y = 1.
		{"derivative cf\nD^0.5 y = y^2; y(0) = 1/4", "singular or undefined", 2 * (1/(1-math.Sqrt(0.5)) - 1 + math.Log(1-math.Sqrt(0.5))), 1e-6},
	} {
		solution := problem{at: 5}.solve(t, model(t, test.source))
		if !strings.Contains(solution.Stopped, test.cause) || math.Abs(solution.End-test.end) > test.within {
			t.Errorf("%q stops at %v: %q; want %v: %q", test.source, solution.End, solution.Stopped, test.end, test.cause)
		}
		if values, _ := solution.At(5); values != nil {
			t.Errorf("%q has a value past its end", test.source)
		}
	}
}

func TestRefuses(t *testing.T) {
	for _, test := range []struct {
		source, want string
		options      Options
	}{
		{source: "D^a y = k*y; y(0) = c", want: "--set k=VALUE --set c=VALUE --set a=VALUE"},
		{source: "y' = 1/t; y(0) = 1", want: "too singular"},
		{source: "y' = log(y); y(0) = -1", want: "cannot leave the start"},
		{source: "y' = y^(1/4); y(0) = -1", want: "cannot leave the start"},
		{source: "y' = 1e400*y; y(0) = 1", want: "beyond the reach"},
		{source: "y' = y(t - 1/2); history y = 1", want: "first interval"},
		{source: "y = 1 + int(y(s)/(t - s), s, 0, t)", want: "too singular"},
		{source: "y'' + 4*exp(y) = 0; y(0) = 0; y(1) = 0", want: "no solution"},
		{source: "y'' = -y; y(0) = 1; y(infinity) = 0", want: "no solution"},
		{source: "y' = y; y(2) = 1", want: "after the start"},
		{source: "derivative cf\nD^0.5 y = y^2; y(0) = 1", want: "jump at the start"},
		{source: "D^0.5 y = y; y(0) = 1", options: Options{RK4: true}, want: "whole order"},
		{source: "y' = y; y(0) = 1", options: Options{RK4: true, Step: 1e-12}, want: "limit"},
		{source: "y' = y; y(0) = 1", options: Options{Tolerance: -1}, want: "between 0 and 1"},
	} {
		_, err := Solve(context.Background(), model(t, test.source), []float64{1}, test.options)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q: got %v, want %q", test.source, err, test.want)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Solve(ctx, model(t, "y' = y; y(0) = 1"), []float64{1}, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
