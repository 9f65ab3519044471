// Package algebra keeps coefficients in normal form: polynomials over the rationals in atoms,
// which are symbols, Γ and other functions of constants, roots, and sums kept whole.
//
// Atoms may have negative exponents. Roots of one base are merged, so that √2·√2 is 2, exp(2x) is exp(x)², and Γ of
// numbers that differ by a whole number is one atom. [Ring.Tidy] puts other relations between atoms to use, such as
// Γ(α+2) = (α+1)Γ(α+1) and sech² + tanh² = 1, and brings quotients to lowest terms.
package algebra

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/number/ball"
)

// Value is an immutable element of a [Ring]. The zero Value is 0.
//
// It is exact, unless it comes from [Ring.Approximate] or was computed from such a value.
type Value struct {
	exact    *poly.Poly
	enclosed *ball.Ball
}

// Int returns the value n.
func Int(n int) Value { return Value{exact: poly.Int(n)} }

// Rat returns the value x.
func Rat(x *big.Rat) Value { return Value{exact: poly.Rat(x)} }

// Exact returns the value of a polynomial in a ring's atoms, which must be in normal form.
func Exact(p *poly.Poly) Value { return Value{exact: p} }

// Poly returns the polynomial of an exact value.
func (v Value) Poly() *poly.Poly { return v.exact }

// IsZero reports whether v is 0 in normal form.
func (v Value) IsZero() bool { return v.exact == nil && v.enclosed == nil }

// IsExact reports whether v is exact.
func (v Value) IsExact() bool { return v.enclosed == nil }

// Rat returns v as a rational, if it is one.
func (v Value) Rat() (*big.Rat, bool) {
	if !v.IsExact() {
		return nil, false
	}
	return v.exact.Constant()
}

// Int returns v as an int, if it is a whole number of moderate size.
func (v Value) Int() (int, bool) {
	x, ok := v.Rat()
	if !ok || !x.IsInt() || x.Num().BitLen() > 30 {
		return 0, false
	}
	return int(x.Num().Int64()), true
}

// Is reports whether v is the whole number n.
func (v Value) Is(n int) bool {
	m, ok := v.Int()
	return ok && m == n
}

// A Ring owns the atoms and does the arithmetic. One goroutine uses it at a time.
//
// Its first failure sticks: later operations return 0, so check [Ring.Err] before trusting a result.
type Ring struct {
	// AvoidPi keeps Γ(1/2) from becoming √π, for a model that has a pi of its own.
	AvoidPi bool
	// TookOddRoot says that some odd root of a negative number was taken, as the real one.
	TookOddRoot bool

	ctx    context.Context
	kernel poly.Kernel
	err    error

	atoms       [Ranges][]*Atom
	byKey       map[string]*Atom
	hasRoots    bool
	coordinates []string
	refined     bool               // some exponential has been replaced
	generators  map[string][]*Atom // the exponentials, by family
	gammas      map[string]*gammaClass
	approximate *Evaluator           // for inexact values
	enclosed    map[Value]*poly.Poly // see withBallsAsAtoms
	evaluators  map[uint]*Evaluator

	namesOpenedInVain int // proofs of 0 that ran out of work
}

// NewRing returns a ring that works until ctx ends or the budget is spent.
func NewRing(ctx context.Context, budget poly.Cost) *Ring {
	r := &Ring{
		byKey: map[string]*Atom{}, gammas: map[string]*gammaClass{}, evaluators: map[uint]*Evaluator{},
		generators: map[string][]*Atom{}, enclosed: map[Value]*poly.Poly{},
	}
	r.Restart(ctx, budget)
	return r
}

// Unlimited is a budget that is never spent.
func Unlimited() poly.Cost { return poly.Cost{Work: math.MaxInt64 / 2, Bytes: math.MaxInt64 / 2} }

// Restart readies the ring for a new task, with no failure and a fresh budget. Values stay valid.
func (r *Ring) Restart(ctx context.Context, budget poly.Cost) {
	r.ctx, r.err, r.kernel = ctx, nil, poly.Kernel{Budget: budget}
}

// Err returns the first failure.
func (r *Ring) Err() error { return r.err }

