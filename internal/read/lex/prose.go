package lex

import (
	"slices"
	"strings"
)

// arithmeticWords make what stands beside them part of a formula.
var arithmeticWords = Set(`plus minus times divided multiplied equals equal`)

// withoutProse drops the words around mathematics in dollars, and the symbols that those words only mention.
func withoutProse(all []piece) (kept []piece, prose []Tokens) {
	markSentences(all)
	wordy := map[*Line]bool{}
	for _, p := range all {
		if isProse(p) && slices.ContainsFunc(p.tokens, isWord) {
			wordy[p.tokens[0].Line] = true
		}
	}
	dropped := softEnd // the strongest divider since the last piece that was kept
	for i, p := range all {
		if p.after != hardEnd && dropped != softEnd {
			p.after = dropped
		}
		awaited := len(kept) > 0 && kept[len(kept)-1].isOpen()
		if isProse(p) || wordy[p.tokens[0].Line] && !awaited && isMention(all, i) {
			dropped, prose = p.after, append(prose, p.tokens)
		} else {
			kept, dropped = append(kept, p), softEnd
		}
	}
	return kept, prose
}

// markSentences marks the lines of words between displays as prose.
func markSentences(all []piece) {
	if !slices.ContainsFunc(all, func(p piece) bool { return p.tokens[0].displayed }) {
		return
	}
	for i, p := range all {
		words := 0
		for j, t := range p.tokens {
			if isWord(t) && !IsLetterName(t.Text) && !p.tokens.At(j+1).Is("*", "^", "_", "'") {
				words++
			}
		}
		declaration, _ := Declared(p.tokens)
		if !p.tokens[0].displayed && (words > 1 || words == 1 && !slices.ContainsFunc(p.tokens, isMathematical)) &&
			declaration == "" && p.tokens.Index(Relation) < 0 && (i == 0 || !all[i-1].isOpen()) {
			p.tokens[0].prose = true
		}
	}
}

// isProse reports whether a piece is the words around mathematics in dollars.
func isProse(p piece) bool {
	first := p.tokens[0]
	if !first.prose || p.equals || first.Kind == Number || first.Is("+", "-", "*", "/", "^") ||
		IsKeyword(first) || IsLet(first) && len(p.tokens) <= 2 {
		return false
	}
	// Letters alone may be factors that slipped out of the dollars.
	return !p.tokens.HoldsAName() || slices.ContainsFunc(p.tokens, isWord)
}

func isWord(t Token) bool { return t.Kind == Name && len(t.Written) > 1 && t.Written[0] != '{' }

// isOpen reports whether a piece needs more to follow.
func (p piece) isOpen() bool {
	return p.depth > 0 && !IsRange(p.tokens) || p.tokens.Last().Is("+", "-", "*", "/", "^", "=")
}

// isMention reports whether piece i is a formula that states nothing and stands among words, as in "where $\mu$ is the
// death rate".
func isMention(all []piece, i int) bool {
	p := all[i]
	first := p.tokens[0]
	if !p.enclosed || p.equals || p.isOpen() || IsRange(p.tokens) || first.Is("+", "-", "*", "/", Ellipsis) ||
		!p.tokens.HoldsAName() {
		return false
	}
	// A word or a number close by may give the formula a value, which must not be lost.
	const near = 3
	states := func(t Token) bool { return t.Kind == Name && arithmeticWords[strings.ToLower(t.Text)] }
	if i > 0 {
		before := all[i-1].tokens
		if before.Last().Line == first.Line &&
			(!isProse(all[i-1]) || slices.ContainsFunc(before[max(0, len(before)-2):], states)) {
			return false
		}
	}
	if i+1 == len(all) || all[i+1].tokens[0].Line != first.Line {
		return true
	}
	after := all[i+1].tokens
	after = after[:min(len(after), near)]
	return isProse(all[i+1]) && !slices.ContainsFunc(after, func(t Token) bool {
		return states(t) || t.Kind == Number && t.Gap != Glued
	})
}
