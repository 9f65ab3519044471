package taylor

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A combination is a sum of products of nodes. Holding a tree in this form for as long as possible
// lets equations share the product S·I, whatever constants and order each writes it with.
type combination []monomial

type monomial struct {
	weight  algebra.Value
	factors []*Node // by ascending id
	source  *expr.Node
}

// Compile returns the node of a tree. A component u[k] in it is the input named so.
func (g *Graph) Compile(n *expr.Node) *Node { return g.close(g.combine(n), n) }

func (g *Graph) one() *Node { return g.given("1", g.Space.Constant(algebra.Int(1))) }

func single(n *Node) combination { return combination{{weight: algebra.Int(1), factors: []*Node{n}}} }

func (g *Graph) combine(n *expr.Node) combination {
	c, known := g.compiled[n]
	if !known && g.ring.Err() == nil {
		if value, constant := g.constant(n); constant {
			c = g.collect(combination{{weight: value}})
		} else {
			c = g.combineVarying(n)
		}
		g.ring.Locate(n.Pos)
		g.compiled[n] = c
	}
	return c
}

// constant returns the value of a tree that does not vary. The scope knows nothing of the table's formulas.
func (g *Graph) constant(n *expr.Node) (algebra.Value, bool) {
	if g.blamed == nil {
		return g.Scope.Constant(n)
	}
	if tree.Holds(n, expr.Name) {
		return algebra.Value{}, false
	}
	return g.ring.FromTree(n, nil), true
}

func (g *Graph) combineVarying(n *expr.Node) combination {
	switch n.Op {
	case expr.Name:
		return g.combineName(n)
	case expr.Component:
		index, _ := g.constant(n.Args[0])
		k, _ := index.Int()
		return single(g.Input(ComponentName(n.Text, k)))
	case expr.Derivative:
		order, _ := g.constant(n.Args[0])
		return single(g.derivative(g.Input(n.Text), g.Space.PowerOf(order), n))
	case expr.Partial:
		return single(g.partial(n))
	case expr.At:
		return single(g.at(n))
	case expr.Integral:
		return g.integral(n)
	case expr.Sum:
		var all combination
		for _, arg := range n.Args {
			all = append(all, g.combine(arg)...)
		}
		return g.collect(all)
	case expr.Negate:
		return g.multiply(combination{{weight: algebra.Int(-1)}}, g.combine(n.Args[0]), n)
	case expr.Product:
		product := g.combine(n.Args[0])
		for _, arg := range n.Args[1:] {
			product = g.multiply(product, g.combine(arg), n)
		}
		return product
	case expr.Quotient:
		return g.multiply(g.combine(n.Args[0]), g.combineReciprocal(n.Args[1], n), n)
	case expr.Power:
		exponent, constant := g.constant(n.Args[1])
		if !constant {
			return single(g.function("exp", []*Node{g.combineLog(n)}, nil, n))
		}
		return g.combinePower(n.Args[0], exponent, n)
	}
	return g.combineCall(n)
}

// ComponentName returns the name of the input that stands for unknown[k].
func ComponentName(unknown string, k int) string { return fmt.Sprintf("%s[%d]", unknown, k) }

func (g *Graph) combineName(n *expr.Node) combination {
	if definition := g.Scope.Definition(n.Text); definition != nil {
		return g.combine(definition)
	}
	time, start := g.Scope.Time()
	if n.Text != time {
		return single(g.Input(n.Text))
	}
	elapsed := g.given("time", series.Single(g.Space.Number(series.Whole(1)), algebra.Int(1)))
	return g.collect(append(single(elapsed), monomial{weight: start}))
}

// combineLog returns the logarithm of a power whose exponent varies.
func (g *Graph) combineLog(power *expr.Node) *Node {
	log := tree.Call("log", power.Args[0])
	log.Pos = power.Pos
	return g.close(g.multiply(g.combine(power.Args[1]), g.combine(log), power), power)
}

func (g *Graph) combineReciprocal(divisor, source *expr.Node) combination {
	if value, constant := g.constant(tree.Div(tree.Int(1), divisor)); constant {
		return combination{{weight: value}}
	}
	if divisor.Op == expr.Product {
		product := combination{{weight: algebra.Int(1)}}
		for _, factor := range divisor.Args {
			product = g.multiply(product, g.combineReciprocal(factor, source), source)
		}
		return product
	}
	return g.combinePower(divisor, algebra.Int(-1), source)
}

func (g *Graph) combinePower(base *expr.Node, exponent algebra.Value, source *expr.Node) combination {
	c := g.combine(base)
	if len(c) == 0 {
		c = combination{{}}
	}
	if len(c) == 1 && len(c[0].factors) == 0 {
		return g.collect(combination{{weight: g.ring.Pow(c[0].weight, exponent)}})
	}
	if !g.ring.AllowsExponent(exponent) {
		return nil
	}
	n, whole := exponent.Int()
	switch {
	case whole && n == 0:
		return combination{{weight: algebra.Int(1)}}
	case whole && n > 0:
		return single(g.repeat(g.close(c, base), n, source))
	}
	return single(g.power(g.close(c, base), exponent, source))
}

