package study

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/request"
)

const (
	heat   = "D^alpha u = x^2*u_xx/2; u(x, 0) = x^2\n"
	fisher = "D^alpha u = u_xx + 6*u*(1 - u); u(x, 0) = 1/(1 + exp(x))^2\n"
	kdv    = "D^alpha u = -6*u*u_x - u_xxx; u(x, 0) = sech(x/2)^2/2\n"
)

func fail(source string, options decompose.Options, asked Request) error {
	asked.Job, asked.Trust = request.Job{Name: "model", Source: []byte(source), Options: options}, DefaultTrust
	_, err := Do(context.Background(), asked)
	return err
}

func isClose(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

func warns(s *Study, words string) bool {
	return slices.ContainsFunc(s.Warnings, func(warning string) bool { return strings.Contains(warning, words) })
}

func TestValuesAtPointsInSpace(t *testing.T) {
	s := do(t, heat+"alpha = 1/2", decompose.Options{Terms: 30}, Request{
		Vary: []string{"x=1/2,pi"}, At: "1/4", Digits: 15, Exact: []string{"u=x^2*exp(t)*erfc(-sqrt(t))"},
	})
	for i, x := range []float64{0.5, math.Pi} {
		cell := s.Cell(s.Cases[i], 0, 0, 0)
		if want := x * x * math.Exp(0.25) * math.Erfc(-0.5); !isClose(cell.Series.Ball.Float64(), want, 1e-14) {
			t.Errorf("at x = %v: got %v, want %v", x, cell.Series.Rounded, want)
		}
		if cell.Error.value.Float64() > 1e-19 || cell.Untrusted {
			t.Errorf("at x = %v the error is %v", x, cell.Error.value.Float64())
		}
	}
	if s.Cases[0].Runs[0].derived != s.Cases[1].Runs[0].derived {
		t.Error("the points do not share one derivation")
	}
}

// Each residual is worked out by hand, for two components at t = 1/4.
func TestResidualsOfEachClass(t *testing.T) {
	const time, x = 0.25, 3.0
	g := math.Gamma(1.5)
	for source, want := range map[string]float64{
		heat + "alpha = 1/2; x = 3":                      x * x * 0.5 / g,
		heat + "alpha = 1/2; x = 3; derivative cf":       x * x * (1 + 2*time + time*time/2) / 4,
		"u_t = -(u^2)_x - (u^2)_xxx; u(x, 0) = x; x = 3": x * (2 - 2*time),
		"u_t = (u^2)_xxx + u; u(x, 0) = x; x = 0":        0,
		"u_t = u_xy; u(x, y, 0) = x^2*y^2; x = 3; y = 2": 4 * time,
		"u_t = u_xxt/2 + u; u(x, 0) = exp(x); x = 0":     0.5 + time,
		"u_t = (u(x/2, t/2))_x; u(x, 0) = x^2; x = 3":    time / 8,
		"y(t) = t + int(t*s*y(s), s, 0, 1)":              time / 9,
		"y(t) = 1 + int(y(s)/sqrt(t - s), s, 0, t)":      math.Pi * time,
		"y' = y(t - 1)*y; history y = 2 + t":             (1+time)*(2+2*time+time*time) - (2 + 2*time),
		"derivative rl; D^0.5 y = -y; J^0.5 y(0) = 1":    1,
		"y'' + 2*y'/t + y = 0; y(0) = 1; y'(0) = 0":      time * time / 6,
		"D^0.5 y = 1 + int(y(s), s, 1, t); y(1) = 0":     math.Pow(time, 1.5) / math.Gamma(2.5),
	} {
		at := "1/4"
		if strings.Contains(source, "y(1)") {
			at = "5/4"
		}
		s := do(t, source, decompose.Options{Terms: 2}, Request{At: at, Digits: 6, NoReference: true})
		residuals, err := s.Cases[0].residuals(t.Context(), s.Cases[0].Runs[0], s.Cases[0].Times...)
		if err != nil || !isClose(residuals[0][0].Size, want, 1e-5) {
			t.Errorf("%q: got %+v and %v, want %v", source, residuals, err, want)
		}
	}
}

func TestExactSolutionsArePutIntoTheModel(t *testing.T) {
	const holds, top, equation, initial, undecided = "", "only at the top order", "fails the equation",
		"fails the initial value", "could not be decided"
	const zk = "u_t = -(u^2)_x - (u^2)_xxx/8 - (u^2)_xyy/8; r = 0.001; x = 0.1; y = 0.1\n"
	for _, test := range []struct{ source, exact, want string }{
		{fisher + "alpha = 1; x = 0", "u=1/(1 + exp(x - 5*t))^2", holds},
		{fisher + "alpha = 0.999; x = 0", "u=1/(1 + exp(x - 5*t))^2", top},
		{fisher + "alpha = 1; x = 0", "u=1/(1 + exp(x - 5.000001*t))^2", equation},
		{fisher + "alpha = 1; x = 0", "u=1/(1 + exp(x + 1 - 5*t))^2", initial},
		{heat + "alpha = 0.99; x = 1", "u(x, t) = x^2*MittagLeffler(alpha, 1, t^alpha)", holds},
		{heat + "alpha = 0.05; x = 1", "u=x^2*MittagLeffler(alpha, 1, t^alpha)", holds},
		{heat + "alpha = 0.5; x = 0", "u=x^2*exp(2*t)", equation}, // which holds at x = 0 itself
		{heat + "alpha = 0.5; x = 1; derivative conformable", "u=x^2*exp(t^alpha/alpha)", holds},
		{heat + "alpha = 0.5; x = 1; derivative cf", "u=2*x^2*exp(t)", holds},
		{heat + "alpha = 0.5; x = 1; derivative abc", "u=x^2*exp(t)", top},
		{heat + "alpha = 1; x = 1; u(1, t) = 1", "u=x^2*exp(t)", "fails u(1, t) = 1"},
		{zk + "u(x, y, 0) = 4*r*sinh(x + y)^2/3", "u=4*r*sinh(x + y - r*t)^2/3", equation},
		{zk + "u(x, y, 0) = 4*r*cos((x + y)/2)^2/3", "u=4*r*cos((x + y - r*t)/2)^2/3", holds},
		{"D^1.5 u = x^2*u_xx/2; u(x, 0) = x; u_t(x, 0) = x^2; x = 1", "u=x + x^2*sinh(t)", top},
		{"y'' + y = 0; y(0) = 1; y'(0) = 1", "y=cos(t)", initial + " of y'"},
		{"y'' + D^1.5 y + y = 2 + 4*sqrt(t/pi) + t^2; y(0) = 0; y'(0) = 0", "y=t^2", holds},
		{"y'' + 2*y'/t + y = 0; y(0) = 1; y'(0) = 0", "y=sin(t)/t", holds},
		{"D^0.5 y = 8*(t - 2)^1.5/(3*sqrt(pi)); y(2) = 0", "y=(t - 2)^2", holds},
		{"y(t) = t + int(t*s*y(s), s, 0, 1)", "y=3*t/2", holds},
		{"y' = y/2 + exp(t/2)*y(t/2)/2; y(0) = 1", "y=exp(t)", holds},
		{"y' = -y(t - 1); history y = 1", "y=1 - t", holds},
		{"derivative rl; D^0.6 y = -y; J^0.4 y(0) = 1", "y=t^-0.4*MittagLeffler(0.6, 0.6, -t^0.6)", holds},
		{"derivative rl; D^0.6 y = -y; J^0.4 y(0) = 1", "y=2*t^-0.4*MittagLeffler(0.6, 0.6, -t^0.6)", "fails the"},
		{"y' = y; y(0) = 1", "y=1 + t*sqrt(-t)", undecided},
		{"x' = y; y' = -x; x(0) = 0; y(0) = 1", "x=sin(t)", "add --exact 'y=EXPR'"},
	} {
		at := "0.4"
		if strings.Contains(test.source, "y(2)") {
			at = "2.4"
		}
		s := do(t, test.source, decompose.Options{Terms: 2}, Request{At: at, Digits: 6, Exact: []string{test.exact}})
		if test.want == holds && warns(s, "--exact") || test.want != holds && !warns(s, test.want) {
			t.Errorf("%q with %s: got %q, want %q", test.source, test.exact, s.Warnings, test.want)
		}
	}
}

func TestBoundaryValuesArePutIn(t *testing.T) {
	// Two components of y'' = -y are A(t - t³/6), so y(1) = 1 takes A = 6/5. The solution is sin(t)/sin(1).
	s := do(t, "y'' = -y; y(0) = 0; y(1) = 1", decompose.Options{Terms: 2},
		Request{At: "1/2", Digits: 9, Convergence: true})
	cell, left := s.Cell(s.Cases[0], 0, 0, 0), s.Cases[0].Runs[0].Convergence[0].Residual.Size
	if !isClose(cell.Series.Ball.Float64(), 0.575, 1e-12) || !isClose(left, 0.025, 1e-12) ||
		!isClose(cell.Reference.value.Float64(), math.Sin(0.5)/math.Sin(1), 1e-7) {
		t.Errorf("got %+v, with the residual %v", cell, left)
	}
	s = do(t, "y'' = -exp(y); y(0) = 0; y(1) = 0", decompose.Options{}, Request{At: "1", Digits: 17, NoReference: true})
	if got := s.Cases[0].Runs[0].Values[0][0].Rounded.String(); got != "0" {
		t.Errorf("got %s at the boundary value 0", got)
	}
}

func TestGrowingComponentsAreWarnedOf(t *testing.T) {
	for _, test := range []struct {
		alpha string
		terms int
		want  string
	}{{"3/4", 9, "the components of u grow"}, {"3/4", 3, "beyond those summed grow"}, {"1", 9, ""}} {
		s := do(t, kdv+"x = 1; alpha = "+test.alpha, decompose.Options{Terms: test.terms},
			Request{At: "1/2", Digits: 6, Convergence: true})
		if test.want == "" && warns(s, "grow") || !warns(s, test.want) {
			t.Errorf("%+v: got %q", test, s.Warnings)
		}
	}
}

func TestGridsHoldTheSeriesAndTheReference(t *testing.T) {
	s := do(t, heat+"alpha = 1", decompose.Options{Terms: 2},
		Request{Curves: true, Over: []string{"x=-1:3"}, To: "2", Exact: []string{"u=x^2*exp(t)"}})
	c := s.Cases[0]
	xs, times := c.Axes[0].Values, c.Axes[1].Values
	for k, got := range c.Runs[0].Grids[0][0] {
		x, time := xs[k%len(xs)], times[k/len(xs)]
		if !isClose(got, x*x*(1+time), 1e-12) || !isClose(c.Grids[0][0][k], x*x*math.Exp(time), 1e-12) {
			t.Fatalf("at x = %v, t = %v: got %v and %v", x, time, got, c.Grids[0][0][k])
		}
	}
	if xs[0] != -1 || times[len(times)-1] != 2 || len(c.Grids[0][0]) != len(xs)*len(times) {
		t.Errorf("got the axes %v", c.Axes)
	}
}

func TestHbarCurveAndItsBestValue(t *testing.T) {
	// Two components of y' = -y are 1 + ħt. The residual 1 + ħ(1 + t) has its least mean square on [0, 1] at -9/14.
	s := do(t, "y' = -y; y(0) = 1", decompose.Options{Method: "ham", Terms: 2}, Request{Curves: true, At: "1"})
	c := s.Cases[0]
	for k, hbar := range c.Axes[0].Values {
		if got := c.Runs[0].Grids[0][0][k]; math.Abs(got-1-hbar) > 1e-12 {
			t.Errorf("at %v: got %v", hbar, got)
		}
	}
	best := c.Runs[0].BestHbar
	if !isClose(best.Value, -9.0/14, 1e-3) || !isClose(best.Residual, math.Sqrt(1.0/28), 1e-4) {
		t.Errorf("got %+v", best)
	}
}

func TestQHomotopyIsHomotopyAtHbarOverN(t *testing.T) {
	// Three components of y' = -y sum to 1 + ħt(2 + ħ) + ħ²t²/2 under ham.
	sum := func(hbar float64) float64 { return 1 + hbar*(2+hbar) + hbar*hbar/2 }
	s := do(t, "y' = -y; y(0) = 1", decompose.Options{Method: "qham", Terms: 3},
		Request{Curves: true, At: "1", Vary: []string{"n=1,3"}})
	for i, n := range []float64{1, 3} {
		c := s.Cases[i]
		for k, hbar := range c.Axes[0].Values {
			if got := c.Runs[0].Grids[0][0][k]; math.Abs(got-sum(hbar/n)) > 1e-12 {
				t.Fatalf("with n = %v, at %v: got %v, want %v", n, hbar, got, sum(hbar/n))
			}
		}
		best, plain := c.Runs[0].BestHbar, s.Cases[0].Runs[0].BestHbar
		if c.Axes[0].Values[0] != -2*n || !isClose(best.Value, n*plain.Value, 1e-9) {
			t.Errorf("with n = %v: got %+v beside %+v", n, best, plain)
		}
	}
}

func TestTablesShowTheLastIterate(t *testing.T) {
	// Iterate 2 of y' = y² from 1 is 1 + t + t² + t³/3.
	s := do(t, "y' = y^2; y(0) = 1", decompose.Options{Method: "vim", Terms: 3}, Request{At: "3", Digits: 6})
	if got := s.Cases[0].Runs[0].Values[0][0].Rounded.String(); got != "22.0000" {
		t.Errorf("got %s", got)
	}
}

func TestRefusals(t *testing.T) {
	const decay = "y' = -y; y(0) = 1"
	for _, test := range []struct {
		source string
		asked  Request
		want   string
	}{
		{heat + "alpha = 1", Request{At: "1"}, "add --set x=VALUE"},
		{heat + "alpha = 1; x = 1", Request{At: "-1"}, "before the initial point"},
		{heat + "alpha = 1; x = 1", Request{At: "1", Existence: true}, "does not cover a partial differential"},
		{"u_t = u_xx; u(x, 0) = 1/x; x = 0", Request{At: "1"}, "has a pole, or no real value, at x = 0"},
		{"u_t = u_xx; u(x, 0) = tan(x); x = pi/2", Request{At: "1"}, "has a pole, or no real value, at x = pi/2"},
		{"u_t = u_xx; u(x, 0) = sqrt(x); x = -1", Request{At: "1"}, "or no real value, at x = -1"},
		{"y' = -y(t - 1); history y = 1", Request{At: "1,1.5"}, "holds only up to t = 1"},
		{decay, Request{At: "1", Exact: []string{"z=t"}}, "takes an unknown and its formula"},
		{decay, Request{At: "1", Exact: []string{"y=y*t"}}, "without unknowns"},
		{decay, Request{At: "1", Exact: []string{"y=exp(-k*t)"}}, "--set k=VALUE"},
		{decay, Request{Curves: true, At: "1"}, "give --to"},
		{heat + "alpha = 1", Request{Curves: true, To: "1", Over: []string{"y=0:1"}}, `"y" is none`},
		{heat + "alpha = 1", Request{Curves: true, To: "1", Over: []string{"x=1:0"}}, "from a lower value"},
		{heat + "alpha = 1; x = 1", Request{At: "1", Restart: 0.1}, "does not suit a partial differential"},
		{"y' = y(t/2); y(0) = 1", Request{At: "1", Restart: 0.1}, "does not suit an equation with a delay"},
		{"y' = int(y(s), s, 0, t); y(0) = 1", Request{At: "1", Restart: 0.1}, "suit an equation with an integral"},
		{"y'' + 2*y'/t + y = 0; y(0) = 1; y'(0) = 0", Request{At: "1", Restart: 0.1}, "singular start"},
		{"y'' + y = 0; y(0) = 0; y(1) = 1", Request{At: "1", Restart: 0.1}, "does not suit a boundary value"},
		{decay, Request{At: "1", Restart: 1e-9}, "at most 1000000 stages"},
	} {
		test.asked.Digits = 6
		err := fail(test.source, decompose.Options{}, test.asked)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%q: got %v, want %q", test.source, err, test.want)
		}
	}
}
