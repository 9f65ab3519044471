package parser_test

import (
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
)

// show writes a tree with every bracket, so that its shape can be compared.
func show(n *expr.Node) string {
	args := make([]string, len(n.Args))
	for i, arg := range n.Args {
		args[i] = show(arg)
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
		return "D[" + args[0] + "]" + n.Text
	}
	separator := map[expr.Op]string{expr.Sum: " + ", expr.Product: "*", expr.Quotient: " / ", expr.Power: "^"}[n.Op]
	return "(" + strings.Join(args, separator) + ")"
}

func showSystem(s *expr.System) string {
	lines := []string{fmt.Sprintf("%s %s=%s", s.Operator, s.Time, show(s.Start))}
	if s.Normalization != nil {
		lines[0] += " M=" + show(s.Normalization)
	}
	for _, e := range s.Equations {
		line := fmt.Sprintf("D[%s]%s = %s from", show(e.Order), e.Unknown, show(e.Right))
		for _, value := range e.Initial {
			line += " " + show(value)
		}
		lines = append(lines, line)
	}
	for _, d := range s.Definitions {
		lines = append(lines, d.Name+" = "+show(d.Value))
	}
	return strings.Join(lines, "; ")
}
