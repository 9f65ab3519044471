package solve

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/tree"
)

// declareOrders finds the region of the symbols in the orders: from the ranges that the model states,
// the number of initial values, and the derivatives inside the equations.
func (p *Problem) declareOrders(needed linear.Region) {
	isInferred := func(r expr.Range) bool { return r.Inferred }
	p.Space.Given = p.regionOf(slices.DeleteFunc(slices.Clone(p.System.Ranges), isInferred))
	p.stated = p.regionOf(p.System.Ranges)
	p.Space.Assumed = p.stated.Beyond(p.Space.Given)
	var orders []order
	for _, e := range p.System.Equations {
		orders = append(orders, order{form: p.linearOrder(e.Order), top: big.NewRat(int64(len(e.Initial)), 1)})
		p.suitInitialValues(e, orders[len(orders)-1].form)
	}
	p.takePositive(orders)
	for _, n := range p.innerDerivatives() {
		orders = append(orders, p.placeInner(n, orders))
	}
	if p.Ring.Err() != nil {
		return
	}
	p.Space.Assumed, p.Space.Counting = p.Space.Assumed.With(needed...), p.Space.Counting.With(needed...)
	// An order in one symbol pins that symbol down, so those come first.
	slices.SortStableFunc(orders, func(a, b order) int { return a.rank() - b.rank() })
	for _, o := range orders {
		for _, name := range o.form.Symbols() {
			if !p.Space.Has(name) {
				p.Space.Declare(name, true, o.preferred(name)...)
			}
		}
	}
	p.markPositive()
}

// markPositive tells the ring which symbols the region makes positive.
func (p *Problem) markPositive() {
	for _, name := range p.Symbols {
		region := p.Space.Region().Near(name)
		if region != nil && region.Implies(linear.Condition{Form: linear.Symbol(name)}) {
			p.Ring.AssumePositive(name)
		}
	}
}

// An order is that of an equation, with the top of its range, or that of an inner derivative.
type order struct {
	form linear.Form
	top  *big.Rat // nil for an inner derivative
}

func (o order) rank() int {
	if o.top == nil {
		return 3
	}
	return min(len(o.form.Symbols()), 2)
}

// share returns the value of a symbol at which the order is x, where several symbols take equal shares.
func (o order) share(name string, x *big.Rat) *big.Rat {
	share := new(big.Rat).Sub(x, o.form.Coefficient(""))
	return share.Quo(share, new(big.Rat).Mul(o.form[name], big.NewRat(int64(len(o.form.Symbols())), 1)))
}

// preferred returns what a symbol should count as in degrees, if not as its upper bound.
func (o order) preferred(name string) []*big.Rat {
	subtracted := func(symbol string) bool { return o.form[symbol].Sign() < 0 }
	mixed := slices.ContainsFunc(o.form.Symbols(), func(s string) bool {
		return o.form[s].Sign() != o.form[name].Sign()
	})
	switch {
	case o.top != nil && mixed && o.form[name].Sign() < 0:
		return []*big.Rat{new(big.Rat)}
	case o.top != nil && mixed:
		return []*big.Rat{o.top}
	case o.top != nil:
		return []*big.Rat{o.share(name, o.top)}
	case len(o.form.Symbols()) > 1 && !slices.ContainsFunc(o.form.Symbols(), subtracted):
		return []*big.Rat{big.NewRat(1, 1), o.share(name, big.NewRat(1, 1))}
	}
	return nil
}

func (s *scope) linearOrder(n *expr.Node) linear.Form {
	form := series.Linear(s.Ring, s.Require(n, "an order"))
	if form == nil {
		s.Ring.Fail(series.ErrNotLinear)
	}
	s.Ring.Locate(n.Pos)
	return form
}

// regionOf returns those of the ranges that are linear in the symbols. The series relies on no others.
func (s *scope) regionOf(ranges []expr.Range) (region linear.Region) {
	const work = 1_000_000
	for _, r := range ranges {
		for _, side := range []struct {
			below, above *expr.Node
			included     bool
		}{
			{below: r.Low, above: r.Of, included: r.LowIncluded},
			{below: r.Of, above: r.High, included: r.HighIncluded},
		} {
			if side.below == nil || side.above == nil {
				continue
			}
			var difference algebra.Value
			evaluated := s.Ring.Try(work, func() { difference, _ = s.Constant(tree.Sub(side.above, side.below)) })
			condition := linear.Condition{Form: series.Linear(s.Ring, difference), OrZero: side.included}
			if !evaluated || len(condition.Form.Symbols()) == 0 {
				continue
			}
			if !region.Allows(condition) {
				s.Refuse(r.Pos, "no value of %s lies in all the ranges that the model states; remove one",
					condition.Form.Symbols()[0])
				return region
			}
			region = region.With(condition)
		}
	}
	return region
}

// suitInitialValues puts an order with n initial values in (n-1, n].
func (p *Problem) suitInitialValues(e expr.Equation, form linear.Form) {
	symbols, count := form.Symbols(), len(e.Initial)
	if len(symbols) == 0 {
		return
	}
	conditions := []linear.Condition{linear.Above(form, linear.Int(count-1)), linear.AtLeast(linear.Int(count), form)}
	if !p.Space.Region().Allows(conditions...) {
		p.Refuse(e.Order.Pos, "no value of %s in its range suits the number of initial values of every equation "+
			"that uses it: an order in (n-1, n] takes n of them", symbols[0])
		return
	}
	low, high := p.stated.Bounds(form)
	for i, stated := range []*big.Rat{low, high} {
		switch c := conditions[i]; {
		case p.Space.Region().Implies(c):
		case stated != nil: // the series holds in only a part of what the model states
			p.Space.Assumed = p.Space.Assumed.With(c)
		default:
			p.Space.Given = p.Space.Given.With(c)
		}
	}
	if positive := (linear.Condition{Form: form}); !p.Space.Counting.Implies(positive) {
		p.Space.Counting = p.Space.Counting.With(positive)
	}
}

