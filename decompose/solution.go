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
	seriesHandle //nolint:unused // it is read through its methods
}

// These keep the names of internal types out of the documentation.
//
//nolint:unused // they are only embedded
type (
	seriesHandle      = result.Handle[result.Series]
	recurrenceHandle  = result.Handle[result.Recurrence]
	polynomialsHandle = result.Handle[result.Polynomials]
)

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

// Final reports whether further components would add only higher powers, so that each series starts the full one.
func (s *Solution) Final() bool {
	solved := result.Open(s)
	return solved != nil && (solved.Final || solved.Ends)
}

// Unknowns returns their names, in the order of the equations.
func (s *Solution) Unknowns() (names []string) {
	if solved := result.Open(s); solved != nil {
		for _, unknown := range solved.Unknowns {
			names = append(names, unknown.Name)
		}
	}
	return names
}

// Symbols returns the names that are left free in the series, other than the time.
func (s *Solution) Symbols() []string {
	if solved := result.Open(s); solved != nil {
		return freeNames(solved)
	}
	return nil
}

func freeNames(solved *result.Series) []string {
	return slices.DeleteFunc(slices.Clone(solved.Symbols), func(name string) bool {
		return slices.ContainsFunc(solved.System.Point, func(set expr.Definition) bool { return set.Name == name })
	})
}

// Conditions returns what the series needs of its symbols, beyond the ranges that the model states.
func (s *Solution) Conditions() (conditions []expr.Range) {
	if solved := result.Open(s); solved != nil {
		for _, r := range solved.Conditions {
			r.Low, r.Of, r.High = notation.Portable(r.Low), notation.Portable(r.Of), notation.Portable(r.High)
			conditions = append(conditions, r)
		}
	}
	return conditions
}

func (s *Solution) find(ctx context.Context, unknown string) (*result.Series, result.Unknown, error) {
	solved, err := usable(ctx, result.Open(s))
	if err != nil {
		return nil, result.Unknown{}, err
	}
	at := slices.IndexFunc(solved.Unknowns, func(u result.Unknown) bool { return u.Name == unknown })
	if at < 0 {
		return nil, result.Unknown{}, fmt.Errorf("the model has no unknown %s", unknown)
	}
	return solved, solved.Unknowns[at], nil
}

// Terms is [Solution.Series] as text, without the O-terms.
// A coefficient is exact, unless [Options.Digits] allowed it to be rounded.
func (s *Solution) Terms(ctx context.Context, unknown string) ([]Term, error) {
	solved, found, err := s.find(ctx, unknown)
	if err != nil {
		return nil, err
	}
	defer solved.Use(ctx)()
	printer := notation.NewPrinter(solved.Space, notation.Plain(), notation.Style{})
	var terms []Term
	for _, term := range found.Series.Terms {
		coefficient := notation.Join(printer.Coefficient(term.Coef, solved.Digits))
		terms = append(terms, Term{Power: printer.Power(term.Power), Coefficient: coefficient})
	}
	return terms, solved.Space.Ring.Err()
}
