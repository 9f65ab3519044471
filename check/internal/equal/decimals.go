package equal

import (
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/tree"
)

// NoiseDigits is how many digits of a decimal count. Papers print the noise of float64 after them.
const NoiseDigits = 12

// Decimals are the rounded factors of a claim. Each is a symbol while the claim is multiplied out,
// so that its tolerance follows it into every power and monomial that it feeds.
type Decimals struct {
	ring     *algebra.Ring
	origin   origin
	literals map[string]literal // by the symbol's name
	names    map[*expr.Node]string
	holds    map[*expr.Node]bool
}

// Loosen returns a claim's tree with a symbol in place of each decimal factor that may be rounded.
// The numbers in the given trees, such as the point of a value, count as the model's own.
func (j *Judge) Loosen(n *expr.Node, given ...*expr.Node) (*expr.Node, *Decimals) {
	d := &Decimals{
		ring: j.ring, origin: j.origin.with(given),
		literals: map[string]literal{}, names: map[*expr.Node]string{}, holds: map[*expr.Node]bool{},
	}
	return d.loosen(n, place{}), d
}

// A place is where a tree stands in its term.
type place struct {
	below bool // in a denominator
	stage stage
}

// factors returns the arguments of n in which a decimal can be a factor of a term. They come first.
func (d *Decimals) factors(n *expr.Node) []*expr.Node {
	switch {
	case d.origin.nodes[n], d.origin.isElapsed(n):
	case n.Op == expr.Sum, n.Op == expr.Negate, n.Op == expr.Product, n.Op == expr.Quotient:
		return n.Args
	case n.Op == expr.Power:
		if d.origin.isWhole(n.Args[1]) {
			return n.Args[:1]
		}
	case n.Op == expr.Call && (n.Text == tree.SumCall || n.Text == tree.IntegralCall):
		return n.Args[:1]
	}
	return nil
}

func (d *Decimals) holdsDecimal(n *expr.Node) bool {
	found, known := d.holds[n]
	if !known {
		found = IsDecimal(n) && !d.origin.nodes[n] || slices.ContainsFunc(d.factors(n), d.holdsDecimal)
		d.holds[n] = found
	}
	return found
}

func (d *Decimals) loosen(n *expr.Node, at place) *expr.Node {
	switch {
	case !d.holdsDecimal(n), at.below && n.Op == expr.Sum:
		return n
	case n.Op != expr.Number:
	// In 0.1*20 the author has put the model's values in. Alone, 0.1 may be rounded from anything.
	case at.stage == unworked && d.origin.gives(n.Value, placesOf(n)), at.below && n.Value.Sign() == 0:
		return n
	default:
		if d.names[n] == "" {
			d.names[n] = "#" + strconv.Itoa(len(d.names))
			d.literals[d.names[n]] = d.newLiteral(n, at.stage)
		}
		return &expr.Node{Op: expr.Name, Text: d.names[n], Pos: n.Pos}
	}
	copied, factors := *n, d.factors(n)
	copied.Args = slices.Clone(n.Args)
	isBelow := func(i int) bool {
		return at.below || n.Op == expr.Quotient && i == 1 || n.Op == expr.Power && isNegative(n.Args[1])
	}
	stages, counts := make([]stage, len(factors)), map[stage]int{}
	for i, factor := range factors {
		// The 1 of 1/0.1 is no value put in.
		if n.Op == expr.Product || n.Op == expr.Quotient && !tree.IsInt(factor, 1) {
			stages[i] = d.origin.stageBeside(factor, isBelow(i))
		}
		counts[stages[i]]++
	}
	for i, factor := range factors {
		within := place{below: isBelow(i), stage: at.stage}
		for other, count := range counts {
			if other != stages[i] || count > 1 {
				within.stage = max(within.stage, other)
			}
		}
		if n.Op == expr.Power {
			within.stage = unworked
		}
		copied.Args[i] = d.loosen(factor, within)
	}
	return &copied
}

func isNegative(n *expr.Node) bool {
	x, ok := tree.Rational(n)
	return ok && x.Sign() < 0
}

// Len returns the number of decimals.
func (d *Decimals) Len() int { return len(d.literals) }

// Written returns the decimal that a node of a loosened tree stands for, or nil.
func (d *Decimals) Written(n *expr.Node) *expr.Node { return d.literals[n.Text].node }

// Has reports whether an atom is the symbol of a decimal.
func (d *Decimals) Has(a *algebra.Atom) bool {
	return a.Kind == algebra.Symbol && d.literals[a.Name].node != nil
}

