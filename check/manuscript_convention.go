package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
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
	flags := []string{"--method=" + c.methodFor(r)}
	if c.flag != "" && c.methodFor(r) == c.method {
		flags = append(flags, c.flag)
	}
	return flags
}

// runs groups the results that follow one another under the same models and the same method.
func runs(results []*problem.Result) (all [][]*problem.Result) {
	start := 0
	for i := 1; i <= len(results); i++ {
		if i == len(results) || !slices.Equal(results[i].Models, results[start].Models) ||
			!slices.Equal(results[i].Methods[:1], results[start].Methods[:1]) {
			all, start = append(all, results[start:i]), i
		}
	}
	return all
}

// conventions returns those that a run may follow, the likeliest first.
func conventions(run []*problem.Result) (all []convention) {
	var others []convention
	for _, model := range run[0].Models {
		for _, name := range run[0].Methods {
			m, err := method.Lookup(name)
			if err != nil {
				continue
			}
			usual := convention{model: model, method: name, iterates: m.Iterates}
			all = append(all, usual)
			iterates := usual
			iterates.iterates = !usual.iterates
			others = append(others, iterates)
			for _, flag := range conventionFlags(model, m) {
				usual.flag = flag
				others = append(others, usual)
			}
		}
	}
	return append(all, others...)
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
	add("--compatible", derivative.Jumps(model.System.Operator), []string{""})
	return flags
}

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

// chooseConvention lets the components decide, since they tell conventions apart. Without any, all formulas do.
func (r *referee) chooseConvention(run []*problem.Result) convention {
	voters := slices.DeleteFunc(slices.Clone(run), func(result *problem.Result) bool {
		return result.Kind != problem.Component && result.Kind != problem.Partial
	})
	if !slices.ContainsFunc(voters, func(result *problem.Result) bool { return result.Index > 0 }) {
		voters = slices.DeleteFunc(slices.Clone(run), func(result *problem.Result) bool {
			return result.Kind == problem.Polynomial || result.Kind == problem.Value
		})
	}
	all := conventions(run)
	at, _ := vote(len(all), func(i int) (trials []*trial) {
		for _, family := range families(voters) {
			trials = append(trials, r.judgeFamily(family, all[i])...)
		}
		return trials
	})
	return all[at]
}

// vote returns the first of some readings under which most trials agree, and then most of the others can be read.
func vote(readings int, try func(reading int) []*trial) (chosen int, trials []*trial) {
	var best []int
	for i := range readings {
		tried, score := try(i), []int{0, 0}
		for _, t := range tried {
			if t.agrees() {
				score[0]++
			} else if t.skip == "" {
				score[1]++
			}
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

// families groups the results that share a meaning: the polynomials of a letter, coefficients, a column of values.
func families(results []*problem.Result) (all [][]*problem.Result) {
	for _, r := range results {
		at := slices.IndexFunc(all, func(family []*problem.Result) bool { return r.SharesMeaning(family[0]) })
		if at < 0 {
			at, all = len(all), append(all, nil)
		}
		all[at] = append(all[at], r)
	}
	return all
}

func (r *referee) judgeFamily(family []*problem.Result, c convention) []*trial {
	forms := []problem.Form{{}}
	switch first := family[0]; {
	case first.Kind == problem.Polynomial:
		forms = r.polynomialForms(first, c.model)
	case first.Kind == problem.Coefficient:
		forms = r.coefficientForms(first, c)
	case first.Cell != nil:
		return r.judgeColumn(family, c)
	}
	_, trials := vote(len(forms), func(i int) (trials []*trial) {
		for _, result := range family {
			trials = append(trials, r.best(result, c, forms[i]))
		}
		return trials
	})
	return trials
}

// schemeOf returns a method's recurrence for a model with its symbols, or nil.
func (r *referee) schemeOf(m *problem.Model, name string) *result.Recurrence {
	c := r.checker(m)
	flags, _ := request.ParseWords(append(problem.Setting{}.Flags(m), "--method="+name))
	prepared, err := c.prepare(r.job(m, flags))
	if err != nil {
		return nil
	}
	scheme, _ := c.scheme(prepared)
	return scheme
}

// polynomialForms returns the function that the paper names, and those that the model suggests.
func (r *referee) polynomialForms(first *problem.Result, m *problem.Model) (forms []problem.Form) {
	for _, meaning := range first.Meanings(m) {
		forms = append(forms, problem.Form{Meaning: meaning})
	}
	if scheme := r.schemeOf(m, "fadm"); scheme != nil {
		for _, sequence := range scheme.Sequences {
			if sequence.Kind != result.Adomian {
				continue
			}
			for _, of := range append([]*expr.Node{sequence.Of}, formal.Meanings(scheme, sequence)...) {
				forms = append(forms, problem.Form{Meaning: notation.Text(of)})
			}
		}
	}
	for _, equation := range m.System.Equations {
		forms = append(forms, problem.Form{Meaning: notation.Text(equation.Right)})
	}
	return forms
}

func (r *referee) coefficientForms(first *problem.Result, c convention) []problem.Form {
	name := first.Family
	if scheme := r.schemeOf(c.model, "fdtm"); scheme != nil {
		name = scheme.Names[first.Unknown]
	}
	isScaled := c.method == "rpsm"
	return []problem.Form{{Meaning: name, Scaled: isScaled}, {Meaning: name, Scaled: !isScaled}}
}
