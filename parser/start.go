package parser

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isCondition reports whether a side holds unknowns, and each at a fixed time or at a fixed place in space.
func (m *model) isCondition(s *statement, side *syntax.Sum) bool {
	varies := func(t lex.Token) bool { return t.Kind == lex.Name && (m.IsVariable(t.Text) || m.Unknowns[t.Text]) }
	fixed, free := false, false
	side.Inspect(func(p *syntax.Power, within syntax.Within) {
		n := p.Named
		if n == nil || !m.Unknowns[n.Name.Value] {
			return
		}
		isFixed := within.Place
		if n.Arguments != nil && n.Index == nil {
			isFixed = isFixed ||
				slices.ContainsFunc(s.Source.Inside(n.Arguments.Pos.Offset).Listed(), func(item lex.Tokens) bool {
					return !slices.ContainsFunc(item, varies)
				})
		}
		fixed, free = true, free || !isFixed || within.Integral
	})
	return fixed && !free
}

// chooseStart takes the lowest of the times at which there are conditions, and at which integrals up to the time start.
func (m *model) chooseStart() {
	var points, limits []*expr.Node
	for _, s := range m.statements {
		for i, side := range s.Sides {
			if (i < len(s.Sides)-1 || m.isCondition(s, s.Sides[0])) && m.isCondition(s, side) {
				points = append(points, m.timesIn(s, side)...)
			}
			side.Inspect(func(p *syntax.Power, within syntax.Within) {
				if p.Integral != nil && !within.Integral && p.Integral.To.Name() == m.Time &&
					m.integratesUnknown(p.Integral) {
					limits = append(limits, s.Sum(p.Integral.From))
				}
			})
		}
	}
	points = distinct(points)
	candidates := distinct(slices.Concat(points, slices.DeleteFunc(limits, m.holdsVariable)))
	if len(candidates) == 0 {
		m.Start = m.endOfHistory()
		return
	}
	m.Start = candidates[0]
	for i, point := range candidates[1:] {
		switch sign, known := m.compare(point, m.Start); {
		case !known && tree.IsInt(point, 0):
			m.Start = point
		case !known && !tree.IsInt(m.Start, 0):
			m.Warn(point.Pos, "this point is taken to lie after the first one written, at which the series starts")
		case !known:
		case sign < 0:
			m.Start = point
		case sign == 0 && i+1 < len(points):
			m.Fail(point.Pos.Errorf("all initial values must be at one point, written alike, "+
				"and %s writes it otherwise", m.Start.Pos))
		}
	}
	m.use(m.Start)
}

func (m *model) integratesUnknown(integral *syntax.Integral) (found bool) {
	integral.Body.Inspect(func(p *syntax.Power, _ syntax.Within) {
		found = found || p.Named != nil && m.Unknowns[p.Named.Name.Value]
	})
	return found
}

// timesIn returns the finite times of a condition that holds at every place in space.
func (m *model) timesIn(s *statement, side *syntax.Sum) (times []*expr.Node) {
	s.Pinned = true
	tree.Walk(s.Sum(side), func(n *expr.Node) bool {
		if n.Op == expr.At && len(n.Args) == 2 && holdsOneOf(m.Unknowns, n.Args[0]) && !m.holdsVariable(n.Args[1]) &&
			!isInfinity(n.Args[1]) {
			times = append(times, n.Args[1])
		}
		return n.Op != expr.At
	})
	s.Pinned = false
	return times
}

func distinct(points []*expr.Node) (kept []*expr.Node) {
	const mostPoints = 100
	for _, point := range points {
		if len(kept) < mostPoints &&
			!slices.ContainsFunc(kept, func(other *expr.Node) bool { return tree.Same(point, other) }) {
			kept = append(kept, point)
		}
	}
	return kept
}

// compare returns the sign of a - b, before the definitions have been read. Symbols count as positive,
// and above any number.
func (m *model) compare(a, b *expr.Node) (sign int, known bool) {
	difference, values := tree.Sub(a, b), map[string]*expr.Node{}
	m.peek(difference, values, map[string]bool{})
	if form := linear.NewReader(values).Form(difference); form != nil {
		if number := form.Number(); number != nil {
			return number.Sign(), true
		}
		positive, negative := signs(form.Minus(linear.Number(form.Coefficient(""))))
		if positive {
			return 1, !negative
		}
		return -1, true
	}
	value, err := function.Balls(ball.New(precisionBits), values).Value(difference)
	if err != nil {
		return 0, false
	}
	return value.Sign()
}

// peek adds to values those of the names in a tree. It leaves out one that rests on itself, which is reported later.
func (m *model) peek(n *expr.Node, values map[string]*expr.Node, open map[string]bool) (sound bool) {
	sound = len(open) <= limit.Nesting
	resolve.EachFree(n, func(leaf *expr.Node) {
		name := leaf.Text
		if !isName(leaf) || values[name] != nil || !sound {
			return
		}
		value := m.writtenValue(name)
		sound = !open[name]
		if value == nil || !sound {
			return
		}
		open[name] = true
		sound = m.peek(value, values, open)
		if sound {
			values[name] = value
		}
		delete(open, name)
	})
	return sound
}

// writtenValue returns the last value that a statement gives a name, or nil.
func (m *model) writtenValue(name string) *expr.Node {
	for _, s := range slices.Backward(m.statements) {
		last := len(s.Sides) - 1
		if slices.ContainsFunc(s.Sides[:last], func(side *syntax.Sum) bool { return side.Name() == name }) {
			return s.Sum(s.Sides[last])
		}
	}
	return nil
}
