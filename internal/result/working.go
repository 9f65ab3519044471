package result

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/series"
)

// Working is every step from a system to its series. Its trees use only letters that the model leaves free.
type Working struct {
	*Recurrence // under ladm and lodm, with each integral as an inverse Laplace transform

	Normalization Rule         // the letter for M with its value, under cf and abc
	Ranges        []expr.Range // what is taken of the symbolic orders and powers

	Operator    Rule   // the definition of J or of the Laplace transform; under fdtm, the transform of a derivative
	Transformed []Rule // the Laplace transform of each equation
	Solved      []Rule // each equation solved for its unknown, or for the unknown's transform
	Subtracts   bool   // Solved has a term that removes the jump
	Initials    []InitialValue

	Embedding   string // the parameter of a homotopy
	Hbar        *expr.Node
	Homotopy    []Rule
	Expansions  []Rule // each unknown as a sum of components, or of powers under fdtm
	Substituted []Rule // Solved, with those sums put in

	Definitions map[string]*expr.Node   // by sequence, or by a total such as N: its member of a general index
	Polynomials map[string]*Polynomials // by sequence: the first few

	Linearize    string     // under lodm, how the constants were found; empty if any was given
	Coefficients []Valued   // under fdtm, the transforms that the recurrence gives
	Jumps        []Constant // by unknown: the series at the start, less the initial value
	Incompatible bool       // under cf and abc, some right side is not 0 at the start
}

// Valued is a tree with its value.
type Valued struct {
	Tree  *expr.Node
	Value algebra.Value
}

// An InitialValue names the value of a tree at the start, which --compatible subtracts.
type InitialValue struct {
	Name string
	Valued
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

// MittagLeffler is the [ClosedTerm.Function] with two parameters: Σ z^k/Γ(Ak+B).
const MittagLeffler = "MittagLeffler"

// A ClosedTerm is Factor × Function(Argument).
type ClosedTerm struct {
	Factor, Argument series.Term
	Function         string // or exp, cos, sin, cosh or sinh
	A, B             algebra.Value
}

// A GeneralTerm is Coef × Rate^k × (t - t0)^Power / Γ(Gamma), where the last two hold the index.
type GeneralTerm struct{ Coef, Power, Gamma algebra.Value }
