// Package boundary finds the initial values that the boundary values of a model fix.
//
// The series of such a model holds each missing initial value as a symbol. [Values] puts the boundary values to the
// series, and takes the root nearest to the value that the numerical solver finds by shooting.
package boundary

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/analysis/shooting"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// Options adjusts [Values]. The zero value is ready for use.
type Options struct {
	// Guess picks among several solutions. It holds values for some of the symbols.
	Guess map[string]float64
	// Pade, if not 0, is the degree M of the [M/M] Padé approximant to which a condition at infinity is put.
	Pade int
}

// Value is an initial value that the boundary values fix.
type Value struct {
	Condition string // such as y'(0)
	Symbol    string // its name in the series

	// Root is what the series gives, to some 40 digits, for use in [decompose.Solution.Value].
	// It is nil if no root can be trusted, and Missing then says why.
	Root    *big.Rat
	Missing string

	// Reference is what the numerical solver gives, or NaN.
	Reference float64
}

// Values returns the sought initial values of a solution, in the order of the equations. Every other symbol must have
// a value. An initial value problem has none.
func Values(ctx context.Context, solution *decompose.Solution, options Options) ([]Value, error) {
	solved, search := result.Open(solution), shooting.Options{Guess: options.Guess}
	switch {
	case ctx == nil:
		return nil, result.ErrNoContext
	case solved == nil:
		return nil, result.ErrEmpty
	case options.Pade < 0:
		return nil, fmt.Errorf("a Padé approximant cannot have the degree %d", options.Pade)
	case options.Pade > 0:
		search.Pade = &pade.Degrees{L: options.Pade, M: options.Pade}
	}
	shot, err := shooting.Shoot(ctx, solved, search)
	if shot == nil || err != nil {
		return nil, err
	}
	if err := shot.RequireValues(); err != nil {
		return nil, err
	}
	values := make([]Value, len(shot.Values))
	for i, v := range shot.Values {
		values[i] = Value{Condition: notation.Text(v.Of), Symbol: v.Symbol, Root: v.Root, Reference: math.NaN()}
		if v.HasReference {
			values[i].Reference = v.Reference
		}
		if v.Root == nil {
			values[i].Missing = shot.Missing
		}
	}
	return values, nil
}
