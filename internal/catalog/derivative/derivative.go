// Package derivative is the table of fractional derivatives. An entry holds all that the rest of fracas knows of one.
//
// To add a derivative, write its file and list it in [All].
package derivative

import (
	"cmp"
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

type node = expr.Node

// A Derivative is defined by its integral J, which has the order q and is divided by the normalization M.
type Derivative struct {
	Operator      expr.Operator // its usual name
	Spellings     []string      // all its names and prescripts, in small letters and run together
	Prescript     string        // what LaTeX sets before the D
	Title         string        // its name in prose
	IntegralTitle string        // the name of J, if that is another

	AboveOne bool // it takes orders above 1
	Jumps    bool // J has a part (1-q)/M that does not raise powers, so no finite step completes one
	Gamma    bool // its series read best in t^p/Γ(p+1)
	// FractionalData says that initial value k of n is the derivative of order q-n+k, so a solution may start
	// unbounded.
	FractionalData bool
	WholeSteps     bool // J raises powers by 1, whatever the order

	// Integral returns M J t^p.
	Integral func(s *series.Space, q, p *series.Power) series.Sum
	// Inner returns D^q t^p. It is nil if the derivative cannot stand inside an equation.
	Inner func(s *series.Space, q, p *series.Power) series.Sum
	// Resolvent describes the solution of y = g + a M J y.
	Resolvent func(s *series.Space, q *series.Power, a algebra.Value) Resolvent

	// PowerRule is Integral as a tree, given the tree of t^x for any x.
	PowerRule func(q, p *node, power func(x *node) *node) *node
	// Kernel returns the weight of u(τ) under the integral sign in J u, and what divides that integral.
	Kernel func(q, t, tau, start *node) (weight, divisor *node)
	// Laplace returns the transform of J u as that of u times above/(M s^exponent).
	Laplace func(q, s *node) (above, exponent *node)
	// Clock returns what takes the place of the time in a Laplace transform of the derivative's own, with its slope.
	// It is nil if the ordinary transform serves.
	Clock func(q, elapsed *node) (clock, slope *node)
	// Ordinary returns the factor that turns y' into D^q y. It is nil if the derivative has a memory.
	Ordinary func(q, elapsed *node) *node
	// Transform returns the factor of Y(k+qθ) in the differential transform of D^q y, given k/θ.
	// It is nil if there is no such transform.
	Transform func(q, steps *node) (above, below *node)

	// Float returns D^inner J for the reference solver and the existence condition. It is nil if they do not cover it.
	Float func(q, m, inner float64) FloatIntegral
	// InnerFactor encloses the coefficient of Inner, for residuals. It is nil where Inner is.
	InnerFactor func(c *ball.Context, q ball.Ball, p series.Frac) (ball.Ball, error)
}

// A Resolvent says that a term t^P of g adds to the solution
//
//	Γ(B) t^P E_(Order,B)(Rate t^Step/(1 - Local))/(1 - Local),  B = P/Unit + 1.
type Resolvent struct {
	Order, Rate, Unit, Local algebra.Value
	Step                     *series.Power
}

// FloatIntegral describes an operator as
//
//	J f = Direct × g + Weight × I^Order g,  g = x^Power × f
//
// where I is the Riemann-Liouville integral and x the time since the start.
type FloatIntegral struct{ Direct, Weight, Order, Power float64 }

// All returns the table, with the default first.
func All() []*Derivative {
	return []*Derivative{caputo(), caputoFabrizio(), atanganaBaleanu(), conformable(), riemannLiouvilleDerivative()}
}

// Default returns the derivative of a model that names none.
func Default() *Derivative { return All()[0] }

// Lookup returns the entry of an operator. The empty one is the default.
func Lookup(operator expr.Operator) (*Derivative, error) {
	for _, d := range All() {
		if operator == d.Operator || operator == "" {
			return d, nil
		}
	}
	return nil, fmt.Errorf("unknown derivative %.40q; use %s", operator, Choices(nil))
}

// Of returns the derivative of a system, or an error unless the system and any further trees are well formed.
// Whatever takes a system from outside the module calls it first.
func Of(system *expr.System, further ...*expr.Node) (*Derivative, error) {
	if err := tree.WellFormed(system, further...); err != nil {
		return nil, err
	}
	return Lookup(system.Operator)
}

// Class names what makes a system more than an ordinary initial value problem, or returns "".
func Class(system *expr.System) (class string) {
	switch {
	case system.Space != nil:
		return "a partial differential equation"
	case system.Boundary != nil:
		return "a boundary value problem"
	case system.Operator == expr.RiemannLiouville:
		return "an equation with the Riemann-Liouville derivative"
	}
	tree.WalkThrough(nil, func(n *expr.Node) bool {
		class = cmp.Or(class, map[expr.Op]string{
			expr.Partial: "a derivative in space", expr.Integral: "an equation with an integral",
			expr.At: "an equation with a delay",
		}[n.Op])
		return class == ""
	}, tree.Roots(system)...)
	return class
}

// Jumps reports whether an operator is in the table, with [Derivative.Jumps].
func Jumps(operator expr.Operator) bool {
	d, err := Lookup(operator)
	return err == nil && d.Jumps
}
