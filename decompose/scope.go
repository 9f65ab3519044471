package decompose

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// What a tree depends on, besides constants.
type dependence uint8

const (
	onTime dependence = 1 << iota
	onUnknown
)

// A scope gives the names of a system their meaning. It is the [graph.Scope] of every derivation.
type scope struct {
	system      *expr.System
	ring        *algebra.Ring
	space       *series.Space
	derivative  derivative
	start       algebra.Value
	definitions map[string]*expr.Node
	unknowns    map[string]int
	symbols     []string // those that the equations use, in order of appearance

	dependences map[*expr.Node]dependence
	values      map[*expr.Node]algebra.Value
}

// newScope evaluates a system's constants. Extra trees are those that options bring.
func newScope(space *series.Space, system *expr.System, extra ...*expr.Node) *scope {
	s := &scope{
		system: system, ring: space.Ring, space: space, derivative: derivatives()[system.Operator],
		definitions: tree.Definitions(system), unknowns: map[string]int{},
		dependences: map[*expr.Node]dependence{}, values: map[*expr.Node]algebra.Value{},
	}
	if s.derivative.integral == nil {
		s.ring.Fail(fmt.Errorf("fracas does not know the derivative %q", system.Operator))
	}
	var rights, initials, orders []*expr.Node
	for i, equation := range system.Equations {
		s.unknowns[equation.Unknown] = i
		rights, initials, orders = append(rights, equation.Right), append(initials, equation.Initial...), append(orders, equation.Order)
	}
	// Symbols print in the order of their first use: rates before initial values, as in β s0 i0.
	s.symbols = tree.Symbols(system, slices.Concat(extra, rights, initials, orders, []*expr.Node{system.Start, system.Normalization})...)
	for _, symbol := range s.symbols {
		s.ring.Symbol(symbol)
	}
	s.ring.AvoidPi = fresh.Of(system).Has("pi")
	for _, definition := range system.Definitions {
		s.Constant(definition.Value)
	}
	if system.Start != nil {
		s.start = s.require(system.Start, "the initial point")
	}
	return s
}

func (s *scope) dependence(n *expr.Node) dependence {
	found, known := s.dependences[n]
	if known {
		return found
	}
	switch _, unknown := s.unknowns[n.Text]; {
	case n.Op == expr.Derivative || n.Op == expr.Component || n.Op == expr.Name && unknown:
		found = onUnknown
	case n.Op == expr.Name && s.definitions[n.Text] != nil:
		found = s.dependence(s.definitions[n.Text])
	case n.Op == expr.Name && n.Text == s.system.Time:
		found = onTime
	}
	for _, arg := range n.Args {
		found |= s.dependence(arg)
	}
	s.dependences[n] = found
	return found
}

// Constant returns the value of a tree that holds no unknown and no time.
func (s *scope) Constant(n *expr.Node) (algebra.Value, bool) {
	if s.dependence(n) != 0 {
		return algebra.Value{}, false
	}
	value, known := s.values[n]
	if !known {
		value = s.ring.FromTree(n, func(name *expr.Node) algebra.Value {
			if definition := s.definitions[name.Text]; definition != nil {
				defined, _ := s.Constant(definition)
				return defined
			}
			return s.ring.Symbol(name.Text)
		})
		if s.ring.Err() == nil {
			s.values[n] = value
		}
	}
	return value, true
}

// require returns the value of a tree that must be constant.
func (s *scope) require(n *expr.Node, what string) algebra.Value {
	value, constant := s.Constant(n)
	if !constant {
		s.ring.Fail(n.Pos.Errorf("%s must be constant, but %s holds an unknown or the time", what, notation.Quote(n)))
	}
	return value
}

// Definition returns what an abbreviation stands for, or nil.
func (s *scope) Definition(name string) *expr.Node { return s.definitions[name] }

// Time returns the name of the time, and the initial point.
func (s *scope) Time() (string, algebra.Value) { return s.system.Time, s.start }

// Differentiate returns what the system's derivative of that order does to a power of the time.
func (s *scope) Differentiate(order *series.Power) series.Rule {
	return func(p *series.Power) series.Sum { return s.derivative.inner(s.space, order, p) }
}
