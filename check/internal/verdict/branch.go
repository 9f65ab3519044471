package verdict

import (
	"iter"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/equation"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/prose"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/read/resolve"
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
	if hasBranches(solved, n) && tree.HoldsNamed(n.Args[0], expr.Name, solved.System.Time) {
		solved.Space.Ring.Try(attemptWork, func() { may = mayVanish(solved, n.Args[0]) })
	}
	return may
}

func hasBranches(solved *result.Series, n *expr.Node) (has bool) {
	if n.Op != expr.Power {
		return n.Op == expr.Call && equal.Branches(function.Named(n.Text))
	}
	solved.Space.Ring.Try(attemptWork, func() {
		exponent, _ := solved.Scope.Constant(n.Args[1])
		has = !isWhole(exponent)
	})
	return has
}

// mayVanish reports whether the series of a formula leaves open that it is 0 at some time after the start.
func mayVanish(solved *result.Series, n *expr.Node) bool {
	sum := expansion.Of(solved, n, series.Whole(1))
	isNegative := func(t series.Term) bool { return t.Coef.Poly().Len() > 1 || t.Coef.Poly().Negative(0) }
	return sum.Rest != nil || len(sum.Terms) > 1 && slices.ContainsFunc(sum.Terms, isNegative)
}

// nearTheStart qualifies an agreement with a model that takes a root, a modulus or the like.
// Its series follow the branch that holds at the start.
func (c *Checker) nearTheStart(s *subject, o outcome) outcome {
	outline, err := c.outline(s.setup)
	mayBeLater := o.result == equal.Different && s.Conditional
	if err != nil || !o.result.Agrees() && !mayBeLater || o.comparison == nil {
		return o
	}
	isLocal := false
	for n, argument := range branchesOf(outline) {
		if mayBeLater {
			return unknown("it differs at the start, but its range may be that of another branch of " +
				prose.Plain(prose.Inline(n)))
		}
		if c.keepsBranch(s, outline, n, argument) {
			continue
		}
		isLocal = true
		if isInverse(n) {
			o.note("this is shown only while the model's %s keeps to one branch", prose.Inline(n))
		} else {
			o.note("this is shown only until %s reaches 0 in the model's %s, if it does",
				prose.Inline(n.Args[0]), prose.Inline(n))
		}
	}
	if isLocal && !o.partly {
		o.extent = prose.Join(" ", o.extent, prose.Say("near the start"))
	}
	return o
}

// branchesOf yields each node of the right sides that has branches, and its argument as a function of the time.
// A logarithm is left out, since no solution goes on past its zero.
func branchesOf(solved *result.Series) iter.Seq2[*expr.Node, *expr.Node] {
	return func(yield func(n, argument *expr.Node) bool) {
		system, goesOn := solved.System, true
		integrated := map[string]*expr.Node{}
		visit := func(n *expr.Node) bool {
			if n.Op == expr.Integral {
				integrated[n.Text] = tree.Name(system.Time)
			}
			if goesOn && n.Text != "log" && hasBranches(solved, n) {
				goesOn = yield(n, resolve.Substituted(n.Args[0], integrated))
			}
			return goesOn
		}
		for _, e := range system.Equations {
			tree.WalkThrough(tree.Definitions(system), visit, e.Right)
		}
	}
}

// keepsBranch reports whether a node of the model cannot end the time for which the claim holds.
func (c *Checker) keepsBranch(s *subject, outline *result.Series, n, argument *expr.Node) (keeps bool) {
	isModulus := n.Op == expr.Call && function.Named(n.Text).Series == function.BySign
	if !isInverse(n) && isPlainlyPositive(argument) {
		return true
	}
	holdsUnknown := tree.Reaches(tree.Definitions(s.system), argument, func(n *expr.Node) bool {
		return tree.EquationOf(s.system, n.Text) >= 0
	})
	if (holdsUnknown || s.GoesOn()) && !c.mayBeWhole(s, outline) {
		return true // it is about the first powers, or about the method's own polynomials
	}
	u := c.substitution(s, outline)
	if holdsUnknown && u.Rights == nil {
		return false
	}
	outline.Space.Ring.Try(attemptWork, func() {
		formula := u.PutIn(argument)
		keeps = !mayVanish(outline, formula) || isModulus && !changesSign(u.Judge, outline, formula)
	})
	return keeps
}

func isInverse(n *expr.Node) bool {
	return n.Op == expr.Call && function.Named(n.Text).Inverts != "" && n.Text != "sqrt"
}

// isPlainlyPositive reports whether a tree is a sum of positive numbers and squares, with at least one such number.
func isPlainlyPositive(n *expr.Node) (positive bool) {
	for _, term := range tree.Terms(n) {
		isNumber := term.Op == expr.Number && term.Value.Sign() > 0
		if !isNumber && (term.Op != expr.Power || !tree.IsInt(term.Args[1], 2)) {
			return false
		}
		positive = positive || isNumber
	}
	return positive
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
