package check_test

import (
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/check"
)

type keyedPaper struct{ paper, key string }

func checkKeys(t *testing.T, papers map[string]keyedPaper) {
	t.Helper()
	for name, c := range papers {
		report, err := checkManuscript(t, "paper.tex", c.paper, nil)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := keyOf(report); got != c.key {
			t.Errorf("%s: got\n%s\nwant\n%s\n%v", name, got, c.key, report.Skipped)
		}
	}
}

func checkVerdicts(t *testing.T, model, claims, want string) {
	t.Helper()
	var got []string
	for _, claim := range run(t, model, claims).Claims {
		got = append(got, string(claim.Verdict))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("%s\n%s: got %v, want %s", model, claims, got, want)
	}
}

func lastClaim(t *testing.T, paper string) check.Claim {
	t.Helper()
	report, err := checkManuscript(t, "paper.tex", paper, nil)
	if err != nil {
		t.Fatal(err)
	}
	return report.Claims[len(report.Claims)-1]
}

func TestTheNormalizationIsAFunctionOfTheOrder(t *testing.T) {
	t.Parallel()
	const problem = "Decomposition of ${}^{CF}D^\\alpha y = y$ with $y(0) = 1$ gives\n"
	const second = `((1-\alpha)^2 + 2\alpha(1-\alpha)t + \alpha^2t^2/2)`
	papers := map[string]keyedPaper{
		"a missing square": {problem + "$$y_1 = \\frac{1-\\alpha+\\alpha t}{B(\\alpha)},$$\n" +
			`$$y_2 = \frac{1}{B(\alpha)}` + second + "$$", "2 agrees\n3 differs"},
		"a series": {problem + `$$y(t) \approx 1 + \frac{1-\alpha+\alpha t}{M(\alpha)}$$`, "2 agrees"},
	}
	for _, factor := range []string{
		`\frac{1}{B^2(\alpha)}`, `\frac{1}{AB^2(\alpha)}`, `\frac{1}{M^{2}\left(\alpha\right)}`, `B^{-2}(\alpha)`,
		`\frac{1}{\mathcal{B}^2(\alpha)}`, `\frac{1}{[N(\alpha)]^2}`, `\frac{1}{\mathrm{ABC}(\alpha)^2}`,
	} {
		papers[factor] = keyedPaper{problem + "$$y_2 = " + factor + second + "$$", "2 agrees"}
	}
	checkKeys(t, papers)

	const model = "derivative cf; D^a y = y; y(0) = 1\n"
	const claims = "y[1] = (1 - a + a*t)/B(a)\ny[1] = B*(1 - a + a*t)/B^2(a)\ny[1] = B(1 - a + a*t)/B^2\n"
	checkVerdicts(t, model+"normalization B", claims, "agrees agrees agrees")
	checkVerdicts(t, model+"normalization B(a)", claims, "agrees agrees agrees")
	checkVerdicts(t, "derivative cf; D^a y = y/N; y(0) = 1; N = 5",
		"y[1] = (1 - a + a*t)/(N*N(a))\ny[1] = (1 - a + a*t)/N(a)", "agrees differs")
	checkVerdicts(t, model, "let B = 1\n"+claims, "agrees agrees agrees")
	checkVerdicts(t, model+"normalization B", "with --set a=1/2\ny[1] = (1 + t)/(2*B(1/2))\ny[1] = (1 + t)/(2*B(0.5))",
		"agrees agrees")
}

func TestOnlyAWholeSumNamesTheComponents(t *testing.T) {
	t.Parallel()
	const problem = "Consider $u' = u^2$ with $u(0) = 1$. Decomposition gives "
	papers := map[string]keyedPaper{}
	for _, side := range []string{
		`1 + L^{-1}\sum_{n=0}^\infty A_n`, `u_0 + J\sum_{n=0}^\infty A_n`,
		`1 + L^{-1}\sum_{n=0}^\infty A_n - L^{-1}\sum_{n=0}^\infty B_n`,
	} {
		papers[side] = keyedPaper{
			problem + "$u(t) = " + side + "$, with the polynomials\n$$A_0 = u_0^2, \\quad A_1 = u_0u_1.$$",
			"2 agrees differs",
		}
	}
	for _, side := range []string{
		`\sum_{n=0}^\infty v_n`, `v_0 + \sum_{n=1}^\infty v_n`, `\lim_{p\to1}\sum_{n=0}^\infty p^nv_n`,
	} {
		papers[side] = keyedPaper{
			problem + "$u(t) = " + side + "$, with\n$$v_1 = t, \\quad v_2 = 2t^2.$$", "2 agrees differs",
		}
	}
	checkKeys(t, papers)
}

