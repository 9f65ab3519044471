package macro

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// token is a character, or a command.
type token struct {
	lex.Char
	name      string // of a command, without its backslash
	depth     int32  // the calls that it has come through
	primitive bool   // it has LaTeX's meaning, whatever the author has defined
}

func (t token) is(r rune) bool      { return t.name == "" && t.Rune == r }
func (t token) isSpace() bool       { return t.is(' ') || t.is('\t') || t.is('\n') }
func (t token) isLetter() bool      { return t.name == "" && isLetter(t.Rune) }
func (t token) isWord() bool        { return t.name != "" && isLetter(rune(t.name[0])) }
func (t token) equals(u token) bool { return t.Rune == u.Rune && t.name == u.name }

func isLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

// as returns another character at the same place.
func (t token) as(r rune) token {
	t.Rune, t.name = r, ""
	return t
}

// chars returns the token as it is written.
func (t token) chars() lex.Text {
	text := lex.Text{t.Char}
	for _, r := range t.name {
		text = append(text, t.as(r).Char)
	}
	return text
}

// letters returns a text at the place of t, with no commands in it.
func (t token) letters(text string) (tokens []token) {
	for _, r := range text {
		tokens = append(tokens, t.as(r))
	}
	return tokens
}

// fill returns a template of LaTeX's own commands at the place of a call, with arguments for #1 to #9.
func (t token) fill(template string, arguments ...[]token) []token {
	var in input
	for _, r := range template {
		in.text = append(in.text, lex.Char{Rune: r})
	}
	var body []token
	for !in.done() {
		next := in.next()
		next.primitive = true
		body = append(body, next)
	}
	return t.substitute(body, arguments)
}

// substitute returns a body at the place of a call, with arguments for #1 to #9, and # for ##.
func (t token) substitute(body []token, arguments [][]token) (made []token) {
	for i := 0; i < len(body) && len(made) <= mostMade; i++ {
		if body[i].is('#') && i+1 < len(body) {
			i++
			if n := int(body[i].Rune - '1'); n >= 0 && n < len(arguments) {
				made = append(made, arguments[n]...)
				continue
			}
		}
		placed := body[i]
		placed.Line, placed.Index, placed.depth = t.Line, t.Index, t.depth+1
		made = append(made, placed)
	}
	return made
}

func spelled(tokens []token) string {
	var text strings.Builder
	for _, t := range tokens {
		text.WriteRune(t.Rune)
		text.WriteString(t.name)
	}
	return text.String()
}

// input is what is still to be read.
type input struct {
	pending []token // the next is the last
	text    lex.Text
	fault   string // what is wrong with the arguments of the latest call
}

func (in *input) done() bool { return len(in.pending)+len(in.text) == 0 }

// next returns the next token, or at the end one that matches nothing.
func (in *input) next() (t token) {
	if last := len(in.pending) - 1; last >= 0 {
		t, in.pending = in.pending[last], in.pending[:last]
		return t
	}
	if len(in.text) == 0 {
		return t
	}
	t, end := token{Char: in.text[0]}, 1
	if t.Rune == '\\' && len(in.text) > 1 && in.text[1].Rune != '\n' {
		end = 2
		for isLetter(in.text[1].Rune) && end < len(in.text) && isLetter(in.text[end].Rune) {
			end++
		}
		t.name = in.text[1:end].String()
	}
	in.text = in.text[end:]
	return t
}

func (in *input) push(tokens ...token) {
	for _, t := range slices.Backward(tokens) {
		in.pending = append(in.pending, t)
	}
}

func (in *input) peek() (t token) {
	if !in.done() {
		t = in.next()
		in.push(t)
	}
	return t
}

// restOfLine returns what stands before the next line end.
func (in *input) restOfLine() (rest lex.Text) {
	for !in.done() && !in.peek().is('\n') {
		rest = append(rest, in.next().chars()...)
	}
	return rest
}

// skipSpaces passes spaces and comments, and returns the spaces.
func (in *input) skipSpaces() (spaces []token) {
	for in.peek().isSpace() || in.peek().is('%') {
		if t := in.next(); t.is('%') {
			in.restOfLine()
		} else {
			spaces = append(spaces, t)
		}
	}
	return spaces
}

// accept takes a character that comes next but for spaces. Otherwise it leaves those, which may end a statement.
func (in *input) accept(r rune) bool {
	spaces := in.skipSpaces()
	if !in.peek().is(r) {
		in.push(spaces...)
		return false
	}
	in.next()
	return true
}

// until takes what stands before a delimiter, and the delimiter. In LaTeX, as opposed to verbatim text,
// braces hide the delimiter, comments are dropped and a line end is a space.
func (in *input) until(delimiter []token, isLaTeX bool) (taken []token) {
	for depth := 0; !in.done(); {
		t := in.next()
		taken = append(taken, t)
		start := len(taken) - len(delimiter)
		switch {
		case depth <= 0 && start >= 0 && slices.EqualFunc(taken[start:], delimiter, token.equals):
			return taken[:start]
		case !isLaTeX:
		case t.is('%'):
			in.restOfLine()
			in.next()
			taken = taken[:len(taken)-1]
		case t.is('\n'):
			taken[len(taken)-1].Rune = ' '
		case t.is('{'):
			depth++
		case t.is('}'):
			depth--
		}
	}
	in.fault = "has an argument that is never closed"
	return nil
}

// bracketed takes an argument in these brackets, if one comes next.
func (in *input) bracketed(opening, closing rune) (argument []token, found bool) {
	if !in.accept(opening) {
		return nil, false
	}
	return in.until([]token{token{}.as(closing)}, true), true
}

// argument takes what stands in braces, or else one token.
func (in *input) argument() []token {
	if argument, found := in.bracketed('{', '}'); found {
		return argument
	}
	spaces := in.skipSpaces()
	if next := in.peek(); in.done() || next.is('}') || next.is('$') || next.name == "end" || next.name == `\` {
		in.push(spaces...)
		in.fault = "lacks an argument"
		return nil
	}
	return []token{in.next()}
}
