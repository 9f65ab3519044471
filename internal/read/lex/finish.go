package lex

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
)

// finish checks a statement's brackets and commas, and then gives each construct its one spelling.
func finish(raw Tokens) Statement {
	if err := check(raw); err != nil {
		return Statement{Tokens: raw, Err: err}
	}
	tokens, err := respell(raw)
	if err != nil {
		return Statement{Tokens: raw, Err: err}
	}
	return Statement{Tokens: tokens}
}

func respell(raw Tokens) (Tokens, error) {
	paired, err := pairBars(foreignCalls(raw))
	if err != nil {
		return nil, err
	}
	var b builder
	tokens := scientific(attachSubscripts(b.expand(paired)))
	switch {
	case b.err != nil:
		return nil, b.err
	case len(tokens) == 0:
		return nil, raw[0].Errorf("these braces hold nothing")
	}
	return markPlaces(tokens)
}

// TooDeep returns the error for nesting beyond the limit at t.
func TooDeep(t Token) error {
	return t.Errorf("%w", limit.Errorf("brackets, signs and powers may be nested at most %d deep", limit.Nesting))
}

func check(ts Tokens) error {
	closers := map[string]string{"(": ")", "[": "]", "{": "}"}
	var open Tokens
	isRange := IsRange(ts)
	signs := 0
	for i, t := range ts {
		signs++
		if !t.Is("+", "-") {
			signs = 0
		}
		switch {
		case signs > limit.Nesting:
			return TooDeep(t)
		case t.Kind == invalid:
			return t.Errorf("%s", t.Text)
		case t.Opens():
			open = append(open, t)
			if len(open) > limit.Nesting {
				return TooDeep(t)
			}
		case t.Closes() && len(open) == 0:
			return t.Errorf("this %s closes no bracket", t.Text)
		case t.Closes():
			// A range such as (0, 1] has brackets of two kinds.
			last := open[len(open)-1]
			if closers[last.Text] != t.Text && !isRange {
				return t.Errorf("this %s does not match the %s at line %d, column %d", t.Text, last.Text,
					last.Line.Number, last.index+1)
			}
			open = open[:len(open)-1]
		case len(open) == 0 && DigitComma(ts, i):
			return CommaError(ts, i)
		case t.Written == "×" && ts.At(i-1).Kind == Number && ts.At(i+1).Kind == Number:
			if power := flatPower(ts[i+1:]); power != "" {
				return ts[i+1].Errorf("this looks like a power of ten that lost its superscript: write 10^%.9s, "+
					"or * in place of × if it is none", power)
			}
		}
	}
	if len(open) > 0 {
		last := open[len(open)-1]
		return last.Errorf("this %s is never closed; add the missing %s", last.Text, closers[last.Text])
	}
	return nil
}

// flatPower returns the exponent of 10⁻⁴ or 10⁴ as a PDF gives them, 10−4 and 104, or else "".
func flatPower(ts Tokens) string {
	digit, isTen := strings.CutPrefix(ts[0].Text, "10")
	switch {
	case !isTen:
	case digit == "" && ts.At(1).Is("-") && ts[1].Gap == Glued && ts.At(2).Kind == Number && ts[2].Gap == Glued:
		return "-" + ts[2].Text
	case len(digit) == 1 && digit != "0":
		return digit
	}
	return ""
}

// DigitComma reports whether token i is a comma straight between two numbers.
func DigitComma(ts Tokens, i int) bool {
	return ts.At(i).Is(",") && ts.At(i-1).Kind == Number && ts.At(i+1).Kind == Number && ts[i].Gap == Glued &&
		ts[i+1].Gap == Glued
}

// CommaError refuses the comma between digits at i, and shows the number both ways.
func CommaError(ts Tokens, i int) error {
	groups := []string{ts[i-1].Text}
	for j := i; DigitComma(ts, j); j += 2 {
		groups = append(groups, ts[j+1].Text)
	}
	whole, last := strings.Join(groups[:len(groups)-1], ""), groups[len(groups)-1]
	const prefix = "a comma between digits is ambiguous: write "
	switch {
	case strings.Contains(last, "."):
		return ts[i].Errorf(prefix+"%.40s, with a point and without separators", whole+last)
	case strings.Contains(whole, "."):
		return ts[i].Errorf(prefix+"%.40s.%.40s, with a point and without separators",
			strings.ReplaceAll(whole, ".", ""), last)
	}
	return ts[i].Errorf(prefix+"%.40s.%.40s if it is a decimal point, or %.40s if it separates thousands", whole, last,
		whole+last)
}

// scientific writes 2.1 × 10^-4 as one literal, so that it stays a decimal with its printed digits.
func scientific(ts Tokens) Tokens {
	out := ts[:0]
	for i := 0; i < len(ts); i++ {
		t := ts[i]
		if t.Kind == Number && ts.At(i+1).Is("*") && ts.At(i+2).Text == "10" && ts.At(i+3).Is("^") &&
			!isDivisorOrExponent(out) && !strings.ContainsAny(t.Text, "eE") &&
			(ts[i+1].Written == "×" || strings.Contains(t.Text, ".")) {
			exponent, end := ts.Inside(i+4), ts.End(i+4)
			if ts.At(i+4).Is("-", "+") {
				end = min(i+6, len(ts))
				exponent = ts[i+4 : end]
			}
			if isInteger(exponent) && !ts.At(end).Is("^", "!") {
				t.Text, i = t.Text+"e"+exponent.Joined(), end-1
			}
		}
		out = append(out, t)
	}
	return out
}

// isDivisorOrExponent looks at the operand that follows some tokens.
func isDivisorOrExponent(before Tokens) bool {
	for _, t := range slices.Backward(before) {
		if !t.Is("+", "-") {
			return t.Is("/", "^")
		}
	}
	return false
}

func isInteger(ts Tokens) bool {
	if ts.At(0).Is("+", "-") {
		ts = ts[1:]
	}
	return len(ts) == 1 && ts[0].IsWhole()
}
