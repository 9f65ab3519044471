package lex

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// Statement is an equation, an assignment or a keyword with what follows it.
type Statement struct {
	Tokens Tokens
	Err    error // why the tokens cannot be read; they are then raw
}

// Read cuts a text into statements. It joins continued lines, parts those that hold several statements, and drops
// closing punctuation, equation numbers, and the words that link formulas. It also returns the prose that it skips.
func Read(text Text) (statements []Statement, skipped []Tokens) {
	scanned, skipped := scan(text)
	if len(scanned) > mostTokens {
		return tooLong(scanned[mostTokens]), nil
	}
	size := 0 // with the lists written out
	kept, prose := withoutProse(pieces(scanned))
	for _, joined := range join(kept) {
		if isDeclaration(joined) {
			continue
		}
		for _, tokens := range unlisted(part(placeLast(unwrapped(joined)))) {
			size += len(tokens)
			if size > mostTokens {
				return tooLong(tokens[0]), nil
			}
			tokens, words := cutWords(withoutSetName(tokens))
			if words != nil {
				words[0].Aside, prose = true, append(prose, words)
			}
			if len(tokens) > 0 && !isSignature(tokens) {
				statements = append(statements, untuple(finish(tokens))...)
			}
		}
	}
	return statements, append(skipped, prose...)
}

func tooLong(at Token) []Statement {
	err := limit.Errorf("the input may hold at most %d numbers, names and signs", mostTokens)
	return []Statement{{Tokens: Tokens{at.As(Symbol, Ellipsis)}, Err: at.Errorf("%w", err)}}
}

// piece is the tokens between two dividers.
type piece struct {
	tokens Tokens
	after  string // the strongest divider before it
	equals bool
	depth  int // brackets opened and not closed

	enclosed bool // in dollars of its own
}

var (
	linkWords = Set(`and with where for subject`)
	fillWords = Set(`to the given all initial condition conditions value values boundary following data together along`)
)

func pieces(tokens Tokens) []piece {
	var out []piece
	current := piece{after: hardEnd}
	start, braces := 0, 0
	for i, t := range tokens {
		switch {
		case t.Kind == divider:
			current.tokens = tokens[start:i:i]
			current.enclosed = t.Written == dollar && tokens.At(start-1).Written == dollar
			if current.after != softEnd && (len(out) == 0 || !out[len(out)-1].isOpen()) {
				current.tokens = withoutLabel(current.tokens, t.Written == environmentStart)
			}
			current.tokens = withoutTag(current.tokens)
			if len(current.tokens) > 0 {
				out = append(out, current)
				current.after = softEnd
			}
			if current.after == softEnd || t.Text == hardEnd {
				current.after = t.Text
			}
			current, start, braces = piece{after: current.after}, i+1, 0
		case t.Is("="):
			current.equals = current.equals || braces <= 0 // not that of \sum_{l=0}
		case t.Is("{"):
			braces, current.depth = braces+1, current.depth+1
		case t.Is("}"):
			braces, current.depth = braces-1, current.depth-1
		case t.Opens():
			current.depth++
		case t.Closes():
			current.depth--
		}
	}
	if start < len(tokens) { // the last line ended in a backslash
		current.tokens = tokens[start:]
		out = append(out, current)
	}
	return out
}

// join puts the pieces of a continued statement together.
func join(pieces []piece) []Tokens {
	var out []Tokens
	var last piece
	for _, p := range pieces {
		if len(out) > 0 && continues(last, p) {
			last.tokens = append(last.tokens, p.tokens...)
			last.equals, last.depth = last.equals || p.equals, last.depth+p.depth
			out[len(out)-1] = last.tokens
		} else {
			last = p
			out = append(out, p.tokens)
		}
	}
	return out
}

