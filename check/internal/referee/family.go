package referee

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
)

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
		forms = r.coefficientForms(first, c.model)
	case first.Cell != nil:
		return r.judgeColumn(family, c)
	}
	_, trials := vote(len(forms), func(i int) (trials []*trial) {
		for _, result := range family {
			trials = append(trials, r.best(result, c, forms[i], result.Settings(c.model)))
		}
		return trials
	})
	return trials
}

// schemeOf returns a method's recurrence for a model with its symbols, or nil.
func (r *referee) schemeOf(m *problem.Model, name string) *result.Recurrence {
	flags, _ := request.ParseWords(append(problem.Setting{}.Flags(m), "--method="+name))
	return r.checker(m).Scheme(r.job(m, flags))
}

// polynomialForms returns the function that the paper names, and those that the model suggests.
func (r *referee) polynomialForms(first *problem.Result, m *problem.Model) (forms []problem.Form) {
	if first.Of != "" {
		forms = append(forms, problem.Form{Meaning: first.Of})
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
	if meaning := first.Inferred(); meaning != "" {
		forms = append(forms, problem.Form{Meaning: meaning, Inferred: true})
	}
	return forms
}

func (r *referee) coefficientForms(first *problem.Result, m *problem.Model) []problem.Form {
	name := first.Family
	if scheme := r.schemeOf(m, "fdtm"); scheme != nil {
		name = scheme.Names[first.Unknown]
	}
	isScaled := first.IsScaled()
	return []problem.Form{{Meaning: name, Scaled: isScaled}, {Meaning: name, Scaled: !isScaled}}
}
