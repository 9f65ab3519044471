package decompose

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/notation"
	"github.com/fracas-cas/fracas/internal/series"
	"github.com/fracas-cas/fracas/internal/tree"
)

// A linearOrder is an order that must lie in (top-1, top].
type linearOrder struct {
	constant  series.Frac
	names     []string
	multiples []series.Frac
	top       series.Frac
	pos       expr.Pos
}

func (s *scope) linearOrder(n *expr.Node, top series.Frac) linearOrder {
	constant, names, multiples, ok := series.Linear(s.ring, s.require(n, "an order"))
	if !ok {
		s.ring.Fail(series.ErrNotLinear)
	}
	s.ring.Locate(n.Pos)
	return linearOrder{constant, names, multiples, top, n.Pos}
}

// declareOrders gives each symbol in an equation's order its range, from the number of initial values.
func (s *scope) declareOrders() {
	var orders []linearOrder
	for _, equation := range s.system.Equations {
		orders = append(orders, s.linearOrder(equation.Order, series.Whole(len(equation.Initial))))
	}
	// An order in one symbol pins that symbol down, so those come first.
	slices.SortStableFunc(orders, func(a, b linearOrder) int { return min(len(a.names), 2) - min(len(b.names), 2) })
	var ranges []series.Range
	index := map[string]int{}
	for _, order := range orders {
		for i, name := range order.names {
			symbol := order.rangeOf(i)
			at, seen := index[name]
			switch {
			case !seen:
				index[name], ranges = len(ranges), append(ranges, symbol)
			case len(order.names) == 1:
				ranges[at] = s.intersect(ranges[at], symbol, order.pos)
			}
		}
	}
	for _, symbol := range ranges {
		s.declare(symbol)
	}
}

// rangeOf returns the range of symbol i, where several symbols take equal shares of the order.
func (o linearOrder) rangeOf(i int) series.Range {
	share := func(order series.Frac) series.Frac {
		return order.Sub(o.constant).Quo(o.multiples[i].Mul(series.Whole(len(o.names))))
	}
	symbol := series.Range{Name: o.names[i], Low: share(o.top.Sub(series.Whole(1))), Top: share(o.top), Declared: true}
	if len(o.names) > 1 {
		symbol.Low = series.Frac{}
	}
	return symbol
}

func (s *scope) intersect(a, b series.Range, pos expr.Pos) series.Range {
	low := a.Low.Min(a.Top).Max(b.Low.Min(b.Top))
	high := a.Low.Max(a.Top).Min(b.Low.Max(b.Top))
	if !low.Less(high) {
		s.ring.Fail(pos.Errorf("no value of %s suits the number of initial values of every equation that uses it: "+
			"an order in (n-1, n] takes n of them", a.Name))
		return a
	}
	if a.Top.Less(a.Low) {
		low, high = high, low
	}
	return series.Range{Name: a.Name, Low: low, Top: high, Declared: true}
}

func (s *scope) declare(symbol series.Range) {
	if s.space.Declare(symbol); symbol.Low.Sign() >= 0 && symbol.Top.Sign() > 0 {
		s.ring.AssumePositive(symbol.Name)
	}
}

// declareInner checks the derivatives inside the equations, and returns what it takes for granted of their orders.
func (p *problem) declareInner() (notes []string) {
	var rights []*expr.Node
	for _, equation := range p.system.Equations {
		rights = append(rights, equation.Right)
	}
	tree.WalkThrough(p.definitions, func(n *expr.Node) bool {
		if n.Op != expr.Derivative || p.ring.Err() != nil {
			return p.ring.Err() == nil
		}
		if p.derivative.inner == nil {
			p.ring.Fail(n.Pos.Errorf("%s stands inside an equation, but the derivative %s takes none there; use caputo or conformable",
				notation.Quote(n), p.system.Operator))
			return false
		}
		own := p.equations[p.unknowns[n.Text]].order
		linear := p.linearOrder(n.Args[0], own.Degree.Min(series.Whole(1)))
		for i, name := range linear.names {
			if !slices.ContainsFunc(p.space.Symbols, func(r series.Range) bool { return r.Name == name }) {
				symbol := series.Range{Name: name, Top: series.Whole(1), Declared: true}
				if share := linear.rangeOf(i).Top; share.Sign() > 0 {
					symbol.Top = share
				}
				p.declare(symbol)
				notes = append(notes, fmt.Sprintf("%s is taken to lie in (0, %s], with %s below the order of the equation for %s",
					name, symbol.Top.Rat().RatString(), notation.Quote(n.Args[0]), n.Text))
			}
		}
		gap := p.space.Sub(own, p.space.PowerOf(p.require(n.Args[0], "an order")))
		if gap.IsNumber() && gap.Degree.Sign() <= 0 {
			p.ring.Fail(n.Pos.Errorf("%s is not of lower order than the equation for %s", notation.Quote(n), n.Text))
		}
		p.space.Assume(gap)
		p.gain = p.gain.Min(gap.Degree)
		return false
	}, rights...)
	return notes
}
