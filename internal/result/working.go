package result

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
)

// Working is every step from a system to its series. Its trees use only letters that the model leaves free.
type Working struct {
	*Recurrence // where the method takes a transform, with each integral as an inverse transform

	Normalization Rule             // the letter for M with its value, under cf and abc
	Ranges        []expr.Range     // what is taken of the symbolic orders and powers
	Explanation   []document.Block // from the system to the recursion, in the method's own words

	Coefficients []Valued   // by powers, the transforms that the recurrence gives
	Jumps        []Constant // by unknown: the series at the start, less the initial value
	Incompatible bool       // under cf and abc, some right side is not 0 at the start
}

// Valued is a tree with its value.
type Valued struct {
	Tree  *expr.Node
	Value algebra.Value
}

// A ClosedForm is the solution of one linear equation with constant coefficients:
//
//	y = Polynomial + Σ Terms.
//
// Its series is the sum, over the index k, of General.
type ClosedForm struct {
	Unknown    string
	Polynomial series.Sum
	Terms      []ClosedTerm

	Index   string
	Rate    algebra.Value
	General []GeneralTerm // nil if the polynomial is the whole solution

	NonZero []algebra.Value // what the form divides by, and cannot be shown not to be 0
	// Under cf and abc each step multiplies the leading coefficient of a component by this ratio.
	// It is 0 where that is not so, or is no condition because it is known to converge.
	Ratio    algebra.Value
	Diverges bool
}

// A ClosedTerm is Factor × Function(Argument).
type ClosedTerm struct {
	Factor, Argument series.Term
	Function         string // or exp, cos, sin, cosh or sinh
	A, B             algebra.Value
}

// A GeneralTerm is Coef × Rate^k × (t - t0)^Power / Γ(Gamma), where the last two hold the index.
type GeneralTerm struct{ Coef, Power, Gamma algebra.Value }
