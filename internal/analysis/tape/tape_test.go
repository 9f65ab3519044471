package tape_test

import (
	"math"
	"testing"

	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/parser"
)

func TestValuesAndSlopes(t *testing.T) {
	system, err := parser.Model("model", []byte(`N = x + y + 1; x(2) = 0; y(2) = 0
x' = exp(x*y) + log(N) - sqrt(y)/N^2 + x^y + Gamma(x + 1) - (t - 2)
y' = sin(x)*cos(y) + tan(x*t) - sinh(x)/cosh(y) + tanh(x - y)*pi`), parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := tape.Compile(system)
	if err != nil {
		t.Fatal(err)
	}
	right := func(x, y float64) []float64 {
		n := x + y + 1
		return []float64{
			math.Exp(x*y) + math.Log(n) - math.Sqrt(y)/(n*n) + math.Pow(x, y) + math.Gamma(x+1) - 0.5,
			math.Sin(x)*math.Cos(y) + math.Tan(x*2.5) - math.Sinh(x)/math.Cosh(y) + math.Tanh(x-y)*math.Pi,
		}
	}
	const x, y, h = 0.3, 0.7, 1e-6
	values, slopes := make([]float64, 2), make([]float64, 4)
	p.Right.Run(0.5, []float64{x, y}, values)
	p.Jacobian.Run(0.5, []float64{x, y}, slopes)
	for i := range 2 {
		want := []float64{right(x, y)[i], (right(x+h, y)[i] - right(x-h, y)[i]) / (2 * h), (right(x, y+h)[i] - right(x, y-h)[i]) / (2 * h)}
		for j, got := range []float64{values[i], slopes[2*i], slopes[2*i+1]} {
			if math.Abs(got-want[j]) > 1e-8 {
				t.Errorf("equation %d, entry %d: got %v, want %v", i, j, got, want[j])
			}
		}
	}
}
