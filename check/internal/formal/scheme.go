package formal

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
)

// A trial is one reading of a recurrence, with a value for each symbol that its grid depends on.
type trial struct {
	*Claim
	Reading
	orders map[string]algebra.Value
	theta  *big.Rat
	stride *big.Rat // the steps of the scheme's grid in one of the claim's
	closed bool     // the series has no powers between those of the claim's grid

	lastDelta *big.Rat              // where the claim's last delta sets in, on the scheme's grid
	places    map[string][]*big.Rat // by source, as [Evaluator.sourcePlaces] gives them
	kept      map[string]bool       // if not nil, the members at all other indices are 0

	// For display, J is a letter, and the orders take their values in indices only.
	display    bool
	shownTheta algebra.Value
}

func (t *trial) name(name string, f frame) (algebra.Value, bool) {
	exact := !t.display || f.inIndex
	if value, given := t.orders[name]; given && exact {
		return value, true
	}
	if t.theta != nil && t.isTheta(name) {
		if exact {
			return algebra.Rat(t.theta), true
		}
		return t.shownTheta, true
	}
	for _, constant := range t.scheme.Constants {
		if constant.Name == name {
			return constant.Value, true
		}
	}
	return algebra.Value{}, false
}

// onScheme returns an index as the scheme counts it.
func (t *trial) onScheme(k *big.Rat, f frame) *big.Rat {
	if f.claimed {
		return new(big.Rat).Mul(k, t.stride)
	}
	return k
}

func (t *trial) sequenceOf(name string) (result.Sequence, bool) {
	for _, s := range t.scheme.Sequences {
		if s.Name == name {
			return s, true
		}
	}
	return result.Sequence{}, false
}

// canonical returns the scheme's name for a sequence.
func (t *trial) canonical(name string, f frame) string {
	if other := t.scheme.Names[name]; other != "" && (t.scheme.ByPowers || t.iterates && f.claimed) {
		return other
	}
	return name
}

func (e *Evaluator) schemeMember(name string, k *big.Rat, f frame) algebra.Value {
	claimed := f.claimed
	name, k, f = e.canonical(name, f), e.onScheme(k, f), frame{depth: f.depth}
	if k.Sign() < 0 || !k.IsInt() {
		return algebra.Value{}
	}
	if s, found := e.sequenceOf(name); found {
		if at := slices.IndexFunc(e.Sequences, func(s result.Sequence) bool { return s.Name == name }); claimed &&
			at >= 0 {
			s = e.Sequences[at]
		}
		return e.sequence(s, e.whole(k), f)
	}
	onClaim := new(big.Rat).Quo(k, e.stride)
	switch {
	case e.closed && !onClaim.IsInt(), e.kept != nil && !e.kept[k.String()]:
		return algebra.Value{}
	case e.actual, !e.scheme.ByPowers && len(e.scheme.Names) > 0 && k.Sign() == 0:
		// Every iterate holds the first one, under either name.
		return e.remember(knownKey{name: name, member: k.String(), depth: f.depth}, func() algebra.Value {
			return e.rule(name, k, f)
		})
	case e.scheme.ByPowers && e.System.Space != nil && onClaim.IsInt(): // only a component has derivatives in space
		return e.ring.Component(name, e.whole(onClaim), algebra.Value{})
	case e.scheme.ByPowers && e.System.Space != nil:
		return e.ring.Component(name+"_between", e.whole(k), algebra.Value{})
	case e.scheme.ByPowers:
		return e.ring.General(name, []algebra.Value{algebra.Rat(onClaim)}, []int{0})
	}
	return e.ring.Component(inside(name, f), e.whole(k), algebra.Value{})
}

func (e *Evaluator) sequence(s result.Sequence, k int, f frame) algebra.Value {
	switch s.Kind {
	case result.Adomian:
		return e.adomian(s.Of, k, f)
	case result.Spread:
		return e.ring.Component(inside(s.Name, f), k, algebra.Value{})
	}
	return e.remember(knownKey{name: s.Name, member: strconv.Itoa(k)}, func() algebra.Value {
		degree := series.Whole(k).Quo(series.FracOf(e.theta))
		return e.expandSource(s.Of, degree).Coefficient(e.Space.Number(degree))
	})
}

// offset returns the index on the left of a rule, at k = 0.
func (e *Evaluator) offset(rule result.Rule) *big.Rat {
	return e.index(rule.Left.Args[0], frame{}.with(e.scheme.Index, algebra.Value{}))
}

// find returns the rule that gives a member, and the value of the general index there. Other transforms are 0.
func (e *Evaluator) find(name string, member *big.Rat) (rule result.Rule, k *big.Rat, found bool) {
	for _, rule := range slices.Concat(e.scheme.Start, e.scheme.Steps) {
		if rule.Left.Text != name {
			continue
		}
		k := new(big.Rat).Sub(member, e.offset(rule))
		if rule.From == nil && k.Sign() == 0 || rule.From != nil && k.Cmp(e.index(rule.From, frame{})) >= 0 {
			return rule, k, true
		}
	}
	return result.Rule{}, nil, false
}

// rule returns what the scheme says a member is.
func (e *Evaluator) rule(name string, member *big.Rat, f frame) algebra.Value {
	if _, found := e.sequenceOf(name); found {
		return e.schemeMember(name, member, f)
	}
	rule, k, found := e.find(name, member)
	e.ring.Charge(termWork)
	if !found || !k.IsInt() || e.ring.Err() != nil {
		return algebra.Value{}
	}
	return e.value(rule.Right, f.with(e.scheme.Index, algebra.Rat(k)))
}

// integral returns J of a tree, as J of 1 times the tree at another time.
func (e *Evaluator) integral(body, order *expr.Node, f frame) algebra.Value {
	q := e.value(order, f)
	if e.display {
		letter := e.ring.Symbol(e.scheme.Integral)
		if !e.ring.Sub(q, e.value(e.equation.Order, f)).IsZero() {
			letter = e.ring.General(e.scheme.Integral, []algebra.Value{q}, []int{0})
		}
		return e.ring.Mul(letter, e.value(body, f))
	}
	unit := e.integralOfOne(q, f)
	f.depth++
	return e.ring.Mul(unit, e.value(body, f))
}

func (e *Evaluator) integralOfOne(q algebra.Value, f frame) algebra.Value {
	power := e.scheme.Power.Left
	return e.value(e.scheme.Power.Right,
		frame{depth: f.depth}.with(power.Args[1].Text, q).with(power.Args[0].Args[1].Text, algebra.Value{}))
}

// undoneDerivative gives an iterate's derivative of its equation's order, under an integral, the value for which
// J D u = u - T. A correction functional then agrees with the iteration that it amounts to.
func (e *Evaluator) undoneDerivative(name string, k int, order *expr.Node, f frame) (algebra.Value, bool) {
	i := slices.IndexFunc(e.System.Equations, func(q expr.Equation) bool { return e.scheme.Names[q.Unknown] == name })
	if i < 0 || f.depth == 0 || e.display || e.scheme.Taylor == nil || e.Derivative.Jumps {
		return algebra.Value{}, false
	}
	q := e.value(order, f)
	if !e.ring.Sub(q, e.value(e.System.Equations[i].Order, f)).IsZero() {
		return algebra.Value{}, false
	}
	outside := frame{depth: f.depth - 1}
	change := e.ring.Sub(e.memberAt(name, big.NewRat(int64(k), 1), outside), e.value(e.scheme.Taylor[i], outside))
	return e.ring.Quo(change, e.integralOfOne(q, outside)), true
}
