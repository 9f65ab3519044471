package scheme

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// describeDecomposition writes the first component of each unknown, and has the method write its steps.
func (s *Scheme) describeDecomposition() {
	for i, e := range s.Equations {
		s.Out.Taylor = append(s.Out.Taylor, s.taylor(i))
		first := cmp.Or(s.Options.First[e.Unknown], s.usualFirst(i))
		s.Out.Start = append(s.Out.Start, result.Rule{Left: s.Component(i, At(0)), Right: first})
	}
	for i := range s.Equations {
		s.method.Rule(s, i)
	}

	q, p := tree.Name(s.names.Name("q", "nu", "kappa")), tree.Name(s.names.Name("p", "m", "n", "sigma"))
	s.Out.Power.Left = tree.Integral(s.timeTo(p), q, s.Out.Integral)
	s.Out.Power.Right = tree.Div(s.Derivative.PowerRule(q, p, s.timeTo), s.m(q))
	for i, e := range s.Equations {
		if e.Balanced != nil {
			s.describeOperator(i, p)
		}
	}
	s.Out.Integrates = slices.ContainsFunc(s.Equations, isIntegrated)
}

// isIntegrated reports whether J solves an equation for its unknown.
func isIntegrated(e solve.Equation) bool { return e.Balanced == nil && !e.Power.IsZero() }

// usualFirst returns component 0 of unknown i, unless that is given.
func (s *Scheme) usualFirst(i int) *node {
	first := []*node{s.taylor(i)}
	if source := s.Source(i); s.Options.Source == solve.SourceInFirst && !tree.IsInt(source, 0) {
		first = append(first, s.Inverse(i, source), tree.Neg(s.jump(i, source)))
	}
	return tree.Add(first...)
}

// Inverse returns what undoes the left side of equation i, applied to a tree.
func (s *Scheme) Inverse(i int, body *node) *node {
	switch e := s.Equations[i]; {
	case e.Balanced != nil:
		return tree.Applied(tree.Pow(s.operatorOf(i), tree.Int(-1)), body)
	case e.Power.IsZero():
		return body
	default:
		return tree.Integral(body, e.Order, s.Out.Integral)
	}
}

// datum returns the power of the time that initial value k of an equation brings, and what divides it there.
func (s *Scheme) datum(e solve.Equation, k int) (power, divisor *node) {
	if s.Derivative.FractionalData && !e.Power.IsWhole() && !e.Power.IsZero() {
		power = tree.Plus(e.Order, tree.Int(k-len(e.Initial)))
		return power, tree.Call("Gamma", tree.Plus(power, tree.Int(1)))
	}
	factorial, _ := s.Space.Gamma(s.Space.Number(series.Whole(k))).Rat()
	return tree.Int(k), tree.Rat(factorial)
}

// taylor returns the part of an unknown that its initial values give.
func (s *Scheme) taylor(i int) *node {
	var terms []*node
	for k, initial := range s.Equations[i].Initial {
		if power, divisor := s.datum(s.Equations[i], k); !tree.IsInt(initial, 0) {
			term := tree.Div(tree.Mul(initial, tree.Raise(tree.Elapsed(s.System), power)), divisor)
			if terms != nil {
				term = tree.AsOneTerm(term)
			}
			terms = append(terms, term)
		}
	}
	return tree.Add(terms...)
}

// timeTo returns (t - t0)^p.
func (s *Scheme) timeTo(p *node) *node { return tree.Pow(tree.Elapsed(s.System), p) }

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

// FirstStepDiffers reports whether component 1 of unknown i takes a source or what component 0 leaves, or loses a jump.
func (s *Scheme) FirstStepDiffers(i int) bool {
	return s.Options.Source == solve.SourceInSecond && !tree.IsInt(s.Source(i), 0) ||
		s.Result.Compatible && !s.JumpsAtEveryStep() || s.Options.First[s.Equations[i].Unknown] != nil
}

// Source returns the terms of a right side that hold no unknown.
func (s *Scheme) Source(i int) *node {
	return s.SourceOf(s.Written(s.Equations[i].Right))
}

// Polynomial returns A_k of a right side: linear terms in components, and a name for each nonlinear one.
func (s *Scheme) Polynomial(i int, k Index) *node {
	return s.withSource(i, k, s.mapTerms(s.terms[i], s.polynomialAt(k.Tree())))
}

// Increment returns by how much a right side grows, as the sum of the components gains component k.
func (s *Scheme) Increment(i int, k Index) *node {
	upto := func(varying []*node, last Index) *node {
		return tree.Rewrite(product(varying), func(n *node) *node {
			switch {
			case !s.varies(n) || !isPlain(n):
				return nil
			case last == At(0):
				return component(n, last.Tree())
			}
			return tree.SumOver(component(n, s.Dummy(0)), s.Dummy(0).Text, tree.Int(0), last.Tree())
		})
	}
	return s.withSource(i, k, s.mapTerms(s.terms[i], func(varying []*node) *node {
		switch {
		case len(varying) == 1 && isPlain(varying[0]):
			return component(varying[0], k.Tree())
		case k == At(0):
			return upto(varying, k)
		}
		return tree.Sub(upto(varying, k), upto(varying, k.Plus(-1)))
	}))
}

