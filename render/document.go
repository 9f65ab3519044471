package render

import (
	"fmt"
	"io"

	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/parallel"
)

// A stream is output in the making. Its pieces run only once nothing can fail any more.
type stream struct{ pieces []parallel.Piece }

func (s *stream) add(pieces ...parallel.Piece) { s.pieces = append(s.pieces, pieces...) }

func (s *stream) printf(format string, args ...any) {
	s.add(notation.Literal(fmt.Sprintf(format, args...)))
}

// A document is sentences and displayed formulas, in text or LaTeX.
type document struct {
	stream
	options Options
	latex   bool
}

// A formula is one line of a display.
type formula struct {
	left        string
	right       []parallel.Piece
	approximate bool   // in LaTeX, ≈ stands for =
	condition   string // such as k >= 0
}

func newDocument(options Options) *document {
	return &document{options: options, latex: options.Format == formatLaTeX}
}

func literal(text string) []parallel.Piece { return []parallel.Piece{notation.Literal(text)} }

// math returns a formula as it stands in a sentence.
func (d *document) math(text string) string {
	if d.latex {
		return "$" + text + "$"
	}
	return text
}

// sentence adds prose. In text it is a comment, so that the output reads back.
func (d *document) sentence(format string, args ...any) {
	if !d.latex {
		format = "# " + format
	}
	d.printf(format+"\n", args...)
}

// gap parts two displays of text.
func (d *document) gap() {
	if !d.latex {
		d.printf("\n")
	}
}

func (d *document) display(formulas ...formula) {
	if len(formulas) == 0 {
		return
	}
	if !d.latex {
		for _, f := range formulas {
			d.printf("%s = ", f.left)
			if d.add(f.right...); f.condition != "" {
				d.printf("   # %s", f.condition)
			}
			d.printf("\n")
		}
		return
	}
	d.printf("\\begin{align*}\n")
	for i, f := range formulas {
		relation := "="
		if f.approximate {
			relation = `\approx`
		}
		d.printf("%s &%s ", f.left, relation)
		if d.add(f.right...); f.condition != "" {
			d.printf(`, \qquad %s`, f.condition)
		}
		if i < len(formulas)-1 {
			d.printf(` \\`)
		}
		d.printf("\n")
	}
	d.printf("\\end{align*}\n")
}

func (d *document) writeTo(w io.Writer) error {
	if d.options.Standalone {
		d.pieces = append(literal("\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}\n"), d.pieces...)
		d.printf("\\end{document}\n")
	}
	return parallel.Write(w, d.pieces)
}
