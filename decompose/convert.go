package decompose

import (
	"context"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// usable refuses an empty result and a nil context, and passes on the error of a context that has ended.
func usable[T any](ctx context.Context, opened *T) (*T, error) {
	switch {
	case opened == nil:
		return nil, result.ErrEmpty
	case ctx == nil:
		return nil, result.ErrNoContext
	}
	return opened, ctx.Err()
}

// checked returns what was made in a ring, unless the ring has failed.
func checked[T any](setting *result.Setting, made T) (none T, err error) {
	if err := setting.Space.Ring.Err(); err != nil {
		return none, err
	}
	return made, nil
}

// A converter turns the values of a setting into trees, while the setting is in use.
type converter struct {
	space   *series.Space
	builder *formula.Builder
	digits  int // of a value that is inexact
}

func newConverter(setting *result.Setting, digits int) converter {
	builder := formula.New(notation.NewPrinter(setting.Space, notation.Plain(), notation.Style{}))
	builder.Model(setting.System)
	return converter{space: setting.Space, builder: builder, digits: digits}
}

func (c converter) power(p *series.Power) *expr.Node {
	return notation.Portable(c.builder.Index(c.space.Value(p)))
}

// value returns the compact form, or the expanded one of a value that is too long to arrange.
func (c converter) value(v algebra.Value) *expr.Node {
	switch {
	case !v.IsExact():
		return c.rounded(v)
	case c.builder.Suits(v):
		return notation.Portable(c.builder.Value(v))
	}
	return c.expanded(v)
}

func (c converter) expanded(v algebra.Value) *expr.Node {
	return notation.Portable(c.builder.Expanded(v))
}

func (c converter) rounded(v algebra.Value) *expr.Node {
	rounded, err := c.space.Ring.Round(v, c.digits)
	c.space.Ring.Fail(err)
	x := rounded.Rat()
	if x.Sign() == 0 {
		return tree.Int(0)
	}
	size := notation.Decimal(new(big.Rat).Abs(x), c.digits)
	if x.Sign() < 0 {
		return tree.Neg(size)
	}
	return size
}
