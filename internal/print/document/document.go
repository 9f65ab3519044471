// Package document is the one model of a document: sentences, remarks, displayed formulas and tables.
//
// Its parts are values that hold trees, coefficients and plain words. A [Writer] gives them a dialect and a width.
package document

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// A Document is a sequence of blocks. The zero value is empty.
type Document struct{ Blocks []Block }

// A Block is a [Sentence], [Line], [Break], [Remark], [Display], [Table] or [Alternative].
// Sentences that follow one another are one paragraph.
type Block interface{ write(out *output) }

// A Line is a sentence that stands on a line of its own, and is never wrapped.
type Line Sentence

// A Break parts two paragraphs.
type Break struct{}

// A Remark is a comment in every format, which a typeset manuscript does not show. An outline typesets it.
type Remark Sentence

// An Alternative says one thing in two ways, as by a display in LaTeX and by a comment in text that must read back.
type Alternative struct{ Text, LaTeX []Block }

// Remarkf returns a remark, whose arguments are those of [Say].
func Remarkf(format string, args ...any) Remark { return Remark(Say(format, args...)) }

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { d.Blocks = append(d.Blocks, blocks...) }

// Say appends a sentence, or the part of one that stands between two displays.
func (d *Document) Say(format string, args ...any) { d.Add(Say(format, args...)) }

// Show appends a display without a number. See [Display.End].
func (d *Document) Show(end string, formulas ...Formula) {
	d.Add(Display{End: end, Formulas: formulas})
}

// ShowGrid is [Document.Show] for short formulas, which may stand side by side.
func (d *Document) ShowGrid(end string, formulas ...Formula) {
	d.Add(Display{End: end, Grid: true, Formulas: formulas})
}

// A Writer writes documents as text or as LaTeX.
type Writer struct {
	notation.TreeWriter
	Page        linebreak.Page
	Printer     *notation.Printer // of the values and sums, if there are any; failures stick in its ring
	Builder     *formula.Builder  // if set, it arranges the values and sums that are short enough to read
	Time        string            // the argument in y(t)
	Place       []*expr.Node      // what stands before it, as in u(x, t)
	LabelPrefix string
	Comment     string // what starts each line of prose in text: "# " makes the output read back
	Standalone  bool   // LaTeX is a whole document, with the packages that its blocks need
	Outline     bool   // LaTeX is written as the [Part]s of an outline
}

// Pieces returns the text of a document. Making the pieces uses the printer's ring, but running them does not.
func (w *Writer) Pieces(d Document) []parallel.Piece {
	if w.Outline && w.IsLaTeX() {
		return literal(w.outline(d))
	}
	out := &output{Writer: w}
	out.blocks(d.Blocks)
	out.endParagraph()
	if !w.Standalone {
		return out.pieces
	}
	return slices.Concat(literal(w.Page.Begin(out.packages...)), out.pieces, literal(linebreak.End))
}

// An output is a document as far as it is written.
type output struct {
	*Writer
	pieces    []parallel.Piece
	paragraph []string // the sentences that are not yet among the pieces
	packages  []string
}

func (out *output) blocks(blocks []Block) {
	for _, block := range blocks {
		block.write(out)
	}
}

func (out *output) add(pieces ...parallel.Piece) {
	out.endParagraph()
	out.pieces = append(out.pieces, pieces...)
}

func (out *output) endParagraph() {
	if out.paragraph != nil {
		text := out.Page.Paragraph(out.either(out.Comment, ""), strings.Join(out.paragraph, " "))
		out.pieces, out.paragraph = append(out.pieces, notation.Literal(text)), nil
	}
}

func (out *output) line(text string) {
	out.add(notation.Literal(out.either(strings.TrimRight(out.Comment+text, " "), text) + "\n"))
}

func (s Sentence) write(out *output) {
	out.paragraph = append(out.paragraph, out.words(s, linebreak.Tied))
}

func (l Line) write(out *output) { out.line(out.Words(Sentence(l))) }

func (Break) write(out *output) { out.add(notation.Literal("\n")) }

func (r Remark) write(out *output) {
	plain := Writer{TreeWriter: notation.TreeWriter{Dialect: notation.Plain()}}
	out.add(notation.Literal(out.Page.Paragraph(out.either("# ", "% "), plain.Words(Sentence(r)))))
}

func (a Alternative) write(out *output) {
	if out.IsLaTeX() {
		out.blocks(a.LaTeX)
	} else {
		out.blocks(a.Text)
	}
}

func (w *Writer) either(text, latex string) string {
	if w.IsLaTeX() {
		return latex
	}
	return text
}

func literal(text string) []parallel.Piece { return []parallel.Piece{notation.Literal(text)} }
