package decompose

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/graph"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// closedForms solves each equation D^q y = a y + g that stands alone, where g is a finite sum of powers.
// A closed form is an extra, so one that would take much work is left out.
func (p *problem) closedForms(solved *result.Series) (forms []result.ClosedForm) {
	const work = 20_000_000
	index := ""
	for i := range p.equations {
		if solved.Ends || !p.standsAlone(i) {
			continue
		}
		if index == "" {
			index = p.freshNames().Name("k", "n", "m", "j", "i")
		}
		var form *result.ClosedForm
		if p.ring.Try(work, func() { form = p.closedForm(i, index) }) && form != nil {
			forms = append(forms, *form)
		}
	}
	return forms
}

// standsAlone reports whether a right side holds no other unknown, and no derivative.
func (p *problem) standsAlone(i int) bool {
	alone := true
	tree.WalkThrough(p.definitions, func(n *node) bool {
		j, unknown := p.unknowns[n.Text]
		alone = alone && n.Op != expr.Derivative && (n.Op != expr.Name || !unknown || j == i)
		return alone && p.dependence(n)&onUnknown != 0
	}, p.equations[i].Right)
	return alone
}

// linearParts returns a and g, if the right side is a y + g with a not 0.
func (p *problem) linearParts(i int) (a algebra.Value, source series.Sum, ok bool) {
	const mostSourceTerms = 12
	right := p.equations[i].Right
	for _, t := range p.termsOf(p.written(right)) {
		weight, _ := p.Constant(t.weight)
		switch timed, varying := p.partition(t); {
		case varying == nil || weight.IsZero():
		case timed != nil || len(varying) > 1 || varying[0].Op != expr.Name || !t.power.IsZero():
			return a, source, false
		default:
			a = p.ring.Tidy(p.ring.Add(a, weight))
		}
	}
	g := graph.New(graph.Config{Space: p.space, Scope: p.scope, Grading: graph.Ungraded, Upto: series.Whole(mostSourceTerms)})
	source = p.space.Tidy(g.At(g.Compile(p.sourceOf(right, map[*node]*node{})), 0))
	return a, source, !a.IsZero() && source.Rest == nil && len(source.Terms) <= mostSourceTerms
}

// A resolvent solves y = first + a J y. Each term of first gives one of the form t^P E_(order, B)(rate t^step).
type resolvent struct {
	*problem
	a, order, rate algebra.Value
	step           *series.Power
	form           *result.ClosedForm
}

func (p *problem) closedForm(i int, index string) *result.ClosedForm {
	a, source, linear := p.linearParts(i)
	if !linear {
		return nil
	}
	e, ring, space := p.equations[i], p.ring, p.space
	q := space.Value(e.order)
	r := resolvent{p, a, q, a, e.order, &result.ClosedForm{Unknown: e.Unknown, Index: index}}
	atStart := space.Plus(source, space.Scale(a, e.taylor))
	first := space.Minus(space.Plus(e.taylor, p.integrate(i, source)), p.jumpOf(i, atStart))
	second := func(power algebra.Value) algebra.Value { return ring.Add(power, algebra.Int(1)) }
	switch {
	case p.system.Operator == expr.Conformable:
		// In the variable t^q/q the equation is an ordinary one.
		r.order, r.rate = algebra.Int(1), ring.Quo(a, q)
		second = func(power algebra.Value) algebra.Value { return ring.Add(ring.Quo(power, q), algebra.Int(1)) }
	case p.derivative.jumps:
		// The part of J that keeps powers moves to the left side, and an integral of Riemann-Liouville remains.
		ratio := ring.Mul(a, e.scale, ring.Sub(algebra.Int(1), q))
		kept := ring.Tidy(ring.Sub(algebra.Int(1), ratio))
		if kept.IsZero() {
			return nil
		}
		r.rate, first = ring.Quo(ring.Mul(a, q, e.scale), kept), space.Scale(ring.Inverse(kept), first)
		if !p.derivative.gamma {
			r.order, r.step = algebra.Int(1), space.Number(series.Whole(1))
		}
		r.divideBy(kept)
		within := space.IsPositive(kept) && space.IsPositive(ring.Add(algebra.Int(1), ratio))
		if margin := ring.Sub(algebra.Int(1), ring.Mul(ratio, ratio)); methods()[p.options.Method].climbs && !within && ring.Sign(margin) <= 0 {
			r.form.Ratio, r.form.Diverges = ratio, margin.IsZero() || ring.Sign(margin) < 0
		}
	}
	var terms []result.ClosedTerm
	for _, t := range space.Tidy(first).Terms {
		b := second(space.Value(t.Power))
		terms = append(terms, r.term(t.Power, ring.Tidy(ring.Mul(t.Coef, ring.Gamma(b))), b))
	}
	if terms == nil {
		return nil
	}
	r.simplify(terms)
	if k := ring.Symbol(index); r.form.Terms != nil {
		r.form.Rate = r.rate
		for _, t := range terms {
			r.form.General = append(r.form.General, result.GeneralTerm{
				Coef: t.Factor.Coef, Power: ring.Add(ring.Mul(k, space.Value(r.step)), space.Value(t.Factor.Power)), Gamma: ring.Add(ring.Mul(k, r.order), t.B),
			})
		}
	}
	return r.form
}

