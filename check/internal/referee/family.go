package referee

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/check/internal/problem"
	"github.com/fracas-cas/fracas/check/internal/verdict"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/request"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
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
		return r.judgeCoefficients(family, c)
	case first.Cell != nil:
		return r.judgeColumn(family, c)
	}
	_, trials := vote(len(forms), func(i int) []*trial { return r.judgeAs(forms[i], family, c) })
	return trials
}

func (r *referee) judgeAs(form problem.Form, family []*problem.Result, c convention) (trials []*trial) {
	isGeneral := slices.ContainsFunc(family, func(r *problem.Result) bool { return r.NamesOrder(c.model) })
	for _, passage := range passages(family) {
		trials = append(trials, inOneColumn(func(column int) (trials []*trial) {
			for _, result := range passage {
				settings := slices.DeleteFunc(result.Settings(c.model), func(s problem.Setting) bool {
					return column > 0 && s.Column > 0 && s.Column != column
				})
				if result.Kind == problem.Coefficient && form.Step == nil {
					settings = onOneGrid(settings, isGeneral)
				}
				trials = append(trials, r.best(result, c, form, settings))
			}
			return trials
		})...)
	}
	return trials
}

// passages groups the results that stand together. One that is printed again starts another case.
func passages(results []*problem.Result) (all [][]*problem.Result) {
	for i, r := range results {
		if i == 0 || !r.SharesPassage(results[i-1]) || slices.ContainsFunc(all[len(all)-1], r.SameSubject) {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], r)
	}
	return all
}

// inOneColumn judges a passage with the column of parameters that serves most of it, and skips what needs another.
// To judge with column 0 is to let each result take its own.
func inOneColumn(judge func(column int) []*trial) []*trial {
	free := judge(0)
	var columns []int
	for _, t := range free {
		if column := t.setting.Column; column > 0 && !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	if len(columns) < 2 {
		return free
	}
	at, trials := vote(len(columns), func(i int) []*trial { return judge(columns[i]) })
	for i, t := range trials {
		if free[i].agrees() && !t.agrees() {
			t.skip = fmt.Sprintf("it fits column %d of the values in the table, but what stands with it fits column %d",
				free[i].setting.Column, columns[at])
		}
	}
	return trials
}

// onOneGrid leaves out either the guessed orders or the general one, since the method's own grid differs between them.
func onOneGrid(settings []problem.Setting, isGeneral bool) []problem.Setting {
	kept := slices.DeleteFunc(slices.Clone(settings), func(s problem.Setting) bool {
		return isGeneral && s.Guessed || !isGeneral && len(s.Orders) == 0
	})
	if len(kept) == 0 {
		return settings
	}
	return kept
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

// judgeCoefficients reads a letter's coefficients on one grid.
// Where the paper states none and two fit equally well, it skips those on which they disagree.
func (r *referee) judgeCoefficients(family []*problem.Result, c convention) []*trial {
	forms, isStated := r.coefficientForms(family[0], c.model)
	at, trials := vote(len(forms), func(i int) []*trial { return r.judgeAs(forms[i], family, c) })
	most := support(trials)
	for _, form := range forms[at+1:] {
		if isStated || most == len(trials) || form.Scaled != forms[at].Scaled {
			continue
		}
		if rivals := r.judgeAs(form, family, c); support(rivals) == most {
			for i, rival := range rivals {
				if trials[i].skip == "" && trials[i].agrees() != rival.agrees() {
					trials[i].skip = verdict.TwoGrids
				}
			}
		}
	}
	return trials
}

// coefficientForms returns each grid with and without Γ, and whether the paper states the first grid.
func (r *referee) coefficientForms(first *problem.Result, m *problem.Model) (forms []problem.Form, isStated bool) {
	name := first.Family
	if scheme := r.schemeOf(m, "fdtm"); scheme != nil {
		name = scheme.Names[first.Unknown]
	}
	steps := []*expr.Node{nil}
	switch order := first.Order(m); {
	case order.Op != expr.Number && len(first.Settings(m)[0].Orders) == 0:
		steps = append(verdict.OrderSteps(order), nil)
	case order.Op != expr.Number || !order.Value.IsInt():
		steps = append(steps, verdict.OrderSteps(order)...)
	}
	stated, isOwn := first.StatedStep(m)
	at := slices.IndexFunc(steps, func(step *expr.Node) bool {
		return step != nil && stated != nil && tree.Same(step, stated)
	})
	if isStated = at >= 0; isStated {
		steps = slices.Concat(steps[at:at+1], steps[:at], steps[at+1:])
	}
	if isStated && isOwn {
		steps = steps[:1]
	}
	for _, isScaled := range []bool{first.IsScaled(), !first.IsScaled()} {
		for _, step := range steps {
			forms = append(forms, problem.Form{Meaning: name, Scaled: isScaled, Step: step})
		}
	}
	return forms, isStated
}
