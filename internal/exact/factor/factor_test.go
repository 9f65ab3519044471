package factor_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/factor"
	"github.com/fracas-cas/fracas/internal/exact/poly"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func drawSum(t *rapid.T, r factor.Ring) *poly.Poly {
	var pairs []poly.Pair
	for range rapid.IntRange(2, 3).Draw(t, "terms") {
		var factors []poly.Factor
		for x := range poly.Var(3) {
			factors = append(factors, poly.Factor{Var: x, Exp: rapid.IntRange(0, 1).Draw(t, "exponent")})
		}
		pairs = append(pairs, poly.Pair{A: poly.Int(rapid.SampledFrom([]int{-3, -1, 1, 2}).Draw(t, "number")), B: poly.Monomial(factors...)})
	}
	sum := r.Dot(pairs)
	if sum.Len() < 2 {
		t.Skip("the terms are alike")
	}
	return sum
}

func newRing(t *testing.T) factor.Ring {
	return algebra.NewRing(t.Context(), algebra.Unlimited()).Polynomials()
}

func TestProductsComeApart(t *testing.T) {
	r := newRing(t)
	rapid.Check(t, func(t *rapid.T) {
		a, b := drawSum(t, r), drawSum(t, r)
		product := r.Mul(a, b)
		if quotient, exact := r.Divide(product, a); !exact || quotient.Key() != b.Key() {
			t.Fatal("a product does not divide by its factor")
		}
		back, powers := r.Factor(product, nil)
		count := 0
		for _, power := range powers {
			for range power.Times {
				back, count = r.Mul(back, power.Base), count+1
			}
		}
		if back.Key() != product.Key() || count < 2 {
			t.Fatalf("%d factors, whose product is %s and not %s", count, back.Key(), product.Key())
		}
	})
}

func TestCommonDivisorIsFound(t *testing.T) {
	r := newRing(t)
	rapid.Check(t, func(t *rapid.T) {
		shared := drawSum(t, r)
		a, b := r.Mul(shared, drawSum(t, r)), r.Mul(shared, r.Mul(drawSum(t, r), drawSum(t, r)))
		common := r.GCD(a, b)
		for _, pair := range [][2]*poly.Poly{{common, shared}, {a, common}, {b, common}} {
			if _, exact := r.Divide(pair[0], pair[1]); !exact {
				t.Fatalf("%s does not divide by %s", pair[0].Key(), pair[1].Key())
			}
		}
	})
}
