package check

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/check/internal/referee"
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
		listing{Builder: &out, page: page}.report(r, style.Color)
	}
	_, err = io.WriteString(w, out.String())
	return err
}

// tally returns the count that ends a report.
func (r *Report) tally() string {
	text := fmt.Sprintf("%s: %s, %s", prose.Counted(len(r.Claims), "claim", "claims"),
		prose.Counted(r.Count(Agrees), "agrees", "agree"), prose.Counted(r.Count(Differs), "differs", "differ"))
	if count := r.Count(Undecided); count > 0 {
		text += ", " + prose.Counted(count, "is undecided", "are undecided")
	}
	carried := slices.DeleteFunc(slices.Clone(r.Claims), func(c Claim) bool { return c.Carries == nil })
	if len(carried) > 0 {
		text += ". " + prose.Counted(len(carried), "of them only carries", "of them only carry") + " an earlier slip"
	}
	if len(r.Skipped) > 0 {
		text += ". " + prose.Counted(len(r.Skipped), "more formula was", "more formulas were") + " skipped"
	}
	if len(r.Recurrences) > 0 {
		text += ". " + prose.Counted(len(r.Recurrences), "recurrence was", "recurrences were") + " not judged"
	}
	return text + "."
}

// hidden says how many differences are not shown.
func (c Claim) hidden() prose.Sentence {
	if count := len(c.Differences) - len(c.view.Shown()); count > 0 {
		more := prose.Counted(count, "more difference", "more differences")
		return prose.Say("and %s, which --format json lists", more)
	}
	return prose.Sentence{}
}

func (p Place) text() string { return referee.Place(p).String() }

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

// problemOf returns the problem of a manuscript's claim.
func (r *Report) problemOf(c Claim) (p Problem, found bool) {
	if c.Problem < 1 || c.Problem > len(r.Problems) {
		return p, false
	}
	return r.Problems[c.Problem-1], true
}
