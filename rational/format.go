package rational

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/number/decimal"
)

// Format returns x rounded to the given number of significant digits (at least one), with ties going to even.
// Trailing zeros are kept, and a very large or small number gets an exponent, as in 1.250e-9.
func Format(x *big.Rat, digits int) string { return decimal.Round(x, digits).String() }

// Gamma returns Γ(x), correctly rounded and spelled as by [Format].
// It fails at the poles 0, -1, -2, ..., for |x| above 100000, and for more than 10000 digits.
func Gamma(x *big.Rat, digits int) (string, error) {
	if digits > limit.Digits {
		return "", limit.Errorf("at most %d digits can be asked for", limit.Digits)
	}
	if x.IsInt() && x.Sign() <= 0 {
		return "", fmt.Errorf("the Gamma function has a pole at %.40s", x.RatString())
	}
	const maxBits = 16 * limit.Digits
	for bits := uint(max(digits, 1))*10/3 + 64; bits <= maxBits; bits *= 2 {
		c := ball.New(bits)
		value, err := function.Named("Gamma").Enclose(c, c.Rat(x))
		if err != nil && !errors.Is(err, ball.ErrPrecision) {
			return "", err
		}
		if d, certain := value.Round(digits); certain && err == nil {
			return d.String(), nil
		}
	}
	return "", limit.Errorf("%d bits of precision do not settle this value of Gamma", maxBits)
}