func continues(last, next piece) bool {
	end, start := last.tokens.Last(), next.tokens[0]
	switch {
	case next.after == hardEnd, IsKeyword(start), IsLet(start):
		return false
	case start.Is("="), len(last.tokens) == 1 && IsLet(end):
		return true
	case next.after == softEnd && (end.Is("+", "-", "*", "/", "^", "_", "=") || end.Kind == command):
		return true
	case last.depth <= 0 && start.Is("-") && next.tokens.At(2).Is(Relation) && next.tokens.At(4).Is(Relation):
		return false // -2 <= x <= 2
	case last.equals && next.equals:
		// Only up to a comma can the line belong to the statement before.
		comma := next.tokens.Index(",")
		if comma < 0 || comma > next.tokens.Index("=") {
			return false
		}
	case !last.equals && !slices.ContainsFunc(last.tokens[:min(len(last.tokens), 32)], isMathematical) &&
		(next.after != softEnd || last.tokens[0].Font == TextFont || isWord(last.tokens[0]) ||
			last.tokens.Index(Relation) >= 0):
		return false // a title or a keyword
	}
	if end.Is(",", ".") && last.depth <= 0 {
		return false
	}
	return last.depth > 0 || end.Is("+", "-", "*", "/", "^", "=") || start.Is("+", "-", "*", "/", Ellipsis) ||
		end.Is("}") && start.Is("{") && !next.equals || next.after == softEnd && !IsRange(next.tokens)
}

func isMathematical(t Token) bool { return t.Kind == command || t.Is("^", "'", "/", "[", "_") }

// part cuts at commas, full stops and linking words, and between assignments that only a space parts.
func part(ts Tokens) []Tokens {
	if keyword, _ := Declared(ts); keyword != "" {
		return []Tokens{ts}
	}
	var out []Tokens
	start, equals := 0, -1
	cut := func(end, next int) {
		if end > start {
			out = append(out, ts[start:end:end])
		}
		start, equals = next, -1
	}
	linked := false
	for i := 0; i < len(ts); i = ts.End(i) {
		t := ts[i]
		word := ""
		if t.Kind == Name && !ts.At(i+1).Is("=", "(", "_") {
			word = strings.ToLower(t.Text)
		}
		linked = linkWords[word] || linked && (fillWords[word] || t.Is(":"))
		switch {
		case linked, t.Is(",") && partsAt(ts[start:], i-start):
			cut(i, i+1)
		case t.Is(":") && equals >= 0 && i == len(ts)-1: // Maple's end
			cut(i, i+1)
		case isBracketedRange(ts, i):
			cut(i, ts.End(i))
			out = append(out, part(ts.Inside(i))...)
		case startsPlace(ts, i) && t.Gap != Glued && ts.At(i-1).EndsOperand():
			cut(i, i)
		case t.Is(".") && (i == len(ts)-1 || equals >= 0 && ts[i+1].Gap != Glued && ts.At(i+2).Is("=", "(", "_")):
			cut(i, i+1)
		case t.Is("="):
			if equals >= 0 {
				if at := nextTarget(ts[equals+1 : i]); at > 0 {
					ts[equals+1+at].Adjoins = ts[equals+1+at].Gap == Spaced
					cut(equals+1+at, equals+1+at)
				}
			}
			equals = i
		}
	}
	cut(len(ts), len(ts))
	return out
}

// nextTarget finds where the second assignment starts in the "1 b" of "a = 1 b = 2". It returns 0 for a chain.
func nextTarget(between Tokens) int {
	spaced, wide := 0, 0
	for i := 0; i < len(between); i = between.End(i) {
		t, before := between[i], between.At(i-1)
		switch {
		case t.Gap == Wide && before.EndsOperand() && t.StartsOperand():
			wide = i
		case t.Gap == Spaced && before.EndsOperand() && t.Kind == Name:
			spaced = i
		case t.Is("+", "-", "*", "/", "^"):
			spaced = 0
		}
	}
	if wide > 0 {
		return wide
	}
	return spaced
}
