package shooting

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/pade"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Condition is a boundary value as the equation Left = Right in the sought symbols.
type Condition struct {
	Stated      expr.Boundary
	Left, Right algebra.Value
	AtInfinity  bool
	Missing     string // why there is no such equation, if there is none
}

func isAtInfinity(n *expr.Node) bool { return n.Op == expr.At && tree.IsInfinity(n.Args[1]) }

// A reading puts a series into the two sides of a boundary value. It leaves each limit at infinity as a symbol.
type reading struct {
	*result.Series
	limits []*expr.Node
}

func limitSymbol(i int) string { return fmt.Sprint("#limit", i) }

func (r *reading) value(root *expr.Node) algebra.Value {
	ring := r.Space.Ring
	found := map[*expr.Node]algebra.Value{} // by the leaves that stand for values of unknowns
	withLeaves := func(n *expr.Node) *expr.Node {
		leaf := tree.Name("#at")
		switch {
		case isAtInfinity(n):
			found[leaf], r.limits = ring.Symbol(limitSymbol(len(r.limits))), append(r.limits, n)
		case n.Op == expr.At:
			sum, _ := r.derivative(n.Args[0])
			found[leaf] = r.sumAt(sum, ring.Sub(r.value(n.Args[1]), r.Start))
		default:
			return nil
		}
		return leaf
	}
	return ring.FromTree(tree.Rewrite(root, withLeaves), func(n *expr.Node) algebra.Value {
		if value, isLeaf := found[n]; isLeaf {
			return value
		}
		value, constant := r.Scope.Constant(n)
		if !constant {
			return ring.Fail(fmt.Errorf("%s cannot stand in a boundary value", notation.Quote(n)))
		}
		return value
	})
}

// derivative returns the series of an unknown, or of a derivative of one, without O-terms, and the order.
func (r *reading) derivative(of *expr.Node) (sum series.Sum, order series.Frac) {
	i := slices.IndexFunc(r.Unknowns, func(u result.Unknown) bool { return u.Name == of.Text })
	if i < 0 {
		r.Space.Ring.Fail(fmt.Errorf("%s is not an unknown", notation.Quote(of)))
		return sum, series.Whole(0)
	}
	sum = series.Sum{Terms: r.Unknowns[i].Series.Terms}
	if of.Op != expr.Derivative {
		return sum, series.Whole(0)
	}
	q := r.Space.PowerOf(r.value(of.Args[0]))
	if q == nil {
		r.Space.Ring.Fail(fmt.Errorf("the order of %s is not linear in the orders", notation.Quote(of)))
		return sum, series.Whole(0)
	}
	return r.Space.Apply(r.Scope.Differentiate(q), r.Space.Times(series.Whole(-1), q), sum), q.Degree
}

func (r *reading) sumAt(sum series.Sum, x algebra.Value) algebra.Value {
	ring := r.Space.Ring
	for _, end := range r.IntervalEnds {
		if ring.Sign(ring.Sub(ring.Add(r.Start, x), end)) > 0 {
			return ring.Fail(errors.New("this boundary value lies past the first interval of the delay"))
		}
	}
	if x.IsZero() {
		value, finite := r.Space.AtStart(sum)
		if !finite {
			return ring.Fail(errors.New("the series has no such value at the start"))
		}
		return value
	}
	pairs := make([]algebra.Pair, len(sum.Terms))
	for i, term := range sum.Terms {
		pairs[i] = algebra.Pair{A: term.Coef, B: ring.Pow(x, r.Space.Value(term.Power))}
	}
	return ring.Tidy(ring.Dot(pairs))
}

// vanishing returns the series that a condition at infinity wants to tend to 0, and its highest derivative.
// It reports false unless the condition is linear in its limits.
func (r *reading) vanishing(miss algebra.Value) (sum series.Sum, order series.Frac, linear bool) {
	ring := r.Space.Ring
	with := func(one int) algebra.Value {
		values := map[string]algebra.Value{}
		for i := range r.limits {
			values[limitSymbol(i)] = algebra.Value{}
		}
		values[limitSymbol(one)] = algebra.Int(1)
		return ring.Substitution(values).In(miss)
	}
	constant := with(-1)
	sum, order, rest := r.Space.Constant(constant), series.Whole(0), ring.Sub(miss, constant)
	for i, limit := range r.limits {
		factor := ring.Sub(with(i), constant)
		derivative, degree := r.derivative(limit.Args[0])
		sum, order = r.Space.Plus(sum, r.Space.Scale(factor, derivative)), order.Max(degree)
		rest = ring.Sub(rest, ring.Mul(factor, ring.Symbol(limitSymbol(i))))
	}
	return sum, order, ring.Tidy(rest).IsZero()
}

func (s *Shot) condition(stated expr.Boundary) (Condition, error) {
	r, ring := &reading{Series: s.Solved}, s.Solved.Space.Ring
	c := Condition{Stated: stated, Left: r.value(stated.Left), Right: r.value(stated.Right)}
	c.AtInfinity = r.limits != nil
	if !c.AtInfinity || ring.Err() != nil {
		return c, ring.Err()
	}
	sum, order, linear := r.vanishing(ring.Sub(c.Left, c.Right))
	c.Left, c.Right = algebra.Value{}, algebra.Value{}
	switch {
	case !linear:
		c.Missing = "a condition at infinity must be linear to be put to a series"
	case s.Pade == nil:
		c.Missing = "a condition at infinity takes a Pade approximant, as with --pade 4/4"
	default:
		above, below, err := pade.AtInfinity(s.Solved, sum, order, *s.Pade)
		if err != nil {
			return c, err
		}
		if above.IsZero() || below.IsZero() {
			c.Missing = fmt.Sprintf("the %v Pade approximant degenerates, and its limit fixes nothing", s.Pade)
		} else {
			c.Left = numerator(ring, above, below)
		}
	}
	return c, ring.Err()
}

// numerator returns that of a quotient in lowest terms, up to a number.
func numerator(ring *algebra.Ring, above, below algebra.Value) algebra.Value {
	polys := ring.Polynomials()
	unitAbove, top := polys.Primitive(above.Poly())
	unitBelow, bottom := polys.Primitive(below.Poly())
	top, _ = polys.Divide(top, polys.GCD(top, bottom))
	units := ring.Quo(algebra.Exact(unitAbove), algebra.Exact(unitBelow))
	if ring.Err() != nil {
		return algebra.Value{}
	}
	kept := slices.DeleteFunc(units.Poly().Factors(nil, 0), func(f poly.Factor) bool {
		return f.Exp < 0 || !ring.Atom(f.Var).Symbolic
	})
	return ring.Mul(algebra.Exact(top), algebra.Exact(poly.Monomial(kept...)))
}
