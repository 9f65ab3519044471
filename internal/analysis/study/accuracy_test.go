package study

import (
	"math"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
)

func TestJudgesOnlyAsFarAsTheReferenceIsAccurate(t *testing.T) {
	for _, test := range []struct {
		source, at    string
		terms         int
		trusted, void bool
	}{
		{source: "y' = 3*y'(t/2) + y; y(0) = 1", at: "0.5", terms: 12, void: true},             // the components triple
		{source: "y' = 10*y - 11*exp(-t); y(0) = 1", at: "1", terms: 60, trusted: true},        // exp(-t)
		{source: "y' = y - 1/3; y(0) = 1/3 + 1e-18", at: "50", terms: 120, void: true},         // 1/3 + 1e-18 exp(t)
		{source: "y' = 0.3*y - 0.9; y(0) = 3", at: "150", terms: 4, trusted: true, void: true}, // 3, which is proved
		{source: "z' = x - y; x' = -x; y' = -y; x(0) = 1; y(0) = 1; z(0) = 0", at: "1", terms: 4, trusted: true},
	} {
		s := do(t, test.source, decompose.Options{Terms: test.terms}, Request{At: test.at, Digits: 6})
		cell := s.Cell(s.Cases[0], 0, 0, 0)
		if cell.Untrusted || cell.Trusted != test.trusted || cell.Void != test.void {
			t.Errorf("%q at %s: got %+v", test.source, test.at, cell)
		}
	}
}

func TestKeepsTheDigitsOfATimeNearALargeStart(t *testing.T) {
	s := do(t, "D^0.5 y = -y; y(1e9) = 1", decompose.Options{}, Request{At: "1000000000.000001", Digits: 6})
	c := s.Cases[0]
	cell, want := s.Cell(c, 0, 0, 0), math.Exp(1e-6)*math.Erfc(1e-3)
	if got := cell.Reference.value.Float64(); math.Abs(got-want) > cell.Estimate || cell.Estimate > 1e-7 {
		t.Errorf("got %v ± %v, want %v", got, cell.Estimate, want)
	}
	if got := c.SpellTime(c.End, 10); got != "1000000000.000001" {
		t.Errorf("the time is spelled %s", got)
	}
}

func TestFindsAWrongTermThatDiesAway(t *testing.T) {
	for _, wrong := range []string{"t^2*exp(-t)", "t^2*exp(-1e4*t)", "t^2*exp(-(t - 3)^2*40)"} {
		asked := Request{At: "200", Digits: 6, Exact: []string{"y=exp(t) + " + wrong}}
		s := do(t, "y' = y; y(0) = 1", decompose.Options{}, asked)
		if !strings.Contains(strings.Join(s.Warnings, "\n"), "is no solution") {
			t.Errorf("%s passes: %q", wrong, s.Warnings)
		}
	}
}

func TestErrorsBeyondFloatingPoint(t *testing.T) {
	asked := Request{At: "0.5,1", Digits: 15, Exact: []string{"y=sin(t)/sin(1)"}, Convergence: true}
	s := do(t, "y'' = -y; y(0) = 0; y(1) = 1", decompose.Options{Method: "vim", Terms: 8}, asked)
	c := s.Cases[0]
	// The sum is S(t)/S(1), where S is sin less t^17/17! and later terms.
	want := math.Sin(0.5) / math.Pow(math.Sin(1), 2) / math.Gamma(18)
	if got := c.Runs[0].Convergence[0].LargestError; got < 0.99*want || got > 2*want {
		t.Errorf("the largest error is %v, and that at 0.5 is %v", got, want)
	}
	if got := s.Cell(c, 0, 1, 0).Error.value.Float64(); got != 0 {
		t.Errorf("the error at the boundary is %v", got)
	}
}
