// Package function is the table of the functions in the model language. To add one, give it an entry in table.go.
package function

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Function is all that fracas knows of one function. Its variable is its last argument, and any others are constants.
type Function struct {
	Name       string
	Spellings  []string // its other names on input, in lower case
	Reserved   bool     // a model cannot use the name for anything else
	Internal   bool     // a model cannot use it at all
	Parameters int      // the arguments before the variable

	// Slope returns the derivative of a call by its variable.
	Slope func(call *expr.Node) *expr.Node
	// Equal, if set, returns a call in more basic functions. It then stands in for Ball, Float and Bound, where those
	// are nil.
	Equal func(call *expr.Node) *expr.Node
	// Taylor, if set, returns the coefficient of x^k. Series of the function are then taken at 0 only.
	Taylor func(call *expr.Node, k int) *expr.Node
	Series Expansion

	Symmetry Symmetry
	Positive bool // at every real argument
	AtZero   *expr.Node
	Domain   func(x *expr.Node) *expr.Node // if set, what must not be negative

	Family  Family
	Partner string // with Square: f² = Square[0] + Square[1]·Partner²
	Square  [2]int
	Inverts string // the function of which it is an inverse

	Ball  func(c *ball.Context, args []ball.Ball) (ball.Ball, error)
	Float func(parameters []float64, x float64) float64
	// Bound is needed only by a function that is not monotonic between its Turns and Poles.
	Bound        func(x interval.Interval) interval.Interval
	Turns, Poles *interval.Lattice

	Written Written
}

// Expansion says how a function of a series is expanded.
type Expansion int

// The ways to expand.
const (
	ByChainRule Expansion = iota
	AsEqual               // as what it equals
	BySign                // as plus or minus its argument
	NotAtAll              // it takes constants only
)

// Symmetry is f(-x)/f(x), where that is constant.
type Symmetry int

// The symmetries.
const (
	Even Symmetry = 1
	Odd  Symmetry = -1
)

// A Family is functions that one of them generates, at whole multiples of an argument.
type Family int

// The families.
const (
	Circular Family = iota + 1
	Hyperbolic
)

// Written is how other notations spell a function. An empty field stands for the name, capitalized in Mathematica
// and as an operator in LaTeX.
type Written struct {
	LaTeX, SymPy, Mathematica, Maple, MATLAB string
	// Definitions are for the systems that lack it, by the name of the format.
	Definitions map[string]string
}

// The table is made once, and nothing changes it.
var (
	entries = sync.OnceValue(table)
	byName  = sync.OnceValue(func() map[string]*Function {
		index := map[string]*Function{}
		for _, f := range entries() {
			index[f.Name] = f
		}
		return index
	})
)

// All returns the functions that a model may use.
func All() []*Function {
	return slices.DeleteFunc(slices.Clone(entries()), func(f *Function) bool { return f.Internal })
}

// Named returns the function of that name, or nil.
func Named(name string) *Function { return byName()[name] }

// Spelled returns the function that a word of the input spells, in any case, or nil.
func Spelled(word string) *Function {
	word = strings.ToLower(word)
	for _, f := range entries() {
		if !f.Internal && (strings.ToLower(f.Name) == word || slices.Contains(f.Spellings, word)) {
			return f
		}
	}
	return nil
}

// Of returns the function of a call, or an error if the table has none that takes its arguments.
func Of(call *expr.Node) (*Function, error) {
	if f := Named(call.Text); f != nil && len(call.Args) == f.Parameters+1 {
		return f, nil
	}
	return nil, fmt.Errorf("the function %s has no numerical value", call.Text)
}

// Variable returns the last argument of a call.
func Variable(call *expr.Node) *expr.Node { return call.Args[len(call.Args)-1] }

// Apply evaluates one of a function's formulas, such as its Slope, at given arguments.
func Apply[T any](fold *tree.Fold[T], f *Function, formula func(call *expr.Node) *expr.Node, args []T) (T, error) {
	call := tree.Call(f.Name)
	for _, arg := range args {
		call.Args = append(call.Args, tree.Name(""))
		fold.Bind(Variable(call), arg)
	}
	return fold.Value(formula(call))
}
