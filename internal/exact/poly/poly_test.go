package poly

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func dot(t rapid.TB, pairs ...Pair) *Poly {
	kernel := Kernel{Budget: Cost{math.MaxInt64, math.MaxInt64}}
	p, err := kernel.Dot(context.Background(), pairs)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func add(t rapid.TB, a, b *Poly) *Poly { return dot(t, Pair{a, Int(1)}, Pair{b, Int(1)}) }
func mul(t rapid.TB, a, b *Poly) *Poly { return dot(t, Pair{a, b}) }

// Numbers of one word and of several, with small, large and composite denominators.
func drawRat(t *rapid.T) *big.Rat {
	parts := []string{"1", "1", "2", "3", "10", "76", "625", "8209", "18446744073709551615", "67412519", "8221",
		"1000000007000000000000000000000000000057", "1000000007"}
	draw := func() *big.Int {
		n, _ := new(big.Int).SetString(rapid.SampledFrom(parts).Draw(t, "part"), 10)
		return n
	}
	x := new(big.Rat).SetFrac(draw(), draw())
	return x.Mul(x, big.NewRat(rapid.Int64Range(-9, 9).Draw(t, "multiple"), 1))
}

// Variables in several blocks of the head and of the tail.
func someVars() []Var {
	return []Var{0, 1, 8, FirstInTail, FirstInTail + 7, FirstInTail + 8, 2 * FirstInTail}
}

// drawPoly has exponents on both sides of each change of width. It may have no heads or no tails,
// or so many variables in either that they are listed.
func drawPoly(t *rapid.T) *Poly {
	vars := rapid.SampledFrom([][]Var{someVars(), someVars(), someVars()[:3], someVars()[3:]}).Draw(t, "vars")
	var pairs []Pair
	for range rapid.IntRange(0, 6).Draw(t, "terms") {
		var factors []Factor
		for _, v := range vars {
			exp := rapid.SampledFrom([]int{0, 0, 0, 0, 0, 0, 1, 1, 2, -1, 63, 64, -127, 20000}).Draw(t, "exp")
			factors = append(factors, Factor{v, exp})
		}
		pairs = append(pairs, Pair{Rat(drawRat(t)), Monomial(factors...)})
	}
	if rapid.IntRange(0, 5).Draw(t, "wide") == 5 {
		first, exp := rapid.SampledFrom(vars).Draw(t, "first"), rapid.SampledFrom([]int{1, -1}).Draw(t, "exp")
		for i := range Var(30) {
			pairs = append(pairs, Pair{Int(int(i) + 1), Monomial(Factor{first + 8*i, exp})})
		}
	}
	return dot(t, pairs...)
}

// spell lists the terms in order, in lowest terms.
func spell(p *Poly) (terms []string) {
	for i := range p.Len() {
		terms = append(terms, fmt.Sprint(p.Factors(nil, i), p.Coefficient(i)))
	}
	return terms
}

func same(t rapid.TB, law string, a, b *Poly) {
	if diff := cmp.Diff(spell(a), spell(b)); diff != "" {
		t.Fatalf("%s fails:\n%s", law, diff)
	}
}

func TestRingLaws(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, c := drawPoly(t), drawPoly(t), drawPoly(t)
		same(t, "a+b = b+a", add(t, a, b), add(t, b, a))
		same(t, "ab = ba", mul(t, a, b), mul(t, b, a))
		same(t, "(a+b)+c = a+(b+c)", add(t, add(t, a, b), c), add(t, a, add(t, b, c)))
		same(t, "(ab)c = a(bc)", mul(t, mul(t, a, b), c), mul(t, a, mul(t, b, c)))
		same(t, "a(b+c) = ab+ac", mul(t, a, add(t, b, c)), dot(t, Pair{a, b}, Pair{a, c}))
		same(t, "a-a = 0", add(t, a, a.Neg()), nil)
		same(t, "(a+b)-b = a", add(t, add(t, a, b), b.Neg()), a)
		same(t, "1a = a", mul(t, Int(1), a), a)
	})
}

func TestWeightsAndExponentsMatchTheTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawPoly(t)
		for _, x := range p.Vars() {
			var weighted []Pair
			all := 0
			for i := range p.Len() {
				for _, f := range p.Factors(nil, i) {
					if f.Var == x {
						weighted, all = append(weighted, Pair{A: Int(f.Exp), B: p.Term(i)}), all|f.Exp
					}
				}
			}
			same(t, "x dp/dx", p.Weighted(x), dot(t, weighted...))
			if got := p.Exponents(x); got != all {
				t.Fatalf("the exponents of %d in %v give %d", x, spell(p), got)
			}
		}
	})
}

