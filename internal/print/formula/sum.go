package formula

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Sum returns a sum by ascending powers, with its O-terms.
func (b *Builder) Sum(sum series.Sum, shape notation.Shape) *expr.Node {
	return b.withRests(b.byPowers(b.split(sum, shape)), sum, shape)
}

// Term returns one term of a sum.
func (b *Builder) Term(t series.Term, shape notation.Shape) *expr.Node {
	return b.Sum(series.Single(t.Power, t.Coef), shape)
}

// Component is [Builder.Sum] that pulls out what the terms share. Named is the same sum in terms of
// coefficients that the builder has learned, or else 0.
func (b *Builder) Component(sum, named series.Sum, shape notation.Shape) *expr.Node {
	terms := b.split(sum, shape)
	best := b.byPowers(terms)
	if len(terms) < 2 || b.printer.Digits > 0 || b.spent > allWork {
		return b.withRests(best, sum, shape)
	}
	ways := []func() *expr.Node{
		func() *expr.Node { return b.byGroups(b.split(named, shape)) },
		func() *expr.Node { return b.withCommonFactor(algebra.Int(1), terms) },
		func() *expr.Node { return b.byGroups(terms) },
	}
	a, _ := b.rounded(algebra.Value{})
	isRigid := func(t series.Term) bool { return t.Coef.Poly().Len() > 1 && !a.mayScale(t.Coef.Poly()) }
	if slices.ContainsFunc(sum.Terms, isRigid) || !named.IsZero() && sum.Monomials() > 4*short {
		ways = ways[:1]
	}
	for _, arrange := range ways {
		var found *expr.Node
		if b.try(func() { found = arrange() }) && found != nil && sizeOf(found) < sizeOf(best) {
			best = found
		}
	}
	return b.withRests(best, sum, shape)
}

// A timed is a term with its power of the time, and any Γ that belongs to that, set apart.
type timed struct {
	coefficient algebra.Value
	basis
}

func (b *Builder) split(sum series.Sum, shape notation.Shape) (terms []timed) {
	for _, t := range sum.Terms {
		split, base := b.printer.Split(t, shape), b.Elapsed(shape)
		if split.Rated {
			base = times(b.Index(shape.Rate), base)
		}
		one := timed{coefficient: split.Coefficient(b.ring)}
		if !t.Power.IsZero() {
			one.above = b.timePower(base, t.Power)
		}
		switch split.Over {
		case notation.OverFactorial:
			one.below = tree.Call(tree.FactorialCall, b.Index(b.space.Value(t.Power)))
		case notation.OverGamma:
			one.below = tree.Call("Gamma", b.Index(b.ring.Add(b.space.Value(t.Power), algebra.Int(1))))
		}
		terms = append(terms, one)
	}
	return terms
}

// Elapsed returns the time since the start.
func (b *Builder) Elapsed(shape notation.Shape) *expr.Node {
	a := b.arranger(numbers{decimals: b.printer.Decimals})
	shift := tree.Terms(a.sumTree(a.flat(shape.Start.Poly().Neg())))
	return tree.Add(append([]*expr.Node{tree.Name(shape.Time)}, shift...)...)
}

func (b *Builder) timePower(base *expr.Node, power *series.Power) *expr.Node {
	if power.IsZero() {
		return tree.Int(1)
	}
	return tree.Pow(base, b.Index(b.space.Value(power)))
}

func (b *Builder) withRests(n *expr.Node, sum series.Sum, shape notation.Shape) *expr.Node {
	terms := []*expr.Node{n}
	for _, rest := range sum.Rests() {
		terms = append(terms, tree.Call(tree.OrderCall, b.timePower(b.Elapsed(shape), rest)))
	}
	return tree.Add(terms...)
}

func (b *Builder) byPowers(terms []timed) *expr.Node {
	var nodes []*expr.Node
	for _, t := range terms {
		switch a, found := b.arranged(t.coefficient); {
		case found.sum == nil:
		case t.above == nil:
			nodes = append(nodes, tree.Terms(a.sumTree(found.sum))...)
		case len(terms) > 1:
			nodes = append(nodes, tree.AsOneTerm(a.termTree(found.product, t.basis)))
		default:
			nodes = append(nodes, a.termTree(found.product, t.basis))
		}
	}
	return tree.Add(nodes...)
}

