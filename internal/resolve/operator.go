package resolve

import (
	"fmt"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/lex"
	"github.com/fracas-cas/fracas/internal/suggest"
	"github.com/fracas-cas/fracas/internal/syntax"
)

// OperatorNamed returns the derivative with this short or full name, in any case.
func OperatorNamed(name string) (expr.Operator, error) {
	const choices = "caputo, cf, abc or conformable"
	switch kind := lex.KindNamed(name); kind {
	case "":
	case lex.RiemannLiouville:
		return "", fmt.Errorf("derivatives of the Riemann-Liouville kind are not supported, "+
			"since their initial conditions are not values of the unknown; use %s", choices)
	default:
		return kind, nil
	}
	hint := suggest.Hint(strings.ToLower(name), []string{"caputo", "caputofabrizio", "atanganabaleanu", "conformable"})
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
