package decompose_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
)

const (
	garrappa = "D^a y = t^2 - y + 2 t^(2-a)/Gamma(3-a); y(0) = 0"
	diethelm = "D^a y = 40320 t^(8-a)/Gamma(9-a) - 3 Gamma(5+a/2) t^(4-a/2)/Gamma(5-a/2) + (9/4) Gamma(a+1) + (1.5 t^(a/2) - t^4)^3 - y^(3/2); y(0) = 0"
	sineByCF = "derivative cf; D^a y = (a cos(t) + (1-a) sin(t) - a e^(-a t/(1-a)))/(1 - 2a(1-a)); y(0) = 0"
	sir      = "x' = -0.01 x y; y' = 0.01 x y - 0.02 y; z' = 0.02 y; x(0) = 20; y(0) = 15; z(0) = 10"
)

// Each answer is a known solution, or the start of its series.
func TestKnownAnswers(t *testing.T) {
	for _, c := range []struct {
		model, flags, want string
		ends               bool
	}{
		{"D^a y = -10 y; y(0) = 1", "--method fdtm", "1 - 10*t^a/Gamma(a+1) + 100*t^(2*a)/Gamma(2*a+1) - 1000*t^(3*a)/Gamma(3*a+1)", false},
		{"D^1.8 y = 1 - y; y(0) = 0; y'(0) = 0", "--method fdtm", "t^(9/5)/Gamma(14/5) - t^(18/5)/Gamma(23/5) + t^(27/5)/Gamma(32/5)", false},
		{"y' = 1 - y^2; y(0) = 0", "--method fdtm --terms 10", "t - t^3/3 + 2*t^5/15 - 17*t^7/315 + 62*t^9/2835", false},
		{garrappa, "--method fdtm --terms 9", "t^2", true},
		{garrappa, "--method fdtm --upto 7 --set a=0.3", "t^2", true},
		{garrappa, "--method fdtm --upto 7 --set a=1/2", "t^2", true},
		{"D^a y = t^2 - y + 2 t^(2-a)/((2-a) Gamma(2-a)); y(0) = 0", "--method fdtm --terms 6", "t^2", true},
		{"y'' + D^1.5 y + y = 1 + t; y(0) = 1; y'(0) = 1", "--method fdtm", "1 + t", true},
		{"y'' + D^1.5 y + y = 1 + t; y(0) = 1; y'(0) = 1", "", "1 + t", true},
		{diethelm, "--method fdtm --upto 16", "9*t^a/4 - 3*t^(a/2+4) + t^8", true},
		{diethelm, "--method fdtm --upto 12 --set a=1/2", "9*t^(1/2)/4 - 3*t^(17/4) + t^8", true},
		{diethelm, "--method fdtm --upto 12 --set a=0.3", "9*t^(3/10)/4 - 3*t^(83/20) + t^8", true},
		{sineByCF, "--set a=1/3", "t - t^3/6 + t^5/120 + O(t^7)", false},
		{sineByCF, "", "t - t^3/6 + t^5/120 + O(t^7)", false},
		{sir, "--method fdtm --terms 5", "20 - 3*t - 9*t^2/200 + 561*t^3/20000 + 6363*t^4/8000000", false},
		{"y' = y; y(2) = 1", "--method fdtm", "1 + (t - 2) + (t - 2)^2/2 + (t - 2)^3/6", false},
		{`y' = \sqrt[3]{y}; y(0) = -8`, "--method fdtm --terms 3", "-8 - 2*t - t^2/12", false},
		{"y' = y^(2/3); y(0) = -8", "--method fdtm", "-8 + 4*t - 2*t^2/3 + t^3/27", true},
		{"derivative abc; normalization 1 - a + a/Gamma(a); y' = -y; D^a x = -x; x(0) = 1; y(0) = 1", "--set a=1/2", "1 - t + t^2/2 - t^3/6", false},
		{"derivative cf; normalization 2 - a; D^b y = -y; D^a x = -x; x(0) = 1; y(0) = 1", "--set b=1", "1 - t + t^2/2 - t^3/6", false},
		{"y' = 1/t; y(1) = 0", "--method fdtm", "(t - 1) - (t - 1)^2/2 + (t - 1)^3/3", false},
		{"y' = y/sqrt(t); y(0) = 1", "--method fdtm --upto 3/2", "1 + 2*t^(1/2) + 2*t + 4*t^(3/2)/3", false},
		{"y' = exp(-y); y(0) = 0", "--method fdtm --terms 5", "t - t^2/2 + t^3/3 - t^4/4", false},
		{"y' = sin(t)/t; y(0) = 0", "--terms 2", "t - t^3/18 + t^5/600 + O(t^7)", false},
		{"y'' = 1 + y'^2; y(0) = 0; y'(0) = 0", "--method fdtm", "t^2/2 + t^4/12 + t^6/45", false},
		{"y' = 2 sqrt(y); y(0) = 1", "--method fdtm --terms 6", "1 + 2*t + t^2", true},
		{"D^a y = sin(y)^2 + cos(y)^2 - 1; y(0) = c", "", "c", false},
		{"D^a y = Gamma(1/4)/Gamma(5/4) - sqrt(2) sqrt(8) + Gamma(3/2) - sqrt(pi)/2; y(0) = 1", "", "1", true},
		{"derivative conformable; D^a y = y; y(0) = 1", "--method fdtm", "1 + t^a/a + t^(2*a)/(2*a^2) + t^(3*a)/(6*a^3)", false},
		{"derivative cf; normalization 2; D^r y = 3; y(0) = 0", "", "3*(1 - r + r*t)/2", true},
		{"derivative cf; D^r y = 3; y(0) = 1", "--compatible", "1 + 3*r*t", true},
	} {
		solved := derive(t, c.model, c.flags)
		if got := text(solved, 0, solved.Unknowns[0].Series); got != c.want || c.ends && !solved.Ends {
			t.Errorf("%s %s\n got %s (ends: %v)\nwant %s", c.model, c.flags, got, solved.Ends, c.want)
		}
	}
}

