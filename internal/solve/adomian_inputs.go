package solve

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/formula"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A variable of Adomian polynomials is an unknown, a derivative of one, or what a linear operator makes of a tree.
type variable struct {
	input, unknown string
	order          *node
	operator       *node // an integral or a value at other arguments, whose operand is flat; or nil
}

// flatten returns a system without a time, in which each inner derivative, delayed unknown and integral is an unknown
// of its own. Its first equations hold the rows' expressions. An operator follows the variables within it.
func flatten(system *expr.System, rows []result.Row) (*expr.System, []variable) {
	var variables []variable
	for _, equation := range system.Equations {
		variables = append(variables, variable{input: equation.Unknown, unknown: equation.Unknown, order: tree.Int(0)})
	}
	var replace func(n *node) *node
	replace = func(n *node) *node {
		if n.Op != expr.Derivative && n.Op != expr.At && n.Op != expr.Integral {
			return nil
		}
		found := variable{input: notation.Text(n), unknown: n.Text, order: n.Args[0]}
		if n.Op != expr.Derivative {
			operator := *n
			operator.Args = slices.Concat([]*node{tree.Rewrite(n.Args[0], replace)}, n.Args[1:])
			found.unknown, found.order, found.operator = found.input, tree.Int(0), &operator
		}
		if !slices.ContainsFunc(variables, func(v variable) bool { return v.input == found.input }) {
			variables = append(variables, found)
		}
		return tree.Name(found.input)
	}
	flat := &expr.System{Warnings: system.Warnings, Space: system.Space}
	for _, definition := range system.Definitions {
		definition.Value = tree.Rewrite(definition.Value, replace)
		flat.Definitions = append(flat.Definitions, definition)
	}
	rights := make([]*node, len(rows))
	for i, row := range rows {
		rights[i] = tree.Rewrite(row.Expression, replace)
	}
	for i, v := range variables {
		right := rights[min(i, len(rows)-1)]
		if v.operator != nil {
			right = v.operator.Args[0]
		}
		flat.Equations = append(flat.Equations, expr.Equation{Unknown: v.input, Order: tree.Int(1), Right: right})
	}
	return flat, variables
}

func (p *Problem) expandRows(rows []result.Row, variables []variable) {
	terms := p.Options.Terms
	p.Ring.Charge(1000 * terms * len(variables))
	if p.Ring.Err() != nil {
		return
	}
	g := p.Graph(taylor.Config{})
	polynomial := func(of *node, k int) algebra.Value {
		return p.Ring.Tidy(g.At(g.Compile(of), k).Coefficient(p.Space.Zero()))
	}
	operated := map[string]*node{} // the components of the operators
	for _, v := range variables {
		order := p.Require(v.order, fmt.Sprint("the order of ", v.input))
		for k := range terms {
			component := p.Ring.Component(v.unknown, k, order)
			if v.operator != nil {
				operand, operator := polynomial(v.operator.Args[0], k), *v.operator
				operator.Args = slices.Concat([]*node{p.withOperators(operand, operated)}, operator.Args[1:])
				operated[taylor.ComponentName(v.unknown, k)] = &operator
				if operand.IsZero() {
					component = operand
				}
			}
			g.Feed(g.Input(v.input), p.Space.Constant(component), series.Whole(k))
		}
	}
	for k := 0; k < terms && p.Ring.Err() == nil; k++ {
		for i := range rows {
			found := polynomial(p.System.Equations[i].Right, k)
			rows[i].Polynomials = append(rows[i].Polynomials, found)
			if len(operated) > 0 {
				rows[i].Trees = append(rows[i].Trees, p.withOperators(found, operated))
			}
		}
		p.progress(k+1, terms)
	}
}

// withOperators returns a polynomial as a tree, with each component of an operator written out.
func (p *Problem) withOperators(polynomial algebra.Value, operated map[string]*node) *node {
	return tree.Rewrite(formula.New(p.printer()).Expanded(polynomial), func(n *node) *node {
		if n.Op != expr.Component {
			return nil
		}
		return operated[taylor.ComponentName(n.Text, int(n.Args[0].Value.Num().Int64()))]
	})
}
