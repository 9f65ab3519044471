package decompose

import (
	"context"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// Solution is a derived series solution. It is safe for concurrent use.
type Solution result.Handle[result.Series]

// Term is Coefficient × (t - t0)^Power. Both are written in the model language.
type Term struct {
	Power       string
	Coefficient string
}

// Warnings returns what the reader of the series should know: likely slips in the model, and what was assumed or cut off.
func (s *Solution) Warnings() []string { return slices.Clone(result.Open(s).Warnings) }

// Exact reports whether the series is proved to end, and to be the solution itself at all times.
func (s *Solution) Exact() bool { return result.Open(s).Exact }

// Terms returns the series of an unknown, by ascending powers.
// A coefficient is exact, unless [Options.Digits] allowed it to be rounded.
func (s *Solution) Terms(ctx context.Context, unknown string) ([]Term, error) {
	solved := result.Open(s)
	at := slices.IndexFunc(solved.Unknowns, func(u result.Unknown) bool { return u.Name == unknown })
	if at < 0 {
		return nil, fmt.Errorf("the model has no unknown %s", unknown)
	}
	defer solved.Use(ctx)()
	printer := notation.NewPrinter(solved.Space, notation.Plain(), notation.Style{})
	var terms []Term
	for _, term := range solved.Unknowns[at].Series.Terms {
		terms = append(terms, Term{printer.Power(term.Power), notation.Join(printer.Coefficient(term.Coef, solved.Digits))})
	}
	return terms, solved.Space.Ring.Err()
}
