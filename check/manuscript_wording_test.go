package check_test

import (
	"strings"
	"testing"
)

// Each paper has one formula to a line, and its key lists those after the first two lines.
func TestTheWordsAroundAFormulaCount(t *testing.T) {
	t.Parallel()
	const growth = "Decomposition of $$y' = y, \\quad y(0) = 1$$ gives\n$$y_1 = t.$$\n"
	const emden = "Decomposition of $$y'' + \\frac{2}{t}y' + y^m = 0, \\quad y(0) = 1, \\quad y'(0) = 0$$ gives\n" +
		"$$y_1 = -t^2/6.$$\n"
	const heat = "By the residual power series method, $$D_t^\\alpha u = u_{xx} + u, \\quad u(x,0) = x$$ gives\n" +
		"$$f_1(x) = x.$$\n"
	const rotation = "Decomposition of $$u' = v, \\quad v' = -u, \\quad u(0) = v(0) = 1$$ gives\n$$u_0 = 1,$$\n"
	const iteration = "Variational iteration of $$y' + y = t, \\quad y(0) = 1$$ starts from\n$$y_0(t) = 1.$$\n"
	const homotopy = "Homotopy analysis of $$y' = -y, \\quad y(0) = 1$$ starts from\n$$y_0(t) = 1.$$\n"
	const logistic = "Decomposition of $$y' = y^2, \\quad y(0) = 1$$ gives\n$$y_1 = t,$$\n"
	const second = `\frac{4t^{2\alpha}}{\Gamma(2\alpha+1)}`
	for name, c := range map[string]struct{ paper, key string }{
		"every order": {decayPaper + `Hence for every $\alpha$ the solution is $$y(t) = e^{-2t}.$$`, "3 differs"},
		"every order, said of another": {
			decayPaper + `and so on. This works for any order. The exact solution is $$y(t) = e^{-2t}.$$`, "3 agrees",
		},
		"every time": {
			decayPaper + `and for all $t$ the solution is $$y(t) = e^{-2t}$$ if $\alpha$ is one.`, "3 agrees",
		},
		"whole order": {decayPaper + `In the classical case $$y_2 = 2t^2.$$`, "3 agrees"},
		"half order":  {decayPaper + `In the half-order case $$y_2 = 4t.$$`, "3 agrees"},
		"no order":    {decayPaper + `and then $$y_2 = 2t^2.$$`, "3 skipped"},
		"among general components": {
			decayPaper + `\begin{align} y_2 &= ` + second + ` \\` + "\n" + `y_3 &= -4t^3/3 \end{align}`,
			"3 agrees\n4 differs",
		},
		"another derivative": {
			decayPaper + `and in the Caputo-Fabrizio sense $$y_1 = -2(1 - \alpha + \alpha t).$$`, "3 agrees",
		},
		"a change in words":        {growth + `If the rate is doubled, $$y_1 = 2t.$$`, "3 skipped"},
		"the old result after one": {growth + `If the rate is doubled, $$y_1 = t.$$`, "3 skipped"},
		"harmless words":           {growth + `Without loss of generality, $$y_2 = t^2.$$`, "3 differs"},
		"an approximant":           {growth + `The Pad\'e approximant is $$y(t) = \frac{2+t}{2-t}.$$`, "3 skipped"},
		"an approximation":         {growth + `Hence $$y(t) \approx \frac{2+t}{2-t}.$$`, "3 skipped"},
		"an unknown letter":        {growth + `Hence $$w_2(t) = t^2.$$`, "3 skipped"},
		"respectively": {
			emden + "For $m = 0, 1$ and $5$ the exact solutions are, respectively, $$y(t) = 1 - t^2/6,$$\n" +
				"$$y(t) = \\frac{\\sin(t)}{t},$$\n$$y(t) = (1 + t^2/3)^{-1/2}.$$",
			"3 agrees\n4 agrees\n5 agrees",
		},
		"a chain":        {rotation + `$$u_1 = v_1 = t.$$`, "3 agrees differs"},
		"a multiplier":   {iteration + `With $\lambda = -e^{s-t}$, $$y_1(t) = t - 1 + 2e^{-t}.$$`, "3 skipped"},
		"a weight":       {homotopy + `With $H(t) = -1$, $$y_1(t) = -\hbar t.$$`, "3 skipped"},
		"a coefficient":  {heat + `Next, $$f_2(x) = -x.$$`, "3 differs"},
		"an accent":      {heat + `So $$\tilde u_1(x,t) = x + \frac{xt^\alpha}{\Gamma(\alpha+1)}.$$`, "3 agrees"},
		"one polynomial": {logistic + `$$A_1 = 2y_0y_1.$$`, "3 agrees"},
		"a boundary at pi": {
			"Decomposition of $$y'' + y = 0, \\quad y(0) = 0, \\quad y(\\pi/2) = 1$$ has the exact solution\n" +
				"$$y(t) = \\sin(t).$$\n" + `Others give the exact solution $$y(t) = 0.95\sin(t).$$`,
			"3 differs",
		},
	} {
		report, err := checkManuscript(t, "paper.tex", c.paper, nil)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got, _ := strings.CutPrefix(keyOf(report), "2 agrees\n"); got != c.key {
			t.Errorf("%s: got\n%s\nwant\n%s\n%v", name, got, c.key, report.Skipped)
		}
	}
}
