package rational

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/number/decimal"
)

// Parse returns the exact value of a decimal literal such as 12, -.5 or 2.1e-4.
// Unlike big.Rat's SetString it reads base ten only, and refuses a literal too large to expand.
func Parse(literal string) (*big.Rat, error) {
	mantissa, exponentText, hasExponent := strings.Cut(strings.ToLower(literal), "e")
	whole, fraction, _ := strings.Cut(unsigned(mantissa), ".")
	digits := whole + fraction
	if !allDigits(digits) || hasExponent && !allDigits(unsigned(exponentText)) {
		return nil, fmt.Errorf("%.40q is not a number", literal)
	}
	if len(digits) > limit.LiteralDigits {
		return nil, limit.Errorf("a number may have at most %d digits", limit.LiteralDigits)
	}
	exponent := 0
	if hasExponent {
		var err error
		exponent, err = strconv.Atoi(exponentText)
		if err != nil || exponent > limit.LiteralExponent || exponent < -limit.LiteralExponent {
			return nil, limit.Errorf("the exponent of a number may be at most %d in size", limit.LiteralExponent)
		}
	}
	digits = strings.TrimLeft(digits, "0")
	exponent += len(digits) - len(fraction) - 1
	return decimal.Decimal{Negative: strings.HasPrefix(mantissa, "-"), Digits: digits, Exponent: exponent}.Rat(), nil
}

func unsigned(s string) string {
	if s != "" && (s[0] == '+' || s[0] == '-') {
		return s[1:]
	}
	return s
}

func allDigits(s string) bool {
	return s != "" && strings.Trim(s, "0123456789") == ""
}
