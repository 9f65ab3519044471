package expansion

import (
	"errors"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Instance writes out the sums and deltas of a formula whose general index has a value.
func Instance(solved *result.Series, root *expr.Node) *expr.Node {
	ring := solved.Space.Ring
	whole := func(n *expr.Node) int { return WholeValue(solved, Instance(solved, n)) }
	return Edit(root, func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.Call && n.Text == tree.DeltaCall:
			if value, constant := solved.Scope.Constant(Instance(solved, n.Args[0])); constant && value.IsZero() {
				return tree.Int(1)
			}
			return tree.Int(0)
		case IsInfiniteSum(n):
			return n
		case n.Op == expr.Call && n.Text == tree.SumCall:
			var terms []*expr.Node
			for l, last := whole(n.Args[2]), whole(n.Args[3]); l <= last && ring.Err() == nil; l++ {
				ring.Charge(100_000)
				terms = append(terms, Instance(solved, ReplaceName(n.Args[0], n.Args[1].Text, tree.Int(l))))
			}
			return tree.Add(terms...)
		}
		return nil
	})
}

// WholeValue returns the value of an index. If it is not whole, the failure sticks in the ring.
func WholeValue(solved *result.Series, n *expr.Node) int {
	value, _ := solved.Scope.Constant(n)
	k, ok := value.Int()
	if !ok {
		solved.Space.Ring.Fail(errors.New("indices and the limits of a sum must be whole numbers"))
	}
	return k
}

// IsInfiniteSum reports whether a node is a sum whose upper limit is infinity.
func IsInfiniteSum(n *expr.Node) bool {
	return n.Op == expr.Call && n.Text == tree.SumCall && n.Args[3].Text == tree.Infinity
}

// summand returns a term of a sum, counted from its first.
func summand(solved *result.Series, sum *expr.Node, place int) *expr.Node {
	index := tree.Int(WholeValue(solved, sum.Args[2]) + place)
	return Instance(solved, ReplaceName(sum.Args[0], sum.Args[1].Text, index))
}

// infiniteSum adds up terms until they start above a degree. Each must start at a higher power than the one before.
func infiniteSum(solved *result.Series, n *expr.Node, degree series.Frac) series.Sum {
	const fewestTerms, longestGap = 3, 64
	ring := solved.Space.Ring
	if tree.Holds(n.Args[0], expr.Component) {
		ring.Fail(errors.New("an infinite sum must hold powers of the time, and no components"))
	}
	var terms []series.Sum
	for place, gap := 0, 0; gap < longestGap && ring.Err() == nil; place++ {
		ring.Charge(100_000)
		term := Of(solved, summand(solved, n, place), degree)
		if term.IsZero() {
			gap++
			continue
		}
		if last := len(terms) - 1; last >= 0 && !terms[last].Lead().Degree.Less(term.Lead().Degree) {
			break
		}
		if len(terms) >= fewestTerms && degree.Less(term.Lead().Degree) {
			return solved.Space.Plus(append(terms, series.Sum{}.WithRest(term.Lead()))...)
		}
		terms, gap = append(terms, term), 0
	}
	ring.Fail(errors.New("the terms of the infinite sum do not start at ever higher powers of the time"))
	return series.Sum{}
}
