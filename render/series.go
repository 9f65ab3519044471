package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/poly"
	"github.com/fracas-cas/fracas/internal/result"
)

// Series writes a series solution to w. If it fails for any reason but w's own, it writes nothing.
func Series(ctx context.Context, w io.Writer, solution *decompose.Solution, options Options) error {
	options, err := options.complete(append([]string{formatJSON}, slices.Sorted(maps.Keys(targets()))...)...)
	if err != nil {
		return err
	}
	solved := result.Open(solution)
	if solved.Inexact && (options.Digits == 0 || options.Digits > solved.Digits || options.KeepGamma) {
		return fmt.Errorf("this solution was derived to %d digits, so it prints only with Digits at most that, and without KeepGamma", solved.Digits)
	}
	defer solved.Use(ctx)()
	d := newDocument(options)
	switch target, exported := targets()[options.Format]; {
	case exported:
		target.write(&d.stream, solved, options)
	case options.Format == formatJSON:
		seriesJSON(&d.stream, solved, options)
	default:
		d.series(solved)
	}
	return d.finish(ctx, w, solved.Setting)
}

// finish writes the document, unless making it has failed.
func (d *document) finish(ctx context.Context, w io.Writer, setting *result.Setting) error {
	err := setting.Space.Ring.Err()
	if errors.Is(err, poly.ErrBudget) {
		return limit.Errorf("printing this result outgrows --max-size; ask for fewer terms, or raise --max-size")
	}
	if err != nil {
		return err
	}
	return d.writeTo(interruptible{ctx, w})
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

func (d *document) series(solved *result.Series) {
	p := d.options.printer(solved.Setting)
	if d.options.Components && solved.Unknowns[0].Components != nil {
		for _, unknown := range solved.Unknowns {
			d.display(d.components(p, solved, unknown)...)
			d.gap()
		}
	}
	d.display(d.sums(p, solved)...)
	if named := d.named(p, solved); named != nil {
		d.sentence("where")
		d.display(named...)
	}
	switch {
	case solved.Exact:
		d.remark("This is the exact solution: the series ends here.")
	case !solved.Final:
		d.remark("Components 0 to %d of %s: later ones also add to the powers shown.", solved.Terms-1, componentSum(solved))
	}
}

// remark adds a comment, which a manuscript does not show.
func (d *document) remark(format string, args ...any) {
	mark := "# "
	if d.latex {
		mark = "% "
	}
	d.printf("%s%s\n", mark, fmt.Sprintf(format, args...))
}

func componentSum(solved *result.Series) string {
	return fmt.Sprintf("%[1]s = %[1]s[0] + %[1]s[1] + ...", solved.Unknowns[0].Name)
}

func (d *document) components(p *notation.Printer, solved *result.Series, unknown result.Unknown) []formula {
	formulas := make([]formula, len(unknown.Components))
	for k, component := range unknown.Components {
		formulas[k] = formula{left: p.Component(unknown.Name, strconv.Itoa(k)), right: p.Sum(component, unknown.Shape)}
		if d.latex {
			formulas[k].left += "(" + p.Name(solved.System.Time) + ")"
		}
	}
	return formulas
}

// sums returns each unknown's series. Dots follow only where every power shown is final, as in a claims file.
func (d *document) sums(p *notation.Printer, solved *result.Series) []formula {
	formulas := make([]formula, len(solved.Unknowns))
	for i, unknown := range solved.Unknowns {
		unknown.Shape.Unit.Terms = nil
		f := formula{left: p.Name(unknown.Name) + "(" + p.Name(solved.System.Time) + ")", right: p.Sum(unknown.Series, unknown.Shape)}
		switch {
		case solved.Exact:
		case !solved.Final:
			f.approximate = true
		case unknown.Series.Rest == nil:
			f.right = append(f.right, notation.Literal(" + "+p.Dots()))
		}
		formulas[i] = f
	}
	return formulas
}

// named returns the coefficients of the nested form.
func (d *document) named(p *notation.Printer, solved *result.Series) (formulas []formula) {
	for _, atom := range solved.Named {
		formulas = append(formulas, formula{left: p.Name(atom.Name), right: p.ValuePieces(atom.Arg)})
	}
	return formulas
}
