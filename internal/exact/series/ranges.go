package series

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
)

// A Range is a symbol that occurs in powers.
type Range struct {
	Name      string
	Low, High Frac // its bounds; on a side that has none, the end of a stretch in which to sample
	Top       Frac // what it counts as in degrees
	Declared  bool // by an order

	aboveLow, endlessBelow, endlessAbove bool
}

// Region returns where the symbols lie: what is given, and what has been assumed.
func (s *Space) Region() linear.Region { return s.Given.With(s.Assumed...) }

// Admits reports whether a point of the symbols lies in the region.
func (s *Space) Admits(point func(name string) *big.Rat) bool { return s.Region().Contains(point) }

// TakePositive makes a symbol positive, if it can be.
func (s *Space) TakePositive(name string) {
	region, positive := s.Region(), linear.Condition{Form: linear.Symbol(name)}
	if region.Allows(positive) && !region.Implies(positive) {
		s.Given = s.Given.With(positive)
	}
}

// Declare adds a symbol, before any power holds it. It counts as the first of the preferred values that suits
// the region and [Space.Counting], or else as its upper bound, or as a simple value within its range.
func (s *Space) Declare(name string, declared bool, preferred ...*big.Rat) {
	region, symbol := s.Region(), linear.Symbol(name)
	r := Range{Name: name, Declared: declared}
	low, high := region.Bounds(symbol)
	r.endlessBelow, r.endlessAbove = low == nil, high == nil
	one := big.NewRat(1, 1)
	switch {
	case low == nil && high == nil:
		low, high = new(big.Rat), one
	case low == nil:
		low = new(big.Rat).Sub(high, one)
	case high == nil:
		high = new(big.Rat).Add(low, one)
	}
	r.Low, r.High, r.aboveLow = FracOf(low), FracOf(high), region.Implies(linear.Above(symbol, linear.Number(low)))

	const finest = 24
	candidates, width := append(slices.Clip(preferred), high), new(big.Rat).Sub(high, low)
	for parts := int64(2); parts <= finest; parts++ {
		for part := parts - 1; part > 0; part-- {
			x := big.NewRat(part, parts)
			candidates = append(candidates, x.Add(low, x.Mul(x, width)))
		}
	}
	pin := func(x *big.Rat) []linear.Condition {
		return []linear.Condition{linear.AtLeast(symbol, linear.Number(x)), linear.AtLeast(linear.Number(x), symbol)}
	}
	suitable, top := region.Closure().With(s.Counting...), high
	if at := slices.IndexFunc(candidates, func(x *big.Rat) bool { return suitable.Allows(pin(x)...) }); at >= 0 {
		top = candidates[at]
	}
	r.Top, s.Counting = FracOf(top), s.Counting.With(pin(top)...)
	s.symbolIndex[name], s.Symbols = len(s.Symbols), append(s.Symbols, r)
}

// Form returns p as a linear form.
func (s *Space) Form(p *Power) linear.Form {
	form := linear.Number(p.Constant.Rat())
	for _, share := range p.Shares {
		form[s.Symbols[share.Symbol].Name] = share.Multiple.Rat()
	}
	return form
}

// A Condition says that a power is positive or, with OrZero, not negative.
type Condition struct {
	Of     *Power
	OrZero bool
}

// Positive returns the condition p > 0.
func Positive(p *Power) Condition { return Condition{Of: p} }

// NotNegative returns the condition p ≥ 0.
func NotNegative(p *Power) Condition { return Condition{Of: p, OrZero: true} }

func (s *Space) linear(c Condition) linear.Condition {
	return linear.Condition{Form: s.Form(c.Of), OrZero: c.OrZero}
}

// Always reports whether a condition holds all over the region.
func (s *Space) Always(c Condition) bool {
	if holds := s.holdsInBox(c); holds || c.Of.IsNumber() {
		return holds
	}
	return !s.allows(s.linear(c).Not())
}

