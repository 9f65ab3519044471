package referee

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/check/internal/verdict"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Review is what became of each result of a manuscript.
type Review struct {
	Problems    []Problem
	Claims      []Claim
	Skipped     []Skipped
	Recurrences []Place
}

// A Problem is a model with the conventions that were chosen for it.
type Problem struct {
	Place    Place
	Model    *problem.Model
	System   *expr.System // with its values
	Flags    []string
	Iterates bool
	Claims   string // a file of its results
}

// A Claim is a result that got a verdict.
type Claim struct {
	verdict.Description
	Place   Place
	Problem int // from 1
	LaTeX   string
	Flags   []string
	Orders  prose.Sentence // the values that it is judged at
	Carries []Place
}

// Skipped is a result that got none.
type Skipped struct {
	Place         Place
	Reason, LaTeX string
}

// A Place is a line of the manuscript, or of one of its inputs.
type Place struct {
	Line int
	File string
}

func (p Place) String() string {
	if p.File == "" {
		return fmt.Sprint("line ", p.Line)
	}
	return fmt.Sprintf("line %d of %s", p.Line, p.File)
}

func (r *referee) place(pos expr.Pos) Place {
	if pos.File == r.Name {
		return Place{Line: pos.Line}
	}
	return Place{Line: pos.Line, File: pos.File}
}

// review describes each trial, and skips those that differ under a reading that is in doubt.
func (r *referee) review(trials []*trial) *Review {
	review := &Review{}
	files, doubted := map[convention]*claimsFile{}, map[*trial]bool{}
	for _, t := range trials {
		place, latex := r.place(t.result.Pos()), t.result.Math.String()
		described, skip := t.describe(trials)
		if at := slices.IndexFunc(t.carried, func(cause *trial) bool { return doubted[cause] }); at >= 0 {
			skip = fmt.Sprintf("it follows from %s, which was skipped", r.place(t.carried[at].result.Pos()))
		}
		doubted[t] = skip != ""
		if skip != "" {
			if !t.isPart {
				review.Skipped = append(review.Skipped, Skipped{Place: place, Reason: skip, LaTeX: latex})
			}
			continue
		}
		if files[t.convention] == nil {
			review.Problems = append(review.Problems, r.problem(t.convention))
			files[t.convention] = &claimsFile{number: len(review.Problems), lets: map[string]bool{}}
			described.Notes = append(described.Notes, t.otherMethod()...)
		}
		file := files[t.convention]
		file.add(t, place)
		review.Problems[file.number-1].Claims = file.String()
		claim := Claim{
			Description: described, Place: place, Problem: file.number, LaTeX: latex,
			Flags: t.flags, Orders: t.orders(),
		}
		for _, cause := range t.carried {
			claim.Carries = append(claim.Carries, r.place(cause.result.Pos()))
		}
		review.Claims = append(review.Claims, claim.withCarriedHint())
	}
	return review
}

func (r *referee) problem(c convention) Problem {
	m := c.model
	return Problem{
		Place: r.place(m.Pos), Model: m, System: cmp.Or(r.checker(m).System(r.job(m, request.Flags{})), m.System),
		Flags: append(c.flags(), r.Flags...), Iterates: c.iterates,
	}
}

// describe returns a trial's verdict in the paper's own letters, or why it gets none.
func (t *trial) describe(all []*trial) (d verdict.Description, skip string) {
	if t.skip != "" {
		return d, cmp.Or(t.result.Skip, t.result.Doubt, t.skip)
	}
	switch letter := t.result.UnnamedSought(t.convention.model); {
	case letter != "" && !t.agrees():
		return d, fmt.Sprintf("it is not plain which initial value %s stands for", letter)
	case t.form.Inferred && !slices.ContainsFunc(all, func(other *trial) bool {
		return other.counts() && other.convention == t.convention && other.form == t.form
	}):
		return d, unfitPolynomial
	case t.agrees() && t.isAmongGeneral(all):
		return d, "it holds for " + prose.Plain(t.orders()) + " only, and the text does not say that this is meant"
	case t.differs() && t.isFitted():
		return d, "it starts as the solution does, and is given only as an approximation"
	case t.agrees() && t.isOfOtherTruncation():
		return d, fmt.Sprintf("it is the root for %d components, but the paper seems to sum %d",
			t.finding.RootTerms(), t.result.Truncations[0])
	case t.agrees() && t.isCutShort():
		return d, "it is the start of the solution's series, but does not satisfy the equation"
	}
	d, err := t.finding.Describe(t.carried == nil) // the cause of a carried slip is known
	if err != nil {
		return d, claims.Cause(err)
	}
	if t.differs() {
		skip = t.doubt(all, d.IsExplained())
	}
	switch r := t.result; {
	case r.Kind == problem.Polynomial:
		of := prose.Inline(t.finding.Formula().Function)
		d.Subject = prose.Say("%s of %s", tree.Component(r.Family, tree.Int(r.Index)), of)
	case r.Kind == problem.Coefficient && r.Index >= 0:
		d.Subject = prose.Inline(tree.Call(r.Family, tree.Int(r.Index)))
	}
	d.Notes = append(d.Notes, t.notes()...)
	return d, skip
}

