package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
)

// The shares of the page's width that the table's columns have.
const (
	labelShare   = 0.2
	formulaShare = 0.72
)

// latex writes the errata, and the claims that agree only with a qualification.
// Each line of a formula is a row of its own, so the table breaks across pages anywhere.
func (r *Report) latex(out *strings.Builder, page linebreak.Page, standalone bool) {
	if standalone {
		out.WriteString(page.Begin("longtable"))
	} else {
		out.WriteString("% Needs \\usepackage{amsmath,longtable}.\n")
	}
	isListed := func(c Claim) bool { return c.Verdict != Agrees || c.view.qualified }
	if slices.ContainsFunc(r.Claims, isListed) {
		t := table{Builder: out, page: page}
		fmt.Fprintf(out, "{\\renewcommand{\\arraystretch}{1.3}\n"+
			"\\begin{longtable}{@{}p{%g\\linewidth}p{%g\\linewidth}@{}}\n", labelShare, formulaShare)
		for _, claim := range r.Claims {
			if isListed(claim) {
				t.claim(claim)
			}
		}
		out.WriteString("\\hline\n\\end{longtable}}\n")
	}
	fmt.Fprintf(out, "\\noindent %s\n", r.tally())
	r.typesetReading(out)
	if standalone {
		out.WriteString(linebreak.End)
	}
}

type table struct {
	*strings.Builder
	page linebreak.Page
}

func (t table) claim(c Claim) {
	t.WriteString("\\hline\n")
	verdict := map[Verdict]string{Agrees: "agrees", Differs: "differs", Undecided: "is undecided"}[c.Verdict]
	heading := join(": ", say("%s %s", c.view.subject, verdict), c.view.basis)
	t.row(fmt.Sprintf(`\textbf{Line %d}`, c.Line), typeset(heading), c.Verdict == Differs || c.view.notes != nil)
	t.prose("In", c.view.context)
	for _, note := range c.view.notes {
		t.prose("Note", note)
	}
	t.prose("Warning", c.view.warning)
	t.prose("Likely slip", c.view.hint)
	for _, d := range c.view.differences {
		if d.place.Format != "" {
			fmt.Fprintf(t, "\\multicolumn{2}{@{}l}{At %s} \\tabularnewline*\n", typeset(d.place))
		}
		t.formula(`\quad claimed`, d.claimed)
		t.formula(`\quad should be`, d.derived)
		t.formula(`\quad wrong part`, d.claimedPart)
		t.formula(`\quad right part`, d.derivedPart)
		t.prose(`\quad likely slip`, d.hint)
	}
	t.prose("", c.hidden())
}

// row writes one row. A heading stays on the page of what follows it.
func (t table) row(label, cell string, heading bool) {
	end := `\tabularnewline`
	if heading {
		end += "*"
	}
	fmt.Fprintf(t, "\\raggedright{}%s & \\raggedright{}%s %s\n", label, cell, end)
}

func (t table) prose(label string, w sentence) {
	if w.Format != "" {
		t.row(label, typeset(w), false)
	}
}

func (t table) formula(label string, w document.Spelling) {
	const mostLines = 12
	if w.Text == "" {
		return
	}
	for i, line := range t.page.Break(w.LaTeX, formulaShare) {
		if i == mostLines {
			t.prose("", say("and more, which --format json lists"))
			return
		}
		if i > 0 {
			line = "{}" + line // so that a leading sign is spaced as an operator
		}
		strut := ""
		if strings.Contains(line, `\frac`) {
			strut = `\rule[-2.6ex]{0pt}{6.4ex}`
		}
		t.row(label, strut+`$\displaystyle `+line+"$", false)
		label = ""
	}
}
