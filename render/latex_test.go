package render_test

import (
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/examples"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/catalog/transform"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/textest"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
	"github.com/fracas-cas/fracas/render"
)

// A batch joins standalone documents into one for each width, so that TeX starts only once.
type batch struct {
	t         *testing.T
	documents map[string]*strings.Builder
	count     int
}

func newBatch(t *testing.T) *batch {
	return &batch{t: t, documents: map[string]*strings.Builder{"": {}, "8.5cm": {}}}
}

func (b *batch) add(solution *decompose.Solution, digits int) {
	if solution == nil {
		return
	}
	b.count++
	for width, all := range b.documents {
		options := render.Options{Format: "latex", Standalone: true, Width: width, Digits: digits, LabelPrefix: fmt.Sprint("n_", b.count, ":")}
		// Each document comes compact at one width, and expanded at the other.
		ofDerivation, ofSeries := options, options
		if width == "" {
			ofSeries.Form = "expanded"
		} else {
			ofDerivation.Form = "expanded"
		}
		documents := []string{
			printed(b.t, render.Derivation, solution, ofDerivation), printed(b.t, render.Series, solution, ofSeries),
		}
		for _, document := range documents {
			for _, cited := range regexp.MustCompile(`ref(\{.*?\})`).FindAllStringSubmatch(document, -1) {
				if strings.Count(document, `\label`+cited[1]) != 1 {
					b.t.Errorf("%s has not just one label in\n%s", cited[1], document)
				}
			}
			preamble, body, _ := strings.Cut(document, "\\begin{document}\n")
			if all.Len() == 0 {
				all.WriteString(preamble + "\\begin{document}\n")
			}
			all.WriteString(strings.Replace(body, `\end{document}`, `\clearpage\setcounter{equation}{0}`, 1))
		}
	}
}

func (b *batch) compile() {
	for width, all := range b.documents {
		b.t.Run("width "+width, func(t *testing.T) {
			t.Parallel()
			textest.Compile(t, all.String()+"\\end{document}\n")
		})
	}
}

func TestExamplesCompile(t *testing.T) {
	t.Parallel()
	names, err := fs.Glob(examples.Files(), "*.fde")
	if err != nil || len(names) == 0 {
		t.Fatal("no examples: ", err)
	}
	b := newBatch(t)
	// Each example takes three methods, and each method several examples.
	for i, name := range names {
		for j := range 3 {
			options := decompose.Options{Method: methods[(3*i+j)%len(methods)]}
			b.add(solve(t, "@"+strings.TrimSuffix(name, ".fde"), parser.Options{}, options), 0)
		}
	}
	for i, name := range transform.Names() {
		options := decompose.Options{Method: method.Names(method.Transform)[i%5], Transform: name, Terms: 3}
		b.add(solve(t, "@sir", parser.Options{Derivative: []string{"caputo", "abc", "conformable"}[i%3]}, options), 0)
	}
	b.compile()
}

func TestLongSeriesCompile(t *testing.T) {
	t.Parallel()
	b := newBatch(t)
	b.add(solve(t, "@dengue", parser.Options{Set: []string{"alpha=1"}}, decompose.Options{Method: "fdtm", Terms: 40}), 0)
	b.add(solve(t, "@seir", parser.Options{Set: []string{"p=1", "w=1/9"}}, decompose.Options{Method: "fdtm", Terms: 40}), 0)
	b.add(solve(t, "@riccati", parser.Options{Set: []string{"alpha=1/2"}}, decompose.Options{Terms: 40}), 0)
	b.add(solve(t, "@seir", parser.Options{Free: []string{"all"}}, decompose.Options{Terms: 12, Nested: true}), 0)
	b.add(solve(t, "@logistic", parser.Options{Set: []string{"alpha=0.9"}}, decompose.Options{Digits: 150}), 150)
	b.compile()
}

