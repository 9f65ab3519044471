package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// definition is a name with its value.
type definition struct {
	expr.Definition
	state visit
	depth int // of the definitions below it
}

// noteParameters records the brackets of N(t) = ..., f(x, t) = ... and F(z) = ...
func (m *model) noteParameters() {
	for _, s := range m.statements {
		for _, side := range s.Sides[:len(s.Sides)-1] {
			n := side.Named()
			if n == nil || n.Arguments == nil || s.normalization || m.Unknowns[n.Name.Value] ||
				!m.Defined[n.Name.Value] {
				continue
			}
			var parameters []string
			for _, item := range n.Arguments.Items {
				parameters = append(parameters, item.Name())
			}
			if !slices.Contains(parameters, "") &&
				len(slices.Compact(slices.Sorted(slices.Values(parameters)))) == len(parameters) {
				m.Parameters[n.Name.Value] = parameters
			}
		}
	}
}

// readAssignment reads a = 1, and chains such as S(0) = N1 = 0.99, in which the initial value takes the name.
func (m *model) readAssignment(s *statement) {
	targets := s.Sides[:len(s.Sides)-1]
	s.Pinned = slices.ContainsFunc(targets, func(side *syntax.Sum) bool { return m.isCondition(s, side) })
	value := s.Sum(s.Sides[len(targets)])
	if outerDerivatives(value) != nil {
		s.Pinned = false
		m.readEquation(s)
		return
	}
	start := value
	if at := slices.IndexFunc(targets, func(side *syntax.Sum) bool { return side.Name() != "" }); at >= 0 {
		start = s.Sum(targets[at])
	}
	for i, target := range targets {
		if i > 0 && m.Bounded(value, value.Pos) != value {
			return
		}
		if m.isCondition(s, target) {
			c := &condition{left: s.Sum(target), right: start, pos: s.At(target.Pos).Pos(), setting: s.setting}
			m.conditions = append(m.conditions, c)
			m.use(tree.Sub(c.left, c.right))
		} else {
			m.addDefinition(s, target.Named(), value)
		}
	}
}

func (m *model) addDefinition(s *statement, n *syntax.Named, value *expr.Node) {
	at := s.At(n.Name.Pos)
	name, earlier := at.Text, m.values[at.Text]
	parameters := m.Parameters[name]
	timed := n.Arguments != nil && slices.Contains(parameters, m.Time) && !m.IsFunction(name)
	isStart := func(parameter string) bool { return m.Start != nil && tree.IsName(m.Start, parameter) }
	if m.IsFunction(name) {
		m.use(value, parameters...)
	} else {
		m.use(value)
	}
	switch {
	case name != m.Time && m.IsVariable(name):
		m.addPoint(s, expr.Definition{Name: name, Value: value, Pos: at.Pos()})
		return
	case name == m.Time:
		s.Errorf(at, "%.40s is the time, so it cannot be given a value; to name the time otherwise, "+
			"add a line such as \"time x\"", name)
	case syntax.IsReserved(name):
		s.Errorf(at, "%s is a function, so it cannot be given a value", name)
	case n.Arguments != nil && (len(parameters) != len(n.Arguments.Items) || slices.ContainsFunc(parameters, isStart)):
		s.Missing(at, "%.40s has an initial value but no equation%s", name, suggest.Hint(name, sorted(m.Unknowns)))
	case earlier == nil:
		m.values[name] = &definition{Definition: expr.Definition{Name: name, Value: value, Pos: at.Pos()}}
		m.definitions = append(m.definitions, m.values[name])
	case s.setting:
		earlier.Value, earlier.Pos = value, at.Pos()
		m.used[name] = true
	default:
		s.Errorf(at, "%.40s is defined twice; the first is on line %d", name, earlier.Pos.Line)
	}
	m.timed[name] = m.timed[name] || timed
	m.settings[name] = s.setting
}

// addPoint records the value of a space variable.
func (m *model) addPoint(s *statement, point expr.Definition) {
	if !s.setting {
		m.Warn(point.Pos, "%.40s is a space variable, so its value is put in only after the derivation", point.Name)
	}
	m.system.Point = append(slices.DeleteFunc(m.system.Point, func(d expr.Definition) bool {
		return d.Name == point.Name
	}), point)
}
