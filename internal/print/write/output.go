// Package write prints series, derivations, recurrences and Adomian polynomials in each of their formats.
// If a function fails for any reason but its writer's own, it writes nothing.
package write

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// An Appendix follows a series or a derivation: as blocks in text and LaTeX, and as fields in JSON.
// Its values must be of the same solution. The formats of other systems take only its sums and given values.
type Appendix struct {
	Blocks []document.Block
	Fields []Field
	Sums   []Sum
	Given  []Given

	WithoutSeries bool // in text and LaTeX, the blocks take the place of the series
}

// A Sum is a further assignment in the format of another system.
type Sum struct {
	Name  string
	Sum   series.Sum
	Shape notation.Shape
}

// Given is a number that the format of another system assigns before the series, which may hold its name.
type Given struct {
	Name, Comment string
	Value         decimal.Decimal
}

// A Field is a member of a JSON object.
type Field struct {
	Name  string
	Value any
}

// A stream is output in the making. Its pieces run only once nothing can fail any more.
type stream struct{ pieces []parallel.Piece }

func (s *stream) add(pieces ...parallel.Piece) { s.pieces = append(s.pieces, pieces...) }

func (s *stream) printf(format string, args ...any) {
	s.add(notation.Literal(fmt.Sprintf(format, args...)))
}

// An output is a document in text and LaTeX, and a stream in the other formats.
type output struct {
	document.Document
	stream
	options Options
	setting *result.Setting
	writer  document.Writer
}

// newOutput checks the options, given the formats that apply.
func newOutput(setting *result.Setting, options Options, formats []string) (*output, error) {
	options, err := options.complete(formats)
	if err != nil {
		return nil, err
	}
	o := &output{options: options, setting: setting}
	o.writer = document.Writer{
		Time: setting.System.Time, LabelPrefix: options.LabelPrefix, Comment: "# ", Standalone: options.Standalone,
	}
	o.writer.Dialect = notation.Plain()
	if o.isLaTeX() {
		o.writer.Dialect = typeset(setting)
	}
	if o.writer.MittagLeffler = fresh.Of(setting.System).Stem("E", "ML"); o.isLaTeX() && o.writer.MittagLeffler != "E" {
		o.writer.MittagLeffler = `\mathcal{E}`
	}
	for _, coordinate := range setting.System.Space {
		place := tree.Name(coordinate)
		at := slices.IndexFunc(setting.System.Point, func(d expr.Definition) bool { return d.Name == coordinate })
		if at >= 0 {
			place = setting.System.Point[at].Value
		}
		o.writer.Place, o.writer.Dialect.Time = append(o.writer.Place, place), setting.System.Time
	}
	o.writer.Space = scheme.Coordinates(setting.System)
	o.writer.Page, err = linebreak.NewPage(o.isLaTeX(), options.Width)
	return o, err
}

func (o *output) isLaTeX() bool { return o.options.Format == LaTeX }

// printer returns a printer of text or LaTeX, with numbers as the model writes them.
func (o *output) printer() *notation.Printer {
	style := o.setting.Style
	style.Digits, style.KeepGamma = o.options.Digits, o.options.KeepGamma
	return notation.NewPrinter(o.setting.Space, o.writer.Dialect, style)
}

// builder returns a builder of trees that knows the model's brackets.
func (o *output) builder(printer *notation.Printer) *formula.Builder {
	b := formula.New(printer)
	b.Model(o.setting.System)
	return b
}

// arrangeWith makes the writer print values by a printer, and in the compact form if that is wanted.
func (o *output) arrangeWith(printer *notation.Printer) {
	o.writer.Dialect, o.writer.Printer = printer.Dialect, printer
	if o.options.Form != formExpanded {
		o.writer.Builder = o.builder(printer)
	}
}

// finish writes the output and its appendices, unless making them fails.
func (o *output) finish(ctx context.Context, w io.Writer, appendices ...Appendix) error {
	var fields []Field
	for _, appendix := range appendices {
		o.Add(appendix.Blocks...)
		fields = append(fields, appendix.Fields...)
	}
	switch o.options.Format {
	case Text, LaTeX:
		if o.writer.Printer == nil {
			o.arrangeWith(o.printer())
		}
		o.writer.Outline = document.IsOutlined(w)
		o.add(o.writer.Pieces(o.Document)...)
	case JSON:
		if err := o.endObject(fields); err != nil {
			return err
		}
	}
	if err := o.failure(); err != nil {
		return err
	}
	return parallel.Write(interruptible{ctx: ctx, w: w}, o.pieces)
}

func (o *output) failure() error {
	err := o.setting.Space.Ring.Err()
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
