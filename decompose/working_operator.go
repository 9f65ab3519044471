package decompose

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// solve writes each equation in its integral form, or its Laplace transform and that solved for the unknown's.
func (w *worker) solve() {
	for i, e := range w.equations {
		y, jump := tree.Name(e.Unknown), w.jump(i, w.written(e.Right))
		if w.steps.Subtracts = w.steps.Subtracts || !tree.IsInt(jump, 0); w.variable == nil {
			right := tree.Add(w.taylor(i), tree.Integral(e.Right, e.Order, w.out.Integral), tree.Neg(jump))
			w.steps.Solved = append(w.steps.Solved, result.Rule{Left: y, Right: right})
			continue
		}
		exponent, transform, driven := w.exponent(e.Order), w.laplace(y, e.Order), w.laplace(e.Right, e.Order)
		derivative, initial := []*node{tree.Mul(w.raisedTo(exponent), transform)}, []*node(nil)
		for j, value := range e.Initial {
			derivative = append(derivative, tree.Neg(tree.Mul(value, w.raisedTo(tree.Plus(exponent, tree.Int(-1-j))))))
			if !tree.IsInt(value, 0) {
				initial = append(initial, tree.Times(value, tree.Div(tree.Int(1), w.raisedTo(tree.Int(j+1)))))
			}
		}
		left := tree.Div(tree.Mul(w.m(), tree.Add(derivative...)), w.blend(e.Order))
		solved := append(initial, tree.Mul(w.kernel(e.Order), driven))
		if !tree.IsInt(jump, 0) {
			solved = append(solved, tree.Neg(tree.Times(jump, tree.Div(tree.Int(1), w.variable))))
		}
		w.steps.Transformed = append(w.steps.Transformed, result.Rule{Left: left, Right: driven})
		w.steps.Solved = append(w.steps.Solved, result.Rule{Left: transform, Right: tree.Add(solved...)})
	}
}

// Every J has a transform of the form blend/(M s^exponent), where the blend is 1 unless the derivative jumps.

func (w *worker) exponent(order *node) *node {
	if w.derivative.gamma {
		return order
	}
	return tree.Int(1)
}

func (w *worker) blend(order *node) *node {
	if !w.derivative.jumps {
		return tree.Int(1)
	}
	return tree.Add(tree.Mul(tree.Plus(tree.Int(1), tree.Neg(order)), w.raisedTo(w.exponent(order))), order)
}

func (w *worker) kernel(order *node) *node {
	return tree.Div(w.blend(order), tree.Mul(w.m(), w.raisedTo(w.exponent(order))))
}

func (w *worker) m() *node { return cmp.Or(w.normalization, tree.Int(1)) }

func (w *worker) raisedTo(exponent *node) *node { return raise(w.variable, exponent) }

func raise(base, exponent *node) *node {
	if tree.IsInt(exponent, 0) {
		return tree.Int(1)
	}
	return tree.Pow(base, exponent)
}

// ownOrder returns the order that a transform depends on. Only the conformable one does.
func (w *worker) ownOrder(order *node) *node {
	if w.system.Operator == expr.Conformable {
		return order
	}
	return nil
}

func (w *worker) laplace(body, order *node) *node {
	return notation.Laplace(w.letter, body, w.ownOrder(order))
}

// throughLaplace writes each integral in a tree as an inverse transform.
func (w *worker) throughLaplace(root *node) *node {
	return tree.Rewrite(root, func(n *node) *node {
		if n.Op != expr.Call || n.Text != tree.IntegralCall {
			return nil
		}
		body, order := n.Args[0], n.Args[1]
		transform := tree.Mul(w.kernel(order), w.laplace(body, order))
		switch {
		case tree.IsInt(body, 0):
			return body
		case w.dependence(body) == 0:
			below := tree.Mul(w.m(), w.raisedTo(tree.Plus(w.exponent(order), tree.Int(1))))
			transform = tree.Times(body, tree.Div(w.blend(order), below))
		}
		return notation.InverseLaplace(w.letter, transform, w.ownOrder(order))
	})
}

