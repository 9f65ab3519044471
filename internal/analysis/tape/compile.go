package tape

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// ErrNoReference marks a sound model of a class that has no numerical reference.
var ErrNoReference = errors.New("there is no numerical reference")

func decline(class string, args ...any) error {
	return fmt.Errorf("%w for %s", ErrNoReference, fmt.Sprintf(class, args...))
}

// compiler lowers trees to tapes. It keeps the first error, and carries on with harmless values.
type compiler struct {
	system  *expr.System
	problem *Problem
	precise *tree.Fold[ball.Ball]
	varying map[*expr.Node]bool
	err     error
}

func (c *compiler) fail(err error) { c.err = cmp.Or(c.err, err) }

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

// lower returns the tape of some trees. It evaluates a constant tree whole, and asks input of any other first.
func (c *compiler) lower(input func(t *Tape, n *expr.Node) (operand, bool), outputs ...*expr.Node) *Tape {
	t := newTape()
	fold := t.fold(c.precise.Definitions)
	fold.Special = func(n *expr.Node) (operand, bool, error) {
		if !c.varies(n) {
			return operand{offset: c.number(n)}, true, c.err
		}
		value, done := input(t, n)
		if !done && n.Op == expr.At && c.err == nil {
			value, err := fold.Value(c.history(n))
			return value, true, err
		}
		return value, done, c.err
	}
	for _, n := range outputs {
		value, err := fold.Value(n)
		c.fail(err)
		t.outputs = append(t.outputs, t.register(value))
	}
	return t
}

// rightInput lowers the time and the variables in a right side.
func (c *compiler) rightInput(t *Tape, n *expr.Node) (operand, bool) {
	switch {
	case tree.IsName(n, c.system.Time):
		return operand{register: elapsed, offset: c.problem.Start}, true
	case c.isUnknown(n):
		return t.input(c.variable(n, false)), true
	}
	index, remembered := c.remembered(n, c.system.Time)
	if !remembered {
		return operand{}, false
	}
	return t.input(index), true
}

// isUnknown reports whether n is an unknown, or a derivative of one.
func (c *compiler) isUnknown(n *expr.Node) bool {
	return n.Op == expr.Derivative || n.Op == expr.Name && tree.EquationOf(c.system, n.Text) >= 0
}

// varies relies on every symbol having a value: any other name is a time or an unknown.
func (c *compiler) varies(n *expr.Node) bool {
	varies, known := c.varying[n]
	if !known {
		definition := c.precise.Definitions[n.Text]
		varies = c.isUnknown(n) || n.Op == expr.Integral || slices.ContainsFunc(n.Args, c.varies) ||
			n.Op == expr.Name && (n.Text == c.system.Time || definition == nil || c.varies(definition))
		c.varying[n] = varies
	}
	return varies
}

// variable returns the index of an unknown, or of a derivative of one.
// Only at another time, as in a neutral delay, may that have the order of its equation.
func (c *compiler) variable(n *expr.Node, elsewhere bool) int {
	p, v := c.problem, Variable{Equation: tree.EquationOf(c.system, n.Text)}
	if !c.isUnknown(n) || v.Equation < 0 {
		c.fail(n.Pos.Errorf("a value or an inner derivative of %.40s needs an equation for it", n.Text))
		return 0
	}
	if n.Op == expr.Derivative {
		v.Order = c.number(n.Args[0])
		switch highest := p.Equations[v.Equation].Order; {
		case p.Local():
			c.fail(n.Pos.Errorf("the %s derivative takes no inner derivatives", p.Derivative.Operator))
		case v.Order < 0 || v.Order > highest || v.Order == highest && !elsewhere:
			c.fail(n.Pos.Errorf("an inner derivative of %s must have an order from 0 to below that of "+
				"its equation, not %g", n.Text, v.Order))
		}
	}
	return Intern(&p.Variables, v)
}

// Intern returns the index of an item in a list, to which it adds the item if need be.
func Intern[T comparable](list *[]T, item T) int {
	if !slices.Contains(*list, item) {
		*list = append(*list, item)
	}
	return slices.Index(*list, item)
}
