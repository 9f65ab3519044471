package formal

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// withOrders returns a tree with the values of the trial in place of the symbols of the grid.
func (e *Evaluator) withOrders(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		if x, ok := e.orders[n.Text].Rat(); ok && n.Op == expr.Name && x.Sign() != 0 {
			return tree.Rat(x)
		}
		return nil
	})
}

// expandSource returns the series of a function of the time, beyond some degree.
func (e *Evaluator) expandSource(of *expr.Node, degree series.Frac) series.Sum {
	upto := degree.Add(series.Whole(2))
	g := taylor.New(taylor.Config{Space: e.Space, Scope: e.Scope, Grading: taylor.Ungraded, Upto: upto})
	return g.At(g.Compile(e.withOrders(of)), 0)
}

// sourcePlaces returns some indices at which the transform of a source is not 0: its first ones,
// and the first after each power that the source spells and after the claim's last delta.
func (e *Evaluator) sourcePlaces(s result.Sequence) []*big.Rat {
	const leading, following, highestDegree = 4, 2, 1024
	if places, known := e.places[s.Name]; known {
		return places
	}
	wanted := map[series.Frac]int{{}: leading} // how many terms, from which degree on
	want := func(degree *big.Rat) {
		if from := series.FracOf(degree); from.IsFinite() && from.Sign() > 0 {
			wanted[from] = following
		}
	}
	if e.lastDelta != nil {
		want(new(big.Rat).Quo(e.lastDelta, e.theta))
	}
	tree.Walk(e.withOrders(s.Of), func(n *expr.Node) bool {
		if n.Op == expr.Power {
			if exponent, constant := e.Scope.Constant(n.Args[1]); constant {
				if x, rational := exponent.Rat(); rational {
					want(x)
				}
			}
		}
		return true
	})
	var places []*big.Rat
	for reach, enough := 8, false; !enough && reach <= highestDegree; reach *= 2 {
		var sum series.Sum
		if !e.ring.Try(stepWork, func() { sum = e.expandSource(s.Of, series.Whole(reach)) }) {
			break
		}
		places, enough = nil, true
		for from, count := range wanted {
			for _, term := range sum.Terms {
				if count > 0 && !term.Power.Degree.Less(from) {
					places, count = append(places, new(big.Rat).Mul(term.Power.Degree.Rat(), e.theta)), count-1
				}
			}
			enough = enough && (count == 0 || sum.Rest == nil)
		}
	}
	slices.SortFunc(places, (*big.Rat).Cmp)
	e.places[s.Name] = places
	return places
}

func (e *Evaluator) holdsUnknown(root *expr.Node) bool {
	return tree.Find(root, func(n *expr.Node) bool { return tree.EquationOf(e.System, n.Text) >= 0 }) != nil
}