// takePositive makes the symbols of orders positive where nothing else bounds them, as in α - β.
func (p *Problem) takePositive(orders []order) {
	var unbounded []string
	for _, o := range orders {
		for _, name := range o.form.Symbols() {
			if low, _ := p.Space.Region().Bounds(linear.Symbol(name)); low == nil {
				unbounded = append(unbounded, name)
			}
		}
	}
	for _, name := range unbounded {
		p.Space.TakePositive(name)
	}
}

// An innerDerivative is one inside an equation.
type innerDerivative struct {
	*expr.Node
	covered bool // by a space derivative, a delay or an integral, so that it may be of any order
}

// innerDerivatives returns the derivatives in the right sides, as far as those have been prepared.
func (p *Problem) innerDerivatives() (found []innerDerivative) {
	var rights []*expr.Node
	for i, equation := range p.System.Equations {
		if rights = append(rights, equation.Right); p.Equations != nil {
			rights[i] = p.Equations[i].Right
		}
	}
	covered := map[*expr.Node]bool{}
	tree.WalkThrough(p.definitions, func(n *expr.Node) bool {
		switch n.Op {
		case expr.Derivative:
			found = append(found, innerDerivative{Node: n, covered: covered[n]})
		case expr.Partial, expr.At:
			covered[n.Args[0]] = true
		}
		return n.Op != expr.Derivative
	}, rights...)
	return found
}

// placeInner puts the order of an inner derivative between 0 and the order of its unknown's equation.
// A symbol that is new, and has no stated bound, lies in (0, 1] and keeps a multiple of itself within 1.
func (p *Problem) placeInner(n innerDerivative, earlier []order) order {
	inner := order{form: p.linearOrder(n.Args[0])}
	if whole := inner.form.Number(); p.Derivative.Inner == nil && (whole == nil || !whole.IsInt()) {
		others := derivative.Choices(func(d *derivative.Derivative) bool { return d.Inner != nil })
		p.Refuse(n.Pos, "%s stands inside an equation, but the derivative %s takes none there; use %s",
			notation.Quote(n.Node), p.System.Operator, others)
	}
	if p.Ring.Err() != nil {
		return inner
	}
	p.takePositive([]order{inner})
	region := p.Space.Region()
	conditions := []linear.Condition{{Form: inner.form}, linear.Above(earlier[p.Unknowns[n.Text]].form, inner.form)}
	if !region.Allows(conditions...) && n.covered {
		conditions = conditions[:1]
	}
	if !region.Allows(conditions...) {
		p.Refuse(n.Pos, "%s is not of lower order than the equation for %s%s",
			notation.Quote(n.Node), n.Text, inStatedRange(region.Near(inner.form.Symbols()...)))
		return inner
	}
	for _, name := range inner.form.Symbols() {
		top := big.NewRat(1, 1)
		if share := inner.share(name, top); len(inner.form.Symbols()) == 1 && share.Sign() > 0 && share.Cmp(top) < 0 {
			top = share
		}
		bound := linear.AtLeast(linear.Number(top), linear.Symbol(name))
		if _, high := region.Bounds(linear.Symbol(name)); high == nil && region.With(conditions...).Allows(bound) {
			conditions = append(conditions, bound)
		}
	}
	p.Space.Assumed = p.Space.Assumed.With(linear.Region(conditions).Beyond(region)...)
	return inner
}

func inStatedRange(region linear.Region) string {
	if region == nil {
		return ""
	}
	return ", where " + notation.TreeWriter{Dialect: notation.Plain()}.Conditions(region.Beyond(nil).Ranges())
}

// findGains finds by how much a step raises the powers of the time, at the least.
func (p *Problem) findGains() {
	for _, e := range p.Equations {
		p.gains = append(p.gains, e.step(p.Space))
	}
	for _, n := range p.innerDerivatives() {
		p.gains = append(p.gains, p.gap(n.Node))
	}
}

// step returns the order of an equation, or 1 for an integral equation.
func (e Equation) step(space *series.Space) *series.Power {
	if e.Power.IsZero() {
		return space.Number(series.Whole(1))
	}
	return e.Power
}

// A Fall is a derivative in a right side that may take more from a power of the time than a step adds to it.
type Fall struct {
	Derivative *expr.Node
	Gain       *series.Power // of both together
}

// Falls returns those derivatives, one for each gain.
func (p *Problem) Falls() (falls []Fall) {
	for _, inner := range p.innerDerivatives() {
		gain := p.gap(inner.Node)
		if p.Derivative.Jumps {
			gain = p.Space.Sub(gain, p.Equations[p.Unknowns[inner.Text]].Power)
		}
		known := slices.ContainsFunc(falls, func(f Fall) bool { return f.Gain == gain })
		if inner.covered && !known && !p.Space.Always(series.NotNegative(gain)) {
			falls = append(falls, Fall{Derivative: inner.Node, Gain: gain})
		}
	}
	return falls
}

// gap returns by how much an inner derivative's order is below that of its unknown's equation.
func (p *Problem) gap(inner *expr.Node) *series.Power {
	return p.Space.Sub(p.Equations[p.Unknowns[inner.Text]].Power, p.Space.PowerOf(p.Require(inner.Args[0], "an order")))
}

// gain returns the least degree of the gains.
func (p *Problem) gain() series.Frac { return slices.MinFunc(p.gains, series.Compare).Degree }
