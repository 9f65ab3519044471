package referee

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/request"
)

// A convention is what a paper keeps to throughout the solution of a problem, and may not say.
type convention struct {
	model    *problem.Model
	method   string
	flag     string // one more, or ""
	iterates bool   // u_k is the sum of the components up to k
}

// methodFor returns the convention's method, unless that has no members of the result's kind.
func (c convention) methodFor(r *problem.Result) string {
	switch {
	case r.Kind == problem.Coefficient:
		return "fdtm"
	case !problem.ByPowers(c.method):
		return c.method
	case r.Kind == problem.Series, r.Kind == problem.Value:
		return "fdtm"
	}
	return "fadm"
}

func (c convention) flagsFor(r *problem.Result) []string {
	if other := c.methodFor(r); other != c.method {
		c = convention{method: other}
	}
	return c.flags()
}

func (c convention) flags() []string {
	if c.flag == "" {
		return []string{"--method=" + c.method}
	}
	return []string{"--method=" + c.method, c.flag}
}

// runs groups the results that follow one another under the same models and the same method.
// One without a model parts no run.
func runs(results []*problem.Result) (all [][]*problem.Result) {
	var last *problem.Result
	for _, r := range results {
		if all == nil || r.Models != nil &&
			(last == nil || !slices.Equal(r.Models, last.Models) || r.Methods[0] != last.Methods[0]) {
			all = append(all, nil)
		}
		if r.Models != nil {
			last = r
		}
		all[len(all)-1] = append(all[len(all)-1], r)
	}
	return all
}

// conventions returns those that a run may follow under some methods, the likeliest first.
func conventions(run []*problem.Result, methods []string) (all []convention) {
	for _, name := range methods {
		m, err := method.Lookup(name)
		if err != nil {
			continue
		}
		var others []convention
		for _, model := range run[0].Models {
			all = append(all, convention{model: model, method: name, iterates: m.Iterates})
			others = append(others, convention{model: model, method: name, iterates: !m.Iterates})
			for _, flag := range append(conventionFlags(model, m), firstFlags(run, model, m)...) {
				others = append(others, convention{model: model, method: name, flag: flag, iterates: m.Iterates})
				if m.Iterates {
					others = append(others, convention{model: model, method: name, flag: flag})
				}
			}
		}
		all = append(all, others...)
	}
	return all
}

func conventionFlags(model *problem.Model, m *method.Method) (flags []string) {
	add := func(flag string, applies bool, values []string) {
		for _, value := range values {
			if applies {
				flags = append(flags, flag+value)
			}
		}
	}
	add("--source=", !m.Solve.ByPowers, request.Choices()["sources"].Values)
	add("--linearize=", m.Takes(method.Linearization), method.Linearizations())
	add("--multiplier=", m.Takes(method.Multiplier), method.Multipliers()[1:])
	add("--compatible", derivative.Jumps(model.System.Operator), []string{""})
	return flags
}

// firstFlags returns the flag that takes component 0 as it is printed, where the paper says that it chooses one.
func firstFlags(run []*problem.Result, model *problem.Model, m *method.Method) []string {
	for _, r := range run {
		if r.Kind == problem.Component && r.Index == 0 && r.Skip == "" && r.IsChosen() && m.Takes(method.First) {
			return []string{firstFlag + r.Unknown + "=" + r.Right(model, problem.AsPrinted)}
		}
	}
	return nil
}

const firstFlag = "--first="

// judgeRun returns a trial for each result, under the convention with which most of them agree.
func (r *referee) judgeRun(run []*problem.Result) (trials []*trial) {
	judged := slices.DeleteFunc(slices.Clone(run), func(result *problem.Result) bool { return result.Skip != "" })
	chosen := map[*problem.Result]*trial{}
	if len(judged) > 0 {
		c := r.chooseConvention(judged)
		for _, family := range families(judged) {
			for _, t := range r.judgeFamily(family, c) {
				chosen[t.result] = t
			}
		}
	}
	for _, result := range run {
		if chosen[result] == nil {
			chosen[result] = &trial{result: result, skip: result.Skip}
		}
		trials = append(trials, chosen[result])
	}
	return trials
}

