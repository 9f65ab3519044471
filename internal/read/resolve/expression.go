package resolve

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/macro"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Name returns the canonical spelling of a name as a user types it: α and \alpha are alpha, y₁ and y_1 are y1.
func Name(typed string) (string, error) {
	typed = strings.TrimSpace(typed)
	statements, _ := lex.Read(lex.TextOf([]*lex.Line{lex.NewLine("", 1, typed)}))
	if len(statements) != 1 || statements[0].Err != nil || len(statements[0].Tokens) != 1 ||
		statements[0].Tokens[0].Kind != lex.Name {
		return "", fmt.Errorf("%.60q is not a name", typed)
	}
	return statements[0].Tokens[0].Text, nil
}

// In reads an expression in the scope of a system, where S(0) is the initial value of S.
// A name that the system does not have is a free symbol. The label names the text in errors.
func In(system *expr.System, label, text string) (*expr.Node, error) {
	scope := ScopeOf(system)
	n, err := scope.Expression(label, text)
	if err != nil {
		return nil, err
	}
	scope.CheckApplications(system.Definitions, nil)
	return n, scope.Err()
}

// ScopeOf returns the scope of a system.
func ScopeOf(system *expr.System) *Scope {
	s := NewScope()
	s.Time, s.Space, s.Start = system.Time, system.Space, system.Start
	roots := []*expr.Node{system.Start, system.Normalization}
	initial := map[string][]*expr.Node{}
	for _, equation := range system.Equations {
		s.Unknowns[equation.Unknown] = true
		if system.Operator != expr.RiemannLiouville || isWholeNumber(equation.Order) {
			initial[equation.Unknown] = equation.Initial
		}
		roots = append(append(roots, equation.Order, equation.Right, equation.History), equation.Initial...)
	}
	for _, definition := range system.Definitions {
		s.Defined[definition.Name] = true
		roots = append(roots, definition.Value)
	}
	for _, boundary := range system.Boundary {
		roots = append(roots, boundary.Left, boundary.Right)
	}
	for _, root := range roots {
		EachFree(root, func(n *expr.Node) {
			if n.Op == expr.Name && !s.Defines(n.Text) {
				s.Symbols[n.Text], s.Shadowed[n.Text] = true, true
			}
		})
	}
	s.SetValues(system.Definitions)
	s.Initial = func(unknown lex.Token, order *expr.Node) (*expr.Node, error) {
		for k, value := range initial[unknown.Text] {
			if order == nil || tree.IsInt(order, int64(k)) {
				return value, nil
			}
		}
		return nil, errors.New("the model gives no such initial value")
	}
	return s
}

// Expression reads a text that must be one expression.
func (s *Scope) Expression(label, text string) (*expr.Node, error) {
	tokens, err := oneStatement(label, text)
	if err != nil {
		return nil, err
	}
	return s.expression(tokens)
}

func oneStatement(label, text string) (lex.Tokens, error) {
	lines, err := lex.Lines(label, []byte(text))
	if err != nil {
		return nil, err
	}
	statements, err := macro.Statements(lines)
	if err != nil {
		return nil, err
	}
	for _, statement := range statements {
		if statement.Err != nil {
			return nil, statement.Err
		}
	}
	switch {
	case len(statements) == 0:
		return nil, fmt.Errorf("%s: the expression is empty", label)
	case len(statements) > 1:
		return nil, statements[1].Tokens[0].Errorf("one expression is expected, and a second starts here")
	}
	return statements[0].Tokens, nil
}

// Aside reads an expression that stands beside a model, and leaves no trace in the scope but warnings.
func (s *Scope) Aside(tokens lex.Tokens) (*expr.Node, error) {
	aside := *s
	aside.applied, aside.steady, aside.Symbols = nil, nil, maps.Clone(s.Symbols)
	n, err := aside.expression(slices.Clone(tokens))
	s.Report, s.literalBits = aside.Report, aside.literalBits
	return n, err
}

func (s *Scope) expression(tokens lex.Tokens) (*expr.Node, error) {
	notation := s.Notation()
	tokens, err := notation.Rewrite(tokens, false)
	if err != nil {
		return nil, err
	}
	if at := tokens.Index("="); at >= 0 {
		return nil, tokens[at].Errorf("an expression is expected, without an equals sign")
	}
	for _, mark := range notation.Marks {
		if _, err := mark.Operator(); err != nil {
			return nil, err
		}
	}
	s.NoteSymbols(tokens)
	r, err := s.Parse(s.Split(tokens))
	if err != nil {
		return nil, err
	}
	n := r.Sum(r.Sides[0])
	s.WarnOfLookalikes(r.Source, func(name string) bool {
		return !s.Defines(name) && function.Spelled(name) == nil
	}, false)
	stray := tree.Find(n, func(n *expr.Node) bool { return n.Op == expr.Derivative && !s.Unknowns[n.Text] })
	switch {
	case r.Err != nil:
		return nil, r.Err
	case stray != nil && len(s.Unknowns) > 0:
		return nil, stray.Pos.Errorf("%.40s is not one of the variables, so it has no derivative", stray.Text)
	}
	return n, nil
}
