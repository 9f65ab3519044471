package decompose_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/request/command"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Slow(m) }

// newJob reads flags as the command line spells them.
func newJob(t rapid.TB, model, flags string) request.Job {
	j, err := command.Job(strings.Fields(flags))
	if err != nil {
		t.Fatal(err)
	}
	j.Name, j.Source = "model", []byte(model)
	return j
}

func derive(t rapid.TB, model, flags string) *result.Series {
	t.Helper()
	solution, err := newJob(t, model, flags).Series(context.Background())
	if err != nil {
		t.Fatalf("%s\n%s\n%v", model, flags, err)
	}
	return result.Open(solution)
}

func printer(s *result.Setting) *notation.Printer {
	return notation.NewPrinter(s.Space, notation.Plain(), notation.Style{})
}

func text(s *result.Series, i int, sum series.Sum) string {
	return notation.Join(printer(s.Setting).Sum(sum, s.Unknowns[i].Shape))
}

func evaluate(t rapid.TB, at evaltest.Point, formula string) ball.Ball {
	t.Helper()
	value, err := at.Text(formula)
	if err != nil {
		t.Fatalf("%s: %v", formula, err)
	}
	return value
}

// A table maps each power, as a fraction, to its coefficient.
type table map[string]ball.Ball

// tabulate prints a sum, and evaluates what is printed at a point.
func tabulate(t rapid.TB, s *result.Series, sum series.Sum, at evaltest.Point) table {
	t.Helper()
	p, values := printer(s.Setting), table{}
	for _, term := range sum.Terms {
		power := term.Power.Constant.Rat()
		for _, share := range term.Power.Shares {
			power.Add(power, new(big.Rat).Mul(share.Multiple.Rat(), at.Values[s.Space.Symbols[share.Symbol].Name]))
		}
		key := power.RatString()
		values[key] = at.Add(values[key], evaluate(t, at, notation.Join(p.Coefficient(term.Coef, s.Digits))))
	}
	return values
}

// below keeps the powers under a bound.
func (a table) below(bound *big.Rat) table {
	kept := table{}
	for key, value := range a {
		if power, _ := new(big.Rat).SetString(key); power.Cmp(bound) < 0 {
			kept[key] = value
		}
	}
	return kept
}

func sameTables(t rapid.TB, what string, got, want table, digits int) {
	t.Helper()
	at := evaltest.At()
	for _, side := range []table{got, want} {
		for power := range side {
			if !at.Close(got[power], want[power], digits) {
				t.Fatalf("%s: power %s has %.17g, want %.17g", what, power, got[power].Float64(), want[power].Float64())
			}
		}
	}
}

func drawFraction(t *rapid.T) string {
	return fmt.Sprintf("(%d/%d)", rapid.SampledFrom([]int{-3, -2, -1, 1, 2, 3}).Draw(t, "numerator"), rapid.IntRange(2, 7).Draw(t, "denominator"))
}

// drawRight returns a right side in the unknowns, made of the given shapes. In those, U and V stand for unknowns.
func drawRight(t *rapid.T, unknowns, shapes []string) string {
	var terms []string
	for range rapid.IntRange(1, 3).Draw(t, "terms") {
		names := strings.NewReplacer("U", rapid.SampledFrom(unknowns).Draw(t, "U"), "V", rapid.SampledFrom(unknowns).Draw(t, "V"))
		terms = append(terms, drawFraction(t)+"*"+names.Replace(rapid.SampledFrom(shapes).Draw(t, "shape")))
	}
	return strings.Join(terms, " + ")
}

// drawSystem returns a system in x and y with positive initial values, and the given orders.
func drawSystem(t *rapid.T, orderX, orderY string, shapes ...[]string) string {
	var all []string
	for _, some := range shapes {
		all = append(all, some...)
	}
	unknowns := []string{"x", "y"}
	return fmt.Sprintf("D^(%s) x = %s\nD^(%s) y = %s\nx(0) = %d/4\ny(0) = %d/3\n",
		orderX, drawRight(t, unknowns, all), orderY, drawRight(t, unknowns, all), rapid.IntRange(1, 4).Draw(t, "x0"), rapid.IntRange(1, 3).Draw(t, "y0"))
}

func polynomialShapes() []string {
	return []string{"1", "U", "U*V", "U^2*V", "(1 - U)*(2 + V)", "U*(U + V - 1)"}
}

func functionShapes() []string {
	return []string{
		"U/(1 + V)", "U*V/(U + V)", "sqrt(U*V)", "U^0.6", "V^(-3/2)", "exp(-U)", "log(1 + U*V)", "sin(U)", "cos(U - V)", "tan(U/2)",
		"sinh(U)", "cosh(V)", "tanh(U*V)", "exp(sin(U))/V", "2^U", "U^V",
	}
}

func timeShapes() []string {
	return []string{"t", "t^2*U", "sqrt(t)*U*V", "t^(3/2)", "(1 + t)*(1 + U)"}
}

func drawOrder(t *rapid.T) string {
	return rapid.SampledFrom([]string{"1", "1/2", "2/3", "9/10"}).Draw(t, "order")
}
