package manuscript

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Math is a run of LaTeX.
type Math []Token

// Text returns that of token i, or "" beyond either end.
func (m Math) Text(i int) string {
	if i < 0 || i >= len(m) {
		return ""
	}
	return m[i].Text
}

// String returns the LaTeX, on one line.
func (m Math) String() string {
	var text strings.Builder
	for i, t := range m {
		if i > 0 && m[i-1].isWord() && isLetter(rune(t.Text[0])) {
			text.WriteByte(' ')
		}
		if t.Text != " " || m.Text(i-1) != " " {
			text.WriteString(t.Text)
		}
	}
	return text.String()
}

// Has reports whether one of these commands or characters occurs.
func (m Math) Has(texts ...string) bool {
	return slices.ContainsFunc(m, func(t Token) bool { return slices.Contains(texts, t.Text) })
}

// Lex returns the names, numbers and signs of one member of a formula. Brackets that do not match are left out.
func (m Math) Lex() (tokens lex.Tokens) {
	// The lexer reads statements, and takes a line with & for LaTeX.
	line := lex.NewLine("", 1, "0 &= "+m.String())
	statements, _ := lex.Read(lex.TextOf([]*lex.Line{line}))
	for _, statement := range statements {
		tokens = append(tokens, statement.Tokens...)
	}
	tokens = tokens[min(2, len(tokens)):]
	if !areBalanced(tokens) {
		return slices.DeleteFunc(tokens, func(t lex.Token) bool { return t.Opens() || t.Closes() })
	}
	return tokens
}

func areBalanced(tokens lex.Tokens) bool {
	depth := 0
	for _, t := range tokens {
		if t.Opens() {
			depth++
		} else if t.Closes() {
			depth--
		}
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}

func (m Math) trimmed() Math {
	m = m[m.skipSpaces(0):]
	for len(m) > 0 && m[len(m)-1].IsSpace() {
		m = m[:len(m)-1]
	}
	return m
}

func (m Math) skipSpaces(i int) int {
	for i < len(m) && m[i].IsSpace() {
		i++
	}
	return min(i, len(m))
}

// Group returns what stands in the braces at i, and the index after them. Without braces it returns nil and i.
func (m Math) Group(i int) (inside Math, end int) { return m.enclosed(i, "{", "}") }

// AfterArgument returns the index after the group or the token that a command takes from i on.
func (m Math) AfterArgument(i int) int {
	if _, end := m.Group(i); end > i {
		return end
	}
	return min(len(m), m.skipSpaces(i)+1)
}

// Closing returns the index of the bracket that closes the one at i, or i if there is none.
func (m Math) Closing(i int) int {
	for j, depth := i, 0; m[i].nesting() > 0 && j < min(len(m), i+longestArgument); j++ {
		depth += m[j].nesting()
		if depth == 0 {
			return j
		}
	}
	return i
}

// longestArgument keeps the search for a closing brace that is missing from being made all through a text.
const longestArgument = 20_000

func (m Math) enclosed(i int, opening, closing string) (inside Math, end int) {
	start, depth := m.skipSpaces(i), 0
	for j := start; m.Text(start) == opening && j < min(len(m), start+longestArgument); j++ {
		switch m[j].Text {
		case opening:
			depth++
		case closing:
			depth--
			if depth == 0 {
				return m[start+1 : j : j], j + 1
			}
		}
	}
	return nil, i
}

// afterOption returns the index after the star and the [...] that may stand at i.
func (m Math) afterOption(i int) int {
	i = m.afterStar(i)
	if m.Text(i) == "[" {
		_, i = m.enclosed(i, "[", "]")
	}
	return i
}

// Sides cuts at the equals signs.
func (m Math) Sides() []Math { return m.split("=") }

// split cuts at a token outside braces.
func (m Math) split(separators ...string) (parts []Math) {
	start, depth := 0, 0
	for i, t := range m {
		switch {
		case t.Text == "{":
			depth++
		case t.Text == "}":
			depth = max(0, depth-1)
		case depth == 0 && slices.Contains(separators, t.Text):
			parts, start = append(parts, m[start:i:i]), i+1
		}
	}
	return append(parts, m[start:])
}

// WithoutDots returns a sum without its dots, the sign before them, and the terms after them in their bracket.
func (m Math) WithoutDots() (out Math) {
	for i := 0; i < len(m); i++ {
		end := i
		for end < len(m) && dots().MatchString(m[end].Text) {
			end++
		}
		run := m[i:end]
		if !strings.Contains(run.String(), "dots") && !run.Has("…", "⋯") && len(run.split(".", `\cdot`)) <= len("...") {
			out = append(out, m[i])
			continue
		}
		for end < len(m) && m[end].nesting() >= 0 {
			end = m.Closing(end) + 1
		}
		out, i = out.withoutLast(" ", "+", "-", `\pm`, `\mp`), end-1
	}
	return out
}

func (m Math) afterStar(i int) int {
	if m.Text(i) == "*" {
		return i + 1
	}
	return i
}

func (m Math) withoutLast(texts ...string) Math {
	for len(m) > 0 && m[len(m)-1:].Has(texts...) {
		m = m[:len(m)-1]
	}
	return m
}

func (m Math) withoutFirst(text string) Math {
	for len(m) > 0 && (m[0].IsSpace() || m[0].Text == text) {
		m = m[1:]
	}
	return m
}

// plain returns the text without its commands and braces.
func (m Math) plain() string {
	var text strings.Builder
	for _, t := range m {
		if t.IsSpace() {
			text.WriteByte(' ')
		} else if t.Text[0] != '\\' && t.Text != "{" && t.Text != "}" {
			text.WriteString(t.Text)
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}
