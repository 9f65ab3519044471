package series

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestFracAgreesWithRatOrOverflows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func() *big.Rat {
			size := rapid.SampledFrom([]int64{5, 1 << 31, 1 << 61}).Draw(t, "size")
			return big.NewRat(rapid.Int64Range(-size, size).Draw(t, "numerator"), rapid.Int64Range(1, size).Draw(t, "denominator"))
		}
		x, y := draw(), draw()
		f, g := FracOf(x), FracOf(y)
		if f.Cmp(g) != x.Cmp(y) || !f.Less(Infinity()) {
			t.Fatalf("%v and %v compare as %d", x, y, f.Cmp(g))
		}
		for _, c := range []struct {
			got  Frac
			want *big.Rat
		}{{f.Add(g), new(big.Rat).Add(x, y)}, {f.Sub(g), new(big.Rat).Sub(x, y)}, {f.Mul(g), new(big.Rat).Mul(x, y)}} {
			if c.got.Overflowed() && !FracOf(c.want).Overflowed() || !c.got.Overflowed() && c.got.Rat().Cmp(c.want) != 0 {
				t.Fatalf("from %v and %v: got %v, want %v", x, y, c.got, c.want)
			}
		}
	})
}

func TestOverflowSticks(t *testing.T) {
	for _, f := range []Frac{overflowed().Add(Infinity()), Whole(1).Sub(overflowed()), Whole(1).Min(overflowed()), overflowed().Max(Infinity())} {
		if !f.Overflowed() {
			t.Errorf("got %v", f)
		}
	}
}
