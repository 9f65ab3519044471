package method

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/scheme"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

func optimizedDecomposition() *Method {
	return &Method{
		Name: "lodm", Help: "Laplace optimized decomposition", Options: []Option{Linearization},
		Solve:  solve.Method{Begin: optimizedSteps, Source: solve.SourceInSecond},
		Scheme: scheme.Method{Rule: optimizedRule, Explain: explainOptimized, Transformed: true},
	}
}

// The ways to find the constants, of which the first is the default.
const rowSum, diagonal, jacobian = "rowsum", "diagonal", "jacobian"

// Linearizations returns the values of --linearize.
func Linearizations() []string { return []string{rowSum, diagonal, jacobian} }

// optimizedSteps is y_1 = J A_0, y_2 = J[A_1 + C y_1], and then y_(k+1) = J[A_k + C (y_k - y_(k-1))].
func optimizedSteps(d *solve.Decomposition) solve.Step {
	d.Out.Constants = linearization(d)
	return func(k int) []series.Sum {
		next := d.Polynomials(k)
		for i, row := range d.Out.Constants {
			pairs := []series.Pair{d.Times(algebra.Int(1), next[i])}
			for _, entry := range row {
				if k >= 1 {
					pairs = append(pairs, d.Times(entry.Value, d.Components[entry.Column][k]))
				}
				if k >= 2 {
					pairs = append(pairs, d.Times(d.Ring.Neg(entry.Value), d.Components[entry.Column][k-1]))
				}
			}
			next[i] = d.Integral(i, k, d.Space.Dot(pairs, series.Infinity()))
		}
		return next
	}
}

// linearization returns the rows of C.
func linearization(d *solve.Decomposition) [][]result.Entry {
	d.Ring.Fail(namesUnknowns(d.Problem, "--constant", d.Options.Constants))
	rows := make([][]result.Entry, len(d.Equations))
	slopesOf := slopes(d)
	for i, e := range d.Equations {
		if given := d.Options.Constants[e.Unknown]; given != nil {
			rows[i] = []result.Entry{{Column: i, Value: d.Require(given, "--constant")}}
			continue
		}
		rows[i] = slopesOf(i)
		if d.Options.Linearize == jacobian {
			continue
		}
		var kept []algebra.Value
		for _, entry := range rows[i] {
			if entry.Column == i || d.Options.Linearize != diagonal {
				kept = append(kept, entry.Value)
			}
		}
		rows[i] = []result.Entry{{Column: i, Value: d.Ring.Tidy(d.Ring.Add(kept...))}}
	}
	return rows
}

// slopes returns a function for row i of -∂f/∂y at the initial point. That is -A_1, with a symbol for each y_1.
func slopes(d *solve.Decomposition) func(i int) []result.Entry {
	g, inputs, rights := d.NewGraph(taylor.Config{Upto: d.Config.Upto})
	var directions []poly.Var
	for j, e := range d.Equations {
		direction := d.Ring.Symbol("#" + e.Unknown) // the same all over space
		directions = append(directions, d.Ring.AsAtom(direction).Var)
		g.Feed(inputs[j], e.Taylor, series.Whole(0))
		g.Feed(inputs[j], d.Space.Constant(direction), series.Whole(1))
	}
	return func(i int) (row []result.Entry) {
		change, finite := d.Space.AtStart(g.At(rights[i], 1))
		if !finite {
			d.Refuse(d.Equations[i].Pos, "lodm needs the slope of this right side at the start, which is infinite; "+
				"give its constant with --constant")
		}
		for _, part := range change.Poly().Split(directions) {
			column := slices.Index(directions, part.Key[0].Var)
			row = append(row, result.Entry{Column: column, Value: algebra.Exact(part.Rest.Neg())})
		}
		slices.SortFunc(row, func(a, b result.Entry) int { return a.Column - b.Column })
		return row
	}
}

func optimizedRule(s *scheme.Scheme, i int) {
	step := func(change func(j int, k scheme.Index) *node) func(scheme.Index) *node {
		return func(k scheme.Index) *node {
			terms := []*node{s.Polynomial(i, k)}
			for _, entry := range s.Result.Constants[i] {
				label := fmt.Sprint(i + 1)
				if s.Options.Linearize == jacobian {
					label += fmt.Sprint("_", entry.Column+1)
				}
				constant := s.NameValue(s.Stem("C", "K", "L")+label, entry.Value)
				terms = append(terms, tree.Mul(constant, change(entry.Column, k)))
			}
			return s.Integral(i, k, tree.Add(terms...))
		}
	}
	s.StepAt(0, i, func(k scheme.Index) *node { return s.Integral(i, k, s.Polynomial(i, k)) })
	s.StepAt(1, i, step(s.Component))
	s.StepFrom(2, i, step(func(j int, k scheme.Index) *node {
		return tree.Sub(s.Component(j, k), s.Component(j, k.Plus(-1)))
	}))
}

func explainOptimized(w *scheme.Working) {
	w.SolvedForm()
	w.Decompose()
	if w.Out.Constants != nil {
		w.Say("The optimized decomposition approximates %s right side by a linear one, with the %s",
			w.Plural("the", "each"), w.Plural("constant", "constants"))
		if len(w.Options.Constants) > 0 {
			w.ShowGrid(".", w.Constants()...)
		} else {
			w.ShowGrid(";", w.Constants()...)
			w.Say("%s at the initial point.", meaningOfConstants(w))
		}
		w.Say("Each step adds that linear part of the latest component, and the next step takes it away again, " +
			"so that the sum of the series is unchanged.")
	}
	solved := w.Cite(scheme.LabelSolved, "the last form of the")
	lead := document.Say("Inverting the transform in %s, we obtain the recursion", solved)
	if !w.Transforms() {
		lead = document.Say("From %s we obtain the recursion", w.TheSolvedForm())
	}
	w.Recursion(lead, w.Out.Start, w.Out.Steps)
}

func meaningOfConstants(w *scheme.Working) string {
	if len(w.Equations) == 1 {
		return "it is minus the derivative of the right side with respect to the unknown,"
	}
	return map[string]string{
		rowSum:   "each is minus the sum of the partial derivatives of its right side with respect to the unknowns,",
		diagonal: "each is minus the partial derivative of its right side with respect to its own unknown,",
		jacobian: "they are the entries of minus the Jacobian matrix of the right sides",
	}[cmp.Or(w.Options.Linearize, rowSum)]
}
