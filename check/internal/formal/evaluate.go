// Package formal evaluates formulas on generic components: a symbol stands for each u[k] and each transform U(k).
// Two formulas that agree there agree whatever the series is.
package formal

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// termWork is charged for each term of a sum, since walking a tree costs far more than its arithmetic.
const termWork = 20_000

// An Evaluator gives trees their values. Its failures stick in the ring.
type Evaluator struct {
	*result.Setting
	ring        *algebra.Ring
	definitions map[string]*expr.Node
	times       map[string]algebra.Value // at which each use of an operator takes its operand
	uses        map[string]use           // by that time
	known       map[knownKey]algebra.Value
	*trial      // nil outside a recurrence
}

// A knownKey names a value that is worth keeping: a definition, or a member that was worked out.
type knownKey struct {
	name, member string
	position     string
	inIndex      bool
}

// A frame is where a tree stands.
type frame struct {
	indices map[string]algebra.Value
	position
	inIndex bool // the value is an index
	claimed bool // the tree is the claim's, and counts on the claim's grid
}

func (f frame) with(name string, value algebra.Value) frame {
	f.indices = extended(f.indices, name, value)
	return f
}

// extended returns a copy of some values, with one more.
func extended(values map[string]algebra.Value, name string, value algebra.Value) map[string]algebra.Value {
	wider := map[string]algebra.Value{}
	maps.Copy(wider, values)
	wider[name] = value
	return wider
}

// New returns an evaluator of Adomian polynomials, and of formulas in components. The time counts as a constant.
func New(setting *result.Setting) *Evaluator {
	return &Evaluator{
		Setting: setting, ring: setting.Space.Ring, definitions: tree.Definitions(setting.System),
		known: map[knownKey]algebra.Value{}, times: map[string]algebra.Value{}, uses: map[string]use{},
	}
}

// Value returns the value of a formula in components.
func (e *Evaluator) Value(n *expr.Node) algebra.Value { return e.value(n, frame{}) }

// Adomian returns polynomial k of a function of the unknowns.
func (e *Evaluator) Adomian(function *expr.Node, k int) algebra.Value {
	return e.adomian(function, k, frame{})
}

func (e *Evaluator) value(n *expr.Node, f frame) algebra.Value {
	if e.trial != nil && e.scheme.Vanishing && !f.inIndex {
		n = e.withoutZeros(n, f)
	}
	return e.ring.FromFormula(n, func(leaf *expr.Node) algebra.Value {
		switch leaf.Op {
		case expr.Call:
			return e.call(leaf, f)
		case expr.At, expr.Integral:
			return e.operate(leaf, e.operandOf(leaf.Args[0]), f)
		case expr.Component:
			return e.member(leaf.Text, leaf.Args[0], f)
		case expr.Derivative:
			return e.derivative(leaf.Text, leaf.Args[1], leaf.Args[0], f)
		}
		return e.name(leaf.Text, f)
	})
}

func (e *Evaluator) name(name string, f frame) algebra.Value {
	if value, bound := f.indices[name]; bound {
		return value
	}
	if value, bound := f.dummies[name]; bound {
		return value
	}
	if definition := e.definitions[name]; definition != nil {
		return e.remember(knownKey{name: name, position: f.key(), inIndex: f.inIndex}, func() algebra.Value {
			return e.value(definition, frame{position: f.position, inIndex: f.inIndex})
		})
	}
	if e.trial != nil {
		if value, ok := e.trial.name(name, f); ok {
			return value
		}
	}
	if name == e.System.Time {
		return e.timeAt(f.position)
	}
	return e.ring.Symbol(name)
}

func (e *Evaluator) remember(key knownKey, compute func() algebra.Value) algebra.Value {
	value, known := e.known[key]
	if !known {
		value = compute()
		if e.ring.Err() == nil {
			e.known[key] = value
		}
	}
	return value
}

// index returns the value of a tree that must be a number.
func (e *Evaluator) index(n *expr.Node, f frame) *big.Rat {
	f.inIndex = true
	x, ok := e.value(n, f).Rat()
	if !ok {
		e.ring.Fail(n.Pos.Errorf("the index %s is not a number", notation.Quote(n)))
		return new(big.Rat)
	}
	return x
}

