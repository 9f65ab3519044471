package report

import (
	"bytes"
	"context"
	"testing"

	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/result"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/testutil/textest"
)

func TestAPlaceStaysTextInTeX(t *testing.T) {
	if got, want := drawn(varied(study.Setting{Name: `y(\x%$)`})).TeX, `$y(\texttt{\char92}x\%\$)$`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFiguresShowScripts(t *testing.T) {
	for text, want := range map[string]string{
		"S_h": "S_{h}", "T_star": "T^{*}", "y1": "y_{1}", "beta1_mu": "β_{1,μ}",
		"I_v_star(0)": "I^{*}_{v}(0)", "x_bar": "x~{¯}", "rate": "rate",
	} {
		if got := drawn(varied(study.Setting{Name: text})).Plain; got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLaTeXCompilesAndFits(t *testing.T) {
	textest.Require(t, "pgfplots", "booktabs")
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx := context.Background()
	const model = "D^α S_h = -S_h*I_2/7; D^α I_2 = S_h*I_2/7 - I_2; S_h(0) = 9; I_2(0) = 1e-9; α = 0.9"
	work := request.Job{Name: "model", Source: []byte(model)}
	request := study.Request{Job: work, Trust: study.DefaultTrust, Digits: 6, Convergence: true, Existence: true}
	single, err := study.Do(ctx, request)
	must(err)
	request.Vary, request.At = []string{"α=1/2,1", "S_h(0)=pi"}, "0:20:1"
	tabled, err := study.Do(ctx, request)
	must(err)
	request.At, request.To, request.Curves = "", "5", true
	sampled, err := study.Do(ctx, request)
	must(err)

	var table, figure, quotients bytes.Buffer
	must(Table(&table, tabled, write.Options{Format: write.LaTeX, Standalone: true}))
	draw, err := chart.WriterFor("figure.tex", true)
	must(err)
	must(draw(&figure, Figure(sampled)))
	system, _, err := work.Prepare()
	must(err)
	approximants, err := pade.Derive(ctx, system, decompose.Options{Digits: 8}, pade.Degrees{L: 7, M: 7})
	must(err)
	options := write.Options{Format: write.LaTeX, Standalone: true, Digits: 8}
	appendix, err := Pade(ctx, approximants, options)
	must(err)
	must(write.Series(ctx, &quotients, result.Open(approximants.Solution), options, appendix, Appendix(single)))

	for name, document := range map[string]*bytes.Buffer{"table": &table, "figure": &figure, "quotients": &quotients} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			textest.Compile(t, document.String())
		})
	}
}
