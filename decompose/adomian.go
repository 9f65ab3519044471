package decompose

import (
	"context"
	"errors"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
)

// Polynomials are Adomian polynomials. They are safe for concurrent use.
type Polynomials struct {
	handle[result.Polynomials] //nolint:unused // result.Open reads it
}

// Adomian returns A_0 to A_(Terms-1) of an expression: A_k is the coefficient of λ^k when each
// variable u is Σ λ^j u[j]. Other names are constants. Of the options it uses Terms, MaxSize and Progress.
func Adomian(ctx context.Context, expression *expr.Node, variables []string, options Options) (*Polynomials, error) {
	switch {
	case ctx == nil:
		return nil, result.ErrNoContext
	case len(variables) == 0:
		return nil, errors.New("name the variables of the expression with --vars")
	}
	return wrapPolynomials(solve.Adomian(ctx, expression, variables, solve.Options(options)))
}

// AdomianOfSystem is [Adomian] for each right side of a system, in its unknowns. The time counts as a constant.
func AdomianOfSystem(ctx context.Context, system *expr.System, options Options) (*Polynomials, error) {
	if ctx == nil {
		return nil, result.ErrNoContext
	}
	return wrapPolynomials(solve.AdomianOfSystem(ctx, system, solve.Options(options)))
}

func wrapPolynomials(found *result.Polynomials, err error) (*Polynomials, error) {
	if err != nil {
		return nil, err
	}
	return result.Wrap[Polynomials](found), nil
}

// Warnings returns the likely slips in the model.
func (p *Polynomials) Warnings() []string {
	if found := result.Open(p); found != nil {
		return slices.Clone(found.Warnings)
	}
	return nil
}
