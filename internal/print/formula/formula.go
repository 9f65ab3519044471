// Package formula turns coefficients and sums of powers into trees, arranged as a careful author would write them.
//
// It tries the factored form, the forms that collect on one name or another, and the recipes that it has been given:
// the model's own brackets, and each coefficient in terms of earlier ones. Part by part it keeps the shortest.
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
)

// Longest is the number of monomials past which a coefficient is not worth arranging.
const Longest = 300

// The work that the search may take for one formula, and for all of a builder's.
const searchWork, allWork = 500_000_000, 1_500_000_000

// A Builder makes the trees of one space. Failures stick in the space's ring.
type Builder struct {
	printer *notation.Printer
	space   *series.Space
	ring    *algebra.Ring
	polys   factor.Ring

	states   map[string]bool            // the symbols in initial values, which are written after rates
	recipes  map[string][]*recipe       // by the primitive part of their values
	lengths  map[int]bool               // of those parts
	likely   []*poly.Poly               // those parts, as divisors to try
	meanings map[poly.Var]algebra.Value // of the names in recipes, which are written out

	atoms      map[poly.Var]*atomTree
	arrangers  map[numbers]*arranger
	factorings map[string][]factor.Power
	spent      int64
}

// New returns a builder that writes numbers, and lays out fractions, as a printer does.
func New(printer *notation.Printer) *Builder {
	space := printer.Space()
	return &Builder{
		printer: printer, space: space, ring: space.Ring, polys: space.Ring.Polynomials(),
		states: map[string]bool{}, recipes: map[string][]*recipe{}, lengths: map[int]bool{},
		meanings: map[poly.Var]algebra.Value{},
		atoms:    map[poly.Var]*atomTree{}, arrangers: map[numbers]*arranger{},
		factorings: map[string][]factor.Power{},
	}
}

// Suits reports whether some values are worth arranging: none is too long to read, and not all are plain numbers.
// Once the builder has spent its work none is, so that the rest of a long result is written at full speed.
func (b *Builder) Suits(values ...algebra.Value) bool {
	const mostBits = 1000
	plain := true
	for _, v := range values {
		if !v.IsExact() || v.Poly().Len() > Longest || v.Poly().Bits() > mostBits {
			return false
		}
		plain = plain && len(v.Poly().Vars()) == 0
	}
	return !plain && b.spent < allWork
}

// Value returns a coefficient in its shortest form.
func (b *Builder) Value(v algebra.Value) *expr.Node {
	a, found := b.arranged(v)
	return a.sumTree(found.sum)
}

// Expanded returns a coefficient as a plain sum of monomials.
func (b *Builder) Expanded(v algebra.Value) *expr.Node {
	a, shown := b.rounded(v)
	return a.sumTree(a.flat(shown.Poly()))
}

// Index returns an exact value as it stands in an exponent or under Γ.
func (b *Builder) Index(v algebra.Value) *expr.Node {
	a := b.arranger(numbers{decimals: b.printer.DecimalPowers})
	return a.sumTree(a.flat(v.Poly()))
}

// argument returns an exact value as it stands under a function.
func (b *Builder) argument(v algebra.Value) *expr.Node {
	a := b.arranger(numbers{decimals: b.printer.Decimals})
	return a.sumTree(a.search(v).sum)
}

// rounded returns a value with its numbers rounded to the printer's digits, and the arranger that suits it.
func (b *Builder) rounded(v algebra.Value) (*arranger, algebra.Value) {
	style := b.printer.Style
	if style.Digits == 0 {
		return b.arranger(numbers{decimals: style.Decimals}), v
	}
	shown, how := b.ring.Rounded(v, style.Digits, style.KeepGamma), numbers{decimals: true, fixed: true}
	if !v.IsExact() || !b.ring.Sub(shown, v).IsZero() {
		how.digits = style.Digits
	}
	return b.arranger(how), shown
}

// arranged returns the shortest form of a value as it is shown, and the arranger that writes its numbers.
// Where one rounded number can stand before an exact formula with small numbers, it does.
func (b *Builder) arranged(v algebra.Value) (*arranger, form) {
	a, shown := b.rounded(v)
	if a.digits == 0 || !v.IsExact() || v.Poly().Len() < 2 {
		return a, a.search(shown)
	}
	parts := b.ring.Parts(v, func(atom *algebra.Atom) bool { return !atom.Symbolic })
	unit, primitive := b.polys.Primitive(parts[0].Rest.Poly())
	if len(parts) > 1 || numberBits(primitive) > smallBits {
		return a, a.search(shown)
	}
	exact := b.arranger(numbers{})
	number := algebra.Rat(unit.Coefficient(0))
	product := exact.search(b.ring.Quo(parts[0].Rest, number)).product
	_, outside := b.rounded(b.ring.Mul(parts[0].Monomial, number, algebra.Rat(product.number)))
	if outside.Poly().Len() != 1 {
		return a, a.search(shown)
	}
	product.number, product.brackets = big.NewRat(1, 1), slices.Clone(product.brackets)
	for i, p := range product.brackets {
		own := *p.bracket
		own.writer, product.brackets[i].bracket = exact, &own
	}
	product = a.monomial(outside.Poly(), 0).times(product)
	return a, form{sum: sum{product}, product: product}
}

