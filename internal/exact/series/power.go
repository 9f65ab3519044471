// Package series holds sums of powers of the time, whose exponents are linear in the orders.
//
// The degree of a power is its value with each symbol at the top of its range. Powers are sorted
// and cut off by degree, so one formal series serves every value of the symbols. Every other decision
// is taken over the whole region of the symbols, which is narrowed to what the series needs.
package series

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/poly"
)

// A Power is an exponent of the time. A [Space] makes each only once, so pointers compare as values.
type Power struct {
	Degree   Frac
	Constant Frac
	Shares   []Share // by ascending symbol
	value    *algebra.Value
	space    *Space
}

// A Share is a non-zero multiple of a symbol.
type Share struct {
	Symbol   int // an index into [Space.Symbols]
	Multiple Frac
}

// A Space makes powers and does the arithmetic of sums. Its failures stick in its ring.
type Space struct {
	Ring     *algebra.Ring
	Symbols  []Range
	Given    linear.Region // what the model says of its symbols
	Assumed  linear.Region // what the series needs beyond that
	Counting linear.Region // what must hold where degrees are taken

	symbolIndex map[string]int
	powers      map[string]*Power
	assumed     map[Condition]bool
	negligible  map[string]bool
	key         []byte
	shares      []Share
}

// NewSpace returns a space with coefficients in ring.
func NewSpace(ring *algebra.Ring) *Space {
	return &Space{
		Ring: ring, symbolIndex: map[string]int{}, powers: map[string]*Power{},
		assumed: map[Condition]bool{}, negligible: map[string]bool{},
	}
}

// IsNumber reports whether p holds no symbol.
func (p *Power) IsNumber() bool { return len(p.Shares) == 0 }

// IsZero reports whether p is 0.
func (p *Power) IsZero() bool { return p.IsNumber() && p.Constant.Sign() == 0 }

// IsWhole reports whether p is a whole number.
func (p *Power) IsWhole() bool { return p.IsNumber() && p.Constant.IsWhole() }

// Compare orders powers by degree. Within one degree, 2α comes before α+β, both before α+1, and α before 2α-β.
func Compare(p, q *Power) int {
	if order := cmp.Or(p.Degree.Cmp(q.Degree), p.Constant.Cmp(q.Constant)); order != 0 {
		return order
	}
	if order := p.weight().Cmp(q.weight()); order != 0 {
		return order
	}
	return slices.CompareFunc(p.Shares, q.Shares, func(a, b Share) int {
		return cmp.Or(a.Symbol-b.Symbol, b.Multiple.Cmp(a.Multiple))
	})
}

func (p *Power) weight() (weight Frac) {
	for _, share := range p.Shares {
		weight = weight.Add(share.Multiple.Max(Frac{}.Sub(share.Multiple)))
	}
	return weight
}

// Lower returns the lower of two powers, where nil is above all.
func Lower(p, q *Power) *Power {
	if p == nil || q != nil && Compare(q, p) < 0 {
		return q
	}
	return p
}

// Number returns the power f.
func (s *Space) Number(f Frac) *Power { return s.intern(f, nil) }

// Zero returns the power 0.
func (s *Space) Zero() *Power { return s.Number(Frac{}) }

// Add returns p + q. If either is nil, which stands for infinity, so is the sum.
func (s *Space) Add(p, q *Power) *Power {
	if p != nil && p.IsZero() {
		return q
	}
	return s.addMultiple(p, Whole(1), q)
}

// Sub returns p - q.
func (s *Space) Sub(p, q *Power) *Power { return s.addMultiple(p, Whole(-1), q) }

// Times returns f·p.
func (s *Space) Times(f Frac, p *Power) *Power { return s.addMultiple(s.Zero(), f, p) }

func (s *Space) addMultiple(p *Power, f Frac, q *Power) *Power {
	if p == nil || q == nil {
		return nil
	}
	shares, a := s.shares[:0], p.Shares
	for _, b := range q.Shares {
		for len(a) > 0 && a[0].Symbol < b.Symbol {
			shares, a = append(shares, a[0]), a[1:]
		}
		b.Multiple = b.Multiple.Mul(f)
		if len(a) > 0 && a[0].Symbol == b.Symbol {
			b.Multiple, a = b.Multiple.Add(a[0].Multiple), a[1:]
		}
		if b.Multiple != (Frac{}) {
			shares = append(shares, b)
		}
	}
	s.shares = append(shares, a...)
	return s.intern(p.Constant.Add(q.Constant.Mul(f)), s.shares)
}