// Possible reports whether a condition holds anywhere in the region.
func (s *Space) Possible(c Condition) bool {
	return !s.Always(Condition{Of: s.Times(Whole(-1), c.Of), OrZero: !c.OrZero})
}

func (s *Space) allows(conditions ...linear.Condition) bool {
	s.Ring.Charge(100_000 * len(conditions))
	return s.Region().Allows(conditions...)
}

// holdsInBox reports whether a condition follows from the bounds of each symbol alone, which is quick to see.
func (s *Space) holdsInBox(c Condition) bool {
	least, unreached := c.Of.Constant, false
	for _, share := range c.Of.Shares {
		switch symbol := &s.Symbols[share.Symbol]; {
		case share.Multiple.Sign() > 0 && !symbol.endlessBelow:
			least, unreached = least.Add(share.Multiple.Mul(symbol.Low)), unreached || symbol.aboveLow
		case share.Multiple.Sign() < 0 && !symbol.endlessAbove:
			least = least.Add(share.Multiple.Mul(symbol.High))
		default:
			return false
		}
	}
	return least.IsFinite() && (least.Sign() > 0 || least.Sign() == 0 && (c.OrZero || unreached))
}

// A NeedError is a condition that a series needs, and cannot have as the space stands.
// If it is Possible, it fails only where degrees are taken, and a space that is told of it from the start can go on.
type NeedError struct {
	Condition linear.Condition
	Possible  bool
}

func (e *NeedError) Error() string {
	if e.Possible {
		return fmt.Sprintf("this has a series only in part of the range of %s; give it a value with --set",
			e.Condition.Form.Symbols()[0])
	}
	return fmt.Sprintf("this has no series anywhere in the range of %s", e.Condition.Form.Symbols()[0])
}

// Assume narrows the region to where a condition on the symbols holds. Numbers are the caller's to check.
func (s *Space) Assume(c Condition) {
	if c.Of.IsNumber() || s.assumed[c] || s.Ring.Err() != nil {
		return
	}
	switch {
	case s.Always(c):
	case c.Of.Degree.Sign() < 0 || !s.Possible(c):
		s.Ring.Fail(&NeedError{Condition: s.linear(c), Possible: s.Possible(c)})
		return
	default:
		s.Assumed = s.Assumed.With(s.linear(c))
	}
	s.assumed[c] = true
}

// AssumeRising is Assume(p > 0) for a power whose degree must be positive too, as it must where work is to end.
func (s *Space) AssumeRising(p *Power) {
	if !p.IsNumber() && p.Degree.Sign() == 0 {
		s.Ring.Fail(&NeedError{Condition: s.linear(Positive(p)), Possible: s.Possible(Positive(p))})
	}
	s.Assume(Positive(p))
}

// AtStart returns the value of a sum at the initial point, assuming that its other powers vanish there.
// It reports false if one of them cannot.
func (s *Space) AtStart(a Sum) (algebra.Value, bool) {
	for _, p := range a.powers() {
		if !p.IsZero() && !s.Possible(Positive(p)) {
			return algebra.Value{}, false
		}
		s.Assume(Positive(p))
	}
	return a.Coefficient(s.Zero()), true
}

// IsPositive reports whether v is linear in the symbols, and positive all over the region.
func (s *Space) IsPositive(v algebra.Value) bool {
	form := Linear(s.Ring, v)
	return form != nil && s.Region().Implies(linear.Condition{Form: form})
}

// TryAsItStands is [algebra.Ring.Try] for a computation that counts only if it needs no further assumption.
// It leaves the region as it was.
func (s *Space) TryAsItStands(work int64, compute func()) bool {
	region, assumed, negligible := s.Assumed, s.assumed, s.negligible
	s.assumed, s.negligible = map[Condition]bool{}, map[string]bool{}
	succeeded := s.Ring.Try(work, compute) && len(s.Assumed) == len(region)
	s.Assumed, s.assumed, s.negligible = region, assumed, negligible
	return succeeded
}
