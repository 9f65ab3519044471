package pade

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/parser"
)

func derive(t *testing.T, source string, options decompose.Options, degrees Degrees) (*Approximants, *result.Series) {
	t.Helper()
	system, err := parser.Model("model", []byte(source), parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	a, err := Derive(context.Background(), system, options, degrees)
	if err != nil {
		t.Fatal(err)
	}
	return a, result.Open(a.Solution)
}

func TestDenominatorTimesSeriesIsNumerator(t *testing.T) {
	for _, source := range []string{
		"D^a y = -k*y; y(0) = 1",
		"D^0.5 y = 1 - y^2 + t; y(0) = 2",
		"D^a x = -x*y; D^(2*a) y = x; x(1) = 1; y(1) = 2",
		"derivative conformable\nD^a y = y*(1 - y); y(0) = c",
	} {
		for _, degrees := range []Degrees{{2, 2}, {3, 1}, {0, 3}, {2, 0}} {
			a, solved := derive(t, source, decompose.Options{Method: "fdtm"}, degrees)
			space, reach := solved.Space, a.Step.Degree.Mul(series.Whole(degrees.L+degrees.M))
			for i, f := range a.Fractions {
				product := space.Dot([]series.Pair{{A: f.Denominator, B: solved.Unknowns[i].Series}}, reach)
				for _, term := range space.Minus(product, f.Numerator).Terms {
					if !space.Ring.Vanishes(term.Coef, 1e9) && a.Warnings == nil {
						t.Errorf("%q %v: the power of degree %v is left", source, degrees, term.Power.Degree.Rat())
					}
				}
			}
		}
	}
}

// Series of few distinct small coefficients have many blocks in their Padé tables.
func TestBothSolversAgreeOnDegenerateTables(t *testing.T) {
	random, ring := rand.New(rand.NewPCG(1, 1)), algebra.NewRing(context.Background(), algebra.Unlimited())
	keys := func(values []algebra.Value, scale algebra.Value) (texts []string) {
		for _, v := range values {
			x, _ := ring.Mul(v, scale).Rat()
			texts = append(texts, x.RatString())
		}
		return texts
	}
	for range 400 {
		d, symbol := Degrees{random.IntN(4), random.IntN(5)}, ring.Symbol("s")
		var numbers, scaled []algebra.Value
		for range d.L + d.M + 1 {
			n := algebra.Int(random.IntN(3) - 1)
			numbers, scaled = append(numbers, n), append(scaled, ring.Mul(n, symbol))
		}
		eliminated, expanded, one := approximant(ring, numbers, d), approximant(ring, scaled, d), algebra.Int(1)
		want := [][]string{keys(eliminated.numerator, one), keys(eliminated.denominator, one)}
		got := [][]string{keys(expanded.numerator, ring.Inverse(symbol)), keys(expanded.denominator, one)}
		if diff := cmp.Diff(want, got); diff != "" || eliminated.degenerate != expanded.degenerate {
			t.Fatalf("%v of %v: %s", d, keys(numbers, one), diff)
		}
	}
}

func TestBallsRoundAsExactCoefficientsDo(t *testing.T) {
	const source, digits = "D^0.75 y = 1 - y^2; y(0) = 0", 20
	var rounded [2][]string
	for i, options := range []decompose.Options{{}, {Digits: digits}} {
		a, solved := derive(t, source, options, Degrees{5, 4})
		if a.Inexact != (options.Digits > 0) {
			t.Errorf("with %d digits, inexact is %v", options.Digits, a.Inexact)
		}
		for _, term := range slices.Concat(a.Fractions[0].Numerator.Terms, a.Fractions[0].Denominator.Terms) {
			value, err := solved.Space.Ring.Round(term.Coef, digits)
			if err != nil {
				t.Fatal(err)
			}
			rounded[i] = append(rounded[i], value.String())
		}
	}
	if diff := cmp.Diff(rounded[0], rounded[1]); diff != "" {
		t.Error(diff)
	}
}

func TestAShortSeriesOfAnIntegralEquationIsRefusedWithEnoughTerms(t *testing.T) {
	degrees := Degrees{L: 2, M: 2}
	for _, source := range []string{
		"y = 1 + int(y(s), s, 0, t)",
		"y = 1 + int(y(s)/sqrt(t - s), s, 0, t)",
		"x' = y; y = 1 + int(x(s)^2 + y(s), s, 0, t); x(0) = 1",
	} {
		system, err := parser.Model("model", []byte(source), parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, method := range []string{"fadm", "fdtm"} {
			_, err := Derive(t.Context(), system, decompose.Options{Method: method, Terms: 1}, degrees)
			if err == nil || !strings.HasSuffix(err.Error(), "--terms 5") {
				t.Errorf("%s by %s: got %v, want the advice of 5 terms", source, method, err)
			}
			derive(t, source, decompose.Options{Method: method, Terms: 5}, degrees)
		}
	}
}