// schoolbook multiplies term by term, with a map of exponents and rational coefficients.
func schoolbook(pairs ...Pair) (terms []string) {
	sums, monomials := map[string]*big.Rat{}, [][]Factor{}
	for _, pair := range pairs {
		for i := range pair.A.Len() {
			for j := range pair.B.Len() {
				exps := exponents(pair.B.Factors(pair.A.Factors(nil, i), j))
				var factors []Factor
				for _, v := range slices.Sorted(maps.Keys(exps)) {
					if exps[v] != 0 {
						factors = append(factors, Factor{v, exps[v]})
					}
				}
				key := fmt.Sprint(factors)
				if sums[key] == nil {
					sums[key], monomials = new(big.Rat), append(monomials, factors)
				}
				sums[key].Add(sums[key], new(big.Rat).Mul(pair.A.Coefficient(i), pair.B.Coefficient(j)))
			}
		}
	}
	slices.SortFunc(monomials, func(a, b []Factor) int {
		inA, inB := exponents(a), exponents(b)
		for _, v := range slices.Sorted(maps.Keys(exponents(slices.Concat(a, b)))) {
			if inA[v] != inB[v] {
				return inB[v] - inA[v]
			}
		}
		return 0
	})
	for _, factors := range monomials {
		if sum := sums[fmt.Sprint(factors)]; sum.Sign() != 0 {
			terms = append(terms, fmt.Sprint(factors, sum))
		}
	}
	return terms
}

func exponents(factors []Factor) map[Var]int {
	exps := map[Var]int{}
	for _, f := range factors {
		exps[f.Var] += f.Exp
	}
	return exps
}

func TestProductMatchesSchoolbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pairs := []Pair{{drawPoly(t), drawPoly(t)}, {drawPoly(t), drawPoly(t)}}
		if diff := cmp.Diff(schoolbook(pairs...), spell(dot(t, pairs...))); diff != "" {
			t.Fatal(diff)
		}
	})
}

// valueAt evaluates p modulo a prime, at a point that depends on nothing but the variables.
func valueAt(p *Poly) *big.Int {
	prime, total := big.NewInt(1<<61-1), new(big.Int)
	if p == nil {
		return total
	}
	powers := map[Factor]*big.Int{}
	scale, integer := p.Unreduced()
	for i := range p.Len() {
		term := new(big.Int).Mod(integer(i), prime)
		for _, f := range p.Factors(nil, i) {
			if powers[f] == nil {
				base := new(big.Int).Exp(big.NewInt(37), big.NewInt(int64(f.Var)*int64(f.Var)+1), prime)
				powers[f] = base.Exp(base, big.NewInt(int64(f.Exp)), prime)
			}
			term.Mod(term.Mul(term, powers[f]), prime)
		}
		total.Add(total, term)
	}
	total.Mul(total, scale.Num()).Mul(total, new(big.Int).ModInverse(scale.Denom(), prime))
	return total.Mod(total, prime)
}

