package decompose

import (
	"context"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
)

// Scheme is a method's recurrence for a general index. It is safe for concurrent use.
type Scheme struct {
	handle[result.Recurrence] //nolint:unused // result.Open reads it
}

// Recurrence returns the scheme that a method follows on a system. It refuses what [Series] refuses.
func Recurrence(ctx context.Context, system *expr.System, options Options) (*Scheme, error) {
	chosen, err := options.method(ctx)
	if err != nil {
		return nil, err
	}
	recurrence, err := chosen.Recurrence(ctx, system, solve.Options(options))
	if err != nil {
		return nil, err
	}
	return result.Wrap[Scheme](recurrence), nil
}

// Warnings returns the likely slips in the model, and what the scheme assumes.
func (s *Scheme) Warnings() []string {
	if recurrence := result.Open(s); recurrence != nil {
		return slices.Clone(recurrence.Warnings)
	}
	return nil
}
