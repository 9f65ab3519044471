package verdict

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Places are what a pen may slip on in a claim.
type places struct {
	terms      []*expr.Node // of sums
	inner      []innerTerm
	names      []*expr.Node // the parameters
	components []*expr.Node

	sums map[*expr.Node]*expr.Node // of each term
}

// An innerTerm stands in an index, an argument, an exponent or a denominator. It is named by what it stands within,
// as in Gamma(1-alpha), since "the sign of alpha" would point to nothing.
type innerTerm struct{ term, within *expr.Node }

func (m *comparison) places() places {
	found := places{sums: map[*expr.Node]*expr.Node{}}
	parameters, seen := m.parameters(), map[*expr.Node]bool{}
	var visit func(n, within *expr.Node)
	visit = func(n, within *expr.Node) {
		if seen[n] {
			return
		}
		seen[n] = true
		switch {
		case n.Op == expr.Sum:
			found.addTerms(n, within)
		case n.Op == expr.Name && slices.Contains(parameters, n.Text):
			found.names = append(found.names, n)
		case n.Op == expr.Component:
			found.components = append(found.components, n)
		}
		for i, arg := range n.Args {
			switch isOperator := n.Op == expr.Call && (n.Text == tree.SumCall || n.Text == tree.IntegralCall); {
			case isOperator && n.Text == tree.IntegralCall && i == 2,
				n.Text == tree.AppliedCall && i == 1: // its letter
			case (isOperator || n.Text == tree.AppliedCall) && i == 0:
				visit(arg, within)
			case n.Op == expr.Call, n.Op == expr.Component, n.Op == expr.Derivative, n.Op == expr.Power && i == 1:
				visit(arg, n)
			case n.Op == expr.Quotient && i == 1:
				visit(arg, arg)
			default:
				visit(arg, within)
			}
		}
	}
	visit(m.right, nil)
	return found
}

func (p *places) addTerms(sum, within *expr.Node) {
	for i, term := range sum.Args {
		switch {
		case within == nil:
			p.terms, p.sums[term] = append(p.terms, term), sum
		case i > 0 || term.Op == expr.Negate: // nobody means delta(-k+3) by delta(k+3)
			p.inner = append(p.inner, innerTerm{term: term, within: within})
		}
	}
}

// isWholeBracket reports whether two terms are all of a bracket, whose sign is then one slip and not two.
func (p *places) isWholeBracket(a, b, root *expr.Node) bool {
	sum := p.sums[a]
	return sum == p.sums[b] && len(sum.Args) == 2 && sum != root
}