// byGroups returns a sum with each set of terms that are multiples of one function of the time and the orders
// written as one product, or nil if the sets are too many.
func (b *Builder) byGroups(terms []timed) *expr.Node {
	coefficients := make([]algebra.Value, len(terms))
	for i, t := range terms {
		coefficients[i] = t.coefficient
	}
	groups := b.space.Separate(coefficients)
	if len(groups) == 0 || len(groups) > 2*len(terms) {
		return nil
	}
	var nodes []*expr.Node
	for _, group := range groups {
		var members []timed
		for i, multiple := range group.Multiples {
			if !multiple.IsZero() {
				members = append(members, timed{coefficient: multiple, basis: terms[i].basis})
			}
		}
		nodes = append(nodes, tree.Terms(b.withCommonFactor(group.Factor, members))...)
	}
	return tree.Add(nodes...)
}

// withCommonFactor returns a value times a sum, with all that the terms share in front of the bracket.
func (b *Builder) withCommonFactor(outside algebra.Value, terms []timed) *expr.Node {
	if len(terms) == 1 {
		return b.byPowers([]timed{{coefficient: b.ring.Mul(outside, terms[0].coefficient), basis: terms[0].basis}})
	}
	if x, isNumber := outside.Rat(); isNumber && !isUnit(x) { // it is tried below with the other numbers
		scaled := slices.Clone(terms)
		for i := range scaled {
			scaled[i].coefficient = b.ring.Mul(outside, scaled[i].coefficient)
		}
		return b.withCommonFactor(algebra.Int(1), scaled)
	}
	var polys []*poly.Poly
	var units []poly.Pair
	for i, t := range terms {
		unit, _ := b.polys.Primitive(t.coefficient.Poly())
		// A power of a further variable keeps the units apart.
		units = append(units, poly.Pair{A: unit, B: poly.Monomial(poly.Factor{Var: spare, Exp: i})})
		polys = append(polys, t.coefficient.Poly())
	}
	allUnits, divisor := b.polys.Dot(units), b.polys.GCD(polys...)
	if b.ring.Err() != nil {
		return tree.Int(0)
	}
	divisor = b.polys.Mul(divisor, poly.Monomial(allUnits.Shared(0, allUnits.Len())...))
	if polys[0].Negative(0) {
		divisor = divisor.Neg()
	}
	var best *expr.Node
	numbers := []*big.Rat{big.NewRat(1, 1), factor.Content(allUnits), factor.Content(polys[0])}
	for _, number := range slices.CompactFunc(numbers, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 }) {
		common, inside := b.polys.Mul(divisor, poly.Rat(number)), slices.Clone(terms)
		for i := range inside {
			quotient, _ := b.polys.Divide(polys[i], common)
			inside[i].coefficient = algebra.Exact(quotient)
		}
		isLarge := func(t timed) bool { return numberBits(t.coefficient.Poly()) > smallBits }
		if !isUnit(number) && slices.ContainsFunc(inside, isLarge) {
			continue
		}
		a, shown := b.rounded(algebra.Exact(b.polys.Mul(common, outside.Poly())))
		if b.ring.Err() != nil {
			return tree.Int(0)
		}
		found := a.termTree(a.search(shown).product, basis{above: b.byPowers(inside)})
		if best == nil || sizeOf(found) < sizeOf(best) {
			best = found
		}
	}
	return best
}

func numberBits(p *poly.Poly) (bits int) {
	for i := range p.Len() {
		bits = max(bits, p.Coefficient(i).Num().BitLen(), p.Coefficient(i).Denom().BitLen())
	}
	return bits
}

// spare is a variable that no atom has.
const spare poly.Var = algebra.Ranges * algebra.RangeSize

// Total returns a sum of components by ascending powers or, where that is much shorter, component by component.
// Named is as for [Builder.Component], or nil.
func (b *Builder) Total(sum series.Sum, components, named []series.Sum, shape notation.Shape) *expr.Node {
	byPowers := b.Sum(sum, shape)
	if sum.Rest != nil {
		return byPowers
	}
	var terms []*expr.Node
	for k, component := range components {
		var byHand series.Sum
		if named != nil {
			byHand = named[k]
		}
		terms = append(terms, tree.Terms(b.Component(component, byHand, shape))...)
	}
	// Under a derivative that jumps, authors keep the components apart.
	inTurn := tree.Add(terms...)
	if 5*sizeOf(inTurn) < 4*sizeOf(byPowers) || !shape.Unit.IsZero() && sizeOf(inTurn) <= sizeOf(byPowers) {
		return inTurn
	}
	return byPowers
}
