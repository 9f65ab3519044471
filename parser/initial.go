package parser

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/tree"
)

// initialKey names y(t0), y'(t0), and so on.
type initialKey struct {
	unknown string
	primes  int
}

type initialValue struct {
	initialKey
	value      *expr.Node
	pos        expr.Pos
	state      visit
	fractional bool // it was given as that of Riemann and Liouville
	sought     bool // it is a symbol, for the boundary values to fix
}

func keyOf(unknown string, order *expr.Node) (initialKey, error) {
	switch {
	case order == nil:
		return initialKey{unknown: unknown}, nil
	case order.Op != expr.Number || !order.Value.IsInt():
		return initialKey{}, fmt.Errorf("initial values are those of %.40s and its whole derivatives, "+
			"such as %.40[1]s'(0); "+
			`others belong to "derivative rl"`, unknown)
	case order.Value.Cmp(highestOrder) > 0:
		return initialKey{}, errOrderTooHigh
	}
	return initialKey{unknown: unknown, primes: int(order.Value.Num().Int64())}, nil
}

// spell writes an initial value as the user would.
func (m *model) spell(key initialKey) string {
	point := "0"
	if !tree.IsInt(m.Origin(), 0) {
		point = "t0"
		if number := m.Start; number.Text != "" && len(number.Args) == 0 {
			point = number.Text
		} else if number.Op == expr.Negate && len(number.Args[0].Args) == 0 {
			point = "-" + number.Args[0].Text
		}
	}
	if m.Space != nil {
		point = strings.Join(m.Space, ", ") + ", " + point
	}
	if key.primes > 3 {
		return fmt.Sprintf("D^%d %.40s(%.40s)", key.primes, key.unknown, point)
	}
	return fmt.Sprintf("%.40s%s(%.40s)", key.unknown, strings.Repeat("'", key.primes), point)
}

// assemble gives each solved equation its initial values.
func (s *solver) assemble() {
	for _, e := range s.equations {
		u := e.unknown
		if u.name == s.Time {
			s.Fail(u.top.Pos.Errorf("%.40s is the time, so it cannot be an unknown; name the time otherwise, "+
				"with a line such as \"time x\"", u.name))
		}
		solved := expr.Equation{Unknown: u.name, Order: u.top.Args[0], Right: e.right, Pos: e.pos}
		needed := s.needed(u)
		s.placeFractional(u, needed)
		if past := s.histories[u.name]; past != nil {
			solved.History = past.value
		}
		solved.Initial = s.initialValues(e, needed)
		s.system.Equations = append(s.system.Equations, solved)
	}
	for _, name := range slices.Sorted(maps.Keys(s.histories)) {
		if tree.EquationOf(&s.system, name) < 0 {
			s.Fail(s.histories[name].pos.Errorf("%.40s has a history, but no equation", name))
		}
	}
	if !s.Failed() {
		s.matchSought()
	}
}

// initialValue returns one that is given, or that the history gives, or that is sought; or else nil.
func (m *model) initialValue(key initialKey, at expr.Pos) *initialValue {
	switch past := m.histories[key.unknown]; {
	case m.initial[key] != nil:
		return m.initial[key]
	case past != nil:
		return m.give(&initialValue{initialKey: key, value: m.endOf(past, key.primes), pos: past.pos})
	}
	return m.seek(key, at)
}

// needed returns the n for which the order of an unknown lies in (n-1, n], and so how many initial values it takes.
func (s *solver) needed(u *unknown) int {
	order := s.orders[u.top]
	if number := order.Number(); number != nil {
		return ceiling(number)
	}
	n := max(1, s.given[u.name])
	for n > 1 && s.atLeast(linear.Int(n-1), order) {
		n--
	}
	if _, negative := signs(order.Minus(linear.Number(order.Coefficient("")))); !negative {
		// The order exceeds its constant part.
		n = max(n, 1-ceiling(new(big.Rat).Neg(order.Coefficient(""))))
	}
	for _, r := range s.system.Ranges {
		if !isName(r.Of) || !tree.Same(r.Of, u.top.Args[0]) || r.Low == nil || r.LowIncluded {
			continue
		}
		if low, ok := tree.Rational(r.Low); ok && low.Sign() > 0 && low.Cmp(highestOrder) < 0 {
			n = max(n, 1-ceiling(new(big.Rat).Neg(low)))
		}
	}
	s.checkRanges(u, n)
	return n
}

