package tree

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
)

// WellFormed returns an error unless a system, which a program may have built by hand, is safe to walk:
// nothing is missing, each node has the arguments of its kind, and no tree or definition holds itself.
// The same goes for further trees in the system's names.
func WellFormed(system *expr.System, further ...*expr.Node) error {
	if system == nil || len(system.Equations) == 0 {
		return errors.New("the system has no equations")
	}
	c := shapeChecker{definitions: Definitions(system), finished: map[*expr.Node]bool{}}
	taken := map[string]bool{system.Time: true}
	for _, definition := range system.Definitions {
		if err := c.check(definition.Value); err != nil {
			return definition.Pos.Errorf("the definition of %s %w", definition.Name, err)
		}
	}
	for _, equation := range system.Equations {
		if equation.Unknown == "" || taken[equation.Unknown] {
			return equation.Pos.Errorf("each unknown needs a name of its own, not %q", equation.Unknown)
		}
		taken[equation.Unknown] = true
		if err := c.check(equation.Order); err != nil {
			return equation.Pos.Errorf("the order of %s %w", equation.Unknown, err)
		}
		if err := c.check(equation.Right); err != nil {
			return equation.Pos.Errorf("the right side of %s %w", equation.Unknown, err)
		}
		if err := errors.Join(c.check(equation.Initial...), c.checkGiven(equation.History)); err != nil {
			return equation.Pos.Errorf("an initial value of %s %w", equation.Unknown, err)
		}
	}
	if err := c.checkGiven(system.Start, system.Normalization); err != nil {
		return fmt.Errorf("the initial point or the normalization %w", err)
	}
	for _, b := range system.Boundary {
		if err := c.check(b.Left, b.Right); err != nil {
			return b.Pos.Errorf("a boundary value %w", err)
		}
	}
	for _, r := range system.Ranges {
		if err := errors.Join(c.check(r.Of), c.checkGiven(r.Low, r.High)); err != nil {
			return r.Pos.Errorf("a range %w", err)
		}
		if r.Low == nil && r.High == nil {
			return r.Pos.Errorf("a range needs a bound")
		}
	}
	if err := c.check(further...); err != nil {
		return fmt.Errorf("an expression %w", err)
	}
	return nil
}

// A shapeChecker visits each node once. Its errors continue a sentence that names the tree.
type shapeChecker struct {
	definitions map[string]*expr.Node
	finished    map[*expr.Node]bool // false while the trees below a node are visited
}

// checkGiven checks trees that may be left out.
func (c shapeChecker) checkGiven(trees ...*expr.Node) error {
	return c.check(slices.DeleteFunc(trees, func(n *expr.Node) bool { return n == nil })...)
}

func (c shapeChecker) check(trees ...*expr.Node) error {
	for _, n := range trees {
		finished, seen := c.finished[n]
		switch {
		case finished:
			continue
		case seen:
			return errors.New("depends on itself")
		case n == nil:
			return errors.New("is missing, in whole or in part")
		case !hasItsFields(n):
			return fmt.Errorf("has a malformed node: Op %d, Text %.40q and %d Args", n.Op, n.Text, len(n.Args))
		}
		below := n.Args
		if definition := c.definitions[n.Text]; n.Op == expr.Name && definition != nil {
			below = []*expr.Node{definition}
		}
		c.finished[n] = false
		if err := c.check(below...); err != nil {
			return err
		}
		c.finished[n] = true
	}
	return nil
}

func hasItsFields(n *expr.Node) bool {
	switch args := len(n.Args); n.Op {
	case expr.Number:
		return args == 0 && n.Value != nil
	case expr.Name:
		return args == 0 && n.Text != ""
	case expr.Constant:
		return args == 0 && (n.Text == "pi" || n.Text == "e" || n.Text == Infinity)
	case expr.Call: // a # marks the calls that only derivations hold
		return args > 0 && n.Text != "" && n.Text[0] != '#'
	case expr.Sum, expr.Product:
		return args > 0
	case expr.Negate, expr.Derivative, expr.Partial:
		return args == 1
	case expr.Integral:
		return args == 3 && n.Text != ""
	case expr.At:
		return args >= 2
	case expr.Quotient, expr.Power:
		return args == 2
	}
	return false // a component belongs in a claim
}
