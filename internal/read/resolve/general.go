package resolve

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// General reads an expression in some variables, where f(u) is a general function, and returns its likely slips too.
// Space variables are those given, and those of a ∂ or a diff.
func General(label, text string, variables []string, space ...string) (n *expr.Node, warnings []string, err error) {
	s := NewScope()
	s.General = true
	var names []string
	for _, variable := range variables {
		name, err := Name(variable)
		if err != nil {
			return nil, nil, fmt.Errorf("variable %w", err)
		}
		s.Unknowns[name], names = true, append(names, name)
	}
	if s.Unknowns[s.Time] {
		s.Time = ""
	}
	tokens, err := oneStatement(label, text)
	if err == nil {
		err = s.findSpace(space, tokens)
	}
	if err == nil {
		n, err = s.expression(tokens)
	}
	if err != nil {
		return nil, nil, err
	}
	tree.Walk(n, func(n *expr.Node) bool {
		if n.Op != expr.Name || s.Defines(n.Text) || s.Quiet() {
			return true
		}
		for _, variable := range names {
			if strings.EqualFold(variable, n.Text) {
				s.Warn(n.Pos, "%.40s is read as a constant; did you mean %.40s?", n.Text, variable)
			}
		}
		isFactor := func(name string) bool { return s.Unknowns[name] || s.isPartial(name) }
		if s.isPartial(n.Text) {
			s.Warn(n.Pos, "%.40s is read as a constant; --vars %s,%.40[1]s makes it a variable, "+
				"with components of its own, "+
				"and --space x a derivative", n.Text, strings.Join(names, ","))
		} else if parts := syntax.Scaled(lex.Token{}.As(lex.Name, n.Text), isFactor); parts != nil {
			s.Warn(n.Pos, "%s is read as one name, a constant; for a product write %s", n.Text, syntax.Product(parts))
		}
		return true
	})
	return n, s.Warnings, nil
}

// MostSpace bounds the space variables.
const MostSpace = 3

func (s *Scope) findSpace(given []string, tokens lex.Tokens) error {
	trial := s.Notation()
	if _, err := trial.Rewrite(tokens, false); err != nil {
		return err
	}
	for _, mark := range trial.Marks {
		if mark.Partial && mark.Time != s.Time {
			given = append(slices.Clip(given), mark.Time)
		}
	}
	for _, typed := range given {
		name, err := Name(typed)
		switch {
		case err != nil:
			return fmt.Errorf("space variable %w", err)
		case s.Unknowns[name] || name == s.Time:
			return fmt.Errorf("%.40s is the time or one of the variables, so it cannot be a space variable", name)
		case !s.IsVariable(name):
			s.Space = append(s.Space, name)
		}
	}
	if len(s.Space) > MostSpace {
		return fmt.Errorf("an expression may have at most %d space variables", MostSpace)
	}
	return nil
}
