// Package result holds what decompose derives, for the packages that print and check it.
//
// The public types of decompose embed a [Handle] to these, which keeps them opaque outside the module.
package result

import (
	"context"
	"errors"
	"sync"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// Handle is an opaque reference to a T.
type Handle[T any] struct{ value *T }

func (h *Handle[T]) slot() **T { return &h.value }

// A holder points to a struct that embeds a handle.
type holder[H, T any] interface {
	*H
	slot() **T
}

// Wrap returns a new H, whose handle refers to value.
func Wrap[H, T any, P holder[H, T]](value *T) *H {
	wrapped := P(new(H))
	*wrapped.slot() = value
	return wrapped
}

// Open returns what a handle refers to. That is nil for a nil or zero handle.
func Open[T, H any, P holder[H, T]](handle P) *T {
	if handle == nil {
		return nil
	}
	return *handle.slot()
}

// ErrEmpty refuses a nil or zero handle.
var ErrEmpty = errors.New("the result is empty: use one that package decompose returned")

// ErrNoContext refuses a nil context.
var ErrNoContext = errors.New("the context is nil")

// Setting is what every result carries: the space that its values live in.
type Setting struct {
	System     *expr.System
	Derivative *derivative.Derivative
	Space      *series.Space
	Scope      taylor.Scope   // evaluates further trees as the system's own were
	Style      notation.Style // how the model writes its numbers
	Symbols    []string       // the free symbols in order of first use, and then the space variables
	Budget     poly.Cost
	Warnings   []string
	Notes      []string // which plain method gives the same result

	busy sync.Mutex
}

// Use readies the ring for work under ctx, with a fresh budget. The ring is the caller's alone until done.
func (s *Setting) Use(ctx context.Context) (done func()) {
	s.busy.Lock()
	s.Space.Ring.Restart(ctx, s.Budget)
	return s.busy.Unlock
}

// Series is a series solution.
type Series struct {
	*Setting
	Method     string // its usual name: fadm for adm
	ByPowers   bool   // the method finds the series power by power, as fdtm does, and has no components
	Terms      int    // the number of components; by powers, as asked for, or 0
	Compatible bool
	Inexact    bool // some coefficient is a ball, which rounds to Digits digits
	Digits     int
	Start      algebra.Value
	Unknowns   []Unknown

	Upto         series.Frac     // by powers, all up to this degree is final; else, where O-terms cut off
	Ends         bool            // the sums are proved to solve the integral equations from the start on
	While        []series.Sum    // the series solves them only while none of these is negative
	Branches     []Branch        // and while these hold, whose formulas have no finite series
	Until        algebra.Value   // if not 0, the time at which that ceases
	Exact        bool            // they end, and solve the system itself at all times
	Unmet        []expr.Boundary // the boundary values that the method does not use, and the sums fail
	IntervalEnds []algebra.Value // under constant delays, the series holds up to the earliest of these times
	Conditions   []expr.Range    // what the series needs of the symbols, beyond the ranges of the model
	Final        bool            // later components add only higher powers, so the sums start the full series
	Named        []*algebra.Atom // in the nested form, each coefficient's name, before any that use it

	Hbar      algebra.Value // under ham and qham
	Divisor   algebra.Value // if not 0, the series takes component k divided by its k-th power
	Constants [][]Entry     // under lodm, the rows of the matrix C

	// These do further work in the ring, so call them under [Setting.Use]. A failure sticks in the ring.
	ClosedForms func() []ClosedForm
	// ByHand returns the unknowns with each coefficient as a name for its value in terms of earlier ones, or nil.
	ByHand  func() []Unknown
	Working func(context.Context) *Working
	// IntegralResiduals returns y - T - J f(y) of each equation at some sums. What is no finite sum is expanded
	// up to the degree; with truncate, all else is cut off there too.
	IntegralResiduals func(sums []series.Sum, upto series.Frac, truncate bool) []series.Sum
}

// An Entry is part of a row of a sparse matrix.
type Entry struct {
	Column int
	Value  algebra.Value
}

// Unknown is the series of one unknown.
type Unknown struct {
	Name       string
	Order      *series.Power
	Taylor     series.Sum // of the initial values
	Series     series.Sum
	Components []series.Sum // nil under fdtm
	Summands   []series.Sum // the components as the series adds them up: see [Series.Divisor]
	Iterates   []series.Sum // the partial sums, if the method numbers those in place of its components; else nil
	Shape      notation.Shape
}

// Numbered returns what y[k] stands for in print.
func (u Unknown) Numbered() []series.Sum {
	if u.Iterates != nil {
		return u.Iterates
	}
	return u.Components
}

// Polynomials are the Adomian polynomials of one or more expressions.
type Polynomials struct {
	*Setting
	Letter string // A, unless the expressions use that
	Terms  int
	Rows   []Row
}

// A Row is the polynomials of one expression.
type Row struct {
	Unknown     string // whose right side the expression is, if any
	Expression  *expr.Node
	Polynomials []algebra.Value // nil for a bare f(u), whose polynomials are listed by partition as they are printed
	Trees       []*expr.Node    // if the expression has a delay or an integral, these stand in the place of Polynomials
}

// HasSigns reports whether the series holds only while something keeps its sign.
func (s *Series) HasSigns() bool { return s.While != nil || s.Branches != nil }

// A Branch is the condition under which the series of an absolute value or an even root is that function.
type Branch struct {
	Of     *expr.Node // in the time and the unknowns; it must not be negative
	Strict bool       // nor return to 0
}

// Relation returns how the formula compares with 0.
func (b Branch) Relation() string {
	if b.Strict {
		return ">"
	}
	return ">="
}

func (b Branch) String() string { return notation.Quote(b.Of) + " " + b.Relation() + " 0" }
