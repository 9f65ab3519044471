package check

import (
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A window is the powers that are compared: those up to a degree, or all that the claim's O-terms do not cover.
type window struct {
	degree series.Frac
	chosen bool        // by fracas, since something is no finite sum
	reach  series.Frac // if chosen, the degree by which every term of the claim and of the model has shown
}

// stepsPast is how far past all that is printed a comparison goes, where it cannot go to the end.
const stepsPast = 8

// window finds which powers a claim speaks of.
func (s *subject) window(t target) (window, error) {
	solved, ring := t.solved, t.solved.Space.Ring
	if s.Remainders != nil {
		degree := series.Infinity()
		for _, rest := range s.rests(solved) {
			degree = degree.Min(rest.Degree)
		}
		return window{degree: degree}, ring.Err()
	}
	printed, claimed := printedDegree(solved.Setting, s.Right), expand(solved, s.Right, series.Whole(1))
	closed := claimed.Rest != nil
	if !closed {
		printed = printed.Max(topDegree(claimed))
	}
	if !printed.IsFinite() {
		ring.Fail(series.ErrPowerSize())
	}
	switch endless := t.sum.Rest != nil; {
	case closed && endless && s.options.Upto != nil:
		return window{degree: printed.Max(solved.Upto), chosen: true, reach: onset(solved, s.Right)}, ring.Err()
	case closed, t.isSolution && !s.Open:
		degree := printed.Max(topDegree(t.sum)).Add(leastStep(solved).Mul(series.Whole(stepsPast)))
		return window{degree: degree, chosen: true, reach: s.reach(solved)}, ring.Err()
	case s.Open:
		return window{degree: printed}, ring.Err()
	case endless:
		return window{degree: printed.Max(solved.Upto), chosen: true, reach: t.sum.Lead().Degree}, ring.Err()
	}
	return window{degree: series.Infinity()}, ring.Err()
}

// rests returns the powers in the claim's O-terms.
func (s *subject) rests(solved *result.Series) (rests []*series.Power) {
	for _, remainder := range s.Remainders {
		sum := expand(solved, remainder, series.Whole(1))
		if len(sum.Terms) == 0 || sum.Rest != nil || len(sum.Terms) > 1 && sum.Lead().IsZero() {
			solved.Space.Ring.Fail(errors.New("an O-term must hold a power of " + formula(tree.Elapsed(s.system)).text))
		}
		for _, term := range sum.Terms {
			rests = append(rests, term.Power)
		}
	}
	return rests
}

// isClosed reports whether the claim's right side is no finite sum of powers.
func (s *subject) isClosed(solved *result.Series) (closed bool) {
	if highestComponent(s.Right) >= 0 {
		return false
	}
	solved.Space.Ring.Try(hintWork, func() { closed = expand(solved, s.Right, series.Whole(1)).Rest != nil })
	return closed
}

// leastStep returns the smallest order, or 1.
func leastStep(solved *result.Series) series.Frac {
	step := series.Whole(1)
	for _, unknown := range solved.Unknowns {
		step = step.Min(unknown.Order.Degree)
	}
	return step
}

// reach returns a degree by which every term of the claim, and every term of the model, has shown in the series.
func (s *subject) reach(solved *result.Series) series.Frac {
	degree := modelOnset(solved).Add(s.unknownIn(solved).Order.Degree.Mul(series.Whole(s.Index)))
	return degree.Max(onset(solved, s.Right)).Add(leastStep(solved))
}

// modelOnset returns a degree by which every term of the model has entered the solution.
func modelOnset(solved *result.Series) (degree series.Frac) {
	for i, equation := range solved.System.Equations {
		degree = degree.Max(onset(solved, equation.Right).Add(solved.Unknowns[i].Order.Degree))
	}
	return degree
}

// onset estimates from above the degree by which each part of a tree has had an effect on its series.
// An unknown first changes at its order.
// A function tells itself from its kin, as sin does from tanh, by its third power.
func onset(solved *result.Series, root *expr.Node) series.Frac {
	known := map[*expr.Node]series.Frac{}
	var of func(n *expr.Node) series.Frac
	of = func(n *expr.Node) series.Frac {
		degree, found := known[n]
		if found {
			return degree
		}
		switch n.Op {
		case expr.Name, expr.Derivative:
			at := slices.IndexFunc(solved.Unknowns, func(u result.Unknown) bool { return u.Name == n.Text })
			if definition := solved.Scope.Definition(n.Text); definition != nil {
				degree = of(definition)
			} else if at >= 0 {
				degree = solved.Unknowns[at].Order.Degree
			} else if n.Text == solved.System.Time {
				degree = series.Whole(1)
			}
		case expr.Sum:
			for _, arg := range n.Args {
				degree = degree.Max(of(arg))
			}
		case expr.Product, expr.Negate, expr.Quotient:
			for _, arg := range n.Args {
				degree = degree.Add(of(arg))
			}
		case expr.Power:
			if degree = of(n.Args[0]); degree.Sign() > 0 {
				degree = degree.Mul(exponentSize(solved.Setting, n.Args[1]))
			}
			degree = degree.Add(of(n.Args[1]).Mul(series.Whole(3)))
		case expr.Call:
			degree = of(n.Args[0]).Mul(series.Whole(3))
		}
		known[n] = degree
		return degree
	}
	return of(root)
}

// exponentSize returns the size of an exponent at the top of the orders' ranges, or 1 where that is not plain.
func exponentSize(setting *result.Setting, n *expr.Node) series.Frac {
	exponent, constant := setting.Scope.Constant(n)
	if x, rational := exponent.Rat(); constant && rational {
		return series.FracOf(new(big.Rat).Abs(x))
	}
	if constant && setting.Space.IsPositive(exponent) {
		return setting.Space.PowerOf(exponent).Degree
	}
	return series.Whole(1)
}