// Each model uses letters that a derivation would like for itself.
var awkwardModels = []string{
	`derivative abc; normalization 1 - alpha + alpha/Gamma(alpha)
	D^alpha s = Lambda - beta*s*k/N + sin(t); D^alpha k = beta*s*k/N - delta*k + t; N = s + k; s(1) = 2; k(1) = k0`,
	`D^alpha y + a*D^beta y + y*y' + t*exp(y) = 1 + t^2; y(0) = y0; y'(0) = y1`,
	`derivative conformable; D^a u = -lambda*u + c + t; D^(1/2) D = u*D - D^2 + delta; u(0) = u0; D(0) = 1`,
	`derivative cf; normalization M; D^q E = -A*E + J + p*t; D^r L = E^2*L*S_star - L; E(0) = 1; L(0) = theta`,
	`time x; D^0.5 prey_total = growth_rate*prey_total*(1 - prey_total/K_max); prey_total(a) = 1 # \input{x} % & $`,
}

func TestAwkwardModelsCompile(t *testing.T) {
	t.Parallel()
	b := newBatch(t)
	for i, model := range awkwardModels {
		for j, method := range methods {
			if (i+j/2)%2 == 1 {
				continue // TeX is slow, so each model takes half of the methods
			}
			options := decompose.Options{Method: method, Terms: 3, Upto: big.NewRat(2, 1), Compatible: j%2 == 1, Nested: (i+j)%3 == 0}
			options.Source = []string{"0", "1", "spread"}[(i+2*j)%3]
			b.add(solve(t, model, parser.Options{}, options), 0)
		}
	}
	b.compile()
}

func TestTypesetSeriesReadsBack(t *testing.T) {
	solution := solve(t, "@seir", parser.Options{}, decompose.Options{Method: "ladm", Terms: 6})
	point := evaltest.At("t", "7/3", "p", "4/5", "w", "1/9")
	for _, options := range []render.Options{{Format: "latex"}, {Format: "latex", Width: "6cm"}, {Width: "40"}} {
		// The lines of the series are abbreviations to a model that uses them.
		text := printed(t, render.Series, solution, options)
		system, err := parser.Model("series", []byte(text+"y' = S + E + I + R; y(0) = 0"), parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, unknown := range unknowns(t, solution) {
			got, err := point.Eval(tree.Definitions(system)[unknown.Name])
			if want, failure := point.Text(unknown.sum("t")); err != nil || failure != nil || !point.Close(got, want, 70) {
				t.Errorf("%s differs with %+v (%v, %v)", unknown.Name, options, err, failure)
			}
		}
	}
}

// The parser lets no such name through, but a program may build a system itself.
func hostileSolution(t *testing.T) *decompose.Solution {
	unknown, rate := "y}\\input{z}%\n\\stop", "a_$&#^^5c\"');import os#*)_\\def"
	system := &expr.System{Time: "t", Equations: []expr.Equation{{
		Unknown: unknown, Order: tree.Name("q%"), Right: tree.Mul(tree.Name(rate), tree.Name(unknown)), Initial: []*expr.Node{tree.Int(1)},
	}}}
	solution, err := decompose.Series(t.Context(), system, decompose.Options{Method: "lodm"})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func TestNamesCarryNoCommands(t *testing.T) {
	options := render.Options{Format: "latex", Standalone: true, Width: "1200pt"}
	for _, document := range []string{printed(t, render.Series, hostileSolution(t), options), printed(t, render.Derivation, hostileSolution(t), options)} {
		if found := regexp.MustCompile(`(?m)^[^%\n]*\\(input|stop|def)`).FindString(document); found != "" {
			t.Errorf("a name brought a command: %s", found)
		}
		textest.Compile(t, document)
	}
	for _, prefix := range []string{`a}\input{b`, "a%", "a b", "a#", "é", "a\n"} {
		if err := render.Derivation(t.Context(), io.Discard, hostileSolution(t), render.Options{Format: "latex", LabelPrefix: prefix}); err == nil {
			t.Errorf("the label prefix %q was taken", prefix)
		}
	}
}
