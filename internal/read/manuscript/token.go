package manuscript

import (
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Token is a character or a command. A sized bracket such as \left( is one token.
type Token struct {
	Text string
	At   lex.Char
}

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
