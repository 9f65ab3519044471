package write

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
)

// count writes a number of things, in words if it is small.
func count(n int, thing string) string {
	words := []string{"no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"}
	thing = scheme.Plural(n, thing, thing+"s")
	if n < len(words) {
		return words[n] + " " + thing
	}
	return fmt.Sprint(n, " ", thing)
}

// model states the problem.
func (m manuscript) model() {
	var equations []document.Formula
	for _, e := range m.System.Equations {
		left := scheme.LeftSide(m.System, e)
		equations = append(equations, document.Formula{Left: left, Right: scheme.Readable(e.Right)})
	}
	initials, ending := m.initialValues(), ","
	if initials == nil {
		ending = "."
	}
	var constants, abbreviations []expr.Definition
	for _, definition := range usedDefinitions(m.Setting) {
		if _, constant := m.Scope.Constant(definition.Value); constant {
			constants = append(constants, definition)
		} else {
			abbreviations = append(abbreviations, definition)
		}
	}
	m.Say("We consider the %s", m.Plural("equation", "system"))
	if abbreviations == nil {
		m.Add(document.Display{Label: scheme.LabelSystem, End: ending, Formulas: equations})
	} else {
		m.Add(document.Display{Label: scheme.LabelSystem, End: ",", Formulas: equations})
		m.Say("in which")
		m.ShowGrid(ending, defining(abbreviations)...)
	}
	if initials != nil {
		m.Say("subject to the initial %s", scheme.Plural(len(initials), "condition", "conditions"))
		m.Add(document.Display{Label: scheme.LabelInitial, End: ".", Grid: true, Formulas: initials})
	}
	m.furtherConditions()
	m.operator()
	m.parameters(constants)
}

func (m manuscript) initialValues() (formulas []document.Formula) {
	for _, e := range m.System.Equations {
		for k, value := range e.Initial {
			var at any = scheme.InitialValue(m.System, e, k)
			if m.System.Space == nil && !scheme.HasFractionalData(m.System, e) {
				primed := m.writer.Derived(e.Unknown, []int{k}, nil)
				at = document.Mathf("%s(%s)", primed, document.Compact(m.InitialPoint()))
			}
			formulas = append(formulas, document.Formula{Left: at, Right: value})
		}
	}
	return formulas
}

// furtherConditions states the histories and the boundary values.
func (m manuscript) furtherConditions() {
	var histories, boundary []document.Formula
	var sought document.List
	time := tree.Name(m.System.Time)
	for _, e := range m.System.Equations {
		if e.History != nil {
			histories = append(histories, document.Formula{Left: tree.At(tree.Name(e.Unknown), time), Right: e.History})
		}
		for _, k := range e.Sought {
			sought = append(sought, e.Initial[k])
		}
	}
	if histories != nil {
		m.Say("Before the start, the %s", scheme.Plural(len(histories), "history is", "histories are"))
		m.ShowGrid(".", histories...)
	}
	for _, b := range m.System.Boundary {
		boundary = append(boundary, document.Formula{Left: b.Left, Right: b.Right})
	}
	switch conditions := scheme.Plural(len(boundary), "condition", "conditions"); {
	case sought != nil:
		m.Say("We carry %s through the series, and fix %s afterwards by the boundary %s",
			sought, scheme.Plural(len(sought), "it", "them"), conditions)
	case boundary != nil:
		m.Say("The method does not use the further %s", conditions)
	}
	m.ShowGrid(".", boundary...)
}

func defining(definitions []expr.Definition) (formulas []document.Formula) {
	for _, definition := range definitions {
		formulas = append(formulas, document.Formula{Left: tree.Name(definition.Name), Right: definition.Value})
	}
	return formulas
}

// usedDefinitions returns the definitions that the problem depends on.
func usedDefinitions(setting *result.Setting) []expr.Definition {
	system := setting.System
	used, roots := map[string]bool{}, []*expr.Node{system.Start}
	if setting.Derivative.Jumps {
		roots = append(roots, system.Normalization)
	}
	for _, e := range system.Equations {
		roots = append(append(roots, e.Order, e.Right, e.History), e.Initial...)
	}
	for _, b := range system.Boundary {
		roots = append(roots, b.Left, b.Right)
	}
	tree.WalkThrough(tree.Definitions(system), func(n *expr.Node) bool {
		used[n.Text] = used[n.Text] || n.Op == expr.Name
		return true
	}, roots...)
	return slices.DeleteFunc(slices.Clone(system.Definitions), func(d expr.Definition) bool { return !used[d.Name] })
}

