package formal

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A position says at which time and place the members of a tree are taken.
//
// An integral acts as a weight, times its integrand at a time of its own: it is linear, and nothing more.
// Integrals with one kernel and one range share that time, however they are written.
type position struct {
	time    *algebra.Value           // nil at the time itself
	placed  bool                     // the space variables are about to get other values
	dummies map[string]algebra.Value // the variables of the integrals around it
}

func (p position) key() string {
	key := fmt.Sprint(p.placed, len(p.dummies))
	if p.time != nil {
		key += p.time.Key()
	}
	for _, name := range slices.Sorted(maps.Keys(p.dummies)) {
		key += "|" + p.dummies[name].Key()
	}
	return key
}

func (e *Evaluator) timeAt(p position) algebra.Value {
	if p.time == nil {
		return e.ring.Symbol(e.System.Time)
	}
	return *p.time
}

// symbol returns the symbol of a member, or of its derivative in time. Away from the usual position it has arguments.
func (e *Evaluator) symbol(name string, k int, order algebra.Value, p position) algebra.Value {
	if p.time == nil && !p.placed {
		return e.ring.Component(name, k, order)
	}
	args := e.coordinates()
	if e.trial == nil || !e.scheme.ByPowers {
		args = append(args, e.timeAt(p))
	}
	times, whole := order.Int()
	if !whole && e.trial != nil && e.display {
		member := e.symbol(name, k, algebra.Value{}, p)
		return e.ring.General("D", []algebra.Value{order, member}, []int{0, 0})
	}
	if !whole {
		args, times = slices.Insert(args, 0, order), 0
	}
	orders := make([]int, len(args))
	if times > 0 {
		orders[len(args)-1] = times
	}
	return e.ring.General(name+"_"+strconv.Itoa(k), args, orders)
}

func (e *Evaluator) coordinates() (symbols []algebra.Value) {
	for _, variable := range e.System.Space {
		symbols = append(symbols, e.ring.Symbol(variable))
	}
	return symbols
}

// An operand gives the value of what an operator acts on, in the frame that the operator makes.
type operand func(frame) algebra.Value

func (e *Evaluator) operandOf(n *expr.Node) operand {
	return func(f frame) algebra.Value { return e.value(n, f) }
}

// operate applies an [expr.At] or an [expr.Integral].
func (e *Evaluator) operate(n *expr.Node, of operand, f frame) algebra.Value {
	if n.Op == expr.Integral {
		return e.definite(n, of, f)
	}
	inner, time := f, e.value(n.Args[1], f)
	inner.time = &time
	if time.Key() == e.ring.Symbol(e.System.Time).Key() {
		inner.time = nil
	}
	return e.placed(of, n.Args[2:], f, inner)
}

// placed evaluates an operand in an inner frame, and then gives the space variables their values in the outer one.
func (e *Evaluator) placed(of operand, place []*expr.Node, outer, inner frame) algebra.Value {
	if len(place) == 0 {
		return of(inner)
	}
	values := map[string]algebra.Value{}
	for i, coordinate := range place {
		values[e.System.Space[i]] = e.value(coordinate, outer)
	}
	inner.placed = true
	return e.ring.Substitution(values).In(of(inner))
}

// A use is an operator at a position.
type use struct {
	operator string
	at       position
}

// ownTime returns the time at which an operator takes its operand.
func (e *Evaluator) ownTime(operator string, f frame) algebra.Value {
	key := operator + " " + f.key()
	if e.times[key].IsZero() {
		e.times[key] = e.ring.Symbol(e.System.Time + "_in" + strconv.Itoa(len(e.times)+1))
		e.uses[e.times[key].Key()] = use{operator: operator, at: f.position}
	}
	return e.times[key]
}

func kernelKey(order, from, to algebra.Value) string {
	return order.Key() + " " + from.Key() + " " + to.Key()
}

// integral returns J of a tree.
func (e *Evaluator) integral(body, order *expr.Node, f frame) algebra.Value {
	q := e.value(order, f)
	if e.display {
		if e.ring.Sub(q, e.value(e.equation.Order, f)).IsZero() {
			return e.shownUnder(e.scheme.Integral, e.value(body, f), e.System.Time)
		}
		if q.Is(1) && !e.Derivative.Jumps && f.time == nil {
			_, start := e.Scope.Time()
			inner, name := f, e.shownVariable(f)
			variable := e.ring.Symbol(name)
			inner.time = &variable
			return e.shownUnder("int", e.value(body, inner), name, variable, start, e.timeAt(f.position))
		}
		return e.shownUnder(e.scheme.Integral, e.value(body, f), e.System.Time, q)
	}
	unit, time := e.integralOfOne(q, f.position), e.ownTime(e.integralKey(q, f.position), f)
	f.time = &time
	return e.ring.Mul(unit, e.value(body, f))
}

func (e *Evaluator) integralOfOne(q algebra.Value, p position) algebra.Value {
	power := e.scheme.Power.Left
	return e.value(e.scheme.Power.Right,
		frame{position: p}.with(power.Args[1].Text, q).with(power.Args[0].Args[1].Text, algebra.Value{}))
}

func (e *Evaluator) integralKey(q algebra.Value, p position) string {
	_, start := e.Scope.Time()
	key := kernelKey(q, start, e.timeAt(p))
	if hasPowerKernel := e.Derivative.Gamma && !e.Derivative.Jumps || q.Is(1); !hasPowerKernel {
		return "J " + key
	}
	return key
}

