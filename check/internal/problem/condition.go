package problem

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// An assignment is the two sides of a condition or a definition.
type assignment struct {
	left, value string
	valueTokens lex.Tokens
}

// line returns the assignment as a model has it. Its & makes it LaTeX, in which letters side by side multiply.
func (a assignment) line() string { return a.left + " &= " + a.value }

// A condition is the value of an unknown, or of a derivative of it, at a point.
type condition struct {
	*statement
	unknown string
	key     string // tells it from the other conditions on the unknown
	point   float64
	assignment
	implied bool // it is read from S(0) ≥ 0, from S_0 = 5, or from A = y'(0)
	isOpen  bool // it is the first of several values in a table, of which the text names none
}

// isNamed reports whether the value is a symbol, and no variable.
func (c *condition) isNamed() bool {
	name, arguments := applied(c.valueTokens)
	return name != "" && arguments == nil && (c.implied || !slices.Contains(names(c.tokens[0]), name))
}

// A definition gives a name a value or a formula.
type definition struct {
	*statement
	name string
	assignment
	isFunction bool
	isNumber   bool
	others     []string   // the further values of a list
	naming     *condition // what it comes to, if it only names an initial value: A = y'(0)
}

// noteValues files the conditions, definitions and ranges of a statement. Each leading member of a chain is one.
func (p *paper) noteValues(s *statement) {
	if len(s.Relations) == 0 || s.Fault != "" {
		return
	}
	if !s.isEquality() {
		if unknown, _, found := pointOf(s.left()); found && len(s.left()) == 4 && s.left()[2].Text == "0" {
			p.imply(s, unknown)
		} else if len(s.tokens) == 3 || s.Relations[0] == `\in` {
			p.ranges = append(p.ranges, s)
		}
		return
	}
	end := slices.IndexFunc(s.tokens, func(ts lex.Tokens) bool {
		name, arguments := applied(ts)
		_, _, isCondition := pointOf(ts)
		return !isCondition && (name == "" || !areNames(arguments))
	})
	if end < 0 {
		end = len(s.tokens) - 1
	}
	value, valueTokens := s.Members[end], s.tokens[end]
	if number := manuscript.Quantity(value); number != nil {
		value, valueTokens = number, number.Lex()
	}
	for i, ts := range s.tokens[:end] {
		sides := assignment{left: s.Members[i].String(), value: value.String(), valueTokens: valueTokens}
		if unknown, point, isCondition := pointOf(ts); isCondition {
			c := &condition{statement: s, assignment: sides, unknown: unknown, key: keyOf(ts, point), point: point}
			if len(s.tokens[i+1]) == 1 { // S(0) = N_1 = 20
				c.value, c.valueTokens = s.Members[i+1].String(), s.tokens[i+1]
			}
			p.conditions = append(p.conditions, c)
			continue
		}
		name, arguments := applied(ts)
		d := &definition{
			statement: s, assignment: sides, name: name,
			isFunction: arguments != nil, isNumber: arguments == nil && isNumber(valueTokens),
		}
		for _, other := range s.Others {
			d.others = append(d.others, other.String())
		}
		p.definitions[name] = append(p.definitions[name], d)
		if d.naming = s.naming(i); d.naming != nil {
			p.conditions = append(p.conditions, d.naming)
		}
		if unknown, isStart := strings.CutSuffix(name, "0"); isStart && arguments == nil &&
			initialWords().MatchString(s.Words) {
			p.imply(s, strings.TrimSuffix(unknown, "_"))
		}
	}
}

// naming returns member i and the next as y'(0) = A, if they are A = y'(0). It returns nil for y_0 = y(0).
func (s *statement) naming(i int) *condition {
	name, value := s.tokens[i], s.tokens[i+1]
	unknown, point, isCondition := pointOf(value)
	if !isCondition || len(name) != 1 || strings.HasPrefix(name[0].Text, unknown) || !isValueAlone(value, unknown) {
		return nil
	}
	sides := assignment{left: s.Members[i+1].String(), value: s.Members[i].String(), valueTokens: name}
	return &condition{
		statement: s, assignment: sides, unknown: unknown, key: keyOf(value, point), point: point, implied: true,
	}
}