// The solution is x^2 times the sum of t^(2kα)/Γ(2kα+1).
func TestOneGridServesALetter(t *testing.T) {
	t.Parallel()
	const problem = `By the residual power series method, $D_t^{2\alpha}w = x^2w_{xx}/2$, $\frac12 < \alpha \le 1$, ` +
		`with $w(x,0) = x^2$, $w_t(x,0) = 0$ has `
	series := func(exponent string) string {
		return `$w(x,t) = \sum_{n=0}^\infty f_n(x)\frac{t^{` + exponent + `}}{\Gamma(1+` + exponent + ")}$ with"
	}
	coefficients := func(f ...string) (lines string) {
		for i, value := range f {
			lines += "\n$$f_" + string(rune('1'+i)) + "(x) = " + value + ",$$"
		}
		return lines
	}
	const right = "2 agrees\n3 agrees\n4 agrees\n5 agrees"
	checkKeys(t, map[string]keyedPaper{
		"fine":   {problem + coefficients("0", "x^2", "0", "x^2"), right},
		"coarse": {problem + coefficients("x^2", "x^2", "x^2", "x^2"), right},
		"both":   {problem + coefficients("0", "x^2", "x^2", "x^2"), "3 agrees\n5 agrees\n2 skipped\n4 skipped"},
		"stated fine": {
			problem + series(`n\alpha`) + coefficients("0", "x^2", "x^2", "x^2"), "2 agrees\n3 agrees\n4 differs\n5 agrees",
		},
		"stated coarse": {
			problem + series(`2n\alpha`) + coefficients("0", "x^2", "x^2", "x^2"), "2 differs\n3 agrees\n4 agrees\n5 agrees",
		},
	})
	const fine = "with --method fdtm\nW[1] = 0\nW[2] = x^2/Gamma(4*a+1)\n"
	const model = "D^(2*a) w = x^2*w_xx/2; w(x, 0) = x^2; w_t(x, 0) = 0; 1/2 < a <= 1"
	checkVerdicts(t, model, fine+"W[3] = 0", "agrees differs agrees")
	checkVerdicts(t, model, fine, "undecided undecided")

	ordinary := lastClaim(t, `By the residual power series method, $D^{2\alpha}w = w$, $\frac12 < \alpha \le 1$, `+
		`$w(0) = 1$, $w'(0) = 0$ has $$f_1 = 0, \quad f_2 = 1.$$`)
	if notes := strings.Join(ordinary.Notes, "; "); notes != "W(2) is read as belonging to t^(2*alpha)" {
		t.Errorf("got the notes %q", notes)
	}
}

// The second iterate is 1 + t + t^2 + t^3/3, and Adomian's components are the t^k.
func TestTheNamedMethodNeedsClearEvidenceAgainstIt(t *testing.T) {
	t.Parallel()
	const problem = "By the new iterative method, $z' = z^2$ with $z(0) = 1$ has\n$$z_0 = 1, \\quad z_1 = t,$$\n"
	checkKeys(t, map[string]keyedPaper{
		"right":    {problem + `$$z_2 = t^2 + t^3/3.$$`, "2 agrees agrees\n3 agrees"},
		"one slip": {problem + `$$z_2 = t^2.$$`, "2 agrees agrees\n3 differs"},
	})
	if got := lastClaim(t, problem+`$$z(t) \approx 1 + t + t^2 + t^3/2.$$`).Differences; got[0].Derived != "1/3" {
		t.Errorf("got %+v", got)
	}
	report, err := checkManuscript(t, "paper.tex", problem+`$$z_2 = t^2, \quad z_3 = t^3.$$`, nil)
	if err != nil {
		t.Fatal(err)
	}
	if notes := strings.Join(report.Claims[0].Notes, ""); keyOf(report) != "2 agrees agrees\n3 agrees agrees" ||
		!strings.Contains(notes, "the text names picard") {
		t.Errorf("got %s, with the notes %q", keyOf(report), notes)
	}
}

