package formal

import (
	"errors"
	"iter"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A Reading settles what papers leave to the context.
type Reading struct {
	// Steps, if not nil, is the number of the claim's grid steps in the order of its equation.
	// Y(k+1) = Γ(kα+1)/Γ(kα+α+1)·... has one. Otherwise the grid is the scheme's.
	Steps    *big.Rat
	iterates bool // under picard, y[k] is an iterate
	actual   bool // members have the values that the scheme gives them
}

// A Step is both sides' values for one member.
type Step struct {
	Index            int // the value of the general index
	Claimed, Derived algebra.Value
	OffGrid          bool // the series has powers that the claim's grid cannot hold
	// Show returns the two as they read best.
	Show func() (claimed, derived algebra.Value)
}

// Order returns the order of the equation that the claim is about.
func (c *Claim) Order() *expr.Node { return c.equation.Order }

// Readings returns what the claim may mean, the likeliest first.
func (c *Claim) Readings() []Reading {
	fixed := c.Variable == ""
	switch {
	case c.scheme.Theta != nil:
	case fixed:
		return []Reading{{}, {actual: true}}
	case len(c.scheme.Names) > 0:
		return []Reading{{}, {iterates: true}}
	default:
		return []Reading{{}}
	}
	own, byOrder, usesTheta := Reading{actual: fixed}, Reading{Steps: big.NewRat(1, 1), actual: fixed}, false
	tree.Walk(tree.Add(c.Left, c.Right), func(n *expr.Node) bool {
		usesTheta = usesTheta || n.Op == expr.Name && c.isTheta(n.Text)
		return true
	})
	readings := []Reading{own, byOrder}
	if usesTheta {
		return readings[:1]
	} else if c.scheme.Whole != nil {
		readings = readings[1:]
	}
	shift, ok := New(c.scheme.Setting).value(c.Left.Args[0], frame{}.with(c.Variable, algebra.Value{})).Rat()
	if ok && shift.Sign() > 0 && !fixed {
		readings = slices.Insert(readings, 0, Reading{Steps: shift})
	}
	return readings
}

// Steps yields the claim, with the given right side, beside the scheme: at the first five indices for which the
// scheme's general rule holds, and wherever a shifted term sets in. Symbolic orders in a grid take two sets of values.
func (c *Claim) Steps(reading Reading, right *expr.Node) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		for _, parts := range []int{5, 7} {
			e := c.evaluator(reading, parts)
			if !e.steps(right, yield) || c.scheme.Whole == nil {
				return
			}
		}
	}
}

func (e *Evaluator) steps(right *expr.Node, yield func(Step) bool) bool {
	const run, longestWait = 5, 10_000
	first := 0
	for ; e.Variable != "" && e.ring.Err() == nil; first++ {
		if _, general := e.derived(first); general {
			break
		}
		if first == longestWait {
			e.ring.Fail(errors.New("the index on the left never reaches the members that the general rule gives"))
		}
	}
	indices := []int{first}
	for i := 0; i < len(indices) && e.ring.Err() == nil; i++ {
		k := indices[i]
		step := Step{Index: k, Claimed: e.value(right, e.claimFrame(k)), OffGrid: !e.closed, Show: func() (claimed, derived algebra.Value) {
			shown, t := New(e.Setting), *e.trial
			t.display, shown.trial = true, &t
			derived, _ = shown.derived(k)
			return shown.value(right, e.claimFrame(k)), derived
		}}
		if step.Derived, _ = e.derived(k); e.ring.Err() != nil || !yield(step) {
			return false
		}
		if i == 0 && e.Variable != "" {
			indices = e.withLags(first, run)
		}
	}
	return e.ring.Err() == nil
}

func (e *Evaluator) withLags(first, run int) (indices []int) {
	for k := range run {
		indices = append(indices, first+k)
	}
	for _, lag := range e.lags {
		k := first + series.FracOf(new(big.Rat).Quo(lag, e.stride)).Ceil()
		indices = append(indices, k, k+1, k+2)
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func (e *Evaluator) claimFrame(k int) frame {
	return frame{claimed: true}.with(e.Variable, algebra.Int(k))
}

// derived returns what the scheme gives for the claim's left side at k.
func (e *Evaluator) derived(k int) (value algebra.Value, general bool) {
	f := e.claimFrame(k)
	return e.rule(e.canonical(e.Left.Text, f), e.onScheme(e.index(e.Left.Args[0], f), f), frame{})
}

// evaluator puts each symbol of the grid at one of that many parts of its range, and finds the grids.
func (c *Claim) evaluator(reading Reading, parts int) *Evaluator {
	e := New(c.scheme.Setting)
	e.trial = &trial{Claim: c, Reading: reading, orders: map[string]algebra.Value{}, stride: big.NewRat(1, 1), closed: true}
	if c.scheme.Theta == nil {
		return e
	}
	for _, power := range c.scheme.Whole {
		for _, share := range e.Space.PowerOf(e.value(power, frame{})).Shares {
			symbol := e.Space.Symbols[share.Symbol]
			part := series.FracOf(big.NewRat(int64(parts-1-share.Symbol%(parts-1)), int64(parts)))
			e.orders[symbol.Name] = algebra.Rat(symbol.Low.Add(part.Mul(symbol.High.Sub(symbol.Low))).Rat())
		}
	}
	theta, numeric := tree.Rational(c.scheme.Theta)
	if e.shownTheta = e.value(c.scheme.Theta, frame{}); !numeric {
		theta = big.NewRat(1, 1)
		for _, power := range c.scheme.Whole {
			theta.Mul(theta, new(big.Rat).SetInt(new(big.Rat).Mul(theta, e.index(power, frame{})).Denom()))
		}
	}
	if e.theta = theta; reading.Steps != nil && e.ring.Err() == nil {
		span := new(big.Rat).Mul(e.index(c.equation.Order, frame{}), theta)
		e.stride = new(big.Rat).Quo(span, reading.Steps)
		e.shownTheta = e.ring.Quo(algebra.Rat(span), New(e.Setting).Value(c.equation.Order))
		e.closed = e.staysOnGrid()
	}
	clear(e.known) // it was filled while the orders had no values
	e.lags = nil
	return e
}

// staysOnGrid reports whether the scheme, fed only members on the claim's grid, gives no others.
func (e *Evaluator) staysOnGrid() bool {
	actual := e.actual
	defer func() { e.actual = actual }()
	e.actual = false
	onGrid := func(member *big.Rat) bool { return new(big.Rat).Quo(member, e.stride).IsInt() }
	vanishes := func(rule result.Rule, k *big.Rat) bool {
		member := new(big.Rat).Add(e.offset(rule), k)
		if onGrid(member) {
			return true
		}
		value, _ := e.rule(rule.Left.Text, member, frame{})
		return value.IsZero()
	}
	for _, rule := range e.scheme.Start {
		if !vanishes(rule, new(big.Rat)) {
			return false
		}
	}
	for _, rule := range e.scheme.Steps {
		e.lags = nil
		e.rule(rule.Left.Text, e.offset(rule), frame{})
		places := append(slices.Clone(e.lags), new(big.Rat), e.stride)
		if slices.ContainsFunc(e.scheme.Sequences, func(s result.Sequence) bool { return s.Kind == result.Transform }) {
			places = append(places, e.theta, new(big.Rat).Add(e.theta, e.theta))
		}
		if slices.ContainsFunc(places, func(k *big.Rat) bool { return !vanishes(rule, k) }) {
			return false
		}
	}
	return true
}
