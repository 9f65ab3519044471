package check

import (
	"errors"
	"iter"
	"math/big"
	"slices"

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

var errNotLocal = errors.New("the derivative of a closed form is not known in closed form")

// substitute puts the claim, with those for the other unknowns, into the model and its initial values.
// The result is Unknown unless the whole residual could be found, and Different only if this claim is to blame.
func (c *checker) substitute(s *subject) equal.Result {
	solved, err := c.outline(s.setup)
	rights := c.withSiblings(s)
	if err != nil || rights == nil {
		return equal.Unknown
	}
	judge, found := c.ready(solved.Setting), equal.Unknown
	done := solved.Space.TryAsItStands(hintWork, func() {
		found = substitution{Series: solved, judge: judge, rights: rights}.residual()
	})
	if !done || found == equal.Different && (len(rights) > 1 || s.place() != nil) {
		return equal.Unknown
	}
	return found
}

// refuteByResidual shows where a formula fails the integral equation, for a model whose full series is not known.
func (c *checker) refuteByResidual(s *subject) (outcome, error) {
	solved, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	m, degree := c.newSeriesComparison(s, solved, s.Right), solved.Unknowns[0].Order.Degree.Add(series.Whole(2))
	m.notes = []sentence{say("it is put into the integral equation: what is derived is the right side there")}
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		claimed := expansion.Of(solved, right, degree)
		residual := solved.IntegralResiduals([]series.Sum{claimed}, degree, claimed.Rest != nil)[0]
		return knownPairs(claimed, solved.Space.Minus(claimed, residual))
	}
	o, err := m.run()
	if err == nil && o.result.Agrees() {
		o.result, o.reason = equal.Unknown, "its first powers agree, but it leaves a residual in the equation"
	}
	return o, err
}

func (s *subject) startsAtInitialValue(solved *result.Series) bool {
	start := solved.Space.Minus(expansion.Of(solved, s.Right, series.Frac{}), s.unknownIn(solved).Taylor)
	return solved.Space.Ring.Tidy(start.Coefficient(solved.Space.Zero())).IsZero()
}

// takesRoot reports whether the model takes a root of something that varies.
func takesRoot(solved *result.Series) (found bool) {
	tree.WalkThrough(tree.Definitions(solved.System), func(n *expr.Node) bool {
		isRoot := n.Op == expr.Call && n.Text == "sqrt"
		if n.Op == expr.Power {
			exponent, _ := solved.Scope.Constant(n.Args[1])
			_, whole := exponent.Int()
			isRoot = !whole
		}
		found = found || isRoot && tree.Find(n.Args[0], func(n *expr.Node) bool {
			_, constant := solved.Scope.Constant(n)
			return !constant && len(n.Args) == 0 && n.Text != solved.System.Time
		}) != nil
		return true
	}, tree.Roots(solved.System)...)
	return found
}

// A substitution has a formula for each unknown.
type substitution struct {
	*result.Series
	judge  *equal.Judge
	rights []*expr.Node

	keepsIntegrals bool // they are to be taken numerically
}

func (u substitution) residual() equal.Result {
	first, top := series.Whole(1), series.Whole(1)
	for _, unknown := range u.Unknowns {
		first = first.Max(unknown.Order.Degree)
	}
	sums, finite := make([]series.Sum, len(u.rights)), true
	for i, right := range u.rights {
		sums[i] = expansion.Of(u.Series, right, first.Add(first))
		top, finite = top.Max(expansion.TopDegree(sums[i])), finite && sums[i].Rest == nil
	}
	// The first powers of the integral equation hold the initial values.
	// An integral over a fixed range has none where a sum is cut off.
	found := equal.Unknown
	reached := u.Space.Ring.Try(hintWork, func() {
		found = vanishing(u.judge, u.IntegralResiduals(sums, first.Add(first), true), first)
	})
	if !reached {
		found = equal.Unknown
	}
	if !found.Agrees() && (reached || !finite) {
		return found
	}
	if finite {
		// A root such as y^(3/2) shows that it is finite only when expanded past its end.
		whole := vanishing(u.judge, u.IntegralResiduals(sums, top.Add(top), false), series.Infinity())
		if whole != equal.Unknown {
			return whole
		}
	}
	for i := range u.rights {
		found = max(found, u.vanishes(u.differentialResidual(i)))
	}
	return found
}

