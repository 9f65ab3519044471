package engine

import (
	"math"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Times are those that a table or a plot covers unless told otherwise, as the flags of these names take them.
type Times struct {
	At string `json:"at"`
	To string `json:"to"`
}

// times run from the start to the farthest boundary value. Without one, they stop at the soonest of one unit of time,
// the stated end and the end of a delay's first interval.
func (v valuation) times(system *expr.System) Times {
	start := tree.Start(system)
	from := v.numberOr(start, 0)
	end := tree.Add(start, tree.Int(1))
	stopAt := func(limit *expr.Node) {
		if x := v.numberOr(limit, from); from < x && x < v.numberOr(end, from) {
			end = limit
		}
	}
	for _, r := range system.Ranges {
		if tree.IsName(r.Of, system.Time) {
			stopAt(r.High)
		}
	}
	for _, delayed := range delayedTimes(system, start) {
		stopAt(tree.Tidied(tree.Plus(start, start, tree.Neg(delayed))))
	}
	farthest := from
	for _, b := range system.Boundary {
		tree.Walk(tree.Sub(b.Left, b.Right), func(n *expr.Node) bool {
			if n.Op == expr.At && v.numberOr(n.Args[1], from) > farthest {
				end, farthest = n.Args[1], v.numberOr(n.Args[1], from)
			}
			return true
		})
	}
	step := tree.Div(tree.Plus(end, tree.Neg(start)), tree.Int(5))
	return Times{At: v.spell(start) + ":" + v.spell(end) + ":" + v.spell(step), To: v.spell(end)}
}

// spell writes a value as a short decimal if it is one, and otherwise exactly, so that steps land on the end.
func (v valuation) spell(n *expr.Node) string {
	if x := v.numberOr(n, math.NaN()); math.Abs(x-v.numberOr(decimalTree(x), 0)) <= 1e-12*math.Abs(x) {
		return decimal(x)
	}
	return notation.Text(n)
}
