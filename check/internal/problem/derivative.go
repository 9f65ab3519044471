package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

var (
	byTime   = lazy.Regexp(`^(.+)_(t+|(tau)+)$`)
	operator = lazy.Regexp(`^D([_\d]|$)`)
)

// differentiated returns the unknown of the first derivative in some tokens, or "".
func differentiated(ts lex.Tokens) string {
	for i, t := range ts {
		if t.Is(lex.Partial) {
			return operand(ts[i+1:])
		}
		if t.Kind != lex.Name {
			continue
		}
		parts, next := letters(t), ts.At(i+1)
		last := parts.At(len(parts) - 1).Text
		switch {
		case parts.At(0).Text == "d" && ts.At(i-1).Is("{") && ts.At(i-2).Is(lex.Fraction):
			return operand(append(parts[1:], ts[i+1:]...))
		case next.Is("'"), next.Is("^") && ts.At(i+3).Is("(") && ts.At(i+4).Kind == lex.Number && ts.At(i+5).Is(")"):
			return last
		case operator().MatchString(last) && (next.Is("^", "_") || last != "D" && next.Kind == lex.Name):
			return operand(ts[i+1:])
		case strings.HasPrefix(last, "T_") && lex.IsLetterName(last[2:]) && ts.At(i+2).Text != "t" &&
			(next.Kind == lex.Name || next.Opens() && ts.At(i+2).Kind == lex.Name):
			return operand(ts[i+1:]) // the conformable derivative
		case byTime().MatchString(last):
			return byTime().FindStringSubmatch(last)[1]
		}
	}
	return ""
}

// operand returns the first letter after a sign of differentiation, outside scripts and the denominator of d/dt.
func operand(ts lex.Tokens) string {
	for i := 0; i < len(ts); i++ {
		switch t := ts[i]; {
		case t.Is("^", "_"):
			i = ts.End(i+1) - 1
		case t.Is("}") && ts.At(i+1).Is("{"):
			i = ts.End(i+1) - 1
		case t.Kind == lex.Name:
			return letters(t).At(0).Text
		}
	}
	return ""
}

// derivativesAt returns the kinds that a system may have at a result, the likeliest first. The kind "" is that of its
// notation. It comes first where every other is named only after the result. A kind is stated if the paper's opening,
// or the system's own part, has named it by then.
func (p *paper) derivativesAt(sys *system, at *statement) (kinds []string, isStated bool) {
	equation := sys.first()
	var words string // of the result's sentence, up to the result
	for _, s := range slices.Backward(p.statements[:at.Place+1]) {
		if s.Sentence != at.Sentence {
			break
		}
		words = s.Lead + " " + words
	}
	earlier := slices.DeleteFunc(slices.Clone(p.derivatives), func(m mention) bool {
		return m.Index > at.Index || m.Index == at.Index && !slices.Contains(mentioned(words, derivativeWords), m.name)
	})
	isStated = slices.ContainsFunc(earlier, func(m mention) bool {
		return m.Example == nil && m.Titles == "" || m.Part == equation.Part
	})
	kinds = likely(earlier, equation.Sentence)
	return distinct(slices.Concat(kinds, []string{""}, likely(p.derivatives, equation.Sentence))), isStated
}
