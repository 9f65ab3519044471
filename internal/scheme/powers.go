package scheme

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// describeTransform writes the differential transform on one grid: y = Σ Y(k) (t - t0)^(k/θ).
func (s *Scheme) describeTransform() {
	s.chooseGrid()
	k := tree.Name(s.Out.Index)
	for i, e := range s.Equations {
		for j, initial := range e.Initial {
			factorial, _ := s.Space.Gamma(s.Space.Number(series.Whole(j))).Rat()
			left := tree.Call(s.Capital(i), s.steps(tree.Int(j)))
			s.Out.Start = append(s.Out.Start, result.Rule{Left: left, Right: tree.Div(initial, tree.Rat(factorial))})
		}
	}
	for i, e := range s.Equations {
		var parts []*node
		lowest, from := s.Space.Zero(), tree.Int(0)
		for _, t := range s.terms[i] {
			if p := s.Space.PowerOf(t.Power); series.Compare(p, lowest) < 0 {
				lowest, from = p, s.steps(tree.Plus(t.Powers...))
			}
		}
		for _, t := range s.terms[i] {
			shifted := tree.Plus(k, tree.Neg(s.steps(tree.Plus(t.Powers...))))
			parts = append(parts, s.transformOf(t, shifted, !t.Power.IsZero() || !lowest.IsZero()))
		}
		order := s.orderTree(e.Order)
		above, below := s.Derivative.Transform(order, tree.Div(k, s.Out.Theta))
		s.Out.Steps = append(s.Out.Steps, result.Rule{
			Left:  tree.Call(s.Capital(i), tree.Plus(k, s.steps(order))),
			Right: tree.Mul(tree.Div(below, above), tree.Add(parts...)),
			From:  from,
		})
	}
}

// chooseGrid sets θ: the least common denominator of all powers, or a name if one of them is symbolic.
func (s *Scheme) chooseGrid() {
	var powers []*node
	for _, e := range s.Equations {
		powers = append(powers, e.Order)
		tree.Walk(s.Written(e.Right), func(n *node) bool {
			ofTime := len(n.Args) > 0 && n.Args[0].Op == expr.Name && n.Args[0].Text == s.System.Time &&
				s.Start.IsZero()
			switch {
			case n.Op == expr.Derivative || ofTime && n.Op == expr.Power && s.Dependence(n.Args[1]) == 0:
				powers = append(powers, n.Args[len(n.Args)-1])
			case ofTime && n.Op == expr.Call && n.Text == "sqrt":
				powers = append(powers, tree.Rat(big.NewRat(1, 2)))
			}
			return true
		})
	}
	// A root can bring powers that the model does not spell.
	for _, unknown := range s.Result.Unknowns {
		for _, t := range unknown.Series.Terms {
			fractional := func(share series.Share) bool { return !share.Multiple.IsWhole() }
			if !t.Power.Constant.IsWhole() || slices.ContainsFunc(t.Power.Shares, fractional) {
				powers = append(powers, s.powerTree(t.Power))
			}
		}
	}

	denominator, seen := big.NewInt(1), map[string]bool{}
	for _, power := range powers {
		value, _ := s.Constant(power)
		if x, rational := value.Rat(); rational {
			denominator.Mul(denominator, new(big.Rat).Mul(x, new(big.Rat).SetInt(denominator)).Denom())
		} else if key := s.Ring.Sub(value, algebra.Rat(wholePart(value))).Key(); !seen[key] {
			seen[key], s.Out.Whole = true, append(s.Out.Whole, power)
		}
	}
	s.Out.Theta = tree.Rat(new(big.Rat).SetInt(denominator))
	if s.Out.Whole != nil {
		if denominator.BitLen() > 1 {
			s.Out.Whole = append(s.Out.Whole, tree.Div(tree.Int(1), s.Out.Theta))
		}
		s.Out.Theta = tree.Name(s.names.Name("theta", "nu", "kappa", "omega"))
	}
}

func wholePart(v algebra.Value) *big.Rat {
	if constant := v.ConstantTerm(); constant.IsInt() {
		return constant
	}
	return new(big.Rat)
}

