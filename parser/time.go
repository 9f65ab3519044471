package parser

import (
	"slices"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// chooseTime takes the time from its own line, or else from dy/dx, y'(x), D_x or y(x), in that order.
func (m *model) chooseTime() {
	points := map[string]bool{} // the a of y(a) = 1
	for _, s := range m.statements {
		if len(s.left) == 4 && m.Unknowns[s.left[0].Text] && s.left[2].Text != "t" {
			points[s.left[2].Text] = true
		}
	}
	free := func(name string) bool {
		return name != "" && name[0] > '9' && !points[name] && !m.Unknowns[name] && (!m.Defined[name] || name == "t")
	}
	uses := map[string]lex.Tokens{}
	for _, s := range m.statements {
		for _, t := range slices.Concat(s.left, s.rest) {
			if t.Kind == lex.Name && len(uses[t.Text]) < 2 { // two tell a name from a label
				uses[t.Text] = append(uses[t.Text], t)
			}
		}
	}
	// The a of D_a^alpha is an initial point, and a word that stands nowhere else is a label.
	isLabel := func(name string) bool {
		return name == "a" || !free(name) || len(name) > 1 && !lex.IsLetterName(name) && uses[name] == nil
	}
	var leibniz, differentiated, subscripts, applied []string
	for _, mark := range m.notation.Marks {
		if mark.Time != "" {
			leibniz = append(leibniz, mark.Time)
		}
		subscripts = append(subscripts, slices.DeleteFunc(slices.Clone(mark.Terminal), isLabel)...)
	}
	for _, s := range m.statements {
		for _, ts := range []lex.Tokens{s.left, s.rest} {
			for i, t := range ts {
				switch argument := ts.At(i + 2); {
				case t.IsName("t") && free("t"):
					applied = append([]string{"t"}, applied[:min(len(applied), 1)]...)
				case !m.Unknowns[t.Text] || !ts.At(i+1).Is("(", "[") || argument.Kind != lex.Name ||
					!ts.At(i+3).Closes() || !free(argument.Text):
				case argument.Font == lex.TextFont, ts[i+1].Gap != lex.Glued && len(argument.Text) > 2 &&
					!lex.IsLetterName(argument.Text): // a remark
				case ts.At(i-1).Is("}") && slices.ContainsFunc(ts[max(0, i-12):i],
					func(t lex.Token) bool { return t.Is(syntax.Derivative) }):
					differentiated = append(differentiated, argument.Text)
				case len(argument.Letters()) == 2 || lex.IsLetterName(argument.Text): // not the qt of a delay
					applied = append(applied, argument.Text)
				}
			}
		}
	}
	if slices.Contains(subscripts, "t") {
		subscripts = []string{"t"}
	}
	m.Time = slices.Concat(leibniz, differentiated, subscripts, applied, []string{"t"})[0]
	if m.timeLine != nil {
		m.Time = m.timeLine.Text
	} else if len(leibniz)+len(differentiated) == 0 && m.Time != "t" && m.Time != "x" {
		m.warnOfTime(uses[m.Time], len(subscripts) > 0)
	}
	for _, mark := range m.notation.Marks {
		if mark.Time != "" && mark.Time != m.Time {
			m.Fail(mark.At.Errorf("this derivative is by %.40s, but the time is %.40s; %w", mark.Time, m.Time,
				lex.ErrPartial))
		}
	}
}

// warnOfTime says where the time rests on what may be a label: a capital under a D, or one bracket after an unknown.
func (m *model) warnOfTime(uses lex.Tokens, isSubscript bool) {
	const message = `%.40s is read as the time; if it is not, add the line "time t"`
	if !isSubscript && len(uses) == 1 {
		m.Warn(uses[0].Pos(), message, m.Time)
	}
	for _, mark := range m.notation.Marks {
		if unicode.IsUpper(rune(m.Time[0])) && len(uses) == 0 && slices.Contains(mark.Terminal, m.Time) {
			m.Warn(mark.At.Pos(), message, m.Time)
		}
	}
}
