package solve

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
)

// proveEnd tries to prove that the sums satisfy y = T + J f(y) exactly, so that the series ends.
// A series that ends is short, so the proof is tried on short ones only, and with little work.
func (p *Problem) proveEnd(out *result.Series) {
	const mostMonomials, work = 64, 10_000_000
	sums, reach := make([]series.Sum, len(out.Unknowns)), series.Whole(1)
	for i, unknown := range out.Unknowns {
		sums[i] = unknown.Series
		if sums[i].Rest != nil || sums[i].Monomials() > mostMonomials {
			return
		}
		for _, term := range sums[i].Terms {
			if !term.Coef.IsExact() {
				return
			}
			reach = reach.Max(term.Power.Degree)
		}
	}
	var values, roots []series.Sum
	solves := false
	finished := p.Space.TryAsItStands(work, func() {
		// A root such as y^(3/2) shows that it is finite only when expanded past its end.
		values, roots = p.Evaluate(taylor.Config{Upto: reach.Add(reach)}, sums)
		for i, value := range values {
			if !p.integralResidual(i, sums[i], value).IsZero() {
				return
			}
		}
		solves = true
	})
	out.Ends = finished && solves
	if !out.Ends {
		return
	}
	mayFallInIntegrand := func(root series.Sum) bool { return p.Space.MayFall(root) && taylor.InIntegrand(p.Ring, root) }
	if slices.ContainsFunc(roots, mayFallInIntegrand) {
		out.Ends = false // how long it holds cannot be said in the time alone
		return
	}
	for _, root := range roots {
		p.addWhile(out, root)
	}
	out.Exact = out.While == nil && p.vanishWhereDerivativesDo(values)
}

// addWhile records that the series holds only while an even root, as it was expanded, is not negative.
func (p *Problem) addWhile(out *result.Series, root series.Sum) {
	known := slices.ContainsFunc(out.While, func(s series.Sum) bool { return p.Space.Minus(root, s).IsZero() })
	if p.Space.MayFall(root) && !known {
		out.While = append(out.While, root)
	}
}

// vanishWhereDerivativesDo reports whether the right sides are 0 at the start, under a derivative that is.
// Otherwise the solution of the integral equations does not solve the system itself.
func (p *Problem) vanishWhereDerivativesDo(rights []series.Sum) bool {
	for i, e := range p.Equations {
		mayStay := func(t series.Term) bool { return !p.Space.Always(series.Positive(t.Power)) }
		if p.Derivative.Jumps && !derivative.LocalShare(p.Space, e.Power).IsZero() &&
			slices.ContainsFunc(rights[i].Terms, mayStay) {
			return false
		}
	}
	return true
}

// zeroOf returns the time at which a lone root of two terms falls to 0, or else 0.
func (p *Problem) zeroOf(roots []series.Sum) (time algebra.Value) {
	const work = 1_000_000
	if terms := roots[0].Terms; len(roots) == 1 && len(terms) == 2 && p.Ring.Sign(terms[1].Coef) < 0 {
		gap := p.Space.Value(p.Space.Sub(terms[1].Power, terms[0].Power))
		p.Ring.Try(work, func() {
			ratio := p.Ring.Neg(p.Ring.Quo(terms[0].Coef, terms[1].Coef))
			time = p.Ring.Add(p.Start, p.Ring.Pow(ratio, p.Ring.Inverse(gap)))
		})
	}
	return time
}

// noteWhile says how long the series holds, where it takes a sign for granted.
func (p *Problem) noteWhile(out *result.Series) {
	if !out.Ends {
		p.findBranches(out)
	}
	var roots []string
	for i, root := range out.While {
		out.While[i] = root.Map(func(t series.Term) algebra.Value {
			value, _ := p.withoutNames(t.Coef)
			return value
		})
		roots = append(roots, notation.Clip(notation.Join(p.printer().Sum(out.While[i], p.shape(0))))+" >= 0")
	}
	for _, branch := range out.Branches {
		roots = append(roots, branch.String())
	}
	if roots == nil {
		return
	}
	if out.Branches == nil {
		out.Until = p.zeroOf(out.While)
	}
	note := "the series keeps to one branch of each absolute value or even root, " +
		"so it solves the model only as long as " + notation.List(roots, len(roots))
	if !out.Until.IsZero() {
		note += fmt.Sprintf(": up to %s = %s", p.System.Time, notation.Clip(p.printer().Value(out.Until)))
	}
	p.notes = append(p.notes, note)
}
