package parser

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/lex"
	"github.com/fracas-cas/fracas/internal/resolve"
	"github.com/fracas-cas/fracas/rational"
)

// assemble gives each solved equation its initial values.
func (s *solver) assemble() {
	floors := s.floors()
	for _, e := range s.equations {
		u := e.unknown
		if u.name == s.Time {
			s.Fail(u.top.Pos.Errorf("%.40s is the time, so it cannot be an unknown; name the time otherwise, with a line such as \"time x\"", u.name))
		}
		solved := expr.Equation{Unknown: u.name, Order: u.top.Args[0], Right: e.right, Pos: e.pos}
		order := s.orders[u.top]
		needed := max(1, s.given[u.name])
		if number := order.number(); number != nil {
			needed = ceiling(number)
		} else if _, negative := order.minus(constant(order.coefficient(""))).signs(); !negative {
			// The order exceeds its constant part, and any lower bound that the model states.
			least := order.coefficient("")
			if floor := floors[solved.Order.Text]; floor != nil && solved.Order.Op == expr.Name {
				least = floor
			}
			needed = max(needed, 1-ceiling(new(big.Rat).Neg(least)))
		}
		solved.Initial = s.initialValues(e, needed)
		s.system.Equations = append(s.system.Equations, solved)
	}
}

// floors returns the lower bound of each name in a condition such as 1 < alpha <= 2.
func (s *solver) floors() map[string]*big.Rat {
	floors := map[string]*big.Rat{}
	for _, ts := range s.ranges {
		bound, name := ts.At(0), ts.At(2)
		strict := ts.At(1).Written == "<" || ts.At(1).Written == "lt"
		if ts.At(2).Is("(") && ts.At(4).Is(",") { // alpha in (1, 2]
			bound, name, strict = ts.At(3), ts.At(0), true
		}
		if floor, err := rational.Parse(bound.Text); strict && name.Kind == lex.Name && err == nil && floor.Cmp(highestOrder) < 0 {
			floors[name.Text] = floor
		}
	}
	return floors
}

func (s *solver) initialValues(e *equation, needed int) []*expr.Node {
	const mostShown = 4
	u := e.unknown
	var values []*expr.Node
	var missing []string
	for primes := 0; primes < needed && len(missing) < mostShown; primes++ {
		key := initialKey{u.name, primes}
		if initial := s.initial[key]; initial != nil {
			values = append(values, initial.value)
			continue
		}
		value := "..."
		if primes == 0 && s.Defined[u.name+"0"] {
			value = u.name + "0"
		}
		missing = append(missing, fmt.Sprintf("%s = %.40s", s.spell(key), value))
	}
	if len(missing) > 0 {
		s.Fail(e.pos.Errorf("an initial value of %.40s is missing; add the line %s", u.name, strings.Join(missing, "; ")))
	}
	if given := s.given[u.name]; given > needed {
		extra := s.initial[initialKey{u.name, given - 1}]
		order := s.orders[u.top].number().RatString()
		// A model with a named order serves several values of it, and only some need every initial value.
		if resolve.Find(u.top.Args[0], func(n *expr.Node) bool { return n.Op == expr.Name }) != nil {
			s.Warn(extra.pos, "%s is not used, since the order of %.40s is %.40s", s.spell(extra.initialKey), u.name, order)
		} else {
			s.Fail(extra.pos.Errorf("too many initial values: the equation for %.40s has order %.40s, so it takes only %d; remove %s",
				u.name, order, needed, s.spell(extra.initialKey)))
		}
	}
	return values
}
