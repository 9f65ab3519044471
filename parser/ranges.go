package parser

import (
	"cmp"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/number/ball"
	"github.com/fracas-cas/fracas/internal/tree"
)

// gatherRanges turns each chain into a range for every expression that it bounds.
func (m *model) gatherRanges() {
	for _, c := range m.chains {
		if !m.prepare(&c) {
			continue
		}
		last := len(c.members) - 1
		isSubject := func(i int) bool { return i > 0 && i < last && holdsName(c.members[i]) }
		for i := range last {
			low, high := c.members[i], c.members[i+1]
			r := expr.Range{Pos: c.pos}
			switch {
			case isSubject(i + 1):
				r.Low, r.Of, r.High = low, high, c.members[i+2]
				r.LowIncluded, r.HighIncluded = c.included[i], c.included[i+1]
			case isSubject(i), low == nil, high == nil:
				continue
			case m.rank(high) > m.rank(low), m.rank(high) == m.rank(low) && c.reversed:
				r.Low, r.Of, r.LowIncluded = low, high, c.included[i]
			default:
				r.Of, r.High, r.HighIncluded = low, high, c.included[i]
			}
			m.addRange(r)
		}
	}
}

// rank says which side of an inequality it is about: the higher.
func (m *model) rank(n *expr.Node) int {
	switch {
	case m.isTime(n):
		return 3
	case m.isOfModel(n):
		return 2
	case holdsName(n):
		return 1
	}
	return 0
}

// prepare puts the initial values into a chain, and reports whether it bounds only the time and constants.
func (m *model) prepare(c *chain) bool {
	for i, member := range c.members {
		if member == nil || m.isTime(member) {
			continue
		}
		c.members[i] = tree.Rewrite(member, func(n *expr.Node) *expr.Node {
			if isReference(n) && m.initial[referenceKey(n)] != nil {
				return m.initial[referenceKey(n)].value
			}
			return nil
		})
		varies := tree.Find(c.members[i], m.varies)
		if varies != nil {
			m.Warn(c.pos, "this range is not used, since %.40s varies; only the time and constants have ranges",
				varies.Text)
			return false
		}
	}
	return true
}

// addRange records a range, unless it bounds nothing of the model or cannot hold.
func (m *model) addRange(r expr.Range) {
	// In 0 < a < t, the range of t says all that there is to say of the two.
	if r.Low == nil || m.isTime(r.Low) {
		r.Low, r.LowIncluded = nil, false
	}
	if r.High == nil || m.isTime(r.High) {
		r.High, r.HighIncluded = nil, false
	}
	name := tree.Find(r.Of, isName)
	own := m.inequalities(r)
	switch {
	case r.Low == nil && r.High == nil:
	case name != nil && !m.isOfModel(r.Of) && !m.bounding[name.Text]:
		m.Warn(r.Pos, "this range is not used, since no equation holds %.40s%s", name.Text, m.parameterHint(name.Text))
	case !canHold(own), m.isReversed(r.Low, r.Of), m.isReversed(r.Of, r.High):
		m.warnOfValue(r)
	case !m.stated.Allows(own...):
		m.Warn(r.Pos, "this range contradicts those before it, and is not used")
	case name != nil:
		m.checkStart(r)
		m.stated = append(m.stated, own...)
		m.system.Ranges = merged(m.system.Ranges, r)
	}
}

// isReversed reports whether two constants, which need not be rational, are certainly the wrong way round.
func (m *model) isReversed(low, high *expr.Node) bool {
	if low == nil || high == nil {
		return false
	}
	if m.precise == nil {
		m.precise = function.Balls(ball.New(precisionBits), tree.Definitions(&m.system))
	}
	difference, err := m.precise.Value(tree.Sub(high, low))
	if err != nil {
		return false // it holds a symbol
	}
	sign, known := difference.Sign()
	return known && sign < 0
}

// checkStart warns of a range of the time that does not reach the initial point, or of a space variable
// that does not reach its value.
func (m *model) checkStart(r expr.Range) {
	for _, point := range m.system.Point {
		if tree.IsName(r.Of, point.Name) && (m.isReversed(r.Low, point.Value) || m.isReversed(point.Value, r.High)) {
			m.Warn(r.Pos, "the value of %.40s lies outside this range, where the series may be on the wrong branch",
				point.Name)
		}
	}
	if !m.isTime(r.Of) || m.Start == nil {
		return
	}
	r.Of, r.LowIncluded, r.HighIncluded = m.Start, true, true
	if !canHold(m.inequalities(r)) {
		m.Warn(r.Pos, "the initial point lies outside this range, and the series starts there all the same")
	}
}

func (m *model) warnOfValue(r expr.Range) {
	for _, n := range []*expr.Node{r.Of, r.Low, r.High} {
		if n == nil {
			continue
		}
		valued := tree.Find(n, func(n *expr.Node) bool { return isName(n) && m.values[n.Text] != nil })
		if valued != nil {
			m.Warn(r.Pos, "the value of %.40s lies outside this range; the value is used, and the range is not",
				valued.Text)
			return
		}
	}
	m.Warn(r.Pos, "this range does not hold, and is not used")
}

// merged adds a range to others. It joins one of the same expression, unless they bound the same end differently.
func merged(ranges []expr.Range, r expr.Range) []expr.Range {
	fit := func(a, b *expr.Node) bool { return a == nil || b == nil || tree.Same(a, b) }
	both := func(a, b *expr.Node, withA, withB bool) (*expr.Node, bool) {
		bound := cmp.Or(a, b)
		return bound, bound != nil && (a == nil || withA) && (b == nil || withB)
	}
	for i := range ranges {
		if old := &ranges[i]; tree.Same(old.Of, r.Of) && fit(old.Low, r.Low) && fit(old.High, r.High) {
			old.Low, old.LowIncluded = both(old.Low, r.Low, old.LowIncluded, r.LowIncluded)
			old.High, old.HighIncluded = both(old.High, r.High, old.HighIncluded, r.HighIncluded)
			return ranges
		}
	}
	return append(ranges, r)
}

// inequalities returns those ends of a range that are linear, with the model's values put in.
func (m *model) inequalities(r expr.Range) (all linear.Region) {
	add := func(low, high *expr.Node, included bool) {
		if low == nil || high == nil {
			return
		}
		if a, b := m.form(low), m.form(high); a != nil && b != nil {
			all = append(all, linear.Condition{Form: b.Minus(a), OrZero: included})
		}
	}
	add(r.Low, r.Of, r.LowIncluded)
	add(r.Of, r.High, r.HighIncluded)
	return all
}
