package problem

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/parser"
)

// placeOf returns the 0 of u(0, t), or the x and y of u_x(x, y, t).
func placeOf(ts lex.Tokens) []lex.Tokens {
	for i := 1; i < len(ts); i++ {
		if !ts[i].Is("(") {
			continue
		}
		if arguments := ts.Inside(i).Listed(); len(arguments) > 1 && arguments[len(arguments)-1].Joined() == "t" {
			return arguments[:len(arguments)-1]
		}
	}
	return nil
}

// boundaryOf returns the values at places in space that stand between a system and its first component.
func (p *paper) boundaryOf(sys *system, space []string) (found []*statement) {
	const mostSentences = 3
	isFixed := func(coordinate lex.Tokens) bool { return !slices.Contains(space, coordinate.Joined()) }
	isOwn := func(name string) bool { return sys.hasUnknown(name) || sys.isDerivative(name) }
	for _, s := range p.statements[sys.last().Place+1:] {
		if s.Index > sys.last().Index+mostSentences || s.Example != sys.example() ||
			sys.hasComponent(s.left().At(0).Text) || p.systemBefore(s, sys.unknowns[0]) != sys {
			break
		}
		if s.isEquality() && slices.ContainsFunc(placeOf(s.left()), isFixed) &&
			slices.ContainsFunc(names(s.left()), isOwn) {
			found = append(found, s)
		}
	}
	return found
}

// addBoundary gives a model its boundary values. No method uses them, so it does without one that cannot be read.
func (p *paper) addBoundary(m *Model) {
	for _, s := range p.boundaryOf(m.system, m.System.Space) {
		text := m.Text
		for _, member := range s.Members[:len(s.tokens)-1] {
			text += assignment{left: member.String(), value: s.last().String()}.line() + "\n"
		}
		system, err := parser.Model(ModelName, []byte(text), parser.Options{})
		if err != nil {
			m.Warnings = append(m.Warnings,
				fmt.Sprintf("%s: this boundary value is left out: %s", s.Pos(), claims.Cause(err)))
			continue
		}
		m.Text, m.System = text, system
	}
}
