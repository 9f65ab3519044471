package lex

import (
	"slices"
	"strconv"
	"strings"
)

// mostListed bounds the statements that an index stands for.
const mostListed = 100

// unlisted writes out the lists among the parts of a line: b, g = 0.4, 0.04 and y^{(k)}(0) = 0, k = 0, 1.
func unlisted(parts []Tokens) (out []Tokens) {
	for i := 0; i < len(parts); {
		equals := parts[i].Index("=")
		if equals < 0 {
			out, i = append(out, parts[i]), i+1
			continue
		}
		end := i + 1
		for end < len(parts) && parts[end].Index("=", Relation) < 0 {
			end++
		}
		values := append([]Tokens{parts[i][equals+1:]}, parts[i+1:end]...)
		names := len(out) - len(values) + 1
		indexed := len(out)
		for equals == 1 && indexed > 0 && holdsIndex(out[indexed-1], parts[i][0].Text) {
			indexed--
		}
		switch indices := wholeNumbers(values); {
		case len(indices) > 1 && len(indices)*(len(out)-indexed) <= mostListed && len(out) <= mostListed &&
			slices.ContainsFunc(out[indexed:], isAtPoint):
			general := slices.Clone(out[indexed:])
			out = out[:indexed]
			for _, statement := range general {
				for _, index := range indices {
					out = append(out, withIndex(statement, parts[i][0].Text, index))
				}
			}
		case len(values) > 1 && names >= 0 &&
			!slices.ContainsFunc(out[names:], func(ts Tokens) bool { return !areNames(ts) }):
			out = append(out, parts[i][:equals])
			for j, value := range values {
				out[names+j] = slices.Concat(out[names+j], parts[i][equals:equals+1], value)
			}
		default:
			out = append(out, parts[i:end]...)
		}
		i = end
	}
	return out
}

// wholeNumbers returns the members of a short list such as 0, 1 or 1, ..., 4, or else nil.
func wholeNumbers(parts []Tokens) (numbers []int) {
	const highest = 100
	dots := false
	for _, part := range parts {
		for _, item := range part.Listed() {
			n, err := strconv.Atoi(item.Joined())
			switch {
			case item.Joined() == Ellipsis && numbers != nil:
				dots = true
				continue
			case err != nil, n < 0, n > highest, numbers != nil && n <= numbers[len(numbers)-1],
				dots && numbers[len(numbers)-1]-numbers[0] >= len(numbers):
				return nil
			}
			for dots && numbers[len(numbers)-1] < n-1 {
				numbers = append(numbers, numbers[len(numbers)-1]+1)
			}
			numbers, dots = append(numbers, n), false
		}
	}
	if dots {
		return nil
	}
	return numbers
}

// holdsIndex reports whether a name stands in a script on a left side, as in y^{(k)} and y_k, and is never run together
// with other letters.
func holdsIndex(ts Tokens, name string) bool {
	const longest = 400
	if len(ts) > longest || slices.ContainsFunc(ts, func(t Token) bool {
		return t.Kind == Name && t.Text != name && t.Written[0] != '{' && strings.Contains(t.Text, name)
	}) {
		return false
	}
	left := ts[:max(0, ts.Index("="))]
	for i, t := range left {
		if t.Is("^", "_") && left[i+1:left.End(i+1)].HoldsName(name) {
			return true
		}
	}
	return false
}

// isAtPoint reports whether a statement gives a value such as y_k(0).
func isAtPoint(ts Tokens) bool {
	equals := ts.Index("=")
	return ts.At(equals-1).Is(")") && ts.At(equals-2).Kind == Number && ts.At(equals-3).Is("(", ",")
}

func withIndex(ts Tokens, name string, index int) Tokens {
	ts = slices.Clone(ts)
	for i, t := range ts {
		if t.IsName(name) {
			ts[i] = t.As(Number, strconv.Itoa(index))
		}
	}
	return ts
}

// untuple turns (x(0), y(0)) = (1, 2) into a statement for each member. It leaves any other statement as it is.
func untuple(s Statement) []Statement {
	ts := s.Tokens
	if s.Err != nil || ts.Index("=") < 0 {
		return []Statement{s}
	}
	var members []Statement
	for i := 0; i < len(ts); i = ts.End(i) + 1 {
		end := ts.End(i)
		if !ts[i].Is("(", "[") || end < len(ts) && (!ts[end].Is("=") || end == len(ts)-1) {
			return []Statement{s}
		}
		items := ts.Inside(i).Listed()
		switch {
		case len(items) < 2:
			return []Statement{s}
		case i == 0:
			members = make([]Statement, len(items))
		case len(items) != len(members):
			err := ts[i].Errorf("this list has %d members, but the one on the left has %d", len(items), len(members))
			return []Statement{{Tokens: ts, Err: err}}
		}
		for j, item := range items {
			if i > 0 {
				members[j].Tokens = append(members[j].Tokens, ts[i-1])
			}
			members[j].Tokens = append(members[j].Tokens, item...)
		}
	}
	return members
}