// isValueAlone reports whether tokens are such as y”(0), with no factor and no further term.
func isValueAlone(ts lex.Tokens, unknown string) bool {
	bracket := ts.Index("(")
	return ts[0].IsName(unknown) && bracket > 0 && ts.End(bracket) == len(ts) &&
		(count(ts[:bracket], "'") == bracket-1 || ts[1].Is("^") && ts.End(2) == bracket && ts.At(3).Is("("))
}

// imply gives an unknown the initial value that papers call S_0.
func (p *paper) imply(s *statement, unknown string) {
	p.conditions = append(p.conditions, impliedCondition(s, unknown))
}

func impliedCondition(s *statement, unknown string) *condition {
	name := unknown + "0"
	sides := assignment{
		left: unknown + "(0)", value: `\mathit{` + name + "}", valueTokens: lex.Tokens{lex.Token{}.As(lex.Name, name)},
	}
	return &condition{statement: s, assignment: sides, unknown: unknown, key: keyOf(nil, 0), implied: true}
}

// conditionsOf returns the conditions of a system that are in force at a statement, in the order of its unknowns.
// One that gives a number to an initial value that has a name is a value of that name.
func (p *paper) conditionsOf(sys *system, at *statement) (inForce []*condition, values []*definition) {
	_, _, isCondition := pointOf(at.left())
	isPosing := isCondition && sys.firstResult == nil
	for _, unknown := range sys.unknowns {
		var own []*condition
		for _, c := range p.conditionsOn(unknown, sys, at) {
			c = (&Result{statement: at, paper: p}).inColumn(c, sys)
			i := slices.IndexFunc(own, func(other *condition) bool { return other.key == c.key })
			isFound := !isPosing && isNumber(c.valueTokens) && c.Place > cmp.Or(sys.firstResult, at).Place
			switch {
			case i < 0 && isFound && areAtTwoPoints(own): // the paper has worked it out from the boundary values
			case i < 0:
				own = append(own, c)
			case c.implied:
			case own[i].isNamed() && isNumber(c.valueTokens):
				values = append(values, &definition{
					statement: c.statement, name: own[i].valueTokens[0].Text, isNumber: true,
					assignment: assignment{value: c.value},
				})
			case own[i].implied, c.Place < at.Place && (c.Part != own[i].Part || initialWords().MatchString(c.Lead)):
				own[i] = c
			}
		}
		if own == nil && len(sys.unknowns) > 1 {
			own = append(own, impliedCondition(sys.first(), unknown))
		}
		inForce = append(inForce, own...)
	}
	return inForce, values
}

// conditionsOn returns those that follow a system, or else the latest before it.
func (p *paper) conditionsOn(unknown string, sys *system, at *statement) (found []*condition) {
	var earlier []*condition
	for _, c := range p.conditions {
		switch owner := p.systemBefore(c.statement, unknown); {
		case c.unknown != unknown, !sys.sees(c.statement, at), c.point != 0 && sys.isSolvedBefore(c.statement):
		case c.Place < sys.place() && (owner == nil || !owner.general):
			if len(earlier) > 0 && earlier[0].Sentence != c.Sentence {
				earlier = nil
			}
			earlier = append(earlier, c)
		case owner == sys, owner != nil && owner.example() == sys.example() && !owner.general && !owner.conditioned:
			found = append(found, c)
		}
	}
	if !sys.conditioned {
		return append(earlier, found...)
	}
	return found
}

// restates reports whether a statement repeats a condition that came with a system.
func (p *paper) restates(s *statement, sys *system) bool {
	unknown, point, _ := pointOf(s.left())
	return slices.ContainsFunc(p.conditions, func(c *condition) bool {
		return c.unknown == unknown && c.key == keyOf(s.left(), point) && c.Place > sys.place() &&
			!sys.isSolvedBefore(c.statement)
	})
}
