package referee

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/check/internal/verdict"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
)

type trialKey struct {
	result          *problem.Result
	model           *problem.Model
	text            string
	step            *expr.Node
	iterates, asSum bool
}

// A trial is one reading of a result, and its outcome.
type trial struct {
	result     *problem.Result
	convention convention
	setting    problem.Setting
	form       problem.Form
	asSum      bool // a value is held against the sum of the components only, which is quick
	flags      []string
	lines      []string // the lets, and then the claim

	finding   *verdict.Finding // nil if none was made
	skip      string
	isShifted bool     // it is printed as component 1, and is component 0
	outgrew   bool     // it is skipped because it reached a limit
	carried   []*trial // the slips that it follows from
	isPart    bool     // it is skipped with the rest of its column, which gives the reason
}

func (t *trial) agrees() bool  { return t.skip == "" && t.finding.Agrees() }
func (t *trial) differs() bool { return t.skip == "" && t.finding.Differs() }

// try judges a trial whose reading is filled in.
func (r *referee) try(t trial) *trial {
	m := t.convention.model
	t.flags = slices.Concat(t.convention.flagsFor(t.result), t.flags, t.setting.Flags(m))
	if t.form.Terms > 0 {
		t.flags = append(t.flags, fmt.Sprint("--terms=", t.form.Terms))
	}
	t.flags, t.lines = append(t.flags, r.Flags...), append(t.result.Lets(m), t.result.Claim(m, t.form))
	text := claims.WithLine(t.flags) + "\n" + strings.Join(t.lines, "\n")
	key := trialKey{
		result: t.result, model: m, text: text, step: t.form.Step, iterates: t.convention.iterates, asSum: t.asSum,
	}
	if earlier := r.trials[key]; earlier != nil {
		t.finding, t.skip, t.outgrew = earlier.finding, earlier.skip, earlier.outgrew
		return &t
	}
	var err error
	if t.finding, err = r.judge(&t, text); err != nil {
		t.skip, t.outgrew = claims.Cause(err), verdict.IsOverBudget(err)
	}
	kept := t
	r.trials[key] = &kept
	return &t
}

// judge decides a trial, written as a claims file.
func (r *referee) judge(t *trial, text string) (*verdict.Finding, error) {
	list, err := claims.Read("claims", []byte(text))
	if err != nil {
		return nil, err
	}
	if len(list) != 1 {
		return nil, errors.New("it is not one formula")
	}
	m := t.convention.model
	job := r.job(m, list[0].With.Flags)
	if t.result.Kind == problem.Component && !t.form.AsSeries { // later ones would be work for nothing
		job.Options.Terms = t.result.Index + 1
	}
	reading := verdict.Reading{
		Iterates: t.convention.iterates, AsSum: t.asSum, Step: t.form.Step, Exact: t.result.Exact,
	}
	return r.checker(m).Try(&list[0], job, reading)
}

// best returns the first reading of a result that agrees under a convention, or else the nearest.
func (r *referee) best(
	result *problem.Result, c convention, form problem.Form, settings []problem.Setting,
) (best *trial) {
	extras := methodValues(result, c)
	form.AsSeries = result.Kind == problem.Component && c.iterates && problem.ByPowers(c.method)
	for _, setting := range settings {
		for _, extra := range extras {
			for t := range r.forms(trial{result: result, convention: c, setting: setting, form: form, flags: extra}) {
				if t.agrees() {
					return t
				}
				if best == nil || t.isNearerThan(best) {
					best = t
				}
			}
		}
	}
	return best
}

// methodValues returns the flags that may give the method's own parameters the values that a result has for them.
func methodValues(result *problem.Result, c convention) (all [][]string) {
	m, err := method.Lookup(c.methodFor(result))
	if err != nil || !m.Takes(method.Hbar) {
		return [][]string{nil}
	}
	for _, hbar := range result.MethodValues(c.model, "-1", "hbar", "h", "c0") {
		if !m.Takes(method.Divisor) {
			all = append(all, []string{"--hbar=" + hbar})
			continue
		}
		for _, n := range result.MethodValues(c.model, "1", result.Divisor()) {
			all = append(all, []string{"--hbar=" + hbar, "--n=" + n})
		}
	}
	return all
}

