package solve

import (
	"math"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/interval"
	"github.com/fracas-cas/fracas/internal/tree"
)

// lowerBound returns a number below which a tree does not fall, whatever its names stand for, or -Inf.
func (p *Problem) lowerBound(root *expr.Node) float64 {
	const vast = 1e30 // the whole line would stand for an undefined value
	anything := interval.Interval{Low: -vast, High: vast}
	floats := function.Floats(p.definitions)
	bounds := tree.Fold[interval.Interval]{
		Definitions: p.definitions,
		Special: func(n *expr.Node) (interval.Interval, bool, error) {
			if x, err := floats.Value(n); err == nil {
				return interval.Around(x), true, nil
			}
			return anything, n.Op == expr.At || n.Op == expr.Partial || n.Op == expr.Integral, nil
		},
		Leaf: func(*expr.Node) (interval.Interval, error) { return anything, nil },
		Add:  tree.Chain(interval.Interval.Add),
		Mul:  tree.Chain(interval.Interval.Mul),
		Neg:  interval.Interval.Neg,
		Quo:  func(a, b interval.Interval) (interval.Interval, error) { return a.Quo(b), nil },
		Pow: func(base, _ interval.Interval, n *expr.Node) (interval.Interval, error) {
			exponent, rational := tree.Rational(n.Args[1])
			if !rational {
				return interval.Whole(), nil
			}
			rounded, _ := exponent.Float64()
			return base.Pow(rounded, interval.ParityOf(exponent)), nil
		},
		Call: func(n *expr.Node, args []interval.Interval) (interval.Interval, error) {
			f, err := function.Of(n)
			if err != nil {
				return interval.Whole(), err
			}
			return f.Over(args[f.Parameters]), nil
		},
	}
	bound, err := bounds.Value(root)
	if err != nil {
		return math.Inf(-1)
	}
	return bound.Low
}
