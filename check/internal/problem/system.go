package problem

import (
	"regexp"
	"slices"
	"strings"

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

func (sys *system) place() int                   { return sys.equations[0].Place }
func (sys *system) example() *manuscript.Example { return sys.equations[0].Example }

func (sys *system) isSolvedBefore(s *statement) bool {
	return sys.firstResult != nil && sys.firstResult.Place <= s.Place
}

// sees reports whether what a statement says may bear on the system, for a result.
func (sys *system) sees(s, result *statement) bool {
	if s.Part == result.Part || s.Part == sys.equations[0].Part {
		return true
	}
	return !isTheory(s.Sentence) && (s.Example == nil || s.Example == result.Example || s.Example == sys.example())
}

// systemBefore returns the latest system before a statement that has an unknown, or nil.
func (p *paper) systemBefore(s *statement, unknown string) *system {
	for _, sys := range slices.Backward(p.systems) {
		if sys.place() <= s.Place && slices.Contains(sys.unknowns, unknown) {
			return sys
		}
	}
	return nil
}

var (
	byTime   = regexp.MustCompile(`^(.+)_(t+|(tau)+)$`)
	operator = regexp.MustCompile(`^D([_\d]|$)`)
)

// differentiated returns the unknown of the first derivative in some tokens, or "".
func differentiated(ts lex.Tokens) string {
	for i, t := range ts {
		if t.Is(lex.Partial) {
			return operand(ts[i+1:])
		}
		if t.Kind != lex.Name {
			continue
		}
		parts, next := letters(t), ts.At(i+1)
		last := parts.At(len(parts) - 1).Text
		switch {
		case parts.At(0).Text == "d" && ts.At(i-1).Is("{") && ts.At(i-2).Is(lex.Fraction):
			return operand(append(parts[1:], ts[i+1:]...))
		case next.Is("'"), next.Is("^") && ts.At(i+3).Is("(") && ts.At(i+4).Kind == lex.Number && ts.At(i+5).Is(")"):
			return last
		case operator.MatchString(last) && (next.Is("^", "_") || last != "D" && next.Kind == lex.Name):
			return operand(ts[i+1:])
		case strings.HasPrefix(last, "T_") && lex.IsLetterName(last[2:]) && ts.At(i+2).Text != "t" &&
			(next.Kind == lex.Name || next.Opens() && ts.At(i+2).Kind == lex.Name):
			return operand(ts[i+1:]) // the conformable derivative
		case byTime.MatchString(last):
			return byTime.FindStringSubmatch(last)[1]
		}
	}
	return ""
}

// operand returns the first letter after a sign of differentiation, outside scripts and the denominator of d/dt.
func operand(ts lex.Tokens) string {
	for i := 0; i < len(ts); i++ {
		switch t := ts[i]; {
		case t.Is("^", "_"):
			i = ts.End(i+1) - 1
		case t.Is("}") && ts.At(i+1).Is("{"):
			i = ts.End(i+1) - 1
		case t.Kind == lex.Name:
			return letters(t).At(0).Text
		}
	}
	return ""
}

// unknownOf returns the unknown of an equation, or "" if the statement is none.
func (p *paper) unknownOf(s *statement) string {
	if _, _, isCondition := pointOf(s.left()); isCondition || !s.isEquality() || s.Theorem {
		return ""
	}
	name, arguments := applied(s.left())
	if unknown := differentiated(s.left()); unknown != "" {
		isTransformed := has(s.left(), lex.BigSum) || has(s.right(), lex.BigSum) ||
			arguments != nil && differentiated(s.left()[1:]) != ""
		if isTransformed {
			return ""
		}
		return unknown
	}
	// An integral equation, unless it is the integral form of one that the paper has stated.
	earlier := p.systemBefore(s, name)
	if arguments != nil && areNames(arguments) && has(s.right(), lex.Integral) &&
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
	case last != nil && !slices.Contains(last.unknowns, unknown) && last.isContinuedBy(s, unknown):
		last.equations, last.unknowns = append(last.equations, s), append(last.unknowns, unknown)
	default:
		p.systems = append(p.systems, &system{equations: []*statement{s}, unknowns: []string{unknown}})
	}
}

func (sys *system) hasComponent(name string) bool {
	unknown, _ := cutIndex(name, sys.unknowns)
	stem, index, _ := strings.Cut(name, "_")
	return unknown != "" || len(index) == 1 && strings.Contains("kmn", index) && slices.Contains(sys.unknowns, stem)
}

func (sys *system) isContinuedBy(s *statement, unknown string) bool {
	const mostSentences = 4
	last := sys.equations[len(sys.equations)-1]
	if s.Sentence == last.Sentence || s.Display > 0 && s.Display == last.Display {
		return true
	}
	isCoupled := slices.Contains(sys.names(), unknown) ||
		slices.ContainsFunc(names(s.right()), func(name string) bool { return slices.Contains(sys.unknowns, name) })
	return s.Part == last.Part && s.Index <= last.Index+mostSentences && isCoupled && s.Display > 0 &&
		!totalWords.MatchString(s.Lead)
}

