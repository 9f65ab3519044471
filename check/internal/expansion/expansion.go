// Package expansion multiplies the trees of a claim out in powers of the time, and bounds the degrees that they reach.
package expansion

import (
	"errors"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

var errNoInnerDerivative = errors.New("fracas takes no derivative of a component under cf or abc")

// Of multiplies a tree out in powers of the time.
// What is no finite sum is known beyond the given degree, if that can be done.
func Of(solved *result.Series, root *expr.Node, degree series.Frac) series.Sum {
	return With(solved, root, degree, func(*expr.Node) (sum series.Sum, known bool) { return sum, false })
}

// With is [Of] for a tree in which a function knows the series of some nodes.
func With(
	solved *result.Series, root *expr.Node, degree series.Frac, seriesOf func(*expr.Node) (series.Sum, bool),
) series.Sum {
	inputs := map[string]series.Sum{}
	root = Edit(root, func(n *expr.Node) *expr.Node {
		sum, known := seriesOf(n)
		if IsInfiniteSum(n) {
			sum, known = infiniteSum(solved, n, degree), true
		}
		if known {
			place := len(inputs)
			inputs[taylor.ComponentName("#known", place)] = sum
			return tree.Component("#known", tree.Int(place))
		}
		k := ComponentIndex(n)
		if k < 0 {
			return nil
		}
		name := taylor.ComponentName(n.Text, k)
		inputs[name] = UnknownOf(solved, n.Text).Components[k]
		if n.Op == expr.Component {
			return n
		}
		if solved.Derivative.Jumps {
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

// OwnPolynomial returns an Adomian polynomial with the components of a derivation put in.
func OwnPolynomial(solved *result.Series, function *expr.Node, k int) series.Sum {
	if solved.Derivative.Jumps && tree.Holds(function, expr.Derivative) {
		solved.Space.Ring.Fail(errNoInnerDerivative)
	}
	g := taylor.New(taylor.Config{Space: solved.Space, Scope: solved.Scope, Upto: solved.Upto})
	for _, unknown := range solved.Unknowns {
		for j, component := range unknown.Components[:k+1] {
			g.Feed(g.Input(unknown.Name), component, series.Whole(j))
		}
	}
	return g.At(g.Compile(function), k)
}

// UnknownOf returns the series of the unknown with a name.
func UnknownOf(solved *result.Series, name string) result.Unknown {
	return solved.Unknowns[tree.EquationOf(solved.System, name)]
}

// Elapsed returns the time from the start to a point.
func Elapsed(setting *result.Setting, point *expr.Node) algebra.Value {
	time, _ := setting.Scope.Constant(point)
	_, start := setting.Scope.Time()
	return setting.Space.Ring.Sub(time, start)
}

// ValueAt returns the value of a sum's terms at a point in time.
func ValueAt(setting *result.Setting, sum series.Sum, point *expr.Node) algebra.Value {
	ring, elapsed := setting.Space.Ring, Elapsed(setting, point)
	pairs := make([]algebra.Pair, len(sum.Terms))
	for i, term := range sum.Terms {
		pairs[i] = algebra.Pair{A: term.Coef, B: ring.Pow(elapsed, setting.Space.Value(term.Power))}
	}
	return ring.Dot(pairs)
}
