package decompose

import (
	"fmt"

	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
)

// transform finds the full series power by power. Each round, the right sides are known up to some
// degree, and their integrals carry the unknowns further by their orders.
func (p *problem) transform(out *result.Series) {
	if p.derivative.transform == nil {
		p.ring.Fail(fmt.Errorf("fdtm is not defined for the derivative %s, under which no finite step completes a power; use --method fadm", p.system.Operator))
		return
	}
	smallest := series.Infinity()
	for _, e := range p.equations {
		smallest = smallest.Min(e.order.Degree)
	}
	out.Upto = series.Infinity()
	if p.options.Upto != nil {
		out.Upto = series.FracOf(p.options.Upto)
	}
	if p.options.Terms > 0 {
		out.Upto = out.Upto.Min(smallest.Mul(series.Whole(p.options.Terms - 1)))
	}
	if !out.Upto.IsFinite() || smallest.Sign() <= 0 {
		p.ring.Fail(series.ErrPowerSize())
		return
	}

	p.settler.restart()
	g, inputs, rights := p.newGraph(graph.Config{Grading: graph.ByDegree, Settle: p.settleInner})
	sums, known := make([]series.Sum, len(inputs)), make([]series.Frac, len(inputs))
	for i, e := range p.equations {
		sums[i], known[i] = p.space.Plus(e.taylor), series.Whole(len(e.Initial)-1)
		g.Feed(inputs[i], e.taylor, known[i])
	}
	integrated := make([]int, len(inputs)) // pieces of each right side
	terms := func(degree series.Frac) int { return int(degree.Float()/smallest.Float()+1e-9) + 1 }
	for first := true; p.ring.Err() == nil; first = false {
		advanced, lowest := false, series.Infinity()
		for i, e := range p.equations {
			// A singular factor may ask an unknown for more than is printed.
			goal := out.Upto.Max(inputs[i].Wanted()).Max(known[i])
			if first {
				goal = goal.Max(e.order.Degree) // so that a right side with no series is refused at any --terms
			}
			reach := g.Extend(rights[i], goal.Sub(e.order.Degree)).Min(goal.Sub(e.order.Degree))
			var next series.Sum
			for _, piece := range rights[i].Upto(reach)[integrated[i]:] {
				next.Terms = append(next.Terms, p.settle(i, p.integrate(i, piece.Sum)).Terms...)
				integrated[i]++
			}
			if reach = reach.Add(e.order.Degree); known[i].Less(reach) {
				sums[i].Terms, known[i], advanced = append(sums[i].Terms, next.Terms...), reach, true
				g.Feed(inputs[i], next, reach)
			}
			lowest = lowest.Min(known[i])
		}
		if p.progress(terms(lowest.Min(out.Upto)), terms(out.Upto)); !advanced {
			p.refuseStalled(g, rights, known, out.Upto.Max(smallest))
		}
		if !lowest.Less(out.Upto) {
			break
		}
	}
	out.Final = true
	for i, sum := range sums {
		out.Unknowns[i].Series = series.Sum{Terms: sum.Upto(out.Upto).Terms}
	}
}

// refuseStalled says why a round gained nothing: some coefficient depends on itself, or on infinitely many others.
func (p *problem) refuseStalled(g *graph.Graph, rights []*graph.Node, known []series.Frac, goal series.Frac) {
	p.checkRegular(g, rights)
	for i, e := range p.equations {
		if !known[i].Less(goal) {
			continue
		}
		if len(p.space.Symbols) > 0 {
			p.ring.Fail(e.Pos.Errorf("under fdtm, infinitely many powers of %s would share a degree while the orders are symbols; "+
				"give them values with --set, or use --method fadm", e.Unknown))
		}
		p.ring.Fail(e.Pos.Errorf("the equation for %s is singular at the start: a coefficient of its series depends on itself", e.Unknown))
	}
}