func (s *Scheme) powerTree(p *series.Power) *node {
	var parts []*node
	for _, share := range p.Shares {
		parts = append(parts, tree.Times(tree.Rat(share.Multiple.Rat()), tree.Name(s.Space.Symbols[share.Symbol].Name)))
	}
	return tree.Add(append(parts, tree.Rat(p.Constant.Rat()))...)
}

// orderTree returns an order as a number where it has a value, since the grid depends on that value.
func (s *Scheme) orderTree(order *node) *node {
	value, _ := s.Constant(order)
	if _, written := tree.Rational(order); !written {
		if x, rational := value.Rat(); rational {
			return tree.Rat(x)
		}
	}
	return order
}

// steps returns power·θ.
func (s *Scheme) steps(power *node) *node {
	value, _ := s.Constant(power)
	x, rational := value.Rat()
	if theta, numeric := tree.Rational(s.Out.Theta); rational && numeric {
		return tree.Rat(x.Mul(x, theta))
	}
	return tree.Times(s.orderTree(power), s.Out.Theta)
}

// transformOf returns the transform of a term at k, which is shifted for the term's power of the time.
func (s *Scheme) transformOf(t solve.Term, k *node, mayBeNegative bool) *node {
	timed, varying := s.Partition(t)
	var members []func(*node) *node
	named := func(name string) func(*node) *node { return func(k *node) *node { return tree.Call(name, k) } }
	if timed != nil {
		s.requireFinite(timed)
		members = append(members, named(s.sequence(result.Transform, timed, "").Name))
	}
	if !solve.IsPolynomial(varying) {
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
		member := named(s.Capital(s.Unknowns[factor.Text]))
		if factor.Op == expr.Derivative {
			s.requireFinite([]*node{factor})
			member = s.differentiated(member, s.orderTree(factor.Args[0]))
		}
		members = append(members, member)
	}
	if members == nil {
		return tree.Mul(t.Weight, tree.Delta(k))
	}
	// At a negative index a sum is empty, as it should be, but the formula for a lone derivative does not give 0.
	if len(members) == 1 && len(varying) == 1 && varying[0].Op == expr.Derivative && mayBeNegative {
		members = append(members, tree.Delta)
	}
	return tree.Mul(t.Weight, s.convolve(k, members))
}

func (s *Scheme) differentiated(member func(*node) *node, order *node) func(*node) *node {
	return func(k *node) *node {
		above, below := s.Derivative.Transform(order, tree.Div(k, s.Out.Theta))
		return tree.Mul(tree.Div(above, below), member(tree.Plus(k, s.steps(order))))
	}
}

// requireFinite refuses factors whose transform would need negative indices, which the sums leave out.
func (s *Scheme) requireFinite(factors []*node) {
	g, product := s.Graph(taylor.Config{Grading: taylor.ByDegree}), tree.Times(factors...)
	for _, unknown := range s.Result.Unknowns {
		g.Feed(g.Input(unknown.Name), unknown.Series, s.Result.Upto)
	}
	n := g.Compile(product)
	g.Extend(n, series.Frac{})
	if pieces := n.Upto(series.Frac{}); len(pieces) > 0 && pieces[0].Grade.Sign() < 0 {
		s.Refuse(factors[0].Pos, "%s is infinite at the start, "+
			"so the recurrence would need its transform at negative indices; "+
			"fracas series can still derive the series", notation.Quote(product))
	}
}

// hasPolynomials reports whether factors have Adomian polynomials at the initial values, which a root of 0 has not.
func (s *Scheme) hasPolynomials(factors []*node) bool {
	g := s.Graph(taylor.Config{})
	for _, e := range s.Equations {
		g.Feed(g.Input(e.Unknown), s.Space.Constant(e.Taylor.Coefficient(s.Space.Zero())), series.Frac{})
	}
	product := tree.Times(factors...)
	return s.Dependence(product)&solve.OnTime == 0 && s.Ring.Try(1e8, func() { g.At(g.Compile(product), 0) })
}
