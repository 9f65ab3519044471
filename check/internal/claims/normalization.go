package claims

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isNormalization reports whether a name with its bracket is the M(α) of cf and abc, at an order or at a number.
func (r *resolver) isNormalization(reader *resolve.Reader, n *syntax.Named) bool {
	name, m := n.Name.Value, r.system.Normalization
	if !derivative.Jumps(r.system.Operator) || n.Arguments == nil || len(n.Arguments.Items) != 1 || n.Index != nil ||
		n.Order != nil || r.Unknowns[name] || r.IsFunction(name) {
		return false
	}
	isStated := m != nil && (tree.IsName(m, name) || resolve.IsNormalizer(name) && tree.HoldsNamed(m, expr.Name, name))
	if !isStated && !resolve.IsNormalizer(name) {
		return false
	}
	trial := *reader
	argument := trial.Group(n.Arguments)
	_, isNumber := tree.Rational(argument)
	return isStated && isNumber || slices.ContainsFunc(r.system.Equations, func(e expr.Equation) bool {
		return e.Order.Op != expr.Number && tree.Same(e.Order, argument)
	})
}
