package tape

import (
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Delay is the variable Of at the time Rate × x after the start, with 0 < Rate < 1.
type Delay struct {
	Of   int
	Rate float64
}

// Volterra is an integral over s from the start to the time t.
// Its tapes run at the time s, on the inputs [Lag] and [Upper] and then the variables Of at s.
type Volterra struct {
	Of        []int
	Integrand *Tape
	Slopes    *Tape // output j is the slope of the integrand in the variable Of[j]
}

// The first inputs of an integrand.
const (
	Lag       = iota // t - s, with all its digits, which a singular kernel needs
	Upper            // the time t since the start
	Variables        // the first of the variables
)

// remembered returns the index of the variable for an integral up to the named time, or for an unknown at a multiple
// of that time. It reports false for any other tree, such as a constant delay.
func (c *compiler) remembered(n *expr.Node, time string) (index int, ok bool) {
	if n.Op == expr.Integral {
		return Intern(&c.problem.Variables, Variable{Volterra: c.volterra(n, time)}), true
	}
	if n.Op != expr.At {
		return 0, false
	}
	rate, lag := c.moment(n, time)
	switch {
	case lag > 0 && time == c.system.Time:
		c.problem.Horizon = min(c.problem.Horizon, lag/rate)
		return 0, false
	case lag > 0:
		c.fail(decline("a constant delay under an integral"))
	case rate == 1:
		return c.variable(n.Args[0], time != c.system.Time), true
	}
	return Intern(&c.problem.Variables, Variable{Delay: Delay{Of: c.variable(n.Args[0], true), Rate: rate}}), true
}

// moment writes the time at which an unknown is taken as rate × x - lag, with both counted from the start.
func (c *compiler) moment(at *expr.Node, time string) (rate, lag float64) {
	when := c.substituted(at.Args[1], time, tree.Name(time))
	slope := function.Differentiate(when, time)
	start := tree.Start(c.system)
	offset := tree.Sub(start, c.substituted(when, time, start))
	if !c.varies(slope) && !c.varies(offset) {
		rate, lag = c.number(slope), c.number(offset)
	}
	if !(rate > 0 && rate <= 1 && lag >= 0) {
		c.fail(decline("an unknown at a time that is neither a proportional nor a constant delay"))
	}
	return rate, lag
}

// substituted returns n at another time, with the abbreviations that vary written out.
func (c *compiler) substituted(n *expr.Node, time string, value *expr.Node) *expr.Node {
	return tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		definition := c.precise.Definitions[n.Text]
		switch {
		case tree.IsName(n, time):
			return value
		case n.Op == expr.Name && definition != nil && c.varies(definition):
			return c.substituted(definition, time, value)
		}
		return nil
	})
}

// history returns the formula for an unknown, or a whole derivative of one, at a time before the start.
func (c *compiler) history(at *expr.Node) *expr.Node {
	of, time := at.Args[0], c.system.Time
	i := tree.EquationOf(c.system, of.Text)
	if i < 0 || c.system.Equations[i].History == nil {
		c.fail(at.Pos.Errorf("this needs %s before the start; add a line such as: history %[1]s = 1", of.Text))
		return tree.Int(1)
	}
	past, order := c.substituted(c.system.Equations[i].History, time, tree.Name(time)), 0.0
	if of.Op == expr.Derivative {
		order = c.number(of.Args[0])
	}
	if order != math.Floor(order) || order > math.Ceil(c.problem.Equations[i].Order) {
		c.fail(decline("a derivative of order %g before the start", order))
		return tree.Int(1)
	}
	for range int(order) {
		past = function.Differentiate(past, time)
	}
	if tree.Find(past, c.isUnknown) != nil {
		c.fail(at.Pos.Errorf("the history of %s must not hold an unknown", of.Text))
	}
	return c.substituted(past, time, at.Args[1])
}

// volterra compiles an integral, which must run from the start to the named time.
func (c *compiler) volterra(n *expr.Node, upper string) *Volterra {
	from, v := n.Args[1], &Volterra{}
	switch {
	case !c.varies(from) && !c.varies(n.Args[2]):
		c.fail(decline("a Fredholm term"))
	case c.varies(from) || c.number(from) != c.problem.Start || !tree.IsName(n.Args[2], upper):
		c.fail(decline("an integral that does not run from the start to %s", upper))
	}
	forms, lag := linear.NewReader(c.precise.Definitions), linear.Symbol(upper).Minus(linear.Symbol(n.Text))
	v.Integrand = c.lower(func(t *Tape, part *expr.Node) (operand, bool) {
		switch {
		case tree.IsName(part, n.Text):
			return operand{register: elapsed, offset: c.problem.Start}, true
		case tree.IsName(part, upper):
			return operand{register: t.input(Upper).register, offset: c.problem.Start}, true
		case c.isUnknown(part), part.Op == expr.Name && c.precise.Definitions[part.Text] == nil:
			c.fail(decline("an integrand that holds %s at the time of an outer integral or of the equation", part.Text))
		case part.Op == expr.Sum:
			if multiple := multipleOf(forms.Form(part), lag, upper); multiple != nil {
				factor, _ := multiple.Float64()
				return operand{register: t.mul(t.constant(factor), t.input(Lag).register)}, true
			}
		}
		index, remembered := c.remembered(part, n.Text)
		if !remembered {
			return operand{}, false
		}
		return t.input(Variables + Intern(&v.Of, index)), true
	}, n.Args[0])
	v.Slopes = v.Integrand.jacobian(Variables, len(v.Of))
	return v
}

// multipleOf returns the c for which form is c × unit, or nil. The symbol has the coefficient 1 in unit.
func multipleOf(form, unit linear.Form, symbol string) *big.Rat {
	if c := form.Coefficient(symbol); c.Sign() != 0 && form.Equal(unit.Times(c)) {
		return c
	}
	return nil
}
