package formal

import (
	"errors"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// gridOrders returns two choices of values for the symbols of the grid, within their region, or one if it has none.
// Their denominators are small, since the grid is as fine as those are large.
func (c *Claim) gridOrders() (choices []map[string]*big.Rat) {
	const wanted, mostTries = 2, 2000
	e := New(c.scheme.Setting)
	var symbols []int
	for _, power := range c.scheme.Whole {
		for _, share := range e.Space.PowerOf(e.Value(power)).Shares {
			symbols = append(symbols, share.Symbol)
		}
	}
	slices.Sort(symbols)
	if symbols = slices.Compact(symbols); symbols == nil {
		return make([]map[string]*big.Rat, 1)
	}
	for _, parts := range []int{5, 7, 11, 13, 17, 19, 23, 29} {
		for try := range mostTries {
			// The digits of try move each symbol down from a place of its own.
			orders, digits, taken := map[string]*big.Rat{}, try, map[int]bool{}
			for _, i := range symbols {
				symbol, part := e.Space.Symbols[i], parts-1-(i+digits)%(parts-1)
				share := series.FracOf(big.NewRat(int64(part), int64(parts)))
				orders[symbol.Name] = symbol.Low.Add(share.Mul(symbol.High.Sub(symbol.Low))).Rat()
				digits, taken[part] = digits/(parts-1), true
			}
			distinct := try == 0 || len(taken) == len(symbols)
			if distinct && e.Space.Admits(func(name string) *big.Rat { return orders[name] }) {
				choices = append(choices, orders)
				break
			}
		}
		if len(choices) == wanted {
			return choices
		}
	}
	e.ring.Fail(errors.New("the ranges leave too few values of the orders to try; give them values with --set"))
	return nil
}

// evaluator gives the symbols of the grid their values, and finds the grids.
func (c *Claim) evaluator(reading Reading, orders map[string]*big.Rat) *Evaluator {
	e := New(c.scheme.Setting)
	e.trial = &trial{
		Claim: c, Reading: reading, orders: map[string]algebra.Value{}, stride: big.NewRat(1, 1), closed: true,
		places: map[string][]*big.Rat{},
	}
	if !c.scheme.ByPowers {
		return e
	}
	for name, x := range orders {
		e.orders[name] = algebra.Rat(x)
	}
	theta, numeric := tree.Rational(c.scheme.Theta)
	e.shownTheta = e.value(c.scheme.Theta, frame{})
	if !numeric {
		theta = big.NewRat(1, 1)
		for _, power := range c.scheme.Whole {
			theta.Mul(theta, new(big.Rat).SetInt(new(big.Rat).Mul(theta, e.index(power, frame{})).Denom()))
		}
	}
	e.theta = theta
	if reading.Steps != nil && !tree.IsInt(c.equation.Order, 0) && e.ring.Err() == nil {
		span := new(big.Rat).Mul(e.index(c.equation.Order, frame{}), theta)
		e.stride = new(big.Rat).Quo(span, reading.Steps)
		e.shownTheta = e.ring.Quo(algebra.Rat(span), New(e.Setting).Value(c.equation.Order))
		e.closed = e.staysOnGrid()
	}
	clear(e.known) // it was filled before the grid was known
	return e
}

// staysOnGrid reports whether the scheme, fed only members on the claim's grid, gives no others.
func (e *Evaluator) staysOnGrid() bool {
	actual := e.actual
	defer func() { e.actual = actual }()
	e.actual = false
	vanishes := func(rule result.Rule, k *big.Rat) bool {
		member := new(big.Rat).Add(e.offset(rule), k)
		isOnGrid := new(big.Rat).Quo(member, e.stride).IsInt()
		return isOnGrid || e.rule(rule.Left.Text, member, frame{}).IsZero()
	}
	for _, rule := range e.scheme.Start {
		if !vanishes(rule, new(big.Rat)) {
			return false
		}
	}
	for _, rule := range e.scheme.Steps {
		places := []*big.Rat{new(big.Rat), e.stride}
		marksAt := func(k *big.Rat) []mark { return e.marks(rule.Right, frame{}.with(e.scheme.Index, algebra.Rat(k))) }
		for _, o := range e.onsets(0, marksAt) {
			places = append(places, o.at)
		}
		if slices.ContainsFunc(places, func(k *big.Rat) bool { return !vanishes(rule, k) }) {
			return false
		}
	}
	return true
}
