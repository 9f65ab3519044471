package claims

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
)

// Kind is what a claim is about.
type Kind int

// The kinds of claim.
const (
	Component  Kind = iota // S[1] = ..., with Unknown and Index
	Sum                    // S(t) = ..., with Unknown; if Open, the start of the full series
	Value                  // S(6) = ..., with Unknown and Point
	Adomian                // adomian(S*I, 1) = ..., with Function and Index
	Recurrence             // Y(k + 1) = ... or y[k+1] = ..., with Left, Variable and Range
	Partial                // y[0] + y[1] = ..., with Unknown, Indices, their top Index, and a sum's Variable
	General                // a Recurrence that names no member on its right; only the caller can tell
	Initial                // y'(0) = ... in a boundary value problem, with the symbol of that value as Left
)

// Formula is a claim, read against a system. Lets are written out, and the system's definitions stay names.
//
// The right side holds no unknown, except as a Component.
// A Derivative there has the index of its component as a second argument.
// That of a recurrence may also hold its Variable, theta, and these calls:
//
//	sum(body, index, from, to)
//	delta(x)
//	J(body), or J(body, order) where an order is written
//	adomian(function, index)
//	Y(x), a transform under the name that is written
//
// and components of Adomian polynomials, under the capital letter that is written: A[k], B1[k].
type Formula struct {
	Kind      Kind
	Unknown   string
	Index     int
	Indices   []int
	Point     *expr.Node
	Place     []expr.Definition // the space variables that the left side gives values
	Function  *expr.Node
	Left      *expr.Node // a Call of a transform, or a Component
	Variable  string     // the general index
	Range     IndexRange
	Transform *Transform // nil unless it is written with one

	Right       *expr.Node
	Open        bool         // the right side ends in dots
	Remainders  []*expr.Node // the t^7 of each closing O(t^7)
	Conditional bool         // a condition on the time stands beside it
	Until       *expr.Node   // the upper bound in that condition, if it is a number
	Warnings    []string
}

// GoesOn reports whether the right side ends in dots or an O-term.
func (f *Formula) GoesOn() bool { return f.Open || f.Remainders != nil }

// Resolve reads the claim against the system that its flags give.
// The symbols are names that the method adds to the system's, besides hbar.
func (c *Claim) Resolve(system *expr.System, symbols ...string) (*Formula, error) {
	return c.resolve(newResolver(c, system, symbols))
}

// ResolveRule is [Claim.Resolve] that takes a claim about one component for a recurrence without a general index.
func (c *Claim) ResolveRule(system *expr.System, symbols ...string) (*Formula, error) {
	r := newResolver(c, system, symbols)
	r.asRule = true
	return c.resolve(r)
}

func (c *Claim) resolve(r *resolver) (*Formula, error) {
	if c.isLink && !r.isOfUnknown(c.tokens[0]) {
		return nil, ErrPassedOver
	}
	equals := c.tokens.Index("=")
	r.readLeft(r.inModelTime(c.tokens[:equals]))
	if !r.Failed() {
		r.formula.Right = r.read(r.cutEnding(c.tokens[equals+1:]))
		r.readRemarks()
		r.CheckApplications(r.system.Definitions, nil)
	}
	for _, n := range append([]*expr.Node{r.formula.Left, r.formula.Right}, r.formula.Remainders...) {
		if n != nil && !r.Failed() {
			r.checkNames(n, false)
		}
	}
	if r.formula.Function != nil && !r.Failed() {
		r.checkNames(r.formula.Function, true)
	}
	if r.Failed() {
		return nil, r.Err()
	}
	for _, t := range slices.Concat(c.passed, slices.DeleteFunc(slices.Clone(c.links), r.isOfUnknown)) {
		r.Warn(t.Pos(), "this is passed over: the claim is that the left side equals the last formula")
	}
	r.formula.Warnings = r.Warnings
	return &r.formula, nil
}

// cutEnding takes the dots and the O-terms off the end of a right side.
func (r *resolver) cutEnding(ts lex.Tokens) lex.Tokens {
	first := ts[0]
	for more := true; more && len(ts) > 0; {
		start := 0 // of the last item
		for i := 0; i < len(ts); i = ts.End(i) {
			start = i
		}
		switch before := ts.At(start - 1); {
		case ts.At(start).Is(lex.Ellipsis):
			// The dots of 6.4388... only say that the digits go on.
			hasDigits := before.Kind == lex.Number && (strings.Contains(before.Text, ".") || r.formula.Kind == Value)
			r.formula.Open = r.formula.Open || !hasDigits || ts[start].Gap != lex.Glued || ts.At(start-2).Is("^")
			if r.formula.Open && r.formula.Remainders != nil {
				r.Warn(ts[start].Pos(), "these dots leave terms out, so the O-term after them is not checked")
				r.formula.Remainders = nil
			}
		case before.IsName("O") && !r.Knows("O") && ts[start].Opens() && (start == 1 || ts[start-2].Is("+", "-")):
			r.formula.Remainders = slices.Insert(r.formula.Remainders, 0, r.read(ts[start:]))
			start--
		default:
			more = false
			continue
		}
		ts = ts[:start]
		if ts.At(start-1).Is("+", "-") {
			ts = ts[:start-1]
		}
	}
	if r.formula.GoesOn() && !slices.Contains([]Kind{Sum, Component, Partial}, r.formula.Kind) {
		r.Fail(first.Errorf("only a series can be left open; write this formula out in full"))
	}
	if len(ts) == 0 {
		if r.formula.Remainders == nil {
			r.Fail(first.Errorf("write at least one term before the dots"))
		}
		return lex.Tokens{first.As(lex.Number, "0")}
	}
	return ts
}
