package equal

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Unit returns that of a decimal's last digit.
func Unit(decimal *expr.Node) *big.Rat { return powerOfTen(-placesOf(decimal)) }

func digitsOf(decimal *expr.Node) int {
	mantissa, _, _ := strings.Cut(strings.ToLower(decimal.Text), "e")
	return len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0"))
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
