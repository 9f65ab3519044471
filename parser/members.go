package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// An equation may be a chain, as in D^alpha y = (2 - y) y = 2y - y^2 = g(y). Its members are equal, or name the others.

// rejoinChains undoes the cut before the second y of that chain, which is an unknown and so takes no value.
func (m *model) rejoinChains() {
	var joined []*statement
	for _, s := range m.statements {
		isBare := len(s.left) == 1 || len(s.left) == 4 && s.left[2].Kind == lex.Name && m.notation.Times[s.left[2].Text]
		last := len(joined) - 1
		if isBare && s.left[0].Adjoins && last >= 0 && m.notation.Started[s.left[0].Text] &&
			!s.rest.Holds(lex.Where, lex.Integral) {
			joined[last].rest = slices.Concat(joined[last].rest, s.left, s.rest)
		} else {
			joined = append(joined, s)
		}
	}
	m.statements = joined
}

// takeOutNames removes the members of chained equations that are names. One that is used elsewhere gets a definition.
func (m *model) takeOutNames() {
	uses, targets := map[string]int{}, map[string]bool{}
	for _, s := range m.statements {
		for _, t := range s.tokens() {
			uses[t.Text]++
		}
		targets[s.left.At(0).Text] = true
	}
	for _, s := range m.statements {
		members := s.tokens().Members()
		if len(members) < 3 || s.setting {
			continue
		}
		var names, formulas []lex.Tokens
		for i, member := range members {
			if m.isNaming(member) && (!targets[member[0].Text] || i == 0 && uses[member[0].Text] == 1) {
				names = append(names, member)
			} else {
				formulas = append(formulas, member)
			}
		}
		// In Maple's ic := y(0) = 1 and MATLAB's ic = y(0) == 1, the name is that of the condition.
		isLabelled := len(s.left) == 1 && uses[s.left[0].Text] == 1 &&
			s.rest[0].Written != s.rest[1+len(members[1])].Written
		if names == nil || len(formulas) < 2 || !isLabelled && !m.differentiates(formulas[0]) {
			continue
		}
		equals := s.rest[:1:1]
		s.left, s.rest = formulas[0], nil
		for _, formula := range formulas[1:] {
			s.rest = slices.Concat(s.rest, equals, formula)
		}
		for _, name := range names {
			if uses[name[0].Text] > 1 {
				m.statements = append(m.statements, &statement{left: name, rest: slices.Concat(equals, formulas[1])})
			}
		}
	}
}

// isNaming reports whether a member is g or g(t, y), where g has no other meaning.
func (m *model) isNaming(member lex.Tokens) bool {
	name := member.At(0)
	if name.Kind != lex.Name || len(member) == 1 && m.notation.Started[name.Text] || m.notation.Times[name.Text] ||
		function.Spelled(name.Text) != nil || syntax.IsDerivativeCall(member) {
		return false
	}
	if len(member) == 1 {
		return !name.Typeset || name.IsOneLetter() || lex.IsLetterName(name.Text)
	}
	return member[1].Is("(", "[") && member.End(1) == len(member) &&
		!slices.ContainsFunc(member.Inside(1), func(t lex.Token) bool {
			return t.Kind != lex.Name && !t.Is(",", "(", ")")
		})
}

// differentiates reports whether some tokens are the left side of an equation, and not that of a condition.
func (m *model) differentiates(ts lex.Tokens) bool {
	trial := m.notation.Clone()
	clear(trial.Unknowns)
	trial.Marks = nil
	_, err := trial.Rewrite(slices.Clone(ts), true)
	atPoint := ts.Last().Closes() && ts.At(len(ts)-2).Kind == lex.Number && ts.At(len(ts)-3).Is("(", "[", ",") &&
		!syntax.IsDerivativeCall(ts)
	return err == nil && len(trial.Unknowns)+len(trial.Marks) > 0 && !atPoint && ts.Index(lex.Where) < 0
}

// checkMembers refuses a chain whose members differ, and warns where it cannot tell.
func (m *model) checkMembers() {
	for _, e := range m.equations {
		for _, member := range e.others {
			switch differ, known := m.differ(e.right, member); {
			case differ:
				m.Fail(member.Pos.Errorf("this member of the chain is not equal to the last; " +
					"keep the one that is meant, and put each equation on a line of its own"))
			case !known:
				m.Warn(member.Pos, "this member of the chain is not used, and is taken to be equal to the last")
			}
		}
	}
}

// differ compares two formulas at one point, where each name without a value has its own.
func (m *model) differ(a, b *expr.Node) (differ, known bool) {
	difference, values := tree.Sub(a, b), tree.Definitions(&m.system)
	tree.WalkThrough(values, func(n *expr.Node) bool {
		if isName(n) && values[n.Text] == nil {
			k := len(values)
			values[n.Text] = tree.Div(tree.Int(1009+k*k), tree.Int(2003+701*k))
		}
		return true
	}, difference)
	value, err := function.Balls(ball.New(precisionBits), values).Value(difference)
	if err != nil {
		return false, false
	}
	sign, isCertain := value.Sign()
	return isCertain && sign != 0, true
}
