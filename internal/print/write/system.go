package write

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
)

// System writes a model to w as fracas understood it, in the model language, so that it reads back the same.
func System(w io.Writer, system *expr.System) error {
	kind, err := derivative.Of(system)
	if err != nil {
		return err
	}
	var text strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&text, format+"\n", args...) }

	var unknowns []string
	for _, e := range system.Equations {
		order := notation.Text(e.Order)
		if len(tree.Symbols(system, e.Order)) > 0 {
			order += fmt.Sprintf(" in (%d, %d]", len(e.Initial)-1, len(e.Initial))
		}
		unknowns = append(unknowns, fmt.Sprintf("%s (order %s)", e.Unknown, order))
	}
	line("# unknowns: %s", strings.Join(unknowns, ", "))
	line("# free symbols: %s", cmp.Or(strings.Join(tree.Symbols(system, tree.Roots(system)...), ", "), "none"))
	line("derivative %s", kind.Operator)
	line("time %s", system.Time)
	if system.Normalization != nil {
		line("normalization %s", notation.Text(system.Normalization))
	}
	line("")
	for _, e := range system.Equations {
		left := &expr.Node{Op: expr.Derivative, Text: e.Unknown, Args: []*expr.Node{e.Order}}
		line("%s = %s", notation.Text(left), notation.Text(scheme.Upright(e.Right)))
	}
	line("")
	start := notation.Text(cmp.Or(system.Start, tree.Int(0)))
	for _, e := range system.Equations {
		for k, initial := range e.Initial {
			line("%s%s(%s) = %s", e.Unknown, strings.Repeat("'", k), start, notation.Text(initial))
		}
	}
	if len(system.Definitions) > 0 {
		line("")
	}
	for _, definition := range system.Definitions {
		line("%s = %s", definition.Name, notation.Text(definition.Value))
	}
	if len(system.Ranges) > 0 {
		line("")
	}
	for _, r := range system.Ranges {
		line("%s", notation.Condition(r))
	}
	_, err = io.WriteString(w, text.String())
	return err
}
