package verdict

import (
	"math"

	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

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
		total += e.printed(term.Coef) * math.Pow(elapsed, e.Estimate(e.Space.Value(term.Power)))
	}
	return total
}

func (e *estimator) tree(root *expr.Node) float64 {
	floats := function.Floats(nil)
	floats.Leaf = func(n *expr.Node) (float64, error) {
		if n.Op == expr.Derivative {
			return math.NaN(), nil
		}
		key := leaf{name: n.Text, index: expansion.ComponentIndex(n)}
		if _, known := e.leaves[key]; !known {
			e.leaves[key] = e.sum(expansion.Of(e.solved, n, series.Whole(1)))
		}
		return e.leaves[key], nil
	}
	return orNaN(floats.Value(root))
}

func orNaN(value float64, err error) float64 {
	if err != nil {
		return math.NaN()
	}
	return value
}
