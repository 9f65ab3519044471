package solve

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// closedForms solves each equation D^q y = a y + g that stands alone, where g is a finite sum of powers.
// A closed form is an extra, so one that would take much work is left out.
func (p *Problem) closedForms(solved *result.Series) (forms []result.ClosedForm) {
	const work = 20_000_000
	index := ""
	for i := range p.Equations {
		if solved.Ends || !p.mayClose(i) {
			continue
		}
		if index == "" {
			index = p.FreshNames().Name("k", "n", "m", "j", "i")
		}
		var form *result.ClosedForm
		finished := p.Ring.Try(work, func() { form = p.closedForm(i, index) })
		if finished && form != nil {
			forms = append(forms, *form)
		}
	}
	return forms
}

// mayClose reports whether an equation is of a kind that can have a closed form.
func (p *Problem) mayClose(i int) bool {
	local := !slices.ContainsFunc(p.Equations, func(e Equation) bool {
		return e.Power.IsZero() || e.Balanced != nil || p.Holds(e.Right, expr.At) || p.Holds(e.Right, expr.Integral)
	})
	return local && p.Lags == nil && (p.System.Space != nil || p.standsAlone(i))
}

// standsAlone reports whether a right side holds no other unknown, and no derivative.
func (p *Problem) standsAlone(i int) bool {
	alone := true
	tree.WalkThrough(p.definitions, func(n *node) bool {
		j, unknown := p.Unknowns[n.Text]
		alone = alone && n.Op != expr.Derivative && (n.Op != expr.Name || !unknown || j == i)
		return alone && p.Dependence(n)&OnUnknown != 0
	}, p.Equations[i].Right)
	return alone
}

const mostSourceTerms = 12

// linearParts returns a and g, if the right side is a y + g with a not 0.
func (p *Problem) linearParts(i int) (a algebra.Value, source series.Sum, ok bool) {
	if p.System.Space != nil {
		return p.separate(i)
	}
	right := p.Equations[i].Right
	for _, t := range p.TermsOf(p.Written(right)) {
		weight, _ := p.Constant(t.Weight)
		switch timed, varying := p.Partition(t); {
		case varying == nil || weight.IsZero():
		case timed != nil || len(varying) > 1 || varying[0].Op != expr.Name || !t.Power.IsZero():
			return a, source, false
		default:
			a = p.Ring.Tidy(p.Ring.Add(a, weight))
		}
	}
	g := p.Graph(taylor.Config{Grading: taylor.Ungraded, Upto: series.Whole(mostSourceTerms)})
	source = p.Space.Tidy(g.At(g.Compile(p.SourceOf(right)), 0))
	return a, source, !a.IsZero() && source.Rest == nil && len(source.Terms) <= mostSourceTerms
}

// A resolvent solves y = first + a J y.
type resolvent struct {
	*Problem
	derivative.Resolvent
	a    algebra.Value
	form *result.ClosedForm
}

func (p *Problem) closedForm(i int, index string) *result.ClosedForm {
	a, source, linear := p.linearParts(i)
	if !linear {
		return nil
	}
	e, ring, space := p.Equations[i], p.Ring, p.Space
	solution := p.Derivative.Resolvent(space, e.Power, ring.Mul(a, e.scale))
	r := resolvent{Problem: p, Resolvent: solution, a: a, form: &result.ClosedForm{Unknown: e.Unknown, Index: index}}
	linearPart := space.Scale(a, e.Taylor) // its jump goes too
	first := space.Plus(e.Taylor, p.integrateLessJump(i, source),
		space.Minus(p.integrateLessJump(i, linearPart), p.integrate(i, linearPart)))
	if p.System.Point != nil {
		point := p.point()
		first = first.Map(func(t series.Term) algebra.Value { return point.In(t.Coef) })
	}
	if !r.Local.IsZero() {
		// The part of J that keeps powers moves to the left side.
		kept := ring.Tidy(ring.Sub(algebra.Int(1), r.Local))
		if kept.IsZero() {
			return nil
		}
		ring.KeepWhole(kept) // so that it divides with this sign, as 2 - α
		r.Rate, first = ring.Quo(r.Rate, kept), space.Scale(ring.Inverse(kept), first)
		r.divideBy(kept)
		within := space.IsPositive(kept) && space.IsPositive(ring.Add(algebra.Int(1), r.Local))
		margin := ring.Sub(algebra.Int(1), ring.Mul(r.Local, r.Local))
		if p.Method.RaisesPowers && !within && ring.Sign(margin) <= 0 {
			r.form.Ratio, r.form.Diverges = r.Local, margin.IsZero() || ring.Sign(margin) < 0
		}
	}
	var terms []result.ClosedTerm
	for _, t := range space.Tidy(first).Terms {
		b := ring.Add(ring.Quo(space.Value(t.Power), r.Unit), algebra.Int(1))
		terms = append(terms, r.term(t.Power, ring.Tidy(ring.Mul(t.Coef, ring.Gamma(b))), b))
	}
	if terms == nil {
		return nil
	}
	r.simplify(terms)
	if k := ring.Symbol(index); r.form.Terms != nil {
		r.form.Rate = r.Rate
		for _, t := range terms {
			r.form.General = append(r.form.General, result.GeneralTerm{
				Coef:  t.Factor.Coef,
				Power: ring.Add(ring.Mul(k, space.Value(r.Step)), space.Value(t.Factor.Power)),
				Gamma: ring.Add(ring.Mul(k, r.Order), t.B),
			})
		}
	}
	return r.form
}

