package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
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
	if s.isNormalized() {
		s.Out.Divisor = s.divisor(s.General().Tree())
	}
	for i, e := range s.Equations {
		for j, initial := range e.Initial {
			power, divisor := s.datum(e, j)
			if s.Out.Step != nil {
				if _, onGrid := s.multiple(power, s.Out.Step); !onGrid {
					continue // the value is 0
				}
			}
			if !s.isNormalized() && !tree.IsInt(initial, 0) {
				initial = tree.Div(initial, divisor)
			}
			s.Out.Start = append(s.Out.Start, result.Rule{Left: s.Coefficient(i, s.Steps(power)), Right: initial})
		}
	}
	for i := range s.Equations {
		s.Out.Steps = append(s.Out.Steps, s.transformStep(i))
	}
}

func (s *Scheme) transformStep(i int) result.Rule {
	e, k := s.Equations[i], tree.Name(s.Out.Index)
	from := s.firstIndex(i)
	right := s.transformTerms(s.terms[i], k, !tree.IsInt(from, 0))
	order, power := s.orderTree(e.Order), s.Out.Exponent(k)
	next := tree.Plus(k, s.Steps(order))
	switch {
	case e.Balanced != nil:
		right = tree.Div(tree.Mul(s.divisor(next), right), s.indicial(e, power))
	case s.isNormalized(): // the derivative takes each power of the basis to an earlier one
		right = tree.Mul(s.divisor(k), right)
	case !e.Power.IsZero():
		above, below := s.Derivative.Transform(order, power)
		right = tree.Mul(tree.Div(below, above), right)
	}
	return result.Rule{Left: s.Coefficient(i, next), Right: right, From: from}
}

// firstIndex returns the lowest index at which right side i may have a term that the initial values do not fix.
func (s *Scheme) firstIndex(i int) *node {
	lowest, from := s.Space.Zero(), tree.Int(0)
	for _, t := range s.terms[i] {
		if p := s.Space.PowerOf(t.Power); series.Compare(p, lowest) < 0 {
			lowest, from = p, s.Steps(tree.Plus(t.Powers...))
		}
	}
	e := s.Equations[i]
	fixed := s.Space.Sub(s.HighestDatum(&e), e.Power)
	reachesData := !lowest.IsZero() && s.Space.Always(series.NotNegative(s.Space.Sub(fixed, lowest)))
	if reachesData || s.hasFractionalData() {
		return tree.Plus(tree.Int(1), s.Steps(s.powerTree(fixed)))
	}
	return from
}

// hasFractionalData reports whether an unknown, or a derivative of one, may be infinite at the start.
func (s *Scheme) hasFractionalData() bool {
	return s.Derivative.FractionalData && slices.ContainsFunc(s.Equations, func(e solve.Equation) bool {
		return !e.Power.IsWhole() || tree.Holds(s.Written(e.Right), expr.Derivative)
	})
}

// Coefficient returns the transform of unknown i at k. One that is a function of space takes a subscript.
func (s *Scheme) Coefficient(i int, k *node) *node {
	if s.isNormalized() {
		unknown := s.Equations[i].Unknown
		if s.Out.Names[unknown] == "" {
			s.Out.Names[unknown] = s.names.Stem("c", "d", "f", "g", "h", "b", "w")
		}
		return s.Out.Member(s.Out.Names[unknown], k)
	}
	return s.Out.Member(s.Capital(i), k)
}

func (s *Scheme) isNormalized() bool { return s.Published && s.method.Normalized }

// divisor returns what divides a coefficient in its series: Γ(kq+1) or q^k k! if those are normalized, and else 1.
func (s *Scheme) divisor(k *node) *node {
	switch factorial := tree.Call(tree.FactorialCall, k); {
	case !s.isNormalized():
		return tree.Int(1)
	case tree.IsInt(s.Out.Step, 1):
		return factorial
	case !s.Derivative.Gamma:
		return tree.Mul(tree.Pow(s.Out.Step, k), factorial)
	}
	return tree.Call("Gamma", tree.Plus(s.Out.Exponent(k), tree.Int(1)))
}

// transformTerms returns the transform of some terms at k, each multiplied by any further sequences.
func (s *Scheme) transformTerms(terms []solve.Term, k *node, mayBeNegative bool, further ...sequence) *node {
	var parts []*node
	for _, t := range terms {
		shifted := tree.Plus(k, tree.Neg(s.Steps(tree.Plus(t.Powers...))))
		members := append(s.transformFactors(t), further...)
		negative := mayBeNegative || !t.Power.IsZero()
		// At a negative index a sum is empty, as it should be, but a lone formula with Γ in it does not give 0.
		if len(members) == 0 || len(members) == 1 && members[0].hasPoles && negative {
			members = append(members, sequence{at: tree.Delta})
		}
		parts = append(parts, tree.Mul(t.Weight, s.convolve(shifted, members)))
	}
	return tree.Add(parts...)
}