// chooseConvention lets the components and their first sum decide, since they tell conventions apart.
// Without components, all formulas do.
func (r *referee) chooseConvention(run []*problem.Result) convention {
	sum := slices.IndexFunc(run, func(r *problem.Result) bool { return r.Kind == problem.Series && !r.Exact })
	voters := slices.DeleteFunc(slices.Clone(run), func(result *problem.Result) bool {
		return result.Kind != problem.Component && result.Kind != problem.Partial && (sum < 0 || result != run[sum])
	})
	if !slices.ContainsFunc(voters, func(result *problem.Result) bool { return result.Index > 0 }) {
		voters = slices.DeleteFunc(slices.Clone(run), func(result *problem.Result) bool {
			return result.Kind == problem.Polynomial || result.Kind == problem.Value || result.Kind == problem.Sought
		})
	}
	plain := conventions(run, []string{problem.PlainMethod})
	named := conventions(run, run[0].Methods)
	switch {
	case named == nil:
		named, plain = plain, nil
	case slices.Contains(run[0].Methods, problem.PlainMethod):
		plain = nil
	case slices.ContainsFunc(run, func(r *problem.Result) bool { return r.Kind == problem.Polynomial }):
		named, plain = append(named, plain...), nil // the polynomials name it
	}
	chosen, trials := r.elect(named, voters)
	// One formula that fits another method is as likely a slip.
	const clearLead = 2
	isReadable := slices.ContainsFunc(trials, func(t *trial) bool { return t.skip == "" })
	if plain != nil && (!isReadable || len(trials)-support(trials) >= clearLead) {
		other, rivals := r.elect(plain, voters)
		if lead := support(rivals) - support(trials); lead >= clearLead || !isReadable && lead > 0 {
			return other
		}
	}
	return chosen
}

// elect returns the first of some conventions that most voters speak for, with their trials.
func (r *referee) elect(all []convention, voters []*problem.Result) (convention, []*trial) {
	var usual []*trial
	at, trials := vote(len(all), func(i int) (trials []*trial) {
		if i > 0 && all[i].model == all[0].model && !r.mendsAny(all[i], usual) {
			return usual
		}
		for _, family := range families(voters) {
			trials = append(trials, r.judgeFamily(family, all[i])...)
		}
		if i == 0 {
			usual = trials
		}
		return trials
	})
	return all[at], trials
}

// mendsAny reports whether a convention is worth trying on all results: one that fails as it is usually read agrees.
func (r *referee) mendsAny(c convention, usual []*trial) bool {
	const mostTried = 4
	failing := slices.DeleteFunc(slices.Clone(usual), (*trial).counts)
	// The place of a source shows in the first components.
	if strings.HasPrefix(c.flag, "--source") && len(usual) > 0 && c.method == usual[0].convention.method &&
		usual[0].result.Kind == problem.Component && usual[0].result.Index == 0 {
		failing = slices.DeleteFunc(failing, func(t *trial) bool { return t.result.Index > 1 })
	}
	return slices.ContainsFunc(failing[:min(len(failing), mostTried)], func(t *trial) bool {
		settings := t.result.Settings(c.model)
		if t.result.Kind == problem.Series && t.skip == "" && t.finding.RightTerms() > 0 {
			settings = []problem.Setting{t.setting}
		}
		form := problem.Form{Meaning: t.form.Meaning, Scaled: t.form.Scaled, Step: t.form.Step}
		return r.best(t.result, c, form, settings).counts()
	})
}

// counts reports whether a trial speaks for its convention: it agrees, and not because something was made to fit.
func (t *trial) counts() bool {
	isNumbered := t.result.Kind == problem.Component || t.result.Kind == problem.Polynomial
	isGiven := t.result.Index == 0 && (strings.HasPrefix(t.convention.flag, firstFlag) || t.form.Inferred)
	return t.agrees() && (!isNumbered || !isGiven && !t.setting.Guessed)
}

// support counts the trials that speak for their reading.
func support(trials []*trial) (n int) {
	for _, t := range trials {
		n += count(t.counts())
	}
	return n
}

// vote returns the first of some readings that most trials speak for, and under which most others can be read.
func vote(readings int, try func(reading int) []*trial) (chosen int, trials []*trial) {
	var best []int
	for i := range readings {
		tried := try(i)
		score := []int{support(tried), 0}
		for _, t := range tried {
			score[1] += count(t.skip == "")
		}
		if slices.Compare(score, best) > 0 {
			chosen, trials, best = i, tried, score
		}
		if score[0] == len(tried) {
			break
		}
	}
	return chosen, trials
}