func TestASlippedLastTermIsHeldAgainstASumThatReachesIt(t *testing.T) {
	t.Parallel()
	claim := lastClaim(t, `Decomposition of $y' = -y$, $y(0) = 1$ gives $$y_0 = 1, \quad y_1 = -t,$$`+
		`and so $$y(t) = 1 - t + 7t^2/10.$$`)
	if len(claim.Differences) != 1 || claim.Differences[0].Derived != "1/2" {
		t.Errorf("got %+v", claim.Differences)
	}
}

// The solution is sinh(x)/sinh(1), whose slope is 0.850918, and that of two components is 6/7.
func TestASoughtValueIsJudged(t *testing.T) {
	t.Parallel()
	paper := func(naming, value string) string {
		return "Decomposition of $u'' = u$ with $u(0) = 0$, $u(1) = 1$, where $" + naming + "$, gives\n" +
			"$$u_0 = \\gamma x, \\quad u_1 = \\gamma x^3/6,$$\nand the boundary value yields $$" + value + ".$$"
	}
	checkKeys(t, map[string]keyedPaper{
		"the solution's": {paper(`\gamma = u'(0)`, `\gamma = u'(0) \approx 0.850918`), "2 agrees agrees\n3 agrees"},
		"a root":         {paper(`u'(0) = \gamma`, `\gamma = 0.857143`), "2 agrees agrees\n3 agrees"},
		"a slip without a name": {
			strings.ReplaceAll(paper("0 < x < 1", `u'(0) = -7.5`), `\gamma`, "A"), "2 agrees agrees\n3 differs",
		},
		"a guess": {paper(`u'(0) = \gamma`, `\gamma = 0.857143.$$ Newton's method starts from $$\gamma = 2`),
			"2 agrees agrees\n3 agrees\n3 skipped"},
		"a slip": {paper(`\gamma = u'(0)`, `u'(0) = -7.5`), "2 agrees agrees\n3 differs"},
	})
}

func TestALetterMayHeadAColumnOfValues(t *testing.T) {
	t.Parallel()
	table := func(heads string) string {
		return "Decomposition of $u' = v$, $v' = u$, $u(0) = 1$, $v(0) = 2$ gives these two-term approximations:\n" +
			"\\begin{tabular}{ccc} " + heads + " \\\\\n0.1 & 1.200 & 2.100 \\\\\n0.2 & 1.400 & 2.200 \\end{tabular}"
	}
	checkKeys(t, map[string]keyedPaper{
		"formulas":       {table("$t$ & $u$ & $v$"), "3 agrees agrees\n4 agrees agrees"},
		"words":          {table("t & u & v"), "3 agrees agrees\n4 agrees agrees"},
		"another letter": {table("$t$ & $u$ & $w$"), "3 agrees\n4 agrees"},
	})
}

func TestVariantsOfLetters(t *testing.T) {
	t.Parallel()
	checkKeys(t, map[string]keyedPaper{
		"hslash": {"Homotopy analysis of $y' = y$, $y(0) = 1$ gives $$y_1 = -\\hslash t.$$", "1 agrees"},
		"a letter after an exponent": {
			`Decomposition of $y' = e^ty$, $y(0) = 1$ has the polynomial $$A_0 = e^ty_0.$$`, "1 agrees",
		},
		"upgreek": {
			`Decomposition of $y' = \Uplambda + \upvartheta y$, $y(0) = 1$ gives $$y_1 = (\Lambda + \theta)t.$$`,
			"1 agrees",
		},
		"amssymb": {
			`Decomposition of $D^\wp y = \aleph y$, $y(0) = \mho$ gives $$y_1 = \aleph\mho t^\wp/\Gamma(\wp+1).$$`,
			"1 agrees",
		},
	})
}
