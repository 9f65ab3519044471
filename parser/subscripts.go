package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// readSubscripts finds the unknowns of u_t, and the abbreviations that have derivatives, as f_x has of f.
func (m *model) readSubscripts(differentiated map[string]bool) {
	subscripts := m.Subscripts()
	subscripts.Taken = nil
	subscripts.Varies = func(name string) bool { return m.notation.Started[name] || differentiated[name] }
	find := func() (found bool) {
		m.eachName(func(ts lex.Tokens, i int) {
			stem, variables := subscripts.Cut(ts[i])
			found = found || variables != nil
			if variables != nil && (slices.Contains(variables, m.Time) || differentiated[stem]) {
				m.Unknowns[stem] = true
			}
		})
		return found
	}
	if !find() {
		subscripts.Flat = true
		m.Flat = find()
	}
	// An unknown that lacks its initial value still leads its equation.
	subscripts.Flat = false
	subscripts.Varies = func(name string) bool { return name != "D" && (!m.Defined[name] || m.Unknowns[name]) }
	for _, s := range m.statements {
		if stem, variables := subscripts.Cut(s.left.At(0)); slices.Contains(variables, m.Time) && !s.setting {
			m.Unknowns[stem] = true
		}
	}
	for name := range m.notation.Started {
		if !m.Defined[name] {
			m.Unknowns[name] = true
		}
	}
	m.forgetSubscripted()
	m.findFields()
}

// forgetSubscripted takes away the meaning that u_t has had as a name of its own.
func (m *model) forgetSubscripted() {
	subscripts := m.Subscripts()
	subscripts.Taken, subscripts.Varies = nil, func(name string) bool { return m.Unknowns[name] }
	m.eachName(func(ts lex.Tokens, i int) {
		if subscripts.IsDerivative(ts[i]) {
			delete(m.Defined, ts[i].Text)
			delete(m.Unknowns, ts[i].Text)
		}
	})
}

// findFields marks the abbreviations that hold a variable or an unknown.
func (m *model) findFields() {
	subscripts := m.Subscripts()
	varies := func(name string) bool {
		return m.IsVariable(name) || m.Unknowns[name] || m.Fields[name] || subscripts.SpellsDerivative(name)
	}
	for depth, grew := 0, true; grew && depth <= limit.Nesting; depth++ {
		grew = false
		for _, s := range m.statements {
			name := s.left.At(0).Text
			if m.Defined[name] && !m.Fields[name] && !m.Unknowns[name] && s.left.End(1) >= len(s.left) &&
				slices.ContainsFunc(sorted(namesIn(slices.Concat(s.left[1:], s.rest))), varies) {
				m.Fields[name], grew = true, true
			}
		}
	}
}
