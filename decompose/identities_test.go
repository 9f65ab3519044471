package decompose_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
)

func sameSeries(t rapid.TB, what string, got, want *result.Series, at evaltest.Point, bound *big.Rat) {
	for i, unknown := range want.Unknowns {
		sameTables(t, what, tabulate(t, got, got.Unknowns[i].Series, at).below(bound), tabulate(t, want, unknown.Series, at).below(bound), 50)
	}
}

func everything() *big.Rat { return big.NewRat(1000, 1) }

func TestComponentIsTheTermsOfItsDegree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		model, at := drawSystem(t, "a", "b", polynomialShapes(), functionShapes()), evaltest.At("a", "7/11", "b", "10/13")
		components, full := derive(t, model, ""), derive(t, model, "--method fdtm")
		for i, unknown := range components.Unknowns {
			for k, component := range unknown.Components {
				var ofDegree series.Sum
				for _, term := range full.Unknowns[i].Series.Terms {
					if term.Power.Degree == series.Whole(k) {
						ofDegree.Terms = append(ofDegree.Terms, term)
					}
				}
				sameTables(t, fmt.Sprint("component ", k), tabulate(t, components, component, at), tabulate(t, full, ofDegree, at), 50)
			}
		}
	})
}

// The residual of y = T + J f is found by deriving a model whose right sides are f at the printed sums.
func TestResidualStartsAtDegreeN(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		model, at := drawSystem(t, "a", "a", polynomialShapes()), evaltest.At("a", "7/11")
		solved := derive(t, model, "")
		substituted := strings.NewReplacer("D^(a) x", "D^a p", "D^(a) y", "D^a q", "x(0)", "p(0)", "y(0)", "q(0)").Replace(model) +
			fmt.Sprintf("x = %s\ny = %s\n", text(solved, 0, solved.Unknowns[0].Series), text(solved, 1, solved.Unknowns[1].Series))
		sameSeries(t, "T + J f", derive(t, substituted, "--terms 2"), solved, at, big.NewRat(4*7, 11))
	})
}

func TestEveryDerivativeGivesTaylorAtOrderOne(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		model := drawSystem(t, "1", "1", polynomialShapes(), functionShapes())
		derivative := rapid.SampledFrom([]string{"caputo", "cf", "abc", "conformable"}).Draw(t, "derivative")
		sameSeries(t, derivative, derive(t, model, "--derivative "+derivative), derive(t, model, "--method fdtm"), evaltest.At(), everything())
	})
}

func TestHomotopyAtMinusOneIsAdomian(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		model := drawSystem(t, drawOrder(t), drawOrder(t), polynomialShapes(), timeShapes())
		flags := " --terms 3 --derivative " + rapid.SampledFrom([]string{"caputo", "cf", "abc --compatible", "conformable"}).Draw(t, "derivative") +
			" --source " + rapid.SampledFrom([]string{"0", "1", "spread"}).Draw(t, "source")
		adomian := derive(t, model, flags)
		sameSeries(t, "given", derive(t, model, "--method ham --hbar -1"+flags), adomian, evaltest.At(), everything())
		sameSeries(t, "substituted", derive(t, model, "--method ham"+flags), adomian, evaltest.At("hbar", "-1"), everything())
	})
}

func TestSubstitutingCommutesWithDeriving(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		shapes := []string{"c*U", "U*V/c", "U/(c + V)", "U^c", "sqrt(c*U)", "exp(c*V)", "sin(c + U)", "Gamma(c + a)*U", "t^a", "c"}
		model := drawSystem(t, "a", "b", polynomialShapes(), shapes)
		model = strings.Replace(model, "x(0) = ", "x(0) = d*", 1) + "a = 3/4; b = 1/2; c = 5/7; d = 3/2"
		flags := "--terms 3 --source 1 --derivative " + rapid.SampledFrom([]string{"caputo", "conformable"}).Draw(t, "derivative") +
			" --method " + rapid.SampledFrom([]string{"fadm", "lodm"}).Draw(t, "method")
		at := evaltest.At("a", "3/4", "b", "1/2", "c", "5/7", "d", "3/2")
		sameSeries(t, flags, derive(t, model, flags+" --free all"), derive(t, model, flags), at, everything())
	})
}

