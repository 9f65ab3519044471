package resolve

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/syntax"
)

// Operator returns the derivative that a notation such as {}^{CF}D selects, or "" if it selects none.
func Operator(mark syntax.Mark) (expr.Operator, error) {
	if mark.Kind == "" {
		return "", nil
	}
	operator, err := derivative.Parse(mark.Kind)
	if err != nil {
		return "", mark.At.Errorf("%w", err)
	}
	return operator, nil
}
