// Package lex turns text, plain or LaTeX, into statements of tokens.
//
// Every spelling of a symbol becomes one token, which keeps the place where the user wrote it.
// The text itself is never rewritten, so a caret always points into the original line.
package lex

import (
	"slices"
	"strings"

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
	return t.Kind == Symbol && slices.Contains(symbols, t.Text)
}

// IsWhole reports whether the token is a number without a point or an exponent.
func (t Token) IsWhole() bool { return t.Kind == Number && !strings.ContainsAny(t.Text, ".eE") }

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

// AsWord returns, at the same place, a name that is never parted into letters.
func (t Token) AsWord(word string) Token {
	t = t.As(Name, word)
	t.Written = "{" + word + "}"
	return t
}
