package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// applyPlace gives the place of "at t = 0" to the statement before it,
// and to the values of unknowns listed before that.
func (m *model) applyPlace(place lex.Tokens) {
	last := len(m.statements) - 1
	if last < 0 || m.statements[last].left == nil {
		m.Fail(place[0].Errorf("this place must follow a value, as in y' = 0 at t = 1"))
		return
	}
	for i := last; i == last || i >= 0 && m.sharesPlace(i, m.statements[last].rest[0].Line, place[0].Text); i-- {
		s := m.statements[i]
		placed := func(side lex.Tokens) lex.Tokens {
			return append(lex.Tokens{}.Braced(side[0], side...), place[0].As(lex.Symbol, lex.Where)).Braced(place[0],
				place...)
		}
		var rest lex.Tokens
		for ts := s.rest; len(ts) > 1; {
			end := 1 + ts[1:].Index("=")
			if end == 0 {
				end = len(ts)
			}
			rest = append(rest, ts[0])
			if end > 1 {
				rest = append(rest, placed(ts[1:end])...)
			}
			ts = ts[end:]
		}
		if len(s.left) > 0 && rest != nil {
			s.left, s.rest = placed(s.left), rest
		}
	}
}

// sharesPlace reports whether statement i is on a line, and gives a value to a name that an earlier one differentiates.
func (m *model) sharesPlace(i int, line *lex.Line, variable string) bool {
	left := m.statements[i].left
	if end := len(left) - 3; left.At(end).Is("(") && left[end+1].IsName(variable) {
		left = left[:end]
	}
	if len(left) == 0 || left[0].Line != line || left[0].Kind != lex.Name ||
		slices.ContainsFunc(left[1:], func(t lex.Token) bool { return !t.Is("'") }) {
		return false
	}
	return slices.ContainsFunc(m.statements[:i], func(earlier *statement) bool {
		return len(earlier.left) > 1 && earlier.left.HoldsName(left[0].Text)
	})
}
