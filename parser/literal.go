package parser

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// No word is reserved for places, infinity or conjugates: a model may have names that are spelled like them.

// noteWords records such words in a statement.
func (m *model) noteWords(ts lex.Tokens) {
	for i, t := range ts {
		startsPlace := i == 0 && len(ts) > 3 && lex.Place(ts) != nil
		if t.Kind == lex.Name && (startsPlace || lex.SpellsInfinity(t.Text) || syntax.IsConjugate(t.Text)) {
			m.words = append(m.words, t)
		}
	}
}

// readLiterally reads a model that has failed once more, with those words as names. It returns nil if that fails too.
func (m *model) readLiterally(text lex.Text) *expr.System {
	if m.words == nil || m.Space != nil {
		return nil
	}
	literal := newModel(m.file, m.options)
	literal.Literal = true
	for _, word := range m.words {
		literal.Warn(word.Pos(), "%s is read as a name, since the model has no other reading", word.Text)
	}
	literal.read(text)
	if literal.Failed() {
		return nil
	}
	return &literal.system
}

// splitPlace reads the "at b = 3" after a statement as a last factor of that, and a value.
func (m *model) splitPlace(ts lex.Tokens) {
	last := m.statements[len(m.statements)-1]
	last.rest = append(last.rest, ts[0])
	m.sortStatement(lex.Statement{Tokens: ts[1:]})
}