// operator names the derivative, and says what is taken of its orders.
func (m manuscript) operator() {
	ordinary, differential := !m.writer.Scaled, false
	tree.WalkThrough(tree.Definitions(m.System), func(n *expr.Node) bool {
		ordinary = ordinary && (n.Op != expr.Derivative || isPrimed(n.Args[0]))
		return ordinary
	}, tree.Roots(m.System)...)
	for _, e := range m.System.Equations {
		ordinary = ordinary && (isPrimed(e.Order) || tree.IsInt(e.Order, 0))
		differential = differential || !tree.IsInt(e.Order, 0)
	}
	time := tree.Name(m.System.Time)
	here := document.Say("Here %s denotes the %s derivative with respect to %s",
		document.Mathf(cmp.Or(m.writer.Operator, "D")), m.DerivativeName(), time)
	switch normalization := m.Normalization; {
	case ordinary && (!differential || m.System.Space != nil):
	case normalization.Right != nil:
		m.Say("%s, with the normalization", here)
		m.Show(".", document.Formula{Left: normalization.Left, Right: normalization.Right})
	case normalization.Left != nil:
		m.Say("%s, with the normalization %s.", here, normalization.Left)
	case ordinary:
		m.Say("A prime denotes the derivative with respect to %s.", time)
	case m.Derivative.Jumps:
		m.Say("%s, with its normalization taken to be 1.", here)
	default:
		m.Say("%s.", here)
	}
	if m.System.Space != nil {
		m.Say("A variable in a subscript denotes a partial derivative.")
	}
	hasFractionalData := func(e expr.Equation) bool { return scheme.HasFractionalData(m.System, e) }
	if slices.ContainsFunc(m.System.Equations, hasFractionalData) {
		m.Say("A derivative of negative order is an integral, and a value at the start is the limit from the right.")
	}
	if m.Ranges != nil {
		m.Say("We assume that %s.", document.ListOf(m.Ranges))
	}
}

// isPrimed reports whether a derivative of that order is written with primes.
func isPrimed(order *expr.Node) bool {
	return slices.Contains([]string{"", "1", "2", "3"}, order.Text) &&
		(tree.IsInt(order, 1) || tree.IsInt(order, 2) || tree.IsInt(order, 3))
}

func (m manuscript) parameters(definitions []expr.Definition) {
	if len(definitions) == 0 {
		return
	}
	// The orders have been spoken of, and ħ is yet to be.
	spoken := map[string]bool{}
	for _, name := range m.System.Space {
		spoken[name] = true
	}
	for _, e := range m.System.Equations {
		for _, k := range e.Sought {
			spoken[e.Initial[k].Text] = true
		}
	}
	for _, span := range m.Ranges {
		for _, name := range tree.Symbols(m.System, span.Low, span.Of, span.High) {
			spoken[name] = true
		}
	}
	var free document.List
	for _, name := range tree.Symbols(m.System, tree.Roots(m.System)...) {
		if !spoken[name] && slices.Contains(m.Symbols, name) {
			free = append(free, tree.Name(name))
		}
	}
	table, tabulated := m.table(definitions)
	if tabulated {
		m.Say("%s gives the values of the parameters.", document.Reference{Label: table.Label, Table: true})
	} else {
		m.Say("We take the %s", scheme.Plural(len(definitions), "value", "values"))
		m.ShowGrid(".", defining(definitions)...)
	}
	if free != nil {
		m.Say("We leave %s arbitrary.", free)
	}
	if tabulated {
		m.Add(table)
	}
}

// table returns a table of the parameters in LaTeX, unless they are too few or do not fit in one.
func (m manuscript) table(definitions []expr.Definition) (table document.Table, ok bool) {
	const fewest, mostRows, mostPairs = 4, 24, 3
	if !m.isLaTeX() || len(definitions) < fewest {
		return table, false
	}
	width := m.writer.Page.Width
	nameWidth, valueWidth := width(`\text{Parameter}`), width(`\text{Value}`)
	for _, definition := range definitions {
		nameWidth = max(nameWidth, width(m.writer.Name(definition.Name)))
		valueWidth = max(valueWidth, width(m.writer.Compact(definition.Value)))
	}
	pairs := min(int(1/(nameWidth+valueWidth+width(`\qquad\,\,\,`))), mostPairs, (len(definitions)+3)/4)
	if pairs == 0 || len(definitions) > pairs*mostRows {
		return table, false
	}
	rows := make([][]any, (len(definitions)+pairs-1)/pairs)
	for i, definition := range definitions {
		rows[i%len(rows)] = append(rows[i%len(rows)], tree.Name(definition.Name), document.Compact(definition.Value))
	}
	return document.Table{
		Caption: "Values of the parameters.", Label: "parameters",
		Header: slices.Repeat([]any{"Parameter", "Value"}, pairs), Rows: rows,
	}, true
}
