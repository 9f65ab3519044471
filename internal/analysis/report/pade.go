package report

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
	"github.com/fracas-cas/fracas/render"
)

// Pade returns approximants in any format of a series.
//
// Text and LaTeX show each as a quotient, after the series if that has components or names to show.
// JSON is that of the series, with a further field. Other systems get the series, numerators and denominators.
func Pade(ctx context.Context, a *pade.Approximants, options render.Options) ([]byte, error) {
	solved := result.Open(a.Solution)
	shown := a.Solution
	if !slices.Contains([]string{Text, LaTeX, JSON}, options.Format) {
		shown = parts(a)
	}
	var document bytes.Buffer
	if err := render.Series(ctx, &document, shown, options); err != nil || shown != a.Solution {
		return document.Bytes(), err
	}
	defer solved.Use(ctx)()
	if options.Format == JSON {
		whole, err := WithFields(document.Bytes(), padeJSON(a, cmp.Or(options.Digits, 17)))
		return whole, cmp.Or(solved.Space.Ring.Err(), err)
	}
	page, err := linebreak.NewPage(options.Format == LaTeX, options.Width)
	if err != nil {
		return nil, err
	}
	text := quotients(a, page, options)
	switch {
	case options.Components || solved.Named != nil:
		text = strings.TrimSuffix(document.String(), linebreak.End) + "\n" + text
	case options.Standalone:
		text = page.Begin() + text
	}
	if options.Standalone {
		text += linebreak.End
	}
	return []byte(text), solved.Space.Ring.Err()
}

// parts returns the solution with the numerators and the denominators as further unknowns.
func parts(a *pade.Approximants) *decompose.Solution {
	solved := *result.Open(a.Solution)
	unknowns := solved.Unknowns
	solved.Unknowns = slices.Clip(unknowns)
	names := fresh.Of(solved.System)
	for i, f := range a.Fractions {
		shape := plainShape(unknowns[i])
		solved.Unknowns = append(solved.Unknowns,
			result.Unknown{Name: names.Name(unknowns[i].Name + "_numerator"), Series: f.Numerator, Shape: shape},
			result.Unknown{Name: names.Name(unknowns[i].Name + "_denominator"), Series: f.Denominator, Shape: shape})
	}
	return result.Wrap[decompose.Solution](&solved)
}

// plainShape writes bare powers: the coefficients of an approximant do not have Γ(p+1) below them.
func plainShape(u result.Unknown) notation.Shape {
	return notation.Shape{Time: u.Shape.Time, Start: u.Shape.Start}
}

func quotients(a *pade.Approximants, page linebreak.Page, options render.Options) string {
	solved, latex := result.Open(a.Solution), options.Format == LaTeX
	dialect, style, mark := notation.Plain(), solved.Style, "# "
	if style.Digits, style.KeepGamma = options.Digits, options.KeepGamma; latex {
		dialect, mark = notation.LaTeX(), "% "
	}
	printer := notation.NewPrinter(solved.Space, dialect, style)
	equations := make([]linebreak.Equation, len(a.Fractions))
	for i, f := range a.Fractions {
		unknown := solved.Unknowns[i]
		right, below := notation.Join(printer.Sum(f.Numerator, plainShape(unknown))), notation.Join(printer.Sum(f.Denominator, plainShape(unknown)))
		switch {
		case below == "1":
		case latex:
			right = `\frac{` + right + "}{" + below + "}"
		case strings.ContainsAny(right, " /"):
			right = "(" + right + ")/(" + below + ")"
		default:
			right += "/(" + below + ")"
		}
		equations[i] = linebreak.Equation{Left: printer.Name(unknown.Name) + "(" + printer.Name(solved.System.Time) + ")", Relation: `\approx`, Right: right}
	}
	step := notation.NewPrinter(solved.Space, notation.Plain(), solved.Style).TimePower(a.Step, solved.Unknowns[0].Shape)
	remark := fmt.Sprintf("The %v Pade approximant in %s, of the series by %s", a.Degrees, step, solved.Method)
	if !solved.Final && !solved.Ends {
		remark += fmt.Sprintf(" with components 0 to %d", solved.Terms-1)
	}
	if solved.Conditions != nil {
		remark += ", which holds for " + notation.TreeWriter{Dialect: notation.Plain()}.Conditions(solved.Conditions)
	}
	return page.Display("", equations...) + page.Paragraph(mark, remark+".")
}

type termObject struct {
	Power       string `json:"power"`
	Coefficient string `json:"coefficient"`
	Value       string `json:"value,omitempty"`
}

type fractionObject struct {
	Name        string       `json:"name"`
	Numerator   []termObject `json:"numerator"`
	Denominator []termObject `json:"denominator"`
}

func padeJSON(a *pade.Approximants, digits int) any {
	solved := result.Open(a.Solution)
	ring, printer := solved.Space.Ring, notation.NewPrinter(solved.Space, notation.Plain(), notation.Style{})
	terms := func(sum series.Sum) []termObject {
		objects := []termObject{}
		for _, term := range sum.Terms {
			object := termObject{Power: printer.Power(term.Power), Coefficient: notation.Join(printer.Coefficient(term.Coef, digits))}
			if ring.IsNumeric(term.Coef) {
				if rounded, err := ring.Round(term.Coef, digits); err == nil {
					object.Value = rounded.Trim().Scientific()
				}
			}
			objects = append(objects, object)
		}
		return objects
	}
	var fields struct {
		Pade struct {
			Degrees  [2]int           `json:"degrees"`
			Step     string           `json:"step"`
			Warnings []string         `json:"warnings"`
			Unknowns []fractionObject `json:"unknowns"`
		} `json:"pade"`
	}
	fields.Pade.Degrees, fields.Pade.Step, fields.Pade.Warnings = [2]int{a.L, a.M}, printer.Power(a.Step), append([]string{}, a.Warnings...)
	for i, f := range a.Fractions {
		fields.Pade.Unknowns = append(fields.Pade.Unknowns, fractionObject{solved.Unknowns[i].Name, terms(f.Numerator), terms(f.Denominator)})
	}
	return fields
}
