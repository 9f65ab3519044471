// Package shooting gives values to the initial values that boundary values are to fix.
//
// The series stays exact in their symbols. Each far condition, put to the truncated series, is an equation in those.
// Such equations have spurious roots, so the reference solver shoots too, and the root nearest to its answer is taken.
package shooting

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/numeric"
)

// Options adjust the search. The zero value is ready for use.
type Options struct {
	Guess  map[string]float64 // by symbol
	Pade   *pade.Degrees      // for conditions at infinity
	Digits int                // to which roots must be right, if more than a float64 holds
}

// A Shot is what the boundary values make of a series.
type Shot struct {
	Options
	Solved     *result.Series
	Conditions []Condition
	Values     []Value
	Free       []string // the other symbols. If there are any, no root is sought
	Missing    string   // why a value has no root, if one has none
}

// A Value is a sought initial value.
type Value struct {
	Symbol string
	Of     *expr.Node // such as y'(0)
	Root   *big.Rat   // nil if the series gives none that can be trusted

	HasReference        bool
	Reference, Estimate float64
}

// Applies reports whether a system has initial values for boundary values to fix.
func Applies(system *expr.System) bool { return tape.Sought(system) != nil }

// Shoot puts the boundary values to a series. It returns nil unless shooting [Applies].
func Shoot(ctx context.Context, solved *result.Series, options Options) (*Shot, error) {
	system := solved.System
	if !Applies(system) {
		return nil, nil
	}
	defer solved.Use(ctx)()
	s := &Shot{Options: options, Solved: solved, Values: soughtValues(system)}
	symbols := slices.Clone(solved.Symbols)
	for _, boundary := range system.Boundary {
		condition, err := s.condition(boundary)
		if err != nil {
			return nil, err
		}
		s.Conditions = append(s.Conditions, condition)
		symbols = append(symbols, tree.Symbols(system, boundary.Left, boundary.Right)...)
	}
	for _, symbol := range symbols {
		if s.index(symbol) < 0 {
			tape.Intern(&s.Free, symbol)
		}
	}
	if s.Free != nil {
		return s, nil
	}
	reference, err := numeric.SolveNear(ctx, system, options.Guess, nil, numeric.Options{Compatible: solved.Compatible})
	values, estimates := reference.Sought()
	for k, value := range values {
		s.Values[k].HasReference, s.Values[k].Reference, s.Values[k].Estimate = true, value, estimates[k]
	}
	if ctx.Err() == nil {
		s.findRoots(err)
		s.requireBranches()
	}
	return s, ctx.Err()
}

// soughtValues lists the sought values in the order of [tape.Sought].
func soughtValues(system *expr.System) (values []Value) {
	for _, symbol := range tape.Sought(system) {
		values = append(values, Value{Symbol: symbol, Of: initialValueOf(system, symbol)})
	}
	return values
}

func initialValueOf(system *expr.System, symbol string) *expr.Node {
	for _, e := range system.Equations {
		k := slices.IndexFunc(e.Initial, func(n *expr.Node) bool { return tree.IsName(n, symbol) })
		if k >= 0 {
			return scheme.InitialValue(system, e, k)
		}
	}
	return tree.Name(symbol)
}

func (s *Shot) index(symbol string) int {
	return slices.IndexFunc(s.Values, func(v Value) bool { return v.Symbol == symbol })
}

// TakesPade reports whether a shot, which may be nil, has a condition at infinity and an approximant to put it to.
func (s *Shot) TakesPade() bool {
	return s != nil && s.Pade != nil &&
		slices.ContainsFunc(s.Conditions, func(c Condition) bool { return c.AtInfinity })
}

// RequireValues returns an error if no root was sought, as other symbols have no values.
func (s *Shot) RequireValues() error {
	if s.Free == nil {
		return nil
	}
	return fmt.Errorf("the boundary values fix no number while %s has none; add --set %[1]s=VALUE", s.Free[0])
}

// Put returns the initial value problem whose series is that of a boundary value problem with the values put in.
// Any other system comes back as it is, with a nil shot.
//
// Where the series gives no root, it puts in the reference's value, and [Shot.Missing] says why.
func Put(
	ctx context.Context, system *expr.System, derivation decompose.Options, options Options,
) (*expr.System, *Shot, error) {
	if !Applies(system) {
		return system, nil, nil
	}
	if options.Pade != nil {
		derivation = options.Pade.Sufficient(derivation)
	}
	solution, err := decompose.Series(ctx, system, derivation)
	if err != nil {
		return nil, nil, err
	}
	s, err := Shoot(ctx, result.Open(solution), options)
	if err != nil {
		return nil, nil, err
	}
	if err := s.RequireValues(); err != nil {
		return nil, nil, err
	}
	put := *system
	put.Boundary, put.Definitions, put.Equations = nil, nil, slices.Clone(system.Equations)
	for i := range put.Equations {
		put.Equations[i].Sought = nil
	}
	for _, v := range s.Values {
		value := v.Root
		if value == nil && v.HasReference {
			value = v.RoundedReference().Rat()
		}
		if value == nil {
			return nil, nil, fmt.Errorf("%s has no value to put in: %s", v.Symbol, s.Missing)
		}
		put.Definitions = append(put.Definitions, expr.Definition{Name: v.Symbol, Value: tree.Rat(value)})
	}
	put.Definitions = append(put.Definitions, system.Definitions...)
	return &put, s, nil
}