// These are long enough to be cut into ranges, within runs and between them.
func TestLongProductsHaveTheRightValueAndOrder(t *testing.T) {
	type shape struct{ heads, tails, stride, each, degree, bits int }
	for name, s := range map[string]shape{
		"one word":            {tails: 3, stride: 1, each: 3, degree: 12, bits: 10},
		"two words, and runs": {heads: 2, tails: 4, stride: 3, each: 6, degree: 3, bits: 31},
		"short runs":          {heads: 5, tails: 1, stride: 2, each: 6, degree: 4, bits: 130},
		"heads alone":         {heads: 6, stride: 5, each: 6, degree: 2, bits: 64},
		"long rows":           {heads: 1, tails: 5, stride: 8, each: 6, degree: 2, bits: 63},
		"listed rows":         {heads: 60, tails: 60, stride: 8, each: 2, degree: 2, bits: 5},
		"long numbers":        {heads: 1, tails: 2, stride: 1, each: 3, degree: 5, bits: 2000},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewSource(1))
			draw := func() *Poly {
				var pairs []Pair
				for range 150 {
					var factors []Factor
					for _, n := range random.Perm(s.heads + s.tails)[:s.each] {
						v := Var(n * s.stride)
						if n >= s.heads {
							v += FirstInTail - Var(s.heads*s.stride)
						}
						factors = append(factors, Factor{v, random.Intn(s.degree+1) - 1})
					}
					half := new(big.Int).Lsh(big.NewInt(1), uint(s.bits))
					n := new(big.Int).Rand(random, new(big.Int).Lsh(half, 1))
					pairs = append(pairs, Pair{Decimal(n.SetBit(n.Sub(n, half), 0, 1), 0), Monomial(factors...)})
				}
				return dot(t, pairs...)
			}
			a, b, c := draw(), draw(), draw()
			sum := dot(t, Pair{a, b}, Pair{c, c}, Pair{b.Neg(), b})
			x, y, z := valueAt(a), valueAt(b), valueAt(c)
			want := x.Sub(x, y).Mul(x, y).Add(x, z.Mul(z, z)).Mod(x, big.NewInt(1<<61-1))
			if got := valueAt(sum); got.Cmp(want) != 0 {
				t.Errorf("the value is %v, want %v", got, want)
			}
			if again := dot(t, Pair{add(t, a, b.Neg()), b}, Pair{c, c}); add(t, sum, again.Neg()) != nil {
				t.Error("the same sum, bracketed otherwise, does not cancel it")
			}
			if listed := sum.tails != nil && sum.tails.listed(); listed != (name == "listed rows") {
				t.Errorf("listed = %v", listed)
			}
		})
	}
}

func TestSharedDegreesAndClustersMatchTheTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := mul(t, drawPoly(t), drawPoly(t))
		if p == nil {
			return
		}
		from := rapid.IntRange(0, p.Len()-1).Draw(t, "from")
		to := rapid.IntRange(from+1, p.Len()).Draw(t, "to")
		part, degrees := p.Terms(from, to), map[Var]int{}
		var shared []Factor
		for _, x := range part.Vars() {
			var exps []int
			for i := from; i < to; i++ {
				exps = append(exps, exponents(p.Factors(nil, i))[x])
			}
			lowest, highest := slices.Min(exps), slices.Max(exps)
			if got := part.LowestExponent(x); got != lowest {
				t.Fatalf("the lowest exponent of %d in %v is not %d", x, spell(part), got)
			}
			if lowest < highest {
				degrees[x] = highest - lowest
			}
			if nearest := max(lowest, min(highest, 0)); nearest != 0 {
				shared = append(shared, Factor{x, nearest})
			}
		}
		if !slices.Equal(p.Shared(from, to), shared) || !maps.Equal(part.Degrees(), degrees) {
			t.Fatalf("%v shares %v, with the degrees %v", spell(part), p.Shared(from, to), part.Degrees())
		}
		clusterer := p.Clusterer(2 * FirstInTail)
		if clusterer == nil {
			return
		}
		clusterer.DivideBy(shared)
		for i := from; i < to; i++ {
			factors := slices.Clone(shared)
			for _, cluster := range clusterer.Clusters(i) {
				factors = cluster.Factors(factors)
			}
			if !maps.Equal(exponents(factors), exponents(p.Factors(nil, i))) {
				t.Fatalf("%v over %v has the clusters %v", p.Factors(nil, i), shared, factors[len(shared):])
			}
		}
	})
}

func TestSplitAndDecimalKeepTheValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := add(t, drawPoly(t), drawPoly(t))
		var pairs []Pair
		for _, part := range p.Split([]Var{1, FirstInTail + 8}) {
			if part.Rest.Exponents(1) != 0 || slices.Contains(part.Rest.Vars(), FirstInTail+8) {
				t.Fatal("the rest holds a key variable")
			}
			pairs = append(pairs, Pair{Monomial(part.Key...), part.Rest})
		}
		same(t, "split and join", dot(t, pairs...), p)
		for i := range p.Len() {
			if _, ends := p.Coefficient(i).FloatPrec(); p.Term(i).Terminates() != ends {
				t.Fatalf("%v: Terminates is not %v", p.Coefficient(i), ends)
			}
			want := new(big.Rat).Abs(p.Coefficient(i))
			digits, places, ok := NewReader(p).Decimal(i)
			if _, ends := want.FloatPrec(); ok != ends {
				t.Fatalf("%v: terminates = %v", want, ok)
			}
			if got, _ := new(big.Rat).SetString(fmt.Sprintf("%de-%d", digits, places)); ok && got.Cmp(want) != 0 {
				t.Fatalf("%v reads as %v", want, got)
			}
		}
	})
}

