package problem

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/lazy"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// A system is equations that stand together, one for each unknown.
type system struct {
	equations   []*statement
	unknowns    []string
	conditioned bool       // its own initial values follow it
	general     bool       // it stands for a class of problems, as D u + Ru + Nu = g does
	firstResult *statement // so far
	components  int        // the number that have been printed so far
}

func (sys *system) first() *statement            { return sys.equations[0] }
func (sys *system) last() *statement             { return sys.equations[len(sys.equations)-1] }
func (sys *system) place() int                   { return sys.first().Place }
func (sys *system) example() *manuscript.Example { return sys.first().Example }

func (sys *system) hasUnknown(name string) bool { return slices.Contains(sys.unknowns, name) }

func (sys *system) isSolvedBefore(s *statement) bool {
	return sys.firstResult != nil && sys.firstResult.Place <= s.Place
}

// sees reports whether what a statement says may bear on the system, for a result.
func (sys *system) sees(s, result *statement) bool {
	if s.Part == result.Part || s.Part == sys.first().Part {
		return true
	}
	return !isTheory(s.Sentence) && (s.Example == nil || s.Example == result.Example || s.Example == sys.example())
}

// systemBefore returns the latest system before a statement that has an unknown, or nil.
func (p *paper) systemBefore(s *statement, unknown string) *system {
	for _, sys := range slices.Backward(p.systems) {
		if sys.place() <= s.Place && sys.hasUnknown(unknown) {
			return sys
		}
	}
	return nil
}

// unknownOf returns the unknown of an equation, or "" if the statement is none.
func (p *paper) unknownOf(s *statement) string {
	if _, _, isCondition := pointOf(s.left()); isCondition || !s.isEquality() || s.Theorem || s.taken ||
		slices.ContainsFunc(placeOf(s.left()), isNumber) {
		return ""
	}
	name, arguments := applied(s.left())
	if unknown := differentiated(s.left()); unknown != "" {
		earlier := p.systemBefore(s, unknown)
		if raisedIndex(s.left()) != nil && earlier != nil && earlier.example() == s.Example &&
			!slices.Contains(names(s.right()), unknown) {
			return "" // y^{(2)} is an iterate of that system
		}
		isTransformed := s.left().Holds(lex.BigSum) || s.right().Holds(lex.BigSum) ||
			arguments != nil && differentiated(s.left()[1:]) != ""
		if isTransformed {
			return ""
		}
		return unknown
	}
	// An integral equation, unless it is the integral form of one that the paper has stated.
	earlier := p.systemBefore(s, name)
	if arguments != nil && areNames(arguments) && s.right().Holds(lex.Integral) &&
		slices.Contains(names(s.right()), name) && (earlier == nil || earlier.example() != s.Example) {
		return name
	}
	return ""
}

// noteEquation adds an equation to the system before it, or starts another.
func (p *paper) noteEquation(s *statement) {
	unknown := p.unknownOf(s)
	if unknown == "" {
		return
	}
	s.taken = true
	var last *system
	if len(p.systems) > 0 {
		last = p.systems[len(p.systems)-1]
	}
	switch {
	case last != nil && last.example() == s.Example && last.hasComponent(unknown):
	case last != nil && !last.hasUnknown(unknown) && last.isContinuedBy(s, unknown):
		last.equations, last.unknowns = append(last.equations, s), append(last.unknowns, unknown)
	default:
		p.systems = append(p.systems, &system{equations: []*statement{s}, unknowns: []string{unknown}})
	}
}

func (sys *system) hasComponent(name string) bool {
	unknown, _ := cutIndex(name, sys.unknowns)
	stem, index, _ := strings.Cut(name, "_")
	return unknown != "" || isLetterOf(generalIndices, index) && sys.hasUnknown(stem)
}

