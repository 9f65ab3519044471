package linebreak

import "strings"

// Aligned is [Page.Display] as one formula, for a typesetter that has no pages and sets the number itself.
func (p Page) Aligned(label string, equations ...Equation) string {
	all, _ := p.align(label, equations)
	return "\\begin{aligned}\n" + strings.Join(all, " \\\\[3pt]\n") + "\n\\end{aligned}"
}