// spread returns the sequence of a source's terms.
func (s *Scheme) spread(source *node) *result.Sequence {
	return s.named(result.Spread, []*node{source}, "")
}

// withSource adds the share of the source that component k+1 takes.
func (s *Scheme) withSource(i int, k Index, rest *node) *node {
	switch source := s.Source(i); {
	case tree.IsInt(source, 0):
	case s.Options.Source == solve.SourceSpread:
		return tree.Add(tree.Component(s.spread(source).Name, k.Tree()), rest)
	case s.Options.Source == solve.SourceInSecond && k == At(0):
		return tree.Add(source, rest)
	}
	return rest
}

// polynomialAt maps a product to its Adomian polynomial k.
func (s *Scheme) polynomialAt(k *node) mapping {
	return func(varying []*node) *node {
		if len(varying) == 1 && isPlain(varying[0]) {
			return component(varying[0], k)
		}
		if bare, at := s.sharedArguments(varying); at != nil {
			return actingOn(at, s.polynomialAt(k)(bare))
		}
		formula := s.productFormula(varying)
		polynomials := s.named(result.Adomian, varying, "")
		polynomials.Formula = formula
		return tree.Component(polynomials.Name, k)
	}
}

// productFormula returns the general Adomian polynomial of a product as a convolution, or nil if it is none.
func (s *Scheme) productFormula(varying []*node) *node {
	holdsSource := func(factor *node) bool { return !tree.IsInt(s.SourceOf(factor), 0) }
	if !convolves(varying) || slices.ContainsFunc(varying, holdsSource) {
		return nil
	}
	members := make([]sequence, len(varying))
	for j := range varying {
		members[j].at = func(k *node) *node { return s.mapProduct(varying[j:j+1], s.polynomialAt(k)) }
	}
	return s.convolve(tree.Name(s.Out.Index), members)
}

// Driven returns a right side at some functions, with as much of the source as iterate k+1 takes.
func (s *Scheme) Driven(i int, k Index, function func(j int) *node) *node {
	right, source := s.Written(s.Equations[i].Right), s.Source(i)
	if s.Options.Source != solve.SourceInSecond && !tree.IsInt(source, 0) {
		right = s.mapTerms(s.terms[i], product)
	}
	right = s.replaceUnknowns(right, function)
	if s.Options.Source == solve.SourceSpread && !tree.IsInt(source, 0) {
		l := s.Dummy(0)
		term := tree.Component(s.spread(source).Name, l)
		right = tree.Add(tree.SumOver(term, l.Text, tree.Int(0), k.Tree()), right)
	}
	return right
}

// Right returns the whole right side of equation i at some functions.
func (s *Scheme) Right(i int, function func(j int) *node) *node {
	return s.replaceUnknowns(s.Written(s.Equations[i].Posed), function)
}

// Residual returns the left side of equation i less the right, at some functions.
func (s *Scheme) Residual(i int, function func(j int) *node) *node {
	e := s.Equations[i]
	return Less(tree.Derivative(function(i), e.Order), s.Right(i, function))
}

// Less returns a - b, with no bracket around b.
func Less(a, b *node) *node {
	if b.Op != expr.Sum {
		return tree.Plus(a, tree.Neg(b))
	}
	for _, term := range b.Args {
		a = Less(a, term)
	}
	return a
}

func (s *Scheme) replaceUnknowns(root *node, function func(j int) *node) *node {
	return tree.Rewrite(root, func(n *node) *node {
		if j, unknown := s.Unknowns[n.Text]; unknown && (n.Op == expr.Name || n.Op == expr.Derivative) {
			return withUnknown(n, function(j))
		}
		return nil
	})
}

// Integral returns J of what drives component k+1. It loses what --compatible takes off,
// and component 1 gains what --first leaves out.
func (s *Scheme) Integral(i int, k Index, drive *node) *node {
	switch given := s.Options.First[s.Equations[i].Unknown]; {
	case k == At(0) && given != nil:
		return tree.Add(cancelled(Less(s.usualFirst(i), given)), s.integralLessJump(i, drive))
	case k == At(0), s.JumpsAtEveryStep():
		return s.integralLessJump(i, drive)
	case tree.IsInt(drive, 0):
		return drive
	}
	return s.Inverse(i, drive)
}

func (s *Scheme) allIntegrated() bool {
	return !slices.ContainsFunc(s.Equations, func(e solve.Equation) bool { return !isIntegrated(e) })
}
