package taylor

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
)

// absolute is |u|, as u or -u by the sign of its leading term.
type absolute struct {
	of   *Node
	sign int // 0 until u has a term
}

func (g *Graph) absolute(of *Node, source *expr.Node) *Node {
	of.operand = true
	return g.node(fmt.Sprint("|", of.id), source, &absolute{of: of}, of)
}

func (a *absolute) extend(g *Graph, n *Node, to series.Frac) {
	reach := g.Extend(a.of, to).Min(to)
	for _, piece := range a.of.Between(n.known, reach) {
		if a.sign == 0 {
			a.sign = g.leadingSign(piece, n)
		}
		if piece.Grade != a.of.floor() {
			g.assumeAbove(piece, a.of.pieces[0])
		}
		signed := g.Space.Scale(algebra.Int(a.sign), piece.Sum)
		g.requireLastingSign(signed, n.source)
		if g.Grading == Ungraded {
			g.EvenRoots = append(g.EvenRoots, signed)
		}
		g.add(n, piece.Grade, signed)
	}
	n.known = n.known.Max(reach)
}

func (a *absolute) response(r *responses, _ *Node) []*series.Power { return r.of(a.of) }

const mayChangeSign = "takes an absolute value or a root of what may change its sign within the range of " +
	"the integral; a series follows only one branch"

// requireLastingSign refuses a sum that stands for an absolute value where it may have turned negative.
func (g *Graph) requireLastingSign(sum series.Sum, source *expr.Node) {
	if g.Afar && (g.Space.MayFall(sum) || sum.Rest != nil) {
		g.refuse(source, mayChangeSign)
	}
}

// leadingSign returns the sign that the first piece of a series has just after the start.
func (g *Graph) leadingSign(first Piece, n *Node) int {
	source := n.source
	if g.Grading == ByLambda && (first.Grade.Sign() > 0 || n.varies && !first.Sum.Lead().IsZero()) {
		g.refuse(source, "has no Adomian polynomials, since its argument is 0 at the start; "+
			"--method fdtm can expand it")
		return 0
	}
	if len(first.Sum.Terms) == 0 {
		g.refuse(source, "is 0 as far as it was expanded, so its sign is not known; try a higher --upto")
		return 0
	}
	lead := first.Sum.Terms[0]
	for _, power := range g.Space.Leads(first.Sum)[1:] {
		g.Space.Assume(series.Positive(g.Space.Sub(power, lead.Power)))
	}
	for _, sign := range []int{1, -1} {
		if signed := g.ring.Mul(algebra.Int(sign), lead.Coef); g.ring.Sign(signed) > 0 || g.Space.IsPositive(signed) {
			return sign
		}
	}
	if HoldsDummy(g.ring, lead.Coef) {
		g.refuse(source, mayChangeSign)
	}
	coefficient := notation.Clip(notation.NewPrinter(g.Space, notation.Plain(), notation.Style{}).Value(lead.Coef))
	g.refuse(source, fmt.Sprintf("needs the sign of %s: give its symbols values, "+
		"or state their ranges in the model, as in a > 0", coefficient))
	return 0
}
