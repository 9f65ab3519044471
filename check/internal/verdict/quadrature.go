package verdict

import (
	"fmt"
	"maps"
	"math"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/equation"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/quadrature"
	"github.com/fracas-cas/fracas/internal/tree"
)

// quadratureDigits is how well the two sides of an equation must agree where its integrals are taken numerically.
const quadratureDigits = 10

// byQuadrature puts a formula into equations whose integrals fracas cannot take exactly, at a few times.
// It takes them by two rules, and trusts what both give.
func (c *Checker) byQuadrature(s *subject) outcome {
	const plainlyOff = 1e-6
	outline, err := c.outline(s.setup)
	rights := s.withSiblings()
	if err != nil || rights == nil || s.GoesOn() || s.hasDecimals() ||
		outline.Derivative.Jumps || s.system.Space != nil {
		return unknown("")
	}
	m := c.newComparison(s, outline.Setting, s.Right)
	u := equation.Substitution{Series: outline, Judge: m.Judge, Rights: rights, KeepsIntegrals: true}
	o := outcome{comparison: m, result: equal.Rounded, digits: quadratureDigits}
	m.extent, m.partly = prose.Say("in the equation at three times, with its integrals taken numerically"), true
	finished := m.ring.Try(attemptWork, func() {
		for i, e := range s.system.Equations {
			if !u.HasInitialValues(i).Agrees() {
				o.result = max(o.result, equal.Unknown)
			}
			left, right := u.Differentiate(rights[i], e.Order), u.PutIn(e.Right)
			for _, elapsed := range []float64{0.31, 0.62, 0.93} {
				time := m.Estimate(outline.Start) + elapsed
				at := map[string]float64{s.system.Time: time}
				claimed := m.numerically(left, at, quadrature.Rule{})
				rough := m.numerically(right, at, quadrature.Gauss(16, 1))
				derived := m.numerically(right, at, quadrature.Gauss(24, 1))
				size := math.Abs(claimed) + math.Abs(derived)
				switch off, noise := math.Abs(claimed-derived), math.Pow10(-quadratureDigits-1)*size; {
				case off <= noise && !math.IsInf(size, 0):
				case off > plainlyOff*size && math.Abs(rough-derived) <= noise && len(rights) == 1:
					o.result = equal.Different
					o.differing = append(o.differing, pair{
						power: m.Space.Zero(), claimed: exactly(claimed), derived: exactly(derived),
						step: prose.Say("%s = %s", prose.Inline(tree.Name(s.system.Time)), fmt.Sprintf("%.6g", time)),
					})
				default:
					o.result = max(o.result, equal.Unknown)
				}
			}
		}
	})
	switch {
	case !finished || o.result == equal.Unknown:
		return unknown("")
	case o.result == equal.Different:
		m.approximate = true
		return o.noting("it is put into the equation: claimed is its left side, and derived its right")
	}
	return o
}

// numerically returns a formula in floating point, or NaN. Symbols take the values of one point.
func (m *comparison) numerically(root *expr.Node, at map[string]float64, rule quadrature.Rule) float64 {
	floats := function.Floats(tree.Definitions(m.System))
	floats.Leaf = func(n *expr.Node) (float64, error) {
		switch x, bound := at[n.Text]; {
		case n.Op == expr.Name && bound:
			return x, nil
		case n.Op == expr.Name:
			return m.Estimate(m.ring.Symbol(n.Text)), nil
		case n.Op != expr.Integral:
			return math.NaN(), nil
		}
		from, to := m.numerically(n.Args[1], at, rule), m.numerically(n.Args[2], at, rule)
		inner, sum := maps.Clone(at), 0.0
		for i, node := range rule.Nodes {
			m.ring.Charge(20_000)
			inner[n.Text] = from + node*(to-from)
			sum += rule.Weights[i] * m.numerically(n.Args[0], inner, rule)
		}
		return sum * (to - from), m.ring.Err()
	}
	if m.ring.Err() != nil {
		return math.NaN()
	}
	return orNaN(floats.Value(root))
}