func powerOfSum(t *testing.T, n int) *Poly {
	base := add(t, add(t, Int(1), Monomial(Factor{0, 1})),
		add(t, Monomial(Factor{3, 1}), Monomial(Factor{FirstInTail, -1})))
	power := Int(1)
	for range n {
		power = mul(t, power, base)
	}
	return power
}

func TestLargeProductIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	half, whole := powerOfSum(t, 10), powerOfSum(t, 20)
	if whole.Len() != 23*22*21/6 {
		t.Fatalf("(1+x+y+1/z)^20 has %d terms", whole.Len())
	}
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		same(t, "squaring", mul(t, half, half), whole)
	}
}

func TestBudgetAndCancellation(t *testing.T) {
	pairs := []Pair{{powerOfSum(t, 8), powerOfSum(t, 8)}}
	for _, budget := range []Cost{{Work: 1000, Bytes: 1 << 40}, {Work: 1 << 40, Bytes: 1000}} {
		if _, err := (&Kernel{Budget: budget}).Dot(t.Context(), pairs); !errors.Is(err, ErrBudget) {
			t.Errorf("budget %v: got %v", budget, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (&Kernel{Budget: Cost{1 << 40, 1 << 40}}).Dot(ctx, pairs); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

// geometric returns 1 + x + ... + x^(n-1).
func geometric(t *testing.T, x Var, n int) *Poly {
	var pairs []Pair
	for exp := range n {
		pairs = append(pairs, Pair{Int(1), Monomial(Factor{x, exp})})
	}
	return dot(t, pairs...)
}

func TestBudgetIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	a, b := geometric(t, 0, 160), geometric(t, 1, 160)
	for bytes := int64(1 << 10); bytes <= 1<<16; bytes *= 2 {
		var failures []error
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			kernel := Kernel{Budget: Cost{Work: 1 << 40, Bytes: bytes}}
			_, err := kernel.Dot(t.Context(), []Pair{{a, b}, {a.Neg(), b}})
			failures = append(failures, err)
		}
		if len(slices.Compact(slices.Clone(failures))) > 1 {
			t.Errorf("with %d bytes, 1, 2 and 7 cores give %v", bytes, failures)
		}
	}
}

func TestBudgetSeesOperandsOverACommonDenominator(t *testing.T) {
	long, tiny := geometric(t, 0, 1000), Decimal(big.NewInt(1), -100_000)
	kernel := Kernel{Budget: Cost{Work: 1 << 40, Bytes: 1 << 20}}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := kernel.Dot(t.Context(), []Pair{{long, long}, {Int(1), tiny}})
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, ErrBudget) || taken > 8<<20 {
		t.Errorf("a budget of one megabyte gives %v after %d bytes", err, taken)
	}
}

func TestScaleWithACompositeBaseIsReadInLowestTerms(t *testing.T) {
	p := mul(t, Int(10007*10009), Frac(1, 10007))
	if scale, _ := p.Unreduced(); !p.Terminates() || !scale.IsInt() {
		t.Errorf("10009 has the scale %v, and Terminates is %v", scale, p.Terminates())
	}
}

func TestReciprocalLowestAndRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := mul(t, drawPoly(t), drawPoly(t))
		if p == nil {
			return
		}
		same(t, "a/a = 1", mul(t, p.Term(0), p.Term(0).Reciprocal()), Int(1))

		reduced := mul(t, p, Monomial(p.Lowest()...).Reciprocal())
		uses := map[Var]int{}
		for i := range reduced.Len() {
			for _, f := range reduced.Factors(nil, i) {
				if uses[f.Var]++; f.Exp < 0 || uses[f.Var] == reduced.Len() {
					t.Fatalf("%v is not the lowest monomial of %v", p.Lowest(), spell(p))
				}
			}
		}

		for _, bound := range []Var{FirstInTail, FirstInTail + 8} {
			below := slices.DeleteFunc(p.Vars(), func(v Var) bool { return v >= bound })
			got, want := maps.Collect(p.Runs(0, p.Len(), bound)), map[int]int{}
			start := 0
			for _, part := range p.Split(below) {
				want[start], start = start+part.Rest.Len(), start+part.Rest.Len()
			}
			if !maps.Equal(got, want) || p.RunEnd(0, bound) != want[0] {
				t.Fatalf("the runs are %d, want %d", got, want)
			}
		}
	})
}