func (s *Scheme) transformFactors(t solve.Term) (members []sequence) {
	timed, varying := s.Partition(t)
	if timed != nil {
		members = append(members, s.namedTransform(timed))
	}
	if !convolves(varying) {
		return append(members, s.namedTransform(varying))
	}
	for _, factor := range varying {
		members = append(members, s.transformFactor(factor))
	}
	return members
}

// namedTransform gives a name to the transform of factors that have no rule.
func (s *Scheme) namedTransform(factors []*node) sequence {
	s.requireFinite(factors)
	if s.hasPolynomials(factors) {
		name := s.named(result.Adomian, factors, "_tilde").Name
		return sequence{at: func(k *node) *node { return tree.Component(name, k) }}
	}
	name := s.named(result.Transform, factors, "").Name
	return sequence{at: func(k *node) *node { return s.Out.Member(name, k) }}
}

// transformFactor returns the transform of a factor that is plain, or an operator.
func (s *Scheme) transformFactor(factor *node) sequence {
	switch {
	case factor.Op == expr.Integral:
		return s.transformIntegral(factor)
	case factor.Op == expr.At:
		return s.transformDelay(factor)
	case isOperator(factor):
		s.requireFinite([]*node{factor})
		terms := s.TermsOf(factor.Args[0])
		return sequence{at: func(k *node) *node { return actingOn(factor, s.transformTerms(terms, k, false)) }}
	case factor.Op == expr.Partial:
		return s.transformFactor(factor.Args[0]).mapped(func(member, _ *node) *node {
			if member.Op == expr.Quotient { // by what normalizes the coefficient
				return tree.Div(actingOn(factor, member.Args[0]), member.Args[1])
			}
			return actingOn(factor, member)
		})
	}
	i, order := s.Unknowns[factor.Text], tree.Int(0)
	found := sequence{hasPoles: s.isNormalized(), at: func(k *node) *node {
		return tree.Div(s.Coefficient(i, k), s.divisor(k))
	}}
	if factor.Op == expr.Derivative {
		order = s.orderTree(factor.Args[0])
		found = sequence{at: s.differentiated(i, order), hasPoles: true}
	}
	if s.hasFractionalData() {
		lowest, _ := s.datum(s.Equations[i], 0)
		found.from = s.Steps(tree.Plus(lowest, tree.Neg(order)))
	} else if factor.Op == expr.Derivative {
		s.requireFinite([]*node{factor})
	}
	return found
}

// transformDelay multiplies the coefficient of t^p by q^p, and takes it at the factor's place.
func (s *Scheme) transformDelay(at *node) sequence {
	rate, place := tree.Times(function.Differentiate(at.Args[1], s.System.Time)), at.Args[2:]
	return s.transformFactor(at.Args[0]).mapped(func(member, k *node) *node {
		if len(place) > 0 {
			member = tree.Placed(member, place...)
		}
		if tree.IsInt(rate, 1) {
			return member
		}
		return tree.Mul(tree.Pow(rate, s.Out.Exponent(k)), member)
	})
}

func (s *Scheme) differentiated(i int, order *node) func(*node) *node {
	return func(k *node) *node {
		next := tree.Plus(k, s.Steps(order))
		if s.isNormalized() && s.Derivative.Gamma {
			return tree.Div(s.Coefficient(i, next), s.divisor(k))
		}
		above, below := s.Derivative.Transform(order, s.Out.Exponent(k))
		return tree.Mul(tree.Div(above, below), tree.Div(s.Coefficient(i, next), s.divisor(next)))
	}
}

// isFinite reports whether a tree has no negative power of the time.
func (s *Scheme) isFinite(root *node) bool {
	g := s.Graph(taylor.Config{Grading: taylor.ByDegree})
	for _, unknown := range s.Result.Unknowns {
		g.Feed(g.Input(unknown.Name), unknown.Series, s.Result.Upto)
	}
	n := g.Compile(root)
	g.Extend(n, series.Frac{})
	pieces := n.Upto(series.Frac{})
	return len(pieces) == 0 || pieces[0].Grade.Sign() >= 0
}

// requireFinite refuses factors whose transform would need negative indices, which the sums leave out.
func (s *Scheme) requireFinite(factors []*node) {
	if !s.isFinite(product(factors)) {
		s.Refuse(factors[0].Pos, "%s is infinite at the start, "+
			"so the recurrence would need its transform at negative indices; "+
			"fracas series can still derive the series", notation.Quote(product(factors)))
	}
}

// hasPolynomials reports whether the transform of factors is their Adomian polynomials in the unknowns' transforms.
// A root of 0 has none.
func (s *Scheme) hasPolynomials(factors []*node) bool {
	of := product(factors)
	if s.Dependence(of) != solve.OnUnknown || tree.Holds(of, expr.At) || s.hasFractionalData() || s.isNormalized() {
		return false
	}
	g := s.Graph(taylor.Config{})
	for _, e := range s.Equations {
		g.Feed(g.Input(e.Unknown), s.Space.Constant(e.Taylor.Coefficient(s.Space.Zero())), series.Frac{})
	}
	return s.Ring.Try(1e8, func() { g.At(g.Compile(of), 0) })
}