// defineOperator writes J, or the Laplace transform, as an integral.
func (w *worker) defineOperator() {
	q := w.commonOrder()
	u, t, start := w.names.Name("u", "v", "w", "phi"), tree.Name(w.system.Time), cmp.Or(w.system.Start, tree.Int(0))
	lowered := func(base *node) *node { return raise(base, tree.Plus(q, tree.Int(-1))) }
	if elapsed := tree.Elapsed(w.system); w.variable != nil {
		clock, weight := elapsed, tree.Int(1)
		if w.system.Operator == expr.Conformable {
			clock, weight = tree.Div(tree.Pow(elapsed, q), q), lowered(elapsed)
		}
		body := tree.Mul(tree.Call("exp", tree.Neg(tree.Times(w.variable, clock))), weight, tree.Call(u, t))
		w.steps.Operator = result.Rule{Left: w.laplace(tree.Name(u), q), Right: notation.Definite(body, t, start, notation.Infinity())}
		return
	}
	tau := tree.Name(w.names.Name("tau", "x", "zeta", "eta"))
	weight, factor := lowered(tree.Sub(t, tau)), tree.Int(1)
	switch {
	case w.system.Operator == expr.Conformable:
		weight = lowered(tree.Plus(tau, tree.Neg(start)))
	case w.derivative.gamma:
		factor = tree.Call("Gamma", q)
	default:
		weight = tree.Int(1)
	}
	integral := notation.Definite(tree.Mul(weight, tree.Call(u, tau)), tau, start, t)
	right := tree.Mul(tree.Div(tree.Int(1), factor), integral)
	if w.derivative.jumps {
		right = tree.Add(tree.Mul(tree.Div(tree.Sub(tree.Int(1), q), w.m()), tree.Call(u, t)), tree.Mul(tree.Div(q, tree.Mul(w.m(), factor)), integral))
	}
	w.steps.Operator = result.Rule{Left: tree.Integral(tree.Name(u), q, w.out.Integral), Right: right}
}

// commonOrder returns the order in which the operators are defined: the model's own if it has but one, with a name.
func (w *worker) commonOrder() *node {
	rule, own := &w.out.Power, w.equations[0].Order
	general := rule.Left.Args[1]
	if own.Op != expr.Name || slices.ContainsFunc(w.equations, func(e equation) bool { return e.Order.Op != expr.Name || e.Order.Text != own.Text }) {
		return general
	}
	replace := func(n *node) *node {
		if n == general {
			return own
		}
		return nil
	}
	rule.Left, rule.Right = tree.Rewrite(rule.Left, replace), tree.Rewrite(rule.Right, replace)
	return own
}

func (w *worker) valueAtStart(n *node) algebra.Value {
	if w.initial == nil {
		w.initial = graph.New(graph.Config{Space: w.space, Scope: w.scope, Grading: graph.Ungraded, Upto: w.solved.Upto})
		for _, e := range w.equations {
			w.initial.Feed(w.initial.Input(e.Unknown), e.taylor, series.Infinity())
		}
	}
	return w.ring.Tidy(w.initial.At(w.initial.Compile(n), 0).Coefficient(w.space.Zero()))
}

// initialValues returns a function that names the value of a tree at the start.
func (w *worker) initialValues() func(n *node) *node {
	known := map[string]*node{}
	return func(n *node) *node {
		key := notation.Text(n)
		if known[key] != nil {
			return known[key]
		}
		switch value := w.valueAtStart(n); {
		case w.dependence(n) == 0:
			known[key] = n
		case value.IsZero():
			known[key] = tree.Int(0)
		default:
			name := w.stem("c", "d", "kappa") + strconv.Itoa(len(w.steps.Initials)+1)
			known[key] = tree.Name(name)
			w.steps.Initials = append(w.steps.Initials, result.InitialValue{Name: name, Valued: result.Valued{Tree: n, Value: value}})
		}
		return known[key]
	}
}
