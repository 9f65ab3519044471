package decompose

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/partition"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Polynomials are Adomian polynomials. They are safe for concurrent use.
type Polynomials struct {
	polynomialsHandle //nolint:unused // it is read through its methods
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

// Trees returns A_0, A_1, ... of the expression, or of each right side in the order of the equations.
// In them u[j] is an [expr.Component], and a derivative of a general function is a call with a name such as f'.
func (p *Polynomials) Trees(ctx context.Context) ([][]*expr.Node, error) {
	found, err := usable(ctx, result.Open(p))
	if err != nil {
		return nil, err
	}
	defer found.Use(ctx)()
	convert, trees := newConverter(found.Setting, 0), make([][]*expr.Node, len(found.Rows))
	for i, row := range found.Rows {
		for k := 0; k < found.Terms && found.Space.Ring.Err() == nil; k++ {
			switch {
			case row.Trees != nil:
				trees[i] = append(trees[i], notation.Portable(row.Trees[k]))
			case row.Polynomials == nil:
				trees[i] = append(trees[i], generalPolynomial(found.Setting, row.Expression, k))
			default:
				trees[i] = append(trees[i], convert.expanded(row.Polynomials[k]))
			}
		}
	}
	return checked(found.Setting, trees)
}

// generalPolynomial returns A_k of a bare f(u) by Faà di Bruno's formula: a partition of k into m parts,
// m_j of them of size j, gives f^(m)(u_0) Π u_j^m_j / m_j!.
func generalPolynomial(setting *result.Setting, call *expr.Node, k int) *expr.Node {
	const workEach = 10_000 // for a term, in proportion to the memory of its nodes
	ring := setting.Space.Ring
	component := func(j int) *expr.Node { return tree.Component(call.Args[0].Text, tree.Int(j)) }
	var terms []*expr.Node
	for m := range k + 1 {
		derived := notation.Portable(notation.DerivedCall(call.Text, []int{m}, []*expr.Node{component(0)}))
		partition.Each(k, m, func(parts []partition.Part, _ int) {
			ring.Charge(workEach)
			if ring.Err() != nil {
				return
			}
			factors, divisor := []*expr.Node{}, big.NewInt(1)
			for _, part := range parts {
				factors = append(factors, tree.Pow(component(part.Size), tree.Int(part.Count)))
				divisor.Mul(divisor, new(big.Int).MulRange(1, int64(part.Count)))
			}
			product := tree.Mul(append(factors, derived)...)
			terms = append(terms, tree.Div(product, tree.Rat(new(big.Rat).SetInt(divisor))))
		})
	}
	return tree.Add(terms...)
}
