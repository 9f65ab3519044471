package taylor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// integral returns the integral of a tree. From the start to a bound U it substitutes s = t0 + σ (U - t0), and writes
// U - s as ρ (U - t0). The integrand is then a series in the time like any other, in which the unknowns have
// proportional delays, and each monomial σ^a ρ^b of a coefficient integrates to Euler's B(a+1, b+1).
func (g *Graph) integral(n *expr.Node) combination {
	body, low, high := n.Args[0], n.Args[1], n.Args[2]
	whole := g.fromStart(body, high, n)
	return g.collect(append(whole, g.multiply(combination{{weight: algebra.Int(-1)}}, g.fromStart(body, low, n), n)...))
}

// dummyMark starts the names of σ and ρ, as it can start no name of a model.
const dummyMark = "#"

// HoldsDummy reports whether a value is from within an integrand.
func HoldsDummy(ring *algebra.Ring, v algebra.Value) bool {
	isDummy := func(name string) bool { return strings.HasPrefix(name, dummyMark) }
	return slices.ContainsFunc(ring.Atoms(v), func(atom *algebra.Atom) bool {
		// A name never hides a variable of integration, and its definition leads through all earlier names.
		return atom.Kind != algebra.Named && slices.ContainsFunc(ring.Symbols(atom.Value()), isDummy)
	})
}

// InIntegrand is [HoldsDummy] for a sum.
func InIntegrand(ring *algebra.Ring, sum series.Sum) bool {
	return slices.ContainsFunc(sum.Terms, func(t series.Term) bool { return HoldsDummy(ring, t.Coef) })
}

// ByDummies collects a value on the variables of integration.
func ByDummies(ring *algebra.Ring, v algebra.Value) []algebra.Part {
	return ring.Parts(v, func(atom *algebra.Atom) bool { return atom.Symbolic && HoldsDummy(ring, atom.Value()) })
}

func (g *Graph) fromStart(body, bound, source *expr.Node) combination {
	_, value := g.Scope.Time()
	start := formula.New(notation.NewPrinter(g.Space, notation.Plain(), notation.Style{})).Expanded(value)
	length := tree.Sub(bound, start)
	if len(g.combine(length)) == 0 {
		return nil
	}
	sigma, rho := dummyMark+source.Text, dummyMark+"1-"+source.Text
	for _, name := range []string{sigma, rho} {
		g.ring.AssumePositive(name)
	}
	integrand := tree.Rewrite(body, func(n *expr.Node) *expr.Node {
		isVariable := func(n *expr.Node) bool { return tree.IsName(n, source.Text) }
		isBound := func(n *expr.Node) bool { return notation.Text(n) == notation.Text(bound) }
		subtracts := func(a, b func(*expr.Node) bool) bool {
			negated := func(n *expr.Node) bool { return n.Op == expr.Negate && b(n.Args[0]) }
			return n.Op == expr.Sum && len(n.Args) == 2 && slices.ContainsFunc(n.Args, a) &&
				slices.ContainsFunc(n.Args, negated)
		}
		switch {
		case subtracts(isBound, isVariable):
			return tree.Mul(tree.Name(rho), length)
		case subtracts(isVariable, isBound):
			return tree.Neg(tree.Mul(tree.Name(rho), length))
		case isVariable(n):
			return tree.Add(start, tree.Mul(tree.Name(sigma), length))
		}
		return nil
	})
	outer := g.integrand
	g.integrand = cmp.Or(outer, source)
	defer func() { g.integrand = outer }()
	apply := func(sum series.Sum) series.Sum {
		return g.Space.Tidy(sum.Map(func(t series.Term) algebra.Value { return g.beta(t.Coef, sigma, rho, source) }))
	}
	rule := termwise{of: g.Compile(tree.Mul(integrand, length)), apply: apply}
	return single(g.termwise("integral "+sigma, source, rule))
}

// beta integrates a value over σ from 0 to 1, where ρ is 1 - σ.
func (g *Graph) beta(v algebra.Value, sigma, rho string, source *expr.Node) algebra.Value {
	ring := g.ring
	holdsEither := func(atom *algebra.Atom) bool {
		return slices.ContainsFunc(ring.Symbols(atom.Value()), func(name string) bool {
			return name == sigma || name == rho
		})
	}
	var pairs []algebra.Pair
	for _, part := range ring.Parts(v, holdsEither) {
		exponents := map[string]algebra.Value{}
		for _, f := range part.Monomial.Poly().Factors(nil, 0) {
			base, exponent := ring.Atom(f.Var), algebra.Int(f.Exp)
			if base.Kind == algebra.Root {
				base, exponent = ring.AsAtom(base.Arg), base.Exponent
			}
			if base == nil || base.Kind != algebra.Symbol {
				g.refuse(source, "has no exact series: its kernel must be a power of the bound less the variable, "+
					"times what has a power series in both, or over a fixed range a polynomial")
				return algebra.Value{}
			}
			exponents[base.Name] = ring.Add(exponents[base.Name], exponent)
		}
		a, b := g.Space.PowerOf(exponents[sigma]), g.Space.PowerOf(exponents[rho])
		for _, p := range []*series.Power{a, b} {
			integrable := series.Positive(g.Space.Add(p, g.Space.Number(series.Whole(1))))
			if !g.Space.Possible(integrable) {
				g.refuse(source, "diverges")
			}
			g.Space.Assume(integrable)
		}
		pairs = append(pairs, algebra.Pair{A: g.eulerBeta(a, b), B: part.Rest})
	}
	return ring.Dot(pairs)
}

// eulerBeta returns the integral of σ^a (1-σ)^b from 0 to 1.
func (g *Graph) eulerBeta(a, b *series.Power) algebra.Value {
	s := g.Space
	return g.ring.Quo(g.ring.Mul(s.Gamma(a), s.Gamma(b)), s.Gamma(s.Add(s.Add(a, b), s.Number(series.Whole(1)))))
}
