package series

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/algebra"
)

// Term is Coef × (t - t0)^Power.
type Term struct {
	Power *Power
	Coef  algebra.Value
}

// Sum is an immutable sum of terms. The zero Sum is 0.
type Sum struct {
	Terms []Term // non-zero, in ascending order
	Rest  *Power // nil, or the first power left out: nothing is known from its degree on
}

// IsZero reports whether the sum is exactly 0.
func (a Sum) IsZero() bool { return len(a.Terms) == 0 && a.Rest == nil }

// Lead returns the lowest power that may be present, or nil for 0.
func (a Sum) Lead() *Power {
	if len(a.Terms) > 0 {
		return a.Terms[0].Power
	}
	return a.Rest
}

// Coefficient returns the coefficient of a power.
func (a Sum) Coefficient(p *Power) algebra.Value {
	if at, found := slices.BinarySearchFunc(a.Terms, p, func(t Term, p *Power) int { return Compare(t.Power, p) }); found {
		return a.Terms[at].Coef
	}
	return algebra.Value{}
}

// Upto returns the sum without the powers of degree above the given one.
func (a Sum) Upto(degree Frac) Sum {
	if at := slices.IndexFunc(a.Terms, func(t Term) bool { return degree.Less(t.Power.Degree) }); at >= 0 {
		return Sum{a.Terms[:at:at], a.Terms[at].Power}
	}
	return a
}

// WithRest returns the sum plus something unknown that starts at rest, if that is not nil.
func (a Sum) WithRest(rest *Power) Sum {
	if a.Rest = Lower(a.Rest, rest); a.Rest != nil {
		if at := slices.IndexFunc(a.Terms, func(t Term) bool { return !t.Power.Degree.Less(a.Rest.Degree) }); at >= 0 {
			a.Terms, a.Rest = a.Terms[:at:at], Lower(a.Rest, a.Terms[at].Power)
		}
	}
	return a
}

// Map returns the sum with each coefficient replaced.
func (a Sum) Map(replace func(Term) algebra.Value) Sum {
	mapped := Sum{Terms: make([]Term, 0, len(a.Terms)), Rest: a.Rest}
	for _, term := range a.Terms {
		if coef := replace(term); !coef.IsZero() {
			mapped.Terms = append(mapped.Terms, Term{term.Power, coef})
		}
	}
	return mapped
}

// Monomials returns the number of monomials in all the coefficients.
func (a Sum) Monomials() int {
	count := 0
	for _, term := range a.Terms {
		count += max(1, term.Coef.Poly().Len())
	}
	return count
}

// Single returns the sum of one term.
func Single(p *Power, coef algebra.Value) Sum {
	if coef.IsZero() {
		return Sum{}
	}
	return Sum{Terms: []Term{{p, coef}}}
}

// Constant returns the sum that is v.
func (s *Space) Constant(v algebra.Value) Sum { return Single(s.Zero(), v) }

// Scale returns v·a.
func (s *Space) Scale(v algebra.Value, a Sum) Sum {
	if v.IsZero() {
		return Sum{}
	}
	return a.Map(func(t Term) algebra.Value { return s.Ring.Mul(v, t.Coef) })
}

// Tidy applies [algebra.Ring.Tidy] to each coefficient.
func (s *Space) Tidy(a Sum) Sum {
	return a.Map(func(t Term) algebra.Value { return s.Ring.Tidy(t.Coef) })
}

// Plus returns the total of the sums.
func (s *Space) Plus(sums ...Sum) Sum {
	one := s.Constant(algebra.Int(1))
	pairs := make([]Pair, len(sums))
	for i, sum := range sums {
		pairs[i] = Pair{one, sum}
	}
	return s.Dot(pairs, Infinity())
}

// Minus returns a - b.
func (s *Space) Minus(a, b Sum) Sum { return s.Plus(a, s.Scale(algebra.Int(-1), b)) }

// Pair is the product A·B.
type Pair struct{ A, B Sum }

// Dot returns the sum of the products, up to the given degree.
func (s *Space) Dot(pairs []Pair, upto Frac) Sum {
	var result Sum
	products := 0
	for _, pair := range pairs {
		result.Rest = Lower(result.Rest, Lower(s.Add(pair.A.Rest, pair.B.Lead()), s.Add(pair.A.Lead(), pair.B.Rest)))
		products += len(pair.A.Terms) * len(pair.B.Terms)
	}
	if s.Ring.Charge(300 * products); s.Ring.Err() != nil {
		return Sum{}
	}
	type bucket struct {
		power *Power
		pairs []algebra.Pair
	}
	var buckets []bucket
	var index map[*Power]int // made once there are several, since most sums of a derivation have one power
	for _, pair := range pairs {
		for _, a := range pair.A.Terms {
			for _, b := range pair.B.Terms {
				p := s.Add(a.Power, b.Power)
				if upto.Less(p.Degree) || result.Rest != nil && !p.Degree.Less(result.Rest.Degree) {
					result.Rest = Lower(result.Rest, p)
					break
				}
				at, seen := index[p]
				switch {
				case buckets == nil:
					buckets = append(buckets, bucket{p, make([]algebra.Pair, 0, len(pairs))})
				case !seen && p != buckets[0].power:
					if index == nil {
						index = map[*Power]int{}
					}
					at = len(buckets)
					index[p], buckets = at, append(buckets, bucket{power: p})
				}
				buckets[at].pairs = append(buckets[at].pairs, algebra.Pair{A: a.Coef, B: b.Coef})
			}
		}
	}
	slices.SortFunc(buckets, func(a, b bucket) int { return Compare(a.power, b.power) })
	for _, b := range buckets {
		if coef := s.Ring.Dot(b.pairs); !coef.IsZero() {
			result.Terms = append(result.Terms, Term{b.power, coef})
		}
	}
	return result
}

// A Rule says what a linear operator does to one power of the time.
type Rule func(p *Power) Sum

// Apply returns the operator's result on a sum. It raises powers by shift at the least.
func (s *Space) Apply(rule Rule, shift *Power, a Sum) Sum {
	pairs := make([]Pair, len(a.Terms))
	for i, term := range a.Terms {
		pairs[i] = Pair{rule(term.Power), s.Constant(term.Coef)}
	}
	return s.Dot(pairs, Infinity()).WithRest(s.Add(a.Rest, shift))
}
