package residual

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Sample is a time after the start, and a place.
type Sample struct {
	Elapsed float64
	Place   Place
}

// A Verdict says whether formulas solve a model. The zero value says that they do, at the samples.
type Verdict struct {
	Fails     string  // the first part of the model that they certainly fail
	Sample    int     // the index of the sample that shows it
	Initial   bool    // that part is at fixed times, so the sample's time plays no part
	Gap       float64 // between its two sides there
	Undecided string  // or else, a part that no sample could test
}

// A condition is a part of the model.
type condition struct {
	identity
	name    string
	initial bool
}

// Check puts a formula for each unknown into the initial values, the equations and the boundary values.
func Check(
	ctx context.Context, system *expr.System, compatible bool, formulas map[string]*expr.Node, samples []Sample,
) (verdict Verdict) {
	const precision = 128
	e := newEquations(system, compatible, formulas)
	v := e.With(ctx, ball.New(precision), nil)
	for _, part := range e.conditions() {
		tested := false
		for i, sample := range samples {
			var left Residual
			if part.initial {
				left = v.atStart(part.identity, sample.Place)
			} else {
				left = v.measure(part.identity, event{elapsed: v.c.Float(sample.Elapsed), place: sample.Place})
			}
			if left.Size > 0 && !left.Below {
				return Verdict{Fails: part.name, Sample: i, Initial: part.initial, Gap: left.Size}
			}
			tested = tested || !math.IsNaN(left.Size)
		}
		if !tested && verdict.Undecided == "" {
			verdict.Undecided = part.name
		}
	}
	return verdict
}

// atStart measures an initial value. A formula that has none, as sin(t)/t, passes if it is close just after the start.
func (v *Evaluator) atStart(sides identity, place Place) Residual {
	const soon, precision, near = 1e-60, 1024, 1e-12
	left := v.measure(sides, event{place: place})
	if !math.IsNaN(left.Size) {
		return left
	}
	fine := v.With(v.ctx, ball.New(precision), nil)
	if fine.measure(sides, event{elapsed: fine.c.Float(soon), place: place}).Size < near {
		return Residual{Size: near, Below: true}
	}
	return left
}

func (e *Equations) conditions() (parts []condition) {
	for _, equation := range e.system.Equations {
		for k, value := range equation.Initial {
			if e.kind.Jumps || e.kind.FractionalData || slices.Contains(equation.Sought, k) {
				continue // the integral equation holds it, or the boundary values do
			}
			left := e.inTime(e.expand(e.formulas[equation.Unknown]), big.NewRat(int64(k), 1))
			parts = append(parts, condition{
				identity: identity{left: left, right: e.expand(value)},
				name:     "the initial value of " + equation.Unknown + strings.Repeat("'", k), initial: true,
			})
		}
	}
	for i, equation := range e.system.Equations {
		name := "the equation for " + equation.Unknown
		if e.kind.Jumps || e.kind.FractionalData {
			name = "the integral equation for " + equation.Unknown
		}
		parts = append(parts, condition{identity: e.identities[i], name: name})
	}
	for _, b := range e.system.Boundary {
		part := condition{
			identity: identity{left: e.expand(b.Left), right: e.expand(b.Right)},
			name:     notation.Quote(b.Left) + " = " + notation.Quote(b.Right),
			initial:  e.system.Space == nil,
		}
		if tree.HoldsNamed(tree.Sub(b.Left, b.Right), expr.Constant, tree.Infinity) {
			part.left = tree.Name(tree.Infinity) // which has no value: no sample reaches it
		}
		parts = append(parts, part)
	}
	return parts
}
