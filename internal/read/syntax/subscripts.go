package syntax

import (
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// spelledSteps returns a step for each variable in a word that is run together from them, or else nil.
func spelledSteps(at lex.Token, word string, variables []string) (steps []step) {
	for word != "" {
		longest := ""
		for _, variable := range variables {
			if strings.HasPrefix(word, variable) && len(variable) > len(longest) {
				longest = variable
			}
		}
		if longest == "" {
			return nil
		}
		steps, word = append(steps, step{variable: at.AsWord(longest)}), strings.TrimPrefix(word[len(longest):], "_")
	}
	return steps
}

// Subscripts reads the derivatives that a model with space variables writes as subscripts: u_xx, u_{1x} and (u^2)_x.
type Subscripts struct {
	Variables []string
	Varies    func(name string) bool // the names that have derivatives
	Taken     func(name string) bool // if set, the names that have a meaning of their own
	Flat      bool                   // the subscripts stand on the line, as in uxx from a PDF
	Warn      func(at lex.Token, format string, args ...any)
}

// Cut parts a name such as u_xt into what is differentiated and the variables. It returns none for any other name.
func (s Subscripts) Cut(t lex.Token) (stem string, variables []string) {
	stem, steps, _ := s.cut(t)
	for _, step := range steps {
		variables = append(variables, step.variable.Text)
	}
	return stem, variables
}

// IsDerivative reports whether a name is one such as u_xt.
func (s Subscripts) IsDerivative(t lex.Token) bool {
	_, steps, _ := s.cut(t)
	return steps != nil
}

// SpellsDerivative is [Subscripts.IsDerivative] for the text of a name.
func (s Subscripts) SpellsDerivative(name string) bool {
	return s.IsDerivative(lex.Token{Kind: lex.Name, Text: name})
}

func (s Subscripts) cut(t lex.Token) (stem string, steps []step, flat bool) {
	if t.Kind != lex.Name || len(s.Variables) == 0 || len(t.Text) > longestRun || s.Taken != nil && s.Taken(t.Text) {
		return "", nil, false
	}
	for at := 1; at < len(t.Text); at++ {
		stem = strings.TrimSuffix(t.Text[:at], "_")
		steps = spelledSteps(t, t.Text[at:], s.Variables)
		if steps == nil || !s.Varies(stem) {
			continue
		}
		// The x of u_{1x} is in the subscript, but LaTeX sets that of u_1x on the line.
		inScript := len(stem) < at || strings.ContainsAny(stem, "_0123456789") && (!t.Typeset || t.IsOneLetter())
		if inScript || s.Flat && isPasted(t) {
			return stem, steps, !inScript
		}
	}
	// Where there is no u_3, u_{3x} is u_xxx.
	if at := strings.IndexAny(t.Text, "23456789"); at > 0 && strings.Contains(t.Written, "_") {
		stem = strings.TrimSuffix(t.Text[:at], "_")
		steps = spelledSteps(t, t.Text[at+1:], s.Variables)
		if len(steps) == 1 && s.Varies(stem) {
			return stem, slices.Repeat(steps, int(t.Text[at]-'0')), false
		}
	}
	return "", nil, false
}

// isPasted reports whether a name is not from LaTeX, where nothing is flattened.
func isPasted(t lex.Token) bool { return !t.Typeset || t.Rune() > unicode.MaxASCII }

// Rewrite writes the subscripts as steps of a differentiation.
func (s Subscripts) Rewrite(ts lex.Tokens) lex.Tokens {
	if len(s.Variables) == 0 {
		return ts
	}
	out := make(lex.Tokens, 0, len(ts))
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		if stem, steps, flat := s.cut(t); steps != nil {
			if flat {
				s.Warn(t, "%s is read as the derivative %s_%s; for a product write *", t.Text, stem, t.Text[len(stem):])
			}
			out = append(append(out, t.As(lex.Symbol, byOnName)).Braced(t, script(steps)...), t.As(lex.Name, stem))
			continue
		}
		steps, end := s.afterBracket(ts, i)
		switch last := len(out) - 1; {
		case steps == nil:
			out = append(out, t)
			continue
		case out.At(last-2).Is("(") && s.Varies(out[last-1].Text) && ts.At(end).Is("(") &&
			ts.Inside(end).Index(",") > 0:
			name := out[last-1] // of (u1)_x(0, t)
			out = append(append(out[:last-2], t.As(lex.Symbol, byOnName)).Braced(t, script(steps)...), name)
		default:
			out = append(out, t.As(lex.Symbol, byAfter)).Braced(t, script(steps)...)
		}
		i = end - 1
	}
	return out
}

// afterBracket reads the subscript of (u^2)_xx that starts at i.
func (s Subscripts) afterBracket(ts lex.Tokens, i int) (steps []step, end int) {
	t := ts[i]
	switch {
	case !ts.At(i - 1).Closes():
	case t.Is("_"):
		word := strings.NewReplacer(",", "", "_", "", "{", "", "}", "").Replace(ts.Inside(i + 1).Joined())
		return spelledSteps(t, word, s.Variables), ts.End(i + 1)
	case s.Flat && t.Kind == lex.Name && t.Gap == lex.Glued && ts[i-1].Is(")") && isPasted(t):
		steps = spelledSteps(t, t.Text, s.Variables)
		if steps != nil {
			s.Warn(t, "%s after a bracket is read as the derivative (...)_%[1]s; for a product write *", t.Text)
		}
	}
	return steps, i + 1
}
