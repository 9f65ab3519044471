package claims

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isNormalization reports whether a name with its bracket is the M(α) of cf and abc, at an order or at a number.
func (r *resolver) isNormalization(reader *resolve.Reader, n *syntax.Named) bool {
	name := n.Name.Value
	if !derivative.Jumps(r.system.Operator) || n.Arguments == nil || len(n.Arguments.Items) != 1 || n.Index != nil ||
		n.Order != nil || r.Unknowns[name] || r.IsFunction(name) {
		return false
	}
	isStated := r.statesNormalization(name)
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

func (r *resolver) statesNormalization(name string) bool {
	m := r.system.Normalization
	return m != nil && (tree.IsName(m, name) || resolve.IsNormalizer(name) && tree.HoldsNamed(m, expr.Name, name))
}

// normalization returns what M(α) stands for. A paper may use its letter for a parameter too, as N for the population.
func (r *resolver) normalization(name string, at expr.Pos) *expr.Node {
	if r.statesNormalization(name) || !r.Knows(name) {
		return &expr.Node{Op: expr.Name, Text: name, Pos: at}
	}
	r.Warn(at, "%s at the order is read as the normalization of the derivative, and not as the model's %[1]s", name)
	return cmp.Or(r.system.Normalization, tree.Int(1))
}
