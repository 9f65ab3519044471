package parser

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/lex"
	"github.com/fracas-cas/fracas/internal/suggest"
	"github.com/fracas-cas/fracas/internal/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// units are words that follow a value in a table of parameters.
var units = lex.Set("per day days week weeks month months year years yr hour hours hr people persons individuals percent")

// warnOfSlips reports what is legal but probably not meant.
func (m *model) warnOfSlips() {
	var symbols []string
	for _, name := range sorted(m.used) {
		if !m.Defined[name] && !m.Unknowns[name] && name != m.Time {
			symbols = append(symbols, name)
		}
	}
	for _, d := range m.definitions {
		if !m.used[d.Name] && !m.varying[d.Name] && !m.Quiet() {
			m.Warn(d.Pos, "%.40s has a value that nothing uses%s", d.Name, m.unusedHint(d.Name, symbols))
		}
		if m.varying[d.Name] {
			m.warnOfConstants(d.Value)
		}
	}
	for _, e := range m.system.Equations {
		m.warnOfConstants(e.Right)
	}
	checked := map[string]bool{}
	for _, s := range m.statements {
		for _, t := range s.Source {
			if t.Kind == lex.Name && m.used[t.Text] && !m.Defined[t.Text] && !m.Unknowns[t.Text] && t.Text != m.Time && !checked[t.Text] {
				checked[t.Text] = true
				m.warnOfSymbol(t)
			}
		}
	}
	if n := m.system.Normalization; n != nil && (m.system.Operator == expr.Caputo || m.system.Operator == expr.Conformable) {
		m.Warn(n.Pos, "the normalization is not used, since the derivative is %s", m.system.Operator)
	}
}

func (m *model) unusedHint(name string, symbols []string) string {
	if nearest := suggest.Nearest(name, symbols); nearest != "" {
		return "; did you mean " + nearest + ", which has none?"
	}
	if unknown, ok := strings.CutSuffix(name, "0"); ok && m.Unknowns[unknown] {
		return "; it is not the initial value " + m.spell(initialKey{unknown, 0})
	}
	return ""
}

// warnOfSymbol looks at the first use of a name without a value.
func (m *model) warnOfSymbol(t lex.Token) {
	other := func(name string) bool {
		return name != t.Text && (m.used[name] || m.Defined[name] || m.Unknowns[name] || syntax.IsReserved(name))
	}
	switch {
	case units[t.Text]:
		m.Warn(t.Pos(), "%s is read as a symbol; if it is a unit, remove it or put it in a comment", t.Text)
	case t.Text == "t":
		m.Warn(t.Pos(), "t is read as a constant, since the time is %.40s", m.Time)
	case t.Text == "x" && !m.used[m.Time] && m.timeLine == nil && m.Time == "t":
		m.Warn(t.Pos(), "x is read as a constant; if it is the independent variable, add the line \"time x\"")
	case !lex.IsLetterName(t.Text):
		if parts := syntax.Spell(t, other, false); parts != nil {
			m.Warn(t.Pos(), "%s is read as one name, which has no value; for a product write %s", t.Text, syntax.Product(parts))
		}
	}
}

// warnOfConstants finds a pi or e that stands where a rate would: outside any power or function.
func (m *model) warnOfConstants(n *expr.Node) {
	tree.Walk(n, func(n *expr.Node) bool {
		if n.Op == expr.Constant {
			value := map[string]string{"pi": "3.14159", "e": "2.71828"}[n.Text]
			m.Warn(n.Pos, "%s is read as the constant %s...; if it is a parameter, give it a value or use --free %[1]s", n.Text, value)
		}
		return n.Op != expr.Power && n.Op != expr.Call
	})
}
