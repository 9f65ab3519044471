package check

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
)

// Style says how a report is written. The zero value gives plain text.
type Style struct {
	// Format is text, json, or latex for a table of errata.
	Format string
	// Standalone makes LaTeX a whole document.
	Standalone bool
	// Width is a number of characters, or a TeX length such as 8.5cm.
	// Without one, text is not wrapped and LaTeX fits an article.
	Width string
	// Color marks the verdicts in text with a terminal's colours.
	Color bool
}

// Validate returns the error that [Report.Write] would give for the style, before any work is done.
func (s Style) Validate() error {
	_, err := s.page()
	return err
}

func (s Style) page() (linebreak.Page, error) {
	switch format := s.format(); {
	case format != "text" && format != "json" && format != "latex":
		return linebreak.Page{}, fmt.Errorf("--format takes text, latex, json here, not %.40q%s", format,
			suggest.Hint(format, []string{"text", "latex", "json"}))
	case s.Standalone && format != "latex":
		return linebreak.Page{}, errors.New("--standalone makes a whole LaTeX document: add --format latex")
	}
	return linebreak.NewPage(s.format() == "latex", s.Width)
}

func (s Style) format() string { return cmp.Or(strings.ToLower(s.Format), "text") }

// Write writes a report that [Claims] or [Manuscript] returned.
func (r *Report) Write(w io.Writer, style Style) error {
	if r == nil || w == nil {
		return errors.New("writing takes a report that Claims returned, and a writer")
	}
	page, err := style.page()
	if err != nil {
		return err
	}
	if document.IsOutlined(w) && style.format() == "latex" {
		return r.outline(w, page, style.Width)
	}
	var out strings.Builder
	switch style.format() {
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		return encoder.Encode(struct {
			Schema int `json:"schema"`
			*Report
		}{Schema: 1, Report: r})
	case "latex":
		r.latex(&out, page, style.Standalone)
	default:
		r.text(&out, page, style.Color)
	}
	_, err = io.WriteString(w, out.String())
	return err
}

// tally returns the count that ends a report.
func (r *Report) tally() string {
	text := fmt.Sprintf("%s: %s, %s", counted(len(r.Claims), "claim", "claims"),
		counted(r.Count(Agrees), "agrees", "agree"), counted(r.Count(Differs), "differs", "differ"))
	if count := r.Count(Undecided); count > 0 {
		text += ", " + counted(count, "is undecided", "are undecided")
	}
	return text + r.manuscriptTally() + "."
}

// hidden says how many differences are not shown.
func (c Claim) hidden() sentence {
	if count := len(c.Differences) - len(c.view.differences); count > 0 {
		return say("and %s, which --format json lists", counted(count, "more difference", "more differences"))
	}
	return sentence{}
}

func (r *Report) text(out *strings.Builder, page linebreak.Page, color bool) {
	const widestAligned, longestFormula = 24, 600
	lineWidth, subjectWidth := 0, 0
	for _, claim := range r.Claims {
		lineWidth = max(lineWidth, len(fmt.Sprint(claim.Line)))
		if len(claim.Subject) <= widestAligned {
			subjectWidth = max(subjectWidth, len(claim.Subject))
		}
	}
	write := func(indent int, label, text string, wrap func(page linebreak.Page, margin, text string) string) {
		if runes := []rune(text); len(runes) > longestFormula {
			text = string(runes[:longestFormula]) + " ... (--format json has it all)"
		}
		if margin := strings.Repeat(" ", indent+len(label)); text != "" {
			out.WriteString(margin[:indent] + label + wrap(page, margin, text))
		}
	}
	row := func(indent int, label string, w sentence) { write(indent, label, plain(w), wrapProse) }
	for i, claim := range r.Claims {
		r.introduce(out, page, i)
		verdict := string(claim.Verdict)
		if color {
			verdict = "\x1b[" + map[Verdict]string{Agrees: "32", Differs: "1;31", Undecided: "33"}[claim.Verdict] +
				"m" + verdict + "\x1b[0m"
		}
		if claim.Basis != "" {
			verdict += ": " + claim.Basis
		}
		fmt.Fprintf(out, "line %*d  %-*s  %s\n", lineWidth, claim.Line, subjectWidth, claim.Subject, verdict)
		for _, note := range claim.view.notes {
			row(4, "note: ", note)
		}
		row(4, "hint: ", claim.view.hint)
		for _, d := range claim.view.differences {
			indent := 4
			row(indent, "at ", d.place)
			if d.place.Format != "" {
				indent += 2
			}
			write(indent, "claimed     ", d.claimed.Text, wrapFormula)
			write(indent, "derived     ", d.derived.Text, wrapFormula)
			write(indent, "wrong part  ", d.claimedPart.Text, wrapFormula)
			write(indent, "right part  ", d.derivedPart.Text, wrapFormula)
			row(indent, "hint: ", d.hint)
		}
		row(4, "", claim.hidden())
	}
	r.listSkipped(out, page)
	fmt.Fprintf(out, "\n%s\n", r.tally())
}

func wrapProse(page linebreak.Page, margin, prose string) string {
	return page.Paragraph(margin, prose)[len(margin):]
}

// wrapFormula breaks a formula that starts after a margin, and lines up the rest under its start.
func wrapFormula(page linebreak.Page, margin, formula string) string {
	stand := strings.Repeat("x", len(margin)) // a word in the margin's place, which no break can part
	var lines []string
	for rest := formula; rest != ""; {
		first, _, _ := strings.Cut(page.Wrap(stand+rest), "\n")
		first = strings.TrimPrefix(first, stand)
		if first == "" || !strings.HasPrefix(rest, first) {
			first = rest
		}
		lines, rest = append(lines, first), strings.TrimLeft(rest[len(first):], " ")
	}
	return strings.Join(lines, "\n"+margin) + "\n"
}
