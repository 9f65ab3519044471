package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/check/internal/referee"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
)

// Problem is an initial value problem of a manuscript, as it was read.
type Problem struct {
	Number int `json:"number"` // from 1
	Place
	Title string `json:"title,omitempty"` // such as Example 2
	// Model and Claims are files. [Claims] gives them the verdicts that the manuscript has got.
	Model  string `json:"model"`
	Claims string `json:"claims"`
	// Flags are the method and the conventions that were chosen. Each is written as in [Options].
	Flags []string `json:"flags"`

	system   *expr.System // with its values
	iterates bool
}

// Place is a line of a manuscript.
type Place struct {
	Line int    `json:"line"`
	File string `json:"file,omitempty"` // if it is an input of the manuscript
}

// Skipped is a formula that looks like a result, and was not judged.
type Skipped struct {
	Place
	Reason string `json:"reason"`
	LaTeX  string `json:"latex"` // the formula, with its macros expanded
}

// ErrNothingJudged matches the error for a manuscript in which no formula got a verdict.
var ErrNothingJudged = errors.New("no formula could be judged")

// manuscriptSize is the --max-size of a manuscript's formula. One that fits a page needs far less.
const manuscriptSize = 16

// Manuscript finds the problems of a paper in LaTeX or Markdown, and checks the results that it prints for them.
//
// Input returns the files that \input and \include name, and may be nil. It is given only paths within the
// manuscript's folder; the ReadFile of an [os.Root] also keeps symbolic links within it.
// The options go on top of what is read from the text.
//
// A formula that cannot be read, or that outgrows a limit, is skipped. If none is left, the error matches
// [ErrNothingJudged], and comes with the report.
func Manuscript(
	ctx context.Context, paper File, input func(name string) ([]byte, error), options Options,
) (*Report, error) {
	if ctx == nil {
		return nil, result.ErrNoContext
	}
	given, err := options.words()
	if err != nil {
		return nil, err
	}
	document, err := manuscript.Read(paper.Name, paper.Source, input)
	if err != nil {
		return nil, err
	}
	found, err := problem.Find(ctx, document)
	if err != nil {
		return nil, err
	}
	report := reportOf(paper.Name, referee.Judge(ctx, found, referee.Options{
		Name: paper.Name, Flags: given, MaxSize: cmp.Or(options.MaxSize, manuscriptSize), Progress: options.Progress,
	}))
	report.warn(document.Warnings...)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(report.Claims) == 0 {
		return report, nothingJudged(paper.Name, report.Skipped)
	}
	return report, nil
}

func reportOf(name string, review *referee.Review) *Report {
	report := &Report{Claims: []Claim{}, Warnings: []string{}, Problems: []Problem{}, Skipped: []Skipped{}}
	for i, p := range review.Problems {
		report.Problems = append(report.Problems, Problem{
			Number: i + 1, Place: Place(p.Place), Title: p.Model.Title, Model: p.Model.Text, Claims: p.Claims,
			Flags: p.Flags, system: p.System, iterates: p.Iterates,
		})
		report.warn(p.Model.Warnings...)
	}
	for _, c := range review.Claims {
		claim := claimOf(c.Description)
		claim.Line, claim.File = c.Place.Line, c.Place.File
		claim.Problem, claim.LaTeX, claim.Flags, claim.view.orders = c.Problem, c.LaTeX, c.Flags, c.Orders
		for _, place := range c.Carries {
			claim.Carries = append(claim.Carries, Place(place))
		}
		report.Claims = append(report.Claims, claim)
		if warning := prose.Plain(c.Warning); warning != "" {
			report.warn(fmt.Sprintf("%s:%d: %s", cmp.Or(claim.File, name), claim.Line, warning))
		}
	}
	for _, s := range review.Skipped {
		report.Skipped = append(report.Skipped, Skipped{Place: Place(s.Place), Reason: s.Reason, LaTeX: s.LaTeX})
	}
	for _, place := range review.Recurrences {
		report.Recurrences = append(report.Recurrences, Place(place))
	}
	return report
}

func (r *Report) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(r.Warnings, warning) {
			r.Warnings = append(r.Warnings, warning)
		}
	}
}

func nothingJudged(name string, skipped []Skipped) error {
	const mostReasons = 5
	reasons := "; a manuscript needs an equation, its initial values, and results such as y_1(t) = ... after them"
	if len(skipped) > 0 {
		reasons = ""
	}
	for _, s := range skipped[:min(len(skipped), mostReasons)] {
		reasons += fmt.Sprintf("\n    %s: %s", s.text(), s.Reason)
	}
	return fmt.Errorf("%s: %w%s", name, ErrNothingJudged, reasons)
}

// words returns the options as the flags of a with line.
func (o Options) words() ([]string, error) {
	flags := request.Flags{
		ModelFlags: request.ModelFlags{Set: o.Model.Set, Free: o.Model.Free, Derivative: o.Model.Derivative},
		MethodFlags: request.MethodFlags{
			Method: o.Method, Source: o.Source, Linearize: o.Linearize, Compatible: o.Compatible, Hbar: o.Hbar,
			Constant: o.Constants,
		},
		LengthFlags: request.LengthFlags{Terms: request.Count(o.Terms), Upto: o.Upto},
	}
	words := append(flags.Words(), o.Flags...)
	flags, err := request.ParseWords(words)
	if err == nil {
		_, err = method.Lookup(flags.Method)
	}
	return words, err
}
