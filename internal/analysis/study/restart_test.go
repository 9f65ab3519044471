package study

import (
	"math"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
)

func TestStagesMeetClosedForms(t *testing.T) {
	for source, want := range map[string]float64{
		"y' = 1 - y^2; y(0) = 0":                       math.Tanh(5),
		"y' = y*cos(t); y(0) = 1":                      math.Exp(math.Sin(5)),
		"y' = y/t + t; y(1) = 1":                       25,
		"y'' = -y; y(0) = 0; y'(0) = 1":                math.Sin(5),
		"y''' = -y'; y(0) = 1; y'(0) = 0; y''(0) = -1": math.Cos(5),
		"y' = exp(-y); y(0) = 0":                       math.Log(6),
		"y' = 3*sqrt(t)/2; y(0) = 0":                   math.Pow(5, 1.5),
	} {
		for _, method := range []string{"fdtm", "fadm"} {
			s := do(t, source, decompose.Options{Method: method, Terms: 9},
				Request{At: "5", Digits: 12, Restart: 0.03, NoReference: true})
			if got := s.Cases[0].Runs[0].Values[0][0].Ball.Float64(); !isClose(got, want, 1e-6) || warns(s, "restart") {
				t.Errorf("%q by %s: got %v and %q, want %v", source, method, got, s.Warnings, want)
			}
		}
	}
}

func TestStagesFollowLorenz(t *testing.T) {
	const lorenz = "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8*z/3; x(0) = 1; y(0) = 1; z(0) = 1"
	s := do(t, lorenz, decompose.Options{Terms: 8}, Request{At: "5,0.3337", Digits: 12, Restart: 0.0005})
	for time := range 2 {
		for unknown := range 3 {
			if miss := s.Cell(s.Cases[0], 0, time, unknown).Error.value.Float64(); miss > 1e-6 {
				t.Errorf("unknown %d is off by %v", unknown, miss)
			}
		}
	}
}

func TestStagesLoseTheMemory(t *testing.T) {
	// Each stage of the linear equation multiplies by E_(1/2)(-√H), which is exp(H) erfc(√H).
	s := do(t, "D^0.5 y = -y; y(0) = 1", decompose.Options{Terms: 30}, Request{At: "1", Digits: 12, Restart: 0.25})
	cell := s.Cell(s.Cases[0], 0, 0, 0)
	if want := math.Pow(math.Exp(0.25)*math.Erfc(0.5), 4); !isClose(cell.Series.Ball.Float64(), want, 1e-12) {
		t.Errorf("got %v, want %v", cell.Series.Rounded, want)
	}
	if !isClose(cell.Reference.value.Float64(), math.E*math.Erfc(1), 1e-6) ||
		!cell.Untrusted || !warns(s, "drops the memory") {
		t.Errorf("got %+v and %q", cell, s.Warnings)
	}
}
