package decimal

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSpelling(t *testing.T) {
	for _, test := range []struct {
		x      string
		digits int
		want   []string // plain, scientific, trimmed
	}{
		{"0", 3, []string{"0", "0", "0"}},
		{"1/800", 4, []string{"0.001250", "1.250e-3", "0.00125"}},
		{"0.125", 2, []string{"0.12", "1.2e-1", "0.12"}},
		{"-0.135", 2, []string{"-0.14", "-1.4e-1", "-0.14"}},
		{"999.5", 3, []string{"1000", "1.00e3", "1000"}},
		{"2", 3, []string{"2.00", "2.00e0", "2"}},
		{"1e-9", 2, []string{"1.0e-9", "1.0e-9", "1e-9"}},
		{"25e30", 1, []string{"2e31", "2e31", "2e31"}},
	} {
		x, _ := new(big.Rat).SetString(test.x)
		d := Round(x, test.digits)
		if diff := cmp.Diff(test.want, []string{d.String(), d.Scientific(), d.Trim().String()}); diff != "" {
			t.Errorf("%s: %s", test.x, diff)
		}
	}
}

func TestRoundAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		x := math.Ldexp(float64(1+random.IntN(1<<random.IntN(30))), random.IntN(120)-60)
		digits := 1 + random.IntN(20)
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
		want := Decimal{Digits: strings.Replace(mantissa, ".", "", 1)}
		want.Exponent, _ = strconv.Atoi(exponent)
		if diff := cmp.Diff(want, Round(new(big.Rat).SetFloat64(x), digits)); diff != "" {
			t.Fatalf("%v to %d digits: %s", x, digits, diff)
		}
	}
}
