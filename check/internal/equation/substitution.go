// Package equation puts claimed formulas into a model's own equations, and solves its integral form for a series.
// Neither depends on the method of a derivation.
package equation

import (
	"errors"
	"math/big"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// attemptWork bounds a computation whose failure leaves another way open.
const attemptWork = 100_000_000

var errNotLocal = errors.New("the derivative of a closed form is not known in closed form")

// A Substitution has a formula for each unknown.
type Substitution struct {
	*result.Series
	Judge  *equal.Judge
	Rights []*expr.Node // in the order of the equations

	KeepsIntegrals bool // they are to be taken numerically
}

// Residual judges whether the formulas satisfy the equations and the initial values.
func (u Substitution) Residual() equal.Result {
	first, top := series.Whole(1), series.Whole(1)
	for _, unknown := range u.Unknowns {
		first = first.Max(unknown.Order.Degree)
	}
	sums, finite := make([]series.Sum, len(u.Rights)), true
	for i, right := range u.Rights {
		sums[i] = expansion.Of(u.Series, right, first.Add(first))
		top, finite = top.Max(expansion.TopDegree(sums[i])), finite && sums[i].Rest == nil
	}
	// The first powers of the integral equation hold the initial values.
	// An integral over a fixed range has none where a sum is cut off.
	found := equal.Unknown
	reached := u.Space.Ring.Try(attemptWork, func() {
		found = vanishing(u.Judge, u.IntegralResiduals(sums, first.Add(first), true), first)
	})
	if !reached {
		found = equal.Unknown
	}
	if !found.Agrees() && (reached || !finite) {
		return found
	}
	if finite {
		// A root such as y^(3/2) shows that it is finite only when expanded past its end.
		whole := vanishing(u.Judge, u.IntegralResiduals(sums, top.Add(top), false), series.Infinity())
		if whole != equal.Unknown {
			return whole
		}
	}
	for i := range u.Rights {
		found = max(found, u.vanishes(u.differentialResidual(i)))
	}
	return found
}

// ResidualUpto judges whether the series of the formulas satisfy the integral equations up to a degree.
func (u Substitution) ResidualUpto(degree series.Frac) equal.Result {
	reach, sums := degree.Add(series.Whole(1)), make([]series.Sum, len(u.Rights))
	for i, right := range u.Rights {
		sums[i] = expansion.Of(u.Series, right, reach)
	}
	return vanishing(u.Judge, u.IntegralResiduals(sums, reach, true), degree)
}

// AnyTime returns a symbolic time after the start.
func AnyTime(system *expr.System) *expr.Node { return afterStart(system, tree.Name("#elapsed")) }

func afterStart(system *expr.System, elapsed *expr.Node) *expr.Node {
	if system.Start == nil {
		return elapsed
	}
	return tree.Add(system.Start, elapsed)
}

// vanishes judges whether a formula in the time is 0 after the start.
// One that is 0 only at first, as a root may be up to its branch point, is Unknown.
func (u Substitution) vanishes(n *expr.Node) equal.Result {
	at := func(time *expr.Node) equal.Result {
		value, constant := u.Scope.Constant(expansion.ReplaceName(n, u.System.Time, time))
		if !constant {
			return equal.Unknown
		}
		return u.Judge.Vanishes(value)
	}
	found := at(AnyTime(u.System))
	if found == equal.Different && at(afterStart(u.System, tree.Rat(big.NewRat(1, 1021)))) != equal.Different {
		return equal.Unknown
	}
	return found
}

// differentialResidual returns D y - f(y).
// Under cf it is the derivative of the integral equation, M y' - (1-q) f' - q f.
func (u Substitution) differentialResidual(i int) *expr.Node {
	own, time := u.System.Equations[i], u.System.Time
	y, f := u.Rights[i], u.PutIn(own.Right)
	if m := derivative.Normalization(u.System, own); m != nil {
		y = tree.Mul(m, y)
	}
	if q := own.Order; u.Derivative.Jumps && u.Derivative.WholeSteps {
		nonlocal := tree.Sub(u.PutIn(y), tree.Mul(tree.Sub(tree.Int(1), q), f))
		return tree.Sub(function.Differentiate(u.explicit(nonlocal), time), tree.Mul(q, f))
	}
	return tree.Sub(u.Differentiate(y, own.Order), f)
}

// PutIn returns a tree of the model as a formula in the time.
func (u Substitution) PutIn(root *expr.Node) *expr.Node {
	return expansion.Edit(root, func(n *expr.Node) *expr.Node {
		isDelayed := n.Op == expr.At && u.IntervalEnds != nil // the history stands there, and not the formula
		if isDelayed || n.Op == expr.Integral && !u.KeepsIntegrals || tree.Find(n, expansion.IsInfiniteSum) != nil {
			u.Space.Ring.Fail(errNotLocal)
		}
		if _, constant := u.Scope.Constant(n); constant || u.Space.Ring.Err() != nil {
			return n
		}
		u.Space.Ring.Charge(1000)
		at := tree.EquationOf(u.System, n.Text)
		switch {
		case n.Op == expr.At:
			values := map[string]*expr.Node{}
			for i, value := range n.Args[1:] {
				values[append([]string{u.System.Time}, u.System.Space...)[i]] = value
			}
			return resolve.Substituted(u.explicit(u.PutIn(n.Args[0])), values)
		case n.Op == expr.Derivative:
			return u.Differentiate(u.Rights[at], n.Args[0])
		case n.Op == expr.Name && at >= 0:
			return u.PutIn(u.Rights[at])
		case n.Op == expr.Name && u.Scope.Definition(n.Text) != nil:
			return u.PutIn(u.Scope.Definition(n.Text))
		}
		return nil
	})
}

// explicit returns a formula with its derivatives in space taken, and its abbreviations written out.
func (u Substitution) explicit(root *expr.Node) *expr.Node {
	if u.System.Space == nil {
		return root
	}
	return expansion.Edit(root, func(n *expr.Node) *expr.Node {
		u.Space.Ring.Charge(1000)
		switch {
		case u.Space.Ring.Err() != nil:
			return n
		case n.Op == expr.Partial:
			return function.Differentiate(u.explicit(n.Args[0]), n.Text)
		case n.Op == expr.Name && u.Scope.Definition(n.Text) != nil:
			return u.explicit(u.Scope.Definition(n.Text))
		}
		return nil
	})
}

// Differentiate returns a derivative that has no memory: one of whole order, or a conformable one.
func (u Substitution) Differentiate(n, order *expr.Node) *expr.Node {
	const highestOrder = 6 // trees grow fast with each derivative
	n = u.explicit(u.PutIn(n))
	q, _ := u.Scope.Constant(order)
	count, whole := q.Int()
	switch {
	case whole && count <= highestOrder:
		for range count {
			n = function.Differentiate(n, u.System.Time)
		}
	case u.Derivative.Ordinary != nil:
		n = tree.Mul(u.Derivative.Ordinary(order, tree.Elapsed(u.System)), function.Differentiate(n, u.System.Time))
	default:
		u.Space.Ring.Fail(errNotLocal)
	}
	return n
}

// HasInitialValues judges whether the formula for unknown i starts as its equation demands.
func (u Substitution) HasInitialValues(i int) equal.Result {
	count := len(u.System.Equations[i].Initial)
	miss := u.Space.Minus(expansion.Of(u.Series, u.Rights[i], series.Whole(count)), u.Unknowns[i].Taylor)
	return vanishing(u.Judge, []series.Sum{miss}, series.Whole(count-1))
}
