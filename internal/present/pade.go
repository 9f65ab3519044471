package present

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/pade"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/render"
)

// Pade returns approximants in any format of a series.
//
// Text and LaTeX show each as a quotient, after the series if that has components or names to show.
// JSON is that of the series, with a further field. Other systems get the numerators and the denominators.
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
	body := document.Bytes()
	if !options.Components && solved.Named == nil {
		body = nil
		if preamble, _, whole := bytes.Cut(document.Bytes(), []byte("\\begin{document}\n")); whole {
			body = fmt.Appendf(preamble, "\\begin{document}\n")
		}
	}
	body = append(bytes.TrimSuffix(body, []byte("\\end{document}\n")), quotients(a, options)...)
	if options.Standalone {
		body = append(body, "\\end{document}\n"...)
	}
	return body, solved.Space.Ring.Err()
}

// parts returns a solution whose unknowns are the numerators and the denominators.
func parts(a *pade.Approximants) *decompose.Solution {
	solved := *result.Open(a.Solution)
	unknowns := solved.Unknowns
	solved.Unknowns, solved.Exact = nil, false
	for i, f := range a.Fractions {
		shape := plainShape(unknowns[i])
		solved.Unknowns = append(solved.Unknowns,
			result.Unknown{Name: unknowns[i].Name + "_numerator", Series: f.Numerator, Shape: shape},
			result.Unknown{Name: unknowns[i].Name + "_denominator", Series: f.Denominator, Shape: shape})
	}
	return new(decompose.Solution(result.Wrap(&solved)))
}

// plainShape writes bare powers: the coefficients of an approximant do not have Γ(p+1) below them.
func plainShape(u result.Unknown) notation.Shape {
	return notation.Shape{Time: u.Shape.Time, Start: u.Shape.Start}
}

func quotients(a *pade.Approximants, options render.Options) []byte {
	solved, latex := result.Open(a.Solution), options.Format == LaTeX
	dialect, style := notation.Plain(), solved.Style
	if style.Digits, style.KeepGamma = options.Digits, options.KeepGamma; latex {
		dialect = notation.LaTeX()
	}
	printer := notation.NewPrinter(solved.Space, dialect, style)
	p := page{latex: latex, prefix: "# "}
	for i, f := range a.Fractions {
		unknown := solved.Unknowns[i]
		y := printer.Name(unknown.Name) + "(" + printer.Name(solved.System.Time) + ")"
		above, below := notation.Join(printer.Sum(f.Numerator, plainShape(unknown))), notation.Join(printer.Sum(f.Denominator, plainShape(unknown)))
		const fitsALine = 110
		switch {
		case !latex && below == "1":
			fmt.Fprintf(&p, "%s = %s\n", y, above)
		case !latex:
			if strings.ContainsAny(above, " /") {
				above = "(" + above + ")"
			}
			fmt.Fprintf(&p, "%s = %s/(%s)\n", y, above, below)
		case below == "1":
			fmt.Fprintf(&p, "\\[ %s \\approx %s \\]\n", y, above)
		case max(len(above), len(below)) <= fitsALine:
			fmt.Fprintf(&p, "\\[ %s \\approx \\frac{%s}{%s} \\]\n", y, above, below)
		default:
			// Mathematics within a paragraph breaks between terms, which a fraction cannot.
			fmt.Fprintf(&p, "\\begin{flushleft}\n$%s \\approx \\mathcal{P}/\\mathcal{Q}$, where\\\\\n$\\displaystyle\\mathcal{P} = %s$\\\\\n"+
				"$\\displaystyle\\mathcal{Q} = %s$\n\\end{flushleft}\n", y, above, below)
		}
	}
	mark := "#"
	if latex {
		mark = "%"
	}
	step := notation.NewPrinter(solved.Space, notation.Plain(), solved.Style).TimePower(a.Step, solved.Unknowns[0].Shape)
	fmt.Fprintf(&p, "%s The %v Pade approximant in %s, of the series by %s", mark, a.Degrees, step, solved.Method)
	if !solved.Final && !solved.Exact {
		fmt.Fprintf(&p, " with components 0 to %d", solved.Terms-1)
	}
	fmt.Fprintln(&p, ".")
	return p.Bytes()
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
