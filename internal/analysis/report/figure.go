package report

import (
	"math"
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/study"
)

// Figure returns the curves of a study: a style for each case and method, and a reference for each case.
func Figure(s *study.Study) chart.Figure {
	first := s.Cases[0]
	f := chart.Figure{Time: drawn(name(first.System.Time)), From: first.Start, To: first.End}
	for _, equation := range first.System.Equations {
		f.Panels = append(f.Panels, chart.Panel{Name: drawn(name(equation.Unknown))})
	}
	for _, c := range s.Cases {
		f.From, f.To = min(f.From, c.Start), max(f.To, c.End)
		style := len(f.Legend)
		for _, r := range c.Runs {
			for i := range f.Panels {
				curve := chart.Curve{Style: len(f.Legend), Trusted: math.Inf(1)}
				if r.Untrusted != nil {
					curve.Trusted = r.Untrusted[i]
				}
				for j, t := range c.Samples {
					curve.Points = append(curve.Points, chart.Point{X: t, Y: r.Curves[j][i]})
				}
				f.Panels[i].Curves = append(f.Panels[i].Curves, curve)
			}
			f.Legend = append(f.Legend, legend(s, c, r))
		}
		for i, curve := range references(c, style) {
			f.Panels[i].Curves = append(f.Panels[i].Curves, curve)
		}
	}
	return f
}

func legend(s *study.Study, c *study.Case, r *study.Run) label {
	var parts []label
	for _, setting := range c.Settings {
		parts = append(parts, join("%s = %s", drawn(name(setting.Name)), value(setting.Value)))
	}
	if len(c.Runs) > 1 || parts == nil {
		method := words(strings.Replace(strings.ToUpper(r.Method), "PICARD", "Picard", 1))
		if s.Pade != nil {
			method = join("%s %s "+s.Pade.String(), method, label{Plain: "Padé", TeX: `Pad\'e`})
		}
		parts = append(parts, method)
	}
	return list(parts)
}

func references(c *study.Case, style int) []chart.Curve {
	if c.Reference == nil {
		return nil
	}
	curves := make([]chart.Curve, len(c.System.Equations))
	for i := range curves {
		curves[i] = chart.Curve{Style: style, Reference: true, Trusted: c.End}
		if c.Reference.Stopped != "" {
			// The axes need not follow a blow-up all the way.
			curves[i].Trusted = c.Start + 0.9*(c.Reference.End-c.Start)
		}
	}
	for _, t := range c.Samples {
		values, _ := c.Reference.At(t)
		for i, y := range values {
			curves[i].Points = append(curves[i].Points, chart.Point{X: t, Y: y})
		}
	}
	return curves
}
