// Package prose makes the sentences of a report, which stay values until a format is chosen.
package prose

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// Sentence is words with mathematics in them. The zero value says nothing.
type Sentence = document.Sentence

// Say returns a sentence in which each %s stands for an argument.
func Say(format string, args ...any) Sentence { return document.Say(format, args...) }

// Join puts together the sentences that say something.
func Join(separator string, all ...Sentence) (joined Sentence) {
	for _, s := range all {
		if joined.Format == "" {
			joined = s
		} else if s.Format != "" {
			joined = Say("%s%s%s", joined, separator, s)
		}
	}
	return joined
}

// Inline returns a tree as it is written, or the start of a long one.
func Inline(n *expr.Node) Sentence {
	if text := notation.Text(n); notation.Clip(text) != text {
		return Say("%s", notation.Clip(text))
	}
	return Say("%s", n)
}

// Counted returns a number with its noun.
func Counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", several)
}

// Writer returns a writer of sentences and trees.
func Writer(dialect notation.Dialect) *document.Writer {
	return &document.Writer{TreeWriter: notation.TreeWriter{Dialect: dialect}}
}

// Plain writes a sentence as text.
func Plain(s Sentence) string { return Writer(notation.Plain()).Words(s) }

// Typeset writes a sentence as LaTeX.
func Typeset(s Sentence) string { return Writer(notation.LaTeX()).Words(s) }