func TestConservedTotal(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		unknowns := []string{"x", "y", "z"}
		f, g := drawRight(t, unknowns, polynomialShapes()), drawRight(t, unknowns, append(polynomialShapes(), timeShapes()...))
		model := fmt.Sprintf("D^a x = -(%s)\nD^a y = %[1]s - (%s)\nD^a z = %[2]s\nx(0) = 1/2; y(0) = b; z(0) = 2", f, g)
		flags := rapid.SampledFrom([]string{
			"", "--method ladm", "--method fdtm", "--method ham", "--method picard", "--derivative cf", "--derivative abc", "--derivative conformable",
		}).Draw(t, "flags")
		solved := derive(t, model, flags+" --terms 3")
		total := solved.Space.Tidy(solved.Space.Plus(solved.Unknowns[0].Series, solved.Unknowns[1].Series, solved.Unknowns[2].Series))
		if got := text(solved, 0, total); got != "b + 5/2" && got != "(2*b + 5)/2" {
			t.Fatalf("the total is %s", got)
		}
	})
}

// Each method must close in on the series of fdtm, whatever its conventions.
func TestPartialSumsConvergeToTheFullSeries(t *testing.T) {
	const model = "D^(9/10) x = 1/5 - x*y/2 + t/3; D^(9/10) y = x*y/2 - y/3; x(0) = 1; y(0) = 1/2"
	at := evaltest.At("t", "1/20")
	value := func(flags string) float64 {
		solved := derive(t, model, flags+" --upto 6")
		return evaluate(t, at, text(solved, 0, series.Sum{Terms: solved.Unknowns[0].Series.Terms})).Float64()
	}
	full := value("--method fdtm")
	for _, method := range []string{
		"lodm", "lodm --linearize diagonal", "lodm --linearize jacobian", "lodm --constant x=2 --constant y=-1", "lodm --source 0",
		"ham --hbar -9/10", "ham --hbar -9/10 --source 0", "picard", "picard --source 0", "picard --source spread", "ladm", "fadm --source spread",
	} {
		previous := math.Inf(1)
		for terms := 2; terms <= 8; terms += 3 {
			gap := math.Abs(value(fmt.Sprint("--method ", method, " --terms ", terms)) - full)
			if gap > previous/4 {
				t.Errorf("%s: the error goes from %g to %g at %d terms", method, previous, gap, terms)
			}
			previous = gap
		}
		if previous > 1e-7 {
			t.Errorf("%s: the error stays at %g", method, previous)
		}
	}
}

// Picard's and Adomian's sums have the full series' lowest powers, also where functions of t must be expanded.
func TestLowPowersAreFinal(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		shapes := []string{"sin(t)", "U*exp(-t)", "1/(1 + t)", "exp(U*t)", "sqrt(U + t)", "U/(V + t)", "cos(U)", "log(1 + t*U)"}
		model := drawSystem(t, "1/2", "1", polynomialShapes(), timeShapes(), shapes)
		flags := "--terms 4 --upto 2 --source " + rapid.SampledFrom([]string{"0", "1"}).Draw(t, "source") +
			" --method " + rapid.SampledFrom([]string{"fadm", "picard"}).Draw(t, "method")
		sameSeries(t, flags, derive(t, model, flags), derive(t, model, "--method fdtm --upto 2"), evaltest.At(), big.NewRat(2, 1))
	})
}

func TestFewerTermsAreTheStartOfMore(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		model := drawSystem(t, rapid.SampledFrom([]string{"2/5", "1/3", "1"}).Draw(t, "order"), drawOrder(t), polynomialShapes(), timeShapes())
		short := derive(t, model, fmt.Sprint("--method fdtm --terms ", rapid.IntRange(1, 4).Draw(t, "terms")))
		sameSeries(t, "fdtm", short, derive(t, model, "--method fdtm --upto 3"), evaltest.At(), new(big.Rat).Add(short.Upto.Rat(), big.NewRat(1, 1000)))
	})
}

func TestDotsFollowOnlyFinalTerms(t *testing.T) {
	finals := 0
	rapid.Check(t, func(t *rapid.T) {
		// Zero initial values make nonlinear terms enter late, and with lower powers than the terms before them.
		shapes := append(append(polynomialShapes(), timeShapes()...), "(D^(1/4) U)^2", "U*D^(1/4) V")
		model := fmt.Sprintf("D^(%s) x = 1 + %s; x(0) = 0", drawOrder(t), drawRight(t, []string{"x"}, shapes))
		if rapid.Bool().Draw(t, "second order") {
			model = fmt.Sprintf("y'' = %s; y(0) = 1; y'(0) = 0", drawRight(t, []string{"y", "y'"}, polynomialShapes()))
		}
		method := rapid.SampledFrom([]string{"fadm", "ladm", "picard"}).Draw(t, "method")
		solved := derive(t, model, fmt.Sprint("--terms ", rapid.IntRange(1, 4).Draw(t, "terms"), " --method ", method))
		if !solved.Final {
			return
		}
		finals++
		for i, unknown := range solved.Unknowns {
			terms := unknown.Series.Terms
			if len(terms) == 0 {
				continue
			}
			top := terms[len(terms)-1].Power.Degree.Rat()
			full := derive(t, model, "--method fdtm --upto "+top.RatString())
			sameTables(t, "final", tabulate(t, solved, unknown.Series, evaltest.At()), tabulate(t, full, full.Unknowns[i].Series, evaltest.At()), 50)
		}
	})
	if finals == 0 {
		t.Error("no case was final")
	}
}

