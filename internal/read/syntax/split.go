package syntax

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// longestRun bounds the names that are tried as products, since the search is quadratic.
const longestRun = 40

// shortWords are too short to be told from products by their length.
var shortWords = lex.Set("if in on per day all any the see not let max min")

// Spell returns the fewest known names that a name is run together from, or nil if there are none.
// With letters set, a letter that is part of no known name stands for itself.
func Spell(name lex.Token, known func(string) bool, letters bool) lex.Tokens {
	starts := name.Letters()
	if len(starts) <= 2 || len(starts) > longestRun {
		return nil
	}
	const impossible = 1 << 20
	// cost[i] is that of spelling the letters from i on, and next[i] the end of the first name in that spelling.
	cost, next := make([]int, len(starts)), make([]int, len(starts))
	for i := len(starts) - 2; i >= 0; i-- {
		cost[i] = impossible
		for j := len(starts) - 1; j > i; j-- {
			price := impossible
			if known(lex.Canonical(name.Written[starts[i]:starts[j]])) {
				price = 1
			} else if letters && j == i+1 {
				price = longestRun
			}
			if price+cost[j] < cost[i] {
				cost[i], next[i] = price+cost[j], j
			}
		}
	}
	if cost[0] == impossible {
		return nil
	}
	var parts lex.Tokens
	for i := 0; i < len(starts)-1; i = next[i] {
		parts = append(parts, name.Part(starts[i], starts[next[i]]))
	}
	return parts
}

// isGreek reports whether a name is that of a Greek letter, with or without subscripts.
func isGreek(name string) bool {
	stem, _, _ := strings.Cut(name, "_")
	return lex.IsLetterName(strings.TrimRight(stem, "0123456789"))
}

// Scaled returns the factors of a name that is one letter and then only unknowns, such as bxy or beta_hS, or else nil.
func Scaled(name lex.Token, isUnknown func(string) bool) lex.Tokens {
	starts := name.Letters()
	if len(starts) > longestRun {
		return nil
	}
	unknowns := func(t lex.Token) lex.Tokens {
		if isUnknown(t.Text) {
			return lex.Tokens{t}
		}
		return Spell(t, isUnknown, false)
	}
	// The subscript of beta_SI names the unknowns that the rate links.
	if at := strings.IndexByte(name.Written, '_'); at > 0 && unknowns(name.Part(at+1, len(name.Written))) != nil {
		return nil
	}
	for i := len(starts) - 2; i > 0; i-- {
		head := name.Part(0, starts[i])
		greek := isGreek(head.Text) && !strings.Contains(name.Written[:starts[i-1]], "_")
		if rest := unknowns(name.Part(starts[i], len(name.Written))); rest != nil &&
			(greek || i == 1 && !isGreek(name.Text)) {
			return append(lex.Tokens{head}, rest...)
		}
	}
	return nil
}

// Splitter parts the names that are products.
type Splitter struct {
	Known   func(name string) bool // the names of the model
	Unknown func(name string) bool // an unknown, or a derivative of one
	Whole   func(lex.Token) bool   // names that are never parted
	Warn    func(at lex.Token, format string, args ...any)
}

// Split parts letters inside LaTeX that spell no name of the model, and a name spelled only from unknowns.
func (s Splitter) Split(ts lex.Tokens) lex.Tokens {
	out := make(lex.Tokens, 0, len(ts))
	for i, t := range ts {
		var parts lex.Tokens
		switch {
		case t.Kind != lex.Name || len(t.Text) == 1 || s.Whole(t) || IsApplied(ts, i):
		case isCalled(ts, i), IsUnsupported(t.Text, ts.At(i+1).Is("(", "[")):
		case t.Typeset && !s.Known(t.Text):
			parts = s.typeset(t)
		default:
			parts = Spell(t, s.Unknown, false)
			if parts != nil {
				s.Warn(t, "%s is read as the product %s", t.Text, Product(parts))
			}
		}
		switch {
		case parts == nil:
			out = append(out, t)
		case ts.At(i-1).Is("^") && !t.Typeset:
			out = out.Braced(t, parts...)
		default:
			out = append(out, parts...)
		}
	}
	return out
}

// isCalled reports whether token i spells a function, and has brackets that suit it.
func isCalled(ts lex.Tokens, i int) bool {
	f := Function(ts[i])
	return f != nil && ts.At(i+1).Is("(", "[", "^") && (f.Parameters == 0 || ts.Inside(i+1).Index(",") > 0)
}

func (s Splitter) typeset(t lex.Token) lex.Tokens {
	known := func(name string) bool { return s.Known(name) || IsReserved(name) }
	if parts := Spell(t, known, false); parts != nil {
		return parts
	}
	// Lambda without its backslash is hardly a product of six letters.
	greek := isGreek(t.Text)
	if greek && t.Written[0] != '{' {
		return nil
	}
	parts := Spell(t, known, true)
	isNew := func(part lex.Token) bool { return !known(part.Text) }
	if greek && len(parts) > 1 && slices.ContainsFunc(parts[1:], isNew) {
		s.Warn(t, `%s is read as the product %s, as in LaTeX; for one name put the whole subscript in braces`, t.Text,
			Product(parts))
	} else if (len(parts) > 3 || shortWords[t.Text]) && !greek && slices.ContainsFunc(parts, isNew) {
		s.Warn(t, `%s is read as the product %s, as in LaTeX; for one name write \mathit{%[1]s}`, t.Text,
			Product(parts))
	}
	return parts
}

// Product writes names as a product.
func Product(names lex.Tokens) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = name.Text
	}
	return strings.Join(texts, "*")
}
