package document_test

import (
	"testing"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

func TestOneDocumentInBothDialects(t *testing.T) {
	x, half := tree.Name("alpha"), tree.Div(tree.Int(1), tree.Int(2))
	var d document.Document
	d.Say("By %s and %s,", document.Eponym("Caputo-Fabrizio"), document.Reference{Label: "a", Words: "this"})
	d.Say("%s hold for %s:", document.List{x, document.Relation(x, "!=", 0), "50% of a_b"},
		expr.Range{Of: x, Low: half, LowIncluded: true})
	d.Show(".")
	d.Add(document.Remarkf("a_b %s", x), document.Break{})
	d.Add(document.Alternative{Text: []document.Block{document.Say("Text.")}})
	d.Add(document.Table{
		Header: []any{x, "error"}, Rows: [][]any{{1, 10}, {2, 20}}, Groups: map[int]bool{1: true},
	})
	for _, latex := range []bool{false, true} {
		w := document.Writer{LabelPrefix: "eq:", Comment: "# "}
		w.Dialect = notation.Plain()
		want := `# By Caputo-Fabrizio and this, alpha, alpha != 0 and 50% of a_b hold for alpha >= 1/2:
# a_b alpha

# Text.
# alpha  error
#     1     10
#
#     2     20
`
		if latex {
			w.Dialect = notation.LaTeX()
			want = `By Caputo--Fabrizio and \eqref{eq:a}, $\alpha$, $\alpha \neq 0$ and 50\% of a\_b hold for $\alpha \geq 1/2$:
% a_b alpha

\begin{center}
\begin{tabular}{rr}
\toprule
$\alpha$ & error \\
\midrule
1 & 10 \\
\midrule
2 & 20 \\
\bottomrule
\end{tabular}
\end{center}
`
		}
		if got := notation.Join(w.Pieces(d)); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
