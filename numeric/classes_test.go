package numeric

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
)

// catalogued returns a model of testdata/catalogue, with further lines.
func catalogued(t *testing.T, name string, lines ...string) string {
	t.Helper()
	source, err := os.ReadFile("../testdata/catalogue/" + name + ".fde")
	if err != nil {
		t.Fatal(err)
	}
	return string(source) + strings.Join(lines, "\n")
}

// sum adds up 80 terms, given the ratio of each to the one before. The first is 1.
func sum(ratio func(k float64) float64) (total float64) {
	for k, term := 1.0, 1.0; k <= 80; k++ {
		total, term = total+term, term*ratio(k)
	}
	return total
}

func TestIntegralsDelaysAndSingularStarts(t *testing.T) {
	file := func(name string, at, want float64, lines ...string) problem {
		return problem{name: name, source: catalogued(t, name, lines...), at: at, want: want}
	}
	pantograph := func(a, q float64) float64 {
		return sum(func(k float64) float64 {
			return (-1 + math.Pow(q, (k-1)*a)/2) * math.Gamma((k-1)*a+1) / math.Gamma(k*a+1)
		})
	}
	linearEmden := sum(func(k float64) float64 {
		p := 1.75 * k
		return -1 / (math.Gamma(p+1)/math.Gamma(p-0.75) + 2*math.Gamma(p+1)/math.Gamma(p+0.25))
	})
	const x = 0.02 // small enough for the first terms of a series to give the value
	for _, p := range []problem{
		file("B1", 7, math.Cos(7)),
		file("B2", 1, 1-halfRelaxation(math.Sqrt(math.Pi))),
		file("B3", 2, math.Sqrt2),
		file("B4", 1.5, math.Tan(1.5)),
		file("B5", 0.1, -0.1+1e-4/12-1e-7/252+1e-10/6048, "alpha = 1"),
		file("B6", 1, 1),
		file("B7", 0.4742349274, 1+0.1*math.Log(0.1), "alpha = 1"),
		file("C1", 3, math.Exp(3)),
		file("C2", 1, pantograph(0.5, 0.3), "alpha = 0.5; b = -1; c = 1/2; q = 0.3"),
		file("C2", 1, pantograph(0.8, 0.99), "alpha = 0.8; b = -1; c = 1/2; q = 0.99"),
		file("C2", 1, pantograph(0.8, 1), "alpha = 0.8; b = -1; c = 1/2; q = 1"),
		file("C3", 5, math.Sin(5), "alpha = 1"),
		file("C4", 2, 4),
		file("C5", 3, math.Exp(-3)),
		file("C7", 1, 1-1/math.Gamma(1.5), "alpha = 1/2"),
		file("D1", 3, 0.5, "n = 5"),
		file("D1b", 3, math.Sin(3)/3, "n = 1"),
		file("D1c", 2, 1.0/3, "n = 0"),
		file("D2", x, -x*x/6+math.Pow(x, 4)/120-math.Pow(x, 6)/1890),
		file("D3", x, 1-x*x/48+math.Pow(x, 4)/640-15.25/32*math.Pow(x, 6)/5040, "C = 3/4"),
		file("D4", 1, sum(func(k float64) float64 { return -1 / (2.5 * k * (2.5*k + 2)) }), "k = 3; m = 1/2; n = 1"),
		file("D4b", 2, math.Exp(4)),
		file("D4c", 2, -2*math.Log(5)),
		file("D6", 1, linearEmden, "alpha = 7/4; beta = 3/4; k = 2; n = 1"),
		{name: "Bessel", source: "y'' + y'/t + (1 - 1/t^2)*y = 0; y(0) = 0; y'(0) = 1/2", at: 3, want: math.J1(3)},
		{name: "no separation", source: "y = t - (exp(t^3) - 1)/(2*t) + int(exp(t*s^2)*y(s), s, 0, t)", at: 1, want: 1},
		{name: "fractional integral", source: "y = 1 - J^(1/2)[y]", at: 4, want: halfRelaxation(2)},
		{name: "both ends singular", source: "y = 1 + pi - int(y(s)^2/sqrt(s*(t - s)), s, 0, t)", at: 1, want: 1},
		{name: "nested", source: "y = 1 - int(int(y(r), r, 0, s), s, 0, t)", at: 2, want: math.Cos(2)},
		{name: "later start", source: "y' = -int(y(s), s, 1, t); y(1) = 1", at: 3, want: math.Cos(2)},
		{name: "slope under an integral", source: "y' = 1 + int(y'(s), s, 0, t); y(0) = 1", at: 1, want: math.E},
		{name: "delay under an integral", source: "y' = 1 - t^2/4 + int(y(s/2), s, 0, t); y(0) = 0", at: 2, want: 2},
		{name: "delay from 0", source: "D^0.5 y = Gamma(1.5) + y(t/4) - sqrt(t)/2; y(0) = 0", at: 4, want: 2},
		{name: "slope of a history", source: "y' = y'(t - 2); history y = sin(t)", at: 2, want: math.Sin(2)},
		{name: "delay under cf", source: "derivative cf\nD^0.5 y = -y(t/2); y(0) = 1", at: 0, want: 2.0 / 3},
		{name: "irrational delay", source: "y' = -y(t - pi/2); history y = sin(t)", at: 1, want: math.Sin(1)},
		{
			name: "compatible with an integral equation", options: Options{Compatible: true}, at: 1, want: math.Exp(-1.0 / 3),
			source: "derivative cf\nD^0.5 y = -z; z = y + int(z(s) - y(s), s, 0, t); y(0) = 1",
		},
	} {
		t.Run(p.name, p.test)
	}
}

