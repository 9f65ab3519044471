package check_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestAManuscriptsHistoryIsRead(t *testing.T) {
	t.Parallel()
	const equation, results = `Decomposition of $$y'(t) = -y(t-1)`, "\n$$y_1(t) = -2t,$$\n$$y(t) = 2 - 3t.$$"
	for _, history := range []string{
		`, \qquad y(t) = 2, \quad t \le 0,$$ gives`,
		`, \quad y(t) = 2, \quad t \in [-1,0],$$ gives`,
		`$$ with $y(t) = 2$ for $-1 \le t \le 0$ gives`,
		`$$ is asked for. For $t < 0$, $y(t) = 2$, so that`,
		`, \quad y(\theta) = 2, \quad \theta \in [-1,0],$$ gives`,
	} {
		report, err := checkManuscript(t, "paper.tex", equation+history+results, nil)
		if err != nil || keyOf(report) != "2 agrees\n3 differs" {
			t.Errorf("%s: %v\n%s", history, err, keyOf(report))
		}
	}
}

func TestWhatAManuscriptStatesReachesItsReport(t *testing.T) {
	t.Parallel()
	const heat = `Let $$u_t = u_{xx}, \quad u(x,0) = \sin x,$$ `
	const solution = " whose exact solution is\n$$u(x,t) = e^{-t}\\sin x.$$"
	const square = "Decomposition of $$y' = y^2, \\quad y(0) = 1$$ gives\n$$y_1 = t,$$\n"
	const sets = `Let $y' = aby$, $y(0) = 1$. \begin{tabular}{ccc} Name & Set A & Set B \\ $a$ & 2 & 3 \\ ` +
		`$b$ & 5 & 7 \end{tabular} Decomposition gives` + "\n"
	for name, c := range map[string]struct{ paper, key, said string }{
		"a boundary value": {heat + `$$u(0,t) = u(1,t) = 0,$$` + solution, "2 agrees", "fails the condition u(1, t) = 0"},
		"a flux": {
			heat + `$$\frac{\partial u}{\partial x}(\pi,t) = 0,$$` + solution, "2 agrees", "fails the condition u_x(pi, t)",
		},
		"an unreadable one": {heat + `$$u(0,t) = g(t),$$` + solution, "2 agrees", "boundary value is left out"},
		"a history that ends at 1": {
			"Let $$y'(t) = -y(t-1)$$ have the history $y(t) = 1$, $0 \\le t \\le 1$. Then\n$$y(t) = 2 - t.$$",
			"2 agrees", "up to t = 2",
		},
		"later intervals": {
			"Let $$y'(t) = -y(t-1), \\quad y(t) = 1, \\quad t \\le 0.$$ Then\n$$y(t) = 1 - t,$$ and\n" +
				"$$y(t) = 1 - t + (t-1)^2/2, \\quad 1 \\le t \\le 2.$$\n" +
				"For $t \\in [1,2]$, $$y(t) = 3/2 - 2t + t^2/2.$$\nSo $$y(t) = 1 - 3t, \\quad 0 \\le t \\le 1.$$",
			"2 agrees\n5 differs\n3 skipped\n4 skipped", "",
		},
		"a late value": {
			square + "and with three terms $$y(2) = 7.$$", "2 agrees\n3 agrees", "paper.tex:3: t = 2 lies past",
		},
		"recurrences": {
			square + "$$y_{n+1} = \\int_0^t A_n ds,$$\n$$y_n = J[A_{n-1}],$$\n$$y_2 = 2t^2.$$",
			"2 agrees\n5 differs", "recurrences [{3 } {4 }]",
		},
		"columns of values": {sets + "$$y_1 = 21t,$$\n$$y_2 = 441t^2.$$", "2 agrees\n3 skipped", "column 2"},
		"a limit of the order": {
			decayPaper + `As $\alpha \to 1^-$, the solution is $$y(t) = e^{-2t}.$$`, "2 agrees\n3 agrees", "",
		},
	} {
		report, err := checkManuscript(t, "paper.tex", c.paper, nil)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		said := fmt.Sprint(report.Warnings, "recurrences ", report.Recurrences)
		for _, claim := range report.Claims {
			said += strings.Join(claim.Notes, "\n")
		}
		if keyOf(report) != c.key || !strings.Contains(said, c.said) || strings.Contains(said, "gives no order") {
			t.Errorf("%s: got\n%s\n%s\n%v", name, keyOf(report), said, report.Skipped)
		}
	}
}
