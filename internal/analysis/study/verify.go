package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/residual"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A verdictOnExact is what came of putting --exact into the model.
type verdictOnExact struct {
	warning  string
	credible bool
}

// checkExact puts the formulas into the model, once for all places.
func (s *Study) checkExact(ctx context.Context, c *Case) error {
	key := fmt.Sprint(c.model, c.End)
	verdict, known := s.verdicts[key]
	if !known {
		verdict = c.judgeExact(ctx)
		s.verdicts[key] = verdict
	}
	c.Exact.credible = verdict.credible
	if verdict.warning != "" {
		c.warnings = append(c.warnings, verdict.warning)
	}
	return ctx.Err()
}

func (c *Case) judgeExact(ctx context.Context) verdictOnExact {
	formulas := map[string]*expr.Node{}
	for i, equation := range c.System.Equations {
		if c.Exact.formulas[i] == nil {
			return verdictOnExact{warning: fmt.Sprintf("--exact has not been put into the equations, "+
				"which need every unknown: add --exact '%s=EXPR'", equation.Unknown)}
		}
		formulas[equation.Unknown] = c.Exact.formulas[i]
	}
	samples, compatible := c.exactSamples(), c.Runs[0].derived.options.Compatible
	verdict := residual.Check(ctx, c.System, compatible, formulas, samples)
	switch {
	case verdict.Fails == "" && verdict.Undecided == "":
		return verdictOnExact{credible: true}
	case verdict.Fails == "":
		warning := fmt.Sprintf("whether --exact satisfies %s could not be decided: "+
			"the two sides have no value that can be found at the points tried", verdict.Undecided)
		return verdictOnExact{credible: true, warning: warning}
	}
	if top, orders := atTopOrders(c.System); top != nil {
		if residual.Check(ctx, top, compatible, formulas, samples) == (residual.Verdict{}) {
			return verdictOnExact{warning: fmt.Sprintf("--exact solves the model only at the top order, %s, "+
				"so a distance from it is not the error of the series", orders)}
		}
	}
	var where []string
	sample := samples[verdict.Sample]
	if c.System.Space != nil {
		where = append(where, describePlace(c.System, sample.Place))
	}
	if !verdict.Initial {
		where = append(where, c.timeIs(c.Start+sample.Elapsed))
	}
	gap := "the two sides differ by " + Spell(min(verdict.Gap, math.MaxFloat64), 3)
	if where != nil {
		gap += " at " + strings.Join(where, ", ")
	}
	return verdictOnExact{warning: fmt.Sprintf("--exact is no solution, since it fails %s: %s", verdict.Fails, gap)}
}

// exactSamples returns the last time at the case's place, and earlier times at a place close by, which no
// symmetry singles out. Some lie near the start, since a wrong term may die away.
func (c *Case) exactSamples() []residual.Sample {
	span := cmp.Or(c.End-c.Start, 0.1)
	here, near := residual.Place{}, residual.Place{}
	for i, x := range c.System.Space {
		here[x] = c.place[x]
		if axis := c.axis(x); axis != nil {
			here[x] = decimalTree(axis[len(axis)*2/3])
		}
		near[x] = tree.Plus(here[x], decimalTree(0.037+0.016*float64(i)))
	}
	samples, early := []residual.Sample{{Elapsed: span, Place: here}}, 0.083*min(span, 1)
	for _, x := range []float64{0.37 * span, math.Sqrt(early * span), early, 1e-4 * early} {
		samples = append(samples, residual.Sample{Elapsed: x, Place: near})
	}
	return samples
}

// atTopOrders returns the model with each order raised to a whole number, and those orders in words.
// The names in the orders rise too, since a source or a formula may hold them. It returns nil if all orders are whole.
func atTopOrders(system *expr.System) (*expr.System, string) {
	forms := linear.NewReader(tree.Definitions(system))
	raised := func(n *expr.Node) (whole *expr.Node, rises bool) {
		value := forms.Form(n).Number()
		if value == nil || value.IsInt() {
			return n, false
		}
		return tree.Int(series.FracOf(value).Ceil()), true
	}
	top := *system
	top.Equations, top.Definitions = slices.Clone(system.Equations), slices.Clone(system.Definitions)
	var orders, words []string
	for i, equation := range system.Equations {
		tree.WalkThrough(tree.Definitions(system), func(n *expr.Node) bool {
			at := slices.IndexFunc(top.Definitions, func(d expr.Definition) bool { return d.Name == n.Text })
			if whole, rises := raised(n); n.Op == expr.Name && at >= 0 && rises {
				top.Definitions[at].Value = whole
				words = appendNew(words, n.Text+" = "+notation.Text(whole))
			}
			return true
		}, equation.Order)
		if whole, rises := raised(equation.Order); rises {
			top.Equations[i].Order, orders = whole, appendNew(orders, notation.Text(whole))
		}
	}
	switch {
	case words != nil:
		return &top, strings.Join(words, ", ")
	case orders != nil:
		return &top, strings.Join(orders, " and ")
	}
	return nil, ""
}

func appendNew(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}
