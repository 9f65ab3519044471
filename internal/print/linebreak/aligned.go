package linebreak

import "strings"

// Aligned is [Page.Display] as one formula, for a typesetter that has no pages and sets the number itself.
func (p Page) Aligned(label string, equations ...Equation) string {
	all, _ := p.align(label, equations)
	if len(all) == 1 { // an environment would lift it off the baseline
		return equations[0].Left + " " + equations[0].rest()
	}
	return aligned(all)
}

// Stacked is [Page.Break] as one formula.
func (p Page) Stacked(formula string, share float64) string {
	lines := p.Break(formula, share)
	if len(lines) <= 1 {
		return formula
	}
	for i, line := range lines {
		lines[i] = "&" + line
	}
	return aligned(lines)
}

// aligned leaves room under rows that reach deep, which a screen needs more than paper does.
func aligned(rows []string) string {
	var text strings.Builder
	text.WriteString("\\begin{aligned}\n")
	for i, row := range rows {
		text.WriteString(row)
		switch {
		case i == len(rows)-1:
		case strings.Contains(row, `\frac`):
			text.WriteString(` \\[10pt]`)
		default:
			text.WriteString(` \\[2pt]`)
		}
		text.WriteByte('\n')
	}
	return text.String() + `\end{aligned}`
}
