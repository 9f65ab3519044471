package taylor

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// A convolution hands out the pairs of pieces of two growing series, by ascending total grade.
type convolution struct {
	partner []int // for each piece of the first series, its next piece of the second
}

// next returns the lowest total grade of the pairs not yet taken.
func (c *convolution) next(a, b []Piece) series.Frac {
	for len(c.partner) < len(a) {
		c.partner = append(c.partner, 0)
	}
	lowest := series.Infinity()
	for i, j := range c.partner {
		if j < len(b) {
			lowest = lowest.Min(a[i].Grade.Add(b[j].Grade))
		}
	}
	return lowest
}

// take visits the pairs of the grade that next returned.
func (c *convolution) take(a, b []Piece, grade series.Frac, visit func(a, b Piece)) {
	for i, j := range c.partner {
		if j < len(b) && a[i].Grade.Add(b[j].Grade) == grade {
			visit(a[i], b[j])
			c.partner[i]++
		}
	}
}

// within reports whether work should go on to a grade.
func (g *Graph) within(grade, reach series.Frac) bool {
	if grade.Overflowed() {
		g.ring.Fail(series.ErrPowerSize())
	}
	return grade.IsFinite() && !reach.Less(grade) && g.ring.Err() == nil
}

// product is a Cauchy product.
type product struct {
	a, b  *Node
	pairs convolution
}

func (g *Graph) product(a, b *Node, source *expr.Node) *Node {
	if b.id < a.id {
		a, b = b, a
	}
	a.operand, b.operand = true, true
	return g.node(fmt.Sprint(a.id, "*", b.id), source, &product{a: a, b: b}, a, b)
}

func (p *product) extend(g *Graph, n *Node, to series.Frac) {
	g.Extend(p.a, to)
	g.Extend(p.b, to)
	// A factor that starts below grade 0 draws on higher grades of the other.
	for _, pair := range [][2]*Node{{p.a, p.b}, {p.b, p.a}} {
		if other := pair[1]; len(other.pieces) > 0 && other.floor().Sign() < 0 {
			g.Extend(pair[0], to.Sub(other.floor()))
		}
	}
	reach := to.Min(p.a.known.Add(p.b.floor())).Min(p.b.known.Add(p.a.floor()))
	for {
		grade := p.pairs.next(p.a.pieces, p.b.pieces)
		if g.ring.Charge(20 * len(p.a.pieces)); !g.within(grade, reach) {
			break
		}
		pairs := make([]series.Pair, 0, min(len(p.a.pieces), len(p.b.pieces)))
		p.pairs.take(p.a.pieces, p.b.pieces, grade, func(a, b Piece) {
			pairs = append(pairs, series.Pair{A: a.Sum, B: b.Sum})
		})
		g.add(n, grade, g.dot(pairs))
	}
	n.known = n.known.Max(reach)
}

func (p *product) response(r *responses, _ *Node) []*series.Power {
	return r.space.Lowest(append(r.times(p.a, p.b), r.times(p.b, p.a)...)...)
}
