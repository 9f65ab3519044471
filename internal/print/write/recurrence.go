package write

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
)

// Recurrence writes a method's scheme for a general index to w.
func Recurrence(ctx context.Context, w io.Writer, r *result.Recurrence, options Options) error {
	o, err := newOutput(r.Setting, options, Formats())
	if err != nil {
		return err
	}
	defer r.Use(ctx)()
	r = r.Published
	if o.options.Format == JSON {
		recurrenceJSON(&o.stream, r)
		return o.finish(ctx, w)
	}
	o.keepComponentsApart(r.Index, modelNames(r.Setting))
	prose := scheme.NewProse(&o.Document, r)
	prose.State()
	if values := append(prose.Constants(), defining(parameters(r.Setting))...); values != nil {
		o.Say("The values are")
		o.ShowGrid(".", values...)
	}
	return o.finish(ctx, w)
}

// parameters returns the definitions that are constant.
func parameters(setting *result.Setting) []expr.Definition {
	return slices.DeleteFunc(slices.Clone(setting.System.Definitions), func(d expr.Definition) bool {
		_, constant := setting.Scope.Constant(d.Value)
		return !constant
	})
}

func recurrenceJSON(s *stream, r *result.Recurrence) {
	field := func(name string, n *expr.Node) string {
		if n == nil {
			return ""
		}
		return fmt.Sprintf(`, %q: %s`, name, marshal(notation.Exact(n)))
	}
	s.printf("{\n  \"schema\": 1,\n  \"method\": %s,\n  \"index\": %s%s",
		marshal(r.Method), marshal(r.Index), field("theta", r.Theta)+field("divisor", r.Divisor))
	for _, part := range []struct {
		name  string
		rules []result.Rule
	}{{name: "start", rules: r.Start}, {name: "steps", rules: r.Steps}} {
		s.printf(",\n  %q: ", part.name)
		s.list(1, len(part.rules), func(i int) {
			rule := part.rules[i]
			s.printf(`{"left": %s%s%s}`,
				marshal(notation.Exact(rule.Left)), field("right", rule.Right), field("from", rule.From))
		})
	}
	if r.Operators != nil {
		s.printf(",\n  \"operators\": ")
		s.list(1, len(r.Operators), func(i int) {
			definition, power := r.Operators[i].Definition, r.Operators[i].Power
			s.printf(`{"left": %s%s%s%s}`, marshal(notation.Exact(definition.Left)), field("right", definition.Right),
				field("inverse_left", power.Left), field("inverse_right", power.Right))
		})
	}
	s.printf(",\n  \"sequences\": ")
	s.list(1, len(r.Sequences), func(i int) {
		q := r.Sequences[i]
		s.printf(`{"name": %s, "kind": %q%s%s}`,
			marshal(q.Name), q.Kind, field("of", q.Of), field("formula", q.Formula))
	})
	var values []string
	for _, constant := range r.Constants {
		value := exactPrinter(r.Setting).Value(constant.Value)
		values = append(values, fmt.Sprintf(`{"name": %s, "value": %s}`, marshal(constant.Name), marshal(value)))
	}
	for _, definition := range parameters(r.Setting) {
		value := field("value", definition.Value)
		values = append(values, fmt.Sprintf(`{"name": %s%s}`, marshal(definition.Name), value))
	}
	s.printf(",\n  \"values\": ")
	s.list(1, len(values), func(i int) { s.printf("%s", values[i]) })
	s.printf(",\n  \"warnings\": %s", marshal(append([]string{}, r.Warnings...)))
}
