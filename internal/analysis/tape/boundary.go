package tape

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Boundary holds the conditions that fix the sought initial values.
type Boundary struct {
	Probes []Probe
	Misses *Tape // output i is the left side of condition i less its right side, given the values at the probes
}

// Probe is a variable at a time since the start, which may be +Inf.
type Probe struct {
	Variable int
	Time     float64
}

// Sought returns the symbols of the initial values that boundary values are to fix, in the order of the equations.
func Sought(system *expr.System) (symbols []string) {
	for _, equation := range system.Equations {
		for _, k := range equation.Sought {
			if k >= 0 && k < len(equation.Initial) {
				Intern(&symbols, equation.Initial[k].Text)
			}
		}
	}
	return symbols
}

// withSought returns the definitions of a system, with values for the sought symbols. Any left out is 1.
func withSought(system *expr.System, values []float64) map[string]*expr.Node {
	definitions := tree.Definitions(system)
	for i, symbol := range Sought(system) {
		definitions[symbol] = tree.Int(1)
		if i < len(values) {
			definitions[symbol] = tree.Float(values[i])
		}
	}
	return definitions
}

func (c *compiler) boundary() *Boundary {
	b, conditions := &Boundary{}, c.system.Boundary
	if sought := len(Sought(c.system)); sought != len(conditions) {
		c.fail(conditions[0].Pos.Errorf("%d boundary values cannot fix %d initial values", len(conditions), sought))
	}
	var misses []*expr.Node
	for _, condition := range conditions {
		misses = append(misses, tree.Sub(condition.Left, condition.Right))
	}
	b.Misses = c.lower(func(t *Tape, n *expr.Node) (operand, bool) {
		if n.Op == expr.Integral {
			c.fail(decline("a boundary value with an integral"))
		}
		if n.Op != expr.At {
			return operand{}, false
		}
		probe := Probe{Variable: c.variable(n.Args[0], true), Time: math.Inf(1)}
		if place := n.Args[1]; !tree.IsInfinity(place) {
			probe.Time = c.number(tree.Sub(place, tree.Start(c.system)))
		}
		if probe.Time < 0 {
			c.fail(n.Pos.Errorf("a boundary value must not lie before the start"))
		}
		return t.input(Intern(&b.Probes, probe)), true
	}, misses...)
	return b
}

// Unbounded reports whether a condition lies at infinity.
func (b *Boundary) Unbounded() bool {
	return slices.ContainsFunc(b.Probes, func(p Probe) bool { return math.IsInf(p.Time, 1) })
}
