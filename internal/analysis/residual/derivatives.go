package residual

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// inSpace differentiates an expanded tree by a space variable, with the chain rule through what has a name.
func (e *Equations) inSpace(n *expr.Node, x string) *expr.Node {
	terms := []*expr.Node{function.Differentiate(n, x)}
	for _, name := range e.names {
		if outer := function.Differentiate(n, name); !tree.IsInt(outer, 0) {
			terms = append(terms, tree.Mul(outer, e.namedInSpace(e.named[name], x)))
		}
	}
	return tree.Add(terms...)
}

func (e *Equations) namedInSpace(n *expr.Node, x string) *expr.Node {
	if n.Op != expr.At && n.Op != expr.Integral {
		return e.name(tree.Partial(n, x))
	}
	within := func(x string) *expr.Node {
		args := slices.Concat([]*expr.Node{e.inSpace(n.Args[0], x)}, n.Args[1:])
		return e.name(&expr.Node{Op: n.Op, Text: n.Text, Args: args})
	}
	if n.Op == expr.Integral || len(n.Args) == 2 {
		return within(x)
	}
	var terms []*expr.Node
	for i, place := range n.Args[2:] {
		terms = append(terms, tree.Mul(function.Differentiate(place, x), within(e.system.Space[i])))
	}
	return tree.Add(terms...)
}

// inTime returns the derivative of an expanded formula, of the order q in (n-1, n].
// With a memory, that is the integral of order n - q of the derivative of order n.
func (e *Equations) inTime(formula *expr.Node, q *big.Rat) *expr.Node {
	n, whole := series.FracOf(q).Ceil(), []*expr.Node{formula}
	for k := range n {
		whole = append(whole, function.Differentiate(whole[k], e.system.Time))
	}
	switch {
	case q.IsInt():
		return whole[n]
	case e.kind.Ordinary != nil:
		return tree.Mul(e.kind.Ordinary(tree.Rat(q), e.elapsed()), whole[n])
	}
	terms := []*expr.Node{e.integral(tree.Plus(tree.Int(n), tree.Neg(tree.Rat(q))), whole[n])}
	if e.kind.FractionalData {
		for k := range n {
			terms = append(terms, tree.Mul(e.at(whole[k], e.start), e.monomial(tree.Sub(tree.Int(k), tree.Rat(q)))))
		}
	}
	return tree.Add(terms...)
}