func (sys *system) isContinuedBy(s *statement, unknown string) bool {
	const mostSentences = 4
	last := sys.last()
	if s.Sentence == last.Sentence || s.Display > 0 && s.Display == last.Display {
		return true
	}
	isCoupled := slices.Contains(sys.names(), unknown) || slices.ContainsFunc(names(s.right()), sys.hasUnknown)
	return s.Part == last.Part && s.Index <= last.Index+mostSentences && isCoupled && s.Display > 0 &&
		!totalWords().MatchString(s.Lead)
}

var totalWords = lazy.Regexp(`\b(total|adding|summing|sum)\b`)

func (sys *system) names() []string {
	var all []lex.Tokens
	for _, s := range sys.equations {
		all = append(all, s.tokens...)
	}
	return names(all...)
}

// sortSystems tells the systems that state a problem from those that are steps of a solution, or general.
func (p *paper) sortSystems() {
	const mostSentences = 3
	for _, c := range p.conditions {
		if sys := p.systemBefore(c.statement, c.unknown); sys != nil && c.Example == sys.example() {
			isClose := c.Index <= sys.last().Index+mostSentences
			sys.conditioned = sys.conditioned || isClose && !c.implied
		}
	}
	var kept []*system
	for _, sys := range p.systems {
		first := sys.first()
		isRestated := slices.ContainsFunc(kept, func(other *system) bool {
			return other.example() == sys.example() && !other.general && other.hasUnknown(sys.unknowns[0])
		})
		sys.general = p.isGeneral(sys, isRestated)
		isStep := first.Display == 0 || stepWords().MatchString(first.Lead)
		switch {
		case sys.conditioned, isRestated && !isStep && !sys.general:
		case isRestated:
			continue
		case isStep && len(kept) > 0 && !p.hasConditions(sys):
			p.noteRenaming(kept[len(kept)-1], sys)
			continue
		}
		kept = append(kept, sys)
	}
	p.systems = kept
}

func (p *paper) hasConditions(sys *system) bool {
	return slices.ContainsFunc(p.conditions, func(c *condition) bool {
		return sys.hasUnknown(c.unknown)
	})
}

// noteRenaming takes the unknowns of a homotopy for other names of those of the problem.
func (p *paper) noteRenaming(problem, step *system) {
	for i, name := range step.unknowns {
		if len(step.unknowns) == len(problem.unknowns) && strings.Contains(step.first().Words, "homotopy") {
			renaming := &ansatz{statement: step.first(), of: problem.unknowns[i], family: name}
			p.ansatzes = append(p.ansatzes, renaming)
		}
	}
}

// isGeneral reports whether a system applies a function or an operator that the paper gives no formula.
func (p *paper) isGeneral(sys *system, isRestated bool) bool {
	first := sys.first()
	if sys.example() != nil && !isRestated {
		return false
	}
	if !sys.conditioned && first.right().Holds(lex.Integral) && differentiated(first.left()) != "" {
		return true // it defines the derivative
	}
	words := first.Words + p.Sentences[min(first.Index+1, len(p.Sentences)-1)].Words
	for _, s := range sys.equations {
		ts := slices.Concat(s.left(), s.right())
		for i, t := range ts {
			parts := letters(t)
			if t.Kind != lex.Name || function.Spelled(t.Text) != nil || sys.hasUnknown(t.Text) {
				continue
			}
			last := parts.At(len(parts) - 1).Text
			isCall := ts.At(i+1).Is("(", "[") && (ts.Inside(i+1).Holds(",") || ts.Inside(i+1).Joined() == "t") &&
				!sys.hasUnknown(last) && !sys.isDerivative(last) && !p.defines(last, sys)
			isOperator := parts.At(0).Text == "N" && len(sys.unknowns) == 1 && operatorWords().MatchString(words)
			if isCall || isOperator {
				return true
			}
		}
	}
	return false
}

func (sys *system) isDerivative(name string) bool {
	stem, _, found := strings.Cut(name, "_")
	return found && sys.hasUnknown(stem)
}

// defines reports whether a name has a formula in the part of a system.
func (p *paper) defines(name string, sys *system) bool {
	return slices.ContainsFunc(p.definitions[name], func(d *definition) bool {
		return d.Titles == sys.first().Titles && d.Example == sys.example()
	})
}