var totalWords = regexp.MustCompile(`\b(total|adding|summing|sum)\b`)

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
			isClose := c.Index <= sys.equations[len(sys.equations)-1].Index+mostSentences
			sys.conditioned = sys.conditioned || isClose && !c.implied
		}
	}
	var kept []*system
	for _, sys := range p.systems {
		first := sys.equations[0]
		isRestated := slices.ContainsFunc(kept, func(other *system) bool {
			return other.example() == sys.example() && !other.general && slices.Contains(other.unknowns, sys.unknowns[0])
		})
		sys.general = p.isGeneral(sys, isRestated)
		isStep := first.Display == 0 || stepWords.MatchString(first.Lead)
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
	return slices.ContainsFunc(p.conditions, func(c *condition) bool { return slices.Contains(sys.unknowns, c.unknown) })
}

// noteRenaming takes the unknowns of a homotopy for other names of those of the problem.
func (p *paper) noteRenaming(problem, step *system) {
	for i, name := range step.unknowns {
		if len(step.unknowns) == len(problem.unknowns) && strings.Contains(step.equations[0].Words, "homotopy") {
			p.ansatzes = append(p.ansatzes, &ansatz{statement: step.equations[0], of: problem.unknowns[i], family: name})
		}
	}
}

// isGeneral reports whether a system applies a function or an operator that the paper gives no formula.
func (p *paper) isGeneral(sys *system, isRestated bool) bool {
	first := sys.equations[0]
	if sys.example() != nil && !isRestated {
		return false
	}
	if !sys.conditioned && has(first.right(), lex.Integral) && differentiated(first.left()) != "" {
		return true // it defines the derivative
	}
	words := first.Words + p.Sentences[min(first.Index+1, len(p.Sentences)-1)].Words
	for _, s := range sys.equations {
		ts := slices.Concat(s.left(), s.right())
		for i, t := range ts {
			parts := letters(t)
			if t.Kind != lex.Name || function.Spelled(t.Text) != nil || slices.Contains(sys.unknowns, t.Text) {
				continue
			}
			last := parts.At(len(parts) - 1).Text
			isCall := ts.At(i+1).Is("(", "[") && (has(ts.Inside(i+1), ",") || ts.Inside(i+1).Joined() == "t") &&
				!slices.Contains(sys.unknowns, last) && !sys.isDerivative(last) && !p.defines(last, sys)
			isOperator := parts.At(0).Text == "N" && len(sys.unknowns) == 1 && operatorWords.MatchString(words)
			if isCall || isOperator {
				return true
			}
		}
	}
	return false
}

func (sys *system) isDerivative(name string) bool {
	stem, _, found := strings.Cut(name, "_")
	return found && slices.Contains(sys.unknowns, stem)
}

// defines reports whether a name has a formula in the part of a system.
func (p *paper) defines(name string, sys *system) bool {
	return slices.ContainsFunc(p.definitions[name], func(d *definition) bool {
		return d.Titles == sys.equations[0].Titles && d.Example == sys.example()
	})
}

// systemsFor returns those to which a result may belong, the likeliest first, and a doubt about them.
func (p *paper) systemsFor(s *statement, unknown string) (found []*system, doubt string) {
	var own, cited, others []*system
	for _, sys := range slices.Backward(p.systems) {
		switch {
		case sys.place() > s.Place || !slices.Contains(sys.unknowns, unknown):
		case sys.general && sys.equations[0].Part == s.Part && own == nil && cited == nil && others == nil:
			doubt = "it follows a general equation"
		case sys.general:
		case s.Example != nil && sys.example() == s.Example:
			own = append(own, sys)
		case p.cites(s, sys):
			cited = append(cited, sys)
		default:
			others = append(others, sys)
		}
	}
	switch {
	case own != nil:
		return conditionedFirst(own), doubt
	case len(others) > 0 && len(cited) > 0 && others[0].equations[0].Part == s.Part:
		return slices.Concat(others[:1], cited, others[1:]), doubt
	case cited == nil && len(others) > 1 && others[0].example() != nil:
		doubt = "it is not plain to which example it belongs"
	}
	return slices.Concat(cited, conditionedFirst(others)), doubt
}

// conditionedFirst puts the statement of a problem before the forms in which it is written again.
func conditionedFirst(latestFirst []*system) []*system {
	at := slices.IndexFunc(latestFirst, func(sys *system) bool { return sys.conditioned })
	if at <= 0 {
		return latestFirst
	}
	return slices.Concat(latestFirst[at:at+1], latestFirst[:at], latestFirst[at+1:])
}

// cites reports whether the text that leads to a statement refers to a system, or to its example.
func (p *paper) cites(s *statement, sys *system) bool {
	const mostSentences = 40
	for i := s.Index; i >= max(0, s.Index-mostSentences) && p.Sentences[i].Part == s.Part; i-- {
		refers := false
		for _, name := range p.Sentences[i].References {
			label, found := p.Labels[name]
			if found && sys.isAt(label) {
				return true
			}
			refers = refers || found && slices.ContainsFunc(p.systems, func(other *system) bool {
				return !other.general && other.isAt(label)
			})
		}
		for _, number := range exampleNumber.FindAllStringSubmatch(p.Sentences[i].Words, -1) {
			if refers = true; sys.example() != nil && number[1] == sys.example().Number {
				return true
			}
		}
		if refers {
			break
		}
	}
	return false
}

// isAt reports whether a label stands in a system's display, at the start of its environment, or in its example.
func (sys *system) isAt(label manuscript.Label) bool {
	return label.Example != nil && label.Example == sys.example() ||
		slices.ContainsFunc(sys.equations, func(s *statement) bool {
			return label.Display == s.Display && label.Display > 0 || label.Display == 0 && label.Sentence == s.Sentence
		})
}
