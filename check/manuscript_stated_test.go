package check_test

import (
	"fmt"
	"strings"
	"testing"
)

// A statedCase is a paper with its key, and some words that its report must hold.
type statedCase struct{ paper, key, words string }

func checkStated(t *testing.T, cases map[string]statedCase) {
	t.Helper()
	for name, c := range cases {
		report, err := checkManuscript(t, "paper.tex", c.paper, nil)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if got, whole := keyOf(report), fmt.Sprint(*report); got != c.key || !strings.Contains(whole, c.words) {
			t.Errorf("%s: got\n%s\nwant\n%s\nwith %q in\n%s", name, got, c.key, c.words, whole)
		}
	}
}

// The solution is sinh(t)/sinh(1), whose slope is 0.850918. Two components give 6/7, and three 40/47.
const hyperbolicPaper = "Consider $y''=y$, $y(0)=0$, $y(1)=1$.\n"

func TestThePapersLetterForASoughtValue(t *testing.T) {
	t.Parallel()
	const transform = hyperbolicPaper + "The differential transform gives "
	const third = "Consider $y'''=y$, $y(0)=1$, $y(1)=2$, $y(2)=5$.\n"
	checkStated(t, map[string]statedCase{
		"a coefficient": {
			paper: transform + "$$Y(1)=a, \\quad Y(3)=\\frac a6, \\quad Y(5)=a/24.$$\nSo $a=0.850918$.",
			key:   "2 agrees agrees differs\n3 agrees",
		},
		"a component": {
			paper: hyperbolicPaper + "ADM gives $y_0=bt$, $y_1=bt^3/6$, $y_2=bt^5/20$.", key: "2 agrees agrees differs",
		},
		"two letters": {
			paper: third + `ADM gives $$y_0=1+Bt+\frac{A}{2}t^2,` +
				`\quad y_1=\frac{t^3}{6}+\frac{Bt^4}{24}+\frac{At^5}{120}.$$`,
			key: "2 agrees agrees",
		},
		"a divided letter": {
			paper: third + `DTM gives $$Y(1)=p, \quad Y(2)=\frac{q}{2!}, \quad Y(5)=q/120.$$`,
			key:   "2 agrees agrees agrees",
		},
		"a letter for a multiple": {
			paper: third + `DTM gives $$Y(1)=A, \quad Y(2)=B, \quad Y(3)=1/6, \quad Y(5)=B/60.$$`,
			key:   "2 agrees agrees\n2 skipped\n2 skipped",
		},
		"a variable that only the equation names": {
			paper: "Consider $y''=y+e^x$, $y(0)=0$, $y(1)=1$.\nDTM gives $$Y(1)=a, \\quad Y(3)=(a+1)/6.$$",
			key:   "2 agrees agrees",
		},
		"a number": {
			paper: transform + "$$Y(2)=0, \\quad Y(3)=0.141820, \\quad Y(5)=0.00709098.$$",
			key:   "2 agrees agrees agrees",
		},
		"a letter that is not introduced": {
			paper: transform + "$$Y(2)=0, \\quad Y(3)=c/6.$$", key: "2 agrees\n2 skipped", words: "c is not",
		},
	})
}

func TestTheTruncationOfASoughtValue(t *testing.T) {
	t.Parallel()
	const solved = hyperbolicPaper + "With $y'(0)=A$, ADM gives $y_0=At$, $y_1=At^3/6$, $y_2=At^5/120$.\n"
	const key = "2 agrees agrees agrees\n3 "
	checkStated(t, map[string]statedCase{
		"as printed":       {paper: solved + "So $A=0.851064$.", key: key + "agrees", words: "--terms 3"},
		"not as printed":   {paper: solved + "So $A=0.857143$.", key: key + "skipped", words: "root for 2 components"},
		"as counted":       {paper: solved + "The two-term approximation gives $A=0.857143$.", key: key + "agrees"},
		"as summed":        {paper: solved + `From $\phi=y_0+y_1$ we get $A=0.857143$.`, key: key + "agrees"},
		"not as summed":    {paper: solved + `From $\phi=y_0+y_1$ we get $A=0.851064$.`, key: key + "skipped"},
		"exact":            {paper: solved + "The exact value is $y'(0)=0.850918$.", key: key + "agrees"},
		"not exact":        {paper: solved + "The exact value is $y'(0)=0.851064$.", key: key + "differs"},
		"beside the exact": {paper: solved + "We get $A=0.851064$, near the exact value.", key: key + "agrees"},
		"after the exact": {
			paper: solved + "Close to the exact solution we get $A=0.851064$.", key: key + "agrees",
		},
	})
}

