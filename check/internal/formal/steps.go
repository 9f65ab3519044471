package formal

import (
	"errors"
	"iter"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/tree"
)

const (
	firstRun  = 5 // indices from the first that the general rule gives
	onsetRun  = 3 // indices from each onset
	laterLeap = 7 // to one more index, past what a formula may have been fitted to

	quickWork = 30_000_000
	stepWork  = 2_000_000_000
)

// A Step is both sides' values for one member.
type Step struct {
	Index            *big.Rat // the general index; not whole where a source falls between the claim's members
	Claimed, Derived algebra.Value
	OffGrid          bool // the series has powers that the claim's grid cannot hold
	Sparse           bool // the members inside sums and polynomials are 0, since there are too many
	Unreached        bool // the sides could not be evaluated here, and have no values
	// Show returns the two as they read best.
	Show func() (claimed, derived algebra.Value)
}

// Steps yields the claim, with the given right side, beside the scheme, at indices that reach every term of both.
// Symbolic orders in a grid take two sets of values.
func (c *Claim) Steps(reading Reading, right *expr.Node) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for _, orders := range c.gridOrders() {
			if !c.evaluator(reading, orders).steps(right, yield) {
				return
			}
		}
	}
}

func (e *Evaluator) steps(right *expr.Node, yield func(Step) bool) bool {
	first, run := 0, 1
	if e.Variable != "" {
		first, run = e.firstIndex(), firstRun
	}
	start := first
	if e.From != nil {
		start, first = *e.From, max(first, *e.From)
	}
	isStated := func(k *big.Rat) bool {
		return (e.From == nil || k.Cmp(ratOf(*e.From)) >= 0) && (e.To == nil || k.Cmp(ratOf(*e.To)) <= 0)
	}
	if !isStated(ratOf(start)) {
		start = *e.To
	}
	for k := start; k < first+run && isStated(ratOf(k)); k++ {
		take := e.step
		if e.isFar(ratOf(k)) {
			take = e.furtherStep
		}
		step := take(right, ratOf(k))
		if e.ring.Err() != nil || !yield(step) {
			return false
		}
	}
	if e.Variable == "" {
		return true
	}
	for _, k := range e.furtherIndices(right, first) {
		if !isStated(k) || e.From != nil && k.IsInt() && k.Cmp(ratOf(first)) < 0 {
			continue
		}
		step := e.furtherStep(right, k)
		if e.ring.Err() != nil || !yield(step) {
			return false
		}
	}
	return e.ring.Err() == nil
}

// firstIndex returns the first value of the general index for which the scheme's general rule holds.
func (e *Evaluator) firstIndex() int {
	const longestWait = 10_000
	for k := 0; k <= longestWait && e.ring.Err() == nil; k++ {
		if e.isGeneral(ratOf(k)) {
			return k
		}
	}
	e.ring.Fail(errors.New("the index on the left never reaches the members that the general rule gives"))
	return 0
}

func (e *Evaluator) step(right *expr.Node, k *big.Rat) Step {
	sides := func(e *Evaluator) (claimed, derived algebra.Value) {
		if k.IsInt() {
			claimed = e.value(right, e.claimFrame(k))
		} else {
			closed := e.closed
			defer func() { e.closed = closed }()
			e.closed = true // what is left comes from the source alone
		}
		if _, polynomial := e.Polynomial(); polynomial && k.IsInt() {
			return claimed, e.value(e.Left, e.claimFrame(k))
		}
		index := e.leftIndex(k)
		return claimed, e.ring.Mul(e.divisor(new(big.Rat).Quo(index, e.stride)), e.rule(e.leftName(), index, frame{}))
	}
	shown := *e.trial
	shown.display = true
	step := Step{Index: k, OffGrid: !e.closed, Sparse: e.kept != nil, Show: func() (claimed, derived algebra.Value) {
		display := New(e.Setting)
		display.trial = &shown
		return sides(display)
	}}
	step.Claimed, step.Derived = sides(e)
	return step
}

