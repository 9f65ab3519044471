package linebreak_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/testutil/evaltest"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
	"github.com/fracas-cas/fracas/internal/testutil/textest"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// formula draws a tree whose value is positive, with long sums, products, fractions, roots and numbers.
func formula(t *rapid.T, depth int) *expr.Node {
	several := func(most int) []*expr.Node {
		parts := make([]*expr.Node, rapid.IntRange(2, most).Draw(t, "parts"))
		for i := range parts {
			parts[i] = formula(t, rapid.IntRange(0, depth-1).Draw(t, "depth"))
		}
		return parts
	}
	name := func() *expr.Node {
		return tree.Name(rapid.SampledFrom([]string{"alpha", "mu", "x", "W", "N1", "S_star"}).Draw(t, "name"))
	}
	if depth == 0 {
		switch rapid.IntRange(0, 11).Draw(t, "leaf") {
		case 0:
			digits := rapid.StringMatching(`[1-9][0-9]{0,3}(\.)?([0-9]{30}){0,4}[0-9]`).Draw(t, "digits")
			value, _ := new(big.Rat).SetString(digits)
			return &expr.Node{Op: expr.Number, Text: digits, Value: value}
		case 1:
			return tree.Call("Gamma", tree.Add(tree.Mul(tree.Int(2), name()), tree.Int(1)))
		case 2:
			return tree.Pow(name(), tree.Add(name(), tree.Int(2)))
		case 3:
			return tree.Int(rapid.IntRange(2, 9999).Draw(t, "number"))
		}
		return name()
	}
	switch rapid.IntRange(0, 6).Draw(t, "node") {
	case 0, 1:
		return tree.Mul(several(8)...)
	case 2:
		return tree.Div(formula(t, depth-1), formula(t, depth-1))
	case 3:
		return tree.Pow(tree.Call("sqrt", formula(t, depth-1)), tree.Int(rapid.IntRange(1, 3).Draw(t, "power")))
	}
	return tree.Add(several(8)...)
}

func signedFormula(t *rapid.T) *expr.Node {
	return tree.Add(formula(t, 3), tree.Neg(formula(t, 3)), formula(t, 1))
}

func newPage(t rapid.TB, latex bool, width string) linebreak.Page {
	page, err := linebreak.NewPage(latex, width)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func equation(n *expr.Node, dialect notation.Dialect) linebreak.Equation {
	return linebreak.Equation{Left: "y'", Relation: "=", Right: notation.TreeWriter{Dialect: dialect}.Write(n)}
}

func TestBrokenFormulasReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, columns := signedFormula(t), rapid.IntRange(40, 80).Draw(t, "columns")
		point := evaltest.At("alpha", "3/7", "mu", "5/4", "x", "11/13", "W", "2/3", "N1", "9/8", "S_star", "7/5")
		want, err := point.Eval(n)
		if err != nil {
			t.Fatal(err)
		}
		for _, dialect := range []notation.Dialect{notation.Plain(), notation.LaTeX()} {
			page, e := newPage(t, dialect.IsLaTeX(), fmt.Sprint(columns)), equation(n, dialect)
			var broken string
			if dialect.IsLaTeX() {
				broken = page.Display("", e)
			} else {
				broken = page.Wrap(e.Left + " = " + e.Right)
			}
			system, err := parser.Model("broken", []byte(broken+"y(0) = 0\n"), parser.Options{})
			if err != nil {
				t.Fatalf("%v\n%s", err, broken)
			}
			if got, err := point.Eval(system.Equations[0].Right); err != nil || !point.Close(got, want, 80) {
				t.Fatalf("the value changed (%v):\n%s", err, broken)
			}
			for line := range strings.Lines(broken) {
				if !dialect.IsLaTeX() && len(line) > columns+1 {
					t.Fatalf("a line is longer than %d:\n%s", columns, broken)
				}
			}
		}
	})
}

func TestNothingIsOverfull(t *testing.T) {
	for _, width := range []string{"", "8.5cm"} {
		page := newPage(t, true, width)
		var body strings.Builder
		for seed := range 150 {
			label := ""
			if seed%3 == 0 {
				label = fmt.Sprint("eq:", seed)
			}
			body.WriteString("Then\n" + page.Display(label, equation(rapid.Custom(signedFormula).Example(seed), notation.LaTeX())))
		}
		exponent := strings.Repeat(`\alpha W+`, 40) + "1"
		body.WriteString(page.Display("", linebreak.Equation{Left: "y", Relation: "=", Right: `\mathrm{e}^{` + exponent + "} + t^{" + exponent + "}"}))
		textest.Compile(t, page.Begin()+body.String()+linebreak.End)
	}
}

