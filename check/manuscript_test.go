package check_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/check"
	"github.com/fracas-cas/fracas/expr"
)

func checkManuscript(t *testing.T, name, text string, inputs map[string]string) (*check.Report, error) {
	t.Helper()
	paper := check.File{Name: name, Source: []byte(text)}
	return check.Manuscript(t.Context(), paper, func(name string) ([]byte, error) {
		if text, found := inputs[name]; found {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}, check.Options{})
}

// keyOf lists the verdicts of each line that has any, and then the lines that were skipped.
func keyOf(report *check.Report) string {
	var key strings.Builder
	for i, claim := range report.Claims {
		if i == 0 || claim.Line != report.Claims[i-1].Line {
			fmt.Fprint(&key, "\n", claim.File, claim.Line)
		}
		if claim.Carries != nil {
			key.WriteString(" carried")
		} else {
			fmt.Fprint(&key, " ", claim.Verdict)
		}
	}
	for _, skipped := range report.Skipped {
		fmt.Fprint(&key, "\n", skipped.Line, " skipped")
	}
	return strings.TrimSpace(key.String())
}

func manuscripts(t testing.TB) (paths []string) {
	for _, pattern := range []string{"*.tex", "*.md"} {
		found, err := filepath.Glob(filepath.Join("testdata", "manuscripts", pattern))
		if err != nil || len(found) == 0 {
			t.Fatalf("no manuscripts %s: %v", pattern, err)
		}
		paths = append(paths, found...)
	}
	return paths
}

func contentOf(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// The keys list the slips that were planted in formulas worked out apart from fracas.
func TestManuscriptsGetTheVerdictsOfTheirKeys(t *testing.T) {
	for _, path := range manuscripts(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			report, err := checkManuscript(t, path, contentOf(t, path), nil)
			if err != nil {
				t.Fatal(err)
			}
			key := contentOf(t, strings.TrimSuffix(path, filepath.Ext(path))+".key")
			if diff := cmp.Diff(strings.Split(strings.TrimSpace(key), "\n"),
				strings.Split(keyOf(report), "\n")); diff != "" {
				t.Errorf("-key +got:\n%s\nskipped: %v", diff, report.Skipped)
			}
			for _, problem := range report.Problems {
				checkExtracted(t, report, problem)
			}
		})
	}
}

func checkExtracted(t *testing.T, report *check.Report, problem check.Problem) {
	again, err := check.Claims(t.Context(), check.File{Name: "model", Source: []byte(problem.Model)},
		check.File{Name: "claims", Source: []byte(problem.Claims)}, check.Options{})
	if err != nil {
		t.Fatalf("problem %d: %v", problem.Number, err)
	}
	own := slices.DeleteFunc(slices.Clone(report.Claims), func(c check.Claim) bool {
		return c.Problem != problem.Number
	})
	if !slices.EqualFunc(own, again.Claims, func(a, b check.Claim) bool { return a.Verdict == b.Verdict }) {
		t.Errorf("the files of problem %d get\n%s\nfrom\n%s", problem.Number, keyOf(again), problem.Claims)
	}
}

const decayPaper = `Let $D^\alpha y = -2y$ with $y(0) = 1$. Decomposition gives
$$y_1(t) = -\frac{2t^\alpha}{\Gamma(\alpha+1)},$$
`

func TestWhatIsInDoubtIsNotAccused(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ rest, key string }{
		"a slip":            {rest: `$$y_2(t) = \frac{2t^{2\alpha}}{\Gamma(2\alpha+1)}$$`, key: "3 differs"},
		"a name undefined":  {rest: `$$y_2(t) = \frac{wt^{2\alpha}}{\Gamma(2\alpha+1)}$$`, key: "3 skipped"},
		"a bracket open":    {rest: `$$y_2(t) = (4t^{2\alpha} \\ y_3(t) = 0$$`, key: "3 differs\n3 skipped"},
		"a formula cut off": {rest: `$$y_2(t) = 3t^{2\alpha} +$$`, key: "3 skipped"},
		"cases":             {rest: `$$y_2(t) = \begin{cases} t & t < 1 \\ 0 & t > 1 \end{cases}$$`, key: "3 skipped"},
		"an explosion": {
			rest: "$$y_2(t) = (1 + t + t^\\alpha)^{9999}$$\n$$y_3(t) = -\\frac{8t^{3\\alpha}}{\\Gamma(3\\alpha+1)}$$",
			key:  "4 agrees\n3 skipped",
		},
		"a later equation that cannot be read": {
			rest: "Next, $D^\\alpha y = \\mho y \\pm 1$ with $y(0) = 1$ gives\n$$y_1(t) = t^\\alpha$$",
			key:  "4 skipped",
		},
		"a value that is not given": {
			rest: "Next, $D^\\alpha z = kz$ with $z(0) = 1$ gives\n$$z_1(t) = 0.3t^\\alpha/\\Gamma(\\alpha+1)$$",
			key:  "4 skipped",
		},
		"another method": {
			rest: "The optimal homotopy asymptotic method gives\n$$y_2(t) = 0.3t^{2\\alpha}$$", key: "4 skipped",
		},
		"components that count from 1": {
			rest: "Next, $z' = z$ with $z(0) = 1$ gives\n$z_1 = 1$, $z_2 = t$ and $z_3 = t^2/2$.",
			key:  "4 skipped\n4 skipped\n4 skipped",
		},
		"a theorem":   {rest: `\begin{theorem} $y(t) = 3t$ \end{theorem}`},
		"a comment":   {rest: `% $y_2(t) = 3t$`},
		"a caption":   {rest: `\begin{figure}\caption{$y(t) = 3t$}\end{figure}`},
		"a threshold": {rest: `The threshold is $y_0 = 7$.`},
	} {
		report, err := checkManuscript(t, "paper.tex", decayPaper+c.rest, nil)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if want := strings.TrimSpace("2 agrees\n" + c.key); keyOf(report) != want {
			t.Errorf("%s: got\n%s\nwant\n%s\n%v", name, keyOf(report), want, report.Skipped)
		}
	}
}

