package solve

import (
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// style finds how the model writes its numbers. Where it mixes decimals and fractions, the majority
// decides. Coefficients and powers are counted apart: D^0.9 y = y/3 has fractions, and decimal powers.
func (s *scope) style(extra ...*expr.Node) notation.Style {
	coefficients := append(extra, s.System.Start, s.System.Normalization)
	var powers []*expr.Node
	for _, equation := range s.System.Equations {
		coefficients = append(append(coefficients, equation.Right), equation.Initial...)
		powers = append(powers, equation.Order)
	}
	lead := s.decimalLead(coefficients, func(power *expr.Node) { powers = append(powers, power) })
	powerLead := s.decimalLead(powers, func(*expr.Node) {})
	// Under cf and abc the order is a coefficient too.
	if lead == 0 && s.Derivative.Jumps {
		lead = powerLead
	}
	return notation.Style{Decimals: lead > 0, DecimalPowers: powerLead > 0}
}

// decimalLead returns the number of decimals in the trees less the number of fractions,
// and passes their exponents, orders and arguments of Γ to power uncounted.
func (s *scope) decimalLead(roots []*expr.Node, power func(*expr.Node)) (lead int) {
	skipped := map[*expr.Node]bool{}
	tree.WalkThrough(s.definitions, func(n *expr.Node) bool {
		switch {
		case skipped[n]:
			return false
		case n.Op == expr.Power || n.Op == expr.Derivative || n.Op == expr.Call && n.Text == "Gamma":
			last := n.Args[len(n.Args)-1]
			skipped[last] = true
			power(last)
		case n.Op == expr.Number && strings.ContainsAny(n.Text, ".eE") && !n.Value.IsInt():
			lead++
		case n.Op == expr.Quotient && n.Args[1].Op == expr.Number && !strings.Contains(n.Args[0].Text, "."):
			lead--
		}
		return true
	}, roots...)
	return lead
}
