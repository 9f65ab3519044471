package formula

import (
	"math/big"
	"slices"
)

// What the parts of a formula cost. Names and numbers decide, and the rest breaks ties.
const (
	tokenCost       = 64
	bracketCost     = 6
	digitCost       = 1
	minusCost       = 1
	denominatorCost = 3 // of a name below a bracket
	recipeBonus     = 8
	divisorCost     = tokenCost + 8 // of a divisor left in a bracket, as in a (50 - 100 b)
)

func (a *arranger) cost(terms ...term) (cost int) {
	for _, t := range terms {
		above := len(t.brackets) > 0
		for _, f := range t.atoms {
			above, cost = above || f.Exp > 0, cost+a.atom(f.Var).cost
			if f.Exp != 1 && f.Exp != -1 {
				cost += tokenCost
			}
			if f.Exp < 0 && len(t.brackets) > 0 {
				cost += denominatorCost
			}
		}
		for _, p := range t.brackets {
			if cost += p.cost + bracketCost; p.exp != 1 {
				cost += tokenCost
			}
			if !p.given && !a.fixed && sharesDivisor(p.terms) {
				cost += divisorCost
			}
		}
		if !isPositive(t) {
			cost += minusCost
		}
		cost += a.numberCost(t.number, above)
	}
	return cost
}

// sharesDivisor reports whether the numbers of a sum are all multiples of one whole number above 1.
func sharesDivisor(terms sum) bool {
	if slices.ContainsFunc(terms, func(t term) bool { return !t.number.IsInt() || isUnit(t.number) }) {
		return false
	}
	divisor := new(big.Int)
	for _, t := range terms {
		divisor.GCD(nil, nil, divisor, t.number.Num())
	}
	return divisor.BitLen() > 1
}

// numberCost is what a number adds to a term, given whether something else stands in its numerator.
func (a *arranger) numberCost(x *big.Rat, above bool) (cost int) {
	digits := func(n *big.Int) int { return digitCost * (n.BitLen() * 3 / 10) }
	if places, ends := a.decimalPlaces(x); ends {
		return tokenCost + digitCost*places
	}
	if x.Num().BitLen() > 1 || !above {
		cost += tokenCost + digits(x.Num())
	}
	if !x.IsInt() {
		cost += tokenCost + digits(x.Denom())
	}
	return cost
}

// decimalPlaces reports whether a number is written with a point.
func (a *arranger) decimalPlaces(x *big.Rat) (places int, pointed bool) {
	if !a.decimals || x.IsInt() && a.digits == 0 {
		return 0, false
	}
	return x.FloatPrec()
}
