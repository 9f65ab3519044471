package linebreak

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/parallel"
)

// An Equation is one formula of a display, on one line.
type Equation struct{ Left, Relation, Right string }

// rest returns what follows the left side.
func (e Equation) rest() string { return e.Relation + " " + e.Right }

const (
	numberWidth     = 36  // of an equation's number, with the space before it
	unbrokenRows    = 8   // a display of no more rows stays on one page
	environmentRows = 120 // TeX holds a whole environment in its memory, twice
)

// Width returns the width of LaTeX mathematics on one line, as a share of the page's.
func (p Page) Width(formula string) float64 { return p.measure(formula) / p.usable("") }

func (p Page) measure(formula string) float64 {
	s := setter{stops: stops{line: p.width}, source: formula, state: state{whole: true}}
	s.all()
	return s.x
}

// usable leaves a little for kerning, which the widths do not count.
func (p Page) usable(label string) float64 {
	if label != "" {
		return 0.99*p.width - numberWidth
	}
	return 0.99 * p.width
}

// Break returns the lines of LaTeX mathematics that has a share of the page's width, as in a table.
func (p Page) Break(formula string, share float64) (lines []string) {
	return rows(formula, share*p.usable(""))
}

// rows returns the lines of a formula, each as it follows an &.
func rows(formula string, width float64) []string {
	s := setter{stops: stops{line: width}, source: formula, out: make([]byte, 0, len(formula)+len(formula)/8)}
	s.all()
	quads := func(at stop) int {
		if at.kind == beforeRelation && at.depth == 0 {
			return 0
		}
		return 1 + min(at.rank(), 1)
	}
	// A relation cannot be left alone on the first line.
	if len(s.list) > 0 && s.list[0].at == 0 {
		s.list = s.list[1:]
	}
	lines := s.lines(func(at stop) float64 { return float64(quad * quads(at)) })
	texts := make([]string, len(lines))
	for i, l := range lines {
		texts[i] = l.text
		if i > 0 {
			texts[i] = [...]string{"", `\quad `, `\qquad `}[quads(l.start)] + l.text
		}
	}
	return texts
}

// Display returns LaTeX equations, aligned at their relations. A label, which must be safe, numbers them.
func (p Page) Display(label string, equations ...Equation) string {
	all, lefts := p.align(label, equations)
	if label != "" && len(all) <= unbrokenRows {
		body := strings.Replace(all[0], "&", "", 1)
		if len(all) > 1 {
			body = "\\begin{aligned}\n" + strings.Join(all, " \\\\\n") + "\n\\end{aligned}"
		}
		return "\\begin{equation}\\label{" + label + "}\n" + body + "\n\\end{equation}\n"
	}
	var text strings.Builder
	if len(all) > unbrokenRows {
		// As an environment, the declaration leaves the rest of a manuscript as it was.
		text.WriteString("\\begin{allowdisplaybreaks}%\n")
	}
	for from := 0; from < len(all); from += environmentRows {
		to := min(len(all), from+environmentRows)
		if strings.HasPrefix(all[from], "&") && lefts[from] != "" {
			all[from] = `\hphantom{` + lefts[from] + "} " + all[from]
		}
		if label != "" && to == len(all) {
			text.WriteString("\\begin{align}\n" + strings.Join(all[from:to], " \\notag \\\\\n"))
			text.WriteString(" \\label{" + label + "}\n\\end{align}\n")
		} else {
			text.WriteString("\\begin{align*}\n" + strings.Join(all[from:to], " \\\\\n") + "\n\\end{align*}\n")
		}
	}
	if len(all) > unbrokenRows {
		text.WriteString("\\end{allowdisplaybreaks}%\n")
	}
	return text.String()
}

// align returns the rows of a display, and the left side of the equation that each belongs to.
// Where left sides would crowd the right ones, the equations are aligned at their starts instead.
func (p Page) align(label string, equations []Equation) (all, lefts []string) {
	width, left := p.usable(label), 0.0
	for _, e := range equations {
		left = max(left, p.measure(e.Left))
	}
	flush := left > 0.3*width && slices.ContainsFunc(equations, func(e Equation) bool {
		return left+p.measure(e.rest()) > width
	})
	broken, heads := make([][]string, len(equations)), make([]string, len(equations))
	parallel.Each(len(equations), func(i int) {
		e := equations[i]
		if flush {
			broken[i] = rows(e.Left+" "+e.rest(), width)
			return
		}
		heads[i], broken[i] = strings.Join(rows(e.Left, 2*width), ""), rows(e.rest(), width-left)
	})
	for i, lines := range broken {
		for j, l := range lines {
			l = "&" + l
			if j == 0 && heads[i] != "" {
				l = heads[i] + " " + l
			}
			all, lefts = append(all, l), append(lefts, heads[i])
		}
	}
	return all, lefts
}

// Grid returns short LaTeX equations side by side, in as many columns as fit.
// If there is room for just one, it is [Page.Display].
func (p Page) Grid(label string, equations ...Equation) string {
	const gap, mostColumns, longestRight = 2 * quad, 4, 400
	var left, right float64
	for _, e := range equations {
		if len(e.Right) > longestRight {
			return p.Display(label, equations...)
		}
		left, right = max(left, p.measure(e.Left)), max(right, p.measure(e.rest()))
	}
	columns := min(int((p.usable(label)+gap)/(left+right+gap)), mostColumns, len(equations))
	if columns < 2 || len(equations) > columns*unbrokenRows {
		return p.Display(label, equations...)
	}
	lines := (len(equations) + columns - 1) / columns
	columns = (len(equations) + lines - 1) / lines
	var body strings.Builder
	for i, e := range equations {
		switch {
		case i%columns > 0:
			body.WriteString(` &\quad `)
		case i > 0:
			body.WriteString(" \\\\\n")
		}
		body.WriteString(rows(e.Left, p.width)[0] + " &" + rows(e.rest(), p.width)[0])
	}
	aligned := "\n\\begin{aligned}\n" + body.String() + "\n\\end{aligned}\n"
	if label == "" {
		return `\begin{equation*}` + aligned + "\\end{equation*}\n"
	}
	return `\begin{equation}\label{` + label + "}" + aligned + "\\end{equation}\n"
}
