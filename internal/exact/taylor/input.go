package taylor

import (
	"fmt"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// input is an unknown, whose pieces are fed in from outside.
type input struct{ name string }

// Input returns the node of an unknown.
func (g *Graph) Input(name string) *Node {
	n := g.node("input "+name, nil, input{name})
	n.varies = true
	return n
}

// Feed gives an input its next pieces, and says that it has no others up to the grade known.
// Graded by λ, the sum is the piece of that grade.
func (g *Graph) Feed(n *Node, sum series.Sum, known series.Frac) {
	for _, piece := range g.cut(sum) {
		if g.Grading == ByLambda {
			piece.Grade = known
		}
		n.pieces = append(n.pieces, piece)
	}
	n.known = known
	g.epoch++
}

func (input) extend(*Graph, *Node, series.Frac) {}

func (in input) response(r *responses, _ *Node) []*series.Power {
	return []*series.Power{r.change(in.name)}
}

// given is a sum that is known in full from the start.
type given struct{}

func (g *Graph) given(key string, sum series.Sum) *Node {
	n := g.node(key, nil, given{})
	n.pieces, n.known = g.cut(sum), series.Infinity()
	return n
}

func (given) extend(*Graph, *Node, series.Frac) {}

func (given) response(*responses, *Node) []*series.Power { return nil }

// derivative is a derivative of an unknown inside an equation.
type derivative struct {
	of    *Node
	order *series.Power
}

func (g *Graph) derivative(of *Node, order *series.Power, source *expr.Node) *Node {
	return g.node(fmt.Sprintf("derivative %d %p", of.id, order), source, derivative{of, order}, of)
}

func (d derivative) extend(g *Graph, n *Node, to series.Frac) {
	var drop series.Frac
	if g.Grading == ByDegree {
		drop = d.order.Degree
	}
	reach := g.Extend(d.of, to.Add(drop)).Min(to.Add(drop))
	rule, shift := g.Scope.Differentiate(d.order), g.Space.Times(series.Whole(-1), d.order)
	for _, piece := range d.of.Between(n.known.Add(drop), reach) {
		g.add(n, piece.Grade.Sub(drop), g.Space.Apply(rule, shift, piece.Sum))
	}
	n.known = n.known.Max(reach.Sub(drop))
}

func (d derivative) response(r *responses, _ *Node) []*series.Power {
	return r.space.Sums(r.of(d.of), []*series.Power{r.space.Times(series.Whole(-1), d.order)})
}
