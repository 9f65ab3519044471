package solve

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// withHistories returns a right side in which each unknown at an earlier time than the start is its history.
// That holds until the delay brings the time back to the start. It checks the proportional delays too.
func (p *Problem) withHistories(right *node) *node {
	if !p.Holds(right, expr.At) {
		return right
	}
	g := p.Graph(taylor.Config{})
	return tree.Rewrite(p.Written(right), func(n *node) *node {
		switch n.Op {
		case expr.Integral:
			return n // its variable is no delay
		case expr.At:
			return p.delayed(n, g)
		}
		return nil
	})
}

func (p *Problem) delayed(at *node, g *taylor.Graph) *node {
	ring := p.Ring
	moment, linear := g.MomentOf(at.Args[1])
	lag, excess := ring.Neg(moment.Offset), ring.Sub(moment.Rate, algebra.Int(1))
	switch {
	case ring.Err() != nil:
	case !linear || moment.Rate.IsZero() || ring.IsSpatial(ring.Add(lag, moment.Rate)):
		p.Refuse(at.Pos, "%s is not supported: a delay is a multiple of the time, as in y(t/2), or a constant, "+
			"as in y(t - 1)", notation.Quote(at))
	case ring.Sign(lag) < 0 || ring.Sign(excess) > 0 || ring.Sign(moment.Rate) < 0:
		p.Refuse(at.Pos, "%s looks ahead, or before the start at every time; only delays are supported",
			notation.Quote(at))
	case lag.IsZero() && !ring.IsNumeric(moment.Rate):
		p.assumeDelay(moment.Rate, at)
	case !lag.IsZero() && p.fixedRange:
		p.Refuse(at.Pos, "%s has a constant delay, which together with an integral over a fixed range is not supported",
			notation.Quote(at))
	case !lag.IsZero():
		p.Lags = append(p.Lags, ring.Quo(lag, moment.Rate))
		return p.history(at)
	}
	return at
}

func (p *Problem) findFixedRange() {
	isFixed := func(bound *node) bool {
		value, constant := p.Constant(bound)
		return constant && !p.Ring.Sub(value, p.Start).IsZero()
	}
	isOverFixed := func(n *node) bool { return n.Op == expr.Integral && slices.ContainsFunc(n.Args[1:], isFixed) }
	p.fixedRange = slices.ContainsFunc(p.Equations, func(e Equation) bool {
		return tree.Reaches(p.definitions, e.Right, isOverFixed)
	})
}

// assumeDelay takes a symbolic rate to lie in (0, 1].
func (p *Problem) assumeDelay(rate algebra.Value, at *node) {
	if form := series.Linear(p.Ring, rate); form != nil {
		within := linear.Region{{Form: form}, linear.AtLeast(linear.Int(1), form)}
		if p.Space.Region().Allows(within...) {
			p.Space.Assumed = p.Space.Assumed.With(within.Beyond(p.Space.Region())...)
			p.markPositive()
			return
		}
	}
	p.assume("%s is taken to be a delay: its factor of the time lies in (0, 1]", notation.Quote(at))
}

// history returns an unknown, or a whole derivative of one, at a time before the start.
func (p *Problem) history(at *node) *node {
	of, partials := tree.Partials(at.Args[0])
	past := p.System.Equations[p.Unknowns[of.Text]].History
	if past == nil {
		p.Refuse(at.Pos, "%s needs %s before the start; add a line such as: history %[2]s = 1", notation.Quote(at),
			of.Text)
		return at
	}
	past = p.Written(past)
	if of.Op == expr.Derivative {
		times, whole := p.Require(of.Args[0], "an order").Int()
		if !whole {
			p.Refuse(at.Pos, "%s is a fractional derivative before the start, which is not supported",
				notation.Quote(at))
		}
		for range times {
			past = function.Differentiate(past, p.System.Time)
		}
	}
	if len(at.Args) > 2 && !slices.EqualFunc(at.Args[2:], p.System.Space, tree.IsName) {
		p.Refuse(at.Pos, "%s has a constant delay and another place, which together are not supported",
			notation.Quote(at))
	}
	return tree.Rewrite(tree.Partial(past, partials...), func(n *node) *node {
		if tree.IsName(n, p.System.Time) {
			return at.Args[1]
		}
		return nil
	})
}

// firstInterval says up to which times the series holds, where histories stand for delays.
func (p *Problem) firstInterval(out *result.Series) {
	var ends []string
	for i, lag := range p.Lags {
		later := func(other algebra.Value) bool { return p.Ring.Sign(p.Ring.Sub(lag, other)) > 0 }
		same := func(other algebra.Value) bool { return other.Key() == lag.Key() }
		if !slices.ContainsFunc(p.Lags, later) && !slices.ContainsFunc(p.Lags[:i], same) {
			out.IntervalEnds = append(out.IntervalEnds, p.Ring.Add(p.Start, lag))
			ends = append(ends, p.System.Time+" = "+p.printer().Value(p.Ring.Add(p.Start, lag)))
		}
	}
	if ends != nil {
		out.Exact = false
		p.note("this is the series of the first interval, up to %s, on which the delays reach only the history",
			notation.List(ends, len(ends)))
	}
}
