package residual

import (
	"cmp"
	"errors"
	"maps"
	"math"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A node of the tanh-sinh rule on [0, 1] lies at a margin from either end, with the same weight.
type node struct{ margin, weight ball.Ball }

// node returns the margin m = 1/(1 + exp(π sinh u)), and its slope π cosh u · m (1 - m).
func (v *Evaluator) node(u float64) node {
	if known, ok := v.nodes[u]; ok {
		return known
	}
	// None of these can fail, for the u that are used.
	c, one, halfPi := v.c, v.c.Float(1), v.c.Mul(v.c.Pi(), v.c.Float(0.5))
	up, _ := c.Exp(c.Float(u))
	down, _ := c.Quo(one, up)
	power, _ := c.Exp(c.Mul(halfPi, c.Sub(up, down)))
	margin, _ := c.Quo(one, c.Add(one, power))
	v.nodes[u] = node{margin: margin, weight: c.Mul(c.Mul(halfPi, c.Add(up, down)), c.Mul(margin, c.Sub(one, margin)))}
	return v.nodes[u]
}

var errDiverges = errors.New("the integral does not converge")

// integrate uses the tanh-sinh rule, which takes any integrable power at either end.
func (v *Evaluator) integrate(n *expr.Node, fold *tree.Fold[ball.Ball], at event) (sum ball.Ball, err error) {
	// A term is negligible so many bits below the largest. Fewer do where no later one can be found.
	const negligible, tolerable, nearest, furthest = 56, 36, 3, 12
	c := v.c
	from, errFrom := fold.Value(n.Args[1])
	to, errTo := fold.Value(n.Args[2])
	width := c.Sub(to, from)
	if sign, _ := width.Sign(); sign == 0 || cmp.Or(errFrom, errTo) != nil {
		return sum, cmp.Or(errFrom, errTo)
	}
	inner := event{
		elapsed: at.elapsed, place: at.place, sampled: true,
		bound: map[string]ball.Ball{}, lags: map[string]ball.Ball{},
	}
	maps.Copy(inner.bound, at.bound)
	maps.Copy(inner.lags, at.lags)
	largest := math.Inf(-1)
	for _, upper := range []bool{false, true} {
		last := math.Inf(1)
		for u := v.step / 2; u < furthest && (u < nearest || last > largest-negligible); u += v.step {
			margin := c.Mul(width, v.node(u).margin)
			s, lag := c.Add(from, margin), c.Sub(width, margin)
			if upper {
				s, lag = c.Sub(to, margin), margin
			}
			inner.bound[n.Text] = s
			if v.isTime(n.Args[2]) {
				inner.lags[n.Text] = lag
			}
			value, err := v.fold(inner).Value(n.Args[0])
			if err != nil && u < nearest || v.ctx.Err() != nil {
				return sum, cmp.Or(v.ctx.Err(), err)
			}
			if err != nil {
				break
			}
			term := c.Mul(value, v.node(u).weight)
			sum, last, largest = c.Add(sum, term), term.Log2(), max(largest, term.Log2())
		}
		if last > largest-tolerable {
			return sum, errDiverges
		}
	}
	scale := c.Mul(width, c.Float(v.step))
	v.largest = max(v.largest, math.Exp2(largest+width.Log2()))
	return c.Mul(sum, scale), nil
}
