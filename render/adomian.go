package render

import (
	"context"
	"io"
	"strconv"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/parallel"
	"github.com/fracas-cas/fracas/internal/result"
)

// Adomian writes Adomian polynomials to w.
func Adomian(ctx context.Context, w io.Writer, polynomials *decompose.Polynomials, options Options) error {
	found := result.Open(polynomials)
	d, err := newDocument(found.Setting, options, formatJSON)
	if err != nil {
		return err
	}
	defer found.Use(ctx)()
	if d.options.Format == formatJSON {
		adomianJSON(&d.stream, found)
		return d.finish(ctx, w)
	}
	d.keepComponentsApart("", found.Symbols)
	p := d.printer(found.Setting)
	for i, row := range found.Rows {
		letter, how := found.Letter, display{}
		if len(found.Rows) > 1 {
			if letter += strconv.Itoa(i + 1); i > 0 && !d.latex {
				d.paragraph()
			}
			d.say("The right side of the equation for %s has the Adomian polynomials", d.math(p.Name(row.Unknown)))
			how.end = "."
		}
		d.show(how, adomianFormulas(p, letter, row, found.Terms)...)
	}
	return d.finish(ctx, w)
}

func adomianFormulas(p *notation.Printer, letter string, row result.Row, terms int) []formula {
	formulas := make([]formula, terms)
	for k := range formulas {
		formulas[k] = formula{left: p.Component(letter, strconv.Itoa(k)), right: polynomial(p, row, k)}
	}
	return formulas
}

func polynomial(p *notation.Printer, row result.Row, k int) []parallel.Piece {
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
	s.printf("\n}\n")
}
