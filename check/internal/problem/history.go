package problem

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

const historyKey = "history"

var (
	historyWords = lazy.Regexp(`history|initial function`)
	upperBounds  = lex.Set(`< \le \leq \leqslant \lt ≤ \in ∈`)
)

// noteHistory files y(t) = ... as a condition, if a range of t beside it ends at the start.
func (p *paper) noteHistory(s *statement) {
	unknown, time := s.function()
	if unknown == "" || s.Fault != "" {
		return
	}
	stated := p.rangeOf(s)
	if stated == nil {
		return
	}
	// A later range, as in "by the history, y(t) = 1 - t for t ≤ 1", is that of a result.
	isFirst := !slices.ContainsFunc(p.conditions, func(c *condition) bool {
		return c.key == historyKey && c.unknown == unknown && c.Example == s.Example
	})
	end, _ := stated.upperEnd(time)
	if end != 0 && (!isFirst || !historyWords().MatchString(s.Lead)) {
		return
	}
	past := inTime(stated.Math, time)
	if end != 0 { // a model takes 0 ≤ t ≤ 1 for the range of its solution
		past = fmt.Sprintf("%s <= %v", time, end)
	}
	sides := assignment{
		left: "history " + inTime(s.Members[0], time), value: inTime(s.last(), time) + "\n" + past,
		valueTokens: s.right(),
	}
	p.conditions = append(p.conditions,
		&condition{statement: s, assignment: sides, unknown: unknown, key: historyKey, point: end})
	s.taken, stated.taken = true, true
}

// inTime writes t for the θ or the s in which papers give a history.
func inTime(m manuscript.Math, variable string) string {
	m = slices.Clone(m)
	for i, t := range m {
		if variable == "theta" && (t.Text == `\theta` || t.Text == "θ") || variable == "s" && t.Text == "s" {
			m[i].Text = " t"
		}
	}
	return m.String()
}

// function returns the y and the t of y(t) = ... or y(x, t) = ..., or else "".
func (s *statement) function() (name, time string) {
	name, arguments := applied(s.left())
	if !s.isEquality() || len(arguments) == 0 || !areNames(arguments) {
		return "", ""
	}
	return name, arguments[len(arguments)-1].Joined()
}

// rangeOf returns the range with an upper end that a sentence gives the time of a function, or nil.
// It follows that function and any others, or else comes just before and is not the range of an earlier one.
func (p *paper) rangeOf(s *statement) *statement {
	name, time := s.function()
	for _, next := range p.statements[s.Place+1:] {
		if _, isRange := next.upperEnd(time); isRange && next.Sentence == s.Sentence {
			return next
		}
		if other, itsTime := next.function(); other == name || itsTime != time || next.Display != s.Display {
			break
		}
	}
	if s.Place == 0 {
		return nil
	}
	before := p.statements[s.Place-1]
	if _, isRange := before.upperEnd(time); isRange && before.Sentence == s.Sentence && !before.taken {
		return before
	}
	return nil
}

// upperEnd returns the 0 of t ≤ 0, -τ ≤ t ≤ 0 or t ∈ [-1, 0].
func (s *statement) upperEnd(time string) (end float64, found bool) {
	last := len(s.Relations) - 1
	if last < 0 || s.isEquality() || !upperBounds[s.Relations[last]] || s.tokens[last].Joined() != time {
		return 0, false
	}
	bound := s.right()
	if comma := slices.IndexFunc(bound, func(t lex.Token) bool { return t.Is(",") }); comma >= 0 {
		bound = bound[comma+1 : max(comma+1, len(bound)-1)]
	}
	end, err := strconv.ParseFloat(bound.Joined(), 64)
	return end, err == nil
}

// lowerEnd returns the 1 of t ≥ 1, 1 ≤ t ≤ 2 or t ∈ [1, 2], or nil.
func (s *statement) lowerEnd(time string) lex.Tokens {
	if len(s.Relations) == 0 || s.isEquality() {
		return nil
	}
	isFirst, bound := s.left().Joined() == time, s.tokens[1]
	comma := slices.IndexFunc(bound, func(t lex.Token) bool { return t.Is(",") })
	switch isBelow := upperBounds[s.Relations[0]]; {
	case isBelow && bound.Joined() == time:
		return s.left()
	case isFirst && comma > 0:
		return bound[1:comma]
	case isFirst && !isBelow:
		return bound
	}
	return nil
}
