package taylor

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// linear is a sum of nodes with constant weights.
type linear struct {
	weights []algebra.Value
	terms   []*Node
}

func (g *Graph) linear(weights []algebra.Value, terms []*Node, source *expr.Node) *Node {
	if len(terms) == 1 && weights[0].Is(1) {
		return terms[0]
	}
	var key strings.Builder
	for i, term := range terms {
		fmt.Fprintf(&key, "+%s*%d", weights[i].Key(), term.id)
	}
	return g.node(key.String(), source, linear{weights, terms}, terms...)
}

func (l linear) extend(g *Graph, n *Node, to series.Frac) {
	reach := to
	for _, term := range l.terms {
		reach = reach.Min(g.Extend(term, to))
	}
	byGrade := map[series.Frac][]series.Pair{}
	for i, term := range l.terms {
		for _, piece := range term.Between(n.known, reach) {
			weighted := series.Pair{A: g.Space.Constant(l.weights[i]), B: piece.Sum}
			byGrade[piece.Grade] = append(byGrade[piece.Grade], weighted)
		}
	}
	for _, grade := range slices.SortedFunc(maps.Keys(byGrade), series.Frac.Cmp) {
		g.add(n, grade, g.dot(byGrade[grade]))
	}
	n.known = n.known.Max(reach)
}

func (l linear) response(r *responses, _ *Node) []*series.Power { return r.ofAny(l.terms) }