// One formula of many pages must break across them, and fit TeX's memory, in a document that knows nothing of it.
func TestLongDisplayNeedsNoPreamble(t *testing.T) {
	long := linebreak.Equation{Left: "y(t)", Relation: "=", Right: `\left[` + strings.Repeat(`\frac{12 \alpha^{2} N_{1}}{\Gamma(2 p+1)} + `, 15000) + `1\right] t`}
	textest.Compile(t, "\\documentclass{article}\\usepackage{amsmath}\\begin{document}\nSo\n"+newPage(t, true, "").Display("eq:long", long)+linebreak.End)
}

func TestWidthsAreTight(t *testing.T) {
	page := newPage(t, true, "1200pt")
	var formulas []string
	source := page.Begin()
	texts := []string{`a \int_{0}^{t} f(s) g(s) h(s) (t - s)\,\mathrm{d}s`, `\frac{\partial u}{\partial x} + a u`}
	dialect := notation.LaTeX()
	for _, f := range function.All() {
		texts = append(texts, "a "+dialect.Call(f.Name, "x + y"))
	}
	for seed := range 100 {
		n := rapid.Custom(func(t *rapid.T) *expr.Node { return formula(t, 2) }).Example(seed)
		texts = append(texts, equation(n, dialect).Right)
	}
	for _, text := range texts {
		if page.Width(text) < 0.8 {
			formulas = append(formulas, text)
			source += `\setbox0\hbox{$\displaystyle ` + page.Break(text, 1)[0] + "$}\\typeout{width \\the\\wd0}\n"
		}
	}
	widths := strings.Split(textest.Compile(t, source+linebreak.End), "\nwidth ")[1:]
	if len(widths) != len(formulas) || len(widths) < 50 {
		t.Fatalf("TeX measured %d of %d formulas", len(widths), len(formulas))
	}
	for i, text := range formulas {
		var actual float64
		if _, err := fmt.Sscanf(strings.Replace(widths[i], "pt", " ", 1), "%f", &actual); err != nil {
			t.Fatal(err)
		}
		if estimate := 1200 * page.Width(text); estimate < actual || estimate > 1.1*actual+3 {
			t.Errorf("%s is %.1fpt wide, but estimated at %.1fpt", text, actual, estimate)
		}
	}
}

func TestOuterBreaksComeFirst(t *testing.T) {
	got := newPage(t, false, "40").Wrap("y = alpha*(a + b + c) + beta*(d + e + f + g) - 1.5e-7   # k >= 0")
	want := "y = alpha*(a + b + c)\n    + beta*(d + e + f + g) - 1.5e-7\n    # k >= 0\n"
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNestedBracketsGrow(t *testing.T) {
	for formula, want := range map[string]string{
		`a (b + c (d + e (1 - r)))`: `a \Bigl(b + c \bigl(d + e (1 - r)\bigr)\Bigr)`,
		`(a + (\frac{1}{2} + b) c)`: `\Biggl(a + \biggl(\frac{1}{2} + b\biggr) c\Biggr)`,
	} {
		if got := newPage(t, true, "").Break(formula, 1)[0]; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWidthErrors(t *testing.T) {
	for width, want := range map[string]string{
		"wide": "a length such as", "3ft": "a length such as", "nan": "a length such as", `\textwidth`: "a length such as",
		"240": "write 240pt", "-5cm": "out of range", "1cm": "out of range", "1e9pt": "out of range",
	} {
		if _, err := linebreak.NewPage(true, width); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("--width %s: got %v, want %q", width, err, want)
		}
	}
}

func BenchmarkDisplay(b *testing.B) {
	for _, terms := range []int{10_000, 100_000} {
		e := linebreak.Equation{Left: "y", Relation: "=", Right: `\left[` + strings.Repeat(`12 \alpha^{2} \beta N_{1} (1 - r) + `, terms) + `1\right] t`}
		page := newPage(b, true, "")
		b.Run(fmt.Sprint(terms), func(b *testing.B) {
			for b.SetBytes(int64(len(e.Right))); b.Loop(); {
				page.Display("", e)
			}
		})
	}
}
