package check

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/linebreak"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/print/write"
	"github.com/fracas-cas/fracas/internal/tree"
)

// The share of the page's width that a formula has in an outline, where a verdict or a label stands beside it.
const findingShare = 0.78

// outline writes a report for a page, with every claim typeset beside its verdict.
func (r *Report) outline(w io.Writer, page linebreak.Page, width string) error {
	o := outliner{Writer: writerOf(notation.LaTeX()), page: page}
	parts := []document.Part{o.prose("", say("%s", r.tally()))}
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
	v, basis := c.view, c.view.basis
	if v.orders != "" {
		basis = join(", ", basis, say("for %s", v.orders))
	}
	var details []document.Part
	for _, note := range v.notes {
		details = append(details, o.prose("note", note))
	}
	details = append(details, o.prose("warning", v.warning), o.prose("likely slip", v.hint))
	for _, d := range v.differences {
		details = append(details, o.prose("at", d.place),
			o.display("claimed", d.claimed), o.display("should be", d.derived),
			o.display("wrong part", d.claimedPart), o.display("right part", d.derivedPart),
			o.prose("likely slip", d.hint))
	}
	details = slices.DeleteFunc(append(details, o.prose("", c.hidden())), func(p document.Part) bool {
		return p.Spans == nil && p.Formulas == nil
	})
	return document.Part{
		Kind: "finding", Label: string(c.Verdict), File: c.File, Line: c.Line, Source: c.LaTeX,
		Spans: o.Spans(basis), Formulas: o.formulas(v.formula), Details: details,
	}
}

func (o outliner) heading(text string) document.Part {
	return document.Part{Kind: "heading", Spans: o.Spans(text)}
}

func (o outliner) prose(label string, s sentence) document.Part {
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

// asWritten returns a claim as one formula, with its lets written out.
func (s *subject) asWritten() document.Math {
	var left any = s.left()
	if s.Kind == claims.Adomian {
		left = document.Mathf("%s[%s]", tree.Component("A", tree.Int(s.Index)), s.Function)
	}
	whole := document.Mathf("%s = %s", left, s.written)
	for _, remainder := range s.Remainders {
		whole = document.Mathf("%s + O(%s)", whole, remainder)
	}
	if s.Open {
		whole = document.Mathf("%s + %s", whole, document.Spelling{Text: "...", LaTeX: `\cdots`})
	}
	return whole
}
