package result

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Recurrence is a method's scheme for a general index, as trees.
// The model's parameters keep their names in it, but its abbreviations are written out.
type Recurrence struct {
	*Setting
	Method   string
	ByPowers bool              // the rules are for the coefficients of a differential transform, not for components
	Index    string            // k
	Integral string            // the letter of J; empty under fdtm
	Names    map[string]string // the transform of each unknown under fdtm, and its iterate under picard

	Theta *expr.Node   // under fdtm, the steps of the grid to a unit: a number, or a name
	Whole []*expr.Node // if Theta is a name: the powers that it must make whole

	// Published is the scheme as the method's papers write it, which is what is printed. Claims are judged by the
	// general one that holds it. The fields of this group are set only there.
	Published  *Recurrence
	Step       *expr.Node         // if not nil, the grid is t^(k·Step), and Theta is its reciprocal
	Divisor    *expr.Node         // if not nil, it divides an unknown's coefficient k in its series
	Subscripts bool               // a transform is written U[k], and not U(k)
	Iterates   bool               // y[k] is an iterate
	Transform  *IntegralTransform // if not nil, each J is written through it
	Preamble   []document.Block   // what is to be said before the rules

	OnInterval bool       // histories stand for delays, so the rules are those of the first interval
	Vanishing  bool       // a member that is 0 may multiply a factor that has no value
	Integrates bool       // some equation is solved by J
	Operators  []Operator // the left sides that are inverted in its place

	Power     Rule         // unless under fdtm, what J does to a power of the time
	Taylor    []*expr.Node // unless under fdtm, the part of each unknown that its initial values give
	Start     []Rule       // the transformed initial values, or the first components
	Steps     []Rule
	Sequences []Sequence
	Constants []Constant
}

// Exponent returns the power of the time that has an index on the grid.
func (r *Recurrence) Exponent(k *expr.Node) *expr.Node {
	if r.Step != nil {
		return tree.Times(k, r.Step)
	}
	return tree.Div(k, r.Theta)
}

// Member returns a differential transform at an index.
func (r *Recurrence) Member(name string, k *expr.Node) *expr.Node {
	if r.Subscripts {
		return tree.Component(name, k)
	}
	return tree.Call(name, k)
}

// An Operator is the left side of an equation that is singular at the start.
type Operator struct {
	Definition Rule
	Power      Rule // what its inverse does to a power of the time
}

// An IntegralTransform has a name in prose, and a definition.
type IntegralTransform struct {
	Title      string
	Definition Rule
}

// A Rule says Left = Right. If it holds the index, it does so for every value from From on.
type Rule struct {
	Left, Right *expr.Node
	From        *expr.Node
}

// SequenceKind says how the members of a [Sequence] follow from its expression.
type SequenceKind int

// The kinds of sequence.
const (
	Adomian   SequenceKind = iota // the Adomian polynomials
	Transform                     // the differential transform
	Spread                        // the terms of the source, in ascending order
)

// String returns the name of a kind in JSON and in the Go API.
func (k SequenceKind) String() string {
	return map[SequenceKind]string{Adomian: "adomian", Transform: "transform", Spread: "terms"}[k]
}

// A Sequence is a name with an index, such as A[k], that the rules use.
type Sequence struct {
	Kind    SequenceKind
	Name    string
	Of      *expr.Node
	Formula *expr.Node // member k in terms of components, where Of is a product; otherwise nil
}

// A Constant is a name that the rules use for a derived value.
type Constant struct {
	Name  string
	Value algebra.Value
}
