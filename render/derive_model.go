package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// count writes a number of things, in words if it is small.
func count(n int, thing string) string {
	words := []string{"no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"}
	if n != 1 {
		thing += "s"
	}
	if n < len(words) {
		return words[n] + " " + thing
	}
	return fmt.Sprint(n, " ", thing)
}

func (m manuscript) start() *expr.Node { return cmp.Or(m.System.Start, tree.Int(0)) }

func (m manuscript) atStart() string {
	return m.math(m.Name(m.System.Time) + " = " + m.Compact(m.start()))
}

func (m manuscript) initial(e expr.Equation, k int) formula {
	return formula{left: m.Derived(e.Unknown, []int{k}, nil) + "(" + m.Compact(m.start()) + ")", right: literal(m.Write(e.Initial[k]))}
}

// model states the problem.
func (m manuscript) model() {
	var equations, abbreviations, initials []formula
	for _, e := range m.System.Equations {
		equations = append(equations, m.equation(tree.Derivative(tree.Name(e.Unknown), e.Order), upright(e.Right)))
		for k := range e.Initial {
			initials = append(initials, m.initial(e, k))
		}
	}
	var constants []expr.Definition
	for _, definition := range usedDefinitions(m.System) {
		if _, constant := m.Scope.Constant(definition.Value); constant {
			constants = append(constants, definition)
		} else {
			abbreviations = append(abbreviations, m.equation(tree.Name(definition.Name), definition.Value))
		}
	}
	m.say("We consider the %s", m.plural("equation", "system"))
	if m.show(display{label: labelSystem, end: ","}, equations...); abbreviations != nil {
		m.say("in which")
		m.show(display{end: ",", grid: true}, abbreviations...)
	}
	if m.say("subject to the initial condition"); len(initials) > 1 {
		m.prose[0] += "s"
	}
	m.show(display{label: labelInitial, end: ".", grid: true}, initials...)
	m.operator()
	m.parameters(constants)
}

// usedDefinitions returns the definitions that the problem depends on.
func usedDefinitions(system *expr.System) []expr.Definition {
	used, roots := map[string]bool{}, []*expr.Node{system.Start}
	if tree.Jumps(system.Operator) {
		roots = append(roots, system.Normalization)
	}
	for _, e := range system.Equations {
		roots = append(append(roots, e.Order, e.Right), e.Initial...)
	}
	tree.WalkThrough(tree.Definitions(system), func(n *expr.Node) bool {
		used[n.Text] = used[n.Text] || n.Op == expr.Name
		return true
	}, roots...)
	return slices.DeleteFunc(slices.Clone(system.Definitions), func(d expr.Definition) bool { return !used[d.Name] })
}

// operator names the derivative, and says what is taken of its orders.
func (m manuscript) operator() {
	ordinary := !m.Scaled
	tree.WalkThrough(tree.Definitions(m.System), func(n *expr.Node) bool {
		ordinary = ordinary && (n.Op != expr.Derivative || isPrimed(n.Args[0]))
		return ordinary
	}, tree.Roots(m.System)...)
	ordinary = ordinary && !slices.ContainsFunc(m.System.Equations, func(e expr.Equation) bool { return !isPrimed(e.Order) })

	time := m.math(m.Name(m.System.Time))
	here := fmt.Sprintf("Here %s denotes the %s derivative with respect to %s", m.math(cmp.Or(m.Operator, "D")), m.derivativeName(), time)
	switch normalization := m.steps.Normalization; {
	case normalization.Right != nil:
		m.say("%s, with the normalization", here)
		m.show(display{end: "."}, m.equation(normalization.Left, normalization.Right))
	case normalization.Left != nil:
		m.say("%s, with the normalization %s.", here, m.inline(normalization.Left))
	case ordinary:
		m.say("A prime denotes the derivative with respect to %s.", time)
	case tree.Jumps(m.System.Operator):
		m.say("%s, with its normalization taken to be 1.", here)
	default:
		m.say("%s.", here)
	}
	if m.steps.Ranges != nil {
		m.say("We assume that %s.", m.conditions(m.steps.Ranges))
	}
}

// isPrimed reports whether a derivative of that order is written with primes.
func isPrimed(order *expr.Node) bool {
	return slices.Contains([]string{"", "1", "2", "3"}, order.Text) && (tree.IsInt(order, 1) || tree.IsInt(order, 2) || tree.IsInt(order, 3))
}

func (m manuscript) parameters(definitions []expr.Definition) {
	if len(definitions) == 0 {
		return
	}
	// The orders have been spoken of, and ħ is yet to be.
	spoken := map[string]bool{}
	for _, span := range m.steps.Ranges {
		for _, name := range tree.Symbols(m.System, span.Low, span.Of, span.High) {
			spoken[name] = true
		}
	}
	var free []string
	for _, name := range tree.Symbols(m.System, tree.Roots(m.System)...) {
		if !spoken[name] && slices.Contains(m.Symbols, name) {
			free = append(free, m.math(m.Name(name)))
		}
	}
	if table := m.table(definitions); table != "" {
		m.say(`Table~\ref{%s} gives the values of the parameters.`, m.options.LabelPrefix+labelTable)
		defer func() {
			m.flush()
			m.printf("%s", table)
		}()
	} else {
		if m.say("We take the value"); len(definitions) > 1 {
			m.prose[len(m.prose)-1] += "s"
		}
		m.show(display{end: ".", grid: true}, m.definitions(definitions)...)
	}
	if free != nil {
		m.say("We leave %s arbitrary.", list(free))
	}
}

// table returns a table of the parameters in LaTeX, or "" if they are too few or do not fit in one.
func (m manuscript) table(definitions []expr.Definition) string {
	const fewest, mostRows, mostPairs = 4, 24, 3
	if !m.latex || len(definitions) < fewest {
		return ""
	}
	names, values := make([]string, len(definitions)), make([]string, len(definitions))
	nameWidth, valueWidth := m.page.Width(`\text{Parameter}`), m.page.Width(`\text{Value}`)
	for i, definition := range definitions {
		names[i], values[i] = m.Name(definition.Name), m.Compact(definition.Value)
		nameWidth, valueWidth = max(nameWidth, m.page.Width(names[i])), max(valueWidth, m.page.Width(values[i]))
	}
	pairs := min(int(1/(nameWidth+valueWidth+m.page.Width(`\qquad\,\,\,`))), mostPairs, (len(definitions)+3)/4)
	if pairs == 0 || len(definitions) > pairs*mostRows {
		return ""
	}
	rows := (len(definitions) + pairs - 1) / pairs
	var body strings.Builder
	for row := range rows {
		var cells []string
		for i := row; i < len(definitions); i += rows {
			cells = append(cells, m.math(names[i]), m.math(values[i]))
		}
		body.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	return fmt.Sprintf("\\begin{table}[htbp]\n\\centering\n\\caption{Values of the parameters.}\\label{%s}\n\\smallskip\n"+
		"\\renewcommand{\\arraystretch}{1.15}\n\\begin{tabular}{%s}\n\\hline\n%s \\\\\n\\hline\n%s\\hline\n\\end{tabular}\n\\end{table}\n",
		m.options.LabelPrefix+labelTable, strings.Repeat("ll", pairs), strings.Join(slices.Repeat([]string{"Parameter & Value"}, pairs), " & "), &body)
}