func TestAStatedNormalization(t *testing.T) {
	t.Parallel()
	const cf = "Consider ${}^{CF}D_t^\\alpha u = -u$, $u(0)=1$, where $M(\\alpha)=\\frac{2}{2-\\alpha}$.\nBy LADM, "
	const abc = "Consider ${}^{ABC}D_t^\\alpha u = -u$, $u(0)=1$.\n"
	const basics = `\section{Preliminaries} Here $B(\nu)=1-\nu+\frac{\nu}{\Gamma(\nu)}$. \section{Results} `
	const own = `We take $AB(\alpha)=1-\alpha+\alpha/\Gamma(\alpha)$. `
	// At order 1/2 the first component is -(1/2 + sqrt(t/π))/B, and B is (1 + 1/sqrt(π))/2.
	const withB, withOne = `For $\alpha=1/2$, LADM gives $$u_1 = -0.639309 - 0.721383 t^{1/2}.$$`,
		`For $\alpha=1/2$, LADM gives $$u_1 = -0.5 - 0.564190 t^{1/2}.$$`
	checkStated(t, map[string]statedCase{
		"cf":                   {paper: cf + `$$u_1 = -\frac{2-\alpha}{2}(1-\alpha+\alpha t).$$`, key: "2 agrees"},
		"the other integral":   {paper: cf + `$$u_1 = -(1-\alpha+\alpha t).$$`, key: "2 agrees", words: "Losada"},
		"in the preliminaries": {paper: basics + abc + withB, key: "2 agrees"},
		"and then left out":    {paper: basics + abc + withOne, key: "2 agrees", words: "not with the B of line 1"},
		"and then set to 1":    {paper: basics + abc + `Let $B(\alpha)=1$. ` + withOne, key: "2 agrees"},
		"with the problem":     {paper: abc + own + withB, key: "2 agrees"},
		"which is binding":     {paper: abc + own + "Let $u_0=1$. " + withOne, key: "2 agrees\n2 skipped"},
	})
}

func TestOneColumnServesAPassage(t *testing.T) {
	t.Parallel()
	const table = `Consider $S'=-\beta SI$, $I'=\beta SI-\gamma I$ with $S(0)=100$, $I(0)=10$.
\begin{tabular}{lll} Parameter & Case I & Case II\\ $\beta$ & 0.01 & 0.02\\ $\gamma$ & 0.5 & 0.1 \end{tabular}
`
	starts := strings.NewReplacer(", $I(0)=10$", "", `0.1 \end`, `0.1\\ $I(0)$ & 10 & 20 \end`).Replace(table)
	const doubled = `ADM gives $$S_0=100, \quad I_0=20, \quad S_1=-40t.$$`
	const mixed, second = `ADM gives $$S_1=-10t, \quad I_1=19t.$$`, `ADM gives $$S_1=-20t, \quad I_1=19t.$$`
	checkStated(t, map[string]statedCase{
		"named":               {paper: table + "In Case I, " + mixed, key: "3 agrees differs"},
		"in figures":          {paper: table + "In case 2, " + mixed, key: "3 differs agrees"},
		"in a heading":        {paper: table + `\textbf{Case II.} We go on. Then ` + mixed, key: "3 differs agrees"},
		"initial values":      {paper: starts + "In Case II, " + doubled, key: "3 agrees agrees agrees"},
		"open initial values": {paper: starts + doubled, key: "3 agrees\n3 skipped\n3 skipped"},
		"not named":           {paper: table + second, key: "3 agrees agrees"},
		"mixed":               {paper: table + mixed, key: "3 agrees\n3 skipped", words: "fits column 2"},
		"the other":           {paper: table + "Case I is alike. In the other case, " + second, key: "3 agrees agrees"},
		"in contrast":         {paper: table + "Unlike in Case I, " + second, key: "3 agrees agrees"},
	})
}

func TestARangeStaysWithItsProblem(t *testing.T) {
	t.Parallel()
	const first = "Consider $D^\\alpha u = -u$, $u(0)=1$. ADM gives $u_0=1$.\n\n"
	const second = `Consider $D^{2\alpha}u=-u$, $0<\alpha\le1/2$, $u(0)=1$.`
	for _, paper := range []string{first + second, first + `\textbf{Example 2.} ` + second} {
		report, err := checkManuscript(t, "paper.tex", paper, nil)
		if err != nil {
			t.Fatal(err)
		}
		if model := report.Problems[0].Model; strings.Contains(model, "1/2") {
			t.Errorf("the first problem is read as\n%s", model)
		}
	}
}