// repeat returns base^n by squaring. Unlike a general power, it never divides.
func (g *Graph) repeat(base *Node, n int, source *expr.Node) *Node {
	if n == 1 {
		return base
	}
	half := g.repeat(base, n/2, source)
	square := g.product(half, half, source)
	if n%2 == 0 {
		return square
	}
	return g.product(square, base, source)
}

func (g *Graph) combineCall(n *expr.Node) combination {
	f := function.Named(n.Text)
	switch {
	case f == nil:
	case f.Series == function.AsEqual, f.Equal != nil && f.Poles != nil && f.AtZero == nil && g.startsAtZero(n.Args[0]):
		return single(g.formula(f.Equal, f, g.Compile(n.Args[0]), cmp.Or(g.blamed, n)))
	case f.Series == function.BySign:
		return single(g.absolute(g.Compile(n.Args[0]), n))
	case f.Series == function.NotAtAll:
		g.ring.Fail(fmt.Errorf("the argument of %s must be constant: fracas does not expand %[1]s of an unknown "+
			"or of the time", f.Name))
		return nil
	}
	args := make([]*Node, len(n.Args))
	for i, arg := range n.Args {
		args[i] = g.Compile(arg)
		if f != nil && i < f.Parameters && args[i].varies {
			g.refuse(n, "may vary only in its last argument")
		}
	}
	var orders []int
	if f == nil || f.Taylor != nil {
		orders = make([]int, len(args))
	}
	return single(g.function(n.Text, args, orders, n))
}

// startsAtZero reports whether a tree is a multiple of the elapsed time.
func (g *Graph) startsAtZero(n *expr.Node) bool {
	if g.blamed != nil {
		return false
	}
	moment, linear := g.MomentOf(n)
	_, start := g.Scope.Time()
	return linear && g.ring.Add(moment.Offset, start).IsZero()
}

// multiply distributes only where that makes no more Cauchy products than it saves.
func (g *Graph) multiply(a, b combination, source *expr.Node) combination {
	varying := func(c combination) int {
		return len(slices.DeleteFunc(slices.Clone(c), func(m monomial) bool { return len(m.factors) == 0 }))
	}
	if varying(a) > 1 && varying(b) > 0 {
		a = single(g.close(a, source))
	}
	if varying(b) > 1 && varying(a) > 0 {
		b = single(g.close(b, source))
	}
	var all combination
	for _, x := range a {
		for _, y := range b {
			m := monomial{g.ring.Mul(x.weight, y.weight), slices.Concat(x.factors, y.factors), source}
			if len(x.factors) == 0 || len(y.factors) == 0 {
				m.source = cmp.Or(x.source, y.source, source)
			}
			slices.SortFunc(m.factors, func(p, q *Node) int { return p.id - q.id })
			// Closing a long product now keeps abbreviations that square one another from growing exponentially.
			if len(m.factors) > 8 {
				m.factors = []*Node{g.chain(m, source)}
			}
			all = append(all, m)
		}
	}
	return g.collect(all)
}

// collect adds up the monomials that have the same factors.
func (g *Graph) collect(c combination) combination {
	var collected combination
	var weights [][]algebra.Value
	index := map[string]int{}
	for _, m := range c {
		var key []byte
		for _, factor := range m.factors {
			key = fmt.Append(key, factor.id, " ")
		}
		at, seen := index[string(key)]
		if !seen {
			at, index[string(key)] = len(collected), len(collected)
			collected, weights = append(collected, m), append(weights, nil)
		}
		weights[at] = append(weights[at], m.weight)
	}
	for i := range collected {
		collected[i].weight = g.ring.Tidy(g.ring.Add(weights[i]...))
	}
	return slices.DeleteFunc(collected, func(m monomial) bool { return m.weight.IsZero() })
}

// close turns a combination into one node.
func (g *Graph) close(c combination, source *expr.Node) *Node {
	c = slices.Clone(c)
	for i, m := range c {
		c[i].factors = []*Node{g.chain(m, cmp.Or(m.source, source))}
	}
	slices.SortStableFunc(c, func(a, b monomial) int { return a.factors[0].id - b.factors[0].id })
	weights, terms := make([]algebra.Value, len(c)), make([]*Node, len(c))
	for i, m := range c {
		weights[i], terms[i] = m.weight, m.factors[0]
	}
	return g.linear(weights, terms, source)
}

func (g *Graph) chain(m monomial, source *expr.Node) *Node {
	if len(m.factors) == 0 {
		return g.one()
	}
	product := m.factors[0]
	for _, factor := range m.factors[1:] {
		product = g.product(product, factor, source)
	}
	return product
}
