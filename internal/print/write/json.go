package write

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/parallel"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// JSON is put together by hand, since one coefficient may be too large to hold as a string.
// Formulas need no escaping: they hold only names, digits and operators.

// marshal returns a value that is sure to have a JSON form, such as a string.
func marshal(value any) string {
	text, _ := encode(value, "")
	return cmp.Or(text, "null")
}

// encode returns a value on one line or, with an indent, as it stands one level deep.
func encode(value any, indent string) (string, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(indent, indent)
	err := encoder.Encode(value)
	return strings.TrimSuffix(text.String(), "\n"), err
}

// endObject adds the last fields of the outermost object, which each kind of output leaves open, and closes it.
func (s *stream) endObject(fields []Field) error {
	for _, field := range fields {
		value, err := encode(field.Value, "  ")
		if err != nil {
			return err
		}
		s.printf(",\n  %s: %s", marshal(field.Name), value)
	}
	s.printf("\n}\n")
	return nil
}

// list adds a JSON array of n items, one to a line.
func (s *stream) list(depth, n int, item func(i int)) {
	s.printf("[")
	for i := range n {
		s.printf("%s\n%s", strings.Repeat(",", min(i, 1)), strings.Repeat("  ", depth+1))
		item(i)
	}
	if n > 0 {
		s.printf("\n%s", strings.Repeat("  ", depth))
	}
	s.printf("]")
}

func (s *stream) quoted(pieces []parallel.Piece) {
	s.printf(`"`)
	s.add(pieces...)
	s.printf(`"`)
}

// exactPrinter writes the model language with fractions only, which no reader can take for floats.
func exactPrinter(setting *result.Setting) *notation.Printer {
	return notation.NewPrinter(setting.Space, notation.Plain(), notation.Style{})
}

func (s seriesOutput) json() {
	solved, options := s.solved, s.options
	s.arrangeWith(exactPrinter(solved.Setting))
	j := jsonWriter{
		stream: &s.stream, writer: &s.writer, printer: s.writer.Printer, ring: solved.Space.Ring,
		digits: cmp.Or(options.Digits, JSONDigits), values: map[algebra.Value]string{},
	}
	warnings := append([]string{}, solved.Warnings...)
	if solved.Inexact {
		warnings = append(warnings, fmt.Sprintf("coefficients too large to find exactly are rounded to %d digits; "+
			"without --digits all are exact", j.digits))
	}
	s.printf("{\n  \"schema\": 1,\n  \"method\": %s,\n  \"derivative\": %s,\n",
		marshal(solved.Method), marshal(solved.System.Operator))
	s.printf("  \"time\": %s,\n  \"start\": %s,\n",
		marshal(solved.System.Time), marshal(j.printer.Value(solved.Start)))
	s.printf("  \"exact\": %t,\n  \"final\": %t,\n  \"warnings\": %s,\n",
		solved.Exact, solved.Final || solved.Ends, marshal(warnings))
	if solved.System.Space != nil {
		s.printf("  \"space\": %s,\n", marshal(solved.System.Space))
	}
	if !solved.Divisor.IsZero() {
		s.printf("  \"n\": %s,\n", marshal(j.printer.Value(solved.Divisor)))
	}
	if solved.IntervalEnds != nil {
		var ends []string
		for _, end := range solved.IntervalEnds {
			ends = append(ends, j.printer.Value(end))
		}
		s.printf("  \"holds_up_to\": %s,\n", marshal(ends))
	}
	if solved.Conditions != nil {
		conditions := make([]string, len(solved.Conditions))
		for i, r := range solved.Conditions {
			conditions[i] = notation.Condition(r)
		}
		s.printf("  \"conditions\": %s,\n", marshal(conditions))
	}
	if solved.Named != nil {
		s.printf(`  "definitions": `)
		s.list(1, len(solved.Named), func(i int) {
			s.printf(`{"name": %s, `, marshal(solved.Named[i].Name))
			j.coefficient(solved.Named[i].Arg)
		})
		s.printf(",\n")
	}
	s.printf(`  "unknowns": `)
	forms := solved.ClosedForms()
	s.list(1, len(solved.Unknowns), func(i int) {
		j.unknown(solved.Unknowns[i])
		j.closedForm(solved, forms, solved.Unknowns[i].Name)
		s.printf("\n    }")
	})
}

type jsonWriter struct {
	*stream
	writer  *document.Writer
	printer *notation.Printer
	ring    *algebra.Ring
	digits  int
	values  map[algebra.Value]string
}

// unknown starts the object of an unknown.
func (j jsonWriter) unknown(u result.Unknown) {
	j.printf("{\n      \"name\": %s,\n      \"series\": ", marshal(u.Name))
	j.terms(3, u.Series)
	if u.Series.Rest != nil {
		j.printf(",\n      \"omitted_from\": %s", marshal(j.printer.Power(u.Series.Rest)))
		j.printf(",\n      \"o_terms\": %s", marshal(j.rests(u.Series)))
	}
	if u.Components != nil {
		j.printf(",\n      \"components\": ")
		j.list(3, len(u.Components), func(k int) { j.terms(4, u.Components[k]) })
	}
	if u.Iterates != nil {
		j.printf(",\n      \"iterates\": ")
		j.list(3, len(u.Iterates), func(k int) { j.terms(4, u.Iterates[k]) })
	}
	if slices.ContainsFunc(u.Components, func(c series.Sum) bool { return c.Rest != nil }) {
		rests, all := make([]any, len(u.Components)), make([][]string, len(u.Components))
		for k, component := range u.Components {
			all[k] = j.rests(component)
			if component.Rest != nil {
				rests[k] = all[k][0]
			}
		}
		j.printf(",\n      \"components_omitted_from\": %s", marshal(rests))
		j.printf(",\n      \"components_o_terms\": %s", marshal(all))
	}
}

func (j jsonWriter) rests(sum series.Sum) []string {
	texts := []string{}
	for _, rest := range sum.Rests() {
		texts = append(texts, j.printer.Power(rest))
	}
	return texts
}

func (j jsonWriter) terms(depth int, sum series.Sum) {
	j.list(depth, len(sum.Terms), func(i int) {
		j.printf(`{"power": %s, `, marshal(j.printer.Power(sum.Terms[i].Power)))
		j.coefficient(sum.Terms[i].Coef)
	})
}

// coefficient ends an object with a coefficient, and its value if it has one.
func (j jsonWriter) coefficient(v algebra.Value) {
	j.printf(`"coefficient": `)
	if v.IsExact() {
		j.quoted(document.Mathf("%s", v)(j.writer))
	} else {
		j.quoted(j.printer.Coefficient(v, j.digits))
	}
	value, known := j.values[v]
	if !known && j.ring.IsNumeric(v) {
		switch rounded, err := j.ring.Round(v, j.digits); {
		case err == nil:
			value = fmt.Sprintf(`, "value": %q`, rounded.Trim().Scientific())
		case !errors.Is(err, ball.ErrPrecision):
			j.ring.Fail(err)
		}
		j.values[v] = value
	}
	j.printf("%s}", value)
}
