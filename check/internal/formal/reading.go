package formal

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Reading settles what papers leave to the context.
type Reading struct {
	// Steps, if not nil, is the number of the claim's grid steps in the order of its equation.
	// Y(k+1) = Γ(kα+1)/Γ(kα+α+1)·... has one. Otherwise the grid is the scheme's.
	Steps    *big.Rat
	iterates bool // under picard, y[k] is an iterate
	actual   bool // members have the values that the scheme gives them
}

// Order returns the order of the equation that the claim is about.
func (c *Claim) Order() *expr.Node { return c.equation.Order }

// Readings returns what the claim may mean, the likeliest first.
func (c *Claim) Readings() []Reading {
	fixed := c.Variable == ""
	function, polynomial := c.Polynomial()
	switch {
	case fixed && polynomial && IsIdentity(c.scheme.System, function, c.Right):
		return []Reading{{}}
	case c.Normalized:
		e := New(c.scheme.Setting)
		steps, _ := e.Value(tree.Div(c.equation.Order, c.scheme.Published.Step)).Rat()
		return []Reading{{Steps: steps, actual: fixed}}
	case c.scheme.ByPowers:
	case fixed:
		return []Reading{{}, {actual: true}}
	case c.scheme.Published.Iterates:
		return []Reading{{iterates: true}, {}}
	case len(c.scheme.Names) > 0:
		return []Reading{{}, {iterates: true}}
	default:
		return []Reading{{}}
	}
	own, byOrder := Reading{actual: fixed}, Reading{Steps: big.NewRat(1, 1), actual: fixed}
	isTheta := func(n *expr.Node) bool { return n.Op == expr.Name && c.isTheta(n.Text) }
	usesTheta := tree.Find(tree.Add(c.Left, c.Right), isTheta) != nil
	if usesTheta {
		return []Reading{own}
	}
	readings := []Reading{own, byOrder}
	if c.scheme.Whole != nil {
		readings = readings[1:]
	}
	shift, ok := New(c.scheme.Setting).value(c.Left.Args[0], frame{}.with(c.Variable, algebra.Value{})).Rat()
	if ok && shift.Sign() > 0 && !fixed {
		readings = slices.Insert(readings, 0, Reading{Steps: shift})
	}
	return readings
}

// PutsIn reports whether members have the values that the method gives them for this model.
func (r Reading) PutsIn() bool { return r.actual }

// Polynomial returns the function whose Adomian polynomials the claim is about, if it is about any.
func (c *Claim) Polynomial() (function *expr.Node, is bool) {
	s, found := Named(c.Sequences, c.Left.Text)
	return s.Of, found && s.Kind == result.Adomian
}

// RightUnder returns the right side as a reading takes it.
func (c *Claim) RightUnder(reading Reading) *expr.Node {
	if function, polynomial := c.Polynomial(); polynomial && !reading.actual {
		return WithComponents(c.scheme.System, function, c.Right)
	}
	return c.Right
}

// NamesMember reports whether a tree holds a component, a transform or a polynomial.
func NamesMember(n *expr.Node) bool {
	return IsMember(n) || n.Op == expr.Derivative || n.Op == expr.Call && n.Text == claims.AdomianCall ||
		slices.ContainsFunc(n.Args, NamesMember)
}
