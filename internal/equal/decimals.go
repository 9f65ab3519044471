package equal

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/tree"
)

// NoiseDigits is how many digits of a decimal count. Papers print the noise of float64 after them.
const NoiseDigits = 12

// Decimals are the rounded factors of a claim. Each is a symbol while the claim is multiplied out,
// so that its tolerance follows it into every power and monomial that it feeds.
type Decimals struct {
	origin   Origin
	literals map[string]literal // by the symbol's name
	names    map[*expr.Node]string
	holds    map[*expr.Node]bool
}

// Origin says which numbers come from the model, and so are exact.
type Origin struct {
	Nodes  map[*expr.Node]bool // of the model's own trees
	Values map[string]bool     // that the model gives, as by big.Rat's String
	Time   string
	Start  *big.Rat // nil unless rational
}

type literal struct {
	node   *expr.Node
	truth  span // the true values for which it is right
	digits int  // significant
}

// Loosen returns a claim's tree with a symbol in place of each decimal factor.
func Loosen(n *expr.Node, origin Origin) (*expr.Node, *Decimals) {
	d := &Decimals{origin, map[string]literal{}, map[*expr.Node]string{}, map[*expr.Node]bool{}}
	return d.loosen(n, place{}), d
}

// A place is where a tree stands in its term.
type place struct {
	below       bool // in a denominator
	accompanied bool // it multiplies another decimal
}

// IsDecimal reports whether a node is a number that was written with a point or an exponent.
func IsDecimal(n *expr.Node) bool { return n.Op == expr.Number && strings.ContainsAny(n.Text, ".eE") }

// factors returns the arguments of n in which a decimal can be a factor of a term. They come first.
func (d *Decimals) factors(n *expr.Node) []*expr.Node {
	switch {
	case d.origin.Nodes[n]:
	case n.Op == expr.Sum && !d.isElapsed(n), n.Op == expr.Negate, n.Op == expr.Product, n.Op == expr.Quotient:
		return n.Args
	case n.Op == expr.Power:
		if exponent, ok := tree.Rational(n.Args[1]); ok && exponent.IsInt() {
			return n.Args[:1]
		}
	case n.Op == expr.Call && (n.Text == tree.SumCall || n.Text == tree.IntegralCall):
		return n.Args[:1]
	}
	return nil
}

// isElapsed reports whether a sum is t - t0, or its negative.
func (d *Decimals) isElapsed(n *expr.Node) bool {
	if len(n.Args) != 2 || d.origin.Start == nil {
		return false
	}
	for i, arg := range n.Args {
		time, number := arg, tree.Neg(n.Args[1-i])
		if arg.Op == expr.Negate {
			time, number = arg.Args[0], n.Args[1-i]
		}
		if x, ok := tree.Rational(number); ok && time.Op == expr.Name && time.Text == d.origin.Time && x.Cmp(d.origin.Start) == 0 {
			return true
		}
	}
	return false
}

func (d *Decimals) holdsDecimal(n *expr.Node) bool {
	found, known := d.holds[n]
	if !known {
		found = IsDecimal(n) && !d.origin.Nodes[n] || slices.ContainsFunc(d.factors(n), d.holdsDecimal)
		d.holds[n] = found
	}
	return found
}

func (d *Decimals) loosen(n *expr.Node, at place) *expr.Node {
	switch {
	case !d.holdsDecimal(n), at.below && n.Op == expr.Sum:
		return n
	case n.Op != expr.Number:
	// In 0.0006*0.1*0.9999 the author has put the model's values in. Alone, 0.1 may be rounded from anything.
	case at.accompanied && d.origin.Values[n.Value.String()], at.below && n.Value.Sign() == 0:
		return n
	default:
		if d.names[n] == "" {
			d.names[n] = "#" + strconv.Itoa(len(d.names))
			d.literals[d.names[n]] = newLiteral(n)
		}
		return &expr.Node{Op: expr.Name, Text: d.names[n], Pos: n.Pos}
	}
	copied, holders := *n, 0
	copied.Args = slices.Clone(n.Args)
	for _, arg := range d.factors(n) {
		if d.holdsDecimal(arg) {
			holders++
		}
	}
	for i, arg := range d.factors(n) {
		copied.Args[i] = d.loosen(arg, place{
			below:       at.below || n.Op == expr.Quotient && i == 1 || n.Op == expr.Power && isNegative(n.Args[1]),
			accompanied: at.accompanied || n.Op != expr.Sum && holders > 1,
		})
	}
	return &copied
}

