package problem

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
)

// A condition is the value of an unknown, or of a derivative of it, at a point.
type condition struct {
	*statement
	unknown     string
	key         string // tells it from the other conditions on the unknown
	point       float64
	left, value string
	valueTokens lex.Tokens
	implied     bool // it is read from S(0) ≥ 0, or from S_0 = 5
}

// isNamed reports whether the value is a symbol, and no variable.
func (c *condition) isNamed() bool {
	name, arguments := applied(c.valueTokens)
	return name != "" && arguments == nil && (c.implied || !slices.Contains(names(c.tokens[0]), name))
}

// A definition gives a name a value or a formula.
type definition struct {
	*statement
	name        string
	left, value string
	valueTokens lex.Tokens
	isFunction  bool
	isNumber    bool
	others      []string // the further values of a list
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
		if unknown, point, isCondition := pointOf(ts); isCondition {
			c := &condition{
				statement: s, unknown: unknown, key: keyOf(ts, point), point: point,
				left: s.Members[i].String(), value: value.String(), valueTokens: valueTokens,
			}
			if len(s.tokens[i+1]) == 1 { // S(0) = N_1 = 20
				c.value, c.valueTokens = s.Members[i+1].String(), s.tokens[i+1]
			}
			p.conditions = append(p.conditions, c)
			continue
		}
		name, arguments := applied(ts)
		d := &definition{
			statement: s, name: name, left: s.Members[i].String(), value: value.String(), valueTokens: valueTokens,
			isFunction: arguments != nil, isNumber: arguments == nil && isNumber(valueTokens),
		}
		for _, other := range s.Others {
			d.others = append(d.others, other.String())
		}
		p.definitions[name] = append(p.definitions[name], d)
		if unknown, isStart := strings.CutSuffix(name, "0"); isStart && arguments == nil &&
			initialWords.MatchString(s.Words) {
			p.imply(s, strings.TrimSuffix(unknown, "_"))
		}
	}
}

// imply gives an unknown the initial value that papers call S_0.
func (p *paper) imply(s *statement, unknown string) {
	p.conditions = append(p.conditions, impliedCondition(s, unknown))
}

func impliedCondition(s *statement, unknown string) *condition {
	name := unknown + "0"
	return &condition{
		statement: s, unknown: unknown, key: keyOf(nil, 0), implied: true,
		left: unknown + "(0)", value: `\mathit{` + name + "}",
		valueTokens: lex.Tokens{lex.Token{}.As(lex.Name, name)},
	}
}

// isNumber reports whether tokens are a constant without symbols.
func isNumber(ts lex.Tokens) bool {
	return len(ts) > 0 && !has(ts, lex.Ellipsis, ",") && !slices.ContainsFunc(ts, func(t lex.Token) bool {
		return t.Kind == lex.Name && t.Text != "pi" && function.Spelled(t.Text) == nil
	})
}

// methodVariables are those in which a method takes its limits.
var methodVariables = lex.Set("p q k m n N lambda alpha")

// pointOf finds the y and the 0 of y(0), y'(0), u_t(x, 0) or y|_{t=0}. A place in space, as in u(0, t), is no point.
func pointOf(ts lex.Tokens) (unknown string, point float64, found bool) {
	for i := 1; i < len(ts); i++ {
		var numbers, variables []string
		if ts[i].Is(lex.Where) && !methodVariables[ts.At(i+2).Text] {
			numbers = []string{ts.Inside(i + 1).At(2).Text}
		} else if ts[i].Is("(") && (ts[i-1].Kind == lex.Name || ts[i-1].Is("'", "}")) {
			numbers, variables = coordinates(ts.Inside(i))
		}
		if len(numbers) != 1 || slices.Contains(variables, "t") {
			continue
		}
		point, err := strconv.ParseFloat(numbers[0], 64)
		if numbers[0] == lex.Infinity {
			point, err = math.Inf(1), nil
		}
		if unknown = differentiated(ts); unknown == "" {
			unknown = firstName(ts)
		}
		return unknown, point, err == nil && unknown != "" && function.Spelled(unknown) == nil
	}
	return "", 0, false
}

// keyOf returns what is the same in every spelling of a condition: its order and its point.
func keyOf(left lex.Tokens, point float64) string {
	if left.Index("+", "-") >= 0 || has(left, "^") {
		return left.Joined()
	}
	order := count(left, "'") + count(left, lex.Fraction)
	if found := byTime.FindStringSubmatch(left.At(0).Text); found != nil {
		order += strings.Count(found[2], "t")
	}
	return fmt.Sprint(order, " at ", point)
}

func count(ts lex.Tokens, symbol string) (n int) {
	for _, t := range ts {
		if t.Is(symbol) {
			n++
		}
	}
	return n
}

// coordinates sorts the arguments in a bracket, if each is a number or a name.
func coordinates(inside lex.Tokens) (numbers, variables []string) {
	for _, item := range inside.Listed() {
		isFromAbove := item.At(1).Is("^", "+") && item.At(len(item)-1).Is("+", "}") && has(item, "+")
		switch first := item.At(0); {
		case multipleOfPi(item) > 0:
			numbers = append(numbers, fmt.Sprint(multipleOfPi(item)))
		case len(item) != 1 && !isFromAbove:
			return nil, nil
		case first.Kind == lex.Name:
			variables = append(variables, first.Text)
		default:
			numbers = append(numbers, first.Text)
		}
	}
	return numbers, variables
}

// multipleOfPi returns the value of a point such as π, 2π or π/2, and 0 for anything else.
func multipleOfPi(ts lex.Tokens) float64 {
	value, isBelow := 1.0, false
	for i, t := range ts {
		factor, err := strconv.ParseFloat(t.Text, 64)
		switch {
		case t.Is("/"), t.Is("{") && ts.At(i-1).Is("}"):
			isBelow = true
		case t.Is(lex.Fraction, "{", "}"):
		case t.IsName("pi") && !isBelow:
			value *= math.Pi
		case t.Kind != lex.Number || err != nil:
			return 0
		case isBelow:
			value /= factor
		default:
			value *= factor
		}
	}
	if !slices.Contains(names(ts), "pi") {
		return 0
	}
	return value
}

// firstName returns the first name outside scripts that is no fractional integral.
func firstName(ts lex.Tokens) string {
	for i := 0; i < len(ts); i++ {
		switch t := ts[i]; {
		case t.Is("^", "_"):
			i = ts.End(i+1) - 1
		case t.Kind == lex.Name && (!ts.At(i+1).Is("^") || !strings.ContainsAny(t.Text[:1], "JI")):
			return t.Text
		}
	}
	return ""
}

// conditionsOf returns the conditions of a system that are in force at a statement, in the order of its unknowns.
// One that gives a number to an initial value that has a name is a value of that name.
func (p *paper) conditionsOf(sys *system, at *statement) (inForce []*condition, values []*definition) {
	for _, unknown := range sys.unknowns {
		var own []*condition
		for _, c := range p.conditionsOn(unknown, sys, at) {
			i := slices.IndexFunc(own, func(other *condition) bool { return other.key == c.key })
			switch {
			case i < 0:
				own = append(own, c)
			case c.implied:
			case own[i].isNamed() && isNumber(c.valueTokens):
				values = append(values, &definition{
					statement: c.statement, name: own[i].valueTokens[0].Text, value: c.value, isNumber: true,
				})
			case own[i].implied, c.Place < at.Place && (c.Part != own[i].Part || initialWords.MatchString(c.Lead)):
				own[i] = c
			}
		}
		if own == nil && len(sys.unknowns) > 1 {
			own = append(own, impliedCondition(sys.equations[0], unknown))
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