// orders returns the values that a trial gives the orders.
func (t *trial) orders() prose.Sentence {
	var all []prose.Sentence
	for _, name := range slices.Sorted(maps.Keys(t.setting.Orders)) {
		if value, err := resolve.In(t.finding.System(), "", t.setting.Orders[name]); err == nil {
			all = append(all, prose.Say("%s", document.Relation(tree.Name(name), "=", value)))
		}
	}
	return prose.Join(", ", all...)
}

// notes say what was supposed of a result, beyond the conventions of its problem.
func (t *trial) notes() (notes []prose.Sentence) {
	if t.setting.Guessed {
		notes = append(notes, prose.Say("the text gives no order here, and it is read with %s", t.orders()))
	}
	if caveat := t.result.Caveat(t.convention.model); caveat != "" {
		notes = append(notes, prose.Say("%s", caveat))
	}
	if t.setting.Column > 0 {
		notes = append(notes, prose.Say("it is read with column %s of the values in the table", t.setting.Column))
	}
	if t.form.Ending == problem.NoDots && t.result.GoesOn() {
		notes = append(notes,
			prose.Say("it is read as the sum of %s components, and its dots as the later ones", t.form.Terms))
	}
	if _, resumes := t.result.Dots(); resumes {
		notes = append(notes, prose.Say("the terms after the dots are not checked"))
	}
	if t.form.Scaled && t.differs() {
		notes = append(notes,
			prose.Say("both sides are divided by the Gamma value that the series puts under this coefficient"))
	}
	if general := t.result.Settings(t.convention.model)[0]; general.Symbolic && !t.setting.Symbolic && t.agrees() &&
		!t.result.HasDecimals() {
		notes = append(notes, prose.Say("it holds for the paper's values of the parameters, but not for all"))
	}
	return notes
}

// otherMethod returns a note if the trial's problem is read with a method that the text does not name.
func (t *trial) otherMethod() []prose.Sentence {
	named, taken := t.result.Methods, t.convention.method
	if _, err := method.Lookup(named[0]); err != nil || slices.Contains(named, taken) {
		return nil
	}
	return []prose.Sentence{prose.Say("the text names %s, but this problem's formulas fit %s", named[0], taken)}
}

// withCarriedHint names the slips that a claim carries, in place of all other hints.
func (c Claim) withCarriedHint() Claim {
	if c.Carries != nil {
		c.Hint = prose.Say("it only carries the slip of %s", document.ListOf(c.Carries))
		for i := range c.Differences {
			c.Differences[i].Hint = prose.Sentence{}
		}
	}
	return c
}

// A claimsFile gathers the claims of one problem.
type claimsFile struct {
	strings.Builder
	number int
	with   string
	lets   map[string]bool // those of the latest claim that had any
}

func (f *claimsFile) add(t *trial, place Place) {
	if with := claims.WithLine(t.flags); with != f.with {
		f.with = with
		fmt.Fprintln(f, with)
	}
	lets, claim := t.lines[:len(t.lines)-1], t.lines[len(t.lines)-1]
	if slices.ContainsFunc(lets, func(let string) bool { return !f.lets[let] }) {
		clear(f.lets)
		for _, let := range lets {
			f.lets[let] = true
			fmt.Fprintln(f, let)
		}
	}
	fmt.Fprintf(f, "%s   # %s\n", claim, place)
}
