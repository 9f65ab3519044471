package series

import (
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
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

	others []*Power // left out too, and lower than Rest somewhere in the region
}

// Rests returns the powers of the O-terms, from Rest on. All that is left out is negligible beside them.
func (a Sum) Rests() []*Power {
	if a.Rest == nil {
		return nil
	}
	return append([]*Power{a.Rest}, a.others...)
}

// powers returns the powers of the terms and of the O-terms.
func (a Sum) powers() []*Power {
	powers := make([]*Power, len(a.Terms))
	for i, term := range a.Terms {
		powers[i] = term.Power
	}
	return append(powers, a.Rests()...)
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
	at, found := slices.BinarySearchFunc(a.Terms, p, func(t Term, p *Power) int { return Compare(t.Power, p) })
	if found {
		return a.Terms[at].Coef
	}
	return algebra.Value{}
}

// Upto returns the sum without the powers of degree above the given one.
func (a Sum) Upto(degree Frac) Sum {
	if at := slices.IndexFunc(a.Terms, func(t Term) bool { return degree.Less(t.Power.Degree) }); at >= 0 {
		return a.WithRest(a.Terms[at].Power)
	}
	return a
}

// WithRest returns the sum plus something unknown that is negligible beside the given powers. Nil stands for none.
func (a Sum) WithRest(rests ...*Power) Sum {
	first := a.Rest
	for _, rest := range rests {
		first = Lower(first, rest)
	}
	if first == nil {
		return a
	}
	at := slices.IndexFunc(a.Terms, func(t Term) bool { return !t.Power.Degree.Less(first.Degree) })
	if at < 0 {
		at = len(a.Terms)
	}
	omitted := a
	omitted.Terms = a.Terms[at:]
	lowest := first.space.Lowest(append(omitted.powers(), rests...)...)
	return Sum{Terms: a.Terms[:at:at], Rest: lowest[0], others: lowest[1:]}
}

// Map returns the sum with each coefficient replaced.
func (a Sum) Map(replace func(Term) algebra.Value) Sum {
	mapped := Sum{Terms: make([]Term, 0, len(a.Terms)), Rest: a.Rest, others: a.others}
	for _, term := range a.Terms {
		if coef := replace(term); !coef.IsZero() {
			mapped.Terms = append(mapped.Terms, Term{term.Power, coef})
		}
	}
	return mapped
}

// Coefficients returns the coefficients of the terms.
func (a Sum) Coefficients() []algebra.Value {
	coefficients := make([]algebra.Value, len(a.Terms))
	for i, term := range a.Terms {
		coefficients[i] = term.Coef
	}
	return coefficients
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
		if pair.A.Rest != nil {
			result = result.WithRest(s.Sums(pair.A.Rests(), s.Leads(pair.B))...)
		}
		if pair.B.Rest != nil {
			result = result.WithRest(s.Sums(pair.B.Rests(), s.Leads(pair.A))...)
		}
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
	var omitted []*Power
	var index map[*Power]int // made once there are several, since most sums of a derivation have one power
	for _, pair := range pairs {
		for _, a := range pair.A.Terms {
			for _, b := range pair.B.Terms {
				p := s.Add(a.Power, b.Power)
				if upto.Less(p.Degree) || result.Rest != nil && !p.Degree.Less(result.Rest.Degree) {
					omitted = append(omitted, p)
					if len(s.Symbols) == 0 {
						break // the later ones are higher
					}
					continue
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
		if coef := s.Ring.DotInSpace(b.pairs); !coef.IsZero() {
			result.Terms = append(result.Terms, Term{b.power, coef})
		}
	}
	return result.WithRest(omitted...)
}

// A Rule says what a linear operator does to one power of the time.
type Rule func(p *Power) Sum

// Apply returns the operator's result on a sum. It raises powers by shift at the least.
func (s *Space) Apply(rule Rule, shift *Power, a Sum) Sum {
	pairs := make([]Pair, len(a.Terms))
	for i, term := range a.Terms {
		pairs[i] = Pair{rule(term.Power), s.Constant(term.Coef)}
	}
	return s.Dot(pairs, Infinity()).WithRest(s.Sums(a.Rests(), []*Power{shift})...)
}

// MayFall reports whether some coefficient of a sum is not known to be positive.
func (s *Space) MayFall(a Sum) bool {
	return slices.ContainsFunc(a.Terms, func(t Term) bool { return s.Ring.Sign(t.Coef) <= 0 })
}
