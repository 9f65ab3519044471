package residual

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/curve"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Place gives each space variable a constant tree.
type Place map[string]*expr.Node

// Sums returns the sum that stands for an unknown at a place, after derivatives in space and one in time.
type Sums func(unknown int, place Place, partials []string, order series.Frac) (curve.Curve, error)

// A Residual is the size of what is left of an equation.
type Residual struct {
	Size  float64 // NaN if it has no value
	Below bool    // it is lost in rounding or in the quadrature, and Size is only a bound
}

// An Evaluator finds residuals, at one precision.
type Evaluator struct {
	*Equations
	ctx       context.Context
	c         *ball.Context
	sums      Sums
	constants *tree.Fold[ball.Ball]
	varying   map[*expr.Node]bool

	nodes   map[float64]node // of the quadrature
	step    float64          // between them
	largest float64          // of the integrals found; -1 if there was none
}

// With returns an evaluator that puts sums in for the unknowns.
func (e *Equations) With(ctx context.Context, c *ball.Context, sums Sums) *Evaluator {
	return &Evaluator{
		Equations: e, ctx: ctx, c: c, sums: sums, constants: function.Balls(c, e.definitions),
		varying: map[*expr.Node]bool{}, nodes: map[float64]node{},
	}
}

// An event is a time and a place, within some integrals.
type event struct {
	elapsed ball.Ball // since the start
	place   Place
	bound   map[string]ball.Ball // the variables of the integrals
	lags    map[string]ball.Ball // the time less such a variable, which a subtraction would lose near the limit
	sampled bool                 // it is a node of the quadrature
}

// At returns the residual of each equation, at some time after the start.
func (v *Evaluator) At(elapsed ball.Ball, place Place) []Residual {
	residuals := make([]Residual, len(v.identities))
	for i, equation := range v.identities {
		residuals[i] = v.measure(equation, event{elapsed: elapsed, place: place})
	}
	return residuals
}

// measure returns the distance of two sides. Where they hold integrals, it halves the step of the quadrature until
// that changes the distance little.
func (v *Evaluator) measure(sides identity, at event) Residual {
	const coarsest, finest, converged, floor, useless = 0.5, 1.0 / 32, 1e-3, 1e-10, 1e-4
	var previous, noise, size, scale float64
	for v.step = coarsest; v.step >= finest; v.step /= 2 {
		v.largest = -1
		fold := v.fold(at)
		left, errLeft := fold.Value(sides.left)
		right, errRight := fold.Value(sides.right)
		gap := v.c.Sub(left, right)
		_, known := gap.Sign()
		size, noise = math.Abs(gap.Float64()), math.Exp2(max(gap.RadiusLog2()+1, -1000))
		switch {
		case cmp.Or(errLeft, errRight) != nil:
			return Residual{Size: math.NaN()}
		case known && (v.largest < 0 || v.largest == 0 && size == 0):
			return Residual{Size: size}
		case v.largest < 0:
			return Residual{Size: noise, Below: true}
		}
		scale = max(math.Abs(left.Float64()), math.Abs(right.Float64()), v.largest)
		noise, previous = max(noise, math.Abs(gap.Float64()-previous)), gap.Float64()
		switch {
		case v.step == coarsest:
		case noise <= converged*size && size > floor*scale:
			return Residual{Size: size}
		case size+noise <= 2*floor*scale:
			return Residual{Size: 2 * floor * scale, Below: true}
		}
	}
	if size+noise <= useless*scale {
		return Residual{Size: size + noise, Below: true}
	}
	return Residual{Size: math.NaN()}
}

func (v *Evaluator) fold(at event) *tree.Fold[ball.Ball] {
	fold, instant := function.Balls(v.c, v.named), curve.At(v.c, at.elapsed)
	if at.sampled {
		fold = QuickBalls(v.c, v.named)
	}
	fold.Special = func(n *expr.Node) (value ball.Ball, done bool, err error) {
		switch {
		case !v.varies(n):
			value, err = v.constants.Value(n)
			return value, true, err
		case n.Op == expr.Product:
			// The third derivative of u² holds 0 × 1/u, which is 0 where u is too.
			return value, slices.ContainsFunc(n.Args, v.isZero), nil
		case n.Op == expr.Sum && len(n.Args) == 2 && v.isTime(n.Args[0]) && n.Args[1].Op == expr.Negate:
			subtracted := n.Args[1].Args[0]
			value, done = at.lags[subtracted.Text]
			return value, done && subtracted.Op == expr.Name, nil
		}
		return value, false, nil
	}
	fold.Leaf = func(n *expr.Node) (ball.Ball, error) {
		bound, isBound := at.bound[n.Text]
		switch {
		case n.Op == expr.At:
			return v.elsewhere(n, fold, at)
		case n.Op == expr.Integral:
			return v.integrate(n, fold, at)
		case v.isTime(n):
			start, err := v.constants.Value(v.start)
			return v.c.Add(start, at.elapsed), err
		case n.Op == expr.Name && isBound:
			return bound, nil
		case n.Op == expr.Name && at.place[n.Text] != nil:
			return v.constants.Value(at.place[n.Text])
		}
		sum, err := v.sum(n, at.place)
		if err != nil {
			return ball.Ball{}, err
		}
		return instant.Curve(sum)
	}
	return fold
}

func (v *Evaluator) isTime(n *expr.Node) bool { return tree.IsName(n, v.system.Time) }

func (v *Evaluator) varies(n *expr.Node) bool {
	varies, known := v.varying[n]
	if !known {
		varies = n.Op == expr.Name || n.Op == expr.Derivative || n.Op == expr.At || n.Op == expr.Integral ||
			slices.ContainsFunc(n.Args, v.varies)
		v.varying[n] = varies
	}
	return varies
}

func (v *Evaluator) isZero(n *expr.Node) bool {
	if v.varies(n) {
		return false
	}
	value, err := v.constants.Value(n)
	sign, known := value.Sign()
	return err == nil && known && sign == 0
}

// sum returns what stands for an unknown, or for a derivative of one.
func (v *Evaluator) sum(n *expr.Node, place Place) (curve.Curve, error) {
	of, partials := tree.Partials(n)
	unknown, order := tree.EquationOf(v.system, of.Text), series.Whole(0)
	if unknown < 0 || v.sums == nil {
		return curve.Curve{}, fmt.Errorf("%s has no value", of.Text)
	}
	if of.Op == expr.Derivative {
		order = series.FracOf(v.order(of.Args[0]))
	}
	return v.sums(unknown, place, partials, order)
}

// elsewhere returns the value of a tree at another time or place.
func (v *Evaluator) elsewhere(n *expr.Node, fold *tree.Fold[ball.Ball], at event) (ball.Ball, error) {
	moved := event{place: maps.Clone(at.place), sampled: at.sampled}
	if n.Args[1] != v.start {
		var err error
		if moved.elapsed, err = fold.Value(tree.Sub(n.Args[1], v.start)); err != nil {
			return ball.Ball{}, err
		}
	}
	for i, coordinate := range n.Args[2:] {
		moved.place[v.system.Space[i]] = tree.Rewrite(coordinate, func(n *expr.Node) *expr.Node {
			if n.Op == expr.Name {
				return at.place[n.Text]
			}
			return nil
		})
	}
	return v.fold(moved).Value(n.Args[0])
}
