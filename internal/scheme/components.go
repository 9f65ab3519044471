package scheme

import (
	"cmp"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// describeDecomposition writes the first component of each unknown, and has the method write its steps.
func (s *Scheme) describeDecomposition() {
	s.Out.Integral = s.Stem("J", "I", "K")
	for i, e := range s.Equations {
		first := []*node{s.taylor(i)}
		if source := s.Source(i); s.Options.Source == solve.SourceInFirst && !tree.IsInt(source, 0) {
			first = append(first, tree.Integral(source, e.Order, s.Out.Integral), tree.Neg(s.jump(i, source)))
		}
		s.Out.Start = append(s.Out.Start, result.Rule{Left: s.Component(i, At(0)), Right: tree.Add(first...)})
	}
	for i := range s.Equations {
		s.method.Rule(s, i)
	}

	q, p := tree.Name(s.names.Name("q", "nu", "kappa")), tree.Name(s.names.Name("p", "m", "n", "sigma"))
	power := func(x *node) *node { return tree.Pow(tree.Elapsed(s.System), x) }
	s.Out.Power.Left = tree.Integral(power(p), q, s.Out.Integral)
	s.Out.Power.Right = s.normalized(s.Derivative.PowerRule(q, p, power))
}

// taylor returns the Taylor polynomial of an unknown's initial values.
func (s *Scheme) taylor(i int) *node {
	var terms []*node
	for k, initial := range s.Equations[i].Initial {
		power := s.Space.Number(series.Whole(k))
		factorial, _ := s.Space.Gamma(power).Rat()
		monomial := s.TimePower(solve.Term{Power: s.Space.Value(power), Powers: []*node{tree.Int(k)}})
		if !tree.IsInt(initial, 0) {
			terms = append(terms, tree.Div(tree.Mul(initial, monomial), tree.Rat(factorial)))
		}
	}
	return tree.Add(terms...)
}

// normalized returns n/M.
func (s *Scheme) normalized(n *node) *node {
	if s.normalization != nil {
		return tree.Div(n, s.normalization)
	}
	return n
}

// Component returns component k of unknown i.
func (s *Scheme) Component(i int, k Index) *node {
	return tree.Component(s.Equations[i].Unknown, k.Tree())
}

// StepAt adds the rule for component k+1 of unknown i.
func (s *Scheme) StepAt(k, i int, right func(Index) *node) {
	s.Out.Steps = append(s.Out.Steps, result.Rule{Left: s.Component(i, At(k+1)), Right: right(At(k))})
}

// StepFrom adds the rule for component k+1 of unknown i, for every k from the given one on.
func (s *Scheme) StepFrom(from, i int, right func(Index) *node) {
	k := s.General()
	rule := result.Rule{Left: s.Component(i, k.Plus(1)), Right: right(k), From: tree.Int(from)}
	s.Out.Steps = append(s.Out.Steps, rule)
}

// FirstStepDiffers reports whether the integral for component 1 of unknown i has a source, or loses a jump.
func (s *Scheme) FirstStepDiffers(i int) bool {
	return s.Options.Source == solve.SourceInSecond && !tree.IsInt(s.Source(i), 0) || s.Result.Compatible
}

// Source returns the terms of a right side that hold no unknown.
func (s *Scheme) Source(i int) *node {
	return s.SourceOf(s.Written(s.Equations[i].Right))
}

// withoutSource returns the terms of a right side that hold an unknown, each mapped by its factors that do.
func (s *Scheme) withoutSource(i int, member func(varying []*node) *node) *node {
	var parts []*node
	for _, t := range s.terms[i] {
		timed, varying := s.Partition(t)
		if varying == nil {
			continue
		}
		// A power too large to multiply out may still hide some of the source.
		if hidden := s.SourceOf(product(varying)); !tree.IsInt(hidden, 0) {
			varying = []*node{tree.Sub(product(varying), hidden)}
		}
		coefficient := product(append([]*node{t.Weight, s.TimePower(t)}, timed...))
		parts = append(parts, tree.Mul(coefficient, member(varying)))
	}
	return tree.Add(parts...)
}

func product(factors []*node) *node { return tree.Times(factors...) }

// Polynomial returns A_k of a right side: linear terms in components, and a name for each nonlinear one.
func (s *Scheme) Polynomial(i int, k Index) *node {
	rest := s.withoutSource(i, func(varying []*node) *node {
		if len(varying) == 1 && solve.IsPlain(varying[0]) {
			return indexed(varying[0], varying[0].Text)(k.Tree())
		}
		sequence := s.sequence(result.Adomian, varying, "")
		if solve.IsPolynomial(varying) {
			members := make([]func(*node) *node, len(varying))
			for j, factor := range varying {
				members[j] = indexed(factor, factor.Text)
			}
			sequence.Formula = s.convolve(tree.Name(s.Out.Index), members)
		}
		return tree.Component(sequence.Name, k.Tree())
	})
	switch source := s.Source(i); {
	case tree.IsInt(source, 0):
	case s.Options.Source == solve.SourceSpread:
		return tree.Add(tree.Component(s.sequence(result.Spread, []*node{source}, "").Name, k.Tree()), rest)
	case s.Options.Source == solve.SourceInSecond && k == At(0):
		return tree.Add(source, rest)
	}
	return rest
}

// indexed returns name[k], differentiated if the factor is a derivative.
func indexed(factor *node, name string) func(k *node) *node {
	return func(k *node) *node {
		if factor.Op == expr.Derivative {
			return tree.Derivative(tree.Component(name, k), factor.Args[0])
		}
		return tree.Component(name, k)
	}
}

// AtIterates returns a right side at iterate k, with as much of the source as the next iterate takes.
func (s *Scheme) AtIterates(i int, k Index) *node {
	right, source := s.Written(s.Equations[i].Right), s.Source(i)
	if s.Options.Source != solve.SourceInSecond && !tree.IsInt(source, 0) {
		right = s.withoutSource(i, product)
	}
	right = s.replaceUnknowns(right, func(j int, factor *node) *node {
		return indexed(factor, s.Capital(j))(k.Tree())
	})
	if s.Options.Source == solve.SourceSpread && !tree.IsInt(source, 0) {
		name := s.sequence(result.Spread, []*node{source}, "").Name
		one := func(*node) *node { return tree.Int(1) }
		right = tree.Add(s.convolve(k.Tree(), []func(*node) *node{indexed(source, name), one}), right)
	}
	return right
}

func (s *Scheme) replaceUnknowns(root *node, replace func(j int, factor *node) *node) *node {
	return tree.Rewrite(root, func(n *node) *node {
		if j, unknown := s.Unknowns[n.Text]; unknown && solve.IsPlain(n) {
			return replace(j, n)
		}
		return nil
	})
}

// Integral returns J of what drives component k+1, less what --compatible takes off.
func (s *Scheme) Integral(i int, k Index, drive *node) *node {
	if tree.IsInt(drive, 0) && k != At(0) {
		return drive
	}
	integral := tree.Integral(drive, s.Equations[i].Order, s.Out.Integral)
	if k != At(0) {
		return integral
	}
	right := s.Written(s.Equations[i].Right)
	if s.Options.Source == solve.SourceInFirst {
		right = s.withoutSource(i, product)
	}
	return tree.Sub(integral, s.jump(i, right))
}

// jump returns (1-q)/M times a tree's value at the start, or 0 without --compatible.
func (s *Scheme) jump(i int, n *node) *node {
	if !s.Result.Compatible {
		return tree.Int(0)
	}
	share := s.normalized(tree.Plus(tree.Int(1), tree.Neg(s.Equations[i].Order)))
	if s.atStart != nil {
		return tree.Mul(share, s.atStart(n))
	}
	n = s.replaceUnknowns(n, func(j int, _ *node) *node { return s.Equations[j].Initial[0] })
	n = tree.Rewrite(n, func(n *node) *node {
		if n.Op == expr.Name && n.Text == s.System.Time {
			return cmp.Or(s.System.Start, tree.Int(0))
		}
		return nil
	})
	return tree.Mul(share, n)
}
