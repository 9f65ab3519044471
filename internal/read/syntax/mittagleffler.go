package syntax

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// MittagLeffler writes E_alpha(z), E_{a,b}(z) and E_(a,b)(z) as calls, and leaves products such as E_h(1 - y).
type MittagLeffler struct {
	Known    func(name string) bool // the names of the model
	Unknowns map[string]bool
	Time     string
	// Strict is set where a new name is an error, so that a subscript with one is an index.
	Strict bool
	Split  func(lex.Tokens) lex.Tokens
}

// Rewrite rewrites tokens whose names have been split.
func (m MittagLeffler) Rewrite(ts lex.Tokens) lex.Tokens {
	out := make(lex.Tokens, 0, len(ts))
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		parameters, open := m.parameters(ts, i)
		if parameters == nil {
			out = append(out, t)
			continue
		}
		t.Font = lex.PlainFont
		out = append(append(out, t.As(lex.Name, function.MittagLeffler), ts[open]), m.Split(parameters)...)
		out, i = append(out, t.As(lex.Symbol, ",")), open
	}
	return out
}

// parameters returns the subscript of the function that starts at i, and the index of its bracket, or else nil.
func (m MittagLeffler) parameters(ts lex.Tokens, i int) (subscript lex.Tokens, open int) {
	t := ts[i]
	if t.Kind != lex.Name || t.Script == nil && !ts.At(i+1).Is("_") {
		return nil, 0
	}
	letter, label := t.CutSubscript()
	subscript, open = t.Subscript(), i+1
	indexed := ts.At(open).Is("_")
	if indexed {
		if subscript == nil {
			subscript = ts.Inside(open + 1)
		}
		open = ts.End(open + 1)
	}
	if letter != "E" && letter != "ML" || label != "" && m.Known(t.Text) || len(subscript) == 0 ||
		!ts.At(open).Is("(", "[") {
		return nil, 0
	}
	argument := ts.Inside(open)
	holds := func(ts lex.Tokens, test func(string) bool) bool {
		return slices.ContainsFunc(ts, func(t lex.Token) bool { return t.Kind == lex.Name && test(t.Text) })
	}
	isUnknown := func(name string) bool { return m.Unknowns[name] }
	timed := holds(argument, func(name string) bool { return name == m.Time })
	hasNew := holds(subscript, func(name string) bool { return !m.Known(name) })
	var isFunction bool
	switch {
	case holds(subscript, isUnknown), hasNew && m.Strict:
	case indexed, letter == "ML" && timed:
		isFunction = !m.Strict || !m.Unknowns[letter] || !isCount(subscript)
	case isCount(subscript):
		isFunction = label != "0" && !isSum(argument) && !holds(argument, isUnknown) && (len(argument) > 1 || !timed)
	case hasNew:
		isFunction = timed && len(argument) > 1
	default:
		isFunction = timed || !isSum(argument)
	}
	if !isFunction {
		return nil, 0
	}
	return subscript, open
}

// isCount reports whether a subscript is one whole number.
func isCount(subscript lex.Tokens) bool {
	return len(subscript) == 1 && strings.Trim(subscript[0].Text, "0123456789") == ""
}

func isSum(ts lex.Tokens) bool {
	for i := 0; i < len(ts); i = ts.End(i) {
		if ts[i].Is("+", "-") && ts.At(i-1).EndsOperand() {
			return true
		}
	}
	return false
}
