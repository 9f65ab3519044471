package tree

import (
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
)

// gatherNumbers replaces the numbers among the trees by one, in the place of the first. That is a decimal
// if one of them was.
func gatherNumbers(trees []*expr.Node, op func(z, x, y *big.Rat) *big.Rat) []*expr.Node {
	var kept []*expr.Node
	at, decimal := -1, false
	for _, n := range trees {
		x, ok := Rational(n)
		Walk(n, func(part *expr.Node) bool {
			decimal = decimal || ok && strings.Contains(part.Text, ".")
			return ok
		})
		if !ok || at < 0 {
			if ok {
				at = len(kept)
			}
			kept = append(kept, n)
			continue
		}
		earlier, _ := Rational(kept[at])
		total := op(new(big.Rat), earlier, x)
		number := &expr.Node{Op: expr.Number, Value: new(big.Rat).Abs(total)}
		if places, ends := total.FloatPrec(); decimal && ends {
			number.Text = number.Value.FloatString(places)
		}
		if total.Sign() < 0 {
			number = Neg(number)
		}
		kept[at] = number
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
	return Add(gatherNumbers(flatten(expr.Sum, terms), (*big.Rat).Add)...)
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

// row multiplies the factors on one side of a fraction bar.
func row(factors []*expr.Node) *expr.Node {
	factors = gatherNumbers(factors, (*big.Rat).Mul)
	if at := slices.IndexFunc(factors, func(n *expr.Node) bool { return n.Op == expr.Number }); at > 0 {
		factors = slices.Concat(factors[at:at+1], factors[:at], factors[at+1:])
	}
	var powers []*expr.Node
	for len(factors) > 0 {
		first, count := factors[0], len(factors)
		factors = slices.DeleteFunc(factors, func(n *expr.Node) bool {
			return n == first || first.Op == expr.Name && IsName(n, first.Text)
		})
		powers = append(powers, Pow(first, Int(count-len(factors))))
	}
	return Mul(powers...)
}

// Tidied returns a tree with its sums of numbers worked out, as the 2 - 1 of a power rule, and without factors 0 and 1.
func Tidied(n *expr.Node) *expr.Node {
	if len(n.Args) == 0 {
		return n
	}
	tidied := *n
	tidied.Args = nil
	for _, arg := range n.Args {
		tidied.Args = append(tidied.Args, Tidied(arg))
	}
	switch n.Op {
	case expr.Sum:
		return Plus(tidied.Args...)
	case expr.Product:
		return Times(Mul(tidied.Args...))
	case expr.Power:
		return Raise(tidied.Args[0], tidied.Args[1])
	case expr.Quotient:
		if IsInt(tidied.Args[0], 0) && !IsInt(tidied.Args[1], 0) {
			return tidied.Args[0]
		}
		return Times(&tidied)
	case expr.Integral:
		if IsInt(tidied.Args[0], 0) {
			return tidied.Args[0]
		}
	case expr.Negate:
		if sum := tidied.Args[0]; sum.Op == expr.Sum {
			var terms []*expr.Node
			for _, term := range sum.Args {
				terms = append(terms, Neg(term))
			}
			return Add(terms...)
		}
	case expr.Call:
		if of := tidied.Args[0]; n.Text == "log" && of.Op == expr.Constant && of.Text == "e" {
			return Int(1)
		}
	}
	return &tidied
}
