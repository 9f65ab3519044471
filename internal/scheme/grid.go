package scheme

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// powers returns the powers of the time that the series is built from.
func (s *Scheme) powers() (powers []*node) {
	for _, e := range s.Equations {
		powers = append(powers, e.Order)
		for _, t := range e.Taylor.Terms {
			powers = append(powers, s.powerTree(t.Power))
		}
		powers = append(powers, s.powersIn(s.Written(e.Right), []*node{tree.Elapsed(s.System)})...)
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
	return powers
}

// powersIn returns the orders of derivatives in a tree, and the exponents of the bases that grow as the time does.
func (s *Scheme) powersIn(root *node, bases []*node) (powers []*node) {
	tree.Walk(root, func(n *node) bool {
		base, exponent := asPower(n)
		switch {
		case n.Op == expr.Derivative:
			powers = append(powers, n.Args[0])
		case n.Op == expr.At:
			powers = append(powers, s.powersIn(n.Args[0], bases)...)
		case n.Op == expr.Integral:
			variable := tree.Name(n.Text)
			inner := []*node{tree.Plus(variable, tree.Neg(tree.Start(s.System))), tree.Sub(n.Args[2], variable)}
			powers = slices.Concat(powers, []*node{tree.Int(1)}, s.powersIn(n.Args[0], slices.Concat(bases, inner)))
		case s.Dependence(exponent) == 0 && slices.ContainsFunc(bases, func(b *node) bool { return same(b, base) }):
			powers = append(powers, exponent)
		case tree.IsName(n, s.System.Time):
			powers = append(powers, tree.Int(1))
		default:
			return true
		}
		return false
	})
	return powers
}

func asPower(n *node) (base, exponent *node) {
	switch {
	case n.Op == expr.Power:
		return n.Args[0], n.Args[1]
	case n.Op == expr.Call && n.Text == "sqrt":
		return n.Args[0], tree.Rat(big.NewRat(1, 2))
	}
	return n, tree.Int(1)
}

// OffGrid returns the step q of the grid t^(kq) that many papers assume for a solved problem,
// and a power of the time that leaves it, or nil.
func OffGrid(p *solve.Problem) (step, stray *expr.Node) { return (&Scheme{Problem: p}).offGrid() }

func (s *Scheme) offGrid() (step, stray *node) {
	var orders []*node
	for _, e := range s.Equations {
		orders = append(orders, e.Order)
		tree.Walk(s.Written(e.Right), func(n *node) bool {
			if n.Op == expr.Derivative {
				orders = append(orders, n.Args[0])
			}
			return true
		})
	}
	value := func(order *node) *series.Power { return s.Space.PowerOf(s.Require(order, "an order")) }
	step = s.orderTree(slices.MinFunc(orders, func(a, b *node) int { return series.Compare(value(a), value(b)) }))
	if value(step).IsWhole() {
		step = tree.Int(1)
	}
	candidates := s.powers()
	for _, unknown := range s.Result.Unknowns {
		for _, t := range unknown.Series.Terms {
			candidates = append(candidates, s.powerTree(t.Power))
		}
	}
	for _, power := range candidates {
		if _, whole := s.multiple(power, step); !whole {
			return step, power
		}
	}
	return step, nil
}

func (s *Scheme) multiple(power, step *node) (times int, whole bool) {
	above, _ := s.Constant(power)
	below, _ := s.Constant(step)
	return s.Ring.Tidy(s.Ring.Quo(above, below)).Int()
}

// chooseGrid sets θ: the least common denominator of all powers, or a name if one of them is symbolic.
// A published scheme steps by the order instead, if that reaches every power.
func (s *Scheme) chooseGrid() {
	if s.Published && (s.System.Space != nil || s.method.Normalized) {
		if step, stray := s.offGrid(); stray == nil {
			s.Out.Step, s.Out.Theta = step, tree.Times(tree.Div(tree.Int(1), step))
			return
		}
	}
	denominator, seen := big.NewInt(1), map[string]bool{}
	for _, power := range s.powers() {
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

// Steps returns the index of a power on the grid.
func (s *Scheme) Steps(power *node) *node {
	if s.Out.Step != nil {
		times, _ := s.multiple(power, s.Out.Step)
		return tree.Int(times)
	}
	value, _ := s.Constant(power)
	x, rational := value.Rat()
	if theta, numeric := tree.Rational(s.Out.Theta); rational && numeric {
		return tree.Rat(x.Mul(x, theta))
	}
	return tree.Times(s.orderTree(power), s.Out.Theta)
}
