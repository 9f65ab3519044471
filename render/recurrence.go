package render

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Recurrence writes a method's scheme for a general index to w.
func Recurrence(ctx context.Context, w io.Writer, scheme *decompose.Scheme, options Options) error {
	options, err := options.complete(formatJSON)
	if err != nil {
		return err
	}
	r := result.Open(scheme)
	defer r.Use(ctx)()
	d := newDocument(options)
	if options.Format == formatJSON {
		recurrenceJSON(&d.stream, r)
		return d.finish(ctx, w, r.Setting)
	}
	s := schemeWriter{d, notation.TreeWriter{Dialect: options.dialect()}, r}
	if r.Theta != nil {
		s.transform()
	} else {
		s.decomposition()
	}
	s.sequences()
	if values := s.values(); values != nil {
		d.sentence("The values are")
		d.display(values...)
	}
	return d.finish(ctx, w, r.Setting)
}

type schemeWriter struct {
	*document
	notation.TreeWriter
	*result.Recurrence
}

func (s schemeWriter) inline(n *expr.Node) string { return s.math(s.Write(n)) }

func (s schemeWriter) rules(rules []result.Rule) []formula {
	atLeast := " >= "
	if s.latex {
		atLeast = ` \geq `
	}
	formulas := make([]formula, len(rules))
	for i, rule := range rules {
		formulas[i] = formula{left: s.Write(rule.Left), right: literal(s.Write(rule.Right))}
		if rule.From != nil {
			formulas[i].condition = s.Name(s.Index) + atLeast + s.Compact(rule.From)
		}
	}
	return formulas
}

func (s schemeWriter) transform() {
	k, unknown := tree.Name(s.Index), s.System.Equations[0].Unknown
	term := tree.Mul(tree.Call(s.Names[unknown], k), tree.Pow(tree.Elapsed(s.System), tree.Div(k, s.Theta)))
	likewise, grid := "", ""
	if len(s.System.Equations) > 1 {
		likewise = ", and likewise for the other unknowns"
	}
	if s.Whole != nil {
		var products []string
		for _, power := range s.Whole {
			products = append(products, s.inline(tree.Times(power, s.Theta)))
		}
		grid = fmt.Sprintf(", where %s is a whole number that makes %s whole", s.inline(s.Theta), notation.List(products, len(products)))
	}
	s.sentence("Write %s as the sum over %s of %s%s%s. Then", s.inline(tree.Call(unknown, tree.Name(s.System.Time))), s.inline(k), s.inline(term), likewise, grid)
	s.display(s.rules(s.Steps)...)
	delta := ""
	if s.uses(tree.DeltaCall) {
		delta = fmt.Sprintf("Here %s is 1 at 0, and 0 elsewhere. ", s.inline(tree.Delta(k)))
	}
	s.sentence("%sThe values that the recurrence does not give are 0, but for", delta)
	s.display(s.rules(s.Start)...)
}

func (s schemeWriter) uses(call string) (found bool) {
	for _, rule := range s.Steps {
		tree.Walk(rule.Right, func(n *expr.Node) bool {
			found = found || n.Op == expr.Call && n.Text == call
			return !found
		})
	}
	return found
}

func (s schemeWriter) decomposition() {
	s.sentence("The first components are")
	s.display(s.rules(s.Start)...)
	s.sentence("and the later ones")
	s.display(s.rules(s.Steps)...)
	s.integral()
}

// integral defines J by what it does to a power of the time.
func (s schemeWriter) integral() {
	s.sentence("where %s is the integral that belongs to the derivative:", s.math(s.Name(s.Integral)))
	s.display(s.rules([]result.Rule{s.Power})...)
}

func (s schemeWriter) sequences() {
	k := tree.Name(s.Index)
	var formulas []formula
	for _, sequence := range s.Sequences {
		member, of := tree.Component(sequence.Name, k), s.inline(sequence.Of)
		switch {
		case sequence.Kind == result.Transform:
			s.sentence("%s is the transform of %s.", s.inline(tree.Call(sequence.Name, k)), of)
		case sequence.Kind == result.Spread:
			s.sentence("%s is term %s, from 0, of %s in ascending powers.", s.inline(member), s.inline(k), of)
		case s.Theta != nil:
			s.sentence("%s is Adomian polynomial %s of %s, with transforms in place of components.", s.inline(member), s.inline(k), of)
		case sequence.Formula == nil:
			s.sentence("%s is Adomian polynomial %s of %s.", s.inline(member), s.inline(k), of)
		default:
			formulas = append(formulas, formula{left: s.Write(member), right: literal(s.Write(sequence.Formula))})
		}
	}
	if formulas != nil {
		s.sentence("The Adomian polynomials of the products are")
		s.display(formulas...)
	}
}

// values returns the constants that the scheme names, and the model's parameters.
func (s schemeWriter) values() (formulas []formula) {
	p := s.options.printer(s.Setting)
	for _, constant := range s.Constants {
		formulas = append(formulas, formula{left: s.Name(constant.Name), right: p.ValuePieces(constant.Value)})
	}
	for _, definition := range parameters(s.Setting) {
		formulas = append(formulas, formula{left: s.Name(definition.Name), right: literal(s.Write(definition.Value))})
	}
	return formulas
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
	s.printf("{\n  \"schema\": 1,\n  \"method\": %s,\n  \"index\": %s%s", marshal(r.Method), marshal(r.Index), field("theta", r.Theta))
	for _, part := range []struct {
		name  string
		rules []result.Rule
	}{{"start", r.Start}, {"steps", r.Steps}} {
		s.printf(",\n  %q: ", part.name)
		s.list(1, len(part.rules), func(i int) {
			rule := part.rules[i]
			s.printf("{%s%s%s}", strings.TrimPrefix(field("left", rule.Left), ", "), field("right", rule.Right), field("from", rule.From))
		})
	}
	s.printf(",\n  \"sequences\": ")
	s.list(1, len(r.Sequences), func(i int) {
		q := r.Sequences[i]
		kind := map[result.SequenceKind]string{result.Adomian: "adomian", result.Transform: "transform", result.Spread: "terms"}[q.Kind]
		s.printf(`{"name": %s, "kind": %q%s%s}`, marshal(q.Name), kind, field("of", q.Of), field("formula", q.Formula))
	})
	var values []string
	for _, constant := range r.Constants {
		values = append(values, fmt.Sprintf(`{"name": %s, "value": %s}`, marshal(constant.Name), marshal(exactPrinter(r.Setting).Value(constant.Value))))
	}
	for _, definition := range parameters(r.Setting) {
		values = append(values, fmt.Sprintf(`{"name": %s%s}`, marshal(definition.Name), field("value", definition.Value)))
	}
	s.printf(",\n  \"values\": ")
	s.list(1, len(values), func(i int) { s.printf("%s", values[i]) })
	s.printf(",\n  \"warnings\": %s\n}\n", marshal(append([]string{}, r.Warnings...)))
}
