package problem

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/manuscript"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/parser"
)

// ModelName stands for a model's text in messages.
const ModelName = "model"

// Model is one reading of a problem, as a model file.
type Model struct {
	Text   string
	Pos    expr.Pos // of its first equation in the manuscript
	Title  string   // such as Example 2, or ""
	System *expr.System

	Orders, Parameters []string // the symbols of the system
	// Values are those that Text gives the parameters. System is without them.
	Values map[string]string

	system *system
	scope  *resolve.Scope
	named  []*definition // numbers for its initial values that have names
	err    error
}

// modelsOf returns the readings of a system at a result. It returns an error if there is none.
func (p *paper) modelsOf(sys *system, at *statement) (models []*Model, err error) {
	conditions, named := p.conditionsOf(sys, at)
	if !slices.ContainsFunc(conditions, func(c *condition) bool { return c.statement != sys.equations[0] }) &&
		differentiated(sys.equations[0].left()) != "" {
		return nil, errors.New("no initial values were found for it")
	}
	kinds := likely(p.derivatives, sys.equations[0].Sentence)
	for _, lines := range p.spellings(sys, at, conditions) {
		var operators []expr.Operator
		for _, kind := range append(slices.Clip(kinds), "") {
			m := p.model(sys, at, named, lines, kind)
			if err = m.err; err != nil || slices.Contains(operators, m.System.Operator) || kind == "" && operators != nil {
				continue
			}
			models, operators = append(models, m), append(operators, m.System.Operator)
		}
	}
	if models != nil {
		return distinct(models), nil
	}
	return nil, err
}

// spellings returns the lines of a model: with all definitions, and with a total such as N = S + I as a constant.
func (p *paper) spellings(sys *system, at *statement, conditions []*condition) (all [][]string) {
	var lines []string
	used := sys.names()
	for _, s := range sys.equations {
		lines = append(lines, s.line())
	}
	for _, c := range conditions {
		lines, used = append(lines, c.left+" &= "+c.value), append(used, names(c.valueTokens)...)
	}
	for _, s := range p.ranges {
		isClose := s.Index >= sys.equations[0].Index && s.Index <= sys.equations[len(sys.equations)-1].Index+2
		bounded := names(s.tokens...)
		if isClose && len(bounded) == 1 && slices.Contains(used, bounded[0]) {
			lines = append(lines, s.Math.String())
		}
	}
	whole, constant := slices.Clone(lines), slices.Clone(lines)
	for i := 0; i < len(used); i++ {
		d := p.definitionAt(used[i], at, func(d *definition) bool {
			return !d.isNumber && sys.sees(d.statement, at) && (d.Place < at.Place || d.Sentence == at.Sentence)
		})
		if d == nil || slices.Contains(used[:i], used[i]) || !sys.mayDefine(d) {
			continue
		}
		inside := names(d.valueTokens)
		whole, used = append(whole, d.left+" &= "+d.value), append(used, inside...)
		if !slices.ContainsFunc(inside, func(name string) bool { return slices.Contains(sys.unknowns, name) }) {
			constant = append(constant, whole[len(whole)-1])
		}
	}
	return [][]string{whole, constant, lines}
}

// line returns an equation in the model language. A name for its right side, as in ... = F_1(t, S), is left out.
func (s *statement) line() string {
	right := 1
	if name, arguments := applied(s.tokens[1]); len(s.tokens) > 2 && name != "" && arguments != nil {
		right = 2
	}
	return s.Members[0].String() + " &= " + s.Members[right].String()
}

// mayDefine tells a definition from a result, from a step, and from a change of variables.
func (sys *system) mayDefine(d *definition) bool {
	isInitialName := strings.HasSuffix(d.name, "0") && !d.isFunction && len(d.valueTokens) == 1
	return !d.taken && !slices.Contains(sys.unknowns, d.name) && !sys.isDerivative(d.name) && d.name != "t" &&
		(!sys.hasComponent(d.name) || isInitialName) && !has(d.valueTokens, lex.BigSum) &&
		!slices.Contains(names(d.valueTokens), d.name)
}

// definitionAt returns the definition of a name that holds at a statement: one that follows it in its sentence, as
// after "where", or else the latest before it, or else the first after it.
func (p *paper) definitionAt(name string, at *statement, admits func(*definition) bool) (found *definition) {
	for _, d := range p.definitions[name] {
		switch {
		case d.statement == at || !admits(d):
		case d.Place < at.Place:
			found = d
		case found == nil, d.Index <= at.Index+1 && found.Sentence != at.Sentence && whereWords.MatchString(d.Lead):
			return d
		default:
			return found
		}
	}
	return found
}

// model reads some lines under a kind of derivative, and adds the values that the paper first gives the parameters.
func (p *paper) model(sys *system, at *statement, named []*definition, lines []string, kind string) *Model {
	if kind != "" {
		lines = slices.Concat([]string{"derivative " + kind}, lines)
	}
	text := strings.Join(lines, "\n") + "\n"
	key := modelKey{system: sys, example: at.Example, text: text}
	if p.models[key] != nil {
		return p.models[key]
	}
	m := &Model{Text: text, Pos: sys.equations[0].Pos(), Values: map[string]string{}, system: sys, named: named}
	if example := cmp.Or(sys.example(), at.Example); example != nil {
		m.Title = example.Title
	}
	p.models[key] = m
	if m.System, m.err = parser.Model(ModelName, []byte(text), parser.Options{}); m.err != nil {
		return m
	}
	m.scope = resolve.ScopeOf(m.System)
	for _, equation := range m.System.Equations {
		m.Orders = append(m.Orders, tree.Symbols(m.System, equation.Order)...)
	}
	m.Orders = distinct(m.Orders)
	for _, name := range tree.Symbols(m.System, tree.Roots(m.System)...) {
		if slices.Contains(m.Orders, name) || m.scope.IsVariable(name) {
			continue
		}
		m.Parameters = append(m.Parameters, name)
		if v := p.valuesOf(name, m, at); cmp.Or(v.before, v.after) != nil {
			m.Values[name] = cmp.Or(v.before, v.after).value
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.Values)) {
		m.Text += name + " = " + m.Values[name] + "\n"
	}
	return m
}

type modelKey struct {
	system  *system
	example *manuscript.Example
	text    string
}
