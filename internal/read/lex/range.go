package lex

import "slices"

// Comparison is what a [Relation] says of its left side.
type Comparison uint8

// The comparisons.
const (
	Below Comparison = iota + 1
	AtMost
	Above
	AtLeast
	Within
)

// comparisons holds every spelling of a [Relation].
var comparisons = map[string]Comparison{
	"<": Below, "lt": Below, "<=": AtMost, "≤": AtMost, "le": AtMost, "leq": AtMost, "leqslant": AtMost,
	">": Above, "gt": Above, ">=": AtLeast, "≥": AtLeast, "ge": AtLeast, "geq": AtLeast, "geqslant": AtLeast,
	"∈": Within, "in": Within,
}

// Comparison returns what a [Relation] says.
func (t Token) Comparison() Comparison { return comparisons[t.Written] }

// Rises reports whether the left side is the smaller.
func (c Comparison) Rises() bool { return c == Below || c == AtMost }

// IsRange reports whether tokens are a condition such as 0 < alpha <= 1, which papers set beside a formula.
func IsRange(ts Tokens) bool {
	for i, t := range ts {
		// The "2 if t > 1" of a piecewise formula is none.
		if t.Is("=") || t.Gap != Glued && t.Kind == Name && ts.At(i-1).EndsOperand() {
			return false
		}
	}
	return ts.Index(Relation) > 0
}

// partsAt reports whether a comma ends the statement that ts starts with.
func partsAt(ts Tokens, comma int) bool {
	if DigitComma(ts, comma) {
		return ts.At(comma-2).Is(Relation) && ts.At(comma+2).Is(Relation) // t>0,0<alpha<1
	}
	return !listsNames(ts, comma)
}

// intervalBracket writes the reversed brackets of an open interval, as in ]0, 1[, as round ones.
func (s *scanner) intervalBracket(bracket string) string {
	const longest = 24
	recent := s.out[max(0, len(s.out)-longest):]
	for i, t := range slices.Backward(recent) {
		if !t.Is(Relation) || t.Comparison() != Within {
			continue
		}
		interval := recent[i+1:]
		switch {
		case bracket == "]" && len(interval) == 0:
			return "("
		case bracket == "[" && interval.At(0).Is("(", "[") &&
			interval[1:].Index(",") > 0 && interval[1:].Index(")", "]") < 0:
			return ")"
		}
		break
	}
	return bracket
}

// listsNames reports whether a comma parts names that share one range, as in "a, b > 0" and "0 < a, b <= 1".
// The statement starts with ts.
func listsNames(ts Tokens, comma int) bool {
	const longest = 400
	ts = ts[:min(len(ts), longest)]
	if comma >= len(ts) {
		return false
	}
	opening := ts[:comma].Index(Relation)
	closing := comma + ts[comma:].Index(Relation)
	if closing < comma || !areNames(ts[opening+1:closing]) {
		return false
	}
	if opening < 0 {
		return true
	}
	// A range on the time is never shared: "0 < t, alpha <= 1" says two things.
	first, second := ts[opening].Comparison(), ts[closing].Comparison()
	return first != Within && second != Within && first.Rises() == second.Rises() && !areNames(ts[:opening]) &&
		!ts[opening:closing].HoldsName("t")
}

// areNames reports whether tokens are names between commas, each with any subscript or argument.
func areNames(ts Tokens) bool {
	names := ts.Listed()
	for _, name := range names {
		end := 1
		if name.At(end).Is("_") {
			end = name.End(end + 1)
		}
		if name.At(end).Is("(") {
			end = name.End(end)
		}
		if name[0].Kind != Name || end < len(name) {
			return false
		}
	}
	return len(names) > 0
}
