package existence

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/parser"
)

func TestAgainstConstantsWorkedByHand(t *testing.T) {
	g, never, always := math.Gamma(1.5), 0.0, math.Inf(1)
	for _, test := range []struct {
		source     string
		compatible bool
		radius     float64
		want       []float64 // radius, Lipschitz constant, Contracts, Exists
	}{
		{"y' = y^2; y(0) = 1", false, 0, []float64{1, 4, 0.25, 0.25}},
		{"D^0.5 y = y^2; y(0) = 1", false, 0.5, []float64{0.5, 3, g * g / 9, g * g / (4.5 * 4.5)}},
		{"x' = -x*y; y' = x*y - y; x(0) = 2; y(0) = 1", false, 1, []float64{1, 5, 0.2, 1.0 / 6}},
		{"y' = t*y; y(0) = 0", false, 0, []float64{1, 1, 1, 1}},
		{"y'' = -y; y(0) = 0; y'(0) = 1", false, 2, []float64{2, 1, math.Sqrt2, 1.1303954347672787}}, // (t + 2) t²/2 = 2
		{"y' = 3; y(0) = 0", false, 6, []float64{6, 0, always, 2}},
		{"y' = sqrt(y); y(0) = 0", false, 0, []float64{1, always, never, never}},
		{"derivative conformable\nD^0.5 y = -y; y(0) = 0", false, 1, []float64{1, 1, 0.25, 0.25}},
		{"derivative cf\nD^0.5 y = -y/2; y(0) = 1", false, 1, []float64{1, 0.5, 3, 1}},
		{"derivative cf\nD^0.5 y = -y/2; y(0) = 1", true, 1, []float64{1, 0.5, 3, 1.5}},
		{"derivative cf\nD^0.5 y = -3*y; y(0) = 1", false, 1, []float64{1, 3, never, never}},
		{"derivative abc\nnormalization 2\nD^0.5 y = -y; y(0) = 0", false, 1, []float64{1, 1, 9 * g * g, 9 * g * g}},
		{"derivative abc\nnormalization 2\ny' = -y; y(0) = 0", false, 1, []float64{1, 1, 1, 1}},
		{"y' = y^(1/3); y(0) = -4.5", false, 3.5, []float64{3.5, 1.0 / 3, 3, 1.75}},
	} {
		system, err := parser.Model("model", []byte(test.source), parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		problem, err := tape.Compile(system)
		if err != nil {
			t.Fatal(err)
		}
		c := Check(problem, test.compatible, test.radius)
		if diff := cmp.Diff(test.want, []float64{c.Radius, c.Lipschitz(), c.Contracts, c.Exists}, cmpopts.EquateApprox(1e-7, 0)); diff != "" {
			t.Errorf("%q: %s", test.source, diff)
		}
	}
}

func TestNamesWhatItDoesNotCover(t *testing.T) {
	for source, class := range map[string]string{
		"y'' = y; y(0) = 0; y(1) = 1":      "boundary value",
		"y = 1 + int(y(s), s, 0, t)":       "integral",
		"y' = y(t/2); y(0) = 1":            "delay",
		"y' = y(t - 1); history y = 1 + t": "delay",
	} {
		system, err := parser.Model("model", []byte(source), parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		problem, err := tape.Compile(system)
		if err != nil {
			t.Fatal(err)
		}
		if err := Covers(problem); err == nil || !strings.Contains(err.Error(), class) {
			t.Errorf("%q: got %v, want %q", source, err, class)
		}
	}
}