// undoneDerivative gives an iterate's derivative of its equation's order, under J of that order, the value for which
// J D u = u - T. A correction functional then agrees with the iteration that it amounts to.
func (e *Evaluator) undoneDerivative(name string, k int, order *expr.Node, f frame) (algebra.Value, bool) {
	i := slices.IndexFunc(e.System.Equations, func(q expr.Equation) bool { return e.scheme.Names[q.Unknown] == name })
	if i < 0 || f.time == nil || f.placed || e.scheme.Taylor == nil || e.Derivative.Jumps {
		return algebra.Value{}, false
	}
	q, around := e.value(order, f), e.uses[f.time.Key()]
	if !e.ring.Sub(q, e.value(e.System.Equations[i].Order, f)).IsZero() ||
		around.operator != e.integralKey(q, around.at) {
		return algebra.Value{}, false
	}
	outside := frame{position: around.at}
	change := e.ring.Sub(e.memberAt(name, ratOf(k), outside), e.value(e.scheme.Taylor[i], outside))
	return e.ring.Quo(change, e.integralOfOne(q, around.at)), true
}

// inverse returns the inverse of a singular equation's left side, applied to a tree.
func (e *Evaluator) inverse(body *expr.Node, letter string, f frame) algebra.Value {
	if e.display {
		return e.shownUnder(letter+"_inverse", e.value(body, f), e.System.Time)
	}
	time := e.ownTime(letter, f)
	weight := e.ring.General(letter, []algebra.Value{e.timeAt(f.position)}, []int{0})
	f.time = &time
	return e.ring.Mul(weight, e.value(body, f))
}

// definite returns an integral. A power of its upper limit less its variable is the kernel, as in J.
func (e *Evaluator) definite(n *expr.Node, of operand, f frame) algebra.Value {
	from, to := e.value(n.Args[1], f), e.value(n.Args[2], f)
	bind := func(value algebra.Value) frame {
		inner := f
		inner.dummies = extended(f.dummies, n.Text, value)
		return inner
	}
	if e.trial != nil && e.display {
		name := e.shownVariable(f)
		return e.shownUnder("int", of(bind(e.ring.Symbol(name))), name, e.ring.Symbol(name), from, to)
	}
	exponent := tree.Add(kernelExponents(n.Args[0], n, false)...)
	power := e.value(exponent, f)
	order := e.ring.Add(power, algebra.Int(1))
	time := e.ownTime(kernelKey(order, from, to), f)
	kernel := e.ring.Pow(e.ring.Sub(to, time), e.ring.Neg(power))
	weight := e.ring.Quo(e.ring.Pow(e.ring.Sub(to, from), order), order)
	return e.ring.Tidy(e.ring.Mul(weight, kernel, of(bind(time))))
}

// shownVariable returns the name under which the variable of an integral is printed.
func (e *Evaluator) shownVariable(f frame) string {
	name := resolve.Fresh("s", func(name string) bool {
		return name == e.System.Time || e.definitions[name] != nil || slices.Contains(e.Symbols, name)
	})
	if len(f.dummies) > 0 {
		name += strconv.Itoa(len(f.dummies))
	}
	return name
}

// kernelExponents returns the exponents with which t - s, or s - t, is a factor of a part of an integral up to t.
func kernelExponents(n, integral *expr.Node, inverted bool) (exponents []*expr.Node) {
	isBase := func(n *expr.Node) bool {
		variable, limit := tree.Name(integral.Text), integral.Args[2]
		return tree.Same(n, tree.Sub(limit, variable)) || tree.Same(n, tree.Sub(variable, limit))
	}
	var exponent *expr.Node
	switch {
	case isBase(n):
		exponent = tree.Int(1)
	case n.Op == expr.Power && isBase(n.Args[0]):
		exponent = n.Args[1]
	case n.Op == expr.Call && n.Text == "sqrt" && isBase(n.Args[0]):
		exponent = tree.Div(tree.Int(1), tree.Int(2))
	case n.Op == expr.Product, n.Op == expr.Negate, n.Op == expr.Quotient:
		for i, arg := range n.Args {
			isDivisor := n.Op == expr.Quotient && i == 1
			exponents = append(exponents, kernelExponents(arg, integral, inverted != isDivisor)...)
		}
		return exponents
	default:
		return nil
	}
	if inverted {
		exponent = tree.Neg(exponent)
	}
	return []*expr.Node{exponent}
}

// shownUnder writes a linear operator as a function of each monomial that depends on its variable.
func (e *Evaluator) shownUnder(
	operator string, v algebra.Value, variable string, more ...algebra.Value,
) algebra.Value {
	varies := func(a *algebra.Atom) bool {
		return slices.Contains(e.ring.Symbols(a.Value()), variable) ||
			variable == e.System.Time && holdsComponent(e.ring, a)
	}
	var pairs []algebra.Pair
	for _, part := range e.ring.Parts(v, varies) {
		args := append([]algebra.Value{part.Monomial}, more...)
		pairs = append(pairs, algebra.Pair{A: e.ring.General(operator, args, make([]int, len(args))), B: part.Rest})
	}
	return e.ring.Dot(pairs)
}

func holdsComponent(ring *algebra.Ring, a *algebra.Atom) bool {
	within := func(v algebra.Value) bool {
		return slices.ContainsFunc(ring.Atoms(v), func(inner *algebra.Atom) bool { return holdsComponent(ring, inner) })
	}
	return a.Kind == algebra.Component || within(a.Arg) || within(a.Exponent) || slices.ContainsFunc(a.Args, within)
}
