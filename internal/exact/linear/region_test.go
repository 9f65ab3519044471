package linear_test

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/testutil/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// With coefficients of at most 1 in size, the lines meet on the half-integers, so twelfths reach every cell,
// edge and corner that they make within the box.
func TestRegionAgreesWithAGrid(t *testing.T) {
	x, y := linear.Symbol("x"), linear.Symbol("y")
	box := linear.Region{
		linear.Above(x, linear.Int(0)), linear.AtLeast(linear.Int(2), x),
		linear.AtLeast(y, linear.Int(-1)), linear.Above(linear.Int(1), y),
	}
	rapid.Check(t, func(t *rapid.T) {
		draw := func() linear.Form {
			small := func() *big.Rat { return big.NewRat(rapid.Int64Range(-1, 1).Draw(t, "coefficient"), 1) }
			return linear.Int(rapid.IntRange(-2, 2).Draw(t, "constant")).Plus(x, small()).Plus(y, small())
		}
		var conditions []linear.Condition
		for range rapid.IntRange(1, 4).Draw(t, "conditions") {
			conditions = append(conditions, linear.Condition{Form: draw(), OrZero: rapid.Bool().Draw(t, "or zero")})
		}
		region, objective, found := box.With(conditions...), draw(), false
		closure := region.Closure()
		var least *big.Rat
		for i := range int64(25 * 25) {
			at := map[string]*big.Rat{"x": big.NewRat(i/25, 12), "y": big.NewRat(i%25-12, 12)}
			point := func(symbol string) *big.Rat { return at[symbol] }
			found = found || region.Contains(point)
			if value := objective.At(point); closure.Contains(point) && (least == nil || value.Cmp(least) < 0) {
				least = value
			}
		}
		if got := box.Allows(conditions...); got != found {
			t.Fatalf("Allows(%v) = %v", conditions, got)
		}
		if low, _ := region.Bounds(objective); found && low.Cmp(least) != 0 {
			t.Fatalf("the infimum of %v under %v is %v, not %v", objective, conditions, least, low)
		}
	})
}

func TestUnbounded(t *testing.T) {
	x := linear.Symbol("x")
	if low, high := (linear.Region{linear.Above(x, linear.Int(3))}).Bounds(x); high != nil || low.Cmp(big.NewRat(3, 1)) != 0 {
		t.Errorf("x > 3 has the bounds %v and %v", low, high)
	}
}
