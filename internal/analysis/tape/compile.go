package tape

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// compiler lowers trees to a tape. It keeps the first error, and carries on with harmless values.
type compiler struct {
	system  *expr.System
	problem *Problem
	precise *tree.Fold[ball.Ball]
	lowered *tree.Fold[operand]
	varying map[*expr.Node]bool
	err     error
}

func (c *compiler) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// number returns the value of a constant tree.
func (c *compiler) number(n *expr.Node) float64 {
	if c.err != nil {
		return 1
	}
	value, err := c.precise.Value(n)
	if err != nil {
		c.fail(err)
		return 1
	}
	if sign, _ := value.Sign(); sign == 0 && value.RadiusLog2() < -100 {
		return 0
	}
	x := value.Float64()
	if x == 0 || math.IsInf(x, 0) || value.RadiusLog2() > value.Log2()-53 {
		c.fail(n.Pos.Errorf("this number is beyond the reach of the numerical solver, " +
			"which works from 1e-308 to 1e308"))
	}
	return x
}

func (c *compiler) register(n *expr.Node) int {
	if c.lowered == nil {
		c.lowered, c.varying = c.problem.Right.fold(c.precise.Definitions), map[*expr.Node]bool{}
		c.lowered.Special = c.special
	}
	value, err := c.lowered.Value(n)
	c.fail(err)
	return c.problem.Right.register(value)
}

// special lowers the time and the unknowns, and evaluates a constant tree whole.
func (c *compiler) special(n *expr.Node) (value operand, done bool, err error) {
	switch {
	case !c.varies(n):
		return operand{offset: c.number(n)}, true, nil
	case n.Op == expr.Name && n.Text == c.system.Time:
		return operand{register: elapsed, offset: c.problem.Start}, true, nil
	case c.isVariable(n):
		return operand{register: c.variable(n)}, true, nil
	}
	return value, false, nil
}

func (c *compiler) isVariable(n *expr.Node) bool {
	return n.Op == expr.Derivative || n.Op == expr.Name && equationOf(c.system, n.Text) >= 0
}

func (c *compiler) varies(n *expr.Node) bool {
	varies, known := c.varying[n]
	if !known {
		definition := c.precise.Definitions[n.Text]
		varies = c.isVariable(n) || slices.ContainsFunc(n.Args, c.varies) ||
			n.Op == expr.Name && (n.Text == c.system.Time || definition != nil && c.varies(definition))
		c.varying[n] = varies
	}
	return varies
}

// variable emits an unknown, or an inner derivative of one.
func (c *compiler) variable(n *expr.Node) int {
	p, v := c.problem, Variable{Equation: equationOf(c.system, n.Text)}
	if n.Op == expr.Derivative {
		v.Order = c.number(n.Args[0])
		switch {
		case p.Local():
			c.fail(n.Pos.Errorf("the %s derivative takes no inner derivatives", p.Derivative.Operator))
		case v.Equation < 0 || v.Order < 0 || v.Order >= p.Equations[v.Equation].Order:
			c.fail(n.Pos.Errorf("an inner derivative of %s must have an order from 0 to below that of its equation, "+
				"not %g", n.Text, v.Order))
		}
	}
	index := slices.Index(p.Variables, v)
	if index < 0 {
		index, p.Variables = len(p.Variables), append(p.Variables, v)
	}
	return p.Right.emit(instruction{op: opVariable, a: index})
}
