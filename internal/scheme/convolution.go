package scheme

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/internal/tree"
)

// A product of more factors gets a name, in place of nested sums.
const mostConvolved = 6

// isNonlinear reports whether a factor that varies is neither plain nor a linear operator.
func isNonlinear(factor *node) bool { return !isPlain(factor) && !isOperator(factor) }

// convolves reports whether a product of factors that vary can be written as nested sums.
func convolves(varying []*node) bool {
	return len(varying) <= mostConvolved && !slices.ContainsFunc(varying, isNonlinear)
}

// A sequence gives its member at any index.
type sequence struct {
	at       func(k *node) *node
	from     *node // its first index; nil is 0
	hasPoles bool  // below that index its formula has no value
}

func (q sequence) first() *node { return cmp.Or(q.from, tree.Int(0)) }

func (q sequence) mapped(change func(member, k *node) *node) sequence {
	at := q.at
	q.at = func(k *node) *node { return change(at(k), k) }
	return q
}

// convolve returns member k of the product of sequences, as nested sums.
func (s *Scheme) convolve(k *node, members []sequence) *node {
	last, outer := len(members)-1, s.enclosing
	s.enclosing += last
	defer func() { s.enclosing = outer }()
	bounds := []*node{k}
	for j := range last {
		bounds = append(bounds, s.Dummy(outer+j))
	}
	// The first factor takes the innermost index, and each later one the difference to the next.
	factors := []*node{members[0].at(bounds[last])}
	for j := 1; j <= last; j++ {
		factors = append(factors, members[j].at(tree.Plus(bounds[last-j], tree.Neg(bounds[last-j+1]))))
	}
	body, from := tree.Mul(factors...), tree.Int(0)
	for j := 1; j <= last; j++ {
		from = tree.Plus(from, members[j-1].first())
		body = tree.SumOver(body, bounds[last-j+1].Text, from, tree.Plus(bounds[last-j], tree.Neg(members[j].first())))
	}
	return body
}
