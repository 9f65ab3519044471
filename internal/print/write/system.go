package write

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
)

// System writes a model to w as fracas understood it, in the model language, so that it reads back the same.
func System(w io.Writer, system *expr.System) error {
	if err := tree.WellFormed(system); err != nil {
		return err
	}
	operator, err := derivative.Parse(string(cmp.Or(system.Operator, derivative.Default().Operator)))
	if err != nil {
		return err
	}
	m := modelWriter{System: system, writer: notation.TreeWriter{Dialect: notation.Plain()}}
	if system.Space != nil {
		m.writer.Time, m.writer.Space = system.Time, scheme.Coordinates(system)
	}
	var ranges, texts []string
	for _, r := range system.Ranges {
		ranges = append(ranges, notation.Condition(r))
	}
	paragraphs := [][]string{
		m.heading(operator), m.lines(m.equations()), m.lines(m.conditions()), m.lines(m.values()), ranges,
	}
	for _, lines := range paragraphs {
		if len(lines) > 0 {
			texts = append(texts, strings.Join(lines, "\n")+"\n")
		}
	}
	_, err = io.WriteString(w, strings.Join(texts, "\n"))
	return err
}

// modelWriter writes the paragraphs of a model.
type modelWriter struct {
	*expr.System
	writer notation.TreeWriter
}

// A statement is an equation of a model. A history holds only before the start.
type statement struct {
	left, right *expr.Node
	history     bool
}

func (m modelWriter) lines(statements []statement) (lines []string) {
	for _, s := range statements {
		line := m.writer.Write(s.left) + " = " + m.writer.Write(s.right)
		if s.history {
			line = "history " + line
		}
		lines = append(lines, line)
	}
	return lines
}

func (m modelWriter) heading(operator expr.Operator) []string {
	var unknowns, sought []string
	for _, e := range m.Equations {
		order := notation.Text(e.Order)
		if len(tree.Symbols(m.System, e.Order)) > 0 {
			order += fmt.Sprintf(" in (%d, %d]", len(e.Initial)-1, len(e.Initial))
		}
		unknowns = append(unknowns, fmt.Sprintf("%s (order %s)", e.Unknown, order))
		for _, k := range e.Sought {
			sought = append(sought, e.Initial[k].Text)
		}
	}
	lines := []string{
		"# unknowns: " + strings.Join(unknowns, ", "),
		"# free symbols: " + cmp.Or(strings.Join(FreeSymbols(m.System), ", "), "none"),
		"derivative " + string(operator),
		"time " + m.Time,
	}
	if m.Space != nil {
		lines = append(lines, "space "+strings.Join(m.Space, ", "))
	}
	if sought != nil {
		lines = append(lines, "sought "+strings.Join(sought, ", "))
	}
	if m.Normalization != nil {
		lines = append(lines, "normalization "+notation.Text(m.Normalization))
	}
	return lines
}

// FreeSymbols returns the symbols of a model that are the user's to set.
func FreeSymbols(system *expr.System) []string {
	roots, bound := tree.Roots(system), slices.Clone(system.Space)
	for _, e := range system.Equations {
		roots = append(roots, e.History)
		for _, k := range e.Sought {
			bound = append(bound, e.Initial[k].Text)
		}
	}
	for _, b := range system.Boundary {
		roots = append(roots, b.Left, b.Right)
	}
	tree.WalkThrough(nil, func(n *expr.Node) bool {
		if n.Op == expr.Integral {
			bound = append(bound, n.Text)
		}
		return true
	}, roots...)
	return slices.DeleteFunc(tree.Symbols(system, roots...), func(name string) bool {
		return slices.Contains(bound, name)
	})
}

func (m modelWriter) equations() (lines []statement) {
	for _, e := range m.Equations {
		lines = append(lines, statement{left: scheme.LeftSide(m.System, e), right: scheme.Upright(e.Right)})
	}
	return lines
}

func (m modelWriter) conditions() (lines []statement) {
	for _, e := range m.Equations {
		for k, initial := range e.Initial {
			lines = append(lines, statement{left: scheme.InitialValue(m.System, e, k), right: initial})
		}
		if e.History != nil {
			lines = append(lines, statement{left: tree.Name(e.Unknown), right: e.History, history: true})
		}
	}
	for _, b := range m.Boundary {
		lines = append(lines, statement{left: b.Left, right: b.Right})
	}
	return lines
}

func (m modelWriter) values() (lines []statement) {
	for _, d := range slices.Concat(m.Definitions, m.Point) {
		lines = append(lines, statement{left: tree.Name(d.Name), right: d.Value})
	}
	return lines
}
