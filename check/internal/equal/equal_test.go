package equal_test

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
	"github.com/fracas-cas/fracas/parser"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// A bench is the judge of a model with the order alpha and the symbols a and b, and some further lines.
type bench struct {
	*equal.Judge
	t       *testing.T
	setting *result.Setting
}

func newBench(t *testing.T, lines string, free ...string) bench {
	t.Helper()
	read := func(options parser.Options) *expr.System {
		system, err := parser.Model("model", []byte("D^alpha y = a*y + b; y(0) = 1; "+lines), options)
		if err != nil {
			t.Fatal(err)
		}
		return system
	}
	solution, err := decompose.Series(t.Context(), read(parser.Options{Free: free}), decompose.Options{Terms: 1})
	if err != nil {
		t.Fatal(err)
	}
	setting := result.Open(solution).Setting
	t.Cleanup(setting.Use(t.Context()))
	return bench{Judge: equal.NewJudge(setting, read(parser.Options{})), t: t, setting: setting}
}

func (b bench) read(text string) *expr.Node {
	n, err := parser.Expression("formula", text, nil)
	if err != nil {
		b.t.Fatal(err)
	}
	return n
}

func (b bench) value(n *expr.Node) algebra.Value {
	value, _ := b.setting.Scope.Constant(n)
	return value
}

func (b bench) sides(claimed, derived string) (algebra.Value, algebra.Value, *equal.Decimals) {
	loose, decimals := b.Loosen(b.read(claimed))
	return b.value(loose), b.value(b.read(derived)), decimals
}

func TestCompare(t *testing.T) {
	const reflected = "Gamma(1-alpha)*sin(pi*alpha)/alpha" // π/Γ(α+1)
	for _, c := range []struct {
		model, claimed, derived string
		want                    equal.Result
	}{
		{claimed: "(a + b)^2", derived: "a^2 + 2*a*b + b^2", want: equal.Proved},
		{claimed: "alpha*Gamma(alpha)", derived: "Gamma(alpha+1)", want: equal.Proved},
		{claimed: reflected, derived: "pi/Gamma(alpha+1)", want: equal.Confirmed},
		{claimed: reflected + " + 10^-50", derived: "pi/Gamma(alpha+1)", want: equal.Different},
		{claimed: "sqrt(-1 - a^2)", derived: "1", want: equal.Unknown},

		// Where the points lie.
		{claimed: "sqrt((a - 10^9)^2)", derived: "10^9 - a", want: equal.Different},
		{claimed: "sqrt((a - 10^-9)^2)", derived: "a - 10^-9", want: equal.Different},
		{claimed: "log(a - 1000)", derived: "1", want: equal.Different},
		{claimed: "sqrt((1 - alpha)^2)", derived: "1 - alpha", want: equal.Confirmed},
		{claimed: "sqrt((alpha - 9/10)^2)", derived: "9/10 - alpha", want: equal.Different},
		{model: "0 < alpha < 0.9", claimed: "sqrt((alpha - 9/10)^2)", derived: "9/10 - alpha", want: equal.Confirmed},
		{model: "a + b < 1", claimed: "sqrt((1 - a - b)^2)", derived: "1 - a - b", want: equal.Confirmed},
		{model: "a < -7", claimed: "sqrt((a + 7)^2)", derived: "-a - 7", want: equal.Confirmed},
		{model: "a > -1", claimed: "sqrt(a^2)", derived: "a", want: equal.Different},

		// Tolerances.
		{claimed: "0.33*a + 0.143*b", derived: "a/3 + b/7", want: equal.Rounded},
		{claimed: "0.33*a + 0.145*b", derived: "a/3 + b/7", want: equal.Different},
		{claimed: "0.3*" + reflected, derived: "1/Gamma(alpha+1)", want: equal.Rounded},
		{claimed: "0.3*a*" + reflected + " + 0.6*b*" + reflected, derived: "(a + 2*b)/Gamma(alpha+1)",
			want: equal.Rounded},
		{claimed: "1.0/Gamma(2-alpha)", derived: "1/Gamma(alpha+1)", want: equal.Different},
		{claimed: "1e0*exp(alpha/100)", derived: "1", want: equal.Different},
		{claimed: "0.5*exp(alpha/100) + 0.5*exp(-alpha/100)", derived: "1", want: equal.Different},
		{model: "a = 0.4", claimed: "0.4*3", derived: "1", want: equal.Different},
		{model: "a = 0.7", claimed: "0.4*3", derived: "1", want: equal.Rounded},
	} {
		b := newBench(t, c.model)
		if got := b.Compare(b.sides(c.claimed, c.derived)); got != c.want {
			t.Errorf("%s against %s, given %q: got %d, want %d", c.claimed, c.derived, c.model, got, c.want)
		}
	}
}