func isNegative(n *expr.Node) bool {
	x, ok := tree.Rational(n)
	return ok && x.Sign() < 0
}

// newLiteral finds the true values x for which the printed d is right: it is within a unit of its last digit or
// within 1e-12 of x, and never off by more than x/2. A printed 0.000 is right for what rounds to it.
func newLiteral(n *expr.Node) literal {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(n.Text), "e")
	whole, places, _ := strings.Cut(mantissa, ".")
	scale, _ := strconv.Atoi(exponent) // 0 if there is none
	ten := exactly(big.NewRat(10, 1))
	unit, noise, d := ten.power(scale-len(places)).low, ten.power(-NoiseDigits).low, exactly(n.Value)
	l := literal{node: n, digits: len(strings.TrimLeft(whole+places, "0"))}
	either := func(x *big.Rat) span { return span{new(big.Rat).Neg(x), x} }
	if n.Value.Sign() == 0 {
		l.truth = either(unit).times(exactly(big.NewRat(1, 2)))
		return l
	}
	relative := func(share *big.Rat) span { return d.times(exactly(big.NewRat(1, 1)).plus(either(share)).power(-1)) }
	rounded, noisy := d.plus(either(unit)), relative(noise)
	l.truth, _ = hull(rounded.low, rounded.high, noisy.low, noisy.high).meet(relative(big.NewRat(1, 2)))
	return l
}

// Len returns the number of decimals.
func (d *Decimals) Len() int { return len(d.literals) }

// Written returns the decimal that a node of a loosened tree stands for, or nil.
func (d *Decimals) Written(n *expr.Node) *expr.Node { return d.literals[n.Text].node }

// Has reports whether an atom is the symbol of a decimal.
func (d *Decimals) Has(a *algebra.Atom) bool {
	return a.Kind == algebra.Symbol && d.literals[a.Name].node != nil
}

// Occur reports whether v holds a decimal.
func (d *Decimals) Occur(ring *algebra.Ring, v algebra.Value) bool {
	return slices.ContainsFunc(ring.Atoms(v), d.Has)
}

// Digits returns the fewest and the most significant digits among the decimals in v, or zeros.
func (d *Decimals) Digits(ring *algebra.Ring, v algebra.Value) (fewest, most int) {
	for _, atom := range ring.Atoms(v) {
		if digits := max(1, d.literals[atom.Name].digits); d.Has(atom) {
			if most = max(most, digits); fewest == 0 || digits < fewest {
				fewest = digits
			}
		}
	}
	return fewest, most
}

// Spellings returns the decimals in v as they were written.
func (d *Decimals) Spellings(ring *algebra.Ring, v algebra.Value) (texts []string) {
	for _, atom := range ring.Atoms(v) {
		if d.Has(atom) {
			texts = append(texts, d.literals[atom.Name].node.Text)
		}
	}
	return texts
}

// Printed returns v with each decimal as it was printed.
func (d *Decimals) Printed(ring *algebra.Ring, v algebra.Value) algebra.Value {
	if !d.Occur(ring, v) {
		return v
	}
	var pairs []algebra.Pair
	for _, part := range ring.Parts(v, d.Has) {
		value := algebra.Int(1)
		for _, f := range part.Monomial.Poly().Factors(nil, 0) {
			value = ring.Mul(value, ring.PowInt(algebra.Rat(d.literals[ring.Atom(f.Var).Name].node.Value), f.Exp))
		}
		pairs = append(pairs, algebra.Pair{A: value, B: part.Rest})
	}
	return ring.Dot(pairs)
}

// truthOf returns the values that a product of decimals may stand for.
func (d *Decimals) truthOf(ring *algebra.Ring, monomial algebra.Value) span {
	product := exactly(big.NewRat(1, 1))
	for _, f := range monomial.Poly().Factors(nil, 0) {
		product = product.times(d.literals[ring.Atom(f.Var).Name].truth.power(f.Exp))
	}
	return product
}
