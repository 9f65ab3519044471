package taylor

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// applied is w = f(u), for an elementary or a general f of one or more arguments. By the chain rule,
//
//	w_0 = f(u_0),   w_k = Σ_{j>0} (j/k) u_j f'(u)_{k-j},
//
// summed over the arguments, where f'(u) is another node.
type applied struct {
	name   string
	args   []*Node
	orders []int // of the derivatives taken, of a general function or of one known by its Taylor series
	slopes []*Node
	pairs  []convolution
}

func (g *Graph) function(name string, args []*Node, orders []int, source *expr.Node) *Node {
	key := fmt.Sprint(name, orders)
	for _, arg := range args {
		key, arg.operand = fmt.Sprint(key, " ", arg.id), true
	}
	f := &applied{
		name: name, args: args, orders: orders, slopes: make([]*Node, len(args)), pairs: make([]convolution, len(args)),
	}
	n := g.node(key, source, f, args...)
	n.operand = true
	return n
}

// slope returns the derivative with respect to argument i. It is made on demand, since it may refer back to n.
func (f *applied) slope(g *Graph, n *Node, i int) *Node {
	if f.slopes[i] != nil {
		return f.slopes[i]
	}
	entry := function.Named(f.name)
	if f.orders != nil {
		orders := slices.Clone(f.orders)
		orders[i]++
		f.slopes[i] = g.function(f.name, f.args, orders, n.source)
	} else {
		f.slopes[i] = g.formula(entry.Slope, entry, f.args[0], n.source)
	}
	return f.slopes[i]
}

// formula compiles one of a function's formulas at a node. What goes wrong in it is blamed on source.
func (g *Graph) formula(
	formula func(call *expr.Node) *expr.Node, f *function.Function, arg *Node, source *expr.Node,
) *Node {
	x, outer := tree.Name(""), g.blamed
	g.compiled[x], g.blamed = single(arg), source
	defer func() { g.blamed = outer }()
	return g.Compile(formula(tree.Call(f.Name, x)))
}

func (f *applied) extend(g *Graph, n *Node, to series.Frac) {
	reach := to
	for _, arg := range f.args {
		reach = reach.Min(g.Extend(arg, to))
	}
	if reach.Sign() < 0 {
		return
	}
	if n.known.Sign() < 0 {
		g.add(n, series.Frac{}, f.start(g, n))
	}
	later := func(i int) []Piece { return f.args[i].Between(series.Frac{}, series.Infinity()) }
	// Each step asks of the slopes only what the pieces so far decide, so the recursion stays shallow.
	step := series.Infinity()
	for i := range f.args {
		if len(later(i)) > 0 {
			step = step.Min(later(i)[0].Grade)
		}
	}
	for n.known.Less(reach) && g.ring.Err() == nil {
		goal := reach.Min(n.known.Add(step))
		for i := range f.args {
			if len(later(i)) > 0 && !goal.Less(later(i)[0].Grade) {
				g.Extend(f.slope(g, n, i), goal.Sub(later(i)[0].Grade))
			}
		}
		f.convolve(g, n, later, goal)
		n.known = goal
	}
}

func (f *applied) convolve(g *Graph, n *Node, later func(int) []Piece, goal series.Frac) {
	for {
		grade := series.Infinity()
		for i, slope := range f.slopes {
			if slope != nil {
				grade = grade.Min(f.pairs[i].next(later(i), slope.pieces))
			}
		}
		if !g.within(grade, goal) {
			return
		}
		var pairs []series.Pair
		for i, slope := range f.slopes {
			if slope != nil {
				f.pairs[i].take(later(i), slope.pieces, grade, func(u, d Piece) {
					g.assumeAbove(u, Piece{Sum: g.Space.Constant(algebra.Int(1))})
					pairs = append(pairs, g.weighted(algebra.Rat(u.Grade.Quo(grade).Rat()), u.Sum, d.Sum))
				})
			}
		}
		g.add(n, grade, g.dot(pairs))
	}
}

// start returns f(u_0).
func (f *applied) start(g *Graph, n *Node) series.Sum {
	entry, values := function.Named(f.name), make([]algebra.Value, len(f.args))
	for i, arg := range f.args {
		first := arg.at(series.Frac{})
		if len(arg.pieces) > 0 && arg.floor().Sign() <= 0 && !g.assumeFinite(arg.pieces[0].Sum) {
			return g.refuse(n.source, "has an argument that is infinite at the start, so it has no series")
		}
		values[i] = first.Coefficient(g.Space.Zero())
		if f.name == "log" && values[i].IsZero() {
			return g.refuse(n.source, "has an argument that is 0 at the start, so it has no series")
		}
		if first.Rest == nil && (len(first.Terms) == 0 || len(first.Terms) == 1 && first.Lead().IsZero()) {
			continue
		}
		switch {
		case g.Grading == ByDegree:
			return g.refuse(n.source, needsNumericOrders)
		case entry == nil:
			return g.refuse(n.source, "is a general function of the time, so it has no series")
		case i < entry.Parameters:
			return g.refuse(n.source, "may vary only in its last argument")
		}
		return g.expandFunction(f, first, n.source)
	}
	switch {
	case entry == nil:
		return g.Space.Constant(g.ring.General(f.name, values, f.orders))
	case f.orders == nil:
		return g.Space.Constant(g.ring.Call(f.name, values...))
	case !values[entry.Parameters].IsZero():
		return g.refuse(n.source, "has a series only where its argument is 0 at the start")
	}
	k := f.orders[entry.Parameters]
	return g.Space.Constant(g.ring.Mul(g.ring.Gamma(algebra.Int(k+1)), g.ring.TaylorCoefficient(entry, values, k)))
}

// assumeFinite records that a sum is finite at the start, and reports whether it can be.
func (g *Graph) assumeFinite(sum series.Sum) bool {
	lead := sum.Lead()
	if lead.IsZero() {
		return true
	}
	if !g.Space.Possible(series.Positive(lead)) {
		return false
	}
	g.Space.AssumeRising(lead)
	return true
}

func (f *applied) response(r *responses, _ *Node) []*series.Power { return r.ofAny(f.args) }
