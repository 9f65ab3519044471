package lex

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/function"
)

// withoutTag drops an equation number, such as (2.1) or (3a), that stands apart at the end.
func withoutTag(ts Tokens) Tokens {
	end := len(ts) - 1
	if !ts.At(end).Is(")") {
		return ts
	}
	open := end - 1
	if ts.At(open).Kind == Name && len(ts[open].Text) == 1 && ts[open].Gap == Glued && ts.At(open-1).Kind == Number {
		open--
	}
	numbers := open
	for ts.At(open).Kind == Number || ts.At(open).Is("*") && !slices.ContainsFunc(ts[open:end], Token.EndsOperand) {
		open--
	}
	if open == numbers || !ts.At(open).Is("(") || open == 0 && ts[1].Text == "0" {
		return ts
	}
	before := ts.At(open - 1)
	if open == 0 || before.Is(".") || before.Is(",") && ts[open].Gap != Glued ||
		ts[open].Gap == Wide && before.EndsOperand() {
		return ts[:open]
	}
	return ts
}

// withoutLabel drops the "(P):" before a system, and the "(P)" that stands alone before its brace.
func withoutLabel(ts Tokens, opensSystem bool) Tokens {
	const longest = 10
	end := ts.End(0)
	switch {
	case !ts.At(0).Is("(") || end > longest || ts[:end].Holds("+", "-", "/", "=", ","):
	case ts.At(end).Is(":"):
		return ts[end+1:]
	case opensSystem && end == len(ts):
		return nil
	case opensSystem && end == len(ts)-1 && ts[end].Written == "{":
		return ts[end:]
	}
	return ts
}

// isBracketedRange reports whether the bracket at i ends the tokens, and holds a remark such as (t > 0).
func isBracketedRange(ts Tokens, i int) bool {
	end := ts.End(i)
	return ts[i].Is("(") && ts[end-1].Is(")") && end > i+1 && (end == len(ts) || ts[end].Is(",", ".")) &&
		ts.Inside(i).Index(Relation) > 0 && ts.Inside(i).Index("=") < 0
}

// withoutSetName drops the J of t ∈ J := [0, 1].
func withoutSetName(ts Tokens) Tokens {
	in := ts.Index(Relation)
	if in > 0 && ts[in].Comparison() == Within && ts.Index("=") == in+2 && ts.At(in+3).Opens() {
		return slices.Concat(ts[:in+1], ts[in+3:])
	}
	return ts
}

// isSignature reports whether tokens only say where a function is defined, as y : [0, T] → R does.
func isSignature(ts Tokens) bool {
	colon, arrow := ts.Index(":"), ts.Index("=")
	return colon > 0 && arrow > colon && areNames(ts[:colon]) && arrows[ts[arrow].Written] &&
		ts[arrow+1:].Index("=") < 0 && ts.At(arrow+1).Kind != Number
}

var arrows = Set("to rightarrow longrightarrow → ⟶ ->")

// cutWords parts a formula from the words that LaTeX sets beside it: "\text{IC:}", "&& \text{(logistic growth)}",
// "\text{ in } (0, 1)" and "r \text{ is a rate}". Words that make the formula conditional stay, and are refused.
func cutWords(ts Tokens) (formula, words Tokens) {
	if colon := ts.Index(":"); colon > 0 && !IsKeyword(ts[0]) && ts.Index("=") > colon &&
		!slices.ContainsFunc(ts[:colon], func(t Token) bool { return t.Font != TextFont }) {
		return ts[colon+1:], ts[:colon]
	}
	start, count := 0, 0
	for start < len(ts) && (ts[start].Font != TextFont || ts[start].Gap == Glued && !ts[start].Opens() ||
		!ts.At(start-1).EndsOperand() && start > 0 || isFunctionName(ts[start])) {
		start = ts.End(start)
	}
	words = ts[start:]
	for _, t := range words {
		switch {
		case t.Is("=", Relation), conditionWords[t.Text]:
			return ts, nil
		case t.Kind == Name && t.Font == TextFont && !isFunctionName(t):
			count++
		}
	}
	first := words.At(0)
	isDomain := (first.IsName("in") || first.IsName("on")) &&
		(words.At(1).Is("(", "[") || words.At(1).IsName("Omega") || words.At(1).Font == SymbolFont) &&
		words.Index("+", "-", "/") < 0
	isText := !slices.ContainsFunc(words, func(t Token) bool { return t.Font != TextFont || t.Is("+", "*", "/", "^") })
	switch {
	case count > 1 && ts.Index("=", Relation) < 0 && !slices.ContainsFunc(ts, isMathematical) && !IsKeyword(ts[0]):
		return nil, ts
	case start > 0 && (isDomain || isText && (first.Gap == Wide && count > 1 || first.Is("(") && count > 0)):
		return ts[:start], words
	}
	return ts, nil
}

var conditionWords = Set("if otherwise else elsewhere when")

func isFunctionName(t Token) bool { return operators[t.Text] || function.Spelled(t.Text) != nil }
