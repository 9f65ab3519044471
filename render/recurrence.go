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
	r := result.Open(scheme)
	d, err := newDocument(r.Setting, options, formatJSON)
	if err != nil {
		return err
	}
	defer r.Use(ctx)()
	if d.options.Format == formatJSON {
		recurrenceJSON(&d.stream, r)
		return d.finish(ctx, w)
	}
	d.keepComponentsApart(r.Index, modelNames(r.Setting))
	s := schemeWriter{d, r}
	if r.Theta != nil {
		s.transform()
	} else {
		s.recursion()
	}
	if values := append(s.constants(d.printer(r.Setting)), s.definitions(parameters(r.Setting))...); values != nil {
		d.say("The values are")
		d.show(display{end: ".", grid: true}, values...)
	}
	return d.finish(ctx, w)
}

func (s schemeWriter) transform() {
	k, unknown := tree.Name(s.Index), s.System.Equations[0].Unknown
	sum := s.inline(tree.Mul(tree.Call(s.Names[unknown], k), s.gridPower()))
	s.say("Write %s as the sum over %s of %s%s", s.math(s.ofTime(s.Name(unknown))), s.inline(k), sum, s.plural("", ", and likewise for the other unknowns"))
	if s.Whole != nil {
		s.prose[0] += ", " + s.grid()
	}
	s.prose[0] += ". Then"
	s.show(display{end: "."}, s.rules(s.Steps...)...)
	s.startValues()
	s.adomianTerms()
	s.transforms()
}

func (s schemeWriter) recursion() {
	s.say("Starting from")
	s.show(display{end: ",", grid: true}, s.rules(s.Start...)...)
	s.say("the components follow from")
	s.show(display{end: ","}, s.rules(s.Steps...)...)
	s.say("where %s is the integral that belongs to the %s derivative:", s.math(s.Name(s.Integral)), s.derivativeName())
	s.show(display{end: "."}, s.rules(s.Power)...)
	s.adomianTerms()
	s.spreads()
}

// adomianTerms says what the Adomian polynomials in the rules are.
func (s schemeWriter) adomianTerms() {
	var products []formula
	var others []result.Sequence
	for _, sequence := range s.sequences(result.Adomian) {
		if sequence.Formula == nil {
			others = append(others, sequence)
		} else {
			products = append(products, s.equation(tree.Component(sequence.Name, tree.Name(s.Index)), sequence.Formula))
		}
	}
	if products != nil {
		s.say("The Adomian polynomials of the products are")
		s.show(display{end: ".", grid: true}, products...)
	}
	inPlace := ""
	if s.Theta != nil {
		inPlace = ", with transforms in place of components"
	}
	switch {
	case others != nil && s.latex:
		s.say("The nonlinear terms are expanded in Adomian polynomials%s:", inPlace)
		s.show(display{end: ".", grid: true}, s.expanded(others, "")...)
	default:
		for _, sequence := range others {
			k := tree.Name(s.Index)
			s.remark("%s is Adomian polynomial %s of %s%s.", s.Write(tree.Component(sequence.Name, k)), s.Index, s.Write(sequence.Of), inPlace)
		}
	}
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
