package taylor

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// termwise is a linear operator that acts on each piece by itself: a derivative in space, a value at another point,
// or an integral over a symbol.
type termwise struct {
	of    *Node
	apply func(series.Sum) series.Sum
	// forgetsTime says that the result is a constant, to which every power of the time adds.
	forgetsTime bool
}

func (g *Graph) termwise(key string, source *expr.Node, rule termwise) *Node {
	rule.of.operand = true
	return g.node(fmt.Sprint(key, " ", rule.of.id), source, rule, rule.of)
}

func (w termwise) extend(g *Graph, n *Node, to series.Frac) {
	reach := g.Extend(w.of, to).Min(to)
	for _, piece := range w.of.Between(n.known, reach) {
		g.add(n, piece.Grade, w.apply(piece.Sum))
	}
	n.known = n.known.Max(reach)
}

func (w termwise) response(r *responses, _ *Node) []*series.Power {
	// A derivative under such an operator may be of any order. It is no singularity, though its powers may fall.
	if d, inner := w.of.rule.(derivative); inner {
		return r.of(d.of)
	}
	if w.forgetsTime {
		return nil
	}
	return r.of(w.of)
}

func (g *Graph) partial(n *expr.Node) *Node {
	return g.termwise("partial "+n.Text, n, termwise{of: g.Compile(n.Args[0]), apply: func(sum series.Sum) series.Sum {
		return g.Space.Tidy(sum.Map(func(t series.Term) algebra.Value { return g.ring.Diff(t.Coef, n.Text) }))
	}})
}

// A Moment is the time Start + Offset + Rate·(t - Start).
type Moment struct{ Offset, Rate algebra.Value }

// MomentOf returns a tree as a moment, if it is linear in the time.
func (g *Graph) MomentOf(n *expr.Node) (Moment, bool) {
	plain := New(Config{Space: g.Space, Scope: g.Scope, Grading: Ungraded, Upto: series.Whole(2)})
	node := plain.Compile(n)
	if node.varies {
		return Moment{}, false
	}
	_, start := g.Scope.Time()
	sum, zero, one := plain.At(node, 0), g.Space.Zero(), g.Space.Number(series.Whole(1))
	other := slices.ContainsFunc(sum.Terms, func(t series.Term) bool { return t.Power != zero && t.Power != one })
	moment := Moment{Offset: g.ring.Tidy(g.ring.Sub(sum.Coefficient(zero), start)), Rate: sum.Coefficient(one)}
	return moment, sum.Rest == nil && !other
}

// at returns an unknown at a time that is a multiple of the elapsed one, or is fixed, and at any place.
func (g *Graph) at(at *expr.Node) *Node {
	n := cmp.Or(g.integrand, at)
	moment, linear := g.MomentOf(at.Args[1])
	if !linear || !moment.Offset.IsZero() && !moment.Rate.IsZero() {
		g.refuse(n, "takes an unknown at a time that is neither a fixed multiple of the time nor a constant")
	}
	key, place := moment.Offset.Key()+" at "+moment.Rate.Key(), map[string]algebra.Value{}
	for i, arg := range at.Args[2:] {
		value, constant := g.constant(arg)
		if !constant {
			g.refuse(n, "takes an unknown at a place that changes with the time")
		}
		key, place[g.ring.Coordinates()[i]] = key+" "+value.Key(), value
	}
	moved, fixed := g.ring.Substitution(place), moment.Rate.IsZero()
	if fixed && g.Grading == ByDegree {
		g.refuse(n, "takes an unknown at fixed times, to which every power adds, so no coefficient is ever final; "+
			"use --method fadm")
	}
	apply := func(sum series.Sum) series.Sum {
		scale := g.ring.Add(moment.Offset, moment.Rate)
		scaled := sum.Map(func(t series.Term) algebra.Value {
			return g.ring.Mul(moved.In(t.Coef), g.ring.Pow(scale, g.Space.Value(t.Power)))
		})
		switch {
		case !fixed:
			return scaled
		case sum.Rest != nil:
			return g.refuse(n, "takes an unknown at fixed times, but a component is no finite sum of powers, "+
				"or is cut off by --upto; a series that is cut off is not integrated over a fixed range")
		}
		return g.Space.Constant(g.ring.Add(scaled.Coefficients()...))
	}
	return g.termwise(key, n, termwise{of: g.Compile(at.Args[0]), forgetsTime: fixed, apply: apply})
}
