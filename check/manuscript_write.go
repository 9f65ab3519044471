package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/write"
)

func (p Place) text() string {
	if p.File == "" {
		return fmt.Sprint("line ", p.Line)
	}
	return fmt.Sprintf("line %d of %s", p.Line, p.File)
}

func (p Problem) heading() string {
	title := fmt.Sprint("Problem ", p.Number)
	if p.Title != "" && p.Title != title {
		title += " (" + p.Title + ")"
	}
	heading := fmt.Sprintf("%s, %s, read %s", title, p.text(), claims.WithLine(p.Flags))
	if p.iterates {
		heading += ", and numbered by iterates"
	}
	return heading
}

// introduce writes what changes at claim i of a manuscript: its problem, its file, or the values of its orders.
func (r *Report) introduce(out *strings.Builder, page linebreak.Page, i int) {
	claim, before := r.Claims[i], Claim{}
	if claim.Problem < 1 || claim.Problem > len(r.Problems) {
		return
	}
	if i > 0 {
		before = r.Claims[i-1]
	}
	switch p := r.Problems[claim.Problem-1]; {
	case claim.Problem == before.Problem:
	case slices.ContainsFunc(r.Claims[:i], func(c Claim) bool { return c.Problem == claim.Problem }):
		fmt.Fprintf(out, "\nProblem %d again\n", p.Number)
		before.view.orders = ""
	default:
		before.view.orders = ""
		if i > 0 {
			out.WriteString("\n")
		}
		var model strings.Builder
		_ = write.System(&model, p.system) // a report that was not made here has no system to show
		out.WriteString(page.Paragraph("", p.heading()+":"))
		for line := range strings.Lines(model.String()) {
			if line != "\n" && line[0] != '#' {
				out.WriteString("    " + line)
			}
		}
		out.WriteString("\n")
	}
	if claim.File != before.File {
		fmt.Fprintf(out, "In %s:\n", cmp.Or(claim.File, "the main file"))
	}
	if claim.view.orders != before.view.orders {
		fmt.Fprintf(out, "For %s:\n", cmp.Or(claim.view.orders, "any order"))
	}
}

func (r *Report) listSkipped(out *strings.Builder, page linebreak.Page) {
	if len(r.Skipped) > 0 {
		out.WriteString("\nSkipped:\n")
	}
	for _, s := range r.Skipped {
		out.WriteString(s.text() + "  " + wrapProse(page, strings.Repeat(" ", len(s.text())+2), s.Reason))
	}
}

// manuscriptTally returns what a manuscript adds to the count of verdicts.
func (r *Report) manuscriptTally() (text string) {
	carried := 0
	for _, claim := range r.Claims {
		carried += count(claim.Carries != nil)
	}
	if carried > 0 {
		text = ". " + counted(carried, "of them only carries", "of them only carry") + " an earlier slip"
	}
	if len(r.Skipped) > 0 {
		text += ". " + counted(len(r.Skipped), "more formula was", "more formulas were") + " skipped"
	}
	return text
}

// typesetReading says, under the table of errata, how a manuscript's problems were read and what was left out.
func (r *Report) typesetReading(out *strings.Builder) {
	for _, p := range r.Problems {
		fmt.Fprintf(out, "\n\\noindent %s.\n", typeset(say("%s", p.heading())))
	}
	for _, s := range r.Skipped {
		fmt.Fprintf(out, "\n\\noindent %s.\n", typeset(say("Skipped %s: %s", s.text(), s.Reason)))
	}
}
