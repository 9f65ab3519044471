package study

import (
	"context"

	"github.com/fracas-cas/fracas/internal/analysis/residual"
)

// A Run is one method on one case. Its slices by unknown are in the order of the equations.
type Run struct {
	Method      string
	Values      [][]Value   // by time, then by unknown
	Curves      [][]float64 // by sample, then by unknown
	Untrusted   []float64   // the first time at which each series is not trusted, or +Inf; nil without a reference
	Unjudged    []float64   // the time from which the reference is too inaccurate to tell, if that comes first, or +Inf
	Convergence []Convergence
	Residuals   [][]residual.Residual // by time, then by unknown; nil beside a numerical reference
	Grids       []Grid                // by time
	BestHbar    *BestHbar

	derived *derivation
	series  *approximation // nil if the case has axes
	stages  *stages        // nil unless it restarts
}

// isSolution reports whether the series is proved to be the solution, which no numerical reference can gainsay.
func (r *Run) isSolution() bool {
	return r.derived.solved.Exact && r.derived.pade == nil && r.derived.shot == nil && r.stages == nil
}

// floats returns the unknowns at the time x after the start, with NaN for one that has no value.
func (r *Run) floats(ctx context.Context, x float64) ([]float64, error) {
	if r.stages != nil {
		return r.stages.floats(ctx, x)
	}
	return r.series.floats(ctx, x)
}

// values returns the unknowns at a time, rounded to that many digits.
func (r *Run) values(ctx context.Context, t Number, digits int) ([]Value, error) {
	if r.stages != nil {
		return r.stages.values(ctx, t.Elapsed, digits)
	}
	return r.series.values(ctx, t.Tree, digits)
}
