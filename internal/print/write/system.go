package write

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/linear"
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
		m.writer.Time = system.Time
	}
	paragraphs := [][]string{
		m.heading(operator), m.lines(m.equations()), m.lines(m.conditions()), m.lines(m.values()), nil,
	}
	for _, r := range system.Ranges {
		paragraphs[len(paragraphs)-1] = append(paragraphs[len(paragraphs)-1], notation.Condition(r))
	}
	var texts []string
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

// equal returns a statement. An unknown at another time gets its space variables too.
func (m modelWriter) equal(left, right *expr.Node) statement {
	withSpace := func(n *expr.Node) *expr.Node {
		if n.Op != expr.At || len(n.Args) > 2 {
			return nil
		}
		placed := &expr.Node{Op: expr.At, Args: slices.Clone(n.Args)}
		for _, variable := range m.Space {
			placed.Args = append(placed.Args, tree.Name(variable))
		}
		return placed
	}
	return statement{left: tree.Rewrite(left, withSpace), right: tree.Rewrite(right, withSpace)}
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

func derivativeOf(unknown string, order *expr.Node) *expr.Node {
	if tree.IsInt(order, 0) {
		return tree.Name(unknown)
	}
	return &expr.Node{Op: expr.Derivative, Text: unknown, Args: []*expr.Node{order}}
}

func (m modelWriter) equations() (lines []statement) {
	for _, e := range m.Equations {
		left := derivativeOf(e.Unknown, e.Order)
		if tree.IsInt(e.Order, 0) {
			left = &expr.Node{Op: expr.At, Args: []*expr.Node{left, tree.Name(m.Time)}}
		}
		lines = append(lines, m.equal(left, scheme.Upright(e.Right)))
	}
	return lines
}

func (m modelWriter) conditions() (lines []statement) {
	start, orders := cmp.Or(m.Start, tree.Int(0)), linear.NewReader(tree.Definitions(m.System))
	for _, e := range m.Equations {
		whole := orders.Form(e.Order).Number()
		for k, initial := range e.Initial {
			order := tree.Int(k)
			if m.Operator == expr.RiemannLiouville && (whole == nil || !whole.IsInt()) {
				order = tree.Plus(e.Order, tree.Int(k-len(e.Initial)))
			}
			lines = append(lines,
				m.equal(&expr.Node{Op: expr.At, Args: []*expr.Node{derivativeOf(e.Unknown, order), start}}, initial))
		}
		if e.History != nil {
			lines = append(lines, statement{left: tree.Name(e.Unknown), right: e.History, history: true})
		}
	}
	for _, b := range m.Boundary {
		lines = append(lines, m.equal(b.Left, b.Right))
	}
	return lines
}

func (m modelWriter) values() (lines []statement) {
	for _, d := range slices.Concat(m.Definitions, m.Point) {
		lines = append(lines, m.equal(tree.Name(d.Name), d.Value))
	}
	return lines
}
