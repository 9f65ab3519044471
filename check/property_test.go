package check_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// A problem is a random model, and the with line of the options that go with it.
type problem struct {
	model, with string
	options     decompose.Options
}

func drawProblem(t *rapid.T, numeric bool) problem {
	pick := func(label string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, label) }
	weights, orders := []string{"2", "0.37", "5/7", "13.1"}, []string{"1", "0.4", "3/4"}
	if !numeric {
		weights, orders = append(weights, "a", "(a + b)"), append(orders, "alpha", "beta")
	}
	derivative, method := pick("derivative", "caputo", "cf", "abc", "conformable"),
		pick("method", "fadm", "ladm", "lodm", "ham", "picard", "fdtm")
	if method == "fdtm" && (derivative == "cf" || derivative == "abc") || method == "ham" && numeric {
		method = "hpm"
	}
	model := "derivative " + derivative
	for _, unknown := range []string{"u", "v"} {
		model += fmt.Sprintf("\n%s(0) = %s\nD^(%s) %[1]s =", unknown, pick("initial", weights...),
			pick("order", orders...))
		for range rapid.IntRange(1, 3).Draw(t, "terms") {
			model += fmt.Sprintf(" %s %s*%s", pick("sign", "+", "-"), pick("weight", weights...),
				pick("term", "u", "v", "u*v", "v^2", "t", "1", "t*u"))
		}
	}
	const terms = 3
	return problem{model, fmt.Sprintf("with --terms %d --method %s\n", terms, method),
		decompose.Options{Method: method, Terms: terms}}
}

func (p problem) system(t failer) *expr.System {
	system, err := parser.Model("model", []byte(p.model), parser.Options{})
	if err != nil {
		t.Fatalf("%s\n%v", p.model, err)
	}
	return system
}

func (p problem) solve(t failer) *decompose.Solution {
	solution, err := decompose.Series(context.Background(), p.system(t), p.options)
	if err != nil {
		t.Fatalf("%s\n%v", p.model, err)
	}
	return solution
}

func (p problem) mustAgree(t failer, claims string) {
	for _, claim := range run(t, p.model, p.with+claims).Claims {
		if claim.Verdict != check.Agrees {
			t.Fatalf("%s\n%s%s\n%s %s: %s", p.model, p.with, claims, claim.Subject, claim.Verdict, claim.Basis)
		}
	}
}

func TestOwnSeriesAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		p, options := drawProblem(t, false), render.Options{Components: true}
		if options.Digits = rapid.SampledFrom([]int{0, 12, 15, 20}).Draw(t, "digits"); options.Digits > 0 {
			options.KeepGamma = rapid.Bool().Draw(t, "keep Gamma")
		}
		var printed strings.Builder
		if err := render.Series(context.Background(), &printed, p.solve(t), options); err != nil {
			t.Fatal(err)
		}
		p.mustAgree(t, printed.String())
	})
}

// TestOwnRulesAgree reads back each line about a member that a recurrence and a derivation print.
func TestOwnRulesAgree(t *testing.T) {
	t.Parallel()
	ctx := context.Background()
	member := regexp.MustCompile(`(?m)^[^L\W]\w*(\[|\((k|\d)).*(\n +.*)*`)
	for _, model := range []string{
		"D^alpha y = 1 + t - y^2; y(0) = 0.3",
		"D^(1/2) x = t - x*y; y'' = x - a*y; x(0) = 1; y(0) = 2; y'(0) = 1",
		"derivative cf; D^alpha y = t - 2*y^2; y(0) = 1",
	} {
		for _, entry := range method.All() {
			if entry.Solve.ByPowers && strings.Contains(model, "cf") || entry.Scheme.Normalized {
				continue
			}
			p := problem{model: model, options: decompose.Options{Method: entry.Name, Terms: 3}}
			p.with = "with --terms 3 --method " + entry.Name + "\n"
			scheme, err := decompose.Recurrence(ctx, p.system(t), p.options)
			var printed strings.Builder
			if err == nil {
				err = render.Recurrence(ctx, &printed, scheme, render.Options{})
			}
			if err == nil {
				err = render.Derivation(ctx, &printed, p.solve(t), render.Options{})
			}
			if err != nil {
				t.Fatal(err)
			}
			p.mustAgree(t, strings.Join(member.FindAllString(printed.String(), -1), "\n"))
		}
	}
}

func TestOwnRecurrencesAgree(t *testing.T) {
	t.Parallel()
	rules := regexp.MustCompile(`(?m)^\w+[\[(].*(\n +.*)*`)
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, false)
		scheme, err := decompose.Recurrence(context.Background(), p.system(t), p.options)
		if err != nil {
			t.Fatal(err)
		}
		var printed strings.Builder
		if err := render.Recurrence(context.Background(), &printed, scheme, render.Options{}); err != nil {
			t.Fatal(err)
		}
		p.mustAgree(t, strings.Join(rules.FindAllString(printed.String(), -1), "\n"))
	})
}

// valueOf evaluates a formula that holds no symbol, by printing it as a model's initial value.
func valueOf(t failer, formula string) float64 {
	var printed strings.Builder
	solution := problem{model: "y' = 0\ny(0) = " + formula}.solve(t)
	if err := render.Series(context.Background(), &printed, solution, render.Options{Digits: 17}); err != nil {
		t.Fatalf("%v", err)
	}
	x, err := strconv.ParseFloat(strings.Fields(printed.String())[2], 64)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return x
}

func TestPlantedSlipIsCaughtAtItsPower(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		rounded := rapid.Bool().Draw(t, "rounded")
		p := drawProblem(t, rounded)
		terms, err := p.solve(t).Terms(context.Background(), "u")
		if err != nil || len(terms) == 0 {
			t.Skip("u is 0")
		}
		at, places := rapid.IntRange(0, len(terms)-1).Draw(t, "term"), rapid.IntRange(1, 8).Draw(t, "places")
		right := make([]string, len(terms))
		for i, term := range terms {
			if right[i] = term.Coefficient; rounded {
				right[i] = strconv.FormatFloat(valueOf(t, term.Coefficient), 'e', places, 64)
			}
		}
		wrong := slices.Clone(right)
		if wrong[at] = "(" + right[at] + ")*" +
			rapid.SampledFrom([]string{"(-1)", "10", "(1 + 10^-30)", "0"}).Draw(t, "slip"); rounded {
			mantissa, exponent, _ := strings.Cut(strings.Replace(right[at], ".", "", 1), "e")
			units, _ := strconv.Atoi(mantissa)
			scale, _ := strconv.Atoi(exponent)
			wrong[at] = fmt.Sprintf("%de%d", units+rapid.SampledFrom([]int{-2, 2}).Draw(t, "units"), scale-places)
		}
		claim := func(coefficients []string) string {
			text := "u(t) = 0"
			for i, coefficient := range coefficients {
				text += fmt.Sprintf(" + (%s)*t^(%s)", coefficient, terms[i].Power)
			}
			return text
		}
		p.mustAgree(t, claim(right))
		if diff := cmp.Diff([]string{terms[at].Power},
			powers(run(t, p.model, p.with+claim(wrong)).Claims[0])); diff != "" {
			t.Fatalf("%s\n%s%s\n%s", p.model, p.with, claim(wrong), diff)
		}
	})
}
