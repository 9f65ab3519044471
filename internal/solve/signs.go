package solve

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// The bounds on an expansion that is only to tell a sign.
const (
	signWork   = 10_000_000
	signDegree = 12
)

// findBranches finds the signs that a series takes for granted, since it follows each absolute value and
// each even root from the start.
func (p *Problem) findBranches(out *result.Series) {
	time := tree.Name(p.System.Time)
	// search looks at the functions of a variable that runs up to the time.
	var search func(root, variable *expr.Node)
	search = func(root, variable *expr.Node) {
		tree.WalkThrough(p.definitions, func(n *expr.Node) bool {
			if n.Op == expr.Integral {
				if tree.IsName(n.Args[2], variable.Text) {
					search(n.Args[0], tree.Name(n.Text))
				}
				return false
			}
			if !isAbs(n) && !p.isEvenRoot(n) || variable != time && p.Dependence(n)&OnTime != 0 {
				return true
			}
			inTime := tree.Rewrite(n, func(part *expr.Node) *expr.Node {
				if tree.IsName(part, variable.Text) {
					return time
				}
				return nil
			})
			if p.Dependence(inTime) != 0 && !p.settlesAsKnown(out, inTime) {
				p.addBranch(out, inTime)
			}
			return true
		}, root)
	}
	for _, e := range p.Equations {
		search(e.Right, time)
	}
}

func isAbs(n *expr.Node) bool { return n.Op == expr.Call && n.Text == "abs" }

func (p *Problem) isEvenRoot(n *expr.Node) bool {
	if n.Op != expr.Power {
		return n.Op == expr.Call && n.Text == "sqrt"
	}
	var exponent *big.Rat
	p.Ring.Try(signWork, func() {
		if value, constant := p.Constant(n.Args[1]); constant {
			exponent, _ = value.Rat()
		}
	})
	return exponent != nil && exponent.Denom().Bit(0) == 0
}

// settlesAsKnown deals with a function of the time alone that is a finite sum, or whose series shows no fall.
func (p *Problem) settlesAsKnown(out *result.Series, root *expr.Node) (settled bool) {
	if p.Dependence(root) != OnTime {
		return false
	}
	p.Space.TryAsItStands(signWork, func() {
		g := p.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: series.Whole(signDegree)})
		value, argument := g.At(g.Compile(root), 0), g.At(g.Compile(root.Args[0]), 0)
		if p.Ring.Err() != nil {
			return
		}
		for _, finite := range g.EvenRoots {
			if finite.Rest == nil {
				p.addWhile(out, finite)
			}
		}
		settled = value.Rest == nil || !p.Space.MayFall(value) && isAbs(root) || !p.Space.MayFall(argument)
	})
	return settled
}

// addBranch records the condition under which an absolute value or an even root stays on its branch.
func (p *Problem) addBranch(out *result.Series, root *expr.Node) {
	var sums, expandedAbout []series.Sum
	for _, unknown := range out.Unknowns {
		first := unknown.Series
		if p.aboutFirst {
			first = unknown.Components[0]
		}
		sums, expandedAbout = append(sums, unknown.Series), append(expandedAbout, first)
	}
	// A root may leave its branch where its base only touches 0.
	branch := result.Branch{Of: root.Args[0], Strict: true}
	if inside := withinAbs(root); inside != nil {
		switch p.signAtStart(inside, expandedAbout) {
		case 1:
			branch = result.Branch{Of: inside}
		case -1:
			branch = result.Branch{Of: tree.Tidied(tree.Neg(inside))}
		default:
			branch.Of = tree.Call("abs", inside)
		}
	}
	isSame := func(other result.Branch) bool { return other.String() == branch.String() }
	least := p.lowerBound(branch.Of)
	if least > 0 || least == 0 && !branch.Strict || slices.ContainsFunc(out.Branches, isSame) {
		return
	}
	out.Branches = append(out.Branches, branch)
	if p.signAtStart(branch.Of, sums) < 0 {
		p.note("this sum solves the model at no time: it takes %s from the first component, "+
			"but itself starts with %s < 0", branch, notation.Quote(branch.Of))
	}
}

// signAtStart returns the sign of a tree just after the start, with sums for the unknowns, or 0 if it is not known.
func (p *Problem) signAtStart(n *expr.Node, sums []series.Sum) int {
	var value series.Sum
	for degree := 0; degree <= signDegree && len(value.Terms) == 0; degree = 2*degree + 1 {
		if !p.Space.TryAsItStands(signWork, func() {
			g := p.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: series.Whole(degree), Truncate: true})
			for i, e := range p.Equations {
				g.Feed(g.Input(e.Unknown), sums[i], series.Infinity())
			}
			value = g.At(g.Compile(n), 0)
		}) {
			value = series.Sum{}
		}
	}
	if len(value.Terms) == 0 {
		return 0
	}
	lead, _ := p.withoutNames(value.Terms[0].Coef)
	return p.signOf(lead)
}

// signOf returns the sign that a value has all over the ranges of its symbols, or 0.
func (p *Problem) signOf(v algebra.Value) int {
	switch {
	case p.Space.IsPositive(v):
		return 1
	case p.Space.IsPositive(p.Ring.Neg(v)):
		return -1
	}
	return p.Ring.Sign(v)
}

// withinAbs returns the u of abs(u), sqrt(u^2) or (u^2)^(1/2), or else nil.
func withinAbs(root *expr.Node) *expr.Node {
	arg, isSquareRoot := root.Args[0], root.Op == expr.Call
	if root.Op == expr.Power {
		exponent, rational := tree.Rational(root.Args[1])
		isSquareRoot = rational && exponent.Cmp(big.NewRat(1, 2)) == 0
	}
	switch {
	case isAbs(root):
		return arg
	case isSquareRoot && arg.Op == expr.Power && tree.IsInt(arg.Args[1], 2):
		return arg.Args[0]
	}
	return nil
}
