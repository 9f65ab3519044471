package write

import (
	"context"
	"io"
	"strconv"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Adomian writes Adomian polynomials to w.
func Adomian(ctx context.Context, w io.Writer, found *result.Polynomials, options Options) error {
	o, err := newOutput(found.Setting, options, Formats())
	if err != nil {
		return err
	}
	defer found.Use(ctx)()
	if o.options.Format == JSON {
		adomianJSON(&o.stream, found)
		return o.finish(ctx, w)
	}
	o.keepComponentsApart("", found.Symbols)
	for i, row := range found.Rows {
		letter, end := found.Letter, ""
		if i > 0 {
			o.Add(breakInText())
		}
		if len(found.Rows) > 1 {
			letter, end = letter+strconv.Itoa(i+1), "."
			o.Say("The right side of the equation for %s has the Adomian polynomials", tree.Name(row.Unknown))
		}
		formulas := make([]document.Formula, found.Terms)
		for k := range formulas {
			right := func(w *document.Writer) []parallel.Piece { return polynomial(w.Printer, row, k) }
			formulas[k] = document.Formula{Left: tree.Component(letter, tree.Int(k)), Right: document.Math(right)}
		}
		o.Show(end, formulas...)
	}
	return o.finish(ctx, w)
}

func polynomial(p *notation.Printer, row result.Row, k int) []parallel.Piece {
	if row.Trees != nil {
		return []parallel.Piece{notation.Literal(notation.TreeWriter{Dialect: p.Dialect}.Write(row.Trees[k]))}
	}
	if row.Polynomials == nil {
		return p.GeneralAdomian(row.Expression.Text, row.Expression.Args[0].Text, k)
	}
	return p.Flat(row.Polynomials[k])
}

func adomianJSON(s *stream, found *result.Polynomials) {
	p := exactPrinter(found.Setting)
	polynomials := func(depth int, row result.Row) {
		s.printf(`"polynomials": `)
		s.list(depth, found.Terms, func(k int) { s.quoted(polynomial(p, row, k)) })
	}
	s.printf("{\n  \"schema\": 1,\n  ")
	if len(found.Rows) == 1 {
		polynomials(1, found.Rows[0])
	}
	if found.Rows[0].Unknown != "" {
		if len(found.Rows) == 1 {
			s.printf(",\n  ")
		}
		s.printf(`"unknowns": `)
		s.list(1, len(found.Rows), func(i int) {
			s.printf(`{"name": %s, `, marshal(found.Rows[i].Unknown))
			polynomials(2, found.Rows[i])
			s.printf("}")
		})
	}
}
