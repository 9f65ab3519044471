package taylor

import (
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// power is w = u^c for a constant c other than 0, 1, 2, ... With grades counted from the leading pieces,
//
//	w_0 = u_0^c,   w_k = Σ_{j>0} ((c+1) j/k - 1) u_j w_{k-j} / u_0.
//
// Counting so factors out the leading power of a series that starts at 0.
type power struct {
	base     *Node
	exponent algebra.Value
	inverse  series.Sum // 1/u_0
	pairs    convolution
	waits    int // how often it was asked before the base had a piece
}

// Bounds on the search for the leading piece of a base.
const (
	deepestLead = 64 // degrees, for a function of the time alone
	longestWait = 24 // rounds, for a root of an unknown, which may depend on itself
)

func (g *Graph) power(base *Node, exponent algebra.Value, source *expr.Node) *Node {
	n := g.node(fmt.Sprint(base.id, "^", exponent.Key()), source, &power{base: base, exponent: exponent}, base)
	base.operand, n.operand = true, true
	return n
}

func (p *power) extend(g *Graph, n *Node, to series.Frac) {
	if len(n.pieces) == 0 && !p.start(g, n, to) {
		return
	}
	shift := n.floor().Sub(p.base.floor())
	reach := to.Min(g.Extend(p.base, to.Sub(shift)).Add(shift))
	for {
		later := p.base.pieces[1:]
		total := p.pairs.next(later, n.pieces)
		grade := total.Sub(p.base.floor())
		if !g.within(grade, reach) {
			break
		}
		k, raised := grade.Sub(n.floor()), g.ring.Add(p.exponent, algebra.Int(1))
		var pairs []series.Pair
		p.pairs.take(later, n.pieces, total, func(u, w Piece) {
			g.assumeAbove(u, p.base.pieces[0])
			share := algebra.Rat(u.Grade.Sub(p.base.floor()).Quo(k).Rat())
			pairs = append(pairs, g.weighted(g.ring.Sub(g.ring.Mul(raised, share), algebra.Int(1)), u.Sum, w.Sum))
		})
		g.add(n, grade, g.dot([]series.Pair{{A: p.reciprocal(g, n), B: g.Space.Dot(pairs, series.Infinity())}}))
	}
	n.known = n.known.Max(reach)
}

func (p *power) reciprocal(g *Graph, n *Node) series.Sum {
	if p.inverse.IsZero() {
		p.inverse = g.raise(p.base.pieces[0].Sum, algebra.Int(-1), n.source)
	}
	return p.inverse
}

// weighted returns weight·a·b, with the weight on the smaller factor.
func (g *Graph) weighted(weight algebra.Value, a, b series.Sum) series.Pair {
	if a.Monomials() > b.Monomials() {
		a, b = b, a
	}
	return series.Pair{A: g.Space.Scale(weight, a), B: b}
}

// assumeAbove records that a piece is of higher order in the time than the leading one.
func (g *Graph) assumeAbove(piece, lead Piece) {
	if g.Grading == ByDegree {
		for _, term := range piece.Sum.Terms {
			g.Space.Assume(series.Positive(g.Space.Sub(term.Power, lead.Sum.Lead())))
		}
	}
}

// start computes the leading piece, and reports whether there is one yet.
func (p *power) start(g *Graph, n *Node, to series.Frac) bool {
	u := p.base
	c, rational := p.exponent.Rat()
	positive := rational && c.Sign() > 0
	if g.Extend(u, series.Frac{}).Sign() < 0 && len(u.pieces) == 0 {
		return false
	}
	lead := u.at(series.Frac{})
	if g.Grading == ByDegree {
		depth := series.Whole(deepestLead)
		if positive {
			depth = to.Quo(series.FracOf(c))
		}
		for step := series.Whole(1); len(u.pieces) == 0 && u.known.Less(depth); step = step.Add(step) {
			if g.Extend(u, step.Min(depth)).Less(step.Min(depth)) {
				break
			}
		}
		if len(u.pieces) > 0 {
			lead = u.pieces[0].Sum
		}
	}

	if u.varies && !positive && (lead.IsZero() || g.Space.Possible(series.Positive(lead.Lead()))) {
		if rational {
			g.refuse(n.source, "divides by a quantity that is 0 at the start, so it has no series")
		} else {
			g.refuse(n.source, "is a power of a quantity that is 0 at the start, so its exponent needs a value: "+
				"give one with --set")
		}
		return false
	}
	if lead.IsZero() {
		p.wait(g, n, c, positive)
		return false
	}
	if g.Grading == ByDegree && len(lead.Terms) > 1 {
		g.refuse(n.source, needsNumericOrders)
		return false
	}
	for _, piece := range g.cut(g.raise(lead, p.exponent, n.source)) {
		g.add(n, piece.Grade, piece.Sum)
	}
	return len(n.pieces) > 0
}

// wait says how far the power is known to be 0, while its base has no piece.
func (p *power) wait(g *Graph, n *Node, c *big.Rat, positive bool) {
	p.waits++
	switch {
	case !positive:
		g.ring.Fail(algebra.ErrDivisionByZero)
	case g.Grading == Ungraded || !p.base.varies && g.Grading == ByLambda:
		n.known = series.Infinity()
	case g.Grading == ByLambda:
		g.refuse(n.source, "has no Adomian polynomials, since its base is 0 in the first component; "+
			"--method fdtm can expand it")
	case p.base.varies && (p.waits > longestWait || p.waits > 2 && !p.base.known.IsSmall()) &&
		c.Cmp(big.NewRat(1, 1)) < 0:
		g.refuse(n.source, "is a root of a quantity that is 0 at the start: the problem is singular there, "+
			"and may have many solutions")
	default:
		n.known = n.known.Max(p.base.known.Mul(series.FracOf(c)))
	}
}

func (p *power) response(r *responses, _ *Node) []*series.Power {
	change := r.of(p.base)
	if change == nil {
		return nil
	}
	lead := change[0]
	if len(p.base.pieces) > 0 {
		lead = p.base.pieces[0].Sum.Lead()
	}
	return r.space.Sums(change, []*series.Power{r.space.Sub(r.space.Raise(lead, p.exponent), lead)})
}
