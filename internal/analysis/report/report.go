// Package report writes a study as a table, a figure, or notes on convergence and existence. It computes nothing.
package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
)

// The formats.
const (
	Text  = "text"
	LaTeX = "latex"
	JSON  = "json"
	CSV   = "csv"
)

// A page gathers sentences and grids, in text or LaTeX.
type page struct {
	bytes.Buffer
	latex  bool
	prefix string // of each line of text
}

func (p *page) spell(l label) string {
	if p.latex {
		return l.TeX
	}
	return l.Plain
}

// sentence adds a line. Its format must be the same in text and LaTeX.
func (p *page) sentence(format string, args ...label) {
	p.line(p.spell(join(format, args...)))
}

func (p *page) line(text string) {
	if !p.latex {
		text = strings.TrimRight(p.prefix+text, " ")
	}
	p.WriteString(text + "\n")
}

// gap parts two blocks.
func (p *page) gap() {
	if p.Len() > 0 {
		p.WriteString("\n")
	}
}

// A grid is a table whose columns are aligned to the right.
type grid struct {
	header []label
	rows   [][]label
	breaks map[int]bool // the rows that start a new group
}

// without returns the grid less the columns from one index up to another.
func (g grid) without(from, to int) grid {
	cut := grid{header: slices.Concat(g.header[:from], g.header[to:]), breaks: g.breaks}
	for _, row := range g.rows {
		cut.rows = append(cut.rows, slices.Concat(row[:from], row[to:]))
	}
	return cut
}

func (p *page) grid(g grid) {
	if p.latex {
		p.booktabs(g)
		return
	}
	rows, widths := append([][]label{g.header}, g.rows...), make([]int, len(g.header))
	for _, row := range rows {
		for j, cell := range row {
			widths[j] = max(widths[j], utf8.RuneCountInString(cell.Plain))
		}
	}
	for i, row := range rows {
		if g.breaks[i-1] && i > 1 {
			p.line("")
		}
		cells := make([]string, len(row))
		for j, cell := range row {
			cells[j] = fmt.Sprintf("%*s", widths[j], cell.Plain)
		}
		p.line(strings.Join(cells, "  "))
	}
}

func (p *page) booktabs(g grid) {
	row := func(cells []label) {
		texts := make([]string, len(cells))
		for j, cell := range cells {
			texts[j] = cell.TeX
		}
		p.line(strings.Join(texts, " & ") + ` \\`)
	}
	// A tabular cannot break across pages, and a wide one needs small type.
	const rowsToAPage, wide = 36, 5
	size := ""
	if len(g.header) > wide {
		size = `\footnotesize\setlength{\tabcolsep}{4pt}`
	}
	for from := 0; from < len(g.rows); from += rowsToAPage {
		p.line(`\begin{center}` + size + "\n" + `\begin{tabular}{` + strings.Repeat("r", len(g.header)) + "}\n" + `\toprule`)
		row(g.header)
		for i := from; i < min(from+rowsToAPage, len(g.rows)); i++ {
			if i == from || g.breaks[i] {
				p.line(`\midrule`)
			}
			row(g.rows[i])
		}
		p.line(`\bottomrule` + "\n" + `\end{tabular}` + "\n" + `\end{center}`)
	}
}

// notes adds the reports on convergence and existence that the study has.
func (p *page) notes(s *study.Study) {
	if s.Convergence {
		p.convergence(s)
	}
	if s.Existence {
		for _, c := range s.Cases {
			p.existence(c)
		}
	}
}

// finish writes the page, as a whole LaTeX document if asked.
func (p *page) finish(w io.Writer, standalone bool) error {
	text := p.String()
	if standalone {
		text = "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{amsmath}\n\\usepackage{booktabs}\n" +
			"\\begin{document}\n" + text + linebreak.End
	}
	_, err := io.WriteString(w, text)
	return err
}

// Notes writes only the reports on convergence and existence, as text.
func Notes(w io.Writer, s *study.Study) error {
	var p page
	p.notes(s)
	return p.finish(w, false)
}

// WithNotes returns a rendered series or derivation with the reports of a study, which has one case and one method.
// They are comments in text, paragraphs in LaTeX and further fields in JSON.
func WithNotes(document []byte, format string, s *study.Study) ([]byte, error) {
	if format == JSON {
		return WithFields(document, notesJSON(s, s.Cases[0]))
	}
	p := page{latex: format == LaTeX, prefix: "# "}
	p.notes(s)
	if body, whole := bytes.CutSuffix(document, []byte(linebreak.End)); whole {
		body = bytes.Replace(body, []byte(`\begin{document}`), []byte("\\usepackage{booktabs}\n\\begin{document}"), 1)
		return fmt.Appendf(body, "\n%s%s", &p, linebreak.End), nil
	}
	return fmt.Appendf(document, "\n%s", &p), nil
}

// WithFields returns a JSON object with the fields of a struct added at its end.
func WithFields(object []byte, fields any) ([]byte, error) {
	var added bytes.Buffer
	if err := writeJSON(&added, fields); err != nil {
		return nil, err
	}
	open := bytes.TrimRight(object[:bytes.LastIndexByte(object, '}')], "\n")
	return fmt.Appendf(open, ",%s", added.Bytes()[1:]), nil
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
