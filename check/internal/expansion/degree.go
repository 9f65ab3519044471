package expansion

import (
	"math/big"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// StepsPast is how far past all that is printed a comparison goes, where it cannot go to the end.
const StepsPast = 8

// TopDegree returns the highest degree in a sum, or 0.
func TopDegree(sum series.Sum) series.Frac {
	if len(sum.Terms) == 0 {
		return series.Frac{}
	}
	return sum.Terms[len(sum.Terms)-1].Power.Degree
}

// PrintedDegree returns the highest degree that a tree spells, even where the term is 0 or hides behind a function.
func PrintedDegree(setting *result.Setting, n *expr.Node) (degree series.Frac) {
	of := func(n *expr.Node) series.Frac { return PrintedDegree(setting, n) }
	switch n.Op {
	case expr.Name:
		if n.Text == setting.System.Time {
			return series.Whole(1)
		}
	case expr.Sum:
		degree = of(n.Args[0])
		for _, arg := range n.Args[1:] {
			degree = degree.Max(of(arg))
		}
	case expr.Product, expr.Negate, expr.Partial:
		for _, arg := range n.Args {
			degree = degree.Add(of(arg))
		}
	case expr.Quotient:
		return of(n.Args[0]).Sub(of(n.Args[1]))
	case expr.Power:
		if base := of(n.Args[0]); base.Sign() != 0 {
			exponent, constant := setting.Scope.Constant(n.Args[1])
			if constant && series.Linear(setting.Space.Ring, exponent) != nil {
				return base.Mul(setting.Space.PowerOf(exponent).Degree)
			}
		}
	case expr.Call:
		if IsInfiniteSum(n) {
			return degree
		}
		degree = of(function.Variable(n))
		if n.Text == "sqrt" {
			return degree.Quo(series.Whole(2))
		}
	}
	return degree
}

// LeastStep returns the smallest order, or 1.
func LeastStep(solved *result.Series) series.Frac {
	step := series.Whole(1)
	for _, unknown := range solved.Unknowns {
		step = step.Min(firstChange(unknown))
	}
	return step
}

// firstChange returns the order of an unknown's equation, or 1 for an integral equation.
func firstChange(unknown result.Unknown) series.Frac {
	if unknown.Order.IsZero() {
		return series.Whole(1)
	}
	return unknown.Order.Degree
}

// ModelOnset returns a degree by which every term of the model has entered the solution.
func ModelOnset(solved *result.Series) (degree series.Frac) {
	for i, equation := range solved.System.Equations {
		degree = degree.Max(Onset(solved, equation.Right).Add(solved.Unknowns[i].Order.Degree))
	}
	return degree
}

// Onset estimates from above the degree by which each part of a tree has had an effect on its series.
// An unknown first changes at its order.
// A function tells itself from its kin, as sin does from tanh, by its third power.
func Onset(solved *result.Series, root *expr.Node) series.Frac {
	known := map[*expr.Node]series.Frac{}
	var of func(n *expr.Node) series.Frac
	of = func(n *expr.Node) series.Frac {
		degree, found := known[n]
		if found {
			return degree
		}
		switch n.Op {
		case expr.Name, expr.Derivative:
			at := tree.EquationOf(solved.System, n.Text)
			if definition := solved.Scope.Definition(n.Text); definition != nil {
				degree = of(definition)
			} else if at >= 0 {
				degree = firstChange(solved.Unknowns[at])
			} else if n.Text == solved.System.Time {
				degree = series.Whole(1)
			}
		case expr.Sum:
			for _, arg := range n.Args {
				degree = degree.Max(of(arg))
			}
		case expr.At:
			degree = of(n.Args[0])
		case expr.Integral:
			degree = of(ReplaceName(n.Args[0], n.Text, tree.Name(solved.System.Time))).Add(series.Whole(1))
		case expr.Product, expr.Negate, expr.Quotient, expr.Partial:
			for _, arg := range n.Args {
				degree = degree.Add(of(arg))
			}
		case expr.Power:
			degree = of(n.Args[0])
			if degree.Sign() > 0 {
				degree = degree.Mul(exponentSize(solved.Setting, n.Args[1]))
			}
			degree = degree.Add(of(n.Args[1]).Mul(series.Whole(3)))
		case expr.Call:
			if IsInfiniteSum(n) {
				degree = of(summand(solved, n, StepsPast))
			} else if function.Named(n.Text) != nil {
				degree = of(function.Variable(n)).Mul(series.Whole(3))
			} else {
				degree = of(n.Args[0]).Mul(series.Whole(3))
			}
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

// MemberDegree bounds the number of members that a term of a relation multiplies.
func MemberDegree(solved *result.Series, n *expr.Node) (degree int) {
	switch {
	case n.Op == expr.Call && n.Text == claims.AdomianCall:
		return Onset(solved, n.Args[0]).Quo(LeastStep(solved)).Ceil()
	case formal.IsMember(n):
		return 1
	case n.Op == expr.Power && MemberDegree(solved, n.Args[0]) > 0:
		return MemberDegree(solved, n.Args[0]) * exponentSize(solved.Setting, n.Args[1]).Ceil()
	}
	for _, arg := range n.Args {
		if n.Op == expr.Product {
			degree += MemberDegree(solved, arg)
		} else {
			degree = max(degree, MemberDegree(solved, arg))
		}
	}
	return degree
}
