package formal

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A trial is one reading of a recurrence, with a value for each symbol that its grid depends on.
type trial struct {
	*Claim
	Reading
	orders map[string]algebra.Value
	theta  *big.Rat
	stride *big.Rat // the steps of the scheme's grid in one of the claim's
	closed bool     // the series has no powers between those of the claim's grid
	lags   []*big.Rat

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

// noteLag records a negative index. Its term starts only that many steps later.
func (t *trial) noteLag(k *big.Rat, f frame) {
	lag := new(big.Rat).Neg(t.onScheme(k, f))
	if !slices.ContainsFunc(t.lags, func(x *big.Rat) bool { return x.Cmp(lag) == 0 }) {
		t.lags = append(t.lags, lag)
	}
}

// canonical returns the scheme's name for a sequence.
func (t *trial) canonical(name string, f frame) string {
	if other := t.scheme.Names[name]; other != "" && (t.scheme.Theta != nil || t.iterates && f.claimed) {
		return other
	}
	return name
}

func (e *Evaluator) schemeMember(name string, k *big.Rat, f frame) algebra.Value {
	name, k, f = e.canonical(name, f), e.onScheme(k, f), frame{depth: f.depth}
	if k.Sign() < 0 || !k.IsInt() {
		return algebra.Value{}
	}
	if at := slices.IndexFunc(e.scheme.Sequences, func(s result.Sequence) bool { return s.Name == name }); at >= 0 {
		return e.sequence(e.scheme.Sequences[at], e.whole(k), f)
	}
	onClaim := new(big.Rat).Quo(k, e.stride)
	switch {
	case e.closed && !onClaim.IsInt():
		return algebra.Value{}
	case e.actual, e.scheme.Theta == nil && len(e.scheme.Names) > 0 && k.Sign() == 0: // every iterate holds the first one, under either name
		return e.remember(knownKey{name: name, member: k.String(), depth: f.depth}, func() algebra.Value {
			value, _ := e.rule(name, k, f)
			return value
		})
	case e.scheme.Theta != nil:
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
	of := tree.Rewrite(s.Of, func(n *expr.Node) *expr.Node {
		if x, ok := e.orders[n.Text].Rat(); ok && n.Op == expr.Name && x.Sign() != 0 {
			return tree.Rat(x)
		}
		return nil
	})
	degree := series.Whole(k).Quo(series.FracOf(e.theta))
	g := graph.New(graph.Config{Space: e.Space, Scope: e.Scope, Grading: graph.Ungraded, Upto: degree.Add(series.Whole(2))})
	return g.At(g.Compile(of), 0).Coefficient(e.Space.Number(degree))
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

// rule returns what the scheme says a member is, and whether it says so for a general index.
func (e *Evaluator) rule(name string, member *big.Rat, f frame) (value algebra.Value, general bool) {
	if slices.ContainsFunc(e.scheme.Sequences, func(s result.Sequence) bool { return s.Name == name }) {
		return e.schemeMember(name, member, f), true
	}
	rule, k, found := e.find(name, member)
	if e.ring.Charge(termWork); !found || e.ring.Err() != nil {
		return algebra.Value{}, false
	}
	if !k.IsInt() {
		return algebra.Value{}, rule.From != nil
	}
	return e.value(rule.Right, f.with(e.scheme.Index, algebra.Rat(k))), rule.From != nil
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
	power := e.scheme.Power.Left
	unit := e.value(e.scheme.Power.Right, frame{depth: f.depth}.with(power.Args[1].Text, q).with(power.Args[0].Args[1].Text, algebra.Value{}))
	f.depth++
	return e.ring.Mul(unit, e.value(body, f))
}
