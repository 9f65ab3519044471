package decompose

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/poly"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/suggest"
	"github.com/fracas-cas/fracas/internal/tree"
)

// optimizedSteps is y_1 = J A_0, y_2 = J[A_1 + C y_1], and then y_(k+1) = J[A_k + C (y_k - y_(k-1))].
func optimizedSteps(d *decomposition) func(k int) []series.Sum {
	d.out.Constants = d.linearization()
	return func(k int) []series.Sum {
		next := d.polynomials(k)
		for i, row := range d.out.Constants {
			pairs := []series.Pair{d.times(algebra.Int(1), next[i])}
			for _, entry := range row {
				if k >= 1 {
					pairs = append(pairs, d.times(entry.Value, d.components[entry.Column][k]))
				}
				if k >= 2 {
					pairs = append(pairs, d.times(d.ring.Neg(entry.Value), d.components[entry.Column][k-1]))
				}
			}
			next[i] = d.integral(i, k, d.space.Dot(pairs, series.Infinity()))
		}
		return next
	}
}

// linearization returns the rows of C.
func (d *decomposition) linearization() [][]result.Entry {
	for _, name := range slices.Sorted(maps.Keys(d.options.Constants)) {
		if _, known := d.unknowns[name]; !known {
			d.ring.Fail(fmt.Errorf("--constant names %s, which is not an unknown%s", name, suggest.Hint(name, slices.Sorted(maps.Keys(d.unknowns)))))
		}
	}
	rows := make([][]result.Entry, len(d.equations))
	slopes := d.slopes()
	for i, e := range d.equations {
		if given := d.options.Constants[e.Unknown]; given != nil {
			rows[i] = []result.Entry{{Column: i, Value: d.require(given, "--constant")}}
			continue
		}
		if rows[i] = slopes(i); d.options.Linearize == "jacobian" {
			continue
		}
		var kept []algebra.Value
		for _, entry := range rows[i] {
			if entry.Column == i || d.options.Linearize != "diagonal" {
				kept = append(kept, entry.Value)
			}
		}
		rows[i] = []result.Entry{{Column: i, Value: d.ring.Tidy(d.ring.Add(kept...))}}
	}
	return rows
}

// slopes returns a function for row i of -∂f/∂y at the initial point. That is -A_1, with a symbol for each y_1.
func (d *decomposition) slopes() func(i int) []result.Entry {
	g, inputs, rights := d.newGraph(graph.Config{Upto: d.config.Upto})
	var directions []poly.Var
	for j, e := range d.equations {
		direction := d.ring.Component(e.Unknown, 1, algebra.Value{})
		directions = append(directions, d.ring.AsAtom(direction).Var)
		g.Feed(inputs[j], e.taylor, series.Whole(0))
		g.Feed(inputs[j], d.space.Constant(direction), series.Whole(1))
	}
	return func(i int) (row []result.Entry) {
		change, finite := d.space.AtStart(g.At(rights[i], 1))
		if !finite {
			d.ring.Fail(d.equations[i].Pos.Errorf("lodm needs the slope of this right side at the start, which is infinite; give its constant with --constant"))
		}
		for _, part := range change.Poly().Split(directions) {
			column := d.unknowns[d.ring.Atom(part.Key[0].Var).Name]
			row = append(row, result.Entry{Column: column, Value: algebra.Exact(part.Rest.Neg())})
		}
		slices.SortFunc(row, func(a, b result.Entry) int { return a.Column - b.Column })
		return row
	}
}

func describeOptimized(s *scheme, i int) {
	step := func(change func(j int, k index) *node) func(index) *node {
		return func(k index) *node {
			terms := []*node{s.polynomial(i, k)}
			for _, entry := range s.solved.Constants[i] {
				label := fmt.Sprint(i + 1)
				if s.options.Linearize == "jacobian" {
					label += fmt.Sprint("_", entry.Column+1)
				}
				terms = append(terms, tree.Mul(s.constant(s.stem("C", "K", "L")+label, entry.Value), change(entry.Column, k)))
			}
			return s.integral(i, k, tree.Add(terms...))
		}
	}
	s.stepAt(0, i, func(k index) *node { return s.integral(i, k, s.polynomial(i, k)) })
	s.stepAt(1, i, step(s.component))
	s.stepFrom(2, i, step(func(j int, k index) *node { return tree.Sub(s.component(j, k), s.component(j, k.plus(-1))) }))
}