func TestCaveats(t *testing.T) {
	b := newBench(t, "a = 100; b = -3", "a", "b")
	if caveat := b.Caveat(b.sides("sqrt(a^4)", "a^2")); caveat != nil {
		t.Errorf("an identity has the caveat %+v", caveat)
	}
	caveat := b.Caveat(b.sides("sqrt(b^2)", "-b"))
	if caveat == nil || len(caveat.Signs) != 1 || caveat.Signs[0].Number.Sign() >= 0 {
		t.Errorf("|b| = -b: got %+v, want that b is negative", caveat)
	}
	caveat = b.Caveat(b.sides("sqrt((a - 5)^2)", "a - 5"))
	if caveat == nil || len(caveat.FailsAt) != 1 || caveat.FailsAt[0].Number.Cmp(big.NewRat(5, 1)) >= 0 {
		t.Errorf("|a - 5| = a - 5: got %+v, want a point below 5", caveat)
	}
}

func TestADecimalIsOneNumberAtEveryStep(t *testing.T) {
	for derived, drifts := range map[string]bool{"a^%d/3": false, "a^%[1]d/(3 + %[1]d/100)": true} {
		b := newBench(t, "")
		loose, decimals := b.Loosen(b.read("0.3"))
		var steps []equal.Equation
		for k := 1; k <= 3; k++ {
			claimed := b.setting.Space.Ring.Mul(b.value(loose), b.value(b.read(fmt.Sprint("a^", k))))
			steps = append(steps, equal.Equation{Claimed: claimed, Derived: b.value(b.read(fmt.Sprintf(derived, k)))})
		}
		if got := b.Drifts(steps, decimals); got != drifts {
			t.Errorf("0.3*a^k for %s: drifts is %t", derived, got)
		}
	}
}

func TestRoundingIsRightAndThreeUnitsOffIsNot(t *testing.T) {
	b := newBench(t, "a = 0.5; b = 0.25")
	rapid.Check(t, func(t *rapid.T) {
		n, places := rapid.IntRange(1, 100_000).Draw(t, "n"), rapid.IntRange(1, 9).Draw(t, "places")
		derived, rounded := fmt.Sprintf("sqrt(%d)/400", n),
			strconv.FormatFloat(math.Sqrt(float64(n))/400, 'e', places, 64)
		if !b.Compare(b.sides(rounded, derived)).Agrees() {
			t.Fatalf("%s is %s rounded", rounded, derived)
		}
		mantissa, exponent, _ := strings.Cut(strings.Replace(rounded, ".", "", 1), "e")
		units, _ := strconv.Atoi(mantissa)
		scale, _ := strconv.Atoi(exponent)
		wrong := fmt.Sprintf("%de%d", units+rapid.SampledFrom([]int{-3, 3}).Draw(t, "units"), scale-places)
		if got := b.Compare(b.sides(wrong, derived)); got != equal.Different {
			t.Fatalf("%s for %s: got %d", wrong, derived, got)
		}
	})
}
