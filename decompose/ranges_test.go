package decompose_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
)

func TestSeriesHoldOverTheRange(t *testing.T) {
	for _, c := range []struct{ model, flags, want, conditions string }{
		{"y' = -k*D^(1-a) y; y(0) = 1", "", "1", "a < 1"},
		{"y' + D^(1-a) y = 1; y(0) = 1", "--terms 3", "1 + t - t^(a+1)/Gamma(a+2)", "a < 1"},
		{"y'' + D^(2-a) y = 1; y(0) = 1; y'(0) = 1", "--terms 3", "1 + t + t^2/2 - t^(a+2)/Gamma(a+3)", "a < 1"},
		{"y' + D^(a-b) y = 1; y(0) = 1", "--terms 2", "1 + t", "a > b, a <= 1"},
		{`y'' + D^a y + y = 0; y(0) = 1; y'(0) = 1; 1 < a \le 2`, "--terms 2", "1 + t - t^2/2 - t^3/6", "a < 2"},
		{"D^(a+b) y + D^b y = 0; y(0) = 1; y'(0) = 1", "--terms 2", "1 + t - t^(a+1)/Gamma(a+2)", "b <= 1"},
		{"D^(2a) y = 1; y(0) = 0; y'(0) = 0; 0 < a <= 1", "", "t^(2*a)/Gamma(2*a+1)", "a > 1/2"},
		{"D^a y = t^(-1/4); y(0) = 0; 1/2 < a <= 1", "", "Gamma(3/4)*t^(a-1/4)/Gamma(a+3/4)", ""},
		{"y' = (1-b) t^(-b); y(0) = 0", "--method fdtm", "t^(1-b)", "b < 1"},
		{"y' = sqrt(sqrt(t) + t^(3b)); y(0) = 0", "--method fdtm --terms 3", "4*t^(5/4)/5", "b > 1/6"},
		{"y' = sqrt(k^2); y(0) = 0; k > 0", "", "k*t", ""},
		{"D^a y = sin(t) + 1 - sin(y)^4; y(0) = 0", "--method picard --terms 6 --upto 3",
			"t^a/Gamma(a+1) + t^(a+1)/Gamma(a+2) + O(t^(a+3)) + O(t^(5*a))", ""},
	} {
		solved := derive(t, c.model, c.flags)
		var conditions []string
		for _, r := range solved.Conditions {
			conditions = append(conditions, notation.TreeWriter{Dialect: notation.Plain()}.Condition(r))
		}
		if got := text(solved, 0, solved.Unknowns[0].Series); got != c.want || strings.Join(conditions, ", ") != c.conditions {
			t.Errorf("%s %s\n got %s for %q\nwant %s for %q", c.model, c.flags, got, conditions, c.want, c.conditions)
		}
	}
}

// drawRanged returns a model with awkward orders, and a point of a and b in its stated ranges.
func drawRanged(t *rapid.T) (model string, at evaltest.Point) {
	pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
	order, inner, second := pick("order", "1", "a", "1-a", "a+b", "a-b"), pick("inner", "1-a", "b", "a-b", "a+b", "1/3"), ""
	if rapid.Bool().Draw(t, "above 1") {
		order, inner, second = pick("order", "2", "2-a", "1+a", "a+b", "2a"), pick("inner", "1-a", "2-a", "2-b", "a+b", "a-b", "b", "1"), "y'(0) = 2"
	}
	right := drawRight(t, []string{"y"}, []string{"1", "U", "U^2", "t", "t^(1-b)", "t^b U", "t^(-b)", "sin(t)", "exp(t^a)", "1/(1 + U)"})
	model = fmt.Sprintf("D^(%s) y = a - b + %s + %s\ny(0) = 1\n%s\n0 < a <= 1; 0 < b <= 1\n", order, right, pick("factor", "", "y*", "0*")+"(D^("+inner+") y)", second)
	// Fifths meet the ends of the ranges, and the points at which two orders are equal.
	return model, evaltest.At("a", fmt.Sprint(rapid.IntRange(1, 5).Draw(t, "a"), "/5"), "b", fmt.Sprint(rapid.IntRange(1, 5).Draw(t, "b"), "/5"))
}

// knownBelow returns the lowest O-term of the sums at a point.
func knownBelow(solved *result.Series, at evaltest.Point, bound *big.Rat, powers []*series.Power) *big.Rat {
	for _, p := range powers {
		if x := solved.Space.Form(p).At(func(name string) *big.Rat { return at.Values[name] }); x.Cmp(bound) < 0 {
			bound = x
		}
	}
	return bound
}

func TestSubstitutingCommutesAcrossTheRanges(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		model, at := drawRanged(t)
		flags := rapid.SampledFrom([]string{"--terms 3", "--terms 3 --upto 2", "--terms 3 --method ladm --upto 3", "--terms 3 --method picard --upto 2"}).Draw(t, "flags")
		values := fmt.Sprintf(" --set a=%s --set b=%s", at.Values["a"].RatString(), at.Values["b"].RatString())
		solution, err := newJob(t, model, flags).Series(t.Context())
		if err != nil {
			return // orders that exclude each other
		}
		general := result.Open(solution)
		if !general.Space.Admits(func(name string) *big.Rat { return at.Values[name] }) {
			return
		}
		compared++
		special := derive(t, model, flags+values)
		same := func(what string, other *result.Series, got, want series.Sum) {
			bound := knownBelow(other, at, knownBelow(general, at, everything(), got.Rests()), want.Rests())
			sameTables(t, what, tabulate(t, general, got, at).below(bound), tabulate(t, other, want, at).below(bound), 50)
		}
		for k, component := range general.Unknowns[0].Components {
			same(fmt.Sprint("component ", k), special, component, special.Unknowns[0].Components[k])
		}
		if sum := general.Unknowns[0].Series; general.Final && sum.Rest != nil {
			full := derive(t, model, "--method fdtm --upto 2"+values)
			same("the full series", full, sum, full.Unknowns[0].Series.WithRest(full.Space.Number(series.Whole(2))))
		}
	})
	if compared < 5 && !testing.Short() {
		t.Errorf("only %d cases lay in their ranges", compared)
	}
}

func TestFullSeriesCommutesAcrossTheRanges(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		model, at := drawRanged(t)
		solution, err := newJob(t, model, "--method fdtm --upto 4 --max-size 20").Series(t.Context())
		if err != nil || !result.Open(solution).Space.Admits(func(name string) *big.Rat { return at.Values[name] }) {
			return
		}
		// The higher degrees show below which power the lower ones are complete at this point.
		general := result.Open(solution)
		sum := general.Unknowns[0].Series
		bound := knownBelow(general, at, big.NewRat(2, 1), sum.Upto(series.Whole(2)).Rests())
		special := derive(t, model, fmt.Sprintf("--method fdtm --upto 2 --set a=%s --set b=%s", at.Values["a"].RatString(), at.Values["b"].RatString()))
		sameTables(t, "fdtm", tabulate(t, general, sum, at).below(bound), tabulate(t, special, special.Unknowns[0].Series, at).below(bound), 50)
	})
}
