package decompose

import (
	"fmt"
	"slices"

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
	t := p.newTransformation(out.Upto)
	terms := func(degree series.Frac) int { return int(degree.Float()/smallest.Float()+1e-9) + 1 }
	for finished := false; !finished && p.ring.Err() == nil; {
		advanced, lowest := false, out.Upto
		for i := range t.fronts {
			advanced = t.advance(i) || advanced
			lowest = lowest.Min(t.fronts[i].proved)
		}
		p.progress(terms(lowest), terms(out.Upto))
		stalled := slices.IndexFunc(t.fronts, func(f front) bool { return f.proved.Less(f.goal) })
		if finished = stalled < 0; !finished && !advanced && !t.hope() {
			t.refuseStalled(stalled)
		}
	}
	out.Final = true
	for i, front := range t.fronts {
		out.Unknowns[i].Series = series.Sum{Terms: front.sum.Upto(out.Upto).Terms}
	}
	p.assumeForHigherDegrees()
}

// assumeForHigherDegrees finds the conditions of terms that the cut-off kept fdtm from meeting.
// One of high degree, such as t^(3α) in √(√t + t^(3α)), leads the series low in the range.
func (p *problem) assumeForHigherDegrees() {
	const steps, work = 2, 20_000_000
	if len(p.space.Symbols) == 0 {
		return
	}
	iterates := make([]series.Sum, len(p.equations))
	for i, e := range p.equations {
		iterates[i] = e.taylor
	}
	p.ring.Try(work, func() {
		for range steps {
			values, _ := p.evaluate(graph.Config{Upto: series.Whole(2), Truncate: true}, iterates)
			for i, value := range values {
				iterates[i] = p.space.Plus(p.equations[i].taylor, p.integrate(i, value))
			}
		}
	})
}

// A transformation is one run of fdtm.
type transformation struct {
	*problem
	graph          *graph.Graph
	inputs, rights []*graph.Node
	fronts         []front
}

// A front is how far one unknown has come.
type front struct {
	sum        series.Sum
	goal       series.Frac // at least its order, so that a right side with no series is refused at any --terms
	fed        series.Frac // the graph takes the sum to be complete up to this degree
	proved     series.Frac // and up to this one it is
	integrated int         // pieces of the right side
}

func (p *problem) newTransformation(upto series.Frac) *transformation {
	t := &transformation{problem: p}
	t.graph, t.inputs, t.rights = p.newGraph(graph.Config{Grading: graph.ByDegree, Settle: p.settleInner})
	for i, e := range p.equations {
		given := series.Whole(len(e.Initial) - 1)
		t.fronts = append(t.fronts, front{sum: p.space.Plus(e.taylor), goal: upto.Max(e.order.Degree), fed: given, proved: given})
		t.graph.Feed(t.inputs[i], e.taylor, given)
	}
	return t
}

// advance integrates what is newly known of a right side, and reports whether that carried its unknown further.
func (t *transformation) advance(i int) bool {
	f, order := &t.fronts[i], t.equations[i].order.Degree
	// A singular factor may ask an unknown for more than is printed.
	goal := f.goal.Max(t.inputs[i].Wanted())
	reach := t.graph.Extend(t.rights[i], goal.Sub(order)).Min(goal.Sub(order))
	var next series.Sum
	for _, piece := range t.rights[i].Upto(reach)[f.integrated:] {
		next.Terms = append(next.Terms, t.settle(i, t.integrate(i, piece.Sum)).Terms...)
		f.integrated++
	}
	if len(next.Terms) > 0 && !f.fed.Less(next.Lead().Degree) {
		t.refuseSingular(i)
	}
	if reach = reach.Add(order); !f.proved.Less(reach) {
		return false
	}
	if f.proved = reach; f.fed.Less(reach) {
		f.sum.Terms, f.fed = append(f.sum.Terms, next.Terms...), reach
		t.graph.Feed(t.inputs[i], next, reach)
	}
	return true
}

// hope takes each unknown to have no new power well below its order, as it has none if its right side is bounded.
// That starts off an equation such as y' = 1 + (D^0.75 y)^2, and advance notices if it proves false.
func (t *transformation) hope() (raised bool) {
	for i, e := range t.equations {
		if f, hoped := &t.fronts[i], e.order.Degree.Sub(t.gain().Quo(series.Whole(2))); t.gain().Sign() > 0 && f.fed.Less(hoped) {
			f.fed, raised = hoped, true
			t.graph.Feed(t.inputs[i], series.Sum{}, hoped)
		}
	}
	return raised
}

// refuseStalled says why a round gained nothing: some coefficient depends on itself, or on infinitely many others.
func (t *transformation) refuseStalled(i int) {
	if t.checkRegular(t.graph, t.rights); t.gain().Sign() <= 0 {
		t.ring.Fail(t.equations[i].Pos.Errorf("under fdtm, infinitely many powers of %s would share a degree while the orders are symbols; "+
			"give them values with --set, or use --method fadm", t.equations[i].Unknown))
	}
	t.refuseSingular(i)
}

func (t *transformation) refuseSingular(i int) {
	e := t.equations[i]
	t.ring.Fail(e.Pos.Errorf("the equation for %s is singular at the start, so fdtm cannot find its coefficients one after another", e.Unknown))
}