// furtherStep works with all members if that is quick.
// Otherwise it keeps those that stand alone or at the end of a sum.
func (e *Evaluator) furtherStep(right *expr.Node, k *big.Rat) (step Step) {
	if e.kept == nil && e.ring.Try(quickWork, func() { step = e.step(right, k) }) {
		return step
	}
	e.kept = map[string]bool{new(big.Rat).String(): true}
	for _, m := range slices.Concat(e.marks(right, e.claimFrame(k)), e.derivedMarks(k, k)) {
		if m.kind == memberIndex && m.value != nil {
			e.kept[m.value.String()] = true
		}
	}
	if e.ring.Try(stepWork, func() { step = e.step(right, k) }) {
		return step
	}
	return Step{Index: k, Unreached: true}
}

// furtherIndices returns the indices outside the first run at which a term of either side sets in or stops.
func (e *Evaluator) furtherIndices(right *expr.Node, first int) []*big.Rat {
	start, last := ratOf(first), ratOf(first+firstRun-1)
	claimedMarks := func(k *big.Rat) []mark { return e.marks(right, e.claimFrame(k)) }
	indices := []*big.Rat{ratOf(first + firstRun - 1 + laterLeap)}
	claimed := e.onsets(first, func(k *big.Rat) []mark {
		return slices.DeleteFunc(claimedMarks(k), func(m mark) bool { return m.of.Text != tree.DeltaCall })
	})
	for _, o := range claimed {
		if place := e.onScheme(o.at, frame{claimed: true}); e.lastDelta == nil || e.lastDelta.Cmp(place) < 0 {
			e.lastDelta = place
		}
		// A delta before the general rule says that the claim is meant to hold there too.
		if o.at.IsInt() && o.at.Cmp(start) < 0 && e.leftIndex(o.at).Sign() >= 0 &&
			(o.at.Sign() >= 0 || e.isGeneral(o.at)) {
			indices = append(indices, o.at)
		}
	}
	clear(e.places) // they depend on the last delta
	derived := e.onsets(first, func(k *big.Rat) []mark { return e.derivedMarks(start, k) })
	for _, o := range derived {
		if o.kind == sourceIndex && !o.at.IsInt() && o.at.Cmp(start) > 0 && !e.closed {
			indices = append(indices, o.at)
		}
	}
	for _, o := range slices.Concat(derived, e.onsets(first, claimedMarks)) {
		ceiling := new(big.Int).Div(new(big.Int).Neg(o.at.Num()), o.at.Denom())
		for _, ahead := range []int{0, 1, onsetRun - 1, o.period} {
			if k := new(big.Rat).Sub(ratOf(ahead), new(big.Rat).SetInt(ceiling)); k.Cmp(last) > 0 {
				indices = append(indices, k)
			}
		}
	}
	slices.SortFunc(indices, (*big.Rat).Cmp)
	return slices.CompactFunc(indices, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

func (e *Evaluator) claimFrame(k *big.Rat) frame {
	return frame{claimed: true}.with(e.Variable, algebra.Rat(k))
}

func (e *Evaluator) leftName() string { return e.canonical(e.Left.Text, frame{claimed: true}) }

// leftIndex returns the index on the claim's left side at k, as the scheme counts it.
func (e *Evaluator) leftIndex(k *big.Rat) *big.Rat {
	f := e.claimFrame(k)
	return e.onScheme(e.index(e.Left.Args[0], f), f)
}

func (e *Evaluator) isGeneral(k *big.Rat) bool {
	_, isSequence := e.sequenceOf(e.leftName())
	rule, _, found := e.find(e.leftName(), e.leftIndex(k))
	return isSequence || found && rule.From != nil
}

// isFar reports whether the scheme's rule for the claim's left side at k holds very many members.
func (e *Evaluator) isFar(k *big.Rat) bool {
	const far = 32
	_, own, found := e.find(e.leftName(), e.leftIndex(k))
	return found && e.Variable != "" && own.Cmp(ratOf(far)) > 0
}

// derivedMarks returns the marks at k of the rule that gives the claim's left side at another index.
func (e *Evaluator) derivedMarks(ruleAt, k *big.Rat) []mark {
	rule, _, found := e.find(e.leftName(), e.leftIndex(ruleAt))
	if !found { // the left side is one of the scheme's sequences
		return e.marks(e.Left, e.claimFrame(k))
	}
	own := new(big.Rat).Sub(e.leftIndex(k), e.offset(rule))
	return e.marks(rule.Right, frame{}.with(e.scheme.Index, algebra.Rat(own)))
}
