package parser

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/function"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/print/notation"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// What is read, but out of the methods' reach, is refused here by name.

// checkPlaces looks at each unknown at another time or place, and at the histories and boundary values.
func (m *model) checkPlaces() {
	dummies := map[string]bool{}
	m.eachNode(func(n *expr.Node) {
		switch {
		case n.Op == expr.Integral:
			dummies[n.Text] = true
		case n.Op != expr.At:
		case slices.ContainsFunc(n.Args[2:], func(arg *expr.Node) bool { return !m.holdsVariable(arg) }):
			m.Fail(n.Pos.Errorf("a value at a fixed place in space can stand only in a boundary value, " +
				"as in u(0, t) = 0"))
		case !holdsOneOf(dummies, n.Args[1]):
			m.checkDelay(n)
		}
	})
	for _, name := range slices.Sorted(maps.Keys(m.histories)) {
		if past := m.histories[name]; m.holdsUnknown(past.value) {
			m.Fail(past.pos.Errorf("a history is a formula in %.40s, without unknowns", m.Time))
		}
	}
	for _, c := range m.conditions {
		tree.Walk(tree.Sub(c.left, c.right), func(n *expr.Node) bool {
			isTime := m.Space == nil && m.isTime(n)
			if isTime || n.Op == expr.Derivative || isName(n) && m.holdsUnknown(n) {
				m.Fail(n.Pos.Errorf("%.40s varies, so a boundary value must take it at a point", n.Text))
			}
			return n.Op != expr.At
		})
	}
}

// checkDelay refuses a time that lies ahead, and a constant delay that reaches back beyond the history.
func (m *model) checkDelay(n *expr.Node) {
	of, _ := tree.Partials(n.Args[0])
	time := n.Args[1]
	product := "; for a product write " + of.Text + "*(" + notation.Quote(time) + ")"
	if !tree.HoldsNamed(time, expr.Name, m.Time) {
		m.Fail(n.Pos.Errorf("this is not a value at the initial point, the only fixed time that an equation may use"))
		return
	}
	start := m.Origin()
	atStart := resolve.Substituted(time, map[string]*expr.Node{m.Time: start})
	slope, one := m.form(function.Differentiate(time, m.Time)).Number(), big.NewRat(1, 1)
	delay := tree.Tidied(tree.Sub(start, atStart))
	if isShift := slope != nil && slope.Cmp(one) == 0; !isShift && !m.isZero(delay) {
		m.Fail(n.Pos.Errorf("this is no delay that is supported: a proportional one keeps the start, "+
			"and a constant one has %.40s without a factor%s", m.Time, product))
		return
	}
	switch past := m.histories[of.Text]; {
	case slope == nil:
	case slope.Sign() <= 0 || slope.Cmp(one) > 0:
		m.Fail(n.Pos.Errorf("this is no delay: the factor of %.40s must lie in (0, 1]%s", m.Time, product))
	case m.isZero(delay):
	case m.surpasses(tree.Int(0), delay):
		m.Fail(n.Pos.Errorf("this is no delay, since it lies ahead of %.40s%s", m.Time, product))
	case past == nil:
		m.Fail(n.Pos.Errorf("a constant delay needs the values before the start: add a line history %.40s = ...%s",
			of.Text, product))
	case past.from != nil && m.surpasses(delay, tree.Sub(start, past.from)):
		m.Fail(n.Pos.Errorf("this delay reaches back beyond the range of the history on line %d", past.pos.Line))
	}
}

// surpasses is exceeds for constants that need not be linear, such as pi/2.
func (m *model) surpasses(a, b *expr.Node) bool {
	if difference := m.form(tree.Sub(a, b)); difference != nil {
		return exceeds(difference, linear.Int(0))
	}
	return m.isReversed(a, b)
}

// checkSupported refuses data with a kink, and what only a complex unknown would need.
func (m *model) checkSupported() {
	isComplex := m.isSymbol("i")
	tree.Walk(tree.List(tree.Roots(&m.system)...), func(n *expr.Node) bool {
		stem := strings.TrimSuffix(strings.TrimSuffix(n.Text, "_bar"), "_star")
		switch {
		case isName(n) && isComplex && m.Space != nil && stem != n.Text && m.Unknowns[stem] && m.isSymbol(n.Text):
			m.Fail(n.Pos.Errorf("the conjugate of an unknown is not supported: %w", resolve.ErrComplex))
		case n.Op != expr.Call || n.Text != "abs":
		case m.holdsUnknown(n) && isComplex:
			m.Fail(n.Pos.Errorf("abs of a complex unknown is not supported: %w", resolve.ErrComplex))
		case !m.holdsUnknown(n) && m.mayTurnInSpace(n.Args[0]):
			m.Fail(n.Pos.Errorf("data with a kink are not supported, since no series in %.40s sees it; "+
				"write the branch that holds where the series is wanted, "+
				"or state ranges in which its argument keeps one sign, as x > 0 does for abs(x)", m.Time))
		}
		return !m.Full()
	})
}

// mayTurnInSpace reports whether a formula varies in space, and the ranges do not give its sign.
func (m *model) mayTurnInSpace(root *expr.Node) bool {
	varies := tree.Reaches(m.Values, root, func(n *expr.Node) bool {
		return isName(n) && n.Text != m.Time && m.IsVariable(n.Text)
	})
	form, zero := m.form(root), linear.Int(0)
	return varies && (form == nil || !m.atLeast(form, zero) && !m.atLeast(zero, form))
}
