package check

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
)

// The share of the page's width that a formula has in an outline, where a verdict or a label stands beside it.
const findingShare = 0.78

// outline writes a report for a page, with every claim typeset beside its verdict.
func (r *Report) outline(w io.Writer, page linebreak.Page, width string) error {
	o := outliner{Writer: prose.Writer(notation.LaTeX()), page: page}
	parts := []document.Part{o.words("", prose.Say("%s", r.tally()))}
	findings := func(problem int) {
		for _, claim := range r.Claims {
			if claim.Problem == problem {
				parts = append(parts, o.finding(claim))
			}
		}
	}
	findings(0) // those of a claims file
	for _, p := range r.Problems {
		model, err := write.ModelOutline(p.system, width)
		if err != nil {
			return err
		}
		parts = append(append(parts, o.heading(p.heading())), model...)
		findings(p.Number)
	}
	if len(r.Skipped) > 0 {
		parts = append(parts, o.heading("Not judged"))
	}
	for _, s := range r.Skipped {
		parts = append(parts, document.Part{
			Kind: "finding", Label: "skipped", File: s.File, Line: s.Line,
			Spans: o.Spans(s.Reason), Source: s.LaTeX,
		})
	}
	return json.NewEncoder(w).Encode(parts)
}

type outliner struct {
	*document.Writer
	page linebreak.Page
}

func (o outliner) finding(c Claim) document.Part {
	v, basis := c.view, c.view.Basis
	if v.orders.Format != "" {
		basis = prose.Join(", ", basis, prose.Say("for %s", prose.Plain(v.orders)))
	}
	var details []document.Part
	for _, note := range v.Notes {
		details = append(details, o.words("note", note))
	}
	details = append(details, o.words("warning", v.Warning), o.words("likely slip", v.Hint))
	for _, d := range v.Shown() {
		details = append(details, o.words("at", d.Place),
			o.display("claimed", d.Whole.Claimed), o.display("should be", d.Whole.Derived),
			o.display("wrong part", d.Part.Claimed), o.display("right part", d.Part.Derived),
			o.words("likely slip", d.Hint))
	}
	details = slices.DeleteFunc(append(details, o.words("", c.hidden())), func(p document.Part) bool {
		return p.Spans == nil && p.Formulas == nil
	})
	return document.Part{
		Kind: "finding", Label: string(c.Verdict), File: c.File, Line: c.Line, Source: c.LaTeX,
		Spans: o.Spans(basis), Formulas: o.formulas(v.Formula), Details: details,
	}
}

func (o outliner) heading(text string) document.Part {
	return document.Part{Kind: "heading", Spans: o.Spans(text)}
}

func (o outliner) words(label string, s prose.Sentence) document.Part {
	return document.Part{Kind: "paragraph", Label: label, Spans: o.Spans(s)}
}

func (o outliner) display(label string, math any) document.Part {
	return document.Part{Kind: "display", Label: label, Formulas: o.formulas(math)}
}

func (o outliner) formulas(math any) []string {
	if latex := o.Formula(math); latex != "" {
		return []string{o.page.Stacked(latex, findingShare)}
	}
	return nil
}
