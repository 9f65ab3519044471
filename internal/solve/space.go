package solve

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// separate finds a, and the source of equation i, for which a partial differential equation acts as the linear
// D u = a u + source. It proves that, for a function φ of space, f(T + g φ) = f(T) + a g φ at every constant g,
// where f(T) is φ times a function of the time. The solution is then T + g(t) φ. All unknowns must share g.
func (p *Problem) separate(i int) (a algebra.Value, source series.Sum, ok bool) {
	ring, space, config := p.Ring, p.Space, taylor.Config{Upto: series.Whole(mostSourceTerms)}
	g, taylors := ring.Symbol("#g"), p.taylors()
	atStart, _ := p.Evaluate(config, taylors)
	first := slices.IndexFunc(atStart, func(sum series.Sum) bool { return len(sum.Terms) > 0 })
	if first < 0 || atStart[i].IsZero() || len(p.innerDerivatives()) > 0 {
		return a, source, false
	}
	lead := atStart[first].Terms[0]
	timed := space.Tidy(space.Scale(ring.Inverse(lead.Coef), atStart[first]))
	profiles, moved := make([]algebra.Value, len(atStart)), make([]series.Sum, len(atStart))
	for j, value := range atStart {
		profiles[j] = value.Coefficient(lead.Power)
		moved[j] = space.Plus(taylors[j], space.Constant(ring.Mul(g, profiles[j])))
	}
	values, _ := p.Evaluate(config, moved)
	change := space.Minus(values[first], atStart[first]).Coefficient(space.Zero())
	a = ring.Tidy(ring.Quo(change, ring.Mul(g, lead.Coef)))
	ok = !a.IsZero() && timed.Rest == nil && !slices.Contains(ring.Symbols(a), "#g") &&
		!slices.ContainsFunc(append(timed.Coefficients(), a), ring.IsSpatial)
	for j, e := range p.Equations {
		alike := e.Power == p.Equations[i].Power && e.scale.Key() == p.Equations[i].scale.Key()
		rest := space.Minus(values[j], space.Plus(atStart[j], space.Constant(ring.Mul(a, g, profiles[j]))))
		ok = ok && alike && space.Tidy(rest).IsZero() &&
			space.Tidy(space.Minus(atStart[j], space.Scale(profiles[j], timed))).IsZero()
	}
	return a, space.Tidy(space.Minus(atStart[i], space.Scale(a, taylors[i]))), ok
}

// checkBoundary holds the series against the values that the model gives at places in space, or at the start of an
// integral equation. The methods do not use those.
func (p *Problem) checkBoundary(out *result.Series) {
	const work = 200_000_000
	if slices.ContainsFunc(p.Equations, func(e Equation) bool { return e.Sought != nil }) {
		return
	}
	for _, b := range p.System.Boundary {
		var miss series.Sum
		atInfinity := tree.HoldsNamed(b.Left, expr.Constant, tree.Infinity)
		finished := !atInfinity && p.Space.TryAsItStands(work, func() {
			g := p.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: out.Upto})
			for _, unknown := range out.Unknowns {
				g.Feed(g.Input(unknown.Name), series.Sum{Terms: unknown.Series.Terms}, series.Infinity())
			}
			miss = p.Space.Tidy(g.At(g.Compile(tree.Sub(b.Left, b.Right)), 0))
		})
		condition := notation.Quote(b.Left) + " = " + notation.Quote(b.Right)
		switch known := p.knownUpto(out); {
		case !finished:
			p.note("the method does not use %s, and the series could not be held against it", condition)
		case len(miss.Terms) == 0 || known.Less(miss.Lead().Degree):
			continue
		case out.Final || out.Ends:
			p.note("the series fails %s, which the method does not use: the two sides differ by %s + ...",
				condition, notation.Clip(notation.Join(p.printer().Sum(series.Sum{Terms: miss.Terms[:1]}, p.shape(0)))))
		default:
			p.note("the sum of the components fails %s, which the method does not use", condition)
		}
		out.Exact = false
		if finished {
			out.Unmet = append(out.Unmet, b)
		}
	}
}

// knownUpto returns the degree up to which the sums may be compared with a solution.
func (p *Problem) knownUpto(out *result.Series) series.Frac {
	switch {
	case out.Ends:
		return series.Infinity()
	case out.ByPowers:
		return out.Upto
	}
	return p.gain().Max(series.Frac{}).Mul(series.Whole(out.Terms - 1))
}

// moveToPoint puts in the values of the space variables, now that every derivative has been taken.
func (p *Problem) moveToPoint(out *result.Series) {
	if p.System.Point == nil {
		return
	}
	point := p.point()
	at := func(sum series.Sum) series.Sum {
		return sum.Map(func(t series.Term) algebra.Value { return point.In(t.Coef) })
	}
	for i := range out.Unknowns {
		u := &out.Unknowns[i]
		u.Series, u.Taylor = at(u.Series), at(u.Taylor)
		for _, sums := range [][]series.Sum{u.Components, u.Summands, u.Iterates} {
			for k, sum := range sums {
				sums[k] = at(sum)
			}
		}
	}
	p.Ring.Locate(p.System.Point[0].Pos)
}

func (p *Problem) point() *algebra.Substitution {
	values := map[string]algebra.Value{}
	for _, coordinate := range p.System.Point {
		values[coordinate.Name] = p.Require(coordinate.Value, "a place")
	}
	return p.Ring.Substitution(values)
}
