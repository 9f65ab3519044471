package document_test

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

func TestOutline(t *testing.T) {
	x := tree.Name("alpha")
	var d document.Document
	d.Say("By %s,", document.Reference{Label: "later"})
	d.Add(document.Alternative{LaTeX: []document.Block{document.Say("%s", document.List{x, "50% <b>"})}})
	d.Show(".")
	d.Add(document.Display{Label: "later", End: ".", Formulas: []document.Formula{{Left: x, Right: 1}}})
	d.Add(document.Remarkf("a_b %s", x), document.Break{})
	d.Add(document.Table{Header: []any{x, ""}, Rows: [][]any{{1, 10}, {2}}, Groups: map[int]bool{1: true}})

	page, err := linebreak.NewPage(true, "")
	if err != nil {
		t.Fatal(err)
	}
	w := document.Writer{Outline: true, Page: page}
	w.Dialect = notation.LaTeX()
	var got []document.Part
	if err := json.Unmarshal([]byte(notation.Join(w.Pieces(d))), &got); err != nil {
		t.Fatal(err)
	}
	type spans = []document.Span
	want := []document.Part{
		{Kind: "paragraph", Spans: spans{
			{Text: "By "}, {Text: "(1)"}, {Text: ","}, {Text: " "},
			{Math: `\alpha`}, {Text: " and "}, {Text: "50% <b>"},
		}},
		{Kind: "display", Number: 1, Formulas: []string{`\alpha = 1.`}},
		{Kind: "remark", Spans: spans{{Text: "a_b "}, {Math: `\alpha`}}},
		{Kind: "table", Groups: []int{2}, Rows: [][]spans{
			{{{Math: `\alpha`}}, {}}, {{{Text: "1"}}, {{Text: "10"}}}, {{{Text: "2"}}},
		}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
