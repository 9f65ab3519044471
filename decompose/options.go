package decompose

import (
	"context"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/method"
	"github.com/fracas-cas/fracas/internal/result"
)

// Options choose what is derived. The zero value gives four components by Adomian decomposition.
type Options struct {
	// Method is fadm, ladm, fdtm, lodm, hpm, ham, picard, nim, vim, qham, qhatm, rpsm or lrpsm, or an alias of one.
	Method string
	// Terms is the number of components. Under fdtm it keeps the degrees up to Terms-1 times the smallest order.
	Terms int
	// Upto, if not nil, keeps the powers up to this degree. Under fdtm it replaces the default of Terms.
	Upto *big.Rat
	// Source is the component that takes the terms free of unknowns: "0", "1" or "spread".
	Source string
	// Compatible removes the jump at the start under cf and abc.
	Compatible bool

	// Hbar is ħ under ham, qham and qhatm. Nil leaves it the symbol hbar.
	Hbar *expr.Node
	// Linearize picks the constants under lodm: rowsum, diagonal or jacobian.
	Linearize string
	// Constants gives the constant C of some unknowns under lodm, in place of those from Linearize.
	Constants map[string]*expr.Node

	// N is n under qham and qhatm, whose series is the sum of component k divided by n^k. Nil is 1.
	N *expr.Node
	// Multiplier picks the Lagrange multiplier of vim: fractional or classical.
	Multiplier string
	// First gives component 0 of some unknowns under fadm, ladm and hpm. Component 1 takes what it leaves out.
	First map[string]*expr.Node
	// Transform names the integral transform through which the steps are written. It changes no component.
	Transform string

	// Nested names each coefficient and keeps it in terms of earlier ones, so that nothing is multiplied out.
	Nested bool
	// Digits, if not 0, says that only so many digits of each coefficient are wanted. When every value is
	// numeric, coefficients that would be slow to find exactly are then enclosed tightly enough to round correctly.
	Digits int

	// MaxSize bounds the memory of the derivation in megabytes, and its work in proportion. 0 is the default, 800.
	MaxSize int
	// Progress, if not nil, is called as the work advances.
	Progress func(done, total int)
}

// method returns the chosen method, for work under a context.
func (o Options) method(ctx context.Context) (*method.Method, error) {
	if ctx == nil {
		return nil, result.ErrNoContext
	}
	return method.Lookup(o.Method)
}