func TestRiccatiValue(t *testing.T) {
	solved := derive(t, "D^(3/4) y = 1 - y^2; y(0) = 0", "--method fdtm --terms 36")
	got := evaluate(t, evaltest.At("t", "1/5"), text(solved, 0, solved.Unknowns[0].Series)).Float64()
	if want := 0.309975283982138; math.Abs(got-want) > 1e-15 || solved.Exact {
		t.Errorf("y(0.2) = %.16f, want %.15f", got, want)
	}
}

func TestSeriesThatGoOnAreNotCalledExact(t *testing.T) {
	for _, c := range [][2]string{
		{"y' = t^9 + y^2; y(0) = 0", "--method fdtm"}, {"y' = 1 + y^9; y(0) = 0", ""}, {garrappa, ""}, {"y' = sin(t); y(0) = 0", ""},
		{"y' = exp(t^30) - 1; y(0) = 0", "--method fdtm"},
		{"y' = -sqrt(y); y(0) = 1", "--method fdtm"}, {diethelm, "--method fdtm --upto 16"}, {"derivative cf; D^r y = 3; y(0) = 1", ""},
	} {
		if derive(t, c[0], c[1]).Exact {
			t.Errorf("%s %s is called exact", c[0], c[1])
		}
	}
}

// The solution of y' = -√y is (√y0 - t/2)² until that reaches 0, and then stays there.
func TestEvenRootEndsTheSolution(t *testing.T) {
	for model, want := range map[string]string{"y' = -sqrt(y); y(0) = 1": "2", "y' = -sqrt(y); y(3) = 4": "7", "y' = 2 sqrt(y); y(0) = 1": "0"} {
		solved := derive(t, model, "--method fdtm")
		if got := printer(solved.Setting).Value(solved.Until); got != want || !solved.Ends || solved.Exact != (want == "0") {
			t.Errorf("%s: ends %v, exact %v, until %s, want %s", model, solved.Ends, solved.Exact, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ model, flags, want string }{
		{"D^a y = log(y); y(0) = 0", "", "1:9: log(y) has an argument that is 0"},
		{"D^a y = log(y); y(0) = -1", "--method fdtm", "log needs a positive argument"},
		{"D^a y = 1 + 1/y; y(0) = 0", "--method ladm", "1/y divides by a quantity that is 0 at the start"},
		{"D^a y = 1/y; y(0) = 0", "--method fdtm --terms 1", "1/y divides"},
		{"D^a y = 1/y; y(0) = 0", "--terms 1", "1/y divides"},
		{"D^a y = 1/y; y(0) = 0", "--method picard", "1/y divides"},
		{"D^a y = sqrt(y); y(0) = -2", "", "no real value"},
		{"D^a y = sqrt(y); y(0) = 0", "--method fdtm", "may have many solutions"},
		{"y' = t^5 + y^(1/3); y(0) = 0", "--method ladm", "y^(1/3) is singular"},
		{"D^a y = y^n + 1; y(0) = 0", "--method fdtm", "exponent needs a value"},
		{diethelm, "", "--method fdtm"},
		{"y'' + 2y y'/t + y = 0; y(0) = 1; y'(0) = 0", "", "2*y*y'/t is singular"},
		{"y'' + 2y y'/t + y = 0; y(0) = 1; y'(0) = 0", "--method fdtm", "2*y*y'/t is singular"},
		{"y'' + 2y'/t^2 + y = 0; y(0) = 1; y'(0) = 0", "--method picard", "2*y'/t^2 is singular"},
		{"t y'' + y' + t y = 0; y(0) = 1; y'(0) = 1", "", "no regular solution"},
		{"y'' - y'/t + 1 = 0; y(0) = 1; y'(0) = 0", "", "resonance"},
		{"y'' - 5y'/t + y = 0; y(0) = 1; y'(0) = 0", "--terms 2", "take t^6 to 0"},
		{"y' = y(2t); y(0) = 1", "", "no delay"},
		{"y' = y(t^2); y(0) = 1", "", "no delay"},
		{"y = exp(t) + int(y(s), s, 0, 1)/2", "", "no finite sum"},
		{"y = t + int(y(s), s, 0, 1)/2", "--method fdtm", "no coefficient is ever final"},
		{"y = 1 + int(y(s)/(t - s), s, 0, t)", "", "diverges"},
		{"y = 1 + int(t*y(s)/(t + s), s, 0, t)", "", "has no exact series"},
		{"D^(1/2) u = u_xxt - u_x; u(x, 0) = exp(x/2)", "", "component 2 of u does not exist"},
		{"D^a u = u_xx; u(x, 0) = abs(x)", "", "a kink"},
		{"y' = y/t; y(0) = 0", "--method fdtm --terms 1", "resonance"},
		{"y' = t^(-3/4) + (D^0.75 y)^2; y(0) = 0", "--method fdtm", "singular at the start"},
		{"y' = 1/t; y(0) = 1", "", "too singular"},
		{"D^0.3 y = t^(-1/2); y(0) = 1", "--method fdtm", "too singular"},
		{"y' = exp(1/t); y(0) = 1", "", "infinite at the start"},
		{"y' = log(t); y(0) = 1", "", "0 at the start"},
		{"y' = y/(a - a); y(0) = 1", "", "1:9: division by zero"},
		{"y' = y/(sin(1)^2 + cos(1)^2 - 1); y(0) = 1", "", "division by zero"},
		{"y' = y/(Gamma(1/3) Gamma(2/3) - 2 pi/sqrt(3)); y(0) = 1", "", "cannot be told from zero"},
		{"y' = Gamma(-2) y; y(0) = 1", "", "pole"},
		{"y' = tan(y); y(0) = pi/2", "", "pole"},
		{"y' = Gamma(y); y(0) = 1", "", "must be constant"},
		{"y' = t^(a b); y(0) = 1", "", "linear in symbols"},
		{"D^a y = y; y(0) = 1", "--derivative cf --method fdtm", "fdtm is not defined"},
		{"D^a y = y; y(0) = 1", "--derivative abc --method fdtm", "fdtm is not defined"},
		{"D^1.5 y = y; y(0) = 1; y'(0) = 0", "--derivative cf", "orders in (0, 1] only"},
		{"D^0.9 y = D^0.5 y; y(0) = 1", "--derivative abc", "takes none there"},
		{"D^a y = D^b y + 1; y(0) = 1", "--method fdtm", "give them values with --set"},
		{"D^a y = exp(t^(a-1)); y(0) = 1", "", "infinite at the start"},
		{"D^a y = t^(-a); y(0) = 1", "", "too singular"},
		{"D^a x = y; D^a y = x; x(0) = 1; y(0) = 1; y'(0) = 0", "", "initial values"},
		{"y' = y; y(0) = 1", "--method picrad", "did you mean picard?"},
		{"y' = y; y(0) = 1", "--hbar 1", "only to --method ham"},
		{"y' = y; y(0) = 1", "--method lodm --constant z=1", "not an unknown"},
	} {
		_, err := newJob(t, c.model, c.flags).Series(t.Context())
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, expr.ErrLimit) {
			t.Errorf("%s %s\n got %v\nwant %s", c.model, c.flags, err, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, value := range []string{"9^9^9^9", "Gamma(10^12)", "(a + b + c + d)^5000", "y^1000000", "(7^9999)^9999", "exp(10^9)", "t^(1/3^50)"} {
		_, err := newJob(t, "y' = y + "+value+"; y(0) = 1", "").Series(t.Context())
		if !errors.Is(err, expr.ErrLimit) {
			t.Errorf("%s: got %v", value, err)
		}
	}
}

func TestRepeatedSquaringIsRefused(t *testing.T) {
	for _, step := range []string{"a%d = a%d*a%[2]d\n", "a%d = a%d*a%[2]d + a%[2]d*a%[2]d\n"} {
		model := "y' = a0*y; y(0) = 1; a100 = 3\n"
		for i := range 100 {
			model += fmt.Sprintf(step, i, i+1)
		}
		if _, err := newJob(t, model, "").Series(t.Context()); !errors.Is(err, expr.ErrLimit) {
			t.Errorf("3^(2^100): got %v", err)
		}
	}
}

func TestTheTermsThatFitDoFit(t *testing.T) {
	for _, method := range []string{"fadm", "fdtm", "picard"} {
		const model = "D^a y = b - c y^2; y(0) = d"
		flags := "--max-size 2 --method " + method
		_, err := newJob(t, model, flags+" --terms 80").Series(t.Context())
		var fits int
		if _, advice, _ := strings.Cut(fmt.Sprint(err), "--terms"); !errors.Is(err, expr.ErrLimit) || !strings.Contains(advice, "--form nested") {
			t.Fatalf("%s: got %v", method, err)
		} else if _, err := fmt.Sscan(advice, &fits); err != nil {
			t.Fatal(err)
		}
		derive(t, model, fmt.Sprint(flags, " --terms ", fits))
	}
}

func TestCancelledContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	work := newJob(t, "D^a y = y^2; y(0) = 1", "--terms 30")
	work.Options.Progress = func(done, _ int) {
		if done == 3 {
			cancel()
		}
	}
	if _, err := work.Series(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	cancel()
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct{ model, flags, want string }{
		{"derivative cf; D^0.9 y = 2; y(0) = 1", "", "misses the initial value of y by 0.2;"},
		{"derivative abc; D^r y = b; y(0) = 1", "", "misses the initial value of y by b*(1 - r);"},
		{"derivative cf; D^0.9 y = y; y(0) = 1", "--compatible", ""},
		{"derivative cf; D^0.9 y = t; y(0) = 1", "", ""},
		{"y'' = D^b y; y(0) = 1; y'(0) = 1", "", "holds where b <= 1"},
		{"D^a y = t^(-1/4); y(0) = 1", "", "holds where a > 1/4"},
		{"D^a y = sin(t); y(0) = 1", "", "above 6 are left out"},
		{"D^a y = y^2; y(0) = 1", "--upto 2", "above 2 are left out"},
		{"D^a y = y^2; y(0) = 1", "", ""},
	} {
		got := strings.Join(derive(t, c.model, c.flags).Warnings, "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s %s\n got %q\nwant %q", c.model, c.flags, got, c.want)
		}
	}
}

func TestTerms(t *testing.T) {
	solution, err := newJob(t, "D^a y = 3 y/7; y(0) = 1", "--terms 2").Series(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	got, err := solution.Terms(t.Context(), "y")
	if diff := cmp.Diff([]decompose.Term{{Power: "0", Coefficient: "1"}, {Power: "a", Coefficient: "3/(7*Gamma(a+1))"}}, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
	if _, err := solution.Terms(t.Context(), "z"); err == nil {
		t.Error("an unknown that the model lacks gives no error")
	}
}
