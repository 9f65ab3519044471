package solve

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// solveByPowers finds the full series power by power. Each round, the right sides are known up to some
// degree, and their integrals carry the unknowns further by their orders.
func (p *Problem) solveByPowers(out *result.Series) {
	if p.Derivative.Transform == nil {
		p.Ring.Fail(fmt.Errorf("%s is not defined for the derivative %s, "+
			"under which no finite step completes a power; use --method %s",
			p.Options.Method, p.System.Operator, p.Method.Instead))
		return
	}
	smallest := series.Infinity()
	for _, e := range p.Equations {
		smallest = smallest.Min(e.step(p.Space).Degree)
	}
	for i := range p.Equations {
		p.startIntegralEquation(&p.Equations[i])
	}
	out.Upto = series.Infinity()
	if p.Options.Upto != nil {
		out.Upto = series.FracOf(p.Options.Upto)
	}
	if p.Options.Terms > 0 {
		out.Upto = out.Upto.Min(smallest.Mul(series.Whole(p.Options.Terms - 1)))
	}
	if !out.Upto.IsFinite() || smallest.Sign() <= 0 {
		p.Ring.Fail(series.ErrPowerSize())
		return
	}

	p.storage.restart()
	t := p.newTransformation(out.Upto)
	terms := func(degree series.Frac) int { return int(degree.Float()/smallest.Float()+1e-9) + 1 }
	for finished := false; !finished && p.Ring.Err() == nil; {
		advanced, lowest := false, out.Upto
		for i := range t.fronts {
			advanced = t.advance(i) || advanced
			lowest = lowest.Min(t.fronts[i].proved)
		}
		p.progress(terms(lowest), terms(out.Upto))
		stalled := slices.IndexFunc(t.fronts, func(f front) bool { return f.proved.Less(f.goal) })
		finished = stalled < 0
		if !finished && !advanced {
			advanced = t.assumeNoLowPowers()
		}
		if !finished && !advanced {
			t.refuseStalled(stalled)
		}
	}
	out.Final = true
	for i, front := range t.fronts {
		out.Unknowns[i].Series = series.Sum{Terms: front.sum.Upto(out.Upto).Terms}
	}
	p.assumeForHigherDegrees()
}

// assumeForHigherDegrees finds the conditions of terms that the cut-off kept the method from meeting.
// One of high degree, such as t^(3α) in √(√t + t^(3α)), leads the series low in the range.
func (p *Problem) assumeForHigherDegrees() {
	const steps, work = 2, 20_000_000
	if len(p.Space.Symbols) == 0 {
		return
	}
	iterates := p.taylors()
	p.Ring.Try(work, func() {
		for range steps {
			values, _ := p.Evaluate(taylor.Config{Upto: series.Whole(2), Truncate: true}, iterates)
			for i, value := range values {
				iterates[i] = p.Space.Plus(p.Equations[i].Taylor, p.integrate(i, value))
			}
		}
	})
}

// startIntegralEquation gives an integral equation its value at the start, which is its source's, as an initial value.
func (p *Problem) startIntegralEquation(e *Equation) {
	if !e.Power.IsZero() || !e.Taylor.IsZero() {
		return
	}
	g := p.Graph(taylor.Config{Grading: taylor.Ungraded})
	value, finite := p.Space.AtStart(g.At(g.Compile(p.SourceOf(e.Right)), 0))
	if !finite {
		p.Refuse(e.Right.Pos, "%s is infinite at the start, so %s cannot begin; use --method %s",
			e.Unknown, p.Options.Method, p.Method.Instead)
	}
	e.Taylor = p.Space.Constant(value)
	e.Right = tree.Sub(e.Right, p.treeOf(e.Taylor))
}

// A transformation is one run of a method by powers.
type transformation struct {
	*Problem
	graph          *taylor.Graph
	inputs, rights []*taylor.Node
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

func (p *Problem) newTransformation(upto series.Frac) *transformation {
	t := &transformation{Problem: p}
	t.graph, t.inputs, t.rights = p.NewGraph(taylor.Config{Grading: taylor.ByDegree, Store: p.StoreInner})
	for i, e := range p.Equations {
		given := p.HighestDatum(&e).Degree
		if e.Power.IsZero() {
			given = series.Frac{}
		}
		t.fronts = append(t.fronts, front{
			sum: p.Space.Plus(e.Taylor), goal: upto.Max(e.Power.Degree), fed: given, proved: given,
		})
		t.graph.Feed(t.inputs[i], e.Taylor, given)
	}
	return t
}

// advance integrates what is newly known of a right side, and reports whether that carried its unknown further.
func (t *transformation) advance(i int) bool {
	f, order := &t.fronts[i], t.Equations[i].Power.Degree
	// A singular factor may ask an unknown for more than is printed.
	goal := f.goal.Max(t.inputs[i].Wanted())
	reach := t.graph.Extend(t.rights[i], goal.Sub(order)).Min(goal.Sub(order))
	var next series.Sum
	for _, piece := range t.rights[i].Upto(reach)[f.integrated:] {
		next.Terms = append(next.Terms, t.store(i, t.integrate(i, piece.Sum)).Terms...)
		f.integrated++
	}
	if len(next.Terms) > 0 && !f.fed.Less(next.Lead().Degree) {
		t.refuseSingular(i)
	}
	reach = reach.Add(order)
	if !f.proved.Less(reach) {
		return false
	}
	f.proved = reach
	if f.fed.Less(reach) {
		f.sum.Terms, f.fed = append(f.sum.Terms, next.Terms...), reach
		t.graph.Feed(t.inputs[i], next, reach)
	}
	return true
}

// assumeNoLowPowers takes each unknown to have no new power well below its order, as it has none if its right side
// is bounded. That starts off an equation such as y' = 1 + (D^0.75 y)^2, and advance notices if it proves false.
func (t *transformation) assumeNoLowPowers() (raised bool) {
	for i, e := range t.Equations {
		f, assumed := &t.fronts[i], e.Power.Degree.Sub(t.gain().Quo(series.Whole(2)))
		if t.gain().Sign() > 0 && f.fed.Less(assumed) {
			f.fed, raised = assumed, true
			t.graph.Feed(t.inputs[i], series.Sum{}, assumed)
		}
	}
	return raised
}

// refuseStalled says why a round gained nothing: some coefficient depends on itself, or on infinitely many others.
func (t *transformation) refuseStalled(i int) {
	t.checkRegular(t.graph, t.rights)
	for _, inner := range t.innerDerivatives() {
		if inner.covered && t.gap(inner.Node).Degree.Sign() <= 0 {
			t.Refuse(inner.Pos, "this derivative is not of lower order than its equation's, "+
				"so under %s each coefficient would depend on itself; use --method %s",
				t.Options.Method, t.Method.Instead)
		}
	}
	if t.gain().Sign() <= 0 {
		t.Refuse(t.Equations[i].Pos, "under %s, infinitely many powers of %s would share a degree while the orders "+
			"are symbols; give them values with --set, or use --method %s",
			t.Options.Method, t.Equations[i].Unknown, t.Method.Instead)
	}
	t.refuseSingular(i)
}

func (t *transformation) refuseSingular(i int) {
	e := t.Equations[i]
	t.Refuse(e.Pos, "the equation for %s is singular at the start, "+
		"so %s cannot find its coefficients one after another", e.Unknown, t.Options.Method)
}
