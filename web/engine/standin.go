package engine

import (
	"math"
	"math/big"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A valuation gives names their values.
type valuation map[string]*expr.Node

func valuationOf(system *expr.System) valuation {
	values := tree.Definitions(system)
	for _, coordinate := range system.Point {
		values[coordinate.Name] = coordinate.Value
	}
	return values
}

// numberOr returns the value of a tree, unless it is nil or has none.
func (v valuation) numberOr(n *expr.Node, otherwise float64) float64 {
	const bits = 128
	if n == nil || tree.IsInfinity(n) {
		return otherwise
	}
	value, err := function.Balls(ball.New(bits), v).Value(n)
	if err != nil {
		return otherwise
	}
	return value.Float64()
}

// within returns an interval with the bounds that some ranges give a name.
func (v valuation) within(i Interval, name string, ranges []expr.Range) Interval {
	for _, r := range ranges {
		if tree.IsName(r.Of, name) {
			i = Interval{Low: v.numberOr(r.Low, i.Low), High: v.numberOr(r.High, i.High)}
		}
	}
	return i
}

// chooseStandIns gives a number to each symbol without a value. It returns the values of the system, with those.
func chooseStandIns(system *expr.System, symbols []Symbol) valuation {
	values, ranges := valuationOf(system), impliedRanges(system)
	var open []*Symbol
	for i, s := range symbols {
		if s.StandIn == "" && values[s.Name] == nil {
			open = append(open, &symbols[i])
		}
		if s.Order != nil {
			low, high := decimalTree(s.Order.Low), decimalTree(s.Order.High)
			ranges = append(ranges, expr.Range{Low: low, Of: tree.Name(s.Name), High: high})
		}
	}
	ranges = append(ranges, system.Ranges...)
	for range 2 { // the second time, each symbol knows the later ones
		for _, s := range open {
			s.StandIn = decimal(values.choose(*s, ranges))
		}
	}
	return values
}

// choose gives a symbol the first of a few plain numbers that keeps the ranges, or else the one that comes nearest.
func (v valuation) choose(s Symbol, ranges []expr.Range) float64 {
	i := v.within(Interval{Low: math.Inf(-1), High: math.Inf(1)}, s.Name, ranges)
	best, least := 0.0, math.Inf(1)
	for _, x := range []float64{s.usual(), 0.5, 2, 0.1, -1, (i.Low + i.High) / 2, i.Low + 1, i.High - 1, 10} {
		if least == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
			continue
		}
		v[s.Name] = decimalTree(x)
		if breach := v.breach(ranges); breach < least {
			best, least = x, breach
		}
	}
	v[s.Name] = decimalTree(best)
	return best
}

func (s Symbol) usual() float64 {
	switch {
	case s.Order != nil:
		return s.Order.High - (s.Order.High-s.Order.Low)/10
	case s.Space:
		return 0.5
	}
	return 1
}

// impliedRanges says that a delayed time is earlier, that a derivative on a right side is of a lower order,
// and that a denominator is not 0.
func impliedRanges(system *expr.System) (ranges []expr.Range) {
	later := tree.Add(tree.Start(system), tree.Int(1))
	for _, delayed := range delayedTimes(system, later) {
		ranges = append(ranges, expr.Range{Of: delayed, High: later})
	}
	for _, e := range system.Equations {
		tree.WalkThrough(tree.Definitions(system), func(n *expr.Node) bool {
			switch {
			case n.Op == expr.Derivative && n.Text == e.Unknown:
				ranges = append(ranges, expr.Range{Of: n.Args[0], High: e.Order})
			case n.Op == expr.Quotient:
				ranges = append(ranges, expr.Range{Low: tree.Int(0), Of: tree.Mul(n.Args[1], n.Args[1])})
			}
			return true
		}, append([]*expr.Node{e.Right}, e.Initial...)...)
	}
	return ranges
}

// delayedTimes returns the arguments such as t/2 or t - 1 that the unknowns have, at a given time.
func delayedTimes(system *expr.System, time *expr.Node) (delayed []*expr.Node) {
	atTime := func(n *expr.Node) *expr.Node {
		if tree.IsName(n, system.Time) {
			return time
		}
		return nil
	}
	tree.WalkThrough(nil, func(n *expr.Node) bool {
		if n.Op == expr.At && tree.HoldsNamed(n.Args[1], expr.Name, system.Time) {
			delayed = append(delayed, tree.Rewrite(n.Args[1], atTime))
		}
		return true
	}, tree.Roots(system)...)
	return delayed
}

// breach is 0 strictly inside the ranges, and grows with the distance from them. A bound without a value is kept.
func (v valuation) breach(ranges []expr.Range) (sum float64) {
	for _, r := range ranges {
		x := v.numberOr(r.Of, math.NaN())
		for _, gap := range []float64{x - v.numberOr(r.Low, math.Inf(-1)), v.numberOr(r.High, math.Inf(1)) - x} {
			if gap <= 0 {
				sum += 1 - gap
			}
		}
	}
	return sum
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }

// decimalTree returns the number that [decimal] writes, or nil if that is not finite.
func decimalTree(x float64) *expr.Node {
	exact, ok := new(big.Rat).SetString(decimal(x))
	if !ok {
		return nil
	}
	return tree.Rat(exact)
}
