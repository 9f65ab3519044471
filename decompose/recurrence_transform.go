package decompose

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// describeTransform writes the differential transform on one grid: y = Σ Y(k) (t - t0)^(k/θ).
func (s *scheme) describeTransform() {
	s.chooseGrid()
	k := tree.Name(s.out.Index)
	for i, e := range s.equations {
		for j, initial := range e.Initial {
			factorial, _ := s.space.Gamma(s.space.Number(series.Whole(j))).Rat()
			s.out.Start = append(s.out.Start, result.Rule{Left: tree.Call(s.capital(i), s.steps(tree.Int(j))), Right: tree.Div(initial, tree.Rat(factorial))})
		}
	}
	for i, e := range s.equations {
		var parts []*node
		lowest, from := s.space.Zero(), tree.Int(0)
		for _, t := range s.terms[i] {
			if p := s.space.PowerOf(t.power); series.Compare(p, lowest) < 0 {
				lowest, from = p, s.steps(tree.Plus(t.powers...))
			}
		}
		for _, t := range s.terms[i] {
			shifted := tree.Plus(k, tree.Neg(s.steps(tree.Plus(t.powers...))))
			parts = append(parts, s.transformOf(t, shifted, !t.power.IsZero() || !lowest.IsZero()))
		}
		order := s.orderTree(e.Order)
		above, below := s.derivative.transform(order, tree.Div(k, s.out.Theta))
		s.out.Steps = append(s.out.Steps, result.Rule{
			Left: tree.Call(s.capital(i), tree.Plus(k, s.steps(order))), Right: tree.Mul(tree.Div(below, above), tree.Add(parts...)), From: from,
		})
	}
}

// chooseGrid sets θ: the least common denominator of all powers, or a name if one of them is symbolic.
func (s *scheme) chooseGrid() {
	var powers []*node
	for _, e := range s.equations {
		powers = append(powers, e.Order)
		tree.Walk(s.written(e.Right), func(n *node) bool {
			ofTime := len(n.Args) > 0 && n.Args[0].Op == expr.Name && n.Args[0].Text == s.system.Time && s.start.IsZero()
			switch {
			case n.Op == expr.Derivative || ofTime && n.Op == expr.Power && s.dependence(n.Args[1]) == 0:
				powers = append(powers, n.Args[len(n.Args)-1])
			case ofTime && n.Op == expr.Call && n.Text == "sqrt":
				powers = append(powers, tree.Rat(big.NewRat(1, 2)))
			}
			return true
		})
	}
	// A root can bring powers that the model does not spell.
	for _, unknown := range s.solved.Unknowns {
		for _, t := range unknown.Series.Terms {
			if !t.Power.Constant.IsWhole() || slices.ContainsFunc(t.Power.Shares, func(sh series.Share) bool { return !sh.Multiple.IsWhole() }) {
				powers = append(powers, s.powerTree(t.Power))
			}
		}
	}

	denominator, seen := big.NewInt(1), map[string]bool{}
	for _, power := range powers {
		value, _ := s.Constant(power)
		if x, rational := value.Rat(); rational {
			denominator.Mul(denominator, new(big.Rat).Mul(x, new(big.Rat).SetInt(denominator)).Denom())
		} else if key := s.ring.Sub(value, algebra.Rat(wholePart(value))).Key(); !seen[key] {
			seen[key], s.out.Whole = true, append(s.out.Whole, power)
		}
	}
	if s.out.Theta = tree.Rat(new(big.Rat).SetInt(denominator)); s.out.Whole != nil {
		if denominator.BitLen() > 1 {
			s.out.Whole = append(s.out.Whole, tree.Div(tree.Int(1), s.out.Theta))
		}
		s.out.Theta = tree.Name(s.names.Name("theta", "nu", "kappa", "omega"))
	}
}

func wholePart(v algebra.Value) *big.Rat {
	if constant := v.ConstantTerm(); constant.IsInt() {
		return constant
	}
	return new(big.Rat)
}

func (s *scheme) powerTree(p *series.Power) *node {
	var parts []*node
	for _, share := range p.Shares {
		parts = append(parts, tree.Times(tree.Rat(share.Multiple.Rat()), tree.Name(s.space.Symbols[share.Symbol].Name)))
	}
	return tree.Add(append(parts, tree.Rat(p.Constant.Rat()))...)
}

