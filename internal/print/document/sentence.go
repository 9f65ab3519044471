package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// A Sentence is prose in which each %s stands for an argument. The zero value says nothing.
//
// An argument is mathematics (see [Mathf]), a Sentence, a [List], a [Reference], an [Eponym] or a [Spelling].
// Anything else is plain words. In LaTeX those are escaped, as the format is, so that they can carry no command.
type Sentence struct {
	Format string
	Args   []any
}

// Say returns a sentence.
func Say(format string, args ...any) Sentence { return Sentence{Format: format, Args: args} }

// A List is written as "a, b and c".
type List []any

func (l List) sentence() Sentence {
	return Say(notation.List(slices.Repeat([]string{"%s"}, len(l)), len(l)), l...)
}

// ListOf returns a slice as a list.
func ListOf[T any](items []T) (list List) {
	for _, item := range items {
		list = append(list, item)
	}
	return list
}

// A Reference cites a display or a table: by its number in LaTeX, and in words in text.
type Reference struct {
	Label, Words string
	Table        bool
}

// An Eponym is made of people's names, so that its hyphens are typeset as dashes.
type Eponym string

// A Spelling is a sign, or words, given as each format writes it.
type Spelling struct{ Text, LaTeX string }

// Words writes a sentence, or an argument of one, on one line.
func (w *Writer) Words(arg any) string {
	return w.words(arg, func(formula string) string { return formula })
}

// words passes each formula of text through inline.
func (w *Writer) words(arg any, inline func(formula string) string) string {
	switch arg := arg.(type) {
	case Sentence:
		var text strings.Builder
		fill(arg.Format, arg.Args,
			func(part string) { text.WriteString(w.words(part, inline)) },
			func(arg any) { text.WriteString(w.words(arg, inline)) })
		return text.String()
	case List:
		return w.words(arg.sentence(), inline)
	case Reference:
		if arg.Table {
			return w.either(arg.Words, `Table~\ref{`+w.LabelPrefix+arg.Label+"}")
		}
		return w.either(arg.Words, `\eqref{`+w.LabelPrefix+arg.Label+"}")
	case Eponym:
		return w.either(string(arg), strings.ReplaceAll(escape(string(arg)), "-", "--"))
	case Spelling:
		return w.either(arg.Text, arg.LaTeX)
	case Math, *expr.Node, expr.Range, algebra.Value:
		formula := w.Formula(arg)
		return w.either(inline(formula), "$"+formula+"$")
	}
	return w.either(fmt.Sprint(arg), escape(fmt.Sprint(arg)))
}

// fill visits the parts of a format and its arguments in turn. A %s without an argument stays as it is.
func fill(format string, args []any, part func(string), argument func(any)) {
	for _, arg := range args {
		before, after, _ := strings.Cut(format, "%s")
		part(before)
		argument(arg)
		format = after
	}
	part(format)
}

func escape(text string) string {
	var safe strings.Builder
	for i, r := range text {
		switch {
		case strings.ContainsRune("#$%&_{}", r):
			safe.WriteString(`\` + string(r))
		case strings.ContainsRune(`\^~<>|"`, r):
			fmt.Fprintf(&safe, `\texttt{\char%d}`, r)
		case r == '*':
			safe.WriteString(`*\allowbreak{}`)
		case r == '-' && strings.HasPrefix(text[i+1:], "-"):
			safe.WriteString("-{}")
		case r < ' ' || r > '~':
			safe.WriteByte('?')
		default:
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
