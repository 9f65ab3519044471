package tree

import (
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
)

// Rational returns the value of a number, or of a signed quotient of numbers.
func Rational(n *expr.Node) (*big.Rat, bool) {
	switch n.Op {
	case expr.Number:
		return n.Value, true
	case expr.Negate:
		if x, ok := Rational(n.Args[0]); ok {
			return new(big.Rat).Neg(x), true
		}
	case expr.Quotient:
		above, ok := Rational(n.Args[0])
		if below, also := Rational(n.Args[1]); ok && also && below.Sign() != 0 {
			return new(big.Rat).Quo(above, below), true
		}
	}
	return nil, false
}

// fold replaces the numbers among the trees by one, in the place of the first. It is a decimal if one of them was.
func fold(trees []*expr.Node, op func(z, x, y *big.Rat) *big.Rat) []*expr.Node {
	var kept []*expr.Node
	at, decimal := -1, false
	for _, n := range trees {
		x, ok := Rational(n)
		Walk(n, func(part *expr.Node) bool {
			decimal = decimal || ok && strings.Contains(part.Text, ".")
			return ok
		})
		if !ok || at < 0 {
			if kept = append(kept, n); ok {
				at = len(kept) - 1
			}
			continue
		}
		earlier, _ := Rational(kept[at])
		total := op(new(big.Rat), earlier, x)
		number := &expr.Node{Op: expr.Number, Value: new(big.Rat).Abs(total)}
		if places, ends := total.FloatPrec(); decimal && ends {
			number.Text = number.Value.FloatString(places)
		}
		if kept[at] = number; total.Sign() < 0 {
			kept[at] = Neg(number)
		}
	}
	return kept
}

func flatten(op expr.Op, trees []*expr.Node) (flat []*expr.Node) {
	for _, n := range trees {
		if n.Op == op {
			flat = append(flat, flatten(op, n.Args)...)
		} else {
			flat = append(flat, n)
		}
	}
	return flat
}

// Plus is [Add] that also opens inner sums and adds up the numbers.
func Plus(terms ...*expr.Node) *expr.Node {
	return Add(fold(flatten(expr.Sum, terms), (*big.Rat).Add)...)
}

// Times is [Mul] that also gathers the factors into one fraction, with the numbers multiplied and in front,
// and a repeated factor as a power.
func Times(factors ...*expr.Node) *expr.Node {
	var above, below []*expr.Node
	negative := false
	var gather func(n *expr.Node, into, opposite *[]*expr.Node)
	gather = func(n *expr.Node, into, opposite *[]*expr.Node) {
		switch n.Op {
		case expr.Negate:
			negative = !negative
			gather(n.Args[0], into, opposite)
		case expr.Product:
			for _, arg := range n.Args {
				gather(arg, into, opposite)
			}
		case expr.Quotient:
			gather(n.Args[0], into, opposite)
			gather(n.Args[1], opposite, into)
		default:
			if !IsInt(n, 1) {
				*into = append(*into, n)
			}
		}
	}
	for _, factor := range factors {
		gather(factor, &above, &below)
	}
	product := Div(row(above), row(below))
	if negative {
		return Neg(product)
	}
	return product
}

func row(factors []*expr.Node) *expr.Node {
	factors = fold(factors, (*big.Rat).Mul)
	slices.SortStableFunc(factors, func(a, b *expr.Node) int { return min(int(a.Op), 1) - min(int(b.Op), 1) })
	var powers []*expr.Node
	for len(factors) > 0 {
		first, count := factors[0], len(factors)
		factors = slices.DeleteFunc(factors, func(n *expr.Node) bool {
			return n == first || n.Op == expr.Name && first.Op == expr.Name && n.Text == first.Text
		})
		powers = append(powers, Pow(first, Int(count-len(factors))))
	}
	return Mul(powers...)
}

// Elapsed returns t - t0 of a system.
func Elapsed(system *expr.System) *expr.Node {
	if system.Start == nil {
		return Name(system.Time)
	}
	return Plus(Name(system.Time), Neg(system.Start))
}
