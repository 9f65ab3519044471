package check

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// assumptions returns a note on the conditions that the derivation needs beyond the model's own, if there are any.
func (m *comparison) assumptions() []sentence {
	assumed := m.Space.Assumed.Beyond(m.Space.Given).Ranges()
	if len(assumed) == 0 {
		return nil
	}
	return []sentence{say("the derivation assumes %s", document.ListOf(assumed))}
}

const signedSpaceReason = "it holds only where the space variables are positive; if they are, state that in the model"

// withCaveats says what an agreement depends on, if it does not hold wherever both sides are real.
// A rate is positive unless the model says otherwise, but a space variable is not.
func (o outcome) withCaveats() outcome {
	if !o.result.Agrees() {
		return o
	}
	isOfSpace := func(sign equal.Coordinate) bool {
		return slices.ContainsFunc(o.ring.Symbols(sign.Variable), func(name string) bool {
			return slices.Contains(o.System.Space, name)
		})
	}
	for _, p := range o.qualified {
		switch caveat := o.Caveat(p.claimed, p.derived, o.decimals); {
		case caveat == nil:
		case slices.ContainsFunc(caveat.Signs, isOfSpace):
			o.result, o.reason = equal.Unknown, signedSpaceReason
		default:
			o.noting(o.explainCaveat(caveat))
		}
	}
	return o
}

func (m *comparison) explainCaveat(caveat *equal.Caveat) sentence {
	var parts []sentence
	for _, sign := range caveat.Signs {
		relation := map[int]string{1: "positive", -1: "negative"}[sign.Number.Sign()]
		parts = append(parts, say("%s is %s", m.spell(m.Style, sign.Variable), relation))
	}
	if caveat.Signs != nil {
		return say("it holds where %s, but not for all signs", document.ListOf(parts))
	}
	for _, at := range caveat.FailsAt {
		number := m.spell(notation.Style{Digits: 3}, algebra.Rat(at.Number))
		parts = append(parts, say("%s = %s", m.spell(m.Style, at.Variable), number))
	}
	return say("it holds at the model's own values, but not near %s", document.ListOf(parts))
}

// pastBranchPoints qualifies an agreement of series, which shows nothing past a zero under a root or a modulus.
func (c *checker) pastBranchPoints(s *subject, o outcome) outcome {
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
		outline.Space.Ring.Try(hintWork, func() {
			sum, radicand := expansion.Of(outline, n, series.Whole(1)), n.Args[0]
			isRoot := n.Op == expr.Power || n.Text == "sqrt"
			if isRoot && radicand.Op == expr.Power && tree.IsInt(radicand.Args[1], 2) {
				radicand = radicand.Args[0]
			}
			isModulus := radicand != n.Args[0] || n.Op == expr.Call && function.Named(n.Text).Series == function.BySign
			switch {
			case sum.Rest == nil && !isEverywhere(judge, outline, n, sum), isModulus &&
				changesSign(judge, outline, radicand):
				o.result = equal.Unknown
				o.reason = "it agrees at first, but " + plain(inline(n)) + " changes its branch later"
			case sum.Rest != nil && isRoot && !isModulus:
				o.noting(say("this is shown only until %s reaches 0, if it does", inline(n)))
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
	ring.Try(hintWork, func() {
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
	m := &comparison{Setting: solved.Setting, ring: solved.Space.Ring}
	return judge.Vanishes(m.ring.Sub(atAnyTime(solved, n), m.valueAt(sum, anyTime(solved.System)))).Agrees()
}

func changesSign(judge *equal.Judge, solved *result.Series, n *expr.Node) bool {
	modulus := tree.Call("sqrt", tree.Pow(n, tree.Int(2)))
	return !judge.Vanishes(atAnyTime(solved, tree.Sub(modulus, n))).Agrees() &&
		!judge.Vanishes(atAnyTime(solved, tree.Add(modulus, n))).Agrees()
}

func anyTime(system *expr.System) *expr.Node { return afterStart(system, tree.Name(anyElapsed)) }

func atAnyTime(solved *result.Series, n *expr.Node) algebra.Value {
	value, _ := solved.Scope.Constant(expansion.ReplaceName(n, solved.System.Time, anyTime(solved.System)))
	return value
}

// withinFirstInterval qualifies a verdict under a constant delay, where the series holds only so far.
func (c *checker) withinFirstInterval(s *subject, o outcome) outcome {
	outline, err := c.outline(s.setup)
	if err != nil || outline.IntervalEnds == nil || s.Kind == claims.Adomian {
		return o
	}
	m := c.newComparison(s, outline.Setting, s.Right)
	for _, end := range outline.IntervalEnds {
		interval := say("the first interval, up to %s = %s", inline(tree.Name(s.system.Time)), m.spell(m.Style, end))
		isLater := s.Conditional
		if last := cmp.Or(s.Point, s.Until); last != nil {
			point, _ := m.Scope.Constant(last)
			isLater = !(m.Estimate(m.ring.Sub(point, end)) <= 0) ||
				s.Kind != claims.Value && o.result == equal.Different // the range may be the history's
		}
		if isLater {
			return outcome{result: equal.Unknown, reason: "fracas derives only " + plain(interval)}
		}
		o = o.noting(say("it is compared on %s", interval))
	}
	return o
}

// withoutImaginary withdraws the differences that hold a free symbol i, which may be meant as the imaginary unit.
func (c *checker) withoutImaginary(s *subject, o outcome) outcome {
	const unit = "i"
	given := c.unfreed[s.system]
	isFreed := given != nil && tree.Definitions(given)[unit] != nil
	if o.result != equal.Different || o.comparison == nil || !slices.Contains(o.Symbols, unit) || isFreed {
		return o
	}
	o.differing = slices.DeleteFunc(o.differing, func(p pair) bool {
		return slices.Contains(o.ring.Symbols(o.ring.Sub(p.claimed, p.derived)), unit)
	})
	if len(o.differing) > 0 {
		return o
	}
	return outcome{result: equal.Unknown, reason: "it differs if i is a symbol, and complex numbers are not supported"}
}
