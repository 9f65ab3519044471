package taylor

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

const needsNumericOrders = "has infinitely many powers of one degree while the orders are symbols; " +
	"give them values with --set"

// refuse fails with a sentence about what the user wrote.
func (g *Graph) refuse(source *expr.Node, predicate string) series.Sum {
	g.ring.Fail(fmt.Errorf("%s %s", notation.Quote(source), predicate))
	g.ring.Locate(source.Pos)
	return series.Sum{}
}

// raise returns a non-zero sum to a constant power.
func (g *Graph) raise(base series.Sum, exponent algebra.Value, source *expr.Node) series.Sum {
	s := g.Space
	if len(base.Terms) == 0 {
		if g.ring.Sign(exponent) <= 0 {
			return g.refuse(source, "divides by a quantity that is 0 as far as it was expanded; try a higher --upto")
		}
		var raised series.Sum
		for _, rest := range base.Rests() {
			raised = raised.WithRest(s.Raise(rest, exponent))
		}
		return raised
	}
	lead := base.Terms[0]
	first := s.Raise(lead.Power, exponent)
	g.assumeRestsAbove(base, lead.Power)
	raised := series.Single(first, g.ring.Pow(lead.Coef, exponent))
	if len(base.Terms) > 1 {
		raised = g.expand(base, lead.Power, first, source, func(inner *Graph, u *Node) *Node {
			return inner.power(u, exponent, source)
		})
		raised = g.closeIfFinite(raised, base, exponent, source)
	}
	return raised.WithRest(s.Sums(base.Rests(), []*series.Power{s.Sub(first, lead.Power)})...)
}

// assumeRestsAbove records that what a sum leaves out is small beside the power about which it is expanded.
func (g *Graph) assumeRestsAbove(sum series.Sum, origin *series.Power) {
	for _, rest := range sum.Rests() {
		g.Space.Assume(series.Positive(g.Space.Sub(rest, origin)))
	}
}

// closeIfFinite drops the O-term of an expansion of base^(a/b) that is exact, as that of √(1 + 2t + t²) is.
func (g *Graph) closeIfFinite(raised, base series.Sum, exponent algebra.Value, source *expr.Node) series.Sum {
	const largest = 8
	c, rational := exponent.Rat()
	if !rational || c.Sign() < 0 || c.Num().BitLen() > largest || c.Denom().BitLen() > largest ||
		len(raised.Terms) == 0 || base.Rest != nil {
		return raised
	}
	last := func(sum series.Sum) *series.Power { return sum.Terms[len(sum.Terms)-1].Power }
	if last(raised).Degree != last(base).Degree.Mul(series.FracOf(c)) {
		return raised
	}
	times := func(sum series.Sum, n int64) series.Sum {
		product := sum
		for range n - 1 {
			product = g.Space.Dot([]series.Pair{{A: product, B: sum}}, series.Infinity())
		}
		return product
	}
	closed, exact := series.Sum{Terms: raised.Terms}, false
	if !g.ring.Try(1e8, func() {
		exact = g.Space.Tidy(g.Space.Minus(times(closed, c.Denom().Int64()), times(base, c.Num().Int64()))).IsZero()
	}) || !exact {
		return raised
	}
	switch {
	case c.Denom().Bit(0) == 1:
	case c.Num().BitLen() == 1:
		g.requireLastingSign(closed, source)
		g.EvenRoots = append(g.EvenRoots, closed)
	default:
		// The root itself is the simpler to state.
		g.raise(base, algebra.Rat(new(big.Rat).SetFrac(big.NewInt(1), c.Denom())), source)
	}
	return closed
}

func (g *Graph) expandFunction(f *applied, arg series.Sum, source *expr.Node) series.Sum {
	zero := g.Space.Zero()
	if len(arg.Terms) == 0 && arg.Rest.Degree.Sign() <= 0 {
		return arg.WithRest(zero)
	}
	g.assumeRestsAbove(arg, zero)
	build := func(inner *Graph, u *Node) *Node {
		var args []*Node
		for i, parameter := range f.args[:len(f.args)-1] {
			args = append(args, inner.given(fmt.Sprint("parameter ", i), parameter.at(series.Frac{})))
		}
		return inner.function(f.name, append(args, u), f.orders, source)
	}
	return g.expand(arg, zero, zero, source, build).WithRest(arg.Rests()...)
}

// expand applies a function to the known terms of a sum, in a graph of its own that is graded by degree.
// The argument is expanded about the power origin, and the result's powers count from first.
func (g *Graph) expand(
	arg series.Sum, origin, first *series.Power, source *expr.Node, build func(*Graph, *Node) *Node,
) series.Sum {
	var gaps []*series.Power
	for _, term := range arg.Terms {
		if term.Power != origin {
			gaps = append(gaps, g.Space.Sub(term.Power, origin))
		}
	}
	if slices.ContainsFunc(gaps, func(gap *series.Power) bool { return gap.Degree.Sign() == 0 }) {
		return g.refuse(source, needsNumericOrders)
	}
	for _, gap := range gaps {
		g.Space.Assume(series.Positive(gap))
	}
	inner := New(Config{Space: g.Space, Scope: g.Scope, Grading: ByDegree})
	n := build(inner, inner.given("argument", series.Sum{Terms: arg.Terms}))
	upto := g.Upto.Max(first.Degree)
	inner.Extend(n, upto)
	var expansion series.Sum
	for _, piece := range n.Upto(upto) {
		expansion.Terms = append(expansion.Terms, piece.Sum.Terms...)
	}
	return expansion.WithRest(g.beyond(first, gaps, upto)...)
}

// beyond returns the lowest powers above a degree that are first plus a sum of gaps.
func (g *Graph) beyond(first *series.Power, gaps []*series.Power, degree series.Frac) (beyond []*series.Power) {
	reached := map[series.Frac][]*series.Power{first.Degree: {first}}
	for len(reached) > 0 && g.ring.Err() == nil {
		next := slices.MinFunc(slices.Collect(maps.Keys(reached)), series.Frac.Cmp)
		for _, p := range g.Space.Lowest(reached[next]...) {
			g.ring.Charge(100 * (len(gaps) + len(reached)))
			for _, gap := range gaps {
				if raised := g.Space.Add(p, gap); degree.Less(raised.Degree) {
					beyond = append(beyond, raised)
				} else {
					reached[raised.Degree] = append(reached[raised.Degree], raised)
				}
			}
		}
		delete(reached, next)
	}
	return beyond
}
