// Package residual puts truncated series, or formulas, into the equations of a model, and measures what is left.
//
// It works on the model's own trees in ball arithmetic, so it takes every class of equation, and expands nothing.
package residual

import (
	"cmp"
	"math/big"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/tree"
)

// dummy is the variable of the integrals that this package writes. No name of a model is spelled so.
const dummy = "#tau"

// An identity says that two expanded trees are equal.
type identity struct{ left, right *expr.Node }

// Equations are those of a system, expanded: its definitions are written out, and its derivatives in space are
// taken as far as the unknowns.
type Equations struct {
	system      *expr.System
	kind        *derivative.Derivative
	start       *expr.Node
	definitions map[string]*expr.Node
	written     map[string]*expr.Node // the definitions, expanded
	formulas    map[string]*expr.Node // what stands for the unknowns, if not sums
	identities  []identity

	// What the rules of differentiation do not know has a name: an unknown, an integral, a value at another point.
	names []string
	named map[string]*expr.Node
}

// New expands the equations of a well-formed system, for sums to be put in.
//
// Under cf and abc they are the integral equations, since the derivative is not defined across the jump at the
// start. Compatible removes that jump.
func New(system *expr.System, compatible bool) *Equations {
	return newEquations(system, compatible, nil)
}

func newEquations(system *expr.System, compatible bool, formulas map[string]*expr.Node) *Equations {
	kind, _ := derivative.Lookup(system.Operator)
	e := &Equations{
		system: system, kind: kind, definitions: tree.Definitions(system), formulas: formulas,
		written: map[string]*expr.Node{}, named: map[string]*expr.Node{},
	}
	e.start = e.expand(tree.Start(system))
	for _, equation := range system.Equations {
		// A formula that is unbounded at the start shows its initial data only in the integral equation.
		if len(equation.Initial) > 0 && (kind.Jumps || kind.FractionalData && formulas != nil) {
			e.identities = append(e.identities, e.integralForm(equation, compatible))
			continue
		}
		left := tree.DerivativeOf(equation.Unknown, equation.Order)
		e.identities = append(e.identities, identity{left: e.expand(left), right: e.expand(equation.Right)})
	}
	return e
}

// integralForm returns y = T + J f.
func (e *Equations) integralForm(equation expr.Equation, compatible bool) identity {
	q, f, one := e.expand(equation.Order), e.expand(equation.Right), tree.Int(1)
	right := e.integral(q, f)
	if e.kind.Jumps {
		if compatible {
			f = tree.Sub(f, e.at(f, e.start))
		}
		m := e.expand(cmp.Or(derivative.Normalization(e.system, equation), one))
		right = tree.Div(tree.Add(tree.Mul(tree.Sub(one, q), f), tree.Mul(q, right)), m)
	}
	for k, value := range equation.Initial {
		power := tree.Int(k)
		if e.kind.FractionalData {
			power = tree.Add(q, tree.Int(k-len(equation.Initial)))
		}
		right = tree.Add(right, tree.Mul(e.expand(value), e.monomial(power)))
	}
	return identity{left: e.expand(tree.Name(equation.Unknown)), right: right}
}

func (e *Equations) elapsed() *expr.Node { return tree.Sub(tree.Name(e.system.Time), e.start) }

// monomial returns (t - t0)^p/Γ(p+1).
func (e *Equations) monomial(p *expr.Node) *expr.Node {
	return tree.Div(tree.Raise(e.elapsed(), p), tree.Call("Gamma", tree.Add(p, tree.Int(1))))
}

// integral returns the integral of f, of the order q, against the kernel of the system's derivative.
func (e *Equations) integral(q, f *expr.Node) *expr.Node {
	t, tau := tree.Name(e.system.Time), tree.Name(dummy)
	weight, divisor := e.kind.Kernel(q, t, tau, e.start)
	args := []*expr.Node{tree.Mul(weight, e.at(f, tau)), e.start, t}
	return tree.Div(e.name(&expr.Node{Op: expr.Integral, Text: dummy, Args: args}), divisor)
}

// at returns the value of any tree at another time, and at another place if one follows.
func (e *Equations) at(n *expr.Node, point ...*expr.Node) *expr.Node {
	return e.name(tree.At(n, point...))
}

func (e *Equations) name(n *expr.Node) *expr.Node {
	name := "#" + strconv.Itoa(len(e.names))
	if n.Op != expr.At && n.Op != expr.Integral {
		name = "#" + n.String() // an unknown and its derivatives recur
	}
	if e.named[name] == nil {
		e.names, e.named[name] = append(e.names, name), n
	}
	return tree.Name(name)
}

func (e *Equations) expand(root *expr.Node) *expr.Node { return e.expandWith(e.formulas, root) }

// expandWith expands a tree in which some formulas stand for their unknowns.
func (e *Equations) expandWith(formulas map[string]*expr.Node, root *expr.Node) *expr.Node {
	all := func(trees []*expr.Node) (expanded []*expr.Node) {
		for _, n := range trees {
			expanded = append(expanded, e.expandWith(formulas, n))
		}
		return expanded
	}
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.Name && e.definitions[n.Text] != nil:
			if e.written[n.Text] == nil {
				e.written[n.Text] = e.expand(e.definitions[n.Text])
			}
			return e.written[n.Text]
		case n.Op == expr.Name && formulas[n.Text] != nil:
			return e.expand(formulas[n.Text])
		case n.Op == expr.Derivative && formulas[n.Text] != nil:
			return e.inTime(e.expand(formulas[n.Text]), e.order(n.Args[0]))
		case n.Op == expr.Derivative, n.Op == expr.Name && tree.EquationOf(e.system, n.Text) >= 0:
			return e.name(n)
		case n.Op == expr.Partial:
			return e.inSpace(e.expandWith(formulas, n.Args[0]), n.Text)
		case n.Op == expr.Integral:
			return e.name(&expr.Node{Op: expr.Integral, Text: n.Text, Args: all(n.Args)})
		case n.Op == expr.At:
			return e.at(e.expandWith(e.formulasAt(n), n.Args[0]), all(n.Args[1:])...)
		}
		return nil
	})
}

// formulasAt returns what stands for the unknown of a value at another time. Under a constant delay that is its
// history, throughout the first interval.
func (e *Equations) formulasAt(at *expr.Node) map[string]*expr.Node {
	of, _ := tree.Partials(at.Args[0])
	history := e.system.Equations[tree.EquationOf(e.system, of.Text)].History
	floats := function.Floats(tree.Definitions(e.system))
	floats.Definitions[e.system.Time] = e.start
	lead, err := floats.Value(tree.Sub(at.Args[1], e.start))
	if history != nil && err == nil && lead < 0 {
		return map[string]*expr.Node{of.Text: history}
	}
	return e.formulas
}

// order returns the value of an order. It is rational, or the series would not have been derived.
func (e *Equations) order(n *expr.Node) *big.Rat {
	return cmp.Or(linear.NewReader(e.definitions).Form(n).Number(), new(big.Rat))
}
