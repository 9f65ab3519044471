package check

import (
	"fmt"
	"iter"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/claims"
	"github.com/fracas-cas/fracas/internal/formal"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/resolve"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// judgeAdomian compares on generic components. A right side that names none may instead have this model's own put in.
func (c *checker) judgeAdomian(s *subject) (outcome, error) {
	outline, err := c.outline(s.setup)
	if err != nil {
		return outcome{}, err
	}
	m, e := c.newComparison(outline.Setting, s.Right), formal.New(outline.Setting)
	m.pairs = m.single(e.Adomian(s.Function, s.Index), e.Value)
	o, err := m.run()
	if err != nil || o.result.Agrees() || s.method == fdtm || highestComponent(s.Right) >= 0 {
		return o, err
	}
	return c.withOwnComponents(s)
}

// withOwnComponents compares an Adomian polynomial with the method's components put in.
func (c *checker) withOwnComponents(s *subject) (outcome, error) {
	first := *s
	first.Kind, first.Unknown = claims.Component, s.system.Equations[0].Unknown
	t, err := c.components(&first, s.setup)
	if err != nil {
		return outcome{}, err
	}
	solved := t.solved
	if tree.Jumps(s.system.Operator) && resolve.Find(s.Function, func(n *expr.Node) bool { return n.Op == expr.Derivative }) != nil {
		return undecided(errNoInnerDerivative)
	}
	g := graph.New(graph.Config{Space: solved.Space, Scope: solved.Scope, Upto: solved.Upto})
	for _, unknown := range solved.Unknowns {
		for k, component := range unknown.Components[:s.Index+1] {
			g.Feed(g.Input(unknown.Name), component, series.Whole(k))
		}
	}
	t.sum = g.At(g.Compile(s.Function), s.Index)
	w, err := s.window(t)
	if err != nil {
		return undecided(err)
	}
	if t.sum.Rest != nil {
		w.degree = w.degree.Min(solved.Upto).Max(printedDegree(solved.Setting, s.Right))
	}
	o, err := c.compareSeries(s, t, w)
	if o.comparison != nil {
		o.notes = append(o.notes, say("the components that %s gives are put in", s.method))
	}
	return o, err
}

// judgeRule holds a recurrence against the method's own.
func (c *checker) judgeRule(s *subject) (outcome, error) {
	c.ready(s.scheme.Setting)
	var readings []func() (outcome, error)
	for _, reading := range s.rule.Readings() {
		readings = append(readings, func() (outcome, error) { return c.compareRule(s, reading) })
	}
	return firstAgreeing(readings...)
}

func (c *checker) compareRule(s *subject, reading formal.Reading) (outcome, error) {
	m := c.newComparison(s.scheme.Setting, s.rule.Right)
	lowest, highest := -1, -1
	m.pairs = func(right *expr.Node) iter.Seq[pair] {
		return func(yield func(pair) bool) {
			for step := range s.rule.Steps(reading, right) {
				p := pair{power: m.Space.Zero(), claimed: step.Claimed, derived: step.Derived, offGrid: step.OffGrid, show: step.Show}
				if s.Variable != "" {
					p.step = say("%s = %s", formula(tree.Name(s.Variable)), fmt.Sprint(step.Index))
				}
				if lowest < 0 {
					lowest, highest = step.Index, step.Index
				} else if step.Index == highest+1 {
					highest++
				}
				if !yield(p) {
					return
				}
			}
		}
	}
	o, err := m.run()
	k := tree.Name(s.scheme.Index)
	if s.Variable != "" {
		k = tree.Name(s.Variable)
		m.extent = say("for %s = %s to %s", formula(k), fmt.Sprint(lowest), fmt.Sprint(highest))
	}
	if s.scheme.Whole != nil {
		m.extent = join(" ", m.extent, say("at two choices of the orders"))
	}
	if reading.Steps != nil {
		power := tree.Pow(tree.Elapsed(s.system), tree.Times(k, tree.Div(s.rule.Order(), tree.Rat(reading.Steps))))
		m.notes = append(m.notes, say("%s is read as the coefficient of %s", formula(tree.Call(s.Left.Text, k)), formula(power)))
	}
	for _, sequence := range s.rule.Sequences {
		kind := map[result.SequenceKind]string{result.Adomian: "Adomian polynomials", result.Transform: "transform", result.Spread: "terms"}[sequence.Kind]
		m.notes = append(m.notes, say("%s is read as the %s of %s", formula(tree.Name(sequence.Name)), kind, formula(sequence.Of)))
	}
	return o, err
}
