package report

import (
	"math"
	"strings"

	"github.com/fracas-cas/fracas/internal/analysis/existence"
	"github.com/fracas-cas/fracas/internal/analysis/study"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Bounds are shown to six digits and rounded to the safe side. The slack forgives only the margins of the search
// and of interval arithmetic, so that a constant of exactly 4 is not shown as 4.00001.
const boundDigits, slack = 6, 1e-11

func unitOf(x float64) float64 { return math.Pow(10, math.Floor(math.Log10(x))+1-boundDigits) }

// above spells an upper bound.
func above(x float64) string {
	if x > 1e-290 && !math.IsInf(x, 1) {
		x = math.Ceil(x*(1-slack)/unitOf(x)) * unitOf(x)
	}
	return number(x)
}

// until spells the time that lies x after the start.
func until(c *study.Case, x float64) string {
	t := c.Start + x
	switch {
	case math.IsInf(x, 1):
		return "inf"
	case x > 0:
		t = math.Floor((t+x*slack)/unitOf(x)) * unitOf(x)
	}
	return study.Spell(t, 14)
}

func variable(c *study.Case, row existence.Row) label {
	y := name(c.System.Equations[row.Variable.Equation].Unknown)
	if order := number(row.Variable.Order); order != "0" {
		return join("%s %s", formula("D^"+order, "D^{"+order+"}"), y)
	}
	return y
}

// contraction writes a row's contraction constant as a function of the time.
func contraction(c *study.Case, row existence.Row) label {
	switch {
	case math.IsInf(row.Lipschitz, 1):
		return missing()
	case row.Lipschitz == 0:
		return numeral("0")
	}
	elapsed := tree.Elapsed(c.System)
	plain, tex := notation.TreeWriter{Dialect: notation.Plain()}.Factor(elapsed), notation.TreeWriter{Dialect: notation.LaTeX()}.Factor(elapsed)
	if power := study.Spell(row.Power, 12); power != "1" {
		plain, tex = plain+"^"+power, tex+"^{"+power+"}"
	}
	if factor := numeral(above(row.Lipschitz * row.Growth)); factor.Plain != "1" {
		plain, tex = factor.Plain+"*"+plain, strings.Trim(factor.TeX, "$")+`\,`+tex
	}
	growth := formula(plain, tex)
	if row.Direct == 0 {
		return growth
	}
	return join("%s + %s", numeral(above(row.Lipschitz*row.Direct)), growth)
}

func (p *page) existence(c *study.Case) {
	e, time := c.Existence, name(c.System.Time)
	with := words("")
	if c.Settings != nil {
		with = join(" with %s", list(settings(c)))
	}
	p.gap()
	p.sentence("Existence%s, on the box within %s of the initial terms, in the maximum norm:", with, numeral(study.Spell(e.Radius, 15)))
	if math.IsInf(e.Lipschitz(), 1) {
		p.sentence("No Lipschitz constant was found: a slope of the right sides is unbounded or undefined there.")
		return
	}
	g := grid{header: []label{words(""), words("Lipschitz constant"), words("contraction constant")}}
	for _, row := range e.Rows {
		g.rows = append(g.rows, []label{variable(c, row), numeral(above(row.Lipschitz)), contraction(c, row)})
	}
	p.grid(g)
	upTo := func(x float64) label {
		if math.IsInf(x, 1) {
			return words("at all times")
		}
		return join("up to %s = %s", time, numeral(until(c, x)))
	}
	p.sentence("The right sides have the Lipschitz constant %s.", numeral(above(e.Lipschitz())))
	if e.Contracts == 0 {
		p.sentence("The contraction constant of the Picard operator is not below 1 at any time, so this condition proves nothing.")
		return
	}
	p.sentence("The contraction constant of the Picard operator, the largest of these, is below 1 %s.", upTo(e.Contracts))
	if e.Exists == 0 {
		p.sentence("But the operator is not shown to map this box into itself, so existence does not follow.")
		return
	}
	p.sentence("It also maps the box into itself, so that just one solution lies in the box, %s.", upTo(e.Exists))
}
