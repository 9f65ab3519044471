package verdict

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/decompose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

// fromClassicalSeries supposes that the author solved the equation of whole order, and then wrote t^(kα)/Γ(kα+1)
// for t^k/k!. That is right for a linear equation only.
func (c *Checker) fromClassicalSeries(s *subject, o outcome) prose.Sentence {
	const firstWrong, mostComponents = 3, 8
	first := s.system.Equations[0]
	order, _ := o.Scope.Constant(first.Order)
	hasOtherOrder := func(e expr.Equation) bool {
		other, _ := o.Scope.Constant(e.Order)
		return other.Key() != order.Key()
	}
	isOfSeries := s.is(claims.Component, claims.Partial, claims.Sum)
	isCoefficient := s.Kind == claims.General && s.Variable == "" && len(o.differing) == 1
	isCaputo := o.Derivative.Gamma && !o.Derivative.Jumps && !o.Derivative.FractionalData
	if !isOfSeries && !isCoefficient || !isCaputo || isWhole(order) ||
		slices.ContainsFunc(s.system.Equations, hasOtherOrder) {
		return prose.Sentence{}
	}
	differing := o.differing
	if isCoefficient {
		differing = []pair{s.asTerm(o, order)}
	}
	last := differing[len(differing)-1].power.Degree.Quo(o.Space.PowerOf(order).Degree).Ceil()
	if last < firstWrong || last > mostComponents {
		return prose.Sentence{}
	}
	classical, err := c.derive(s.classical(last + 1))
	if err != nil {
		return prose.Sentence{}
	}
	replaced, fits := s.withFractionalPowers(classical), false
	c.ready(o.Setting)
	o.ring.Try(attemptWork, func() {
		sum := expansion.Of(&result.Series{Setting: o.Setting}, replaced, series.Whole(1))
		fits = !slices.ContainsFunc(differing, func(p pair) bool {
			return p.claimed.IsZero() || !o.holds(p.claimed, o.atPlace(sum.Coefficient(p.power)))
		})
	})
	if !fits {
		return prose.Sentence{}
	}
	k := tree.Name(fresh.Of(s.system).Name("k", "n", "m", "j"))
	gamma := func(times *expr.Node) *expr.Node {
		return tree.Call("Gamma", tree.Add(tree.Mul(times, first.Order), tree.Int(1)))
	}
	return prose.Say("this is the series of whole order with %s in place of its powers, "+
		"which loses %s and its like from the nonlinear terms",
		prose.Inline(tree.Div(tree.Pow(tree.Elapsed(s.system), tree.Mul(k, first.Order)), gamma(k))),
		prose.Inline(tree.Div(gamma(tree.Int(2)), tree.Pow(gamma(tree.Int(1)), tree.Int(2)))))
}

// asTerm returns the claim about one transform as a term of the series.
func (s *subject) asTerm(o outcome, order algebra.Value) pair {
	index, _ := s.memberAt(0)
	divisor := generalTerm{subject: s}.divisor(&result.Series{Setting: o.Setting}, index)
	return pair{
		power:   o.Space.Times(series.Whole(index), o.Space.PowerOf(order)),
		claimed: o.ring.Quo(o.differing[0].claimed, divisor),
	}
}

// classical returns the setup of so many components, with each order at the top of its range.
func (s *subject) classical(terms int) setup {
	system := *s.system
	system.Equations = slices.Clone(system.Equations)
	for i, e := range system.Equations {
		system.Equations[i].Order = tree.Int(len(e.Initial))
	}
	return setup{system: &system, options: decompose.Options{Terms: terms, MaxSize: attemptSize}}
}

// withFractionalPowers returns the classical components that the claim is about, as the slip makes them.
func (s *subject) withFractionalPowers(classical *result.Series) *expr.Node {
	space, equation := classical.Space, s.system.Equations[0]
	shortfall := tree.Sub(equation.Order, tree.Int(len(equation.Initial)))
	var terms []*expr.Node
	for k, component := range s.unknownIn(classical).Components {
		if s.Kind == claims.Component && !s.iterates && !s.byPowers() && k != s.Index {
			continue
		}
		for _, term := range component.Terms {
			power := tree.Add(expansion.PowerTree(space, term.Power), tree.Mul(tree.Int(k), shortfall))
			weight := expansion.ValueTree(space, space.Ring.Mul(term.Coef, space.Gamma(term.Power)))
			terms = append(terms, tree.Div(tree.Mul(weight, tree.Pow(tree.Elapsed(s.system), power)),
				tree.Call("Gamma", tree.Add(power, tree.Int(1)))))
		}
	}
	return tree.Add(terms...)
}
