package interval

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestResultsHoldEveryValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() (Interval, float64) {
		low, width := 8*random.NormFloat64(), 2*random.ExpFloat64()
		return Interval{low, low + width}, low + width*random.Float64()
	}
	for range 3000 {
		a, x := draw()
		b, y := draw()
		check := func(name string, got Interval, value float64) {
			if got != Whole() && !(got.Low <= value && value <= got.High) {
				t.Fatalf("%s on %v and %v gives %v, without %v", name, a, b, got, value)
			}
		}
		check("Add", a.Add(b.Neg()), x-y)
		check("Mul", a.Mul(b), x*y)
		check("Quo", a.Quo(b), x/y)
		for _, p := range []float64{2, 3, -1, -2, 0.5, -1.5} {
			check("Pow", a.Pow(p, Neither), math.Pow(x, p))
		}
		root := math.Cbrt(x)
		check("an odd root", a.Pow(1.0/3, Odd), root)
		check("its square", a.Pow(2.0/3, Even), root*root)
		check("its reciprocal", a.Pow(-1.0/3, Odd), 1/root)
	}
}

func TestResultsAreTight(t *testing.T) {
	for i, test := range []struct{ got, want Interval }{
		{Interval{-2, 3}.Pow(2, Even), Interval{0, 9}},
		{Interval{-8, 27}.Pow(1.0/3, Odd), Interval{-2, 3}},
		{Interval{-27, 8}.Pow(2.0/3, Even), Interval{0, 9}},
		{Interval{0, 4}.Pow(0.5, Neither), Interval{0, 2}},
		{Interval{0, 2}.Image(math.Sin, &Lattice{From: math.Pi / 2, Step: math.Pi}, nil), Interval{0, 1}},
		{Interval{0, 1}.Image(math.Cos, &Lattice{Step: math.Pi}, nil), Interval{math.Cos(1), 1}},
		{Interval{1, 2}.Quo(Interval{-4, -2}), Interval{-1, -0.25}},
	} {
		if !(math.Abs(test.got.Low-test.want.Low)+math.Abs(test.got.High-test.want.High) < 1e-12) {
			t.Errorf("case %d: got %v, want %v", i, test.got, test.want)
		}
	}
}
