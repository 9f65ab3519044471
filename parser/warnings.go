package parser

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// warnOfSlips reports what is legal but probably not meant.
func (m *model) warnOfSlips() {
	symbols := only(sorted(m.used), m.isSymbol)
	for _, d := range m.definitions {
		if !m.used[d.Name] && !m.bounding[d.Name] && !m.varying[d.Name] && !m.Quiet() {
			m.Warn(d.Pos, "%.40s has a value that nothing uses%s", d.Name, m.unusedHint(d.Name, symbols))
		}
		if m.varying[d.Name] {
			m.warnOfConstants(d.Value)
		}
	}
	for _, e := range m.system.Equations {
		m.warnOfConstants(e.Right)
	}
	m.warnOfLostSubscripts()
	m.warnOfLostPowers()
	m.warnOfTwins()
	m.warnOfOrders()
	m.warnOfKind()
	m.warnOfProse()
	checked := map[string]bool{}
	for _, s := range m.statements {
		if first := s.Source[0].Text; s.isEquation || (m.varying[first] || m.Fields[first]) && !m.Unknowns[first] {
			m.warnOfExponents(s.Source)
			m.WarnOfLookalikes(s.Source, m.isSymbol, false)
		} else {
			m.WarnOfLookalikes(s.Source, m.isSymbol, true)
			m.warnOfDash(s.Source)
		}
		for i, t := range s.Source {
			if t.Kind != lex.Name {
				continue
			}
			if m.isSymbol(t.Text) {
				m.checkPower(s.Source, i)
				if !checked[t.Text] {
					m.warnOfSymbol(t)
				}
			}
			checked[t.Text], checked[t.Written] = true, true
			if checked["{epsilon}"] && checked["{varepsilon}"] {
				m.Warn(t.Pos(), `\epsilon and \varepsilon are read as one name; if they differ, rename one`)
			}
		}
	}
	if n := m.system.Normalization; n != nil && !derivative.Jumps(m.system.Operator) {
		m.Warn(n.Pos, "the normalization is not used, since the derivative is %s", m.system.Operator)
	}
}

// isSymbol reports whether a name is used and has no value.
func (m *model) isSymbol(name string) bool {
	return m.used[name] && !m.Defines(name)
}

func (m *model) unusedHint(name string, symbols []string) string {
	if nearest := suggest.Nearest(name, symbols); nearest != "" {
		return "; did you mean " + nearest + ", which has none?"
	}
	if unknown, ok := strings.CutSuffix(name, "0"); ok && m.Unknowns[unknown] {
		return "; it is not the initial value " + m.spell(initialKey{unknown: unknown})
	}
	return ""
}

// warnOfSymbol looks at the first use of a name without a value.
func (m *model) warnOfSymbol(t lex.Token) {
	isDerivative := m.Subscripts().SpellsDerivative
	other := func(name string) bool {
		return name != t.Text && (isDerivative(name) || m.used[name] || m.Defines(name) || syntax.IsReserved(name))
	}
	stem, digit := t.Text[:len(t.Text)-1], t.Text[len(t.Text)-1]
	start := m.initial[initialKey{unknown: stem}]
	switch {
	case t.Text == "t":
		m.Warn(t.Pos(), "t is read as a constant, since the time is %.40s", m.Time)
	case t.Text == "x" && !m.used[m.Time] && m.timeLine == nil && m.Time == "t":
		m.Warn(t.Pos(), "x is read as a constant; if it is the independent variable, add the line \"time x\"")
	case t.Written == "Pi" || t.Written == "PI":
		m.Warn(t.Pos(), "%s is read as a symbol; the constant is pi", t.Text)
	case t.Written == t.Text && digit >= '2' && digit <= '9' &&
		(m.Unknowns[stem] || m.IsVariable(stem) || syntax.IsReserved(stem)) &&
		m.initial[initialKey{unknown: stem, primes: int(digit - '0')}] == nil:
		power := "power"
		if digit == '2' {
			power = "square"
		}
		m.Warn(t.Pos(), "%.40s is read as a symbol; for a %s write %.40s^%c", t.Text, power, stem, digit)
	case t.Text == "e"+m.Time:
		m.Warn(t.Pos(), "%.40s is read as a symbol; for the exponential write e^%.40s", t.Text, m.Time)
	case digit == '0' && start != nil && !holdsName(start.value) && (m.Start == nil || m.Start.Text != t.Text):
		m.Warn(t.Pos(), "%.40s is read as a symbol with no value; the initial value is written %s", t.Text,
			m.spell(start.initialKey))
	case m.isStrayDerivative(t):
		m.Warn(t.Pos(), "%.40s is read as a constant, since %c has no equation and no formula", t.Text, t.Text[0])
	case !lex.IsLetterName(t.Text):
		parts := syntax.Spell(t, other, false)
		if parts == nil {
			parts = syntax.Scaled(t, func(name string) bool { return m.Unknowns[name] || isDerivative(name) })
		}
		if parts != nil {
			m.Warn(t.Pos(), "%s is read as one name, which has no value; for a product write %s", t.Text,
				syntax.Product(parts))
		}
	}
}

// isStrayDerivative reports whether a symbol is spelled as a derivative of one of the usual unknowns, as v_x is.
func (m *model) isStrayDerivative(t lex.Token) bool {
	subscripts := m.Subscripts()
	subscripts.Varies = func(stem string) bool { return len(stem) == 1 && strings.Contains("uvwpqh", stem) }
	subscripts.Taken, subscripts.Flat = nil, false
	return subscripts.IsDerivative(t)
}

// checkPower looks at a name without a value, at i, whose power may be another notation.
func (m *model) checkPower(ts lex.Tokens, i int) {
	if !ts.At(i+1).Is("^", syntax.EarlyPower) {
		return
	}
	switch t := ts[i]; {
	case strings.EqualFold(t.Text, "x10") && ts.At(i-1).Kind == lex.Number:
		m.Fail(t.Errorf("the letter x is no sign of multiplication; write * or ×, or a number such as 2.1e-4"))
	case (t.Text[0] == 'I' || t.Text[0] == 'J') && (len(t.Text) == 1 || t.Text[1:] == "_t" || t.Text[1:] == "0") &&
		ts.At(ts.End(i+2)).StartsOperand():
		m.Fail(t.Errorf("this is ambiguous: write J^alpha[y] for a fractional integral, " +
			"or * after the power for a product"))
	case t.Text == "E":
		m.Warn(t.Pos(), "E is read as a symbol; the exponential is e^x or exp(x)")
	}
}

// warnOfConstants finds a pi or e that stands where a rate would: outside any power, function or delay.
func (m *model) warnOfConstants(n *expr.Node) {
	tree.Walk(n, func(n *expr.Node) bool {
		if n.Op == expr.Constant {
			value := map[string]string{"pi": "3.14159", "e": "2.71828"}[n.Text]
			m.Warn(n.Pos, "%s is read as the constant %s...; if it is a parameter, "+
				"give it a value or use --free %[1]s", n.Text, value)
		}
		return n.Op != expr.Power && n.Op != expr.Call && n.Op != expr.At
	})
}
