package solve

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

type node = expr.Node

// A Term is one of the products that a right side multiplies out to, kept in the user's own names.
type Term struct {
	Weight  *node         // constant
	Power   algebra.Value // of t - t0
	Powers  []*node       // whose sum is Power
	Factors []*node       // unknowns, their derivatives, and whatever is no polynomial
}

// Past this many terms or factors, a product or a power stays whole, as one nonlinearity.
const mostTerms, mostFactors = 64, 6

// Written returns a right side with its abbreviations written out. Parameters keep their names.
func (s *scope) Written(right *node) *node {
	const mostNodes = 100_000
	nodes := 0
	var inline func(*node) *node
	inline = func(n *node) *node {
		nodes++
		if nodes > mostNodes {
			const tooLong = "with its abbreviations written out, this right side has more than %d parts"
			s.Refuse(right.Pos, "%w", limit.Errorf(tooLong, mostNodes))
			return n
		}
		switch {
		case s.Dependence(n) == 0:
			return n
		case n.Op == expr.Name && s.definitions[n.Text] != nil:
			return tree.Rewrite(s.definitions[n.Text], inline)
		}
		return nil
	}
	return tree.Rewrite(right, inline)
}

// TermsOf multiplies out a written right side, and adds up the weights of like terms.
func (s *scope) TermsOf(n *node) []Term {
	var merged []Term
	index := map[string]int{}
	for _, t := range s.multiplyOut(n) {
		key := t.Power.Key() + FactorsKey(t.Factors)
		if at, seen := index[key]; seen {
			merged[at].Weight = addWeights(merged[at].Weight, t.Weight)
		} else if !tree.IsInt(t.Weight, 0) {
			index[key], merged = len(merged), append(merged, t)
		}
	}
	return slices.DeleteFunc(merged, func(t Term) bool { return tree.IsInt(t.Weight, 0) })
}

// addWeights adds two constants, keeping a sign that they share outside, and joining multiples of one product.
func addWeights(a, b *node) *node {
	if a.Op == expr.Negate && b.Op == expr.Negate {
		return tree.Neg(addWeights(a.Args[0], b.Args[0]))
	}
	addends := slices.Clone(tree.Terms(a))
	count, product := multipleOf(b)
	for i, addend := range addends {
		if other, like := multipleOf(addend); FactorsKey(like) == FactorsKey(product) {
			addends[i] = tree.Times(append([]*node{tree.Plus(other, count)}, like...)...)
			return tree.Plus(addends...)
		}
	}
	return tree.Plus(a, b)
}

// multipleOf splits a constant into its number and its other factors.
func multipleOf(n *node) (count *node, factors []*node) {
	if _, isNumber := tree.Rational(n); isNumber {
		return n, nil
	}
	switch n.Op {
	case expr.Negate:
		count, factors = multipleOf(n.Args[0])
		return tree.Neg(count), factors
	case expr.Product:
		if n.Args[0].Op == expr.Number {
			return n.Args[0], n.Args[1:]
		}
		return tree.Int(1), n.Args
	}
	return tree.Int(1), []*node{n}
}

// FactorsKey is the same for products that differ only in the order of their factors.
func FactorsKey(factors []*node) string {
	texts := make([]string, len(factors))
	for i, factor := range factors {
		texts[i] = notation.Text(factor)
	}
	slices.Sort(texts)
	return strings.Join(texts, ";")
}

func (s *scope) multiplyOut(n *node) []Term {
	whole := []Term{{Weight: tree.Int(1), Factors: []*node{n}}}
	if s.Dependence(n) == 0 {
		return []Term{{Weight: n}}
	}
	switch n.Op {
	case expr.Name:
		if n.Text == s.System.Time {
			terms := []Term{{Weight: tree.Int(1), Power: algebra.Int(1), Powers: []*node{tree.Int(1)}}}
			if !s.Start.IsZero() {
				terms = append(terms, Term{Weight: s.System.Start})
			}
			return terms
		}
	case expr.Sum:
		var terms []Term
		for _, arg := range n.Args {
			terms = append(terms, s.multiplyOut(arg)...)
		}
		return terms
	case expr.Negate:
		return s.distribute(whole, []Term{{Weight: tree.Int(-1)}}, s.multiplyOut(n.Args[0]))
	case expr.Product:
		parts := make([][]Term, len(n.Args))
		for i, arg := range n.Args {
			parts[i] = s.TermsOf(arg)
		}
		return s.distribute(whole, parts...)
	case expr.Quotient:
		above, below := n.Args[0], n.Args[1]
		return s.distribute(whole, s.TermsOf(above), s.raised(below, tree.Int(-1), tree.Div(tree.Int(1), below)))
	case expr.Power:
		return s.raised(n.Args[0], n.Args[1], n)
	case expr.Call:
		if n.Text == "sqrt" {
			return s.raised(n.Args[0], tree.Div(tree.Int(1), tree.Int(2)), n)
		}
	}
	return whole
}

// raised multiplies out base^exponent, which is written as n.
func (s *scope) raised(base, exponent, n *node) []Term {
	whole := []Term{{Weight: tree.Int(1), Factors: []*node{n}}}
	if s.Dependence(n) == 0 {
		return []Term{{Weight: n}}
	}
	value, constant := s.Constant(exponent)
	parts := s.TermsOf(base)
	switch count, isWhole := value.Int(); {
	case !constant:
	case len(parts) == 1 && parts[0].Factors == nil && (isWhole || tree.IsInt(parts[0].Weight, 1)):
		weight := parts[0].Weight
		if !tree.IsInt(weight, 1) && count == -1 {
			weight = tree.Div(tree.Int(1), weight)
		} else if !tree.IsInt(weight, 1) {
			weight = tree.Pow(weight, exponent)
		}
		power := tree.Times(tree.Plus(parts[0].Powers...), exponent)
		return []Term{{Weight: weight, Power: s.Ring.Mul(parts[0].Power, value), Powers: []*node{power}}}
	case isWhole && count >= 0 && count <= mostFactors:
		return s.distribute(whole, slices.Repeat([][]Term{parts}, count)...)
	}
	return whole
}

func (s *scope) distribute(whole []Term, parts ...[]Term) []Term {
	product := []Term{{Weight: tree.Int(1)}}
	for _, part := range parts {
		if len(product) > 1 && len(product)*len(part) > mostTerms ||
			len(product) > 0 && len(product[0].Factors) > mostTerms {
			return whole
		}
		var next []Term
		for _, a := range product {
			for _, b := range part {
				next = append(next, Term{
					Weight: tree.Times(a.Weight, b.Weight), Power: s.Ring.Add(a.Power, b.Power),
					Powers: slices.Concat(a.Powers, b.Powers), Factors: slices.Concat(a.Factors, b.Factors),
				})
			}
		}
		product = next
	}
	return product
}

// Partition sorts a term's factors into those of the time alone, and those that hold an unknown.
func (s *scope) Partition(t Term) (timed, varying []*node) {
	for _, factor := range t.Factors {
		if s.Dependence(factor)&OnUnknown == 0 {
			timed = append(timed, factor)
		} else {
			varying = append(varying, factor)
		}
	}
	return timed, varying
}

// TimePower returns (t - t0)^power of a term.
func (s *scope) TimePower(t Term) *node {
	if t.Power.IsZero() {
		return tree.Int(1)
	}
	return tree.Pow(tree.Elapsed(s.System), tree.Plus(t.Powers...))
}
