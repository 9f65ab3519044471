package check_test

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/check"
)

// A trueClaim is left = body + ending, about D^alpha y = right with y(0) = c. Only its body is changed.
// The ending fixes how far a series goes, so a body that is another function is false on every reading.
type trueClaim struct {
	right, left string
	body        formula
	ending      string
}

func trueClaims() map[string]trueClaim {
	a, b, c, g := leaf("a"), leaf("b"), leaf("c"), leaf("g")
	t, k, l, alpha := leaf("t"), leaf("k"), leaf("l"), leaf("alpha")
	const riccati = "a*y + b*y^2 + g"

	// With y = Σ c_k t^(kα)/Γ(kα+1), c_(k+1) is the coefficient of the right side.
	slope := plus(a, times(whole(2), b, c))
	c1 := plus(times(a, c), times(b, raised(c, whole(2))), g)
	c2 := times(slope, c1)
	squares := over(gammaOfNext(times(whole(2), alpha)), raised(gammaOfNext(alpha), whole(2)))
	c3 := plus(times(slope, c2), times(b, raised(c1, whole(2)), squares))
	term := func(coefficient, k, t formula) formula {
		return over(times(coefficient, raised(t, times(k, alpha))), gammaOfNext(times(k, alpha)))
	}
	last := term(c3, whole(3), t)
	start := func(t formula) formula { return plus(c, term(c1, whole(1), t), term(c2, whole(2), t)) }

	transform := func(k formula) formula { return apply("Y", k) }
	square := apply("sum", times(transform(l), transform(minus(k, l))), l, whole(0), k)
	integral := over(gammaOfNext(times(k, alpha)), gammaOfNext(plus(times(k, alpha), alpha)))
	rule := times(integral, plus(times(a, transform(k)), times(b, square),
		times(g, apply("delta", minus(k, whole(7))))))

	y := func(k int) formula { return apply("y", whole(k)) }
	cubic := plus(times(whole(3), raised(y(0), whole(2)), y(2)), times(whole(3), y(0), raised(y(1), whole(2))))

	return map[string]trueClaim{
		"component":    {right: riccati, left: "y[3]", body: last},
		"sum":          {right: riccati, left: "with --terms 3\ny(t)", body: start(t)},
		"series":       {right: riccati, left: "y(t)", body: start(t), ending: " + " + last.String() + " + ..."},
		"O-term":       {right: riccati, left: "y(t)", body: start(t), ending: " + O(t^(3*alpha))"},
		"value":        {right: riccati, left: "with --terms 3\ny(1/8)", body: start(over(whole(1), whole(8)))},
		"recurrence":   {right: "a*y + b*y^2 + g*t^(7*alpha)", left: "Y(k+1)", body: rule},
		"general term": {right: "a*y", left: "y[k]", body: term(times(c, raised(a, k)), k, t)},
		"polynomial": {right: "a*y + b*y^3", left: "adomian(a*y + b*y^3, 2)",
			body: plus(times(a, y(2)), times(b, cubic))},
		"A_2": {right: "a*y + b*y^3", left: "A_2", body: cubic},
	}
}

// isFalse reports whether a changed body is another function, by more than a share of the size of its terms.
func isFalse(changed, right formula, values map[string]float64, share float64) (found bool) {
	for k := 1.0; k <= 9; k++ {
		names := map[string]float64{"k": k, "t": k / 7, "alpha": k / 10.3, "a": 0.3 * k, "b": 1 / k, "c": 1.7, "g": 2.1}
		maps.Copy(names, values)
		got, size := changed.at(names)
		want, rightSize := right.at(names)
		found = found || math.Abs(got-want) > share*max(size, rightSize)
	}
	return found
}

func TestASlipNeverAgrees(t *testing.T) {
	t.Parallel()
	const kindsInOneCase = 3
	all := trueClaims()
	kinds := slices.Sorted(maps.Keys(all))
	rapid.Check(t, func(t *rapid.T) {
		for _, kind := range rapid.Permutation(kinds).Draw(t, "kinds")[:kindsInOneCase] {
			tryASlip(t, all[kind])
		}
	})
}

// tryASlip checks a claim in one of its forms, and then with one slip.
func tryASlip(t *rapid.T, claim trueClaim) {
	pointless := regexp.MustCompile(`(sign|signs|and) of (k|l|alpha|theta) `)
	pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
	form := pick("form", "in symbols", "with values put in", "in decimals")
	texts := map[string]string{"alpha": pick("order", "alpha", "0.8", "1")}
	if form != "in symbols" {
		texts["a"], texts["b"] = pick("a", "-0.1", "0.37", "3"), pick("b", "0.02", "-0.03", "0.1")
		texts["c"], texts["g"] = pick("c", "1", "0.9", "20"), pick("g", "0.3", "0.001", "5")
	}
	model, values := "D^alpha y = "+claim.right+"\ny(0) = c\n", map[string]float64{}
	for _, name := range []string{"alpha", "a", "b", "c", "g"} {
		if x, err := strconv.ParseFloat(texts[name], 64); err == nil {
			model, values[name] = model+fmt.Sprintf("%s = %s\n", name, texts[name]), x
		}
	}

	body, share := claim.body, 1e-9
	if form == "in decimals" {
		body, share = body.workedOut(values, rapid.IntRange(4, 9).Draw(t, "digits")), 0.02
	}
	body = body.replaced(func(f formula) (formula, bool) {
		_, given := values[f.head]
		return number(texts[f.head]), given
	})
	line := func(body formula) string { return claim.left + " = " + body.String() + claim.ending }
	if got := run(t, model, line(body)).Claims[0]; got.Verdict != check.Agrees {
		t.Fatalf("%s%s\nis true, but %s %s", model, line(body), got.Verdict, got.Basis)
	}

	slips := body.slips()
	if slips == nil { // one decimal
		slips = times(body).slips()
	}
	changed := slips[rapid.IntRange(0, 1<<20).Draw(t, "slip")%len(slips)]
	report, err := try(model, line(changed), check.Options{})
	if err != nil || !isFalse(changed, claim.body, values, share) {
		return // a slip may divide by 0, or change nothing
	}
	got := report.Claims[0]
	if got.Verdict == check.Agrees {
		t.Fatalf("%s%s\nis false, but agrees %s", model, line(changed), got.Basis)
	}
	for _, d := range got.Differences {
		if pointless.MatchString(d.Hint) {
			t.Fatalf("%s%s\nhas the hint: %s", model, line(changed), d.Hint)
		}
	}
}
