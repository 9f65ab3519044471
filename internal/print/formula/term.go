package formula

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A term is a product: a number, atoms and bracketed sums. It is immutable.
type term struct {
	number   *big.Rat
	atoms    []poly.Factor
	brackets []power
}

type sum []term

// A bracket is a sum of several terms.
type bracket struct {
	terms sum
	cost  int
	given bool // it is a recipe's, with the signs that it has there
}

type power struct {
	*bracket
	exp int
}

// What the parts of a formula cost. Names and numbers decide, and the rest breaks ties.
const (
	tokenCost       = 64
	bracketCost     = 6
	digitCost       = 1
	minusCost       = 1
	denominatorCost = 3 // of a name below a bracket
	recipeBonus     = 8
)

func unit() term { return term{number: big.NewRat(1, 1)} }

func (t term) times(u term) term {
	product := term{number: new(big.Rat).Mul(t.number, u.number), atoms: slices.Clone(t.atoms), brackets: slices.Clone(t.brackets)}
	for _, f := range u.atoms {
		at, found := slices.BinarySearchFunc(product.atoms, f.Var, func(f poly.Factor, v poly.Var) int { return cmp.Compare(f.Var, v) })
		if found {
			product.atoms[at].Exp += f.Exp
		} else {
			product.atoms = slices.Insert(product.atoms, at, f)
		}
	}
	for _, p := range u.brackets {
		if at := slices.IndexFunc(product.brackets, func(q power) bool { return q.bracket == p.bracket }); at >= 0 {
			product.brackets[at].exp += p.exp
		} else {
			product.brackets = append(product.brackets, p)
		}
	}
	product.atoms = slices.DeleteFunc(product.atoms, func(f poly.Factor) bool { return f.Exp == 0 })
	return product
}

// pow returns t to a positive power.
func (t term) pow(n int) term {
	product := unit()
	for range n {
		product = product.times(t)
	}
	return product
}

func (t term) negated() term {
	t.number = new(big.Rat).Neg(t.number)
	return t
}

func (s sum) negated() sum {
	negated := make(sum, len(s))
	for i, t := range s {
		negated[i] = t.negated()
	}
	return negated
}

func isPositive(t term) bool { return t.number.Sign() > 0 }

// positiveFirst returns the sum with its first positive term at the front. A polynomial in one atom keeps its order.
func (s sum) positiveFirst() sum {
	atoms := map[poly.Var]bool{}
	for _, t := range s {
		for _, f := range t.atoms {
			atoms[f.Var] = true
		}
	}
	inOrder := len(s) > 2 && len(atoms) == 1 && !slices.ContainsFunc(s, func(t term) bool { return t.brackets != nil })
	if at := slices.IndexFunc(s, isPositive); at > 0 && !inOrder {
		return slices.Concat(s[at:at+1], s[:at], s[at+1:])
	}
	return s
}

// withSignInside turns -a (b - c) into a (c - b), unless the bracket is a recipe's or starts with a number.
func (t term) withSignInside() term {
	at := slices.IndexFunc(t.brackets, func(p power) bool {
		first := p.terms[0]
		return p.exp%2 == 1 && !p.given && len(first.atoms)+len(first.brackets) > 0 && isPositive(p.terms.negated().positiveFirst()[0])
	})
	if at < 0 || t.number.Sign() >= 0 {
		return t
	}
	t = t.negated()
	t.brackets = slices.Clone(t.brackets)
	t.brackets[at].bracket = &bracket{terms: t.brackets[at].terms.negated().positiveFirst(), cost: t.brackets[at].cost}
	return t
}

// asSum returns a term as a sum, without a bracket that is all of it.
func (t term) asSum() sum {
	if len(t.atoms) > 0 || len(t.brackets) != 1 || t.brackets[0].exp != 1 || !isUnit(t.number) {
		return sum{t}
	}
	if isPositive(t) {
		return t.brackets[0].terms
	}
	return t.brackets[0].terms.negated()
}

func isUnit(x *big.Rat) bool { return x.IsInt() && x.Num().BitLen() == 1 }

func (a *arranger) newBracket(terms sum) *bracket {
	terms = terms.positiveFirst()
	made := &bracket{terms: terms, cost: a.cost(terms...)}
	if len(terms) > 0 && !isPositive(terms[0]) {
		made.cost += bracketCost
	}
	return made
}

// bracketed returns a sum as one term.
func (a *arranger) bracketed(terms sum) term {
	switch {
	case len(terms) == 0:
		return term{number: new(big.Rat)}
	case len(terms) == 1:
		return terms[0]
	case !slices.ContainsFunc(terms, isPositive):
		return a.newBracket(terms.negated()).term().negated()
	}
	return a.newBracket(terms).term()
}

func (b *bracket) term() term {
	if len(b.terms) == 1 {
		return b.terms[0]
	}
	return term{number: big.NewRat(1, 1), brackets: []power{{bracket: b, exp: 1}}}
}

// monomial returns term i of a polynomial, with the names of recipes written out.
func (a *arranger) monomial(p *poly.Poly, i int) term {
	if p == nil {
		return term{number: new(big.Rat)}
	}
	t, written := term{number: p.Coefficient(i)}, unit()
	for _, f := range p.Factors(nil, i) {
		if meaning, named := a.meanings[f.Var]; named && f.Exp > 0 {
			written = written.times(a.product(meaning.Poly()).pow(f.Exp))
		} else {
			t.atoms = append(t.atoms, f)
		}
	}
	return t.times(written)
}

func hasFunction(t term) bool { return len(t.atoms) > 0 && t.atoms[0].Var < algebra.FirstSymbol }

// flat returns a polynomial term by term.
func (a *arranger) flat(p *poly.Poly) (terms sum) {
	for i := range p.Len() {
		terms = append(terms, a.monomial(p, i).asSum()...)
	}
	// The terms free of functions may have come last, after falling powers, as of 1 - r. Rising ones read better.
	if last := len(terms) - 1; last > 0 && hasFunction(terms[0]) && !hasFunction(terms[last]) {
		slices.Reverse(terms)
	}
	return terms.positiveFirst()
}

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
		}
		if !isPositive(t) {
			cost += minusCost
		}
		cost += a.numberCost(t.number, above)
	}
	return cost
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
