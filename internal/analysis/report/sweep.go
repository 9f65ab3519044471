package report

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/analysis/chart"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"
)

func axisName(a study.Axis) chart.Label {
	if a.Name == study.Hbar {
		return drawn(tree.Name("hbar"))
	}
	return drawn(tree.Name(a.Name))
}

// atTime names the time of a grid, unless that is an axis.
func atTime(c *study.Case, grid int) []label {
	if c.Times == nil {
		return nil
	}
	return []label{document.Say("%s = %s", tree.Name(c.System.Time), value(c.Times[grid]))}
}

// isSteep reports whether values have a pole, or are those of an ħ-curve, of which the flat part matters.
func isSteep(c *study.Case, values []float64) bool {
	return c.HasAxis(study.Hbar) || slices.ContainsFunc(values, math.IsNaN)
}

// profiles returns curves over one axis: a style for each case, method and time.
func profiles(s *study.Study) chart.Figure {
	axis := s.Cases[0].Axes[0]
	f := newFigure(s, axisName(axis), axis.Values[0], axis.Values[len(axis.Values)-1])
	add := func(c *study.Case, grid study.Grid, reference bool) {
		for i, values := range grid {
			curve := chart.Curve{
				Style: len(f.Legend), Reference: reference, Trusted: math.Inf(1), Steep: isSteep(c, values),
			}
			for j, x := range c.Axes[0].Values {
				curve.Points = append(curve.Points, chart.Point{X: x, Y: values[j]})
			}
			repeats := func(other chart.Curve) bool {
				return other.Reference && slices.Equal(other.Points, curve.Points)
			}
			if !reference || !slices.ContainsFunc(f.Panels[i].Curves, repeats) {
				f.Panels[i].Curves = append(f.Panels[i].Curves, curve)
			}
		}
	}
	for _, c := range s.Cases {
		f.From, f.To = min(f.From, c.Axes[0].Values[0]), max(f.To, slices.Max(c.Axes[0].Values))
		for time := range c.Times {
			if c.Grids != nil {
				add(c, c.Grids[time], true)
			}
			for _, r := range c.Runs {
				add(c, r.Grids[time], false)
				f.Legend = append(f.Legend, drawn(legend(s, c, r, atTime(c, time)...)))
			}
		}
	}
	return f
}

// surfaces returns one for each unknown, case, time and method, and one for each reference.
func surfaces(s *study.Study) (f chart.Figure) {
	for i, equation := range s.Cases[0].System.Equations {
		for _, c := range s.Cases {
			add := func(grid study.Grid, title label) {
				f.Surfaces = append(f.Surfaces, chart.Surface{
					Title: drawn(title), XName: axisName(c.Axes[0]), YName: axisName(c.Axes[1]),
					ZName: drawn(tree.Name(equation.Unknown)), X: c.Axes[0].Values, Y: c.Axes[1].Values, Z: grid[i],
					Steep: isSteep(c, grid[i]),
				})
			}
			for time := range c.Runs[0].Grids {
				for _, r := range c.Runs {
					add(r.Grids[time], legend(s, c, r, atTime(c, time)...))
				}
				if c.Grids != nil {
					add(c.Grids[time], list(slices.Concat(settings(c), atTime(c, time), []label{referenceName(s)})))
				}
			}
		}
	}
	return f
}
