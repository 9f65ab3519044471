package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// names returns each name in some tokens, and each letter of one that may be a product.
func names(all ...lex.Tokens) (found []string) {
	for _, ts := range all {
		for _, t := range ts {
			if t.Kind != lex.Name {
				continue
			}
			found = append(found, t.Text)
			for _, letter := range letters(t) {
				found = append(found, letter.Text)
			}
			found = append(found, names(t.Subscript())...)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func letters(name lex.Token) (parts lex.Tokens) {
	if name.Kind != lex.Name {
		return nil
	}
	starts := name.Letters()
	for i := 1; i < len(starts); i++ {
		parts = append(parts, name.Part(starts[i-1], starts[i]))
	}
	return parts
}

// applied returns the name and the arguments of u or u(x, t). The name is "" for anything else.
func applied(ts lex.Tokens) (name string, arguments []lex.Tokens) {
	switch {
	case ts.At(0).Kind != lex.Name:
		return "", nil
	case len(ts) == 1:
		return ts[0].Text, nil
	case ts[1].Is("(", "[") && ts.End(1) == len(ts) && len(ts) > 3:
		return ts[0].Text, ts.Inside(1).Listed()
	}
	return "", nil
}

func areNames(items []lex.Tokens) bool {
	return !slices.ContainsFunc(items, func(item lex.Tokens) bool { return len(item) != 1 || item[0].Kind != lex.Name })
}

// isNumber reports whether tokens are a constant without symbols.
func isNumber(ts lex.Tokens) bool {
	return len(ts) > 0 && !ts.Holds(lex.Ellipsis, ",") && !slices.ContainsFunc(ts, func(t lex.Token) bool {
		return t.Kind == lex.Name && t.Text != "pi" && function.Spelled(t.Text) == nil
	})
}

func count(ts lex.Tokens, symbol string) (n int) {
	for _, t := range ts {
		if t.Is(symbol) {
			n++
		}
	}
	return n
}

// generalIndices are the letters that papers take for the index of any member.
const generalIndices = "kmn"

func isLetterOf(letters, name string) bool { return len(name) == 1 && strings.Contains(letters, name) }
