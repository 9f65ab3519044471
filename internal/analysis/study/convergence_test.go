package study

import (
	"math"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
)

func report(t *testing.T, source string, options decompose.Options, to string) Convergence {
	t.Helper()
	return do(t, source, options, Request{To: to, Convergence: true}).Cases[0].Runs[0].Convergence[0]
}

func TestResidualsComeFromTheEquation(t *testing.T) {
	for _, test := range []struct {
		source, to string
		terms      int
		want       float64
	}{
		// (1 - t/2)² solves this only up to t = 2. At 4 its slope is 1, and so is its root.
		{"y' = -sqrt(y); y(0) = 1", "4", 4, 2},
		{"derivative cf; y' = -sqrt(y); y(0) = 1", "2", 4, 0},
		{"y' = -sqrt(y); y(0) = 1", "1.3", 4, 0},
		// The sum is 1 + t, and no term of the source's expansion has been reached.
		{"y' = 1 + sin(t^40); y(0) = 1", "1", 2, math.Sin(1)},
		// The sum is 1, and the residual is its integral, without M.
		{"derivative abc; normalization 3; y' = -y; y(0) = 1", "3", 1, 3},
	} {
		got := report(t, test.source, decompose.Options{Terms: test.terms}, test.to).Residual
		if !(math.Abs(got.Size-test.want) < 1e-8) || got.Below && test.want > 0 {
			t.Errorf("%s at %s: got %+v, want %v", test.source, test.to, got, test.want)
		}
	}
}

func TestNoResidualFromAQuadratureThatFails(t *testing.T) {
	// The sum is y = 0, so the residual is that of the source alone, which the nodes cannot follow.
	const source = "derivative cf; D^0.5 y = sin(200*t)*exp(y); y(0) = 0"
	if got := report(t, source, decompose.Options{Terms: 1}, "20").Residual; !math.IsNaN(got.Size) {
		t.Errorf("got %+v", got)
	}
}

func TestBoundsThatDoNotApplyAreWithheld(t *testing.T) {
	for source, method := range map[string]string{
		"y' = cos(t) - y/4; y(0) = 3":     "fadm", // its components are cut off
		"y' = 9000*t^9 - y/4; y(0) = 1/8": "fdtm", // the source has not set in
	} {
		v := report(t, source, decompose.Options{Method: method}, "0.5")
		if !(v.Ratios.Sigma < 1) || !math.IsNaN(v.Ratios.Bound) {
			t.Errorf("%s: sigma is %v, and the bound %v", source, v.Ratios.Sigma, v.Ratios.Bound)
		}
	}
}

func TestAPoleEndsTheTrustedRange(t *testing.T) {
	// The [1/1] approximant of 1 + t/10⁶ + 3t²/10⁶ has a pole at 1/3, and a zero within 10⁻⁶ of it.
	request := Request{To: "1", Convergence: true, Pade: &pade.Degrees{L: 1, M: 1}}
	r := do(t, "y' = (1 + 6*t)/10^6; y(0) = 1", decompose.Options{Method: "fdtm"}, request).Cases[0].Runs[0]
	if math.Abs(r.Untrusted[0]-1.0/3) > 1e-4 || !math.IsInf(r.Convergence[0].LargestError, 1) {
		t.Errorf("trusted up to %v, with the largest error %v", r.Untrusted[0], r.Convergence[0].LargestError)
	}
}
