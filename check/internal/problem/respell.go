package problem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// These mend the habits of print that a claims file refuses, where a problem's names leave one reading.

// subscript returns the one that starts with the underscore at i, and the index after it.
func subscript(math manuscript.Math, i int) (script manuscript.Math, end int) {
	if math.Text(i) != "_" {
		return nil, i
	}
	script, end = math.Group(i + 1)
	if script == nil && i+1 < len(math) {
		return math[i+1 : i+2], i + 2
	}
	return script, end
}

// withComponents writes S_0 as a component, though the model may call the initial value so.
func withComponents(math manuscript.Math, m *Model) (out manuscript.Math) {
	for i := 0; i < len(math); i++ {
		script, end := subscript(math, i)
		if script.String() == "0" && i > 0 {
			if name := math[i-1 : i].Lex().At(0).Text; m.scope.Unknowns[name] && m.scope.Knows(name+"0") {
				out, i = append(out, math[i].Typed("[0]")...), end-1
				continue
			}
		}
		out = append(out, math[i])
	}
	return out
}

// Inferred returns the function of which the result is polynomial 0, if it is written in components, or else "".
func (r *Result) Inferred() string {
	var function manuscript.Math
	member := r.Members[min(1, len(r.Members)-1)]
	for i := 0; i < len(member); i++ {
		script, end := subscript(member, i)
		at := slices.IndexFunc(script, func(t manuscript.Token) bool { return t.Text == "0" })
		if at < 0 {
			function = append(function, member[i])
			continue
		}
		if rest := strings.Trim(slices.Delete(slices.Clone(script), at, at+1).String(), ", "); rest != "" {
			function = append(function, member[i].Typed("_{"+rest+"}")...)
		}
		i = end - 1
	}
	if r.Index != 0 || slices.Equal(function, member) {
		return ""
	}
	return function.String()
}

// afterArgument holds what cannot go on with the argument of a function: a fraction, a sum or a bracket.
var afterArgument = lex.Set(`\frac \dfrac \tfrac \sum \left( \left[ \left\{ \Big( \Big[ \big( \bigg( \bigg[ ( [ E`)

// withBracketedArguments writes sin 2x \frac{t^α}{Γ(α+1)} as sin(2x) times that fraction.
func withBracketedArguments(math manuscript.Math, m *Model) manuscript.Math {
	const near = 6
	for i := 0; i < len(math); i++ {
		name, isCommand := strings.CutPrefix(math[i].Text, `\`)
		if !isCommand || function.Spelled(name) == nil || name == "sqrt" || name == "Gamma" {
			continue
		}
		start := i + 1
		if math.Text(start) == "^" {
			start = math.AfterArgument(start + 1)
		}
		end := endOfSpatial(math, start, m)
		rest := slices.DeleteFunc(slices.Clone(math[end:min(len(math), end+near)]), manuscript.Token.IsSpace)
		isPower := rest.Text(1) == "^" && (rest.Text(0) == "e" || isTimeOf(m)(rest[0]))
		if end > start && (afterArgument[rest.Text(0)] || isPower ||
			rest.Text(0) == "{" && slices.ContainsFunc(rest, isTimeOf(m))) {
			math = slices.Concat(math[:start], math[i].Typed("("), math[start:end], math[i].Typed(")"), math[end:])
		}
	}
	return math
}

// endOfSpatial returns the index after a short product or a fraction that ends in a space variable, or else start.
func endOfSpatial(math manuscript.Math, start int, m *Model) int {
	const longest = 6
	isSpatial := func(t manuscript.Token) bool {
		return slices.Contains(m.System.Space, strings.TrimPrefix(t.Text, `\`))
	}
	for i := start; i < min(len(math), start+longest) && !strings.ContainsAny(math[i].Text, "+-*/^_([{}])"); i++ {
		end := i + 1
		if strings.HasSuffix(math[i].Text, "frac") {
			end = math.AfterArgument(math.AfterArgument(i + 1))
		}
		if slices.ContainsFunc(math[i:end], isSpatial) {
			return end
		}
	}
	return start
}

func isTimeOf(m *Model) func(manuscript.Token) bool {
	return func(t manuscript.Token) bool { return strings.TrimPrefix(t.Text, `\`) == m.System.Time }
}

// withLimits writes the sum over k ≥ 0 as that from 0 to infinity.
func withLimits(math manuscript.Math) (out manuscript.Math) {
	for i := 0; i < len(math); i++ {
		script, end := subscript(math, i)
		at := slices.IndexFunc(script, func(t manuscript.Token) bool { return strings.HasPrefix(t.Text, `\ge`) })
		if math.Text(i-1) != `\sum` || at < 0 || math.Text(end) == "^" {
			out = append(out, math[i])
			continue
		}
		limits := fmt.Sprintf(`_{%s=%s}^{\infty}`, script[:at], script[at+1:])
		out, i = append(out, math[i].Typed(limits)...), end-1
	}
	return out
}
