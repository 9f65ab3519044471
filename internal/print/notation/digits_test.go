package notation

import (
	"math/big"
	"math/rand"
	"testing"
)

func TestDigitsAreThoseOfTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	check := func(n *big.Int) {
		if got := string(appendDigits([]byte("x"), n)); got != "x"+n.String() {
			t.Fatalf("%v is written %s", n, got)
		}
	}
	for _, base := range []int64{2, 10} {
		for power := big.NewInt(1); power.BitLen() < 3200; power.Mul(power, big.NewInt(base)) {
			check(power)
			check(new(big.Int).Sub(power, big.NewInt(1)))
			check(new(big.Int).Rand(random, power))
		}
	}
	// The reciprocals are least accurate just below a multiple of their divisor.
	for n := int64(1); n <= 1e4; n++ {
		check(big.NewInt(n*1e4 - 1))
		check(big.NewInt((n - 1) * 10001))
	}
}
