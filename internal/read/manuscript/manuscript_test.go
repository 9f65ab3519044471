package manuscript_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

func read(t *testing.T, name, text string) *manuscript.Document {
	t.Helper()
	document, err := manuscript.Read(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return document
}

// listed returns each formula as its line and its members, without spaces.
func listed(document *manuscript.Document) string {
	var all []string
	for _, f := range document.Formulas {
		all = append(all, strings.ReplaceAll(fmt.Sprint(f.Pos().Line, ":", f.Math), " ", ""))
	}
	return strings.Join(all, " ")
}

func TestFormulasAreCutWhereAReaderWould(t *testing.T) {
	for text, want := range map[string]string{
		"\\begin{align}a&=1,&b&=2\\\\\nc&=3\\\\[2pt]&\\quad+4\\nonumber\\\\&=7.\\end{align}": "1:a=1 1:b=2 2:c=3+4=7",
		`\[\left\{\begin{array}{l}a=1\\b=(2\\+3)\end{array}\right.\]`:                        "1:a=1 1:b=(2+3)",
		`\[\begin{array}{*{20}{l}}{p^0:a=1,}\\{\vdots}\\{b=2}\end{array}\]`:                  "1:a=1 1:b=2",
		`$$a=1\quad\text{and}\quad b=2 \qquad (n\ge1) \eqno(3)$$`:                            `1:a=1 1:b=2 1:n\ge1`,
		`$$a=1\qquad(3.1)$$ $$b=1+$$ $$+2$$ which is $$=3$$`:                                 "1:a=1 1:b=1+2=3",
		`$a$ = 0.3 and $b=$ 4, but $c$ is 5; \$6 % $d=1$`:                                    "1:a=0.3 1:b=4 1:c=5",
		`$$a=1+\cdots$$ $$b=2\\ \cdots$$`:                                                    `1:a=1+\cdots 1:b=2`,
		`$$c:=\sum_{k=0}^1 k$$`:                                                              `1:c=\sum_{k=0}^1k`,
		"$a=1\n\nThen $b=2$.":                                                                "1:a=1 3:b=2",
		`\begin{verbatim}$a=1$\end{verbatim}\verb|$b=1$|\end{document}$c=1$`:                 "",
		`\begin{tabular}{ll}$a$&rate&0.5 per day\\$b$&3\%\\$c$&$2 \mu$\end{tabular}`:         "1:a=0.5",
		`\begin{tabular}{ll}$a$&$b$\\\hline 1&$\frac12$\end{tabular}`:                        `1:a=1 1:b=\frac12`,
		`\begin{tabular}{ll}$k$&$U_k$\\0&$x$\\1&$x^2$\end{tabular}`:                          "1:U_{0}=x 1:U_{1}=x^2",
	} {
		if got := listed(read(t, "paper.tex", text)); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestMarkdownHidesCodeAndComments(t *testing.T) {
	text := "# 5% of $a=1$\n`$b=1$`\n```\n$c=1$\n```\n<!--\n$d=1$ -->\n```math\ne=1\n```\n| $f$ | 2 |\n"
	if got, want := listed(read(t, "paper.md", text)), "1:a=1 9:e=1 11:f=2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestExamplesLastUntilTheNextHeading(t *testing.T) {
	document := read(t, "paper.tex", `\newtheorem{own}{Example}$a=1$ \begin{own}$b=1$\end{own} Example 1 has $c=1$.

\textbf{Problem 7.} $d=1$ \subsection{More} $e=1$ \section{End} $f=1$`)
	var titles []string
	for _, f := range document.Formulas {
		if titles = append(titles, "-"); f.Example != nil {
			titles[len(titles)-1] = f.Example.Title
		}
	}
	if got, want := strings.Join(titles, ", "), "-, Example 1, Example 1, Problem 7, Problem 7, -"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