// orderTree returns an order as a number where it has a value, since the grid depends on that value.
func (s *scheme) orderTree(order *node) *node {
	value, _ := s.Constant(order)
	if _, written := tree.Rational(order); !written {
		if x, rational := value.Rat(); rational {
			return tree.Rat(x)
		}
	}
	return order
}

// steps returns power·θ.
func (s *scheme) steps(power *node) *node {
	value, _ := s.Constant(power)
	x, rational := value.Rat()
	if theta, numeric := tree.Rational(s.out.Theta); rational && numeric {
		return tree.Rat(x.Mul(x, theta))
	}
	return tree.Times(s.orderTree(power), s.out.Theta)
}

// transformOf returns the transform of a term at k, which is shifted for the term's power of the time.
func (s *scheme) transformOf(t term, k *node, mayBeNegative bool) *node {
	timed, varying := s.partition(t)
	var members []func(*node) *node
	named := func(name string) func(*node) *node { return func(k *node) *node { return tree.Call(name, k) } }
	if timed != nil {
		s.requireFinite(timed)
		members = append(members, named(s.sequence(result.Transform, timed, "").Name))
	}
	if !isPolynomial(varying) {
		s.requireFinite(varying)
		if s.hasPolynomials(varying) {
			name := s.sequence(result.Adomian, varying, "_tilde").Name
			members = append(members, func(k *node) *node { return tree.Component(name, k) })
		} else {
			members = append(members, named(s.sequence(result.Transform, varying, "").Name))
		}
		varying = nil
	}
	for _, factor := range varying {
		member := named(s.capital(s.unknowns[factor.Text]))
		if factor.Op == expr.Derivative {
			s.requireFinite([]*node{factor})
			member = s.differentiated(member, s.orderTree(factor.Args[0]))
		}
		members = append(members, member)
	}
	if members == nil {
		return tree.Mul(t.weight, tree.Delta(k))
	}
	// At a negative index a sum is empty, as it should be, but the formula for a lone derivative does not give 0.
	if len(members) == 1 && len(varying) == 1 && varying[0].Op == expr.Derivative && mayBeNegative {
		members = append(members, tree.Delta)
	}
	return tree.Mul(t.weight, s.convolve(k, members))
}

func (s *scheme) differentiated(member func(*node) *node, order *node) func(*node) *node {
	return func(k *node) *node {
		above, below := s.derivative.transform(order, tree.Div(k, s.out.Theta))
		return tree.Mul(tree.Div(above, below), member(tree.Plus(k, s.steps(order))))
	}
}

// requireFinite refuses factors whose transform would need negative indices, which the sums leave out.
func (s *scheme) requireFinite(factors []*node) {
	g, product := graph.New(graph.Config{Space: s.space, Scope: s.scope, Grading: graph.ByDegree}), tree.Times(factors...)
	for _, unknown := range s.solved.Unknowns {
		g.Feed(g.Input(unknown.Name), unknown.Series, s.solved.Upto)
	}
	n := g.Compile(product)
	if g.Extend(n, series.Frac{}); len(n.Upto(series.Frac{})) > 0 && n.Upto(series.Frac{})[0].Grade.Sign() < 0 {
		s.ring.Fail(factors[0].Pos.Errorf("%s is infinite at the start, so the recurrence would need its transform at negative indices; "+
			"fracas series can still derive the series", notation.Quote(product)))
	}
}

// hasPolynomials reports whether factors have Adomian polynomials at the initial values, which a root of 0 has not.
func (s *scheme) hasPolynomials(factors []*node) bool {
	g := graph.New(graph.Config{Space: s.space, Scope: s.scope})
	for _, e := range s.equations {
		g.Feed(g.Input(e.Unknown), s.space.Constant(e.taylor.Coefficient(s.space.Zero())), series.Frac{})
	}
	product := tree.Times(factors...)
	return s.dependence(product)&onTime == 0 && s.ring.Try(1e8, func() { g.At(g.Compile(product), 0) })
}
