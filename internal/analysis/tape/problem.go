package tape

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Problem is an initial value problem in float64.
type Problem struct {
	Derivative *derivative.Derivative
	Start      float64
	Equations  []Equation
	Variables  []Variable // the unknowns, in order, and then the derivatives that the right sides use
	Right      *Tape      // output i is the right side of equation i
	Jacobian   *Tape      // output i × len(Variables) + j is the slope of right side i in variable j
}

// Equation is the left side of an equation, with its initial values.
type Equation struct {
	Unknown       string
	Order         float64
	Initial       []float64
	Normalization float64 // M of cf and abc; 1 for an ordinary derivative
}

// Variable is the derivative of some order of an equation's unknown. Order 0 is the unknown itself.
type Variable struct {
	Equation int
	Order    float64
}

// Local reports whether the operator's integral has a part (1-q) f / M that acts at once.
func (p *Problem) Local() bool { return p.Derivative.Jumps }

// Integral returns the operator that gives a variable, less its initial terms, from its equation's right side.
func (p *Problem) Integral(v Variable) derivative.FloatIntegral {
	e := p.Equations[v.Equation]
	return p.Derivative.Float(e.Order, e.Normalization, v.Order)
}

// RightAtStart returns f(t0, y(t0)), for a problem without inner derivatives.
func (p *Problem) RightAtStart() []float64 {
	initial, right := make([]float64, len(p.Variables)), make([]float64, len(p.Equations))
	for i, equation := range p.Equations {
		initial[i] = equation.Initial[0]
	}
	p.Right.Run(0, initial, right)
	return right
}

// Compile checks a system and lowers it. A symbol without a value is an error that lists the flags to add.
func Compile(system *expr.System) (*Problem, error) {
	kind, err := derivative.Of(system)
	if err != nil {
		return nil, err
	}
	if class := derivative.Class(system); class != "" {
		return nil, decline("%s", class)
	}
	if err := RequireValues(system); err != nil {
		return nil, err
	}
	c := &compiler{
		system:  system,
		problem: &Problem{Derivative: kind, Right: newTape()},
		precise: function.Balls(ball.New(256), tree.Definitions(system)),
	}
	p := c.problem
	if system.Start != nil {
		p.Start = c.number(system.Start)
	}
	for i, equation := range system.Equations {
		p.Equations = append(p.Equations, c.leftSide(equation))
		p.Variables = append(p.Variables, Variable{Equation: i})
	}
	if c.err != nil {
		return nil, c.err
	}
	for _, equation := range system.Equations {
		p.Right.outputs = append(p.Right.outputs, c.register(equation.Right))
	}
	if c.err != nil {
		return nil, c.err
	}
	p.Jacobian = p.Right.jacobian(len(p.Variables))
	return p, nil
}

func (c *compiler) leftSide(equation expr.Equation) Equation {
	left := Equation{Unknown: equation.Unknown, Order: c.number(equation.Order), Normalization: 1}
	if m := derivative.Normalization(c.system, equation); m != nil {
		left.Normalization = c.number(m)
		if left.Normalization == 0 {
			c.fail(m.Pos.Errorf("the normalization must not be 0"))
		}
	}
	for _, value := range equation.Initial {
		left.Initial = append(left.Initial, c.number(value))
	}
	switch operator := c.system.Operator; {
	case left.Order <= 0:
		c.fail(equation.Pos.Errorf("the order of %s is %g, but must be positive", left.Unknown, left.Order))
	case left.Order > 1 && !c.problem.Derivative.AboveOne:
		c.fail(equation.Pos.Errorf("the order of %s is %g, but the %s derivative takes orders up to 1", left.Unknown,
			left.Order, operator))
	case math.Ceil(left.Order) != float64(len(left.Initial)):
		c.fail(equation.Pos.Errorf("the order %g of %s takes %g initial values, but the model gives %d",
			left.Order, left.Unknown, math.Ceil(left.Order), len(left.Initial)))
	}
	return left
}

// RequireValues returns an error if the system, or one of the further trees, depends on a symbol without a value.
func RequireValues(system *expr.System, further ...*expr.Node) error {
	used := *system
	used.Definitions = nil // one that no equation needs may stay symbolic
	normalized := func(e expr.Equation) bool { return derivative.Normalization(system, e) != nil }
	if !slices.ContainsFunc(system.Equations, normalized) {
		used.Normalization = nil
	}
	unset := tree.Symbols(system, append(tree.Roots(&used), further...)...)
	if len(unset) == 0 {
		return nil
	}
	return fmt.Errorf("numerical values need a number for every symbol; add --set %s=VALUE",
		strings.Join(unset, "=VALUE --set "))
}

func equationOf(system *expr.System, name string) int {
	return slices.IndexFunc(system.Equations, func(e expr.Equation) bool { return e.Unknown == name })
}
