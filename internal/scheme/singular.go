package scheme

import (
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// operatorOf returns the letter of the left side of equation i, once its balanced terms have joined it.
func (s *Scheme) operatorOf(i int) *node { return tree.Name(s.Letter(i, "L", "K", "W")) }

// describeOperator defines that operator, and says what its inverse does to the power p.
func (s *Scheme) describeOperator(i int, p *node) {
	e := s.Equations[i]
	terms := []*node{tree.DerivativeOf(e.Unknown, e.Order)}
	for _, b := range e.Balanced {
		terms = append(terms, tree.Neg(asFraction(b.Tree)))
	}
	s.Out.Operators = append(s.Out.Operators, result.Operator{
		Definition: result.Rule{Left: tree.Applied(s.operatorOf(i), tree.Name(e.Unknown)), Right: tree.Add(terms...)},
		Power: result.Rule{
			Left: s.Inverse(i, s.timeTo(p)), Right: tree.Div(s.timeTo(tree.Plus(p, e.Order)), s.indicial(e, p)),
		},
	})
}

// indicial returns the factor with which the left side of an equation takes t^(p+q) to t^p.
func (s *Scheme) indicial(e solve.Equation, p *node) *node {
	factor := func(order, lowered *node) *node {
		if tree.IsInt(order, 0) {
			return tree.Int(1)
		}
		return tree.Div(s.Derivative.Transform(order, lowered))
	}
	k := s.General().Tree() // stands for p, so that a polynomial can be factored
	terms, whole := []*node{factor(s.orderTree(e.Order), k)}, e.Power.IsWhole()
	for _, b := range e.Balanced {
		lowered, scale := tree.Plus(k, s.powerTree(s.Space.Sub(e.Power, b.Order))), tree.Int(1)
		if !b.Rate.Is(1) {
			scale = tree.Pow(s.Tree(b.Rate), lowered)
		}
		terms = append(terms, tree.Neg(tree.Times(s.Tree(b.Weight), scale, factor(s.powerTree(b.Order), lowered))))
		whole = whole && b.Order.IsWhole() && b.Rate.Is(1)
	}
	total := cancelled(tree.Add(terms...))
	if whole {
		polynomial, _ := s.Constant(total)
		total = s.Tree(polynomial)
	}
	return substitute(total, k, p)
}

// defineOperators says what is inverted in place of the derivative, at a singular start.
func (p Prose) defineOperators() {
	var definitions, powers []result.Rule
	for _, operator := range p.r.Operators {
		definitions, powers = append(definitions, operator.Definition), append(powers, operator.Power)
	}
	if definitions == nil {
		return
	}
	p.Say("The singular terms lower a power of %s as far as the leading derivative does, so they join it in the %s",
		tree.Name(p.r.System.Time), Plural(len(definitions), "operator", "operators"))
	p.ShowAside(",", definitions...)
	p.Say("whose %s on a power as", Plural(len(powers), "inverse acts", "inverses act"))
	p.ShowAside(".", powers...)
}
