package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"

	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// Pade returns approximants as an appendix to their series, which is to be printed with these options.
//
// Text and LaTeX show each as a quotient, after the series if that has components or names to show.
// JSON gains a field. Other systems get the numerators and the denominators.
func Pade(ctx context.Context, a *pade.Approximants, options write.Options) (write.Appendix, error) {
	solved := result.Open(a.Solution)
	defer solved.Use(ctx)()
	appendix := write.Appendix{WithoutSeries: !options.Components && solved.Named == nil}
	if !appendix.WithoutSeries {
		appendix.Blocks = []document.Block{document.Break{}}
	}
	var display document.Display
	names := fresh.Of(solved.System)
	for i, f := range a.Fractions {
		unknown := solved.Unknowns[i]
		// The coefficients of an approximant do not have Γ(p+1) below them.
		shape := notation.Shape{Time: unknown.Shape.Time, Start: unknown.Shape.Start}
		display.Formulas = append(display.Formulas, document.Formula{
			Left: document.OfTime(tree.Name(unknown.Name)), Right: quotient(f, shape), Approximate: true,
		})
		appendix.Sums = append(appendix.Sums,
			write.Sum{Name: names.Name(unknown.Name + "_numerator"), Sum: f.Numerator, Shape: shape},
			write.Sum{Name: names.Name(unknown.Name + "_denominator"), Sum: f.Denominator, Shape: shape})
	}
	appendix.Blocks = append(appendix.Blocks, display, padeRemark(a, solved))
	if options.Format == write.JSON {
		object := padeJSON(a, solved, cmp.Or(options.Digits, write.JSONDigits))
		appendix.Fields = []write.Field{{Name: "pade", Value: object}}
	}
	return appendix, solved.Space.Ring.Err()
}

// quotient returns an approximant from two trees, or from sums that stream if it is expanded or too long to arrange.
func quotient(f pade.Fraction, shape notation.Shape) document.Math {
	above, below := document.Sum(f.Numerator, shape), document.Sum(f.Denominator, shape)
	if len(f.Denominator.Terms) == 1 {
		return above // a denominator starts with 1
	}
	tooLong := slices.ContainsFunc(append(f.Numerator.Coefficients(), f.Denominator.Coefficients()...),
		func(v algebra.Value) bool { return v.IsExact() && v.Poly().Len() > formula.Longest })
	return func(w *document.Writer) []parallel.Piece {
		var numerator, denominator any = above, below
		format := "(%s)/(%s)"
		if w.Builder != nil && !tooLong {
			top := w.Builder.Sum(f.Numerator, shape)
			numerator, denominator = top, w.Builder.Sum(f.Denominator, shape)
			if top.Op != expr.Sum && top.Op != expr.Quotient {
				format = "%s/(%s)"
			}
		}
		if w.IsLaTeX() {
			format = `\frac{%s}{%s}`
		}
		return document.Mathf(format, numerator, denominator)(w)
	}
}

func padeRemark(a *pade.Approximants, solved *result.Series) document.Remark {
	step := document.Written(func(w *document.Writer) string {
		return notation.NewPrinter(solved.Space, w.Dialect, solved.Style).TimePower(a.Step, solved.Unknowns[0].Shape)
	})
	remark := document.Say("The %s Pade approximant in %s, of the series by %s", a.Degrees, step, solved.Method)
	if !solved.Final && !solved.Ends {
		remark = document.Say("%s with components 0 to %s", remark, solved.Terms-1)
	}
	if solved.Conditions != nil {
		remark = document.Say("%s, which holds for %s", remark, document.ListOf(solved.Conditions))
	}
	return document.Remarkf("%s.", remark)
}

type padeObject struct {
	Degrees  [2]int           `json:"degrees"`
	Step     string           `json:"step"`
	Warnings []string         `json:"warnings"`
	Unknowns []fractionObject `json:"unknowns"`
}

type fractionObject struct {
	Name        string       `json:"name"`
	Numerator   []termObject `json:"numerator"`
	Denominator []termObject `json:"denominator"`
}

type termObject struct {
	Power       string `json:"power"`
	Coefficient string `json:"coefficient"`
	Value       string `json:"value,omitempty"`
}

func padeJSON(a *pade.Approximants, solved *result.Series, digits int) padeObject {
	ring, printer := solved.Space.Ring, notation.NewPrinter(solved.Space, notation.Plain(), notation.Style{})
	terms := func(sum series.Sum) []termObject {
		objects := []termObject{}
		for _, term := range sum.Terms {
			coefficient := notation.Join(printer.Coefficient(term.Coef, digits))
			object := termObject{Power: printer.Power(term.Power), Coefficient: coefficient}
			if ring.IsNumeric(term.Coef) {
				if rounded, err := ring.Round(term.Coef, digits); err == nil {
					object.Value = rounded.Trim().Scientific()
				}
			}
			objects = append(objects, object)
		}
		return objects
	}
	object := padeObject{
		Degrees: [2]int{a.L, a.M}, Step: printer.Power(a.Step), Warnings: append([]string{}, a.Warnings...),
	}
	for i, f := range a.Fractions {
		object.Unknowns = append(object.Unknowns, fractionObject{
			Name: solved.Unknowns[i].Name, Numerator: terms(f.Numerator), Denominator: terms(f.Denominator),
		})
	}
	return object
}
