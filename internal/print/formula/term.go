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

	writer *arranger // if not nil, it writes the numbers in place of the term's own
}

type power struct {
	*bracket
	exp int
}

func (t term) isOne() bool {
	return len(t.atoms)+len(t.brackets) == 0 && isUnit(t.number) && isPositive(t)
}

// multiply spares the commonest factor, 1, the cost of a product of fractions.
func multiply(x, y *big.Rat) *big.Rat {
	switch {
	case isUnit(x) && x.Sign() > 0:
		return y
	case isUnit(y) && y.Sign() > 0:
		return x
	}
	return new(big.Rat).Mul(x, y)
}

func (t term) times(u term) term {
	if t.isOne() {
		return u
	}
	if u.isOne() {
		return t
	}
	product := term{number: multiply(t.number, u.number), atoms: slices.Clone(t.atoms)}
	product.brackets = slices.Clone(t.brackets)
	for _, f := range u.atoms {
		at, found := slices.BinarySearchFunc(product.atoms, f, func(f, g poly.Factor) int {
			return cmp.Compare(f.Var, g.Var)
		})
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
	product := t
	for range n - 1 {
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
		return p.exp%2 == 1 && !p.given && len(first.atoms)+len(first.brackets) > 0 &&
			isPositive(p.terms.negated().positiveFirst()[0])
	})
	if at < 0 || t.number.Sign() >= 0 {
		return t
	}
	t = t.negated()
	t.brackets = slices.Clone(t.brackets)
	turned := *t.brackets[at].bracket
	turned.terms, t.brackets[at].bracket = turned.terms.negated().positiveFirst(), &turned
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
	t := term{number: p.Coefficient(i)}
	var written []term
	for _, f := range p.Factors(nil, i) {
		if meaning, named := a.meanings[f.Var]; named && f.Exp > 0 {
			written = append(written, a.product(meaning.Poly()).pow(f.Exp))
		} else {
			t.atoms = append(t.atoms, f)
		}
	}
	for _, meaning := range written {
		t = t.times(meaning)
	}
	return t
}

// isFunction reports whether a variable stands for anything but a symbol.
func isFunction(v poly.Var) bool { return v < algebra.FirstSymbol }

func hasFunction(t term) bool { return len(t.atoms) > 0 && isFunction(t.atoms[0].Var) }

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
