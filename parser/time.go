package parser

import (
	"slices"
	"unicode"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// chooseTime takes the time from its own line, or else from dy/dx, y'(x), D_x or y(x), in that order.
func (m *model) chooseTime() {
	points := m.namedPoints()
	free := func(name string) bool {
		return name != "" && name[0] > '9' && !points[name] && (m.Literal || !lex.SpellsInfinity(name)) &&
			!m.Unknowns[name] && (!m.Defined[name] || name == "t")
	}
	uses := map[string]lex.Tokens{}
	for _, s := range m.statements {
		for _, t := range outsideIntegrands(s.tokens()) {
			if t.Kind == lex.Name && len(uses[t.Text]) < 2 { // two tell a name from a label
				uses[t.Text] = append(uses[t.Text], t)
			}
		}
	}
	// The a of D_a^alpha is an initial point, and a word that stands nowhere else is a label.
	isLabel := func(name string) bool {
		return name == "a" || !free(name) || len(name) > 1 && !lex.IsLetterName(name) && uses[name] == nil
	}
	var leibniz, differentiated, subscripts, applied, limits []string
	for _, mark := range m.notation.Marks {
		if mark.Time != "" {
			leibniz = append(leibniz, mark.Time)
		}
		subscripts = append(subscripts, slices.DeleteFunc(slices.Clone(mark.Terminal), isLabel)...)
	}
	for _, s := range m.statements {
		for _, ts := range []lex.Tokens{s.left, s.rest} {
			for _, integrand := range syntax.Integrands(ts) {
				if upper := integrand.Upper.Joined(); upper == "x" ||
					integrand.Variable == "t" && integrand.Upper[0].Kind == lex.Name {
					limits = append(limits, integrand.Upper[0].Text)
				}
			}
			ts = outsideIntegrands(ts)
			for i, t := range ts {
				switch argument := ts.At(i + 2); {
				case t.Is(lex.Where) && !argument.IsName("t"):
					limits = append(limits, argument.Text)
				case t.IsName("t") && free("t"):
					applied = append([]string{"t"}, applied[:min(len(applied), 1)]...)
				case !m.Unknowns[t.Text] || !ts.At(i+1).Is("(", "[") || argument.Kind != lex.Name ||
					!ts.At(i+3).Closes() || !free(argument.Text):
				case argument.Font == lex.TextFont, ts[i+1].Gap != lex.Glued && len(argument.Text) > 2 &&
					!lex.IsLetterName(argument.Text): // a remark
				case ts.At(i-1).Is("}") && slices.ContainsFunc(ts[max(0, i-12):i],
					func(t lex.Token) bool { return t.Is(syntax.Derivative) }):
					differentiated = append(differentiated, argument.Text)
				case argument.IsOneLetter() || lex.IsLetterName(argument.Text): // not the qt of a delay
					applied = append(applied, argument.Text)
				}
			}
		}
	}
	if slices.Contains(subscripts, "t") {
		subscripts = []string{"t"}
	}
	m.Time = slices.Concat(leibniz, differentiated, subscripts, applied, limits, []string{"t"})[0]
	if m.timeLine != nil {
		m.Time = m.timeLine.Text
	} else if len(leibniz)+len(differentiated)+len(limits) == 0 && m.Time != "t" && m.Time != "x" {
		m.warnOfTime(uses[m.Time], len(subscripts) > 0)
	}
	for _, mark := range m.notation.Marks {
		if mark.Time != "" && mark.Time != m.Time {
			m.Fail(mark.At.Errorf("this derivative is by %.40s, but the time is %.40s", mark.Time, m.Time))
		}
	}
}

// namedPoints returns the names at which there are conditions: the a of y(a) = 1, and the b of y'(b) = 0 after y” = y.
func (m *model) namedPoints() map[string]bool {
	points, differentiated := map[string]bool{"pi": true}, map[string]bool{}
	inEquations := map[string]bool{"t": true, "x": true}
	isUnknown := func(t lex.Token) bool { return m.Unknowns[t.Text] }
	for _, s := range m.statements {
		ts := s.left
		if len(ts) == 4 && isUnknown(ts[0]) && ts[2].Text != "t" && !s.history && integratedNames(s.rest) == nil {
			points[ts[2].Text] = true
			continue
		}
		isCondition := !slices.ContainsFunc(s.rest, isUnknown) &&
			!slices.ContainsFunc(ts, func(t lex.Token) bool { return isUnknown(t) && !differentiated[t.Text] })
		for i, t := range ts {
			switch argument := ts.At(i + 2).Text; {
			case !isUnknown(t):
			case !isCondition:
				differentiated[t.Text] = differentiated[t.Text] || ts.At(i-1).Is("}")
				inEquations[argument] = true
			case ts.At(i+1).Is("(", "[") && !inEquations[argument]:
				points[argument] = true
			}
		}
	}
	return points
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
