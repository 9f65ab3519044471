package document

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Table has cells that are arguments of a [Sentence]. No row is longer than the header.
//
// In LaTeX, one with a caption is a numbered float that needs no package, as suits a manuscript.
// Any other stands in its place, aligned to the right, and goes on over as many pages as it needs.
type Table struct {
	Header         []any
	Rows           [][]any
	Groups         map[int]bool // the rows that start a new group
	Caption, Label string
}

func (t Table) write(out *output) {
	rows := make([][]string, len(t.Rows)+1)
	for i, row := range append([][]any{t.Header}, t.Rows...) {
		for _, cell := range row {
			rows[i] = append(rows[i], out.Words(cell))
		}
	}
	switch {
	case !out.IsLaTeX():
		t.writeText(out, rows)
	case t.Caption != "":
		t.writeFloat(out, rows[0], rows[1:])
	default:
		t.writeBooktabs(out, rows[0], rows[1:])
	}
}

func (t Table) writeText(out *output, rows [][]string) {
	widths := make([]int, len(t.Header))
	for _, row := range rows {
		for j, cell := range row {
			widths[j] = max(widths[j], utf8.RuneCountInString(cell))
		}
	}
	for i, row := range rows {
		if t.Groups[i-1] && i > 1 {
			out.line("")
		}
		for j, cell := range row {
			row[j] = fmt.Sprintf("%*s", widths[j], cell)
		}
		out.line(strings.Join(row, "  "))
	}
}

func typesetRow(cells []string) string { return strings.Join(cells, " & ") + ` \\` }

func (t Table) writeFloat(out *output, header []string, rows [][]string) {
	out.line("\\begin{table}[htbp]\n\\centering")
	out.line(`\caption{` + out.Words(t.Caption) + `}\label{` + out.LabelPrefix + t.Label + "}")
	out.line("\\smallskip\n\\renewcommand{\\arraystretch}{1.15}")
	out.line(`\begin{tabular}{` + strings.Repeat("l", len(header)) + "}\n\\hline\n" + typesetRow(header) + "\n\\hline")
	for _, row := range rows {
		out.line(typesetRow(row))
	}
	out.line("\\hline\n\\end{tabular}\n\\end{table}")
}

func (t Table) writeBooktabs(out *output, header []string, rows [][]string) {
	if !slices.Contains(out.packages, "booktabs") {
		out.packages = append(out.packages, "booktabs")
	}
	// A tabular cannot break across pages, and a wide one needs small type.
	const rowsToAPage, wide = 36, 5
	size := ""
	if len(header) > wide {
		size = `\footnotesize\setlength{\tabcolsep}{4pt}`
	}
	for from := 0; from < len(rows); from += rowsToAPage {
		out.line(`\begin{center}` + size + "\n" + `\begin{tabular}{` + strings.Repeat("r", len(header)) + "}")
		out.line("\\toprule\n" + typesetRow(header))
		for i := from; i < min(from+rowsToAPage, len(rows)); i++ {
			if i == from || t.Groups[i] {
				out.line(`\midrule`)
			}
			out.line(typesetRow(rows[i]))
		}
		out.line("\\bottomrule\n\\end{tabular}\n\\end{center}")
	}
}
