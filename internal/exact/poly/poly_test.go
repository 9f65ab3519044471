package poly

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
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

// Variables in several blocks, and exponents on both sides of each change of width.
func drawPoly(t *rapid.T) *Poly {
	var pairs []Pair
	for range rapid.IntRange(0, 6).Draw(t, "terms") {
		var factors []Factor
		for _, v := range []Var{0, 1, 7, 8, 1 << 20} {
			exp := rapid.SampledFrom([]int{0, 0, 0, 0, 0, 0, 1, 1, 2, -1, 63, 64, -127, 20000}).Draw(t, "exp")
			factors = append(factors, Factor{v, exp})
		}
		pairs = append(pairs, Pair{Rat(drawRat(t)), Monomial(factors...)})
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

func TestProductMatchesSchoolbook(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawPoly(t), drawPoly(t)
		sums := map[string]*big.Rat{}
		for i := range a.Len() {
			for j := range b.Len() {
				exps := map[Var]int{}
				for _, f := range b.Factors(a.Factors(nil, i), j) {
					exps[f.Var] += f.Exp
				}
				var factors []Factor
				for _, v := range []Var{0, 1, 7, 8, 1 << 20} {
					if exps[v] != 0 {
						factors = append(factors, Factor{v, exps[v]})
					}
				}
				key := fmt.Sprint(factors)
				product := new(big.Rat).Mul(a.Coefficient(i), b.Coefficient(j))
				if sums[key] != nil {
					product.Add(product, sums[key])
				}
				sums[key] = product
			}
		}
		var want []string
		for key, sum := range sums {
			if sum.Sign() != 0 {
				want = append(want, key+" "+sum.String())
			}
		}
		got := spell(mul(t, a, b))
		slices.Sort(got)
		slices.Sort(want)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestSplitAndDecimalKeepTheValue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := add(t, drawPoly(t), drawPoly(t))
		var pairs []Pair
		for _, part := range p.Split([]Var{1, 8}) {
			if slices.Contains(part.Rest.Vars(), 8) {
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
	base := add(t, add(t, Int(1), Monomial(Factor{0, 1})), add(t, Monomial(Factor{3, 1}), Monomial(Factor{9, -1})))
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

		if got, want := p.RunEnd(0, 8), p.Split([]Var{0, 1, 7})[0].Rest.Len(); got != want {
			t.Fatalf("the first run has %d terms, want %d", got, want)
		}
	})
}
