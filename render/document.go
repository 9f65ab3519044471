package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/layout"
	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/parallel"
	"github.com/fracas-cas/fracas/internal/poly"
	"github.com/fracas-cas/fracas/internal/result"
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
	notation.TreeWriter
	options Options
	setting *result.Setting
	page    layout.Page
	latex   bool
	prose   []string // since the last display
}

// A formula is one equation of a display.
type formula struct {
	left        string
	right       []parallel.Piece
	approximate bool   // in LaTeX, ≈ stands for =
	condition   string // such as k >= 0
}

// A display says how formulas are set in LaTeX.
type display struct {
	label string // if not empty, it has a number
	end   string // if not empty, it is part of a sentence: commas part the formulas, and this follows the last
	grid  bool   // short formulas stand side by side
}

// newDocument checks the options, given the formats that apply besides text and LaTeX.
func newDocument(setting *result.Setting, options Options, others ...string) (*document, error) {
	options, err := options.complete(others...)
	if err != nil {
		return nil, err
	}
	d := &document{options: options, setting: setting, latex: options.Format == formatLaTeX}
	if d.Dialect = notation.Plain(); d.latex {
		d.Dialect = typeset(setting.System)
	}
	d.page, err = layout.NewPage(d.latex, options.Width)
	return d, err
}

// printer returns a printer of text or LaTeX, with numbers as the model writes them.
func (d *document) printer(setting *result.Setting) *notation.Printer {
	style := setting.Style
	style.Digits, style.KeepGamma = d.options.Digits, d.options.KeepGamma
	return notation.NewPrinter(setting.Space, d.Dialect, style)
}

func literal(text string) []parallel.Piece { return []parallel.Piece{notation.Literal(text)} }

func (d *document) either(text, latex string) string {
	if d.latex {
		return latex
	}
	return text
}

// math returns a formula as it stands in a sentence.
func (d *document) math(text string) string { return d.either(layout.Tied(text), "$"+text+"$") }

func (d *document) inline(n *expr.Node) string { return d.math(d.Write(n)) }

func (d *document) equation(left, right *expr.Node) formula {
	written, value := d.Write(left), d.Write(right)
	if written == value { // a first component that shares its symbol with the initial value
		written = d.ofTime(written)
	}
	return formula{left: written, right: literal(value)}
}

// say adds prose. In text it is a comment, so that the output reads back.
func (d *document) say(format string, args ...any) {
	d.prose = append(d.prose, fmt.Sprintf(format, args...))
}

func (d *document) flush() {
	if d.prose != nil {
		d.printf("%s", d.page.Paragraph(d.either("# ", ""), strings.Join(d.prose, " ")))
		d.prose = nil
	}
}

// paragraph starts a new one.
func (d *document) paragraph() {
	d.flush()
	d.printf("\n")
}

// remark adds a comment, which a manuscript does not show.
func (d *document) remark(format string, args ...any) {
	d.flush()
	d.printf("%s", d.page.Paragraph(d.either("# ", "% "), fmt.Sprintf(format, args...)))
}

func (d *document) show(how display, formulas ...formula) {
	if len(formulas) == 0 {
		return
	}
	if d.flush(); d.latex {
		d.add(func(text []byte) []byte { return append(text, d.typesetDisplay(how, formulas)...) })
		return
	}
	for _, f := range formulas {
		line := append(literal(f.left+" = "), f.right...)
		if f.condition != "" {
			line = append(line, notation.Literal("   # "+f.condition))
		}
		if d.page.Wraps() {
			d.add(func(text []byte) []byte { return append(text, d.page.Wrap(notation.Join(line))...) })
		} else {
			d.add(append(line, notation.Literal("\n"))...)
		}
	}
}

func (d *document) typesetDisplay(how display, formulas []formula) string {
	equations := make([]layout.Equation, len(formulas))
	parallel.Each(len(formulas), func(i int) {
		f := formulas[i]
		e := layout.Equation{Left: f.left, Relation: "=", Right: notation.Join(f.right)}
		if f.approximate {
			e.Relation = `\approx`
		}
		if f.condition != "" {
			e.Right += `, \quad ` + f.condition
		}
		if i == len(formulas)-1 {
			e.Right += how.end
		} else if how.end != "" {
			e.Right += ","
		}
		equations[i] = e
	})
	if how.label != "" {
		how.label = d.options.LabelPrefix + how.label
	}
	if how.grid {
		return d.page.Grid(how.label, equations...)
	}
	return d.page.Display(how.label, equations...)
}

// finish writes the document, unless making it has failed.
func (d *document) finish(ctx context.Context, w io.Writer) error {
	if err := d.failure(); err != nil {
		return err
	}
	if d.flush(); d.options.Standalone {
		d.pieces = append(literal(d.page.Begin()), d.pieces...)
		d.printf("%s", layout.End)
	}
	return parallel.Write(interruptible{ctx, w}, d.pieces)
}

func (d *document) failure() error {
	err := d.setting.Space.Ring.Err()
	if errors.Is(err, poly.ErrBudget) {
		return limit.Errorf("printing this result outgrows --max-size; ask for fewer terms, or raise --max-size")
	}
	return err
}

// interruptible is a writer that stops with its context.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}
