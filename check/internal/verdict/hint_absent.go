package verdict

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/tree"
)

// absence explains a term whose right coefficient is 0.
func (m *comparison) absence(p *series.Power) prose.Sentence {
	steps, known := m.powerSteps()
	if tried := map[*series.Power]bool{}; !known || m.isSumOf(p, steps, tried) {
		return prose.Say("there is no such term")
	}
	var names document.List
	for _, step := range steps {
		power := document.Written(func(w *document.Writer) string { return w.Printer.Power(step) })
		names = append(names, m.spell(m.Style, power))
	}
	if len(steps) == 1 {
		return prose.Say("this power cannot occur: every power is a multiple of %s", names[0])
	}
	return prose.Say("this power cannot occur: every power is a sum of multiples of %s", names)
}

// powerSteps returns powers whose sums hold every power of the solution, if the model makes that plain:
// nothing in it may lower a power, or take a root of what could be 0 at the start.
func (m *comparison) powerSteps() (steps []*series.Power, known bool) {
	one := m.Space.Number(series.Whole(1))
	add := func(p *series.Power) {
		if !slices.Contains(steps, p) {
			steps = append(steps, p)
		}
	}
	var rights []*expr.Node
	for _, equation := range m.System.Equations {
		rights = append(rights, equation.Right)
		if order, _ := m.Scope.Constant(equation.Order); !m.Derivative.WholeSteps {
			add(m.Space.PowerOf(order))
		}
		if len(equation.Initial) > 1 || m.Derivative.WholeSteps {
			add(one)
		}
	}
	timed, divides := false, false
	known = !m.Derivative.FractionalData
	tree.WalkThrough(tree.Definitions(m.System), func(n *expr.Node) bool {
		if _, constant := m.Scope.Constant(n); constant {
			return false
		}
		switch {
		case tree.IsName(n, m.System.Time):
			timed = true
			add(one)
		case n.Op == expr.Derivative, n.Op == expr.Integral, n.Op == expr.At, n.Op == expr.Call && n.Text == "sqrt":
			known = false
		case n.Op == expr.Quotient:
			_, constant := m.Scope.Constant(n.Args[1])
			divides = divides || !constant
		case n.Op == expr.Power:
			exponent, constant := m.Scope.Constant(n.Args[1])
			count, whole := exponent.Int()
			known, divides = known && (whole || !constant), divides || count < 0
		}
		return true
	}, rights...)
	slices.SortFunc(steps, series.Compare)
	return steps, known && (!timed || !divides)
}

// isSumOf reports whether p may be a sum of steps. A search that grows too long says that it may.
func (m *comparison) isSumOf(p *series.Power, steps []*series.Power, tried map[*series.Power]bool) bool {
	const longestSearch = 5000
	if p.IsZero() || len(tried) > longestSearch {
		return true
	}
	if p.Degree.Sign() <= 0 || tried[p] {
		return false
	}
	tried[p] = true
	return slices.ContainsFunc(steps, func(step *series.Power) bool {
		return m.isSumOf(m.Space.Sub(p, step), steps, tried)
	})
}