func TestShooting(t *testing.T) {
	troesch := func(n string) string { return strings.Replace(catalogued(t, "E2"), "n = 1", "n = "+n, 1) }
	// The flow f' = exp(-m t) is unstable, and the temperature decays too slowly for a single shot.
	sheet := func(m, prandtl float64) (string, []float64) {
		const model = "f''' + f*f'' - f'^2 = %g*f'; f(0) = 0; f'(0) = 1; f'(infinity) = 0\n" +
			"g'' + %g*f*g' = 0; g(0) = 1; g(infinity) = 0"
		p := prandtl / (m * m)
		cooling := -m * p / sum(func(k float64) float64 { return p / (k + p) })
		return fmt.Sprintf(model, m*m-1, prandtl), []float64{-m, cooling}
	}
	magnetic, slopes := sheet(2, 1)
	for i, test := range []struct {
		source string
		guess  map[string]float64
		want   []float64
		known  float64 // how well, if not to every digit
	}{
		{source: catalogued(t, "E1"), want: []float64{0.549352728775270819}},
		{source: catalogued(t, "E1"), guess: map[string]float64{"A": 10}, want: []float64{10.8468990193894524}},
		{source: troesch("1"), want: []float64{0.84520268530995106}},
		{source: troesch("1/2"), want: []float64{0.959043795413219052}},
		{source: troesch("5"), want: []float64{0.0457504614063187401}},
		{source: catalogued(t, "E3"), want: []float64{3, 4}},
		{source: catalogued(t, "E4"), want: []float64{1.35596484233343515}},
		{source: catalogued(t, "E5"), want: []float64{0.82201814}, known: 5e-9},
		{source: catalogued(t, "E6"), want: []float64{0.33205733621519630}},
		{source: catalogued(t, "E7"), want: []float64{-math.Sqrt2}},
		{source: catalogued(t, "E8"), want: []float64{-1, -1 / (math.E - 1)}},
		{source: catalogued(t, "E9"), want: []float64{-1.5880710226113753}},
		{source: magnetic, want: slopes},
		{source: "y'' = y; y(0) = 0; y'(1) + 2*y(1) = 3", want: []float64{3 / (math.Cosh(1) + 2*math.Sinh(1))}},
		{source: "y'' + 2*y'/t = 4*y; y'(0) = 0; y(1) = 1", want: []float64{2 / math.Sinh(2)}},
		{source: "y'' = 400*y; y(0) = 1; y(infinity) = 0", want: []float64{-20}},
		{source: "y'' = -y; y(0) = 1; y(1) = cos(1)", want: []float64{0}},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			solution, err := SolveNear(t.Context(), model(t, test.source), test.guess, nil, Options{})
			if err != nil {
				t.Fatal(test.source, err)
			}
			values, estimates := solution.Sought()
			for k, want := range test.want {
				if math.Abs(values[k]-want) > estimates[k]+test.known || solution.Accuracy > 1e-7 {
					t.Errorf("%s\ngot %v ± %.1e, want %v within 1e-7", test.source, values[k], estimates[k], want)
				}
			}
		})
	}
	t.Run("values", problem{source: catalogued(t, "E3"), at: 0.5, want: 1.5 * math.Exp(0.5)}.test)
	t.Run("far out", problem{source: catalogued(t, "E7"), at: 100, want: 1 / math.Sqrt2}.test)
	t.Run("rk4", problem{source: catalogued(t, "E3"), options: Options{RK4: true}, at: 1, want: 2 * math.E}.test)
}

// Each has a line of solutions, y + c sin(pi t) or y + c.
func TestShootingTakesNoRootAtAnEigenvalue(t *testing.T) {
	for _, source := range []string{
		"y'' = -pi^2*y; y(0) = 0; y(1) = 0", "y'' = pi^2*(t - y); y(0) = 0; y(1) = 1",
		"y'' = -pi^2*y; y(0) = 1; y(1) = -1", "y'' = 0; y'(0) = 1; y'(1) = 1",
	} {
		if _, err := Solve(t.Context(), model(t, source), nil, Options{}); !errors.Is(err, errNoSolution) {
			t.Errorf("%s\ngot %v", source, err)
		}
	}
}

func TestClassesWithoutAReference(t *testing.T) {
	for _, source := range []string{
		catalogued(t, "B9"), catalogued(t, "A1"), catalogued(t, "F1"), "y = 1 + int(y(s)*y(t - s), s, 0, t)",
	} {
		if _, err := Solve(t.Context(), model(t, source), []float64{1}, Options{}); !errors.Is(err, ErrNoReference) {
			t.Errorf("%s\ngot %v", source, err)
		}
	}
}

// Sixty equations of a rod that cools in its slowest mode, which keeps its shape.
func TestManyStiffEquations(t *testing.T) {
	const n = 60
	source := fmt.Sprintf("u0 = 0; u%d = 0\n", n+1)
	for i := 1; i <= n; i++ {
		source += fmt.Sprintf("u%d' = 10000*(u%d - 2*u%[1]d + u%[3]d); u%[1]d(0) = sin(%[1]d*pi/%[4]d)\n",
			i, i-1, i+1, n+1)
	}
	rate := 40000 * math.Pow(math.Sin(math.Pi/(2*n+2)), 2)
	problem{source: source, at: 0.1, want: math.Sin(math.Pi/(n+1)) * math.Exp(-rate/10)}.test(t)
}
