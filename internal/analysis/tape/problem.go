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

// Problem is a system in float64.
type Problem struct {
	Derivative *derivative.Derivative
	Start      float64
	Horizon    float64 // the time since the start up to which constant delays reach only the history, or +Inf
	Equations  []Equation
	Variables  []Variable // the unknowns, in order, and then the derivatives, delays and integrals that are used
	Right      *Tape      // output i is the right side of equation i
	Jacobian   *Tape      // output i × len(Variables) + j is the slope of right side i in variable j
	Boundary   *Boundary  // nil for an initial value problem
}

// Equation is the left side of an equation, with its initial values.
type Equation struct {
	Unknown       string
	Order         float64
	Initial       []float64
	Normalization float64 // M of cf and abc; 1 for an ordinary derivative
}

// Variable is the derivative of some order of an equation's unknown, where order 0 is the unknown itself.
// Or else it is a delay or an integral of other variables.
type Variable struct {
	Equation int
	Order    float64
	Delay    Delay
	Volterra *Volterra
}

// Remembers reports whether the variable is a delay or an integral.
func (v Variable) Remembers() bool { return v.Delay.Rate != 0 || v.Volterra != nil }

// Local reports whether the operator's integral has a part (1-q) f / M that acts at once.
func (p *Problem) Local() bool { return p.Derivative.Jumps }

// Integral returns the operator that gives a variable, less its initial terms, from its equation's right side.
func (p *Problem) Integral(v Variable) derivative.FloatIntegral {
	e := p.Equations[v.Equation]
	if v.Remembers() || v.Order == e.Order {
		return derivative.FloatIntegral{Direct: 1, Order: 1}
	}
	return p.Derivative.Float(e.Order, e.Normalization, v.Order)
}

// InitialTerms returns what the initial values alone make of each variable, at the time x since the start.
// That is 0 for an integral, and for a variable that equals a right side.
func (p *Problem) InitialTerms(x float64) []float64 {
	terms := make([]float64, len(p.Variables))
	for k, v := range p.Variables {
		at := x
		if v.Delay.Rate != 0 {
			v, at = p.Variables[v.Delay.Of], v.Delay.Rate*x
		}
		for n, value := range p.Equations[v.Equation].Initial {
			if power := float64(n) - v.Order; power >= 0 && !v.Remembers() {
				terms[k] += value * math.Pow(at, power) / math.Gamma(power+1)
			}
		}
	}
	return terms
}

// Compile checks a system and lowers it. A symbol without a value is an error that lists the flags to add.
// For boundary values it takes trial values of the [Sought] symbols, which must be finite.
func Compile(system *expr.System, sought ...float64) (*Problem, error) {
	kind, err := derivative.Of(system)
	switch {
	case err != nil:
		return nil, err
	case system.Space != nil || kind.Float == nil:
		return nil, decline("%s", derivative.Class(&expr.System{Space: system.Space, Operator: system.Operator}))
	}
	if err := RequireValues(system); err != nil {
		return nil, err
	}
	p := &Problem{Derivative: kind, Horizon: math.Inf(1)}
	c := &compiler{
		system: system, problem: p, varying: map[*expr.Node]bool{},
		precise: function.Balls(ball.New(256), withSought(system, sought)),
	}
	p.Start = c.number(tree.Start(c.system))
	var rights []*expr.Node
	for i, equation := range system.Equations {
		p.Equations = append(p.Equations, c.leftSide(equation))
		p.Variables = append(p.Variables, Variable{Equation: i})
		rights = append(rights, equation.Right)
	}
	if c.err != nil {
		return nil, c.err
	}
	p.Right = c.lower(c.rightInput, rights...)
	if len(system.Boundary) > 0 {
		p.Boundary = c.boundary()
	}
	if c.err != nil {
		return nil, c.err
	}
	p.Jacobian = p.Right.jacobian(0, len(p.Variables))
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
	case left.Order < 0 || left.Order == 0 && left.Initial != nil:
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
// A sought initial value needs none.
func RequireValues(system *expr.System, further ...*expr.Node) error {
	used := *system
	used.Definitions = nil // one that no equation needs may stay symbolic
	normalized := func(e expr.Equation) bool { return derivative.Normalization(system, e) != nil }
	if !slices.ContainsFunc(system.Equations, normalized) {
		used.Normalization = nil
	}
	roots := append(tree.Roots(&used), further...)
	for _, equation := range system.Equations {
		roots = append(roots, equation.History)
	}
	for _, condition := range system.Boundary {
		roots = append(roots, condition.Left, condition.Right)
	}
	sought := Sought(system)
	unset := tree.Symbols(system, roots...)
	unset = slices.DeleteFunc(unset, func(s string) bool { return slices.Contains(sought, s) })
	if len(unset) == 0 {
		return nil
	}
	return fmt.Errorf("numerical values need a number for every symbol; add --set %s=VALUE",
		strings.Join(unset, "=VALUE --set "))
}
