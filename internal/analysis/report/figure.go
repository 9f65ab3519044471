package report

import (
	"math"

	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/study"
)

// Figure returns the curves, profiles or surfaces of a study.
func Figure(s *study.Study) chart.Figure {
	switch len(s.Cases[0].Axes) {
	case 0:
		return curves(s)
	case 1:
		return profiles(s)
	}
	return surfaces(s)
}

// Portrait returns the curves of one unknown against another's. Both are given by their indices.
func Portrait(s *study.Study, across, up int) chart.Figure {
	f := curves(s)
	panel := f.Panels[up]
	panel.Against = &f.Panels[across]
	f.Panels = []chart.Panel{panel}
	return f
}

// newFigure returns an empty panel for each unknown.
func newFigure(s *study.Study, variable chart.Label, from, to float64) chart.Figure {
	f := chart.Figure{Variable: variable, From: from, To: to, Reference: drawn(referenceName(s))}
	for _, equation := range s.Cases[0].System.Equations {
		f.Panels = append(f.Panels, chart.Panel{Name: drawn(tree.Name(equation.Unknown))})
	}
	return f
}

// curves returns those in time: a style for each case and method, and a reference for each case.
func curves(s *study.Study) chart.Figure {
	first := s.Cases[0]
	f := newFigure(s, drawn(tree.Name(first.System.Time)), first.Start, first.End)
	for _, c := range s.Cases {
		f.From, f.To = min(f.From, c.Start), max(f.To, c.End)
		style := len(f.Legend)
		for _, r := range c.Runs {
			for i := range f.Panels {
				curve := chart.Curve{Style: len(f.Legend), Trusted: math.Inf(1)}
				if r.Untrusted != nil {
					curve.Trusted = r.TrustEnds()[i]
				}
				for j, t := range c.Samples {
					curve.Points = append(curve.Points, chart.Point{X: t, Y: r.Curves[j][i]})
				}
				atStart := r.Curves[0][i]
				curve.Steep = math.IsNaN(atStart) || math.IsInf(atStart, 0)
				f.Panels[i].Curves = append(f.Panels[i].Curves, curve)
			}
			f.Legend = append(f.Legend, drawn(legend(s, c, r)))
		}
		for i, curve := range references(c, style) {
			f.Panels[i].Curves = append(f.Panels[i].Curves, curve)
		}
	}
	return f
}

func legend(s *study.Study, c *study.Case, r *study.Run, more ...label) label {
	parts := append(settings(c), more...)
	if len(c.Runs) > 1 || parts == nil {
		var name label = method.Abbreviation(r.Method)
		if s.Pade != nil {
			name = document.Say("%s %s %s", name, document.Spelling{Text: "Padé", LaTeX: `Pad\'e`}, s.Pade)
		}
		if s.Restart > 0 {
			name = document.Say("multistage %s", name)
		}
		parts = append(parts, name)
	}
	return list(parts)
}

func references(c *study.Case, style int) []chart.Curve {
	if !c.HasReference() {
		return nil
	}
	curves := make([]chart.Curve, len(c.System.Equations))
	for i := range curves {
		curves[i] = chart.Curve{Style: style, Reference: true, Trusted: c.End}
		if c.Reference != nil && c.Reference.Stopped != "" {
			// The axes need not follow a blow-up all the way.
			curves[i].Trusted = c.Start + 0.9*c.Reference.End
		}
	}
	for _, t := range c.Samples {
		for i, y := range c.Drawn(t) {
			curves[i].Points = append(curves[i].Points, chart.Point{X: t, Y: y})
		}
	}
	return curves
}
