// Package macro expands an author's LaTeX macros, and the commands of common packages, into plain LaTeX.
//
// Every character keeps its place: one from an argument stands where the author wrote it, and one from the body
// of a macro stands at the call. Expansion only copies text, within a budget. Nothing is executed.
package macro

import (
	"maps"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// mostMade bounds the tokens that all the calls of one [Expander] make.
const mostMade = 500_000

// Expander expands texts, and keeps their definitions from one to the next. Its zero value is ready for use.
type Expander struct {
	// Input returns the text that \input or \include names at a place. Without it those commands stay as they are.
	Input func(name string, at lex.Char) (lex.Text, error)

	macros map[string]meaning
	made   int
}

// meaning reads the arguments of a command, and returns what the call stands for.
type meaning func(x *expansion, call token) []token

// expansion is the work on one text.
type expansion struct {
	*Expander
	input
	out     lex.Text
	err     error
	last    token   // the latest that was written
	awaited int     // the arguments that a command such as \frac still needs
	groups  []group // those that are open
}

// group is a pair of braces, or an environment.
type group struct {
	awaited  int
	shadowed map[string]meaning // what definitions inside it have replaced
}

// Expand returns a text with its macros written out and their definitions removed.
// A faulty call or definition becomes an \errmessage, which spoils only its own formula.
// An error means that expansion would not end, or that Input has failed.
func (e *Expander) Expand(text lex.Text) (lex.Text, error) {
	if e.macros == nil {
		e.macros = map[string]meaning{}
	}
	x := expansion{Expander: e, input: input{text: text}, out: make(lex.Text, 0, len(text))}
	for !x.done() && x.err == nil {
		t := x.next()
		switch expand := x.meaningOf(t); {
		case t.is('%'), t.is('#'):
			x.out = append(append(x.out, t.Char), x.restOfLine()...)
		case expand != nil:
			x.call(t, expand)
		default:
			x.write(t)
		}
	}
	return x.out, x.err
}

// Statements expands lines that define their own macros, and cuts them into statements.
func Statements(lines []*lex.Line) ([]lex.Statement, error) {
	text, err := new(Expander).Expand(lex.TextOf(lines))
	if err != nil {
		return nil, err
	}
	statements, _ := lex.Read(text)
	return statements, nil
}

func (x *expansion) meaningOf(t token) meaning {
	switch {
	case t.name == "":
		return nil
	case x.macros[t.name] != nil && !t.primitive:
		return x.macros[t.name]
	}
	return builtin(t)
}

func (x *expansion) call(t token, expand meaning) {
	x.fault = ""
	made := expand(x, t)
	x.made += len(made) + 1
	switch {
	case x.fault != "":
		made = t.fill(`\errmessage{#1}`, t.letters(`\`+t.name+" "+x.fault))
	case t.depth > limit.Nesting:
		x.err = t.Pos().Errorf("%w", limit.Errorf(`\%.40s calls itself, or macros are nested more than %d deep`,
			t.name, limit.Nesting))
	case x.made > mostMade:
		x.err = t.Pos().Errorf("%w", limit.Errorf("the macros up to here expand to more than %d characters", mostMade))
	case x.awaited > 0 && len(made) > 1: // as in \frac\a\b
		made = t.fill("{#1}", made)
	}
	x.push(made...)
}

// arities are those of LaTeX's own commands, which take a whole macro as an argument.
var arities = map[string]int{
	"frac": 2, "dfrac": 2, "tfrac": 2, "nicefrac": 2, "sfrac": 2, "sqrt": 1, "dot": 1, "ddot": 1, "bar": 1, "hat": 1,
	"tilde": 1,
}

func (x *expansion) write(t token) {
	if x.last.isWord() && t.isLetter() {
		x.out = append(x.out, t.as(' ').Char)
	}
	x.out, x.last = append(x.out, t.chars()...), t
	switch {
	case t.is('{'):
		x.open()
	case t.is('}'):
		x.close()
	case t.is('['):
		x.awaited = 0
	case !t.isSpace():
		x.awaited = max(x.awaited-1, arities[t.name])
	}
}

func (x *expansion) open() {
	x.groups, x.awaited = append(x.groups, group{awaited: max(0, x.awaited-1)}), 0
}

// close ends a group. A name that is new in it lives on, as it does on the web.
func (x *expansion) close() {
	if last := len(x.groups) - 1; last >= 0 {
		maps.Copy(x.macros, x.groups[last].shadowed)
		x.groups, x.awaited = x.groups[:last], x.groups[last].awaited
	}
}

// environment reads \begin and \end.
func (x *expansion) environment(call token) []token {
	name := x.argument()
	word := spelled(name)
	if own := x.macros[call.name+" "+word]; own != nil {
		return own(x, call)
	}
	for _, t := range append([]token{call}, call.fill("{#1}", name)...) {
		x.write(t)
	}
	switch {
	case call.name == "end":
		x.close()
	case word == "comment" || strings.HasPrefix(word, "verbatim") || word == "lstlisting":
		for _, t := range x.until(call.fill(`\end{#1}`, name), false) {
			x.write(t)
		}
		x.push(call.fill(`\end{#1}`, name)...)
		fallthrough
	default:
		x.open()
	}
	return nil
}

// include reads \input{file}, and TeX's \input file.
func (x *expansion) include(call token) []token {
	if x.Input == nil {
		x.write(call)
		return nil
	}
	name, isBraced := x.bracketed('{', '}')
	if !isBraced {
		for x.skipSpaces(); !x.done() && !x.peek().isSpace(); {
			name = append(name, x.next())
		}
	}
	text, err := x.Input(strings.TrimSpace(spelled(name)), call.Char)
	x.err = err
	var tokens []token
	for file := (input{text: text}); !file.done(); {
		t := file.next()
		t.depth = call.depth + 1
		tokens = append(tokens, t)
	}
	return tokens
}
