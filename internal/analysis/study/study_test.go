package study

import (
	"context"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

func do(tb testing.TB, source string, options decompose.Options, asked Request) *Study {
	tb.Helper()
	asked.Job, asked.Trust = request.Job{Name: "model", Source: []byte(source), Options: options}, DefaultTrust
	s, err := Do(context.Background(), asked)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func TestValuesAreRightDespiteCancellation(t *testing.T) {
	for _, test := range []struct {
		source, at string
		terms      int
		want       string
	}{
		{"y' = -y; y(0) = 1", "100", 400, "3.72007597602e-44"},    // exp(-100), from terms as large as 1e42
		{"D^0.5 y = -y; y(0) = 1", "100", 800, "0.0561409927438"}, // exp(100) erfc(10)
		{"y' = -1/3; y(0) = 1", "3", 2, "0"},
		{"y' = 1/3; y(0) = 1", "1.5e-11", 2, "1.00000000000"}, // a tie, to even
		{"y' = 1/3; y(0) = 1", "4.5e-11", 2, "1.00000000002"},
	} {
		s := do(t, test.source, decompose.Options{Method: "fdtm", Terms: test.terms}, Request{At: test.at, Digits: 12, NoReference: true})
		if got := s.Cases[0].Runs[0].Values[0][0].Rounded.String(); got != test.want {
			t.Errorf("%s at %s: got %s, want %s", test.source, test.at, got, test.want)
		}
	}
}

// The series and the reference share only the model, so each checks the other.
func TestLongSeriesMeetTheReference(t *testing.T) {
	const system = "D^0.8 x = 1 - x*y + t; D^0.6 y = x/(1 + y^2) - y; x(1) = 0.5; y(1) = 0.2\n"
	const gentle = "normalization 2; D^0.9 x = t - x*y; D^0.8 y = x - y; x(1) = 0.5; y(1) = 0.2\n"
	for _, test := range []struct {
		source  string
		options decompose.Options
	}{
		{system, decompose.Options{Method: "fdtm", Terms: 14}},
		{system + "derivative conformable", decompose.Options{Method: "fdtm", Terms: 14}},
		{gentle + "derivative cf", decompose.Options{Terms: 12}},
		{gentle + "derivative cf", decompose.Options{Method: "ladm", Terms: 12, Compatible: true}},
		{gentle + "derivative abc", decompose.Options{Terms: 9}},
		{gentle + "derivative abc", decompose.Options{Terms: 9, Compatible: true}},
	} {
		s := do(t, test.source, test.options, Request{At: "1,1.02", Digits: 12})
		for time := range 2 {
			for unknown := range 2 {
				if miss := s.Cell(s.Cases[0], 0, time, unknown).Error; miss.value.Float64() > 1e-7 {
					t.Errorf("%q, %+v: unknown %d is off by %v", test.source, test.options, unknown, miss.value.Float64())
				}
			}
		}
	}
}

func TestConvergenceOfAGeometricSeries(t *testing.T) {
	// 1 + t + t² + t³ is 1/(1-t) with the relative error t⁴.
	const x = 0.5
	sum := 1 + x + x*x + x*x*x
	for _, method := range []string{"fadm", "fdtm"} {
		r := do(t, "y' = y^2; y(0) = 1", decompose.Options{Method: method}, Request{To: "0.5", Convergence: true}).Cases[0].Runs[0]
		v := r.Convergence[0]
		for name, pair := range map[string][2]float64{
			"trusted range": {r.Untrusted[0], math.Pow(DefaultTrust, 0.25)},
			"radius":        {v.Radius, 1},
			"residual":      {v.Residual.Size, sum*sum - (1 + 2*x + 3*x*x)},
			"sigma":         {v.Ratios.Sigma, x},
			"bound":         {v.Ratios.Bound, 2 - sum},
			"largest error": {v.LargestError, 2 - sum},
		} {
			if !(math.Abs(pair[0]/pair[1]-1) < 1e-3) {
				t.Errorf("%s, %s: got %v, want %v", method, name, pair[0], pair[1])
			}
		}
	}
}

func TestResiduals(t *testing.T) {
	// For D y = -y the residual is the last component, or in integral form the first one left out.
	g := math.Gamma(1.5)
	for derivative, want := range map[string]float64{
		"caputo": 2 / g, "conformable": 4, "cf": (1 + 2*4 + 16.0/2) / 4, "abc": (1 + 2*2/g + 4) / 4,
	} {
		s := do(t, "D^0.5 y = -y; y(0) = 1\nderivative "+derivative, decompose.Options{Terms: 2}, Request{To: "4", Convergence: true})
		if got := s.Cases[0].Runs[0].Convergence[0].Residual.Size; !(math.Abs(got/want-1) < 1e-9) {
			t.Errorf("%s: got %v, want %v", derivative, got, want)
		}
	}
}

func TestRadius(t *testing.T) {
	for source, want := range map[string]float64{
		"y' = 1 - y^2; y(0) = 0":                          math.Pi / 2,
		"y' = exp(-y); y(3) = 0":                          1,
		"derivative conformable\nD^0.5 y = y^2; y(0) = 1": 0.25,
		"y' = 2*t; y(0) = 1":                              math.Inf(1),
	} {
		v := do(t, source, decompose.Options{}, Request{Convergence: true}).Cases[0].Runs[0].Convergence[0]
		if v.Growing || v.Radius != want && !(math.Abs(v.Radius/want-1) < 0.05) {
			t.Errorf("%q: got %v (growing: %v), want %v", source, v.Radius, v.Growing, want)
		}
	}
	for _, right := range []string{"D^0.7 y = -y", "y' = -2*t*y", "y' = t*y", "y' = t^2*y"} {
		v := do(t, right+"; y(0) = 1", decompose.Options{}, Request{Convergence: true}).Cases[0].Runs[0].Convergence[0]
		if !v.Growing {
			t.Errorf("%s: an entire function has the settled radius %v", right, v.Radius)
		}
	}
}

func TestDistrust(t *testing.T) {
	for _, test := range []struct {
		source, unknown, want string
	}{
		{"y' = y^2/4; y(0) = 1; z' = 1; z(0) = 0", "y", "t = 2 lies past the trusted range: the series stays within 1% of the numerical solution only up to t = 1.26 for y"},
		{"y' = y^2/4; y(0) = 1; z' = 1; z(0) = 0", "z", ""},
		{"y' = y^2/40; y(0) = 1", "y", ""},
		{"y' = k*y^2; y(0) = 1", "y", ""},
		{"y' = z; z' = u; u' = v; v' = 1; y(0) = 0; z(0) = 0; u(0) = 0; v(0) = 0", "y", "at no time after the start for y"},
	} {
		system, err := parser.Model("model", []byte(test.source), parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := Distrust(context.Background(), system, decompose.Options{}, test.unknown, tree.Int(2))
		if !strings.HasSuffix(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", test.source, got, test.want)
		}
	}
}

func BenchmarkTableOf500Terms(b *testing.B) {
	source, err := os.ReadFile("../../../examples/dengue.fde")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		do(b, string(source)+"alpha = 0.9", decompose.Options{Terms: 500}, Request{At: "0:10:1", Digits: 30, Convergence: true})
	}
}