func (s *Space) intern(constant Frac, shares []Share) *Power {
	appendFrac := func(key []byte, f Frac) []byte {
		return binary.AppendVarint(binary.AppendVarint(key, f.num), f.denLess)
	}
	s.key = appendFrac(s.key[:0], constant)
	for _, share := range shares {
		s.key = appendFrac(binary.AppendUvarint(s.key, uint64(share.Symbol)), share.Multiple)
	}
	if known := s.powers[string(s.key)]; known != nil {
		return known
	}
	p := &Power{Degree: constant, Constant: constant, Shares: slices.Clone(shares), space: s}
	for _, share := range shares {
		p.Degree = p.Degree.Add(share.Multiple.Mul(s.Symbols[share.Symbol].Top))
	}
	if !p.Degree.IsFinite() {
		s.Ring.Fail(ErrPowerSize())
		return s.Zero()
	}
	s.powers[string(s.key)] = p
	return p
}

// ErrPowerSize returns the failure of a [Frac] that overflowed.
func ErrPowerSize() error {
	return limit.Errorf("a power of the time may have at most 18 digits in its numerator or denominator; " +
		"write the orders with fewer digits")
}

// Value returns p as a coefficient.
func (s *Space) Value(p *Power) algebra.Value {
	if p.value == nil {
		pairs := []algebra.Pair{{A: algebra.Rat(p.Constant.Rat()), B: algebra.Int(1)}}
		for _, share := range p.Shares {
			pairs = append(pairs, algebra.Pair{
				A: algebra.Rat(share.Multiple.Rat()), B: s.Ring.Symbol(s.Symbols[share.Symbol].Name),
			})
		}
		value := s.Ring.Dot(pairs)
		if s.Ring.Err() != nil {
			return value
		}
		p.value = &value
	}
	return *p.value
}

// Gamma returns Γ(p+1).
func (s *Space) Gamma(p *Power) algebra.Value {
	return s.Ring.Gamma(s.Value(s.Add(p, s.Number(Whole(1)))))
}

// ErrNotLinear is the failure of an exponent that no [Power] can hold.
var ErrNotLinear = errors.New("an order or a power of the time must be a rational number or linear in symbols, " +
	"as in 2*alpha + 1; give the symbols values with --set")

// Linear returns v as a form in symbols, or nil if it is not linear in them.
func Linear(ring *algebra.Ring, v algebra.Value) linear.Form {
	if !v.IsExact() {
		return nil
	}
	p, form := v.Poly(), linear.Form{}
	for i := range p.Len() {
		switch factors := p.Factors(make([]poly.Factor, 0, 1), i); {
		case len(factors) == 0:
			form[""] = p.Coefficient(i)
		case len(factors) == 1 && factors[0].Exp == 1 && ring.Atom(factors[0].Var).Kind == algebra.Symbol:
			form[ring.Atom(factors[0].Var).Name] = p.Coefficient(i)
		default:
			return nil
		}
	}
	return form
}

// PowerOf returns v as a power. A symbol that no order has is taken to be positive, and counts as 1 if it can.
func (s *Space) PowerOf(v algebra.Value) *Power {
	form := Linear(s.Ring, v)
	if form == nil {
		s.Ring.Fail(ErrNotLinear)
		return s.Zero()
	}
	var shares []Share
	for _, atom := range s.Ring.Atoms(v) {
		if !s.Has(atom.Name) {
			if low, _ := s.Region().Bounds(linear.Symbol(atom.Name)); low == nil {
				s.TakePositive(atom.Name)
			}
			s.Declare(atom.Name, false, big.NewRat(1, 1))
		}
		shares = append(shares, Share{Symbol: s.symbolIndex[atom.Name], Multiple: FracOf(form[atom.Name])})
	}
	slices.SortFunc(shares, func(a, b Share) int { return a.Symbol - b.Symbol })
	return s.intern(FracOf(form.Coefficient("")), shares)
}

// Has reports whether a symbol is declared.
func (s *Space) Has(name string) bool {
	_, known := s.symbolIndex[name]
	return known
}

// Raise returns the exponent of (t^p)^c.
func (s *Space) Raise(p *Power, c algebra.Value) *Power {
	if p == nil || p.IsZero() {
		return p
	}
	return s.PowerOf(s.Ring.Mul(s.Value(p), c))
}
