package equal

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
)

// A literal is a decimal as it was printed.
type literal struct {
	node   *expr.Node
	truth  span // the true values for which it is right
	digits int  // significant
	given  bool // the model has this number, so it may be a copy
}

// IsDecimal reports whether a node is a number that was written with a point or an exponent.
func IsDecimal(n *expr.Node) bool { return n.Op == expr.Number && strings.ContainsAny(n.Text, ".eE") }

// Unit returns that of a decimal's last digit.
func Unit(decimal *expr.Node) *big.Rat { return powerOfTen(-placesOf(decimal)) }

func digitsOf(decimal *expr.Node) int {
	mantissa, _, _ := strings.Cut(strings.ToLower(decimal.Text), "e")
	return len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0"))
}

// placesOf returns the place of a decimal's last digit: 2 for 0.25, and -3 for 4e3.
func placesOf(n *expr.Node) int {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(n.Text), "e")
	_, fraction, _ := strings.Cut(mantissa, ".")
	scale, _ := strconv.Atoi(exponent) // 0 if there is none
	return len(fraction) - scale
}

// PadLike returns a number with the closing zeros of a decimal that has the same digits, since those set its tolerance.
// It returns nil if the digits are others.
func PadLike(n, decimal *expr.Node) *expr.Node {
	if n.Op != expr.Number || n.Value.Sign() == 0 || decimal.Value.Sign() == 0 {
		return nil
	}
	ratio := new(big.Rat).Quo(n.Value, decimal.Value)
	size, _ := ratio.Float64()
	scale := int(math.Round(math.Log10(math.Abs(size))))
	places := placesOf(decimal) - scale
	if max(scale, -scale) > limit.Exponent || ratio.Cmp(powerOfTen(scale)) != 0 || places <= placesOf(n) {
		return nil
	}
	if scale == 0 {
		return decimal
	}
	return &expr.Node{Op: expr.Number, Value: n.Value, Text: n.Value.FloatString(places)}
}

// newLiteral finds the true values x for which a decimal is right: it is within a unit of its last digit or
// within 1e-12 of x, and never off by more than x/2. A printed 0.000 is right for what rounds to it.
//
// One that looks like a number of the model must be x rounded or cut off: 0.03 for the model's 0.02 is a slip.
// So must 1 less a number of the model, in a formula with values put in.
// Nor does a tolerance reach a number of the model, or a factor 1, which need no rounding: 20.1 is not 20.
// Beside symbols, the model's own number is a copy, or else a longer decimal that has lost its closing zeros.
func (d *Decimals) newLiteral(n *expr.Node, at stage) literal {
	const fewestBesideSymbols = 3
	digits := digitsOf(n)
	unit, noise, printed := Unit(n), powerOfTen(-NoiseDigits), exactly(n.Value)
	l := literal{node: n, digits: digits, given: d.origin.gives(n.Value, placesOf(n))}
	if l.given && at == symbolic && digits < fewestBesideSymbols {
		l.digits, unit = fewestBesideSymbols, powerOfTen(digits-fewestBesideSymbols-placesOf(n))
	}
	either := func(x *big.Rat) span { return span{low: new(big.Rat).Neg(x), high: x} }
	if n.Value.Sign() == 0 {
		l.truth = either(unit).times(exactly(big.NewRat(1, 2)))
		return l
	}
	one := exactly(big.NewRat(1, 1))
	relative := func(share *big.Rat) span { return printed.times(one.plus(either(share)).power(-1)) }
	slack := either(one.low) // in units
	isCopy := func(x *big.Rat) bool { return d.origin.has(x) || at != finished && x.Cmp(one.low) == 0 }
	if isCopy(new(big.Rat).Sub(n.Value, unit)) {
		slack.low = new(big.Rat).Sub(noise, one.low)
	}
	if isCopy(new(big.Rat).Add(n.Value, unit)) {
		slack.high = new(big.Rat).Sub(one.low, noise)
	}
	isComplement := at == unworked && d.origin.gives(new(big.Rat).Sub(one.low, n.Value), placesOf(n))
	if d.origin.resembles(n) || isComplement {
		slack = span{low: big.NewRat(-1, 2), high: new(big.Rat).Sub(one.low, noise)}
	}
	rounded, noisy := printed.plus(slack.times(exactly(unit))), relative(noise)
	l.truth, _ = hull(rounded.low, rounded.high, noisy.low, noisy.high).meet(relative(big.NewRat(1, 2)))
	return l
}
