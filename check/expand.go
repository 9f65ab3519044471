package check

import (
	"errors"
	"math"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

var errNoInnerDerivative = errors.New("fracas takes no derivative of a component under cf or abc")

// expand multiplies a tree out in powers of the time. What is no finite sum is known beyond the given degree, if that can be done.
func expand(solved *result.Series, root *expr.Node, degree series.Frac) series.Sum {
	return expandWith(solved, root, degree, func(*expr.Node) (sum series.Sum, known bool) { return sum, false })
}

// expandWith is [expand] for a tree in which a function knows the series of some nodes.
func expandWith(
	solved *result.Series, root *expr.Node, degree series.Frac, seriesOf func(*expr.Node) (series.Sum, bool),
) series.Sum {
	inputs := map[string]series.Sum{}
	root = edit(root, func(n *expr.Node) *expr.Node {
		if sum, known := seriesOf(n); known {
			place := len(inputs)
			inputs[taylor.ComponentName("#known", place)] = sum
			return tree.Component("#known", tree.Int(place))
		}
		k := componentIndex(n)
		if k < 0 {
			return nil
		}
		name := taylor.ComponentName(n.Text, k)
		if inputs[name] = unknownOf(solved, n.Text).Components[k]; n.Op == expr.Component {
			return n
		}
		if derivative.Jumps(solved.System.Operator) {
			solved.Space.Ring.Fail(errNoInnerDerivative)
		}
		return &expr.Node{Op: expr.Derivative, Text: name, Args: n.Args[:1], Pos: n.Pos}
	})
	// Dividing by a power of the time costs an expansion some of its reach.
	const runs = 3
	for run, reach := 1, degree; ; run++ {
		g := taylor.New(taylor.Config{Space: solved.Space, Scope: solved.Scope, Grading: taylor.Ungraded, Upto: reach})
		node := g.Compile(root)
		for name, sum := range inputs {
			g.Feed(g.Input(name), sum, series.Infinity())
		}
		sum := g.At(node, 0)
		if sum.Rest == nil || degree.Less(sum.Rest.Degree) || run == runs {
			return sum
		}
		reach = reach.Add(degree.Sub(sum.Rest.Degree)).Add(series.Whole(run))
	}
}

// topDegree returns the highest degree in a sum, or 0.
func topDegree(sum series.Sum) series.Frac {
	if len(sum.Terms) == 0 {
		return series.Frac{}
	}
	return sum.Terms[len(sum.Terms)-1].Power.Degree
}

// printedDegree returns the highest degree that a tree spells, even where the term is 0 or hides behind a function.
func printedDegree(setting *result.Setting, n *expr.Node) (degree series.Frac) {
	of := func(n *expr.Node) series.Frac { return printedDegree(setting, n) }
	switch n.Op {
	case expr.Name:
		if n.Text == setting.System.Time {
			return series.Whole(1)
		}
	case expr.Sum:
		degree = of(n.Args[0])
		for _, arg := range n.Args[1:] {
			degree = degree.Max(of(arg))
		}
	case expr.Product, expr.Negate:
		for _, arg := range n.Args {
			degree = degree.Add(of(arg))
		}
	case expr.Quotient:
		return of(n.Args[0]).Sub(of(n.Args[1]))
	case expr.Power:
		if base := of(n.Args[0]); base.Sign() != 0 {
			exponent, constant := setting.Scope.Constant(n.Args[1])
			if constant && series.Linear(setting.Space.Ring, exponent) != nil {
				return base.Mul(setting.Space.PowerOf(exponent).Degree)
			}
		}
	case expr.Call:
		if degree = of(n.Args[0]); n.Text == "sqrt" {
			return degree.Quo(series.Whole(2))
		}
	}
	return degree
}

// An estimator gives trees and sums rough values at one time, to pick the few hints that are worth verifying.
type estimator struct {
	*comparison
	solved *result.Series
	leaves map[leaf]float64
}

type leaf struct {
	name  string
	index int
}

// elapsed is the time since the start at which an estimator works. Near 1, no power is lost beside another.
const elapsed = 0.93

func (e *estimator) sum(sum series.Sum) (total float64) {
	for _, term := range sum.Terms {
		total += e.Estimate(e.decimals.Printed(e.ring, term.Coef)) * math.Pow(elapsed, e.Estimate(e.Space.Value(term.Power)))
	}
	return total
}

func (e *estimator) tree(root *expr.Node) float64 {
	floats := function.Floats(nil)
	floats.Leaf = func(n *expr.Node) (float64, error) {
		if n.Op == expr.Derivative {
			return math.NaN(), nil
		}
		key := leaf{n.Text, componentIndex(n)}
		if _, known := e.leaves[key]; !known {
			e.leaves[key] = e.sum(expand(e.solved, n, series.Whole(1)))
		}
		return e.leaves[key], nil
	}
	value, err := floats.Value(root)
	if err != nil {
		return math.NaN()
	}
	return value
}