func (e *Evaluator) whole(x *big.Rat) int {
	n, ok := algebra.Rat(x).Int()
	if !ok {
		e.ring.Fail(errors.New("an index here takes the value " + notation.Clip(x.RatString()) +
			", where a whole number is needed"))
	}
	return n
}

func (e *Evaluator) call(n *expr.Node, f frame) algebra.Value {
	switch n.Text {
	case tree.SumCall:
		var terms []algebra.Value
		from, to := e.whole(e.index(n.Args[2], f)), e.whole(e.index(n.Args[3], f))
		e.ring.Charge(termWork * max(0, to-from+1))
		for l := from; l <= to && e.ring.Err() == nil; l++ {
			if at := f.with(n.Args[1].Text, algebra.Int(l)); !e.hasZeroFactor(n.Args[0], at) {
				terms = append(terms, e.value(n.Args[0], at))
			}
		}
		return e.ring.Add(terms...)
	case tree.DeltaCall:
		if e.index(n.Args[0], f).Sign() == 0 {
			return algebra.Int(1)
		}
		return algebra.Value{}
	case tree.IntegralCall:
		return e.integral(n.Args[0], n.Args[1], f)
	case tree.AppliedCall:
		return e.inverse(n.Args[0], n.Args[1].Args[0].Text, f)
	case tree.PlacedCall:
		return e.placed(e.operandOf(n.Args[0]), n.Args[1:], f, f)
	case tree.DerivativeCall:
		return e.derivative(n.Args[0].Text, n.Args[0].Args[0], n.Args[1], f)
	case claims.AdomianCall:
		return e.adomian(n.Args[0], e.whole(e.index(n.Args[1], f)), f)
	}
	return e.member(n.Text, n.Args[0], f)
}

// withoutZeros drops the products that a member makes 0, since their other factors may have no value.
func (e *Evaluator) withoutZeros(root *expr.Node, f frame) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.Sum || n.Op == expr.Negate || n.Op == expr.Partial:
			return nil
		case n.Op != expr.Product && n.Op != expr.Quotient:
			return n
		case e.hasZeroFactor(n, f):
			return tree.Int(0)
		}
		return nil
	})
}

// hasZeroFactor reports whether a member that is 0 multiplies all of a tree, which spares the sums within it.
func (e *Evaluator) hasZeroFactor(n *expr.Node, f frame) bool {
	switch {
	case e.trial == nil:
	case n.Op == expr.Product, n.Op == expr.Negate:
		return slices.ContainsFunc(n.Args, func(factor *expr.Node) bool { return e.hasZeroFactor(factor, f) })
	case n.Op == expr.Quotient:
		return e.hasZeroFactor(n.Args[0], f)
	case n.Op == expr.Call && n.Text == tree.SumCall:
		counting := f
		counting.inIndex = true
		if length, fixed := e.value(tree.Sub(n.Args[3], n.Args[2]), counting).Rat(); fixed && length.Sign() < 0 {
			return true
		}
		return e.hasZeroFactor(n.Args[0], f.with(n.Args[1].Text, e.ring.Symbol(n.Args[1].Text)))
	case IsMember(n):
		if s, found := e.sequenceOf(n.Text); found && s.Kind == result.Adomian {
			return false
		}
		f.inIndex = true
		k, fixed := e.value(n.Args[0], f).Rat()
		return fixed && e.memberAt(n.Text, k, f).IsZero()
	}
	return false
}

func (e *Evaluator) member(name string, index *expr.Node, f frame) algebra.Value {
	return e.memberAt(name, e.index(index, f), f)
}

func (e *Evaluator) memberAt(name string, k *big.Rat, f frame) algebra.Value {
	if e.trial != nil {
		return e.schemeMember(name, k, f)
	}
	return e.symbol(name, e.whole(k), algebra.Value{}, f.position)
}

func (e *Evaluator) derivative(name string, index, order *expr.Node, f frame) algebra.Value {
	k := e.whole(e.index(index, f))
	if k < 0 {
		return algebra.Value{}
	}
	if e.trial != nil {
		name = e.canonical(name, f)
		if value, undone := e.undoneDerivative(name, k, order, f); undone {
			return value
		}
	}
	return e.symbol(name, k, e.value(order, f), f.position)
}
