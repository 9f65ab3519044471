//go:build unix

package main

import (
	"io"
	"io/fs"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

func benchmarkSeries(b *testing.B, name string, model parser.Options, options decompose.Options) {
	source, err := fs.ReadFile(examples.Files(), name+".fde")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		system, err := parser.Model(name, source, model)
		if err != nil {
			b.Fatal(err)
		}
		solution, err := decompose.Series(b.Context(), system, options)
		if err == nil {
			err = render.Series(b.Context(), io.Discard, solution, render.Options{Digits: options.Digits})
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}

func set(values ...string) parser.Options { return parser.Options{Set: values} }

func free() parser.Options { return parser.Options{Free: []string{"all"}} }

func BenchmarkExact(b *testing.B) {
	benchmarkSeries(b, "dengue", set("alpha=1"), decompose.Options{Terms: 200})
}

func BenchmarkExactFractions(b *testing.B) {
	benchmarkSeries(b, "dengue", set("alpha=1", "mu=1/76"), decompose.Options{Terms: 200})
}

func BenchmarkOrder(b *testing.B) { benchmarkSeries(b, "dengue", set(), decompose.Options{Terms: 18}) }

func BenchmarkOrderFractions(b *testing.B) {
	benchmarkSeries(b, "dengue", set("mu=1/76"), decompose.Options{Terms: 18})
}

func BenchmarkSymbolic(b *testing.B) {
	benchmarkSeries(b, "seir", free(), decompose.Options{Terms: 11})
}

func BenchmarkNested(b *testing.B) {
	benchmarkSeries(b, "seir", free(), decompose.Options{Terms: 200, Nested: true})
}

func BenchmarkDigits(b *testing.B) {
	benchmarkSeries(b, "dengue", set("alpha=0.9"), decompose.Options{Terms: 500, Digits: 30})
}

func BenchmarkCaputoFabrizio(b *testing.B) {
	benchmarkSeries(b, "dengue-cf", set(), decompose.Options{Terms: 30})
}

func BenchmarkPDE(b *testing.B) { benchmarkSeries(b, "kdv", set(), decompose.Options{Terms: 18}) }

func BenchmarkPaper(b *testing.B) {
	benchmarkSeries(b, "seir", set(), decompose.Options{Method: "ladm", Terms: 3})
}

func BenchmarkAdomian(b *testing.B) {
	expression, err := parser.Expression("expression", "f(u)", []string{"u"})
	for err == nil && b.Loop() {
		var polynomials *decompose.Polynomials
		if polynomials, err = decompose.Adomian(b.Context(), expression, []string{"u"},
			decompose.Options{Terms: 46}); err == nil {
			err = render.Adomian(b.Context(), io.Discard, polynomials, render.Options{})
		}
	}
	if err != nil {
		b.Fatal(err)
	}
}

// The comparison must be able to fail.
func TestConfirmationTellsSeriesApart(t *testing.T) {
	own, err := readFracas([]byte("y(xi) = 0.5 - 2.5e-7*beta*xi^alpha/Gamma(alpha+1) + xi^2/3! + ...\n"))
	if err != nil {
		t.Fatal(err)
	}
	read := byStep(1).reader("\n")
	for peer, same := range map[string]bool{
		"1/2\n-1/4000000*b*r0\n1/6\n": true, "1/2\n-1/4000001*b*r0\n1/6\n": false, "1/2\n-1/4000000*b*r1\n1/6\n": false,
	} {
		if got, err := read([]byte(peer)); err != nil || (got[0] == own[0]) != same {
			t.Errorf("%q: agreement is not %v (%v)", peer, same, err)
		}
	}
}
