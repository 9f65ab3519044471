package study

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Exact is a solution that the user gives as formulas.
type Exact struct {
	system   *expr.System
	formulas []*expr.Node // by unknown; nil for one that has none
	balls    *ball.Context
	credible bool // it is whole, and was not seen to fail the model
}

// readExact reads each UNKNOWN=EXPR. It returns nil if there is none.
func readExact(system *expr.System, texts []string, digits int) (*Exact, error) {
	if len(texts) == 0 {
		return nil, nil
	}
	e := &Exact{
		system: system, formulas: make([]*expr.Node, len(system.Equations)),
		balls: ball.New(algebra.Precision(digits + spareDigits)),
	}
	for _, text := range texts {
		typed, right, found := strings.Cut(text, "=")
		stem, _, _ := strings.Cut(typed, "(") // as in u(x, t) = ...
		name, _ := resolve.Name(stem)
		i := tree.EquationOf(system, name)
		switch {
		case !found || i < 0:
			return nil, fmt.Errorf("--exact takes an unknown and its formula, as in --exact '%s=exp(-%s)', not %.60q",
				system.Equations[0].Unknown, system.Time, text)
		case e.formulas[i] != nil:
			return nil, fmt.Errorf("--exact gives %s twice", name)
		}
		formula, err := resolve.In(system, "--exact", strings.TrimSpace(right))
		if err != nil {
			return nil, err
		}
		if tree.Reaches(tree.Definitions(system), formula, func(n *expr.Node) bool { return !isExplicit(system, n) }) {
			return nil, formula.Pos.Errorf("--exact takes a formula without unknowns, derivatives or integrals")
		}
		e.formulas[i] = formula
	}
	return e, nil
}

// isExplicit reports whether a node may stand in the formula of a solution.
func isExplicit(system *expr.System, n *expr.Node) bool {
	switch n.Op {
	case expr.Derivative, expr.Component, expr.Partial, expr.Integral, expr.At:
		return false
	}
	return n.Op != expr.Name || tree.EquationOf(system, n.Text) < 0
}

// value returns an unknown at a place and a time, if it has a value there. One that cannot be told from 0 is 0.
func (e *Exact) value(unknown int, place residual.Place, time *expr.Node) (value ball.Ball, defined bool) {
	value, defined = e.enclose(unknown, function.Balls(e.balls, e.definitions(place, time)))
	if sign, _ := value.Sign(); sign == 0 {
		return ball.Ball{}, defined && value.RadiusLog2() < -64
	}
	return value, defined
}

func (e *Exact) enclose(unknown int, fold *tree.Fold[ball.Ball]) (value ball.Ball, defined bool) {
	if e.formulas[unknown] == nil {
		return value, false
	}
	value, err := fold.Value(e.formulas[unknown])
	return value, err == nil
}

func (e *Exact) definitions(place residual.Place, time *expr.Node) map[string]*expr.Node {
	definitions := tree.Definitions(e.system)
	maps.Copy(definitions, place)
	definitions[e.system.Time] = time
	return definitions
}

// floats returns the unknowns, each with a bound on its error, which is +Inf where it has no value.
func (e *Exact) floats(place residual.Place, elapsed float64) (values, errors []float64) {
	fold := residual.QuickBalls(e.balls, e.definitions(place, tree.Plus(tree.Start(e.system), tree.Float(elapsed))))
	for i := range e.formulas {
		enclosed, defined := e.enclose(i, fold)
		value, bound := enclosed.Float64(), math.Exp2(max(enclosed.RadiusLog2(), enclosed.Log2()-floatBits))
		if !defined || math.IsInf(value, 0) {
			value, bound = 0, math.Inf(1)
		}
		values, errors = append(values, value), append(errors, bound)
	}
	return values, errors
}

// drawn returns the unknowns quickly, in floating point, with NaN for one that has no value.
func (e *Exact) drawn(place residual.Place, t float64) []float64 {
	fold := function.Floats(e.definitions(place, tree.Float(t)))
	values := slices.Repeat([]float64{math.NaN()}, len(e.formulas))
	for i, formula := range e.formulas {
		if formula == nil {
			continue
		}
		if value, err := fold.Value(formula); err == nil {
			values[i] = value
		}
	}
	return values
}
