package manuscript

import (
	"slices"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Token is a character or a command. A sized bracket such as \left( is one token.
type Token struct {
	Text string
	At   lex.Char
}

// Math is a run of LaTeX.
type Math []Token

// paragraph stands for an empty line.
const paragraph = `\par`

var sizes = lex.Set(`\left \right \big \Big \bigg \Bigg \bigl \Bigl \biggl \Biggl \bigr \Bigr \biggr \Biggr`)

// tokenize drops comments, and makes one space of a run of them.
func tokenize(text lex.Text) (tokens Math) {
	for i := 0; i < len(text); {
		start, r := i, text[i].Rune
		i++
		t := Token{Text: string(r), At: text[start]}
		switch {
		case r == '%':
			for i < len(text) && text[i-1].Rune != '\n' {
				i++
			}
			t.Text = " "
		case r == '\\' && i < len(text):
			for i++; isLetter(text[start+1].Rune) && i < len(text) && isLetter(text[i].Rune); {
				i++
			}
			t.Text = strings.ReplaceAll(text[start:i].String(), "\n", " ")
		case r == '\n' && i < len(text) && text[i].Line.File == t.At.Line.File &&
			text[i].Line.Number > t.At.Line.Number+1:
			t.Text = paragraph
		case unicode.IsSpace(r), r == '~':
			t.Text = " "
		}
		switch last := len(tokens) - 1; {
		case last >= 0 && t.Text == " " && (tokens[last].Text == " " || sizes[tokens[last].Text]):
		case last >= 0 && sizes[tokens[last].Text] && (len(t.Text) == 1 || t.nesting() != 0):
			tokens[last].Text += t.Text
		default:
			tokens = append(tokens, t)
		}
	}
	return tokens
}

func isLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

func (t Token) isWord() bool {
	return len(t.Text) > 1 && t.Text[0] == '\\' && isLetter(rune(t.Text[len(t.Text)-1]))
}

// nesting returns 1 for an opening bracket or brace, and -1 for a closing one.
func (t Token) nesting() int {
	switch {
	case t.Text == `\(`, t.Text == `\)`, t.Text == `\[`, t.Text == `\]`, t.Text == "":
	case strings.ContainsAny(t.Text[len(t.Text)-1:], "([{"), strings.HasSuffix(t.Text, `\lbrace`):
		return 1
	case strings.ContainsAny(t.Text[len(t.Text)-1:], ")]}"), strings.HasSuffix(t.Text, `\rbrace`):
		return -1
	}
	return 0
}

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
		if i > 0 && (m[i-1].isWord() && isLetter(rune(t.Text[0]))) {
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

// Typed returns LaTeX that stands at the place of a token.
func (t Token) Typed(latex string) Math {
	var text lex.Text
	for _, r := range latex {
		t.At.Rune = r
		text = append(text, t.At)
	}
	return tokenize(text)
}

var spaces = lex.Set(`\, \; \: \! \> \par \displaystyle \textstyle \thinspace \enspace`)

// IsSpace reports whether the token is a narrow space, or nothing at all.
func (t Token) IsSpace() bool { return t.Text == " " || t.Text == `\ ` || spaces[t.Text] }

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
		if depth += m[j].nesting(); depth == 0 {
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
			if depth--; depth == 0 {
				return m[start+1 : j : j], j + 1
			}
		}
	}
	return nil, i
}

// afterOption returns the index after the star and the [...] that may stand at i.
func (m Math) afterOption(i int) int {
	if m.Text(i) == "*" {
		i++
	}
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
		for end < len(m) && dots.MatchString(m[end].Text) {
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
