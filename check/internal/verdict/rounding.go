package verdict

import (
	"math"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// beyondRounding withdraws a difference that the rounding of a decimal within a function may account for.
// To first order, that is one no larger than the changes that a unit in each decimal's last place makes.
func (o outcome) beyondRounding() outcome {
	if o.result != equal.Different || o.comparison == nil || o.pairs == nil || len(o.differing) == 0 {
		return o
	}
	inner := o.decimals.Inner(o.right)
	if inner == nil {
		return o
	}
	excess := make([]float64, len(o.differing))
	finished := o.ring.Try(attemptWork, func() {
		printed := slices.Collect(o.pairs(o.written))
		for i, p := range o.differing {
			excess[i] = math.Abs(o.Estimate(o.ring.Sub(o.decimals.Printed(p.claimed), p.derived)))
		}
		for _, decimal := range slices.Concat(inner, o.decimals.Factors()) {
			for moved := range o.pairs(withNextDecimal(o.written, decimal)) {
				i, j := slices.IndexFunc(o.differing, moved.isAt), slices.IndexFunc(printed, moved.isAt)
				if i >= 0 && j >= 0 {
					excess[i] -= math.Abs(o.Estimate(o.atPlace(o.ring.Sub(moved.claimed, printed[j].claimed))))
				}
			}
		}
	})
	if finished && slices.Max(excess) > 0 {
		return o
	}
	return unknown("it is not exact, but may be right within the rounding of " + inner[0].Text)
}

func (p pair) isAt(other pair) bool {
	return p.power == other.power && prose.Plain(p.step) == prose.Plain(other.step)
}

// withNextDecimal returns a tree in which a decimal is a unit larger, wherever it stands.
func withNextDecimal(root, decimal *expr.Node) *expr.Node {
	return expansion.Edit(root, func(n *expr.Node) *expr.Node {
		if n.Op != expr.Number || n.Text != decimal.Text {
			return nil
		}
		return tree.Rat(new(big.Rat).Add(n.Value, equal.Unit(n)))
	})
}
