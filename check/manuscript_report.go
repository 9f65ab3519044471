package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/tree"
)

func (r *referee) place(pos expr.Pos) Place {
	if pos.File == r.name {
		return Place{Line: pos.Line}
	}
	return Place{Line: pos.Line, File: pos.File}
}

// report describes each trial, and skips those that differ under a reading that is in doubt.
func (r *referee) report(trials []*trial) *Report {
	report := &Report{Claims: []Claim{}, Warnings: []string{}, Problems: []Problem{}, Skipped: []Skipped{}}
	r.findShifted(trials)
	r.findCarried(trials)
	files, doubted := map[convention]*claimsFile{}, map[*trial]bool{}
	for _, t := range trials {
		claim, skip := r.describe(t, trials)
		if at := slices.IndexFunc(t.carried, func(cause *trial) bool { return doubted[cause] }); at >= 0 {
			skip = "it follows from " + r.place(t.carried[at].result.Pos()).text() + ", which was skipped"
		}
		doubted[t] = skip != ""
		if skip != "" {
			if !t.isPart {
				report.Skipped = append(report.Skipped,
					Skipped{Place: r.place(t.result.Pos()), Reason: skip, LaTeX: t.result.Math.String()})
			}
			continue
		}
		if files[t.convention] == nil {
			report.Problems = append(report.Problems, r.problem(t, len(report.Problems)+1))
			files[t.convention] = &claimsFile{number: len(report.Problems), lets: map[string]bool{}}
		}
		file := files[t.convention]
		file.add(t, Place{Line: claim.Line, File: claim.File})
		claim.Problem, report.Problems[file.number-1].Claims = file.number, file.String()
		report.Claims = append(report.Claims, claim)
	}
	return report
}

func (r *referee) problem(t *trial, number int) Problem {
	m := t.convention.model
	flags := []string{"--method=" + t.convention.method}
	if t.convention.flag != "" {
		flags = append(flags, t.convention.flag)
	}
	prepared, _ := r.checker(m).prepare(r.job(m, request.Flags{}))
	return Problem{
		Number: number, Place: r.place(m.Pos), Title: m.Title, Model: m.Text, Flags: append(flags, r.given...),
		system: cmp.Or(prepared.system, m.System), iterates: t.convention.iterates,
	}
}

func (r *referee) describe(t *trial, all []*trial) (claim Claim, skip string) {
	switch {
	case t.skip != "":
		return claim, cmp.Or(t.result.Skip, t.result.Doubt, t.skip)
	case t.form.Inferred && !slices.ContainsFunc(all, func(other *trial) bool {
		return other.counts() && other.convention == t.convention && other.form == t.form
	}):
		return claim, unfitPolynomial
	case t.agrees() && t.isAmongGeneral(all):
		return claim, "it holds for " + plain(t.orders()) + " only, and the text does not say that this is meant"
	case t.differs() && r.isFitted(t):
		return claim, "it starts as the solution does, and is given only as an approximation"
	case t.agrees() && r.isCutShort(t):
		return claim, "it is the start of the solution's series, but does not satisfy the equation"
	}
	c := r.checker(t.convention.model)
	budget := c.hintWork
	if t.carried != nil {
		c.hintWork = -1 // its cause is known
	}
	claim, err := c.describe(t.subject, t.outcome)
	if t.carried != nil {
		c.hintWork = budget
	}
	if err != nil {
		return claim, problem.Cause(err)
	}
	if t.differs() {
		isUnexplained := func(d Difference) bool { return d.Hint == "" || d.Claimed == "0" || d.Derived == "0" }
		hasHint := claim.view.hint.Format != "" || !slices.ContainsFunc(claim.Differences, isUnexplained)
		if skip = t.doubt(all, hasHint); skip != "" {
			return claim, skip
		}
	}
	place := r.place(t.result.Pos())
	claim.Line, claim.File, claim.LaTeX, claim.Flags = place.Line, place.File, t.result.Math.String(), t.flags
	orders := t.orders()
	where := slices.DeleteFunc([]string{place.File, t.convention.model.Title}, func(s string) bool { return s == "" })
	claim.view.context = orders
	if len(where) > 0 {
		claim.view.context = join(", ", say("%s", strings.Join(where, ", ")), orders)
	}
	if t.result.Kind == problem.Polynomial {
		claim.view.subject = say("%s of %s", tree.Component(t.result.Family, tree.Int(t.result.Index)),
			inline(t.subject.Function))
	}
	if t.result.Kind == problem.Coefficient && t.result.Index >= 0 {
		claim.view.subject = inline(tree.Call(t.result.Family, tree.Int(t.result.Index)))
	}
	claim.Subject = plain(claim.view.subject)
	if orders.Format != "" {
		claim.view.orders = plain(orders)
	}
	claim.note(t.notes()...)
	r.noteCarried(&claim, t)
	return claim, ""
}

func (c *Claim) note(notes ...sentence) {
	for _, note := range notes {
		c.view.notes, c.Notes = append(c.view.notes, note), append(c.Notes, plain(note))
	}
}

// orders returns the values that a trial gives the orders.
func (t *trial) orders() sentence {
	var all []sentence
	for _, name := range slices.Sorted(maps.Keys(t.setting.Orders)) {
		if value, err := resolve.In(t.subject.system, "", t.setting.Orders[name]); err == nil {
			all = append(all, say("%s", document.Relation(tree.Name(name), "=", value)))
		}
	}
	return join(", ", all...)
}

// notes say what was supposed of a result, beyond the conventions of its problem.
func (t *trial) notes() (notes []sentence) {
	if t.setting.Guessed {
		notes = append(notes, say("the text gives no order here, and it is read with %s", t.orders()))
	}
	if t.form.Ending == problem.NoDots && t.result.GoesOn() {
		notes = append(notes, say("it is read as the sum of %s components, and its dots as the later ones",
			t.form.Terms))
	}
	if _, resumes := t.result.Dots(); resumes {
		notes = append(notes, say("the terms after the dots are not checked"))
	}
	if t.form.Scaled && t.differs() {
		notes = append(notes,
			say("both sides are divided by the Gamma value that the series puts under this coefficient"))
	}
	if general := t.result.Settings(t.convention.model)[0]; general.Symbolic && !t.setting.Symbolic && t.agrees() &&
		!t.result.HasDecimals() {
		notes = append(notes, say("it holds for the paper's values of the parameters, but not for all"))
	}
	return notes
}

func (r *referee) noteCarried(claim *Claim, t *trial) {
	var places []sentence
	for _, cause := range t.carried {
		place := r.place(cause.result.Pos())
		claim.Carries, places = append(claim.Carries, place), append(places, say("%s", place.text()))
	}
	if places == nil {
		return
	}
	claim.view.hint = say("it only carries the slip of %s", document.ListOf(places))
	for i := range claim.Differences {
		claim.Differences[i].Hint = plain(claim.view.hint)
	}
	for i := range claim.view.differences {
		claim.view.differences[i].hint = sentence{}
	}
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
	fmt.Fprintf(f, "%s   # %s\n", claim, place.text())
}
