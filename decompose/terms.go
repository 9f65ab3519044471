package decompose

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/limit"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

type node = expr.Node

// A term is one of the products that a right side multiplies out to, kept in the user's own names.
type term struct {
	weight  *node         // constant
	power   algebra.Value // of t - t0
	powers  []*node       // whose sum is power
	factors []*node       // unknowns, their derivatives, and whatever is no polynomial
}

// Past this many terms or factors, a product or a power stays whole, as one nonlinearity.
const mostTerms, mostFactors = 64, 6

// written returns a right side with its abbreviations written out. Parameters keep their names.
func (s *scope) written(right *node) *node {
	const mostNodes = 100_000
	nodes := 0
	var inline func(*node) *node
	inline = func(n *node) *node {
		if nodes++; nodes > mostNodes {
			s.ring.Fail(right.Pos.Errorf("%w", limit.Errorf("with its abbreviations written out, this right side has more than %d parts", mostNodes)))
			return n
		}
		switch {
		case s.dependence(n) == 0:
			return n
		case n.Op == expr.Name && s.definitions[n.Text] != nil:
			return tree.Rewrite(s.definitions[n.Text], inline)
		}
		return nil
	}
	return tree.Rewrite(right, inline)
}

// termsOf multiplies out a written right side, and adds up the weights of like terms.
func (s *scope) termsOf(n *node) []term {
	var merged []term
	index := map[string]int{}
	for _, t := range s.multiplyOut(n) {
		key := t.power.Key() + factorsKey(t.factors)
		if at, seen := index[key]; seen {
			merged[at].weight = addWeights(merged[at].weight, t.weight)
		} else if !tree.IsInt(t.weight, 0) {
			index[key], merged = len(merged), append(merged, t)
		}
	}
	return merged
}

// addWeights adds two constants, keeping a sign that they share outside.
func addWeights(a, b *node) *node {
	if a.Op == expr.Negate && b.Op == expr.Negate {
		return tree.Neg(tree.Plus(a.Args[0], b.Args[0]))
	}
	return tree.Plus(a, b)
}

// factorsKey is the same for products that differ only in the order of their factors.
func factorsKey(factors []*node) string {
	texts := make([]string, len(factors))
	for i, factor := range factors {
		texts[i] = notation.Text(factor)
	}
	slices.Sort(texts)
	return strings.Join(texts, ";")
}

func (s *scope) multiplyOut(n *node) []term {
	whole := []term{{weight: tree.Int(1), factors: []*node{n}}}
	if s.dependence(n) == 0 {
		return []term{{weight: n}}
	}
	switch n.Op {
	case expr.Name:
		if n.Text == s.system.Time {
			terms := []term{{weight: tree.Int(1), power: algebra.Int(1), powers: []*node{tree.Int(1)}}}
			if !s.start.IsZero() {
				terms = append(terms, term{weight: s.system.Start})
			}
			return terms
		}
	case expr.Sum:
		var terms []term
		for _, arg := range n.Args {
			terms = append(terms, s.multiplyOut(arg)...)
		}
		return terms
	case expr.Negate:
		return s.distribute(whole, []term{{weight: tree.Int(-1)}}, s.multiplyOut(n.Args[0]))
	case expr.Product:
		parts := make([][]term, len(n.Args))
		for i, arg := range n.Args {
			parts[i] = s.termsOf(arg)
		}
		return s.distribute(whole, parts...)
	case expr.Quotient:
		return s.distribute(whole, s.termsOf(n.Args[0]), s.raised(n.Args[1], tree.Int(-1), tree.Div(tree.Int(1), n.Args[1])))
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
func (s *scope) raised(base, exponent, n *node) []term {
	whole := []term{{weight: tree.Int(1), factors: []*node{n}}}
	if s.dependence(n) == 0 {
		return []term{{weight: n}}
	}
	value, constant := s.Constant(exponent)
	parts := s.termsOf(base)
	switch count, isWhole := value.Int(); {
	case !constant:
	case len(parts) == 1 && parts[0].factors == nil && (isWhole || tree.IsInt(parts[0].weight, 1)):
		weight := parts[0].weight
		if !tree.IsInt(weight, 1) && count == -1 {
			weight = tree.Div(tree.Int(1), weight)
		} else if !tree.IsInt(weight, 1) {
			weight = tree.Pow(weight, exponent)
		}
		power := tree.Times(tree.Plus(parts[0].powers...), exponent)
		return []term{{weight: weight, power: s.ring.Mul(parts[0].power, value), powers: []*node{power}}}
	case isWhole && count >= 0 && count <= mostFactors:
		return s.distribute(whole, slices.Repeat([][]term{parts}, count)...)
	}
	return whole
}

func (s *scope) distribute(whole []term, parts ...[]term) []term {
	product := []term{{weight: tree.Int(1)}}
	for _, part := range parts {
		if len(product) > 1 && len(product)*len(part) > mostTerms || len(product) > 0 && len(product[0].factors) > mostTerms {
			return whole
		}
		var next []term
		for _, a := range product {
			for _, b := range part {
				next = append(next, term{
					tree.Times(a.weight, b.weight), s.ring.Add(a.power, b.power), slices.Concat(a.powers, b.powers), slices.Concat(a.factors, b.factors),
				})
			}
		}
		product = next
	}
	return product
}

// isPlain reports whether a factor is an unknown or a derivative of one.
func isPlain(factor *node) bool { return factor.Op == expr.Name || factor.Op == expr.Derivative }

// partition sorts a term's factors into those of the time alone, and those that hold an unknown.
func (s *scope) partition(t term) (timed, varying []*node) {
	for _, factor := range t.factors {
		if s.dependence(factor)&onUnknown == 0 {
			timed = append(timed, factor)
		} else {
			varying = append(varying, factor)
		}
	}
	return timed, varying
}

// isPolynomial reports whether factors are few enough, and plain enough, for nested sums.
func isPolynomial(factors []*node) bool {
	return len(factors) <= mostFactors && !slices.ContainsFunc(factors, func(f *node) bool { return !isPlain(f) })
}

// timePower returns (t - t0)^power of a term.
func (s *scope) timePower(t term) *node {
	if t.power.IsZero() {
		return tree.Int(1)
	}
	return tree.Pow(tree.Elapsed(s.system), tree.Plus(t.powers...))
}