func (d *Decimals) isSymbolic(a *algebra.Atom) bool { return a.Symbolic && !d.Has(a) }

// Occur reports whether v holds a decimal.
func (d *Decimals) Occur(v algebra.Value) bool {
	return slices.ContainsFunc(d.ring.Atoms(v), d.Has)
}

// Digits returns the fewest and the most significant digits among the decimals in v, or zeros.
func (d *Decimals) Digits(v algebra.Value) (fewest, most int) {
	if rounded := d.withoutCopies(v); d.Occur(rounded) {
		v = rounded
	}
	for _, atom := range d.ring.Atoms(v) {
		if digits := max(1, d.literals[atom.Name].digits); d.Has(atom) {
			most = max(most, digits)
			if fewest == 0 || digits < fewest {
				fewest = digits
			}
		}
	}
	return fewest, most
}

// Spellings returns the decimals in v as they were written.
func (d *Decimals) Spellings(v algebra.Value) (written []*expr.Node) {
	for _, atom := range d.ring.Atoms(v) {
		if d.Has(atom) {
			written = append(written, d.literals[atom.Name].node)
		}
	}
	return written
}

// Printed returns v with each decimal as it was printed.
func (d *Decimals) Printed(v algebra.Value) algebra.Value {
	return d.putIn(v, d.Has)
}

// withoutCopies makes exact the model's numbers that are added to others, as in 0.1*t + 0.02*t: that sum is unworked.
func (d *Decimals) withoutCopies(v algebra.Value) algebra.Value {
	isGiven := func(a *algebra.Atom) bool { return d.Has(a) && d.literals[a.Name].given }
	if !slices.ContainsFunc(d.ring.Atoms(v), isGiven) {
		return v
	}
	var pairs []algebra.Pair
	for _, part := range d.ring.Parts(v, d.isSymbolic) {
		if part.Rest.Poly().Len() > 1 {
			part.Rest = d.putIn(part.Rest, isGiven)
		}
		pairs = append(pairs, algebra.Pair{A: part.Monomial, B: part.Rest})
	}
	return d.ring.Dot(pairs)
}

// putIn returns v with the chosen decimals as they were printed.
func (d *Decimals) putIn(v algebra.Value, chosen func(*algebra.Atom) bool) algebra.Value {
	if !slices.ContainsFunc(d.ring.Atoms(v), chosen) {
		return v
	}
	var pairs []algebra.Pair
	for _, part := range d.ring.Parts(v, chosen) {
		value := algebra.Int(1)
		for _, f := range part.Monomial.Poly().Factors(nil, 0) {
			value = d.ring.Mul(value, d.ring.PowInt(algebra.Rat(d.literals[d.ring.Atom(f.Var).Name].node.Value), f.Exp))
		}
		pairs = append(pairs, algebra.Pair{A: value, B: part.Rest})
	}
	return d.ring.Dot(pairs)
}

// truthOf returns the values that a product of decimals may stand for.
func (d *Decimals) truthOf(monomial algebra.Value) span {
	product := exactly(big.NewRat(1, 1))
	for _, f := range monomial.Poly().Factors(nil, 0) {
		product = product.times(d.literals[d.ring.Atom(f.Var).Name].truth.power(f.Exp))
	}
	return product
}

// Inner returns the decimals that a loosened tree still has and that look rounded, each spelling once.
// They stand within functions, roots and denominators. An exponent of the time names a power, and is left out.
func (d *Decimals) Inner(loosened *expr.Node) (found []*expr.Node) {
	const fewestDigits = 3
	var visit func(n *expr.Node) bool
	visit = func(n *expr.Node) bool {
		if n.Op == expr.Power && d.origin.holdsTime(n.Args[0]) {
			tree.Walk(n.Args[0], visit)
			return false
		}
		if IsDecimal(n) && digitsOf(n) >= fewestDigits && !d.origin.nodes[n] && !d.origin.resembles(n) &&
			!slices.ContainsFunc(found, func(other *expr.Node) bool { return other.Text == n.Text }) {
			found = append(found, n)
		}
		return true
	}
	tree.Walk(loosened, visit)
	return found
}

// Factors returns the loosened decimals that are not the model's.
func (d *Decimals) Factors() (found []*expr.Node) {
	for _, name := range slices.Sorted(maps.Keys(d.literals)) {
		if !d.literals[name].given {
			found = append(found, d.literals[name].node)
		}
	}
	return found
}