func TestInputsKeepTheirOwnLines(t *testing.T) {
	t.Parallel()
	report, err := checkManuscript(t, "paper.tex", "\\input{macros}\n\\input{absent}\n\\include{parts/one}",
		map[string]string{
			"macros.tex":    `\newcommand{\tp}[1]{\frac{t^{#1}}{\Gamma(#1+1)}}`,
			"parts/one.tex": decayPaper + `$$y_2(t) = 5\tp{2\alpha}$$` + "\n" + `$$y_3(t) = -10\tp{3\alpha}$$`,
		})
	if err != nil {
		t.Fatal(err)
	}
	last := report.Claims[len(report.Claims)-1]
	if want := []check.Place{{Line: 3, File: "parts/one.tex"}}; last.Line != 4 || !slices.Equal(last.Carries, want) {
		t.Errorf("got %+v", last)
	}
	if want := `y_3(t) = -10\frac{t^{3\alpha}}{\Gamma(3\alpha+1)}`; last.LaTeX != want {
		t.Errorf("got %s, want %s", last.LaTeX, want)
	}
	if len(report.Warnings) != 1 || !strings.Contains(report.Warnings[0], "absent.tex is left out") {
		t.Errorf("warnings: %q", report.Warnings)
	}
}

func TestManuscriptsThatNeverEndAreRefused(t *testing.T) {
	t.Parallel()
	inputs := map[string]string{
		"a.tex": `\input{b}`, "b.tex": `\input{./a.tex}`, "back.tex": `\input{paper}`, "empty.tex": "",
	}
	doubling := `\def\a{xx}`
	for c := 'b'; c <= 'z'; c++ {
		doubling += fmt.Sprintf(`\def\%c{\%c\%[2]c}`, c, c-1)
	}
	for text, want := range map[string]string{
		`\def\a{\a}\a`:                        "calls itself",
		doubling + `\z`:                       "expand to more than",
		`\input{a}`:                           "already being read",
		`\input{back}`:                        "already being read",
		`\input{../secret}`:                   "outside the manuscript's folder",
		`\input{x/../../secret}`:              "outside the manuscript's folder",
		`\input{/secret}`:                     "outside the manuscript's folder",
		`\input{|date}`:                       "outside the manuscript's folder",
		strings.Repeat(`\input{empty}`, 2000): "at most 4 MiB",
	} {
		_, err := checkManuscript(t, "paper.tex", text, inputs)
		if located := new(expr.Error); !errors.As(err, &located) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

func TestListsOfAManuscriptAreNeverNull(t *testing.T) {
	t.Parallel()
	report, err := checkManuscript(t, "paper.tex", decayPaper, nil)
	var out strings.Builder
	if report == nil || report.Write(&out, check.Style{Format: "json"}) != nil {
		t.Fatal(err)
	}
	if !strings.Contains(out.String(), `"warnings": []`) || strings.Contains(out.String(), "null") {
		t.Error(out.String())
	}
}

func TestManuscriptWithoutResults(t *testing.T) {
	t.Parallel()
	if _, err := checkManuscript(t, "paper.tex", `Let $a = 1$.`, nil); !errors.Is(err, check.ErrNothingJudged) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := check.Manuscript(ctx, check.File{Name: "paper.tex", Source: []byte(decayPaper)}, nil, check.Options{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func ExampleManuscript() {
	paper := `The equation $y' = 1 + y^2$ with $y(0) = 0$ has the components
\begin{align}
y_1 &= t, \quad y_2 = 0, \\
y_3 &= \frac{t^3}{6}.
\end{align}`
	report, err := check.Manuscript(context.Background(), check.File{Name: "paper.tex", Source: []byte(paper)}, nil,
		check.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, claim := range report.Claims {
		fmt.Println(claim.Line, claim.Subject, claim.Verdict)
	}
	// Output:
	// 3 y[1] agrees
	// 3 y[2] agrees
	// 4 y[3] differs
}
