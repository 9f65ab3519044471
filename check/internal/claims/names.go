package claims

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// checkNames refuses names that mean nothing, and unknowns outside the function of an Adomian polynomial.
func (r *resolver) checkNames(n *expr.Node, function bool) {
	checkBound := func(body *expr.Node, variable string, from, to *expr.Node) {
		r.checkNames(from, function)
		r.checkNames(to, function)
		r.indices[variable]++
		r.checkNames(body, function)
		r.indices[variable]--
	}
	tree.Walk(n, func(n *expr.Node) bool {
		switch {
		case r.Failed():
		case n.Op == expr.Call && n.Text == tree.SumCall:
			checkBound(n.Args[0], n.Args[1].Text, n.Args[2], n.Args[3])
		case n.Op == expr.Integral:
			checkBound(n.Args[0], n.Text, n.Args[1], n.Args[2])
		case n.Op == expr.Call && n.Text == AdomianCall:
			r.checkNames(n.Args[0], true)
			r.checkNames(n.Args[1], false)
		case n.Op == expr.Component && function:
			r.Fail(n.Pos.Errorf("the function of an Adomian polynomial holds unknowns, not their components"))
		case n.Op == expr.Derivative && !r.Unknowns[n.Text]:
			r.Fail(n.Pos.Errorf("%.40s is not an unknown, so it has no derivative", n.Text))
		case n.Op == expr.Name && r.indices[n.Text] > 0, tree.IsName(n, r.Time):
		case !function && (n.Op == expr.Name && r.varying[n.Text] || n.Op == expr.Derivative && len(n.Args) == 1):
			r.Fail(n.Pos.Errorf("%.40s varies, so it cannot stand here; write a component such as %s[0], "+
				"or an initial value", n.Text, r.unknowns[0]))
		case n.Op == expr.Name && !r.Knows(n.Text) &&
			(r.formula.Kind != Recurrence || strings.TrimRight(n.Text, "0123456789") != "theta"):
			r.Fail(n.Pos.Errorf("%.40s is not a name of the model%s", n.Text, r.nameHint(n)))
		default:
			return true
		}
		return false
	})
}

func (r *resolver) nameHint(n *expr.Node) string {
	names := slices.AppendSeq(r.Names(), maps.Keys(r.claim.lets))
	written := lex.Token{Kind: lex.Name, Text: n.Text, Written: n.Text}
	_, summed := r.indices[n.Text]
	parts := syntax.Spell(written, r.Knows, false)
	switch hint := suggest.Hint(n.Text, slices.DeleteFunc(names, func(name string) bool { return r.Unknowns[name] })); {
	case summed:
		return "; it is an index, but stands outside its sum"
	case r.sought != nil && parts == nil:
		return "; if it is a missing initial value, name that first, as in " +
			fmt.Sprintf("%s'(0) = %.40s", r.unknowns[0], n.Text)
	case n.Text == "t":
		return "; the time is " + r.Time
	case parts != nil && hint != "":
		return hint + " For a product write " + syntax.Product(parts)
	case parts != nil:
		return "; for a product write " + syntax.Product(parts)
	case hint != "":
		return hint
	}
	return "; if the paper defines it, add a line let " + n.Text[:min(len(n.Text), 40)] + " = ..."
}