// checkRanges warns where the ranges let an order leave (n-1, n], and drops those that keep it out altogether.
func (s *solver) checkRanges(u *unknown, n int) {
	const taken = "the order of %.40s is taken in (%d, %d], by the number of its initial values"
	order, at := s.orders[u.top], u.top.Args[0].Pos
	inside := linear.Region{linear.Above(order, linear.Int(n-1)), linear.AtLeast(linear.Int(n), order)}
	if !s.stated.Allows(inside...) {
		s.stated = nil
		s.system.Ranges = slices.DeleteFunc(s.system.Ranges, func(r expr.Range) bool {
			own := s.inequalities(r)
			if s.stated.Allows(inside.With(own...)...) {
				s.stated = append(s.stated, own...)
				return false
			}
			s.Warn(r.Pos, "this range is not used, since "+taken+"; give those that the range needs", u.name, n-1, n)
			return true
		})
	}
	bounded := s.above(linear.Number(highestOrder), order)
	if bounded && (!s.atLeast(linear.Int(n), order) ||
		n > 1 && s.atLeast(order, linear.Int(0)) && !s.atLeast(order, linear.Int(n-1))) {
		s.Warn(at, taken+", though the stated range is wider", u.name, n-1, n)
	}
}

func (s *solver) initialValues(e *equation, needed int) []*expr.Node {
	const mostShown = 4
	u := e.unknown
	var values []*expr.Node
	var missing []string
	for primes := 0; primes < needed && len(missing) < mostShown; primes++ {
		key := initialKey{unknown: u.name, primes: primes}
		// A history gives values, which are no data of Riemann and Liouville unless they are 0.
		past := s.histories[u.name]
		lacksDatum := s.hasFractionalData(u) && s.initial[key] == nil && past != nil && !s.isZero(past.value)
		if initial := s.initialValue(key, e.pos); initial != nil && !lacksDatum {
			values = append(values, initial.value)
			continue
		}
		value := "..."
		if primes == 0 && s.Defined[u.name+"0"] {
			value = u.name + "0"
		}
		spelled := s.spell(key)
		if s.hasFractionalData(u) {
			spelled = s.spellFractional(u, primes, needed)
		}
		missing = append(missing, fmt.Sprintf("%s = %.40s", spelled, value))
	}
	if len(missing) > 0 {
		cause := ""
		if order := s.orders[u.top]; order.Number() == nil && needed > 1 && s.above(order, linear.Int(needed-1)) {
			cause = fmt.Sprintf(", since the stated range puts its order above %d", needed-1)
		}
		other := ""
		if len(s.fixing()) > 0 {
			other = ", or another boundary value"
		}
		s.Fail(e.pos.Errorf("an initial value of %.40s is missing%s; add the line %s%s",
			u.name, cause, strings.Join(missing, "; "), other))
	}
	var extra *initialValue
	for primes := needed; primes < s.given[u.name]; primes++ {
		extra = cmp.Or(s.initial[initialKey{unknown: u.name, primes: primes}], extra)
	}
	if extra != nil {
		order := fmt.Sprintf("at most %d", needed)
		if number := s.orders[u.top].Number(); number != nil {
			order = number.RatString()
		}
		// A model with a named order serves several values of it, and only some need every initial value.
		if slices.ContainsFunc(u.derivatives, func(d *expr.Node) bool { return holdsName(d.Args[0]) }) {
			s.Warn(extra.pos, "%s is not used, since the order of %.40s is %.40s", s.spell(extra.initialKey), u.name,
				order)
		} else {
			s.Fail(extra.pos.Errorf("too many initial values: the equation for %.40s has order %.40s, "+
				"so it takes only %d; remove %s",
				u.name, order, needed, s.spell(extra.initialKey)))
		}
	}
	return values
}
