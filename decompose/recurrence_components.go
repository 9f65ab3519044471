package decompose

import (
	"cmp"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// describeDecomposition writes the first component of each unknown, and has the method write its steps.
func (s *scheme) describeDecomposition() {
	s.out.Integral = s.stem("J", "I", "K")
	for i, e := range s.equations {
		first := []*node{s.taylor(i)}
		if source := s.source(i); s.options.Source == sourceInFirst && !tree.IsInt(source, 0) {
			first = append(first, tree.Integral(source, e.Order, s.out.Integral), tree.Neg(s.jump(i, source)))
		}
		s.out.Start = append(s.out.Start, result.Rule{Left: s.component(i, s.at(0)), Right: tree.Add(first...)})
	}
	for i := range s.equations {
		methods()[s.options.Method].describe(s, i)
	}

	q, p := tree.Name(s.names.Name("q", "nu", "kappa")), tree.Name(s.names.Name("p", "m", "n", "sigma"))
	power := func(x *node) *node { return tree.Pow(tree.Elapsed(s.system), x) }
	s.out.Power = result.Rule{Left: tree.Integral(power(p), q, s.out.Integral), Right: s.normalized(s.derivative.formula(q, p, power))}
}

// taylor returns the Taylor polynomial of an unknown's initial values.
func (s *scheme) taylor(i int) *node {
	var terms []*node
	for k, initial := range s.equations[i].Initial {
		power := s.space.Number(series.Whole(k))
		factorial, _ := s.space.Gamma(power).Rat()
		monomial := s.timePower(term{power: s.space.Value(power), powers: []*node{tree.Int(k)}})
		if !tree.IsInt(initial, 0) {
			terms = append(terms, tree.Div(tree.Mul(initial, monomial), tree.Rat(factorial)))
		}
	}
	return tree.Add(terms...)
}

// normalized returns n/M.
func (s *scheme) normalized(n *node) *node {
	if s.normalization != nil {
		return tree.Div(n, s.normalization)
	}
	return n
}

func (s *scheme) component(i int, k index) *node {
	return tree.Component(s.equations[i].Unknown, k.tree())
}

// stepAt adds the rule for component k+1 of unknown i.
func (s *scheme) stepAt(k, i int, right func(index) *node) {
	s.out.Steps = append(s.out.Steps, result.Rule{Left: s.component(i, s.at(k+1)), Right: right(s.at(k))})
}

// stepFrom adds the rule for component k+1 of unknown i, for every k from the given one on.
// Where the first step differs from the others, it gets a rule of its own.
func (s *scheme) stepFrom(from, i int, right func(index) *node) {
	hasSource := s.options.Source == sourceInSecond && !tree.IsInt(s.source(i), 0)
	if from == 0 && s.options.Method != "picard" && (hasSource || s.solved.Compatible) {
		s.stepAt(0, i, right)
		from++
	}
	s.out.Steps = append(s.out.Steps, result.Rule{Left: s.component(i, s.general(1)), Right: right(s.general(0)), From: tree.Int(from)})
}

// source returns the terms of a right side that hold no unknown.
func (s *scheme) source(i int) *node {
	return s.sourceOf(s.written(s.equations[i].Right), map[*node]*node{})
}

// withoutSource returns the terms of a right side that hold an unknown, each mapped by its factors that do.
func (s *scheme) withoutSource(i int, member func(varying []*node) *node) *node {
	var parts []*node
	for _, t := range s.terms[i] {
		timed, varying := s.partition(t)
		if varying == nil {
			continue
		}
		// A power too large to multiply out may still hide some of the source.
		product := tree.Times(varying...)
		if hidden := s.sourceOf(product, map[*node]*node{}); !tree.IsInt(hidden, 0) {
			varying = []*node{tree.Sub(product, hidden)}
		}
		parts = append(parts, tree.Mul(tree.Times(append([]*node{t.weight, s.timePower(t)}, timed...)...), member(varying)))
	}
	return tree.Add(parts...)
}

// polynomial returns A_k of a right side: linear terms in components, and a name for each nonlinear one.
func (s *scheme) polynomial(i int, k index) *node {
	rest := s.withoutSource(i, func(varying []*node) *node {
		if len(varying) == 1 && isPlain(varying[0]) {
			return memberOf(varying[0], varying[0].Text)(k.tree())
		}
		sequence := s.sequence(result.Adomian, varying, "")
		if isPolynomial(varying) {
			members := make([]func(*node) *node, len(varying))
			for j, factor := range varying {
				members[j] = memberOf(factor, factor.Text)
			}
			sequence.Formula = s.convolve(tree.Name(s.out.Index), members)
		}
		return tree.Component(sequence.Name, k.tree())
	})
	switch source := s.source(i); {
	case tree.IsInt(source, 0):
	case s.options.Source == sourceSpread:
		return tree.Add(tree.Component(s.sequence(result.Spread, []*node{source}, "").Name, k.tree()), rest)
	case s.options.Source == sourceInSecond && k == s.at(0):
		return tree.Add(source, rest)
	}
	return rest
}

// memberOf returns name[k], differentiated if the factor is a derivative.
func memberOf(factor *node, name string) func(k *node) *node {
	return func(k *node) *node {
		if factor.Op == expr.Derivative {
			return tree.Derivative(tree.Component(name, k), factor.Args[0])
		}
		return tree.Component(name, k)
	}
}

// atIterates returns a right side at iterate k, with as much of the source as the next iterate takes.
func (s *scheme) atIterates(i int, k index) *node {
	right, source := s.written(s.equations[i].Right), s.source(i)
	if s.options.Source != sourceInSecond && !tree.IsInt(source, 0) {
		right = s.withoutSource(i, func(varying []*node) *node { return tree.Times(varying...) })
	}
	right = s.replaceUnknowns(right, func(j int, factor *node) *node { return memberOf(factor, s.capital(j))(k.tree()) })
	if s.options.Source == sourceSpread && !tree.IsInt(source, 0) {
		name := s.sequence(result.Spread, []*node{source}, "").Name
		right = tree.Add(s.convolve(k.tree(), []func(*node) *node{memberOf(source, name), func(*node) *node { return tree.Int(1) }}), right)
	}
	return right
}

func (s *scheme) replaceUnknowns(root *node, replace func(j int, factor *node) *node) *node {
	return tree.Rewrite(root, func(n *node) *node {
		if j, unknown := s.unknowns[n.Text]; unknown && isPlain(n) {
			return replace(j, n)
		}
		return nil
	})
}

// integral returns J of what drives component k+1, less what --compatible takes off.
func (s *scheme) integral(i int, k index, drive *node) *node {
	if tree.IsInt(drive, 0) && k != s.at(0) {
		return drive
	}
	integral := tree.Integral(drive, s.equations[i].Order, s.out.Integral)
	if k != s.at(0) {
		return integral
	}
	right := s.written(s.equations[i].Right)
	if s.options.Source == sourceInFirst {
		right = s.withoutSource(i, func(varying []*node) *node { return tree.Times(varying...) })
	}
	return tree.Sub(integral, s.jump(i, right))
}

// jump returns (1-q)/M times a tree's value at the start, or 0 without --compatible.
func (s *scheme) jump(i int, n *node) *node {
	if !s.solved.Compatible {
		return tree.Int(0)
	}
	share := s.normalized(tree.Plus(tree.Int(1), tree.Neg(s.equations[i].Order)))
	if s.atStart != nil {
		return tree.Mul(share, s.atStart(n))
	}
	n = s.replaceUnknowns(n, func(j int, _ *node) *node { return s.equations[j].Initial[0] })
	n = tree.Rewrite(n, func(n *node) *node {
		if n.Op == expr.Name && n.Text == s.system.Time {
			return cmp.Or(s.system.Start, tree.Int(0))
		}
		return nil
	})
	return tree.Mul(share, n)
}
