package resolve

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/suggest"
	"github.com/fracas-cas/fracas/internal/syntax"
)

// OperatorNamed returns the derivative with this short or full name, in any case.
func OperatorNamed(name string) (expr.Operator, error) {
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	const choices = "caputo, cf, abc or conformable"
	switch key {
	case "caputo", "c", "liouvillecaputo", "lc":
		return expr.Caputo, nil
	case "cf", "cfc", "caputofabrizio", "fabrizio":
		return expr.CaputoFabrizio, nil
	case "abc", "ab", "atanganabaleanu", "atanganabaleanucaputo":
		return expr.AtanganaBaleanu, nil
	case "conformable", "conf", "khalil":
		return expr.Conformable, nil
	case "rl", "riemannliouville", "riemann", "abr", "cfr", "gl", "grunwaldletnikov":
		return "", fmt.Errorf("derivatives of the Riemann-Liouville kind are not supported, "+
			"since their initial conditions are not values of the unknown; use %s", choices)
	}
	hint := suggest.Hint(key, []string{"caputo", "caputofabrizio", "atanganabaleanu", "conformable"})
	return "", fmt.Errorf("the derivative %.40q is not supported: use %s%s", name, choices, hint)
}

// Operator returns the derivative that a notation such as {}^{CF}D selects, or "" if it selects none.
func Operator(mark syntax.Mark) (expr.Operator, error) {
	if mark.Kind == "" {
		return "", nil
	}
	operator, err := OperatorNamed(mark.Kind)
	if err != nil {
		return "", mark.At.Errorf("%w", err)
	}
	return operator, nil
}
