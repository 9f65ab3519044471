package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/prose"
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
	isListed := func(c Claim) bool { return c.Verdict != Agrees || c.view.Qualified }
	if slices.ContainsFunc(r.Claims, isListed) {
		t := table{Builder: out, page: page}
		fmt.Fprintf(out, "{\\renewcommand{\\arraystretch}{1.3}\n"+
			"\\begin{longtable}{@{}p{%g\\linewidth}p{%g\\linewidth}@{}}\n", labelShare, formulaShare)
		for _, claim := range r.Claims {
			if isListed(claim) {
				t.claim(claim, r.context(claim))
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

func (t table) claim(c Claim, context prose.Sentence) {
	t.WriteString("\\hline\n")
	word := map[Verdict]string{Agrees: "agrees", Differs: "differs", Undecided: "is undecided"}[c.Verdict]
	heading := prose.Join(": ", prose.Say("%s %s", c.view.Subject, word), c.view.Basis)
	t.row(fmt.Sprintf(`\textbf{Line %d}`, c.Line), prose.Typeset(heading), c.Verdict == Differs || c.view.Notes != nil)
	t.words("In", context)
	for _, note := range c.view.Notes {
		t.words("Note", note)
	}
	t.words("Warning", c.view.Warning)
	t.words("Likely slip", c.view.Hint)
	for _, d := range c.view.Shown() {
		if d.Place.Format != "" {
			fmt.Fprintf(t, "\\multicolumn{2}{@{}l}{At %s} \\tabularnewline*\n", prose.Typeset(d.Place))
		}
		t.formula(`\quad claimed`, d.Whole.Claimed)
		t.formula(`\quad should be`, d.Whole.Derived)
		t.formula(`\quad wrong part`, d.Part.Claimed)
		t.formula(`\quad right part`, d.Part.Derived)
		t.words(`\quad likely slip`, d.Hint)
	}
	t.words("", c.hidden())
}

// row writes one row. A heading stays on the page of what follows it.
func (t table) row(label, cell string, heading bool) {
	end := `\tabularnewline`
	if heading {
		end += "*"
	}
	fmt.Fprintf(t, "\\raggedright{}%s & \\raggedright{}%s %s\n", label, cell, end)
}

func (t table) words(label string, w prose.Sentence) {
	if w.Format != "" {
		t.row(label, prose.Typeset(w), false)
	}
}

func (t table) formula(label string, w document.Spelling) {
	const mostLines = 12
	if w.Text == "" {
		return
	}
	for i, line := range t.page.Break(w.LaTeX, formulaShare) {
		if i == mostLines {
			t.words("", prose.Say("and more, which --format json lists"))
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

// typesetReading says, under the table of errata, how a manuscript's problems were read and what was left out.
func (r *Report) typesetReading(out *strings.Builder) {
	for _, p := range r.Problems {
		fmt.Fprintf(out, "\n\\noindent %s.\n", prose.Typeset(prose.Say("%s", p.heading())))
	}
	for _, s := range r.Skipped {
		fmt.Fprintf(out, "\n\\noindent %s.\n", prose.Typeset(prose.Say("Skipped %s: %s", s.text(), s.Reason)))
	}
}

// context returns the file, the example and the orders of a manuscript's claim.
func (r *Report) context(c Claim) (context prose.Sentence) {
	p, found := r.problemOf(c)
	for _, words := range []string{c.File, p.Title} {
		if found && words != "" {
			context = prose.Join(", ", context, prose.Say("%s", words))
		}
	}
	return prose.Join(", ", context, c.view.orders)
}
