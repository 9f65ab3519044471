package taylor

import (
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
)

// responses finds how a small change in the unknowns shows in each node, near the initial point.
type responses struct {
	space   *series.Space
	change  func(unknown string) *series.Power
	known   map[*Node][]*series.Power
	culprit *expr.Node // the first term that lowers the power of a change
}

// Response returns the lowest powers of the time in the change of a node, when each unknown changes
// by the given power, or nil if the node does not change. An iteration gains nothing unless they are positive.
// It also returns the term that is to blame, if any. The pieces of grade 0 must be computed.
func (g *Graph) Response(n *Node, change func(unknown string) *series.Power) ([]*series.Power, *expr.Node) {
	r := &responses{space: g.Space, change: change, known: map[*Node][]*series.Power{}}
	return r.of(n), r.culprit
}

func (r *responses) of(n *Node) []*series.Power {
	response, known := r.known[n]
	if !known && n.varies {
		response = n.rule.response(r, n)
		r.known[n] = response
		if response != nil && r.culprit == nil && response[0].Degree.Sign() <= 0 && !isLeaf(n) {
			r.culprit = n.source
		}
	}
	return response
}

func isLeaf(n *Node) bool {
	switch n.rule.(type) {
	case input, derivative, termwise:
		return true
	}
	return false
}

func (r *responses) ofAny(nodes []*Node) []*series.Power {
	var all []*series.Power
	for _, n := range nodes {
		all = append(all, r.of(n)...)
	}
	return r.space.Lowest(all...)
}

// times returns the change in one node times another, as that is or will be once the unknowns change.
func (r *responses) times(changed, other *Node) []*series.Power {
	size := r.of(other)
	if len(other.pieces) > 0 {
		size = append(r.space.Leads(other.pieces[0].Sum), size...)
	}
	return r.space.Sums(r.of(changed), size)
}

// IsRegular reports whether no node is infinite at the start, or a root or a reciprocal of what is 0 there, or a value
// at a fixed time. Then no node lowers a power of the time, but for derivatives.
// The pieces of grade 0 must be computed.
func (g *Graph) IsRegular() bool {
	for _, n := range slices.SortedFunc(maps.Values(g.nodes), func(a, b *Node) int { return a.id - b.id }) {
		for _, lead := range g.Space.Leads(n.at(series.Frac{})) {
			if !g.Space.Always(series.NotNegative(lead)) {
				return false
			}
		}
		if w, isTermwise := n.rule.(termwise); isTermwise && w.forgetsTime {
			return false
		}
		if p, isPower := n.rule.(*power); isPower && n.varies {
			if lead := p.base.at(series.Frac{}).Lead(); lead == nil || !lead.IsZero() {
				return false
			}
		}
	}
	return true
}