// A number comes out of a sum only if it leaves multiples of at most so many bits.
const smallBits = 8

// numbers says how the numbers of a formula are written.
type numbers struct {
	decimals bool
	fixed    bool // none may be pulled out of a sum, as it would then not be correctly rounded
	digits   int  // if not 0, they were rounded, and show so many
}

// An arranger finds the shortest forms for one way of writing numbers, each polynomial once.
type arranger struct {
	*Builder
	numbers
	sums     map[string]*bracket
	products map[string]term
}

func (b *Builder) arranger(how numbers) *arranger {
	if b.arrangers[how] == nil {
		b.arrangers[how] = &arranger{Builder: b, numbers: how, sums: map[string]*bracket{}, products: map[string]term{}}
	}
	return b.arrangers[how]
}

// A form is a value both as a sum and as a factor.
type form struct {
	sum     sum
	product term
}

// search returns the shortest form of a value, or the expanded one if the search would take too long.
func (a *arranger) search(v algebra.Value) (found form) {
	if v.IsZero() {
		return found
	}
	if v.Poly().Len() <= Longest && a.spent < allWork && a.try(func() { found = a.simplest(v) }) {
		return found
	}
	found.product = a.pulledOut(v.Poly(), a.grouped)
	found.sum = found.product.asSum()
	return found
}

// try runs a search, and reports whether it finished within its work.
func (b *Builder) try(search func()) bool {
	spent, finished := b.ring.Aside(searchWork, search)
	b.spent += spent
	if !finished {
		// It has left wrong entries behind.
		for _, a := range b.arrangers {
			clear(a.sums)
			clear(a.products)
		}
		clear(b.atoms)
	}
	return finished
}

// simplest tries the equal values that the relations between atoms give, as a whole and for each product of Γ.
func (a *arranger) simplest(v algebra.Value) form {
	best := a.shortest(v.Poly())
	// Sums of rounded numbers would not be correctly rounded.
	if a.digits > 0 || !a.mayScale(v.Poly()) && !a.ring.IsSpatial(v) {
		return best
	}
	tried := map[string]bool{v.Key(): true}
	for _, equal := range a.equalValues(v) {
		if key := equal.Key(); !tried[key] && !equal.IsZero() && equal.Poly().Len() <= max(4*v.Poly().Len(), 60) {
			tried[key] = true
			best = a.shorter(best, a.shortest(equal.Poly()))
		}
	}
	if len(tried) == 1 {
		return best
	}
	if groups := a.byGammas(v); len(groups) > 1 {
		var parts sum
		for _, group := range groups {
			parts = append(parts, a.simplest(group).sum...)
		}
		best = a.shorter(best, form{sum: parts.positiveFirst(), product: a.bracketed(parts)})
	}
	return best
}

// byGammas splits a value by its products of Γ. Those that cancel, as Γ(α+2)/Γ(α+1) does, join the terms without any.
func (a *arranger) byGammas(v algebra.Value) (groups []algebra.Value) {
	plain := -1
	for _, part := range slices.Backward(a.ring.Parts(v, (*algebra.Atom).IsGamma)) {
		group := a.ring.Mul(part.Monomial, part.Rest)
		if !slices.ContainsFunc(a.ring.Atoms(a.ring.WithLowestGammas(part.Monomial)), (*algebra.Atom).IsGamma) {
			if plain >= 0 {
				groups[plain] = a.ring.Opened(a.ring.WithLowestGammas(a.ring.Add(groups[plain], group)))
				continue
			}
			plain = len(groups)
		}
		groups = append(groups, group)
	}
	return groups
}

func (a *arranger) equalValues(v algebra.Value) (equals []algebra.Value) {
	const work = 5_000_000
	if v.Poly().Len() > short && !a.ring.IsSpatial(v) || !slices.ContainsFunc(v.Poly().Vars(), isFunction) {
		return nil
	}
	for _, find := range []func() algebra.Value{
		func() algebra.Value { return a.ring.Together(v) },
		func() algebra.Value { return a.ring.Together(a.ring.Opened(v)) },
		func() algebra.Value { return a.ring.Together(a.ring.WithLowestGammas(v)) },
	} {
		var equal algebra.Value
		if a.ring.Try(work, func() { equal = find() }) {
			equals = append(equals, equal)
		}
	}
	return append(equals, a.ring.AngularForms(v)...)
}

func (a *arranger) shorter(best, other form) form {
	if a.cost(other.sum...) < a.cost(best.sum...) {
		best.sum = other.sum
	}
	if a.cost(other.product) < a.cost(best.product) {
		best.product = other.product
	}
	return best
}
