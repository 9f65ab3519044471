package solve

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// findKnownSigns finds the known functions of the time whose sign at the start the series takes for granted:
// those that stand for an absolute value or an even root, and may turn negative.
func (p *Problem) findKnownSigns(out *result.Series) {
	const work = 10_000_000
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
			if !mayBeRoot(n) || variable != time && p.Dependence(n) != 0 {
				return true
			}
			inTime := tree.Rewrite(n, func(part *expr.Node) *expr.Node {
				if tree.IsName(part, variable.Text) {
					return time
				}
				return nil
			})
			if p.Dependence(inTime) == OnTime {
				p.Space.TryAsItStands(work, func() { p.addSigns(out, inTime) })
			}
			return true
		}, root)
	}
	for _, e := range p.Equations {
		search(e.Right, time)
	}
}

func mayBeRoot(n *expr.Node) bool {
	if n.Op == expr.Power {
		exponent, rational := tree.Rational(n.Args[1])
		return !rational || !exponent.IsInt()
	}
	return n.Op == expr.Call && (n.Text == "abs" || n.Text == "sqrt")
}

func (p *Problem) addSigns(out *result.Series, root *expr.Node) {
	const degree = 12
	g := p.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: series.Whole(degree)})
	value := g.At(g.Compile(root), 0)
	if p.Ring.Err() != nil {
		return
	}
	for _, finite := range g.EvenRoots {
		if finite.Rest == nil {
			p.addWhile(out, finite)
		}
	}
	// A function without a finite series is named by its formula.
	inside := withinAbs(root)
	if inside == nil || value.Rest == nil || !p.Space.MayFall(value) {
		return
	}
	if signed := g.At(g.Compile(inside), 0); p.Ring.Err() == nil && signed.Rest != nil && len(signed.Terms) > 0 {
		if p.Ring.Sign(signed.Terms[0].Coef) < 0 {
			inside = tree.Tidied(tree.Neg(inside))
		}
		isSame := func(known *expr.Node) bool { return notation.Text(known) == notation.Text(inside) }
		if !slices.ContainsFunc(out.WhileKnown, isSame) {
			out.WhileKnown = append(out.WhileKnown, inside)
		}
	}
}

// withinAbs returns the u of abs(u), sqrt(u^2) or (u^2)^(1/2), or else nil.
func withinAbs(root *expr.Node) *expr.Node {
	arg, isSquareRoot := root.Args[0], root.Op == expr.Call
	if root.Op == expr.Power {
		exponent, rational := tree.Rational(root.Args[1])
		isSquareRoot = rational && exponent.Cmp(big.NewRat(1, 2)) == 0
	}
	switch {
	case root.Op == expr.Call && root.Text == "abs":
		return arg
	case isSquareRoot && arg.Op == expr.Power && tree.IsInt(arg.Args[1], 2):
		return arg.Args[0]
	}
	return nil
}
