package parser

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/tree"
)

// warnOfTwins finds two names that may be meant as one, and one that may be meant as two.
func (m *model) warnOfTwins() {
	spellings := map[string][]string{} // by their small letters
	first := map[string]lex.Token{}
	for _, s := range m.statements {
		for _, t := range s.Source {
			if t.Kind != lex.Name {
				continue
			}
			earlier, seen := first[t.Text]
			if !seen {
				first[t.Text] = t
				spellings[strings.ToLower(t.Text)] = append(spellings[strings.ToLower(t.Text)], t.Text)
			} else if t.Typeset && earlier.Typeset && (t.Font == lex.SymbolFont) != (earlier.Font == lex.SymbolFont) {
				m.Warn(t.Pos(), "%.40s is written in two fonts, and read as one name; if they differ, rename one",
					t.Text)
			}
		}
	}
	for _, name := range sorted(m.used) {
		if !m.isSymbol(name) || m.Quiet() {
			continue
		}
		for _, other := range spellings[strings.ToLower(name)] {
			if at, written := first[name]; written && m.mayMean(name, other) {
				m.Warn(at.Pos(), "%.40s is read as a symbol with no value; did you mean %.40s?", name, other)
			}
		}
	}
}

// mayMean reports whether a symbol is likely a slip for a name that differs from it in case.
// Papers use k beside K and lambda beside Lambda, but hardly S_a beside S_A.
func (m *model) mayMean(symbol, other string) bool {
	switch {
	case symbol == other, !m.used[other] && !m.Unknowns[other], m.isSymbol(other) && symbol < other:
		return false
	case symbol[0] == other[0]:
		return true
	}
	// As in y' = -Y: the symbol stands where the unknown is missing.
	for _, e := range m.system.Equations {
		if e.Unknown == other {
			return tree.HoldsNamed(e.Right, expr.Name, symbol) && !tree.HoldsNamed(e.Right, expr.Name, other)
		}
	}
	return false
}
