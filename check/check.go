package check

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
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
	c := newChecker(ctx)
	subjects, err := c.readAll(list, options.job(model).With(flags))
	if err != nil {
		return nil, err
	}
	outcomes, err := c.judgeAll(subjects, options.Progress)
	if err != nil {
		return nil, err
	}
	report := &Report{}
	for _, s := range subjects {
		claim, err := c.describe(s, outcomes[s])
		if err != nil {
			return nil, err
		}
		report.Claims = append(report.Claims, claim)
	}
	report.Warnings = c.warnings
	return report, ctx.Err()
}

// judgeAll decides the claims, one with line after another.
func (c *checker) judgeAll(subjects []*subject, progress func(done, total int)) (map[*subject]outcome, error) {
	outcomes := map[*subject]outcome{}
	for i, s := range subjects {
		if progress != nil {
			progress(i, len(subjects))
		}
		var err error
		outcomes[s], err = c.judge(s)
		if section := c.sections[s.claim.With]; err == nil && s == section[len(section)-1] {
			err = cmp.Or(c.chooseNumbering(s.claim.With, outcomes), c.chooseMeanings(s.claim.With, outcomes))
		}
		if err != nil {
			return nil, err
		}
	}
	return outcomes, nil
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

// readAll reads every claim before any is judged, so that one run shows several slips of the pen.
func (c *checker) readAll(list []claims.Claim, base request.Job) (subjects []*subject, err error) {
	const mostErrors = 10
	var failures []error
	c.list = list
	for i, claim := range list {
		c.leftStems[claim.With] = append(c.leftStems[claim.With], list[i].Stem())
	}
	for i := range list {
		s, err := c.read(&list[i], base.With(list[i].With.Flags))
		switch {
		case isFatal(err):
			return nil, err
		case errors.Is(err, claims.ErrPassedOver):
		case err == nil:
			subjects = append(subjects, s)
			c.sections[s.claim.With] = append(c.sections[s.claim.With], s)
			c.warn(s.system.Warnings...)
			c.warn(s.Warnings...)
		case !slices.ContainsFunc(failures, func(earlier error) bool { return earlier.Error() == err.Error() }):
			failures = append(failures, err)
		}
		if len(failures) == mostErrors {
			break
		}
	}
	return subjects, errors.Join(failures...)
}
