package check

import (
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// Words are prose or a formula, as text and as LaTeX. The zero value says nothing.
type words struct {
	text, latex string
	math        bool // the LaTeX is a bare formula
}

// say fills a sentence with words and strings. All but formulas is escaped, so no text of the user's can carry a command.
func say(format string, args ...any) words {
	texts, typeset := make([]any, len(args)), make([]any, len(args))
	for i, arg := range args {
		w, ok := arg.(words)
		if !ok {
			w = words{text: fmt.Sprint(arg), latex: escape(fmt.Sprint(arg))}
		}
		texts[i], typeset[i] = w.text, w.inline()
	}
	parts := strings.Split(format, "%s")
	for i, part := range parts {
		parts[i] = escape(part)
	}
	return words{text: fmt.Sprintf(format, texts...), latex: fmt.Sprintf(strings.Join(parts, "%s"), typeset...)}
}

func (w words) inline() string {
	if w.math {
		return "$" + w.latex + "$"
	}
	return w.latex
}

// join puts together the words that say something.
func join(separator string, all ...words) (joined words) {
	for _, w := range all {
		switch {
		case w.text == "":
		case joined.text == "":
			joined = w
		default:
			joined = say("%s%s%s", joined, separator, w)
		}
	}
	return joined
}

// formula returns a tree as it is written, or the start of a long one.
func formula(n *expr.Node) words {
	text := notation.Text(n)
	if clipped := notation.Clip(text); clipped != text {
		return say("%s", clipped)
	}
	return words{text, notation.TreeWriter{Dialect: notation.LaTeX()}.Write(n), true}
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
