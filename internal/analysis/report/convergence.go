package report

import (
	"math"

	"github.com/fracas-cas/fracas/internal/analysis/study"
)

func (p *page) convergence(s *study.Study) {
	first := s.Cases[0]
	time, horizon := name(first.System.Time), numeral(study.Spell(first.Horizon, 10))
	sigma := formula("sigma", `\sigma`)
	g := grid{breaks: map[int]bool{}}
	for _, setting := range first.Settings {
		g.header = append(g.header, name(setting.Name))
	}
	if len(first.Runs) > 1 {
		g.header = append(g.header, words("method"))
	}
	g.header = append(g.header, words(""), words("trusted to"), words("radius"), words("residual"), words("max error"), words("bound"), sigma, words("ratios"))
	growing, cutOff := false, false
	for _, c := range s.Cases {
		g.breaks[len(g.rows)] = len(c.Runs)*len(c.System.Equations) > 1
		for _, r := range c.Runs {
			for i, v := range r.Convergence {
				var row []label
				for _, setting := range c.Settings {
					row = append(row, value(setting.Value))
				}
				if len(c.Runs) > 1 {
					row = append(row, words(r.Method))
				}
				residual, largest := estimate(v.Residual.Size, 3), estimate(v.LargestError, 3)
				if v.Residual.Below {
					residual = related("<", "<", estimate(2*v.Residual.Size, 1))
				}
				switch {
				case v.LargestError == 0:
					largest = words("none seen")
				case math.IsInf(v.LargestError, 1):
					largest = infinite()
				}
				g.rows = append(g.rows, append(row, name(c.System.Equations[i].Unknown), trustedTo(c, r, i), radius(v), residual, largest,
					estimate(v.Ratios.Bound, 3), estimate(v.Ratios.Sigma, 3), ratios(v.Ratios.Each)))
				growing, cutOff = growing || v.Growing, cutOff || v.CutOff
			}
		}
	}

	p.gap()
	p.sentence("Convergence for %s from %s to %s:", time, numeral(study.Spell(first.Start, 10)), horizon)
	if n := len(g.header); p.latex { // a page is too narrow for every column
		p.grid(g.without(n-2, n))
		p.grid(g.without(n-7, n-2))
	} else {
		p.grid(g)
	}
	p.sentence("A series is trusted while it stays within %s of the reference.", words(s.Tolerance()))
	residual := formula("|D y - f|", `|D y - f|`)
	if first.Problem.Local() {
		residual = formula("|y - y(t0) - J f|", `|y - y(t_0) - J f|`)
	}
	p.sentence("The residual is %s at %s = %s. The ratios are %s, and %s is the largest.",
		residual, time, horizon, formula("||y[k]||/||y[k-1]||", `\|y_k\|/\|y_{k-1}\|`), sigma)
	p.sentence("The radius of convergence and the bound %s, for %s, are estimates from finitely many terms.",
		formula("sigma^(m+1)/(1 - sigma)*||y[0]||", `\sigma^{m+1}\|y_0\|/(1 - \sigma)`), formula("sigma < 1", `\sigma < 1`))
	if cutOff {
		p.sentence("Components that are cut off give no bound, and their ratios are those of the powers kept.")
	}
	if growing {
		p.sentence("A radius after %s grows with the terms seen, and may be infinite.", formula(">", ">"))
	}
}

func trustedTo(c *study.Case, r *study.Run, unknown int) label {
	switch {
	case r.Untrusted == nil:
		return missing()
	case c.Nowhere(r.Untrusted[unknown]):
		return words("nowhere")
	case r.Untrusted[unknown] > c.End:
		return related(">=", `\ge`, numeral(study.Spell(c.End, 10)))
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
			parts = append(parts, formula("...", `\dots`))
		}
	}
	if parts == nil {
		return missing()
	}
	return list(parts)
}
