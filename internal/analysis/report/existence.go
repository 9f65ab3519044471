package report

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/internal/print/document"

	"github.com/fracas-cas/fracas/internal/analysis/existence"
	"github.com/fracas-cas/fracas/internal/analysis/study"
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
	y := tree.Name(c.System.Equations[row.Variable.Equation].Unknown)
	if order := number(row.Variable.Order); order != "0" {
		return document.Say("%s %s", spelled("D^"+order, "D^{"+order+"}"), y)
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
	growth := document.Written(func(w *document.Writer) string { return w.Factor(tree.Elapsed(c.System)) })
	if power := study.Spell(row.Power, 12); power != "1" {
		growth = document.Mathf("%s^%s", growth, spelled(power, "{"+power+"}"))
	}
	if factor := above(row.Lipschitz * row.Growth); factor != "1" {
		growth = document.Mathf("%s%s%s", numeral(factor), spelled("*", `\,`), growth)
	}
	if row.Direct == 0 {
		return growth
	}
	return document.Say("%s + %s", numeral(above(row.Lipschitz*row.Direct)), growth)
}

func existenceOf(c *study.Case) []document.Block {
	e := c.Existence
	var with document.Sentence
	if c.Settings != nil {
		with = document.Say(" with %s", list(settings(c)))
	}
	const heading = "Existence%s, on the box within %s of the initial terms, in the maximum norm:"
	blocks := []document.Block{document.Break{}, line(heading, with, toDigits(e.Radius, 15))}
	if math.IsInf(e.Lipschitz(), 1) {
		const none = "No Lipschitz constant was found: a slope of the right sides is unbounded or undefined there."
		return append(blocks, line(none))
	}
	table := document.Table{Header: []label{"", "Lipschitz constant", "contraction constant"}}
	for _, row := range e.Rows {
		table.Rows = append(table.Rows, []label{variable(c, row), numeral(above(row.Lipschitz)), contraction(c, row)})
	}
	constant := line("The right sides have the Lipschitz constant %s.", numeral(above(e.Lipschitz())))
	return slices.Concat(blocks, []document.Block{table, constant}, conclusions(c))
}

// conclusions say what follows from the contraction constants.
func conclusions(c *study.Case) []document.Block {
	const constant = "The contraction constant of the Picard operator"
	e := c.Existence
	if e.Contracts == 0 {
		return []document.Block{line(constant + " is not below 1 at any time, so this condition proves nothing.")}
	}
	exists := line("But the operator is not shown to map this box into itself, so existence does not follow.")
	if e.Exists != 0 {
		const unique = "It also maps the box into itself, so that just one solution lies in the box, %s."
		exists = line(unique, upTo(c, e.Exists))
	}
	return []document.Block{line(constant+", the largest of these, is below 1 %s.", upTo(c, e.Contracts)), exists}
}

func upTo(c *study.Case, x float64) label {
	if math.IsInf(x, 1) {
		return "at all times"
	}
	return document.Say("up to %s = %s", tree.Name(c.System.Time), numeral(until(c, x)))
}
