package solve

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// Dependence is what a tree depends on, besides constants.
type Dependence uint8

// The bits of a dependence.
const (
	OnTime Dependence = 1 << iota
	OnUnknown
)

// A scope gives the names of a system their meaning. It is the [taylor.Scope] of every derivation.
type scope struct {
	fixedRange bool // an integral of the model reaches a fixed time other than the start

	System     *expr.System
	Ring       *algebra.Ring
	Space      *series.Space
	Derivative *derivative.Derivative
	Start      algebra.Value
	Unknowns   map[string]int // the equation of each
	Symbols    []string       // those that the equations use, in order of appearance

	definitions map[string]*expr.Node
	dependences map[*expr.Node]Dependence
	values      map[*expr.Node]algebra.Value
}

// newScope evaluates a system's constants, in a ring of its own.
func newScope(ctx context.Context, system *expr.System, kind *derivative.Derivative, options Options) *scope {
	ring := algebra.NewRing(ctx, options.budget())
	s := &scope{
		System: system, Ring: ring, Space: series.NewSpace(ring), Derivative: kind,
		definitions: tree.Definitions(system), Unknowns: map[string]int{},
		dependences: map[*expr.Node]Dependence{}, values: map[*expr.Node]algebra.Value{},
	}
	var rights, initials, orders []*expr.Node
	for i, equation := range system.Equations {
		s.Unknowns[equation.Unknown] = i
		rights, orders = append(rights, equation.Right), append(orders, equation.Order)
		initials = append(initials, equation.Initial...)
	}
	// Symbols print in the order of their first use: rates before initial values, as in β s0 i0.
	roots := slices.Concat(options.trees(), rights, initials, orders, []*expr.Node{system.Start, system.Normalization})
	for _, equation := range system.Equations {
		roots = append(roots, equation.History)
	}
	s.Symbols = slices.DeleteFunc(tree.Symbols(system, roots...), func(name string) bool {
		return slices.Contains(system.Space, name)
	})
	s.Symbols = append(s.Symbols, system.Space...)
	for _, symbol := range s.Symbols {
		s.Ring.Symbol(symbol)
	}
	for _, coordinate := range system.Space {
		s.Ring.Coordinate(coordinate)
	}
	s.Ring.AvoidPi = fresh.Of(system).Has("pi")
	for _, definition := range system.Definitions {
		s.Constant(definition.Value)
	}
	if system.Start != nil {
		s.Start = s.Require(system.Start, "the initial point")
	}
	return s
}

// Dependence returns what a tree depends on.
func (s *scope) Dependence(n *expr.Node) Dependence {
	found, known := s.dependences[n]
	if known {
		return found
	}
	switch _, unknown := s.Unknowns[n.Text]; {
	case n.Op == expr.Derivative || n.Op == expr.Component || n.Op == expr.Name && unknown:
		found = OnUnknown
	case n.Op == expr.Name && s.definitions[n.Text] != nil:
		found = s.Dependence(s.definitions[n.Text])
	case n.Op == expr.Name && n.Text == s.System.Time, n.Op == expr.Integral: // the graph evaluates every integral
		found = OnTime
	}
	for _, arg := range n.Args {
		found |= s.Dependence(arg)
	}
	s.dependences[n] = found
	return found
}

// Constant returns the value of a tree that holds no unknown and no time.
func (s *scope) Constant(n *expr.Node) (algebra.Value, bool) {
	if s.Dependence(n) != 0 {
		return algebra.Value{}, false
	}
	value, known := s.values[n]
	if !known {
		value = s.Ring.FromTree(n, func(name *expr.Node) algebra.Value {
			if definition := s.definitions[name.Text]; definition != nil {
				defined, _ := s.Constant(definition)
				return defined
			}
			return s.Ring.Symbol(name.Text)
		})
		if s.Ring.Err() == nil {
			s.values[n] = value
		}
	}
	return value, true
}

// Require returns the value of a tree that must be constant.
func (s *scope) Require(n *expr.Node, what string) algebra.Value {
	value, constant := s.Constant(n)
	if !constant {
		s.Refuse(n.Pos, "%s must be constant, but %s holds an unknown or the time", what, notation.Quote(n))
	}
	return value
}

// Refuse fails the derivation, for a reason that lies at a place in the model.
func (s *scope) Refuse(at expr.Pos, format string, args ...any) {
	s.Ring.Fail(at.Errorf(format, args...))
}

// Definition returns what an abbreviation stands for, or nil.
func (s *scope) Definition(name string) *expr.Node { return s.definitions[name] }

// Time returns the name of the time, and the initial point.
func (s *scope) Time() (string, algebra.Value) { return s.System.Time, s.Start }

// Differentiate returns what the system's derivative of that order does to a power of the time.
func (s *scope) Differentiate(order *series.Power) series.Rule {
	inner := s.Derivative.Inner
	if inner == nil { // the order is whole
		inner = derivative.Default().Inner
	}
	return func(p *series.Power) series.Sum { return inner(s.Space, order, p) }
}

// Holds reports whether a tree has a node of some kind, with its abbreviations written out.
func (s *scope) Holds(root *expr.Node, op expr.Op) bool {
	return tree.Reaches(s.definitions, root, func(n *expr.Node) bool { return n.Op == op })
}

// Graph returns an empty graph in the scope.
func (s *scope) Graph(config taylor.Config) *taylor.Graph {
	config.Space, config.Scope, config.Afar = s.Space, s, s.fixedRange
	return taylor.New(config)
}