// Spent returns the cost of the work so far.
func (r *Ring) Spent() poly.Cost { return r.kernel.Spent }

// Charge counts work done outside the kernel against the budget, and notices the end of the context.
func (r *Ring) Charge(work int) {
	if r.err == nil {
		r.Fail(r.kernel.Spend(r.ctx, poly.Cost{Work: int64(work)}))
	}
}

// Keep counts a value that will be printed against the budget: its scale is small in memory, but not on paper.
func (r *Ring) Keep(v Value) {
	const perValue = 400
	if r.err == nil {
		r.Fail(r.kernel.Spend(r.ctx, poly.Cost{Bytes: perValue + int64(v.exact.Len())*int64(v.exact.Bits())/8}))
	}
}

// Fail records a failure, unless there is one already. It returns 0 for the caller to pass on.
func (r *Ring) Fail(err error) Value {
	if r.err == nil {
		r.err = err
	}
	return Value{}
}

// Locate gives the failure, if there is one and it has no place yet, the place pos.
func (r *Ring) Locate(pos expr.Pos) {
	var located *expr.Error
	if r.err != nil && pos.Line > 0 && r.ctx.Err() == nil && !errors.As(r.err, &located) {
		r.err = &expr.Error{Pos: pos, Err: r.err}
	}
}

// Try runs an optional computation with at most that much work, and reports whether it succeeded.
// A failure within it is forgotten.
func (r *Ring) Try(work int64, compute func()) bool {
	spent, succeeded := r.Aside(work, compute)
	r.kernel.Spent.Work += spent
	return succeeded
}

// Aside is [Ring.Try] for a caller that keeps its own account of the work.
func (r *Ring) Aside(work int64, compute func()) (spent int64, succeeded bool) {
	if r.err != nil {
		return 0, false
	}
	budget, before := r.kernel.Budget, r.kernel.Spent
	r.kernel.Budget, r.kernel.Spent = poly.Cost{Work: work, Bytes: work}, poly.Cost{}
	compute()
	spent, succeeded = min(work, r.kernel.Spent.Work), r.err == nil
	r.kernel.Budget, r.kernel.Spent, r.err = budget, before, r.ctx.Err()
	return spent, succeeded
}

// Pair is the product A·B.
type Pair struct{ A, B Value }

// Dot returns the sum of the products. One call is much faster than a loop of Mul and Add.
func (r *Ring) Dot(pairs []Pair) Value {
	if r.err != nil {
		return Value{}
	}
	exact := make([]poly.Pair, len(pairs))
	for i, pair := range pairs {
		if r.holdsBall(pair.A) || r.holdsBall(pair.B) {
			return r.dotInexact(pairs)
		}
		exact[i] = poly.Pair{A: pair.A.exact, B: pair.B.exact}
	}
	return r.mergeRoots(r.dot(exact))
}

func (r *Ring) dot(pairs []poly.Pair) *poly.Poly {
	if r.err != nil {
		return nil
	}
	p, err := r.kernel.Dot(r.ctx, pairs)
	if err != nil {
		r.Fail(err)
		return nil
	}
	return p
}

// Add returns the sum of the terms.
func (r *Ring) Add(terms ...Value) Value {
	one := Int(1)
	pairs := make([]Pair, len(terms))
	for i, term := range terms {
		pairs[i] = Pair{one, term}
	}
	return r.Dot(pairs)
}

// Neg returns -v.
func (r *Ring) Neg(v Value) Value {
	if !v.IsExact() {
		return r.Mul(Int(-1), v)
	}
	return Exact(v.exact.Neg())
}

// Sub returns a - b.
func (r *Ring) Sub(a, b Value) Value { return r.Add(a, r.Neg(b)) }

// Mul returns the product of the factors.
func (r *Ring) Mul(factors ...Value) Value {
	switch n := len(factors); n {
	case 0:
		return Int(1)
	case 1:
		return factors[0]
	default:
		// Halving keeps long products, such as factorials, near linear.
		return r.Dot([]Pair{{r.Mul(factors[:n/2]...), r.Mul(factors[n/2:]...)}})
	}
}

// Quo returns a / b.
func (r *Ring) Quo(a, b Value) Value { return r.Mul(a, r.Inverse(b)) }
