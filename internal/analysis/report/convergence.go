package report

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"

	"github.com/fracas-cas/fracas/internal/analysis/study"
)

func convergence(s *study.Study) []document.Block {
	first := s.Cases[0]
	time, horizon := tree.Name(first.System.Time), numeral(first.SpellTime(first.Horizon, 10))
	table, growing, cutOff := convergenceTable(s)
	blocks := []document.Block{
		document.Break{},
		line("Convergence for %s from %s to %s:", time, toDigits(first.Start, 15), horizon),
	}
	if s.Restart > 0 {
		// The other columns describe one series.
		table = without(table, radiusColumn, residualColumn, boundColumn, sigmaColumn, ratiosColumn)
		return append(blocks, table, basisOfTrust(s),
			line("A new series starts every %s, in floating point.", toDigits(s.Restart, 10)))
	}
	y, f := tree.Name("y"), tree.Name("f") // any unknown of a system, and its right side
	if len(first.System.Equations) == 1 {
		y = tree.Name(first.System.Equations[0].Unknown)
	}
	if tree.Same(y, f) {
		f = tree.Name("F")
	}
	form := document.Mathf("|D %s - %s|", y, f)
	switch {
	case first.System.Equations[0].Initial == nil:
		form = document.Mathf("|%s - %s|", y, f)
	case derivative.Jumps(first.System.Operator):
		form = document.Mathf("|%s - %s(%s) - J %s|", y, y, spelled("t0", "t_0"), f)
	}
	k := tree.Name("k")
	blocks = append(blocks,
		document.Alternative{
			Text: []document.Block{table},
			// A page is too narrow for every column.
			LaTeX: []document.Block{
				without(table, sigmaColumn, ratiosColumn),
				without(table, trustedColumn, radiusColumn, residualColumn, errorColumn, boundColumn),
			},
		},
		basisOfTrust(s),
		line("The residual is %s at %s = %s. The ratios are %s, and %s is the largest.",
			form, time, horizon, document.Mathf("%s/%s", norm(y, k), norm(y, tree.Sub(k, tree.Int(1)))),
			tree.Name("sigma")),
		line("The radius of convergence and the bound %s, for %s, are estimates from finitely many terms.",
			document.Mathf("%s%s%s", spelled("sigma^(m+1)/(1 - sigma)*", `\sigma^{m+1}`),
				norm(y, tree.Int(0)), spelled("", `/(1 - \sigma)`)),
			document.Relation(tree.Name("sigma"), "<", 1)),
	)
	if cutOff {
		const why = "Components that are cut off give no bound, and their ratios are those of the powers kept."
		blocks = append(blocks, line(why))
	}
	if growing {
		const why = "A radius after %s grows with the terms seen, and may be infinite."
		blocks = append(blocks, line(why, spelled(">", ">")))
	}
	return blocks
}

// norm is that of a component of an unknown.
func norm(unknown, index *expr.Node) document.Math {
	bars := spelled("||", `\|`)
	return document.Mathf("%s%s%s", bars, tree.Component(unknown.Text, index), bars)
}

// basisOfTrust says what the series is judged by.
func basisOfTrust(s *study.Study) document.Block {
	switch first := s.Cases[0]; {
	case first.Exact != nil:
		return line("A series is trusted while it stays within %s of an exact solution that solves the model.",
			s.Tolerance())
	case first.Declined != "":
		return line("No error is given, as %s.", first.Declined)
	}
	return line("A series is trusted while it stays within %s of the reference.", s.Tolerance())
}

// convergenceTable also reports whether some radius grows, and whether some components are cut off.
func convergenceTable(s *study.Study) (table document.Table, growing, cutOff bool) {
	table = newTable(s)
	if len(s.Cases[0].Runs) > 1 {
		table.Header = append(table.Header, "method")
	}
	table.Header = append(table.Header,
		"", "trusted to", "radius", "residual", "max error", "bound", tree.Name("sigma"), "ratios")
	for _, c := range s.Cases {
		table.Groups[len(table.Rows)] = len(c.Runs)*len(c.System.Equations) > 1
		for _, r := range c.Runs {
			for i, v := range r.Convergence {
				row := newRow(c)
				if len(c.Runs) > 1 {
					row = append(row, r.Method)
				}
				table.Rows = append(table.Rows, append(row,
					tree.Name(c.System.Equations[i].Unknown), trustedTo(c, r, i),
					radius(v), lastResidual(v), largestError(v),
					estimate(v.Ratios.Bound, 3), estimate(v.Ratios.Sigma, 3), ratios(v.Ratios.Each)))
				growing, cutOff = growing || v.Growing, cutOff || v.CutOff
			}
		}
	}
	return table, growing, cutOff
}

// The last columns of the convergence table, counted from its end.
const (
	trustedColumn = iota - 7
	radiusColumn
	residualColumn
	errorColumn
	boundColumn
	sigmaColumn
	ratiosColumn
)

// without returns the convergence table less some of those columns.
func without(table document.Table, columns ...int) document.Table {
	kept := func(row []label) (cells []label) {
		for j, cell := range row {
			if !slices.Contains(columns, j-len(row)) {
				cells = append(cells, cell)
			}
		}
		return cells
	}
	cut := document.Table{Header: kept(table.Header), Groups: table.Groups}
	for _, row := range table.Rows {
		cut.Rows = append(cut.Rows, kept(row))
	}
	return cut
}

func lastResidual(v study.Convergence) label {
	if v.Residual.Below {
		return lostIn(v.Residual.Size)
	}
	return estimate(v.Residual.Size, 3)
}

func largestError(v study.Convergence) label {
	switch {
	case v.LargestError == 0:
		return "none seen"
	case math.IsInf(v.LargestError, 1):
		return infinite()
	}
	return estimate(v.LargestError, 3)
}

func trustedTo(c *study.Case, r *study.Run, unknown int) label {
	switch {
	case r.Untrusted == nil:
		return missing()
	case c.Nowhere(r.Untrusted[unknown]):
		return "nowhere"
	case c.Nowhere(r.Unjudged[unknown]):
		return missing()
	case r.Unjudged[unknown] <= c.End:
		return related(">=", `\ge`, numeral(c.TimeBefore(r.Unjudged[unknown])))
	case r.Untrusted[unknown] > c.End:
		return related(">=", `\ge`, numeral(c.SpellTime(c.End, 10)))
	}
	return numeral(c.TimeBefore(r.Untrusted[unknown]))
}

func radius(v study.Convergence) label {
	switch {
	case math.IsInf(v.Radius, 1):
		return infinite()
	case v.Growing:
		return related(">", ">", estimate(v.Radius, 2))
	}
	return estimate(v.Radius, 2)
}

// ratios lists the first and the last few.
func ratios(each []float64) label {
	const most = 4
	var parts []label
	for k, ratio := range each {
		switch {
		case len(each) <= most || k == 0 || k >= len(each)-2:
			parts = append(parts, estimate(ratio, 3))
		case k == 1:
			parts = append(parts, spelled("...", `\dots`))
		}
	}
	if parts == nil {
		return missing()
	}
	return list(parts)
}
