package problem

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/check/internal/claims"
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

	Warnings []string // of what it leaves out

	Orders, Parameters []string // the symbols of the system
	// Values are those that Text gives the parameters. System is without them.
	Values map[string]string

	system     *system
	scope      *resolve.Scope
	named      []*definition // numbers for its initial values that have names
	normalizer string        // the M of M(α), if the results name one
	caveat     string        // how its normalization departs from the one that the paper states
	unnamed    []string      // the sought initial values for which the paper has no letter
	err        error
}

// modelsOf returns the readings of a system at a result. It returns an error if there is none.
func (p *paper) modelsOf(sys *system, at *statement) (models []*Model, err error) {
	conditions, named := p.conditionsOf(sys, at)
	if !slices.ContainsFunc(conditions, func(c *condition) bool { return c.statement != sys.first() }) &&
		differentiated(sys.first().left()) != "" {
		return nil, errors.New("no initial values were found for it")
	}
	kinds, isStated := p.derivativesAt(sys, at)
	start := slices.MinFunc(append(conditions, &condition{point: math.Inf(1)}), func(a, b *condition) int {
		return cmp.Compare(a.point, b.point)
	}).point
	initial := slices.DeleteFunc(slices.Clone(conditions), func(c *condition) bool { return c.point != start })
	for _, lines := range slices.Concat(p.spellings(sys, at, conditions), p.spellings(sys, at, initial)) {
		var operators []expr.Operator
		for _, kind := range kinds {
			m := p.model(sys, at, named, lines, kind)
			err = cmp.Or(err, m.err)
			if m.err != nil || slices.Contains(operators, m.System.Operator) ||
				kind == "" && operators != nil && isStated {
				continue
			}
			models = append(models, p.normalized(m, at, lines, kind)...)
			operators = append(operators, m.System.Operator)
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
		lines = append(lines, s.equationLine())
	}
	for _, c := range conditions {
		lines, used = append(lines, c.line()), append(used, names(c.valueTokens)...)
	}
	for _, s := range p.ranges {
		bounded := names(s.tokens...)
		if p.comesWith(s, sys) && !s.taken && len(bounded) == 1 && slices.Contains(used, bounded[0]) {
			lines = append(lines, s.Math.String())
		}
	}
	if time := p.timeOf(sys, used); time != "" {
		lines = slices.Insert(lines, 0, "time "+time)
	}
	whole, constant := slices.Clone(lines), slices.Clone(lines)
	for i := 0; i < len(used); i++ {
		d := p.definitionAt(used[i], at, func(d *definition) bool {
			return !d.isNumber && sys.sees(d.statement, at) && (d.Place < at.Place || d.Sentence == at.Sentence)
		})
		if d == nil || slices.Contains(used[:i], used[i]) || !sys.mayDefine(d) ||
			slices.Contains(conditions, d.naming) {
			continue
		}
		inside := names(d.valueTokens)
		whole, used = append(whole, d.line()), append(used, inside...)
		if !slices.ContainsFunc(inside, sys.hasUnknown) {
			constant = append(constant, whole[len(whole)-1])
		}
	}
	return [][]string{whole, constant, lines}
}

// timeOf returns the x of y(x) or y_1(x), for equations that do not name their variable, or else "".
func (p *paper) timeOf(sys *system, used []string) string {
	if slices.ContainsFunc(used, func(name string) bool { return name == "t" || byTime().MatchString(name) }) {
		return ""
	}
	mayBeX := !sys.hasUnknown("x") && sys.first().left().Holds("'")
	for _, s := range p.statements[sys.place():] {
		name, arguments := applied(s.left())
		if s.Example != sys.example() {
			break
		}
		switch inRight := names(s.right()); {
		case !sys.hasUnknown(name) && !sys.hasComponent(name):
		case len(arguments) > 1, len(arguments) == 1 && arguments[0].Joined() == "t":
			return ""
		case len(arguments) == 1 && claims.IsUsualTime(arguments[0].Joined()):
			return arguments[0].Joined()
		case slices.Contains(inRight, "t"):
			return ""
		case slices.Contains(inRight, "x") && mayBeX:
			return "x"
		}
	}
	if mayBeX && slices.Contains(used, "x") {
		return "x"
	}
	return ""
}

// equationLine returns an equation in the model language.
// A name for its right side, as in ... = F_1(t, S), is left out.
func (s *statement) equationLine() string {
	right := 1
	if name, arguments := applied(s.tokens[1]); len(s.tokens) > 2 && name != "" && arguments != nil {
		right = 2
	}
	return s.Members[0].String() + " &= " + s.Members[right].String()
}

// mayDefine tells a definition from a result, from a step, and from a change of variables.
func (sys *system) mayDefine(d *definition) bool {
	isInitialName := strings.HasSuffix(d.name, "0") && !d.isFunction && len(d.valueTokens) == 1
	return !d.taken && !sys.hasUnknown(d.name) && !sys.isDerivative(d.name) && d.name != "t" &&
		(!sys.hasComponent(d.name) || isInitialName) && !d.valueTokens.Holds(lex.BigSum) &&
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
		case found == nil, d.Index <= at.Index+1 && found.Sentence != at.Sentence && whereWords().MatchString(d.Lead):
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
	m := &Model{Text: text, Pos: sys.first().Pos(), Values: map[string]string{}, system: sys, named: named}
	if example := cmp.Or(sys.example(), at.Example); example != nil {
		m.Title = example.Title
	}
	p.models[key] = m
	if m.System, m.err = parser.Model(ModelName, []byte(text), parser.Options{}); m.err != nil {
		return m
	}
	if m.System.Space != nil {
		p.addBoundary(m)
	} else {
		p.nameSought(m, at)
	}
	m.scope = resolve.ScopeOf(m.System)
	for _, equation := range m.System.Equations {
		m.Orders = append(m.Orders, tree.Symbols(m.System, equation.Order)...)
	}
	m.Orders = distinct(m.Orders)
	for _, name := range tree.Symbols(m.System, tree.Roots(m.System)...) {
		if slices.Contains(m.Orders, name) || m.scope.IsVariable(name) || m.isSought(name) {
			continue
		}
		m.Parameters = append(m.Parameters, name)
		v := p.valuesOf(name, m, at)
		if given := cmp.Or(v.before, v.after); given != nil {
			m.Values[name] = given.value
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

// isSought reports whether a symbol is an initial value that the boundary values fix.
func (m *Model) isSought(name string) bool {
	return m.System.Space == nil && m.System.Boundary != nil &&
		slices.ContainsFunc(m.System.Equations, func(e expr.Equation) bool {
			return slices.ContainsFunc(e.Initial, func(n *expr.Node) bool {
				return tree.IsName(n, name)
			})
		})
}
