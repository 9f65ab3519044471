package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// mostStages bounds the memory that their initial values take.
const mostStages = 1_000_000

// stages are the multistage method: a new series from the last values, at equal steps, in floating point.
//
// The series of a stage is derived once, with symbols for its start and its initial values. The first stage has the
// model's own series, which may hold powers that no later one does.
type stages struct {
	start, width float64
	counts       []int // of each unknown's initial values
	first        [][]power
	later        [][]power  // whose coefficients are those of the stage that is loaded
	coefficients *tape.Tape // gives them from a state
	outputs      []float64
	loaded       int
	states       [][]float64 // of each stage: its start, and then the initial values
}

// A power is coef × x^exponent.
type power struct{ coef, exponent float64 }

// slopeAt returns a whole derivative of a sum of powers.
func slopeAt(sum []power, times int, x float64) (value float64) {
	for _, term := range slices.Backward(sum) {
		coef := term.coef
		for k := range times {
			coef *= term.exponent - float64(k)
		}
		if coef != 0 {
			value += coef * math.Pow(x, term.exponent-float64(times))
		}
	}
	return value
}

func newStages(ctx context.Context, c *Case, first *approximation, width float64) (*stages, error) {
	m := &stages{start: c.Start, width: width, states: [][]float64{nil}}
	general, variables := generalStage(c.System)
	options := first.options
	options.Nested, options.Digits = true, 0 // its size then grows only as the square of the terms
	solution, err := decompose.Series(ctx, general, options)
	switch {
	case err == nil:
	case ctx.Err() == nil && !errors.Is(err, expr.ErrLimit) &&
		tree.HoldsNamed(tree.List(tree.Roots(general)...), expr.Call, "abs"):
		return nil, errors.New("--restart does not suit abs of what may change its sign: " +
			"one series serves every stage, and it follows one branch")
	default:
		return nil, fmt.Errorf("--restart needs the series from any initial values: %w", err)
	}
	var coefficients []*expr.Node
	for i, unknown := range result.Open(solution).Unknowns {
		expansion, err := solution.Series(ctx, unknown.Name)
		if err != nil {
			return nil, err
		}
		var own, later []power
		for _, term := range first.curves[i].Numerator {
			own = append(own, power{coef: term.Coef.Float64(), exponent: term.Power.Float()})
		}
		for k, term := range unknown.Series.Terms {
			later = append(later, power{exponent: term.Power.Degree.Float()})
			coefficients = append(coefficients, expansion.Terms[k].Coefficient)
		}
		m.first, m.later = append(m.first, own), append(m.later, later)
		m.counts = append(m.counts, len(c.System.Equations[i].Initial))
	}
	if general.Definitions, err = solution.Definitions(ctx); err != nil {
		return nil, err
	}
	m.outputs = make([]float64, len(coefficients))
	m.coefficients, err = tape.Of(variables, tree.Definitions(general), coefficients)
	return m, err
}

// generalStage returns a system that starts at any time from any values, and the names of those.
func generalStage(system *expr.System) (*expr.System, []string) {
	general, names := *system, []string{system.Time + "(j)"}
	general.Start, general.Equations = tree.Name(names[0]), slices.Clone(system.Equations)
	for i, equation := range system.Equations {
		general.Equations[i].Initial = nil
		for k := range equation.Initial {
			name := equation.Unknown + strings.Repeat("'", k) + "(j)"
			general.Equations[i].Initial = append(general.Equations[i].Initial, tree.Name(name))
			names = append(names, name)
		}
	}
	return &general, names
}

// load returns the series of a stage whose state is known.
func (m *stages) load(stage int) [][]power {
	if stage == 0 {
		return m.first
	}
	if stage != m.loaded {
		m.coefficients.Run(0, m.states[stage], m.outputs)
		rest := m.outputs
		for _, sum := range m.later {
			for k := range sum {
				sum[k].coef, rest = rest[0], rest[1:]
			}
		}
	}
	m.loaded = stage
	return m.later
}

// floats returns the unknowns at the time x after the start. A time between two stages belongs to the earlier.
func (m *stages) floats(ctx context.Context, x float64) (values []float64, err error) {
	const rounding = 1e-9
	stage := int(max(0, math.Ceil(x/m.width-rounding)-1))
	for next := len(m.states); next <= stage && ctx.Err() == nil; next++ {
		state := []float64{m.start + float64(next)*m.width}
		for i, sum := range m.load(next - 1) {
			for k := range m.counts[i] {
				state = append(state, slopeAt(sum, k, m.width))
			}
		}
		m.states = append(m.states, state)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, sum := range m.load(stage) {
		value := slopeAt(sum, 0, x-float64(stage)*m.width)
		if math.IsInf(value, 0) {
			value = math.NaN()
		}
		values = append(values, value)
	}
	return values, nil
}

func (m *stages) values(ctx context.Context, x float64, digits int) ([]Value, error) {
	floats, err := m.floats(ctx, x)
	values, balls := make([]Value, len(floats)), ball.New(64)
	for i, y := range floats {
		if !math.IsNaN(y) {
			rounded := decimal.RoundFloat(y, digits)
			values[i] = Value{Defined: true, Rounded: rounded, Ball: balls.Float(y)}
		}
	}
	return values, err
}