// mostSummed bounds the components that a printed series is taken to sum, unless the text says more.
const mostSummed = 10

func statedCounts(counts []int) []int {
	return slices.DeleteFunc(slices.Clone(counts), func(n int) bool { return n < 2 || n > 5*mostSummed })
}

// forms yields the trials of a series as a sum of components and as the start of the solution,
// and of a sought value as the root of several sums. Any other result has one.
func (r *referee) forms(t trial) iter.Seq[*trial] {
	try := func(terms int, ending problem.Ending) *trial {
		t.form.Terms, t.form.Ending = terms, ending
		return r.try(t)
	}
	return func(yield func(*trial) bool) {
		isSum := t.result.Kind == problem.Series && !problem.ByPowers(t.convention.method)
		counts := statedCounts(t.result.Counts)
		isCounted := isSum && len(counts) > 0 && !t.result.GoesOn() && !t.result.Exact
		switch {
		case t.result.Kind == problem.Value:
			yield(try(cmp.Or(append(counts, 0)...), problem.AsPrinted))
			return
		case t.result.Kind == problem.Sought && !t.result.Exact:
			fixed := statedCounts(t.result.Truncations)
			for _, n := range slices.Concat(fixed, []int{0}, counts, []int{2, 3, 5, 6}) { // 0 stands for the usual 4
				if root := try(n, problem.AsPrinted); !yield(root) || root.skip != "" {
					return
				}
			}
			return
		case t.result.Kind != problem.Series && !t.form.AsSeries:
			yield(try(0, problem.AsPrinted))
			return
		case isCounted && !yield(try(counts[0], problem.NoDots)):
			return
		}
		start := try(0, problem.WithDots)
		// A sum need not be the start of a series that does not exist.
		isAside := isCounted && start.skip == "" && start.finding.IsUndecided()
		if !isAside && !yield(start) || !isSum || start.skip != "" || start.differs() && start.unvalued() != "" {
			return
		}
		isClosed := start.finding.IsClosed()
		if isClosed && t.result.Exact {
			return
		}
		for _, n := range counts {
			if !yield(try(n, problem.NoDots)) {
				return
			}
		}
		for n := 2; n <= mostSummed && !isClosed; n++ {
			sum := try(n, problem.NoDots)
			if !yield(sum) || !sum.differs() || sum.finding.DiffersPastItsEnd() {
				return
			}
		}
	}
}

// isNearerThan compares two trials that do not agree. Of equals the earlier wins.
func (t *trial) isNearerThan(other *trial) bool {
	rank := func(t *trial) []int {
		switch {
		case t.skip != "" && (!t.outgrew || t.form.Terms > 0):
			return []int{3}
		case !t.differs():
			return []int{0} // what may be right is not accused
		case t.unvalued() != "":
			return []int{2}
		}
		// A reading that reaches every printed power can say what belongs there. One without dots needs none added.
		addsDots := t.form.Ending == problem.WithDots && !t.result.GoesOn() && !t.result.Exact
		return []int{1, t.finding.WrongTerms() - t.finding.RightTerms(), t.finding.SurplusTerms(), count(addsDots)}
	}
	return slices.Compare(rank(t), rank(other)) < 0
}

// unvalued returns a symbol of what is derived, where the result is in numbers and so must have given it a value.
func (t *trial) unvalued() string {
	m := t.convention.model
	named := t.result.Names(m)
	isNamed := func(name string) bool { return slices.Contains(named, name) }
	inSymbols := slices.ContainsFunc(m.Parameters, isNamed) && !t.result.HasDecimals()
	for _, name := range t.finding.DerivedSymbols() {
		if !inSymbols && !isNamed(name) && slices.Contains(m.Parameters, name) {
			return name
		}
	}
	if !slices.ContainsFunc(m.Orders, isNamed) && len(t.setting.Orders) == 0 && len(m.Orders) > 0 &&
		!t.result.IsForEveryOrder(m) && (t.result.Kind == problem.Series || t.result.Kind == problem.Value) {
		return m.Orders[0]
	}
	return ""
}