func TestLinearizations(t *testing.T) {
	const model = "x' = a - b*x*y; y' = b*x*y - c*y^2; x(0) = p; y(0) = q"
	for flags, want := range map[string]string{
		"":                                   "b*(p + q); 2*c*q - b*p - b*q",
		"--linearize diagonal":               "b*q; 2*c*q - b*p",
		"--linearize jacobian":               "b*q, b*p; -b*q, 2*c*q - b*p",
		"--constant x=a*y(0) --constant y=0": "a*q; 0",
	} {
		solved := derive(t, model, "--method lodm "+flags)
		var rows []string
		for _, row := range solved.Constants {
			var entries []string
			for _, entry := range row {
				entries = append(entries, printer(solved.Setting).Value(entry.Value))
			}
			rows = append(rows, strings.Join(entries, ", "))
		}
		if got := strings.Join(rows, "; "); got != want {
			t.Errorf("%s: got %s, want %s", flags, got, want)
		}
	}
}

func TestSourceConventions(t *testing.T) {
	const model = "y' = (1 + t)*(2 + y) + t^2; y(0) = 0" // the source is 2 + 2t + t^2
	for source, want := range map[string][2]string{
		"0":      {"2*t + t^2 + t^3/3", "t^2 + t^3 + t^4/3 + t^5/15"},
		"1":      {"0", "2*t + t^2 + t^3/3"},
		"spread": {"0", "2*t"},
	} {
		solved := derive(t, model, "--source "+source)
		if got := [2]string{text(solved, 0, solved.Unknowns[0].Components[0]), text(solved, 0, solved.Unknowns[0].Components[1])}; got != want {
			t.Errorf("--source %s: got %q, want %q", source, got, want)
		}
	}
}

func TestCompatibleKeepsTheInitialValue(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		flags := fmt.Sprint("--compatible --terms 3 --derivative ", rapid.SampledFrom([]string{"cf", "abc"}).Draw(t, "derivative"),
			" --method ", rapid.SampledFrom([]string{"fadm", "ladm", "lodm", "ham", "picard"}).Draw(t, "method"))
		solved := derive(t, drawSystem(t, "a", "1/2", polynomialShapes(), timeShapes())+"normalization 3/2", flags)
		for i, unknown := range solved.Unknowns {
			start := solved.Space.Constant(unknown.Series.Coefficient(solved.Space.Zero()))
			if got, want := text(solved, i, start), text(solved, i, unknown.Taylor); got != want {
				t.Fatalf("%s starts at %s, want %s", unknown.Name, got, want)
			}
		}
	})
}

func TestLateNonlinearTermsAreNotTakenForFinal(t *testing.T) {
	for _, c := range [][2]string{
		{"y' = 1 + t*y + y^2; y(0) = 0", ""}, {"y'' = y + y'^2; y(0) = 1; y'(0) = 0", "--terms 3"}, {"y'' = -y - y'^3; y(0) = 1; y'(0) = 0", "--method ladm"},
		{"y''' + y*y'' + 1 - y'^2 = 0; y(0) = 0; y'(0) = 0; y''(0) = 1", ""}, {"y' = 1 + t^2*y + y^2; y(0) = 0", "--terms 3 --upto 3"},
	} {
		if derive(t, c[0], c[1]).Final {
			t.Errorf("%s %s is called final", c[0], c[1])
		}
	}
}

func TestTransformStartsOffNonlinearInnerDerivatives(t *testing.T) {
	for _, model := range []string{"y' = 1 + (D^0.75 y)^2; y(0) = 0", "y' = y + (D^(1/2) y)^2; y(0) = 1", "y' = 1 + y^2/t; y(0) = 0"} {
		full, components := derive(t, model, "--method fdtm --upto 3"), derive(t, model, "--terms 12 --upto 3")
		sameTables(t, model, tabulate(t, full, full.Unknowns[0].Series, evaltest.At()), tabulate(t, components, components.Unknowns[0].Series, evaltest.At()), 50)
	}
}
