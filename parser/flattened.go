package parser

import (
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Text that is copied from a PDF loses its scripts, and what is left is often legal.

// followsGreek reports whether token i is a Latin name straight after a Greek letter without a subscript, as in μh.
func followsGreek(ts lex.Tokens, i int) bool {
	t, before := ts.At(i), ts.At(i-1)
	return t.Kind == lex.Name && t.Gap == lex.Glued && t.Written[0] != '{' &&
		before.Kind == lex.Name && strings.HasPrefix(before.Written, "{") && lex.IsLetterName(before.Text)
}

// subscripted spells the Greek letter before token i as it was typed, with that token as its subscript.
func subscripted(ts lex.Tokens, i int) string {
	letter := ts[i-1].Text
	if r := ts[i-1].Rune(); r > unicode.MaxASCII {
		letter = string(r)
	}
	return letter + "_" + ts[i].Text
}

// warnOfLostSubscripts finds a letter without a value that only ever follows a Greek one, as in Λh − μh S.
func (m *model) warnOfLostSubscripts() {
	apart := map[string]bool{} // stands somewhere outside such a pair
	isSubscript := func(ts lex.Tokens, i int) bool {
		return followsGreek(ts, i) && len(ts[i].Text) == 1 && m.isSymbol(ts[i].Text)
	}
	for _, s := range m.statements {
		for i, t := range s.Source {
			if t.Kind == lex.Name && !isSubscript(s.Source, i) && !isSubscript(s.Source, i+1) {
				apart[t.Text] = true
			}
		}
	}
	for _, s := range m.statements {
		for i, t := range s.Source {
			if !isSubscript(s.Source, i) || apart[t.Text] || m.Quiet() {
				continue
			}
			// The N of μN − μS is a factor.
			if greek := s.Source[i-1].Text; !apart[greek] || t.Text >= "a" {
				apart[t.Text] = true
				m.Warn(t.Pos(), "%s is read as a factor after %s, and has no value; if it is a subscript, write %s",
					t.Text, greek, subscripted(s.Source, i))
			}
		}
	}
}

// warnOfLostPowers finds an order straight after the time, as in tα.
func (m *model) warnOfLostPowers() {
	orders := map[string]bool{}
	for _, e := range m.system.Equations {
		orders[e.Order.Text] = isName(e.Order)
	}
	for _, s := range m.statements {
		for i, t := range s.Source {
			if orders[t.Text] && t.Gap == lex.Glued && s.Source.At(i-1).IsName(m.Time) {
				m.Warn(t.Pos(), "%.40s is read as a factor after %.40s; for a power write %.40[2]s^%.40[1]s", t.Text,
					m.Time)
			}
		}
	}
}

// warnOfDash looks at a value that ends in two numbers with a typeset dash between them: a power of ten, or a range.
func (m *model) warnOfDash(ts lex.Tokens) {
	end := len(ts) - 1
	before, first, dash, second := ts.At(end-3), ts.At(end-2), ts.At(end-1), ts.At(end)
	if first.Kind != lex.Number || !dash.Is("-") || second.Kind != lex.Number || !before.Is("=", "*") {
		return
	}
	switch {
	case dash.Written == "-":
	case first.Text == "10" && dash.Gap == lex.Glued && second.Gap == lex.Glued && !strings.Contains(second.Text, "."):
		m.Warn(dash.Pos(), "this is read as 10 minus %.40s; if it is a power of ten that lost its superscript, "+
			"write 10^-%.40[1]s", second.Text)
	case before.Is("=") && (dash.Written != "−" || dash.Gap == lex.Glued && first.Text != "1"):
		m.Warn(dash.Pos(), "this is read as %.40s minus %.40s; if it is a range, choose one value", first.Text,
			second.Text)
	}
}

// warnOfExponents finds a number such as 2E-1 where E is an unknown.
func (m *model) warnOfExponents(ts lex.Tokens) {
	for _, t := range ts {
		at := strings.IndexAny(t.Written, "+-") - 1
		if t.Kind == lex.Number && at > 0 && m.Unknowns[t.Written[at:at+1]] {
			m.Warn(t.Pos(), "%.40s is read as the number %.40s*10^%.9s, though %c is an unknown; "+
				"for a product write %.40[2]s*%[4]c %[5]c %.9[6]s",
				t.Text, t.Written[:at], strings.TrimPrefix(t.Written[at+1:], "+"), t.Written[at], t.Written[at+1],
				t.Written[at+2:])
		}
	}
}
