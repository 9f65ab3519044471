// Package treetest writes trees with every bracket, so that tests can compare their shapes as text.
package treetest

import (
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
)

// Show writes a tree. Constants are in angle brackets, and a quotient has spaces that a rational number lacks.
func Show(n *expr.Node) string {
	args := make([]string, len(n.Args))
	for i, arg := range n.Args {
		args[i] = Show(arg)
	}
	switch n.Op {
	case expr.Number:
		return n.Value.RatString()
	case expr.Name:
		return n.Text
	case expr.Constant:
		return "<" + n.Text + ">"
	case expr.Negate:
		return "-" + args[0]
	case expr.Call:
		return n.Text + "(" + strings.Join(args, ", ") + ")"
	case expr.Derivative:
		return "D[" + strings.Join(args, ", ") + "]" + n.Text
	case expr.Component:
		return n.Text + "[" + args[0] + "]"
	}
	separator := map[expr.Op]string{expr.Sum: " + ", expr.Product: "*", expr.Quotient: " / ", expr.Power: "^"}[n.Op]
	return "(" + strings.Join(args, separator) + ")"
}

// ShowSystem writes a system on one line.
func ShowSystem(s *expr.System) string {
	lines := []string{fmt.Sprintf("%s %s=%s", s.Operator, s.Time, Show(s.Start))}
	if s.Normalization != nil {
		lines[0] += " M=" + Show(s.Normalization)
	}
	for _, e := range s.Equations {
		line := fmt.Sprintf("D[%s]%s = %s from", Show(e.Order), e.Unknown, Show(e.Right))
		for _, value := range e.Initial {
			line += " " + Show(value)
		}
		lines = append(lines, line)
	}
	for _, d := range s.Definitions {
		lines = append(lines, d.Name+" = "+Show(d.Value))
	}
	return strings.Join(lines, "; ")
}
