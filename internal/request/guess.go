package request

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Guesses reads the job's guesses at the sought initial values of its system, and returns them by symbol.
func (j Job) Guesses(system *expr.System) (map[string]float64, error) {
	guesses, sought := map[string]float64{}, tape.Sought(system)
	for _, guess := range j.Guess {
		if sought == nil {
			return nil, errors.New("--guess picks among the solutions of a boundary value problem, " +
				"but this model gives every initial value")
		}
		typed, text, found := strings.Cut(guess, "=")
		symbol, err := resolve.In(system, "--guess", typed)
		if !found || err != nil || symbol.Op != expr.Name || !slices.Contains(sought, symbol.Text) {
			return nil, fmt.Errorf(`--guess takes a missing initial value and a number, as in --guess "y'(0)=10" `+
				"or --guess %s=10, not %.60q", sought[0], guess)
		}
		n, err := resolve.In(system, "--guess", text)
		if err != nil {
			return nil, err
		}
		value, err := function.Balls(ball.New(64), tree.Definitions(system)).Value(n)
		if err != nil {
			return nil, err
		}
		if math.IsInf(value.Float64(), 0) {
			return nil, n.Pos.Errorf("this guess is too large")
		}
		guesses[symbol.Text] = value.Float64()
	}
	return guesses, nil
}
