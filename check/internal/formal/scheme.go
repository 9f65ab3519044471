package formal

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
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
	return Named(t.scheme.Sequences, name)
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
	name, k, f = e.canonical(name, f), e.onScheme(k, f), frame{position: f.position}
	if k.Sign() < 0 || !k.IsInt() {
		return algebra.Value{}
	}
	if s, found := e.sequenceOf(name); found {
		if meant, used := Named(e.Sequences, name); claimed && used {
			s = meant
		}
		return e.sequence(s, e.whole(k), f)
	}
	if claimed {
		return e.ring.Mul(e.divisor(new(big.Rat).Quo(k, e.stride)), e.unknownMember(name, k, f))
	}
	return e.unknownMember(name, k, f)
}

func (e *Evaluator) unknownMember(name string, k *big.Rat, f frame) algebra.Value {
	onClaim := new(big.Rat).Quo(k, e.stride)
	switch {
	case e.closed && !onClaim.IsInt(), e.kept != nil && !e.kept[k.String()]:
		return algebra.Value{}
	case e.actual, !e.scheme.ByPowers && len(e.scheme.Names) > 0 && k.Sign() == 0:
		// Every iterate holds the first one, under either name.
		return e.remember(knownKey{name: name, member: k.String(), position: f.key()}, func() algebra.Value {
			return e.rule(name, k, f)
		})
	case e.scheme.ByPowers:
		return e.transform(name, onClaim, f)
	}
	return e.symbol(name, e.whole(k), algebra.Value{}, f.position)
}

// transform returns the symbol of a differential transform, at an index on the claim's grid.
func (e *Evaluator) transform(name string, k *big.Rat, f frame) algebra.Value {
	for letter, of := range e.letters {
		if of == name && e.Normalized && k.IsInt() {
			return e.ring.Quo(e.symbol(letter, e.whole(k), algebra.Value{}, f.position), e.divisor(k))
		}
	}
	if e.System.Space != nil && k.IsInt() {
		return e.symbol(name, e.whole(k), algebra.Value{}, f.position)
	}
	args := append([]algebra.Value{algebra.Rat(k)}, e.coordinates()...)
	return e.ring.General(name, args, make([]int, len(args)))
}

// divisor returns what a member of the claim is, over the scheme's.
func (e *Evaluator) divisor(k *big.Rat) algebra.Value {
	if !e.Normalized || k.Sign() < 0 {
		return algebra.Int(1)
	}
	return e.value(e.Divisor(tree.Rat(k)), frame{})
}

func (e *Evaluator) sequence(s result.Sequence, k int, f frame) algebra.Value {
	switch s.Kind {
	case result.Adomian:
		return e.adomian(s.Of, k, f)
	case result.Spread:
		return e.symbol(s.Name, k, algebra.Value{}, f.position)
	}
	if e.holdsUnknown(s.Of) { // such a transform has no rule
		return e.transform(s.Name, ratOf(k), f)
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
