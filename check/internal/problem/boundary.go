package problem

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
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

// readSought reads a number for an initial value that the boundary values of the latest problem fix.
func (r *Result) readSought() bool {
	var sys *system
	for _, earlier := range r.paper.systems {
		if earlier.place() < r.Place && earlier.conditioned {
			sys = earlier
		}
	}
	if r.Cell != nil || !isNumber(r.right()) || sys == nil || !sys.isSolvedBefore(r.statement) ||
		!sys.sees(r.statement, sys.firstResult) {
		return false
	}
	conditions, _ := r.paper.conditionsOf(sys, r.statement)
	if !areAtTwoPoints(conditions) {
		return false
	}
	models, _ := r.paper.modelsOf(sys, r.statement)
	if len(models) == 0 || tape.Sought(models[0].System) == nil {
		return false
	}
	unknown, point, isValue := pointOf(r.left())
	isGiven := func(c *condition) bool {
		return c.point < point || c.unknown == unknown && c.key == keyOf(r.left(), point) && !c.isNamed()
	}
	r.subject = subject{Kind: Sought, Unknown: sys.unknowns[0], Argument: r.Members[0].String()}
	return models[0].isSought(r.left().Joined()) ||
		isValue && sys.hasUnknown(unknown) && !slices.ContainsFunc(conditions, isGiven)
}

func areAtTwoPoints(conditions []*condition) bool {
	return slices.ContainsFunc(conditions, func(c *condition) bool { return c.point != conditions[0].point })
}
