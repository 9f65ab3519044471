package verdict

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/equation"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// pastBranchPoints qualifies an agreement of series, which shows nothing past a zero under a root or a modulus.
func (c *Checker) pastBranchPoints(s *subject, o outcome) outcome {
	if !o.result.Agrees() || o.comparison == nil || s.GoesOn() {
		return o
	}
	outline, err := c.outline(s.setup)
	if err != nil {
		return o
	}
	judge := c.ready(outline.Setting)
	tree.Walk(s.Right, func(n *expr.Node) bool {
		if n.Op == expr.Integral { // its kernel is no function of the time alone
			return false
		}
		if !o.result.Agrees() || expansion.HighestComponent(n) >= 0 || !mayBranch(outline, n) {
			return !expansion.IsInfiniteSum(n)
		}
		outline.Space.Ring.Try(attemptWork, func() {
			sum, radicand := expansion.Of(outline, n, series.Whole(1)), n.Args[0]
			isRoot := n.Op == expr.Power || n.Text == "sqrt"
			if isRoot && radicand.Op == expr.Power && tree.IsInt(radicand.Args[1], 2) {
				radicand = radicand.Args[0]
			}
			isModulus := radicand != n.Args[0] || n.Op == expr.Call && function.Named(n.Text).Series == function.BySign
			switch {
			case sum.Rest == nil && !isEverywhere(judge, outline, n, sum),
				isModulus && changesSign(judge, outline, radicand):
				o.result = equal.Unknown
				o.reason = "it agrees at first, but " + prose.Plain(prose.Inline(n)) + " changes its branch later"
			case sum.Rest != nil && isRoot && !isModulus:
				o.note("this is shown only until %s reaches 0, if it does", prose.Inline(n))
			}
		})
		return true
	})
	return o
}

// mayBranch reports whether a node is a root, a modulus or the like, of something that may change its sign in time.
func mayBranch(solved *result.Series, n *expr.Node) (may bool) {
	if n.Op != expr.Power && (n.Op != expr.Call || !equal.Branches(function.Named(n.Text))) ||
		!tree.HoldsNamed(n.Args[0], expr.Name, solved.System.Time) {
		return false
	}
	ring := solved.Space.Ring
	ring.Try(attemptWork, func() {
		if n.Op == expr.Power {
			if exponent, _ := solved.Scope.Constant(n.Args[1]); isWhole(exponent) {
				return
			}
		}
		inner := expansion.Of(solved, n.Args[0], series.Whole(1))
		isNegative := func(t series.Term) bool { return t.Coef.Poly().Len() > 1 || t.Coef.Poly().Negative(0) }
		may = inner.Rest != nil || len(inner.Terms) > 1 && slices.ContainsFunc(inner.Terms, isNegative)
	})
	return may
}

// isEverywhere reports whether a formula equals a finite sum at all times after the start.
func isEverywhere(judge *equal.Judge, solved *result.Series, n *expr.Node, sum series.Sum) bool {
	whole, ofSum := atAnyTime(solved, n), expansion.ValueAt(solved.Setting, sum, equation.AnyTime(solved.System))
	return judge.Vanishes(solved.Space.Ring.Sub(whole, ofSum)).Agrees()
}

func changesSign(judge *equal.Judge, solved *result.Series, n *expr.Node) bool {
	modulus := tree.Call("sqrt", tree.Pow(n, tree.Int(2)))
	return !judge.Vanishes(atAnyTime(solved, tree.Sub(modulus, n))).Agrees() &&
		!judge.Vanishes(atAnyTime(solved, tree.Add(modulus, n))).Agrees()
}

func atAnyTime(solved *result.Series, n *expr.Node) algebra.Value {
	value, _ := solved.Scope.Constant(expansion.ReplaceName(n, solved.System.Time, equation.AnyTime(solved.System)))
	return value
}
