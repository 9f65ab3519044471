package decompose

import (
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/linear"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// declareOrders finds the region of the symbols in the orders: from the ranges that the model states,
// the number of initial values, and the derivatives inside the equations.
func (p *problem) declareOrders(needed linear.Region) {
	p.stated = p.statedRanges()
	p.space.Given = p.stated
	var orders []order
	for _, e := range p.system.Equations {
		orders = append(orders, order{form: p.linearOrder(e.Order), top: big.NewRat(int64(len(e.Initial)), 1)})
		p.suitInitialValues(e, orders[len(orders)-1].form)
	}
	p.takePositive(orders)
	for _, n := range p.innerDerivatives() {
		orders = append(orders, p.placeInner(n, orders))
	}
	if p.ring.Err() != nil {
		return
	}
	p.space.Assumed, p.space.Counting = p.space.Assumed.With(needed...), p.space.Counting.With(needed...)
	// An order in one symbol pins that symbol down, so those come first.
	slices.SortStableFunc(orders, func(a, b order) int { return a.rank() - b.rank() })
	for _, o := range orders {
		for _, name := range o.form.Symbols() {
			p.boundAbove(name)
		}
	}
	for _, o := range orders {
		for _, name := range o.form.Symbols() {
			if !p.space.Has(name) {
				p.space.Declare(name, true, o.preferred(name)...)
			}
		}
	}
	for _, name := range p.symbols {
		if region := p.space.Region().Near(name); region != nil && region.Implies(linear.Condition{Form: linear.Symbol(name)}) {
			p.ring.AssumePositive(name)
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
	switch {
	case o.top != nil:
		return []*big.Rat{o.share(name, o.top)}
	case len(o.form.Symbols()) > 1 && !slices.ContainsFunc(o.form.Symbols(), func(s string) bool { return o.form[s].Sign() < 0 }):
		return []*big.Rat{big.NewRat(1, 1), o.share(name, big.NewRat(1, 1))}
	}
	return nil
}

func (s *scope) linearOrder(n *expr.Node) linear.Form {
	form := series.Linear(s.ring, s.require(n, "an order"))
	if form == nil {
		s.ring.Fail(series.ErrNotLinear)
	}
	s.ring.Locate(n.Pos)
	return form
}

// statedRanges returns the model's ranges that are linear in its symbols. The series relies on no others.
func (s *scope) statedRanges() (region linear.Region) {
	const work = 1_000_000
	for _, r := range s.system.Ranges {
		for _, side := range []struct {
			below, above *expr.Node
			included     bool
		}{{below: r.Low, above: r.Of, included: r.LowIncluded}, {below: r.Of, above: r.High, included: r.HighIncluded}} {
			if side.below == nil || side.above == nil {
				continue
			}
			var difference algebra.Value
			evaluated := s.ring.Try(work, func() { difference, _ = s.Constant(tree.Sub(side.above, side.below)) })
			condition := linear.Condition{Form: series.Linear(s.ring, difference), OrZero: side.included}
			if !evaluated || len(condition.Form.Symbols()) == 0 {
				continue
			}
			if !region.Allows(condition) {
				s.ring.Fail(r.Pos.Errorf("no value of %s lies in all the ranges that the model states; remove one", condition.Form.Symbols()[0]))
				return region
			}
			region = region.With(condition)
		}
	}
	return region
}

// suitInitialValues puts an order with n initial values in (n-1, n].
func (p *problem) suitInitialValues(e expr.Equation, form linear.Form) {
	symbols, count := form.Symbols(), len(e.Initial)
	if len(symbols) == 0 {
		return
	}
	conditions := []linear.Condition{linear.Above(form, linear.Int(count-1)), linear.AtLeast(linear.Int(count), form)}
	if !p.space.Region().Allows(conditions...) {
		p.ring.Fail(e.Order.Pos.Errorf("no value of %s in its range suits the number of initial values of every equation that uses it: "+
			"an order in (n-1, n] takes n of them", symbols[0]))
		return
	}
	low, high := p.stated.Bounds(form)
	for i, stated := range []*big.Rat{low, high} {
		switch c := conditions[i]; {
		case p.space.Region().Implies(c):
		case stated != nil: // the series holds in only a part of what the model states
			p.space.Assumed = p.space.Assumed.With(c)
		default:
			p.space.Given = p.space.Given.With(c)
		}
	}
	if positive := (linear.Condition{Form: form}); !p.space.Counting.Implies(positive) {
		p.space.Counting = p.space.Counting.With(positive)
	}
}

func (p *problem) takePositive(orders []order) {
	for _, o := range orders {
		for _, name := range o.form.Symbols() {
			p.space.TakePositive(name)
		}
	}
}

// boundAbove takes a symbol of an order to be at most 1, if nothing bounds it.
func (p *problem) boundAbove(name string) {
	region, symbol := p.space.Region(), linear.Symbol(name)
	if _, high := region.Bounds(symbol); high != nil {
		return
	}
	if atMostOne := linear.AtLeast(linear.Int(1), symbol); region.Allows(atMostOne) {
		p.space.Assumed = p.space.Assumed.With(atMostOne)
	}
}

// innerDerivatives returns the derivatives inside the equations.
func (p *problem) innerDerivatives() (found []*expr.Node) {
	var rights []*expr.Node
	for _, equation := range p.system.Equations {
		rights = append(rights, equation.Right)
	}
	tree.WalkThrough(p.definitions, func(n *expr.Node) bool {
		if n.Op == expr.Derivative {
			found = append(found, n)
		}
		return n.Op != expr.Derivative
	}, rights...)
	return found
}

// placeInner puts the order of an inner derivative between 0 and the order of its unknown's equation.
// A symbol that is new, and has no stated bound, lies in (0, 1] and keeps a multiple of itself within 1.
func (p *problem) placeInner(n *expr.Node, earlier []order) order {
	inner := order{form: p.linearOrder(n.Args[0])}
	if p.derivative.inner == nil {
		p.ring.Fail(n.Pos.Errorf("%s stands inside an equation, but the derivative %s takes none there; use caputo or conformable",
			notation.Quote(n), p.system.Operator))
	}
	if p.ring.Err() != nil {
		return inner
	}
	p.takePositive([]order{inner})
	region := p.space.Region()
	conditions := []linear.Condition{{Form: inner.form}, linear.Above(earlier[p.unknowns[n.Text]].form, inner.form)}
	if !region.Allows(conditions...) {
		p.ring.Fail(n.Pos.Errorf("%s is not of lower order than the equation for %s%s", notation.Quote(n), n.Text, inStatedRange(region.Near(inner.form.Symbols()...))))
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
	p.space.Assumed = p.space.Assumed.With(linear.Region(conditions).Beyond(region)...)
	return inner
}

func inStatedRange(region linear.Region) string {
	if region == nil {
		return ""
	}
	return ", where " + notation.TreeWriter{Dialect: notation.Plain()}.Conditions(region.Beyond(nil).Ranges())
}

// findGains finds by how much a step raises the powers of the time, at the least.
func (p *problem) findGains() {
	for _, e := range p.equations {
		p.gains = append(p.gains, e.order)
	}
	for _, n := range p.innerDerivatives() {
		inner := p.space.PowerOf(p.require(n.Args[0], "an order"))
		p.gains = append(p.gains, p.space.Sub(p.equations[p.unknowns[n.Text]].order, inner))
	}
}

// gain returns the least degree of the gains.
func (p *problem) gain() series.Frac { return slices.MinFunc(p.gains, series.Compare).Degree }
