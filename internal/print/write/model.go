package write

import (
	"context"
	"io"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Model writes a model to w as fracas understood it: in text as [System] does, or typeset.
func Model(ctx context.Context, w io.Writer, system *expr.System, options Options) error {
	o, err := newModelOutput(system, options)
	if err != nil {
		return err
	}
	if !o.isLaTeX() {
		return System(w, system)
	}
	return parallel.Write(interruptible{ctx: ctx, w: w}, o.writer.Pieces(o.Document))
}

// ModelOutline is [Model] for a page, with lines of a width as in [Options].
func ModelOutline(system *expr.System, width string) ([]document.Part, error) {
	o, err := newModelOutput(system, Options{Format: LaTeX, Width: width})
	if err != nil {
		return nil, err
	}
	return o.writer.Parts(o.Document), nil
}

func newModelOutput(system *expr.System, options Options) (*output, error) {
	operator, err := derivative.Of(system)
	if err != nil {
		return nil, err
	}
	o, err := newOutput(&result.Setting{System: system, Derivative: operator}, options, DocumentFormats())
	if err != nil {
		return nil, err
	}
	m := modelWriter{System: system}
	o.Show("", m.formulas(m.equations())...)
	o.ShowGrid("", m.formulas(m.conditions())...)
	o.ShowGrid("", m.formulas(m.values())...)
	if system.Normalization != nil {
		o.Say("The normalization is %s.", system.Normalization)
	}
	if system.Ranges != nil {
		o.Say("The model assumes that %s.", document.ListOf(system.Ranges))
	}
	return o, nil
}

func (m modelWriter) formulas(statements []statement) (formulas []document.Formula) {
	for _, s := range statements {
		formula := document.Formula{Left: s.left, Right: s.right}
		if s.history {
			formula.Condition = expr.Range{Of: tree.Name(m.Time), High: tree.Start(m.System)}
		}
		formulas = append(formulas, formula)
	}
	return formulas
}