// anyElapsed is a symbol for the time since the start.
const anyElapsed = "#elapsed"

func afterStart(system *expr.System, elapsed *expr.Node) *expr.Node {
	if system.Start == nil {
		return elapsed
	}
	return tree.Add(system.Start, elapsed)
}

// vanishes judges whether a formula in the time is 0 after the start.
// One that is 0 only at first, as a root may be up to its branch point, is Unknown.
func (u substitution) vanishes(n *expr.Node) equal.Result {
	after := func(elapsed *expr.Node) equal.Result {
		value, constant := u.Scope.Constant(expansion.ReplaceName(n, u.System.Time, afterStart(u.System, elapsed)))
		if !constant {
			return equal.Unknown
		}
		return u.judge.Vanishes(value)
	}
	found := after(tree.Name(anyElapsed))
	if found == equal.Different && after(tree.Rat(big.NewRat(1, 1021))) != equal.Different {
		return equal.Unknown
	}
	return found
}

// differentialResidual returns D y - f(y).
// Under cf it is the derivative of the integral equation, M y' - (1-q) f' - q f.
func (u substitution) differentialResidual(i int) *expr.Node {
	equation, time := u.System.Equations[i], u.System.Time
	y, f := u.rights[i], u.putIn(equation.Right)
	if m := derivative.Normalization(u.System, equation); m != nil {
		y = tree.Mul(m, y)
	}
	if q := equation.Order; u.Derivative.Jumps && u.Derivative.WholeSteps {
		nonlocal := tree.Sub(u.putIn(y), tree.Mul(tree.Sub(tree.Int(1), q), f))
		return tree.Sub(function.Differentiate(u.explicit(nonlocal), time), tree.Mul(q, f))
	}
	return tree.Sub(u.derivative(y, equation.Order), f)
}

// putIn returns a tree of the model as a formula in the time.
func (u substitution) putIn(root *expr.Node) *expr.Node {
	return expansion.Edit(root, func(n *expr.Node) *expr.Node {
		isDelayed := n.Op == expr.At && u.IntervalEnds != nil // the history stands there, and not the formula
		if isDelayed || n.Op == expr.Integral && !u.keepsIntegrals || tree.Find(n, expansion.IsInfiniteSum) != nil {
			u.Space.Ring.Fail(errNotLocal)
		}
		if _, constant := u.Scope.Constant(n); constant || u.Space.Ring.Err() != nil {
			return n
		}
		u.Space.Ring.Charge(1000)
		at := slices.IndexFunc(u.Unknowns, func(unknown result.Unknown) bool { return unknown.Name == n.Text })
		switch {
		case n.Op == expr.At:
			values := map[string]*expr.Node{}
			for i, value := range n.Args[1:] {
				values[append([]string{u.System.Time}, u.System.Space...)[i]] = value
			}
			return resolve.Substituted(u.explicit(u.putIn(n.Args[0])), values)
		case n.Op == expr.Derivative:
			return u.derivative(u.rights[at], n.Args[0])
		case n.Op == expr.Name && at >= 0:
			return u.putIn(u.rights[at])
		case n.Op == expr.Name && u.Scope.Definition(n.Text) != nil:
			return u.putIn(u.Scope.Definition(n.Text))
		}
		return nil
	})
}

// explicit returns a formula with its derivatives in space taken, and its abbreviations written out.
func (u substitution) explicit(root *expr.Node) *expr.Node {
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

// derivative returns a derivative that has no memory: one of whole order, or a conformable one.
func (u substitution) derivative(n, order *expr.Node) *expr.Node {
	const highestOrder = 6 // trees grow fast with each derivative
	n = u.explicit(u.putIn(n))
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