func (r resolvent) term(power *series.Power, coef, b algebra.Value) result.ClosedTerm {
	return result.ClosedTerm{
		Factor: series.Term{Power: power, Coef: coef}, Argument: series.Term{Power: r.step, Coef: r.rate},
		Function: result.MittagLeffler, A: r.order, B: b,
	}
}

// divideBy notes a divisor that might be 0.
func (r resolvent) divideBy(v algebra.Value) {
	if v.Poly().Len() == 1 && v.Poly().Negative(0) {
		v = r.ring.Neg(v)
	}
	if r.ring.Sign(v) == 0 && !r.space.IsPositive(v) && !slices.ContainsFunc(r.form.NonZero, func(known algebra.Value) bool { return known.Key() == v.Key() }) {
		r.form.NonZero = append(r.form.NonZero, v)
	}
}

// simplify fills in the form, by E_(A,B)(z) = 1/Γ(B) + z E_(A,A+B)(z). That joins two terms that cancel but for
// their start and, at the orders 1 and 2, lowers B until the function is an elementary one.
func (r resolvent) simplify(given []result.ClosedTerm) {
	ring, space, terms := r.ring, r.space, slices.Clone(given)
	addStart := func(t result.ClosedTerm) {
		r.form.Polynomial = space.Tidy(space.Plus(r.form.Polynomial, series.Single(t.Factor.Power, ring.Quo(t.Factor.Coef, ring.Gamma(t.B)))))
	}
	const highestLowered = 16
	order, whole := r.order.Int()
	for len(terms) > 0 {
		t := terms[len(terms)-1]
		if terms = terms[:len(terms)-1]; t.Factor.Coef.IsZero() {
			continue
		}
		lower := r.term(space.Sub(t.Factor.Power, r.step), ring.Quo(t.Factor.Coef, r.rate), ring.Sub(t.B, r.order))
		at := slices.IndexFunc(terms, func(other result.ClosedTerm) bool { return other.Factor.Power == lower.Factor.Power })
		total := lower.Factor.Coef
		if at >= 0 {
			total = ring.Tidy(ring.Add(total, terms[at].Factor.Coef))
		}
		b, wholeB := t.B.Int()
		elementary := whole && order <= 2 && wholeB && b <= highestLowered && (order == 1 || ring.Sign(r.rate) != 0)
		switch {
		case total.IsZero():
			addStart(terms[at])
			terms[at].Factor.Coef = total
		case elementary && b > order:
			r.divideBy(r.a)
			addStart(r.term(lower.Factor.Power, ring.Neg(lower.Factor.Coef), lower.B))
			if lower.Factor.Coef = total; at >= 0 {
				terms[at] = lower
			} else {
				terms = append(terms, lower)
				slices.SortStableFunc(terms, func(a, b result.ClosedTerm) int { return series.Compare(a.Factor.Power, b.Factor.Power) })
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
	if t.Function = "exp"; order == 1 {
		return t
	}
	square, suffix := r.rate, "h"
	if r.ring.Sign(square) < 0 {
		square, suffix = r.ring.Neg(square), ""
	}
	t.Function, t.Argument = "cos"+suffix, series.Term{Power: r.space.Number(series.Whole(1)), Coef: r.ring.Call("sqrt", square)}
	if b == 2 {
		t.Function, t.Factor = "sin"+suffix, series.Term{Power: r.space.Zero(), Coef: r.ring.Quo(t.Factor.Coef, t.Argument.Coef)}
	}
	return t
}
