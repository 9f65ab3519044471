package check

import (
	"context"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/check/internal/verdict"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/parser"
)

// File is a text, with the name that stands for it in messages.
type File struct {
	Name   string
	Source []byte
}

// Options are the flags that hold for every claim. A claims file's with lines go on top of them.
// The zero value checks against four components by Adomian decomposition.
type Options struct {
	Model parser.Options

	// These are as in [decompose.Options].
	Method, Source, Linearize string
	Terms, MaxSize            int
	Compatible                bool

	// These are too, but written in the model language. Each of Constants is UNKNOWN=EXPR.
	Upto, Hbar string
	Constants  []string

	// Flags go on top of those fields. Each is a flag of a with line, written as --method=ladm or --compatible.
	Flags []string

	// Progress, if not nil, is called as claims are done.
	Progress func(done, total int)
}

// Verdict is what was found of a claim.
type Verdict string

// The verdicts.
const (
	Agrees    Verdict = "agrees"
	Differs   Verdict = "differs"
	Undecided Verdict = "undecided"
)

// Report is the verdicts on a claims file or a manuscript.
type Report struct {
	Claims   []Claim  `json:"claims"`
	Warnings []string `json:"warnings"`

	// These are nil unless the report is on a manuscript.
	Problems []Problem `json:"problems,omitzero"`
	Skipped  []Skipped `json:"skipped,omitzero"`
	// Recurrences are those of its problems. They are judged only in a claims file.
	Recurrences []Place `json:"recurrences,omitzero"`
}

// Claim is the verdict on one formula.
type Claim struct {
	Line    int     `json:"line"`
	Subject string  `json:"claim"` // its left side
	Verdict Verdict `json:"verdict"`
	// Basis says how agreement was found, or why the claim is undecided.
	Basis string `json:"basis,omitempty"`
	// Notes say how the claim was read, where that is not plain.
	Notes       []string     `json:"notes,omitempty"`
	Differences []Difference `json:"differences"`

	// These are set for a manuscript.
	File    string `json:"file,omitempty"`    // where the formula stands, if that is an input of the manuscript
	Problem int    `json:"problem,omitempty"` // the number of its problem
	LaTeX   string `json:"latex,omitempty"`   // the formula, with its macros expanded
	// Flags are those under which it was judged. Each is written as in [Options].
	Flags []string `json:"flags,omitempty"`
	// Carries names the earlier formulas whose slips are all that is wrong with this one.
	Carries []Place `json:"carries,omitempty"`

	view view
}

// A view is what a reader is shown of a claim.
type view struct {
	verdict.Description
	orders prose.Sentence // in a manuscript, the values of its orders
}

// Difference is a power of the time whose coefficient is wrong. Its formulas are in the model language, and exact,
// unless the claim is in decimals and the exact value would be slow to find.
// A claim that is no series has the one power 0.
type Difference struct {
	Power   string `json:"power"`
	Step    string `json:"step,omitempty"` // in a recurrence, the value of the general index, as in "k = 0"
	Claimed string `json:"claimed"`
	Derived string `json:"derived"`
	Hint    string `json:"hint"` // a slip that explains it exactly, or ""
}

// Count returns the number of claims with a verdict.
func (r *Report) Count(verdict Verdict) (count int) {
	if r == nil {
		return 0
	}
	for _, claim := range r.Claims {
		if claim.Verdict == verdict {
			count++
		}
	}
	return count
}

// Claims checks each claim of a file against a model.
//
// A claim that is wrong is no error, but one that cannot be read is.
// An error that reports a limit matches [expr.ErrLimit].
func Claims(ctx context.Context, model, file File, options Options) (*Report, error) {
	if ctx == nil {
		return nil, result.ErrNoContext
	}
	list, err := claims.Read(file.Name, file.Source)
	if err != nil {
		return nil, err
	}
	flags, err := request.ParseWords(options.Flags)
	if err != nil {
		return nil, err
	}
	described, warnings, err := verdict.OnFile(ctx, list, options.job(model).With(flags), options.Progress)
	if err != nil {
		return nil, err
	}
	report := &Report{Warnings: warnings}
	for _, d := range described {
		report.Claims = append(report.Claims, claimOf(d))
	}
	return report, ctx.Err()
}

func claimOf(d verdict.Description) Claim {
	claim := Claim{
		Line: d.Line, Subject: prose.Plain(d.Subject), Verdict: Agrees, Basis: prose.Plain(d.Basis),
		Differences: []Difference{}, view: view{Description: d},
	}
	switch d.Result {
	case equal.Unknown:
		claim.Verdict = Undecided
	case equal.Different:
		claim.Verdict = Differs
	}
	for _, note := range d.Notes {
		claim.Notes = append(claim.Notes, prose.Plain(note))
	}
	for _, each := range d.Differences {
		claim.Differences = append(claim.Differences, Difference{
			Power: each.Power, Step: prose.Plain(each.Step), Claimed: each.Claimed, Derived: each.Derived,
			Hint: prose.Plain(prose.Join("; ", d.Hint, each.Hint)),
		})
	}
	return claim
}

func (o Options) job(model File) request.Job {
	return request.Job{
		Name: model.Name, Source: model.Source, Model: o.Model, Upto: o.Upto, Hbar: o.Hbar, Constants: o.Constants,
		Options: decompose.Options{
			Method: o.Method, Source: o.Source, Linearize: o.Linearize, Terms: o.Terms, MaxSize: o.MaxSize,
			Compatible: o.Compatible,
		},
	}
}