func (r resolvent) term(power *series.Power, coef, b algebra.Value) result.ClosedTerm {
	return result.ClosedTerm{
		Factor: series.Term{Power: power, Coef: coef}, Argument: series.Term{Power: r.Step, Coef: r.Rate},
		Function: function.MittagLeffler, A: r.Order, B: b,
	}
}

// divideBy notes a divisor that might be 0.
func (r resolvent) divideBy(v algebra.Value) {
	if v.Poly().Len() == 1 && v.Poly().Negative(0) {
		v = r.Ring.Neg(v)
	}
	noted := slices.ContainsFunc(r.form.NonZero, func(known algebra.Value) bool { return known.Key() == v.Key() })
	if r.Ring.Sign(v) == 0 && !r.Space.IsPositive(v) && !noted {
		r.form.NonZero = append(r.form.NonZero, v)
	}
}

// simplify fills in the form, by E_(A,B)(z) = 1/Γ(B) + z E_(A,A+B)(z). That joins two terms that cancel but for
// their start and, at the orders 1 and 2, lowers B until the function is an elementary one.
func (r resolvent) simplify(given []result.ClosedTerm) {
	ring, space, terms := r.Ring, r.Space, slices.Clone(given)
	addStart := func(t result.ClosedTerm) {
		start := series.Single(t.Factor.Power, ring.Quo(t.Factor.Coef, ring.Gamma(t.B)))
		r.form.Polynomial = space.Tidy(space.Plus(r.form.Polynomial, start))
	}
	const highestLowered = 16
	order, whole := r.Order.Int()
	_, sign := r.frequency()
	for len(terms) > 0 {
		t := terms[len(terms)-1]
		terms = terms[:len(terms)-1]
		if t.Factor.Coef.IsZero() {
			continue
		}
		lower := r.term(space.Sub(t.Factor.Power, r.Step), ring.Quo(t.Factor.Coef, r.Rate), ring.Sub(t.B, r.Order))
		at := slices.IndexFunc(terms, func(u result.ClosedTerm) bool { return u.Factor.Power == lower.Factor.Power })
		total := lower.Factor.Coef
		if at >= 0 {
			total = ring.Tidy(ring.Add(total, terms[at].Factor.Coef))
		}
		b, wholeB := t.B.Int()
		elementary := whole && order <= 2 && wholeB && b <= highestLowered && (order == 1 || sign != 0)
		switch {
		case total.IsZero():
			addStart(terms[at])
			terms[at].Factor.Coef = total
		case elementary && b > order:
			r.divideBy(r.a)
			addStart(r.term(lower.Factor.Power, ring.Neg(lower.Factor.Coef), lower.B))
			lower.Factor.Coef = total
			if at >= 0 {
				terms[at] = lower
			} else {
				terms = append(terms, lower)
				slices.SortStableFunc(terms, func(a, b result.ClosedTerm) int {
					return series.Compare(a.Factor.Power, b.Factor.Power)
				})
			}
		case elementary && b > 0:
			r.form.Terms = append(r.form.Terms, r.elementary(t, order, b))
		default:
			r.form.Terms = append(r.form.Terms, t)
		}
	}
	slices.Reverse(r.form.Terms)
}

// elementary returns a term of the order 1 or 2, with B at most that, as an exponential, a sine or a cosine.
func (r resolvent) elementary(t result.ClosedTerm, order, b int) result.ClosedTerm {
	if order == 1 {
		t.Function = "exp"
		return t
	}
	frequency, sign := r.frequency()
	suffix := map[int]string{1: "h"}[sign]
	t.Function = "cos" + suffix
	t.Argument = series.Term{Power: r.Space.Number(series.Whole(1)), Coef: frequency}
	if b == 2 {
		r.divideBy(frequency)
		t.Function = "sin" + suffix
		t.Factor = series.Term{Power: r.Space.Zero(), Coef: r.Ring.Quo(t.Factor.Coef, t.Argument.Coef)}
	}
	return t
}

// frequency returns an ω and a sign for which the rate is ±ω², or the sign 0. The sign of ω does not matter.
func (r resolvent) frequency() (omega algebra.Value, sign int) {
	if order, _ := r.Order.Int(); order != 2 {
		return omega, 0
	}
	rest, omega := r.Rate, algebra.Int(1)
	if rest.Poly().Len() == 1 {
		for _, f := range rest.Poly().Factors(nil, 0) {
			half := r.Ring.PowInt(r.Ring.Atom(f.Var).Value(), f.Exp/2)
			omega, rest = r.Ring.Mul(omega, half), r.Ring.Quo(rest, r.Ring.Mul(half, half))
		}
	}
	if sign = r.Ring.Sign(rest); sign == 0 {
		return omega, 0
	}
	return r.Ring.Mul(omega, r.Ring.Call("sqrt", r.Ring.Mul(algebra.Int(sign), rest))), sign
}
