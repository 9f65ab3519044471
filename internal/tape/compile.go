package tape

import (
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/interval"
)

// compiler lowers trees to a tape. It keeps the first error, and carries on with harmless values.
type compiler struct {
	system  *expr.System
	problem *Problem
	precise Precise
	lowered map[*expr.Node]operand
	err     error
}

// operand is an instruction's value plus an offset. Keeping the offset apart lets t - t0 come out as
// the elapsed time itself, with all its digits, which a source singular at the start needs.
type operand struct {
	register int
	offset   float64
	varies   bool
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
		c.fail(n.Pos.Errorf("this number is beyond the reach of the numerical solver, which works from 1e-308 to 1e308"))
	}
	return x
}

func (c *compiler) register(n *expr.Node) int {
	tape, value := c.problem.Right, c.lower(n)
	if !value.varies {
		return tape.constant(c.number(n))
	}
	return tape.add(value.register, tape.constant(value.offset))
}

// lower emits the code of a tree that varies. A constant tree is left for its user to evaluate whole.
func (c *compiler) lower(n *expr.Node) operand {
	value, done := c.lowered[n]
	if !done {
		value = c.lowerOnce(n)
		c.lowered[n] = value
	}
	return value
}

func (c *compiler) lowerOnce(n *expr.Node) operand {
	switch {
	case n.Op == expr.Name && n.Text == c.system.Time:
		return operand{elapsed, c.problem.Start, true}
	case n.Op == expr.Derivative || n.Op == expr.Name && equationOf(c.system, n.Text) >= 0:
		return operand{register: c.variable(n), varies: true}
	case n.Op == expr.Name:
		return c.lower(c.precise.Definitions[n.Text])
	case !slices.ContainsFunc(n.Args, func(arg *expr.Node) bool { return c.lower(arg).varies }):
		return operand{}
	case n.Op != expr.Sum && n.Op != expr.Negate:
		return operand{register: c.operation(n), varies: true}
	}
	tape, sum := c.problem.Right, operand{varies: true}
	for _, arg := range n.Args {
		term := c.lower(arg)
		if !term.varies {
			term.offset = c.number(arg)
		}
		sum.register, sum.offset = tape.add(sum.register, term.register), sum.offset+term.offset
	}
	if n.Op == expr.Negate {
		sum.register, sum.offset = tape.neg(sum.register), -sum.offset
	}
	return sum
}

func (c *compiler) operation(n *expr.Node) int {
	tape, first := c.problem.Right, c.register(n.Args[0])
	switch {
	case n.Op == expr.Product:
		for _, factor := range n.Args[1:] {
			first = tape.mul(first, c.register(factor))
		}
		return first
	case n.Op == expr.Quotient:
		divisor := c.register(n.Args[1])
		if divisor == zero {
			c.fail(n.Pos.Errorf("division by zero"))
		}
		return tape.quo(first, divisor)
	case n.Op == expr.Power && c.lower(n.Args[1]).varies:
		return tape.call("exp", tape.mul(c.register(n.Args[1]), tape.call("log", first)))
	case n.Op == expr.Power:
		return tape.pow(first, c.number(n.Args[1]), c.precise.parity(n.Args[1]))
	case len(n.Args) > 1: // no known function takes several arguments
	case n.Op == expr.Call && n.Text == "sqrt":
		return tape.pow(first, 0.5, interval.Neither)
	case n.Op == expr.Call && n.Text != "digamma" && interval.Function(n.Text) != nil:
		return tape.call(n.Text, first)
	}
	c.fail(n.Pos.Errorf("the function %s has no numerical value", n.Text))
	return zero
}

// variable emits an unknown, or an inner derivative of one.
func (c *compiler) variable(n *expr.Node) int {
	p, v := c.problem, Variable{Equation: equationOf(c.system, n.Text)}
	if n.Op == expr.Derivative {
		v.Order = c.number(n.Args[0])
		switch {
		case p.Local():
			c.fail(n.Pos.Errorf("the %s derivative takes no inner derivatives", p.Operator))
		case v.Equation < 0 || v.Order < 0 || v.Order >= p.Equations[v.Equation].Order:
			c.fail(n.Pos.Errorf("an inner derivative of %s must have an order from 0 to below that of its equation, not %g", n.Text, v.Order))
		}
	}
	index := slices.Index(p.Variables, v)
	if index < 0 {
		index, p.Variables = len(p.Variables), append(p.Variables, v)
	}
	return p.Right.emit(instruction{op: opVariable, a: index})
}
