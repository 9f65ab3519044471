package function_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance*(1+math.Abs(b)) }

// The fields of an entry say the same thing in several ways, so each checks the others.
func TestEntriesAgreeWithThemselves(t *testing.T) {
	c := ball.New(128)
	for _, f := range function.All() {
		parameters := []float64{0.75, 1.25}[:f.Parameters]
		for _, x := range []float64{-7.5, -0.625, 0.125, 0.875, 4.25} {
			want, args := f.At(parameters, x), append(parameters[:len(parameters):len(parameters)], x)
			balls := make([]ball.Ball, len(args))
			for i, arg := range args {
				balls[i] = c.Float(arg)
			}
			enclosed, err := f.Enclose(c, balls...)
			if math.IsNaN(want) != (err != nil) || err == nil && !near(enclosed.Float64(), want, 1e-12) {
				t.Errorf("%s(%v) is %v in float64, and %v (%v) in balls", f.Name, x, want, enclosed.Float64(), err)
			}
			if err != nil {
				continue
			}
			expect := func(what string, got, want, tolerance float64) {
				if !near(got, want, tolerance) {
					t.Errorf("%s at %v: %s gives %v, not %v", f.Name, x, what, got, want)
				}
			}
			formula := func(formula func(*expr.Node) *expr.Node) float64 {
				value, _ := function.Apply(function.Floats(nil), f, formula, args)
				return value
			}
			const h = 1e-5
			expect("Slope", formula(f.Slope), (f.At(parameters, x+h)-f.At(parameters, x-h))/(2*h), 1e-6)
			if f.Equal != nil {
				expect("Equal", formula(f.Equal), want, 1e-12)
			}
			if f.Symmetry != 0 {
				expect("Symmetry", float64(f.Symmetry)*f.At(parameters, -x), want, 1e-14)
			}
			if f.Partner != "" {
				expect("Square", float64(f.Square[0])+float64(f.Square[1])*math.Pow(function.Named(f.Partner).At(nil, x), 2), want*want, 1e-12)
			}
			if f.Inverts != "" {
				expect("Inverts", function.Named(f.Inverts).At(nil, want), x, 1e-12)
			}
			if f.AtZero != nil {
				expect("AtZero", formula(func(*expr.Node) *expr.Node { return f.AtZero }), f.At(nil, 0), 1e-15)
			}
			if f.Positive && want <= 0 {
				t.Errorf("%s(%v) is not positive", f.Name, x)
			}
		}
	}
}

func TestBoundsHoldTheValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		low, width := 4*random.NormFloat64(), 2*random.ExpFloat64()
		x := low + width*random.Float64()
		for _, f := range append(function.All(), function.Named("digamma")) {
			if got := f.Over(interval.Interval{Low: low, High: low + width}); got != interval.Whole() {
				if value := f.At(nil, x); !(got.Low <= value && value <= got.High) {
					t.Fatalf("%s from %v to %v gives %v, without %v", f.Name, low, low+width, got, value)
				}
			}
		}
	}
}

func TestMittagLefflerHasItsElementaryCases(t *testing.T) {
	f, c := function.Named(function.MittagLeffler), ball.New(128)
	for _, x := range []float64{0, 0.5, 2, 3.5, 9, 20} {
		for _, known := range []struct{ a, b, z, want float64 }{
			{1, 1, -x, math.Exp(-x)}, {1, 1, x, math.Exp(x)}, {2, 1, -x * x, math.Cos(x)}, {2, 1, x * x, math.Cosh(x)},
			{2, 2, -(x + 1) * (x + 1), math.Sin(x+1) / (x + 1)}, {1, 2, -x - 1, -math.Expm1(-x-1) / (x + 1)},
			{0.5, 1, -x / 2, math.Exp(x*x/4) * math.Erfc(x/2)},
		} {
			enclosed, err := f.Enclose(c, c.Float(known.a), c.Float(known.b), c.Float(known.z))
			if got := f.At([]float64{known.a, known.b}, known.z); !near(got, known.want, 1e-12) || !near(enclosed.Float64(), known.want, 1e-13) {
				t.Errorf("%+v: got %v in float64, and %v (%v) in balls", known, got, enclosed.Float64(), err)
			}
		}
	}
}

func TestDifferentiateFollowsTheChainRule(t *testing.T) {
	x := tree.Name("x")
	formula := tree.Div(tree.Pow(x, tree.Call("sin", x)), tree.Add(tree.Int(1), tree.Mul(x, tree.Call("arctan", tree.Neg(x)))))
	at := func(n *expr.Node, millionths int64) float64 {
		value, _ := function.Floats(map[string]*expr.Node{"x": tree.Rat(big.NewRat(millionths, 1e6))}).Value(n)
		return value
	}
	if got, want := at(function.Differentiate(formula, "x"), 500_000), (at(formula, 500_001)-at(formula, 499_999))/2e-6; !near(got, want, 1e-8) {
		t.Errorf("got %v, want %v", got, want)
	}
}
