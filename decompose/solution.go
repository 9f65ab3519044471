package decompose

import (
	"context"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
)

// Series derives the series solution of a system.
//
// It refuses what has no series, with the term and the reason. An error that reports a limit matches [expr.ErrLimit].
func Series(ctx context.Context, system *expr.System, options Options) (*Solution, error) {
	chosen, err := options.method(ctx)
	if err != nil {
		return nil, err
	}
	solved, err := chosen.Series(ctx, system, solve.Options(options))
	if err != nil {
		return nil, err
	}
	return result.Wrap[Solution](solved), nil
}

// Solution is a derived series solution. It is safe for concurrent use.
type Solution struct {
	handle[result.Series] //nolint:unused // result.Open reads it
}

// handle keeps the name of an internal type out of the documentation.
type handle[T any] = result.Handle[T] //nolint:unused // it is only embedded

// Term is Coefficient × (t - t0)^Power. Both are written in the model language.
type Term struct {
	Power       string
	Coefficient string
}

// Warnings returns what the reader of the series should know: likely slips in the model,
// and what was assumed or cut off.
func (s *Solution) Warnings() []string {
	if solved := result.Open(s); solved != nil {
		return slices.Clone(solved.Warnings)
	}
	return nil
}

// Exact reports whether the series is proved to end, and to be the solution itself at all times.
func (s *Solution) Exact() bool { return result.Open(s) != nil && result.Open(s).Exact }

// Terms returns the series of an unknown, by ascending powers.
// A coefficient is exact, unless [Options.Digits] allowed it to be rounded.
func (s *Solution) Terms(ctx context.Context, unknown string) ([]Term, error) {
	solved := result.Open(s)
	switch {
	case solved == nil:
		return nil, result.ErrEmpty
	case ctx == nil:
		return nil, result.ErrNoContext
	}
	at := slices.IndexFunc(solved.Unknowns, func(u result.Unknown) bool { return u.Name == unknown })
	if at < 0 {
		return nil, fmt.Errorf("the model has no unknown %s", unknown)
	}
	defer solved.Use(ctx)()
	printer := notation.NewPrinter(solved.Space, notation.Plain(), notation.Style{})
	var terms []Term
	for _, term := range solved.Unknowns[at].Series.Terms {
		coefficient := notation.Join(printer.Coefficient(term.Coef, solved.Digits))
		terms = append(terms, Term{Power: printer.Power(term.Power), Coefficient: coefficient})
	}
	return terms, solved.Space.Ring.Err()
}
