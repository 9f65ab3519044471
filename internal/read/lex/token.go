// Package lex turns text, plain or LaTeX, into statements of tokens.
//
// Every spelling of a symbol becomes one token, which keeps the place where the user wrote it.
// The text itself is never rewritten, so a caret always points into the original line.
package lex

import (
	"unicode/utf8"

	"github.com/fracas-cas/fracas/expr"
)

// Kind is the class of a token.
type Kind uint8

// The kinds of token. A finished statement holds only the first three.
const (
	Symbol  Kind = iota // an operator, a bracket or punctuation
	Number              // a decimal literal
	Name                // a name, with its subscript
	command             // a LaTeX command that takes arguments
	divider             // something that may end a statement
	invalid             // a fault, with the message as its text
)

// Symbols that stand for more than one character.
const (
	Ellipsis = "..."
	Through  = ".."    // between the limits of an integral in Maple
	Fraction = `\frac` // followed by two groups in braces
	BigSum   = `\sum`
	Infinity = "∞"
	Partial  = `\partial`
	Nabla    = `\nabla`
	Integral = `\int`
	Absolute = `\abs` // followed by what stood between the bars, in brackets
	Where    = `\at`  // followed by a variable and its value in braces, as in {t = 0}
	Relation = "<"    // any inequality, or membership of a set; Written says which
	Nothing  = "{}"   // the empty base of a script on the left of a letter
)

// Gap is the space before a token.
type Gap uint8

// The gaps, by width.
const (
	Glued  Gap = iota
	Spaced     // one space
	Wide       // several spaces, a tab, \quad or &
)

// Font is the kind of face that LaTeX sets a name in, where that may matter.
type Font uint8

// The fonts.
const (
	PlainFont  Font = iota
	TextFont        // that of words, as in \text{if}
	SymbolFont      // one that makes another symbol of a letter, as in \mathcal{R}
)

// Line is a line of the user's text.
type Line struct {
	File   string
	Number int
	Text   string
	Code   string // the text without its comment and outer spaces
	length int    // of Text, in characters
}

// NewLine returns a line of a file.
func NewLine(file string, number int, text string) *Line {
	length := utf8.RuneCountInString(text)
	return &Line{File: file, Number: number, Text: text, Code: withoutComment(text), length: length}
}

// Pos returns the place of the character with this index, from 0.
func (l *Line) Pos(index int) expr.Pos {
	// One character may stand for several letters, as a ligature does, and so carry an index past the end.
	return expr.Pos{File: l.File, Line: l.Number, Column: max(1, min(index+1, l.length)), Source: l.Text}
}

// Token is a number, a name or a symbol.
type Token struct {
	Text      string  // the canonical spelling
	Written   string  // for a name, its letters and subscripts, with braces around what cannot be split
	Script    *Tokens // for a name, its last subscript as it stood, if that may hold the parameters of a function
	Line      *Line
	index     int32
	Kind      Kind
	Gap       Gap
	Font      Font
	Typeset   bool // from LaTeX or in mathematical italics, where letters side by side multiply
	Grouped   bool // it opens braces that the user wrote, or stood first in some that were dropped
	Adjoins   bool // only a space parts it from the statement before, of which it may be a factor
	Aside     bool // it starts words that stand beside a formula, and are skipped
	displayed bool // inside the mathematics of LaTeX
	prose     bool // outside the mathematics, on a line that has some between dollars
}

// Pos returns the place of the token.
func (t Token) Pos() expr.Pos { return t.Line.Pos(int(t.index)) }

// Rune returns the token's first character as the user typed it.
func (t Token) Rune() rune { return []rune(t.Line.Text)[t.Pos().Column-1] }

// Errorf returns an error at the token.
func (t Token) Errorf(format string, args ...any) error { return t.Pos().Errorf(format, args...) }

// Is reports whether the token is one of these symbols.
func (t Token) Is(symbols ...string) bool {
	if t.Kind == Symbol {
		for _, symbol := range symbols {
			if t.Text == symbol {
				return true
			}
		}
	}
	return false
}

// IsName reports whether the token is this name.
func (t Token) IsName(name string) bool { return t.Kind == Name && t.Text == name }

// Opens reports whether the token is an opening bracket.
func (t Token) Opens() bool { return t.Is("(", "[", "{") }

// Closes reports whether the token is a closing bracket.
func (t Token) Closes() bool { return t.Is(")", "]", "}") }

// StartsOperand reports whether an operand without a sign can start with the token.
func (t Token) StartsOperand() bool {
	return t.Kind == Number || t.Kind == Name || t.Kind == command || t.Opens() ||
		t.Is(Fraction, BigSum, Nothing, Partial, Nabla, Integral)
}

// EndsOperand reports whether an operand can end with the token.
func (t Token) EndsOperand() bool {
	return t.Kind == Number || t.Kind == Name || t.Closes() || t.Is("'", "!", Ellipsis, Infinity)
}

// As returns another token at the same place.
func (t Token) As(kind Kind, text string) Token {
	t.Kind, t.Text, t.Written, t.Script = kind, text, text, nil
	return t
}

// Tokens is a run of tokens whose brackets match.
type Tokens []Token

// At returns token i, or beyond either end a token that matches nothing.
func (ts Tokens) At(i int) Token {
	if i < 0 || i >= len(ts) {
		return Token{}
	}
	return ts[i]
}

// End returns the index after the item that starts at i: a token, or a bracket with all it holds.
func (ts Tokens) End(i int) int {
	for depth := 0; i < len(ts); {
		if ts[i].Opens() {
			depth++
		} else if ts[i].Closes() {
			depth--
		}
		if i++; depth <= 0 {
			break
		}
	}
	return i
}

// Inside returns the item that starts at i, without its brackets if it has any.
func (ts Tokens) Inside(i int) Tokens {
	if i >= len(ts) {
		return nil
	}
	if ts[i].Opens() {
		return ts[i+1 : ts.End(i)-1]
	}
	return ts[i : i+1]
}

// Index returns the index of the first such symbol outside brackets, or -1.
func (ts Tokens) Index(symbols ...string) int {
	for i := 0; i < len(ts); i = ts.End(i) {
		if ts[i].Is(symbols...) {
			return i
		}
	}
	return -1
}

// Braced appends inner in braces, which take the place of at.
func (ts Tokens) Braced(at Token, inner ...Token) Tokens {
	return append(append(append(ts, at.As(Symbol, "{")), inner...), at.As(Symbol, "}"))
}

// Bracketed appends inner in round brackets, which take the place of at.
func (ts Tokens) Bracketed(at Token, inner ...Token) Tokens {
	return append(append(append(ts, at.As(Symbol, "(")), inner...), at.As(Symbol, ")"))
}

// Joined returns the texts of the tokens, run together.
func (ts Tokens) Joined() string {
	var text []byte
	for _, t := range ts {
		text = append(text, t.Text...)
	}
	return string(text)
}
