package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/write"
)

// A listing is a report as text.
type listing struct {
	*strings.Builder
	page linebreak.Page
}

func (l listing) report(r *Report, color bool) {
	const widestAligned = 24
	lineWidth, subjectWidth := 0, 0
	for _, claim := range r.Claims {
		lineWidth = max(lineWidth, len(fmt.Sprint(claim.Line)))
		if len(claim.Subject) <= widestAligned {
			subjectWidth = max(subjectWidth, len(claim.Subject))
		}
	}
	for i, claim := range r.Claims {
		l.introduce(r, i)
		word := string(claim.Verdict)
		if color {
			code := map[Verdict]string{Agrees: "32", Differs: "1;31", Undecided: "33"}[claim.Verdict]
			word = "\x1b[" + code + "m" + word + "\x1b[0m"
		}
		if claim.Basis != "" {
			word += ": " + claim.Basis
		}
		fmt.Fprintf(l, "line %*d  %-*s  %s\n", lineWidth, claim.Line, subjectWidth, claim.Subject, word)
		l.details(claim)
	}
	if len(r.Skipped) > 0 {
		l.WriteString("\nSkipped:\n")
	}
	for _, s := range r.Skipped {
		l.WriteString(l.page.ParagraphAfter(s.text()+"  ", s.Reason))
	}
	fmt.Fprintf(l, "\n%s\n", r.tally())
}

func (l listing) details(c Claim) {
	const margin = "    "
	for _, note := range c.view.Notes {
		l.words(margin+"note: ", note)
	}
	l.words(margin+"hint: ", c.view.Hint)
	for _, d := range c.view.Shown() {
		indent := margin
		if d.Place.Format != "" {
			l.words(margin+"at ", d.Place)
			indent += "  "
		}
		l.formula(indent+"claimed     ", d.Whole.Claimed)
		l.formula(indent+"derived     ", d.Whole.Derived)
		l.formula(indent+"wrong part  ", d.Part.Claimed)
		l.formula(indent+"right part  ", d.Part.Derived)
		l.words(indent+"hint: ", d.Hint)
	}
	l.words(margin, c.hidden())
}

func (l listing) words(label string, s prose.Sentence) {
	if s.Format != "" {
		l.WriteString(l.page.ParagraphAfter(label, abridged(prose.Plain(s))))
	}
}

func (l listing) formula(label string, s document.Spelling) {
	if s.Text != "" {
		l.WriteString(l.page.WrapAfter(label, abridged(s.Text)))
	}
}

func abridged(text string) string {
	const longest = 600
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + " ... (--format json has it all)"
	}
	return text
}

// introduce writes what changes at claim i of a manuscript: its problem, its file, or the values of its orders.
func (l listing) introduce(r *Report, i int) {
	claim, before := r.Claims[i], Claim{}
	p, found := r.problemOf(claim)
	if !found {
		return
	}
	if i > 0 {
		before = r.Claims[i-1]
	}
	if claim.Problem != before.Problem {
		before.view.orders = prose.Sentence{}
		if i > 0 {
			l.WriteString("\n")
		}
		l.problem(p, slices.ContainsFunc(r.Claims[:i], func(c Claim) bool { return c.Problem == claim.Problem }))
	}
	if claim.File != before.File {
		fmt.Fprintf(l, "In %s:\n", cmp.Or(claim.File, "the main file"))
	}
	if orders := prose.Plain(claim.view.orders); orders != prose.Plain(before.view.orders) {
		fmt.Fprintf(l, "For %s:\n", cmp.Or(orders, "any order"))
	}
}

func (l listing) problem(p Problem, again bool) {
	if again {
		fmt.Fprintf(l, "Problem %d again\n", p.Number)
		return
	}
	var model strings.Builder
	_ = write.System(&model, p.system) // a report that was not made here has no system to show
	l.WriteString(l.page.Paragraph("", p.heading()+":"))
	for line := range strings.Lines(model.String()) {
		if line != "\n" && line[0] != '#' {
			l.WriteString("    " + line)
		}
	}
	l.WriteString("\n")
}
