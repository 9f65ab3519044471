package parser

import (
	"cmp"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// condition is an initial or boundary value as written. Its unknowns stand in At nodes.
type condition struct {
	left, right *expr.Node
	pos         expr.Pos
	setting     bool
	tested      bool // the solution is only held against it
}

// isAtStart reports whether a node is an unknown, or its derivative by the time, at the start.
func (m *model) isAtStart(n *expr.Node) bool {
	return n.Op == expr.At && len(n.Args) == 2 && m.Unknowns[n.Args[0].Text] && n.Args[0].Op != expr.Partial &&
		m.Start != nil && tree.Same(n.Args[1], m.Start)
}

// keyAt returns the key of a value at the start.
func keyAt(n *expr.Node) (initialKey, error) {
	if of := n.Args[0]; of.Op == expr.Derivative {
		return keyOf(of.Text, of.Args[0])
	}
	return keyOf(n.Args[0].Text, nil)
}

// referring replaces the values at the start in a tree by references to them.
func (m *model) referring(n *expr.Node) *expr.Node {
	if tree.Find(n, m.isAtStart) == nil {
		return n
	}
	return tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		if !m.isAtStart(n) {
			return nil
		}
		key, err := keyAt(n)
		if err != nil {
			m.Fail(n.Pos.Errorf("%w", err))
		}
		return referenceTo(key, n.Pos)
	})
}

// fileConditions parts the initial values from the boundary values, and solves the conditions that mix the former.
func (m *model) fileConditions() {
	differentiated := map[string]bool{}
	for _, e := range m.equations {
		e.left, e.right = m.referring(e.left), m.referring(e.right)
		for _, d := range outerDerivatives(e.left, e.right) {
			differentiated[d.Text] = true
		}
	}
	for _, d := range m.definitions {
		d.Value = m.referring(d.Value)
	}
	isElsewhere := func(n *expr.Node) bool {
		return n.Op == expr.At && holdsOneOf(m.Unknowns, n.Args[0]) && !m.isAtStart(n)
	}
	var mixed []*condition
	all := m.conditions
	m.conditions = nil
	for _, c := range all {
		switch elsewhere := tree.Find(tree.Sub(c.left, c.right), isElsewhere); {
		case !holdsOneOf(differentiated, c.left) && m.hasIntegralEquation():
			c.tested = true
			m.addBoundary(c)
		case elsewhere != nil:
			m.checkBoundary(c, elsewhere)
			m.addBoundary(c)
		case m.isAtStart(c.left):
			m.addInitial(c)
		default:
			mixed = append(mixed, c)
		}
	}
	for _, c := range mixed {
		if solved := m.solveCondition(c); solved != nil {
			m.addInitial(solved)
		} else {
			m.addBoundary(c)
		}
	}
	if m.Start == nil && (m.conditions != nil || len(m.histories) > 0 || m.hasIntegralEquation()) {
		m.Start = tree.Int(0)
	}
}

func (m *model) hasIntegralEquation() bool {
	return slices.ContainsFunc(m.equations, func(e *equation) bool { return outerDerivatives(e.left, e.right) == nil })
}

// checkBoundary looks at a condition with a value away from the start.
func (m *model) checkBoundary(c *condition, value *expr.Node) {
	c.tested = m.Space != nil
	switch time := value.Args[1]; {
	case m.Space != nil && (len(value.Args) == 2 && !tree.Same(time, cmp.Or(m.Start, time)) || isInfinity(time)):
		m.Fail(value.Pos.Errorf("a partial differential equation takes values at one time only, the start"))
	case time.Op == expr.Negate && isInfinity(time):
		m.Fail(value.Pos.Errorf("a condition at minus infinity is not supported: " +
			"the series starts at the lowest point"))
	}
}

func (m *model) addBoundary(c *condition) {
	at := slices.IndexFunc(m.conditions, func(other *condition) bool { return tree.Same(c.left, other.left) })
	switch {
	case at < 0:
		m.conditions = append(m.conditions, c)
	case c.setting:
		m.conditions[at] = c
	default:
		m.Fail(c.pos.Errorf("this value is given twice; the first is on line %d", m.conditions[at].pos.Line))
	}
}

// solveCondition solves a condition at the start for its highest value that is not given. It returns nil if it cannot.
func (m *model) solveCondition(c *condition) *condition {
	var best *expr.Node
	primes := -1
	tree.Walk(tree.Sub(c.left, c.right), func(n *expr.Node) bool {
		if m.isAtStart(n) {
			if key, err := keyAt(n); (err != nil || m.initial[key] == nil) && key.primes > primes {
				best, primes = n, key.primes
			}
		}
		return true
	})
	if best == nil {
		return nil
	}
	value, _, nonlinear := solveFor(c.left, c.right, func(n *expr.Node) bool { return tree.Same(n, best) })
	if nonlinear != nil {
		return nil
	}
	return &condition{left: best, right: tree.Tidied(value), pos: c.pos, setting: c.setting}
}

func (m *model) addInitial(c *condition) {
	key, err := keyAt(c.left)
	value, earlier, name := m.referring(c.right), m.initial[key], c.left.Args[0].Text
	switch {
	case err != nil && m.system.Operator == expr.RiemannLiouville:
		c.right = value
		m.fractional = append(m.fractional, c)
	case err != nil:
		m.Fail(c.pos.Errorf("%w", err))
	case value.Op == expr.Power && value.Args[0].Text == name && tree.IsInt(value.Args[1], 0):
		m.Fail(value.Pos.Errorf("%.40s^0 is a power of the unknown; to name its initial value write %.40[1]s0", name))
	case earlier == nil:
		m.give(&initialValue{initialKey: key, value: value, pos: c.pos})
	case c.setting:
		earlier.value, earlier.pos = value, c.pos
	default:
		m.Fail(c.pos.Errorf("%s is given twice; the first is on line %d", m.spell(key), earlier.pos.Line))
	}
}

func (m *model) give(initial *initialValue) *initialValue {
	m.initial[initial.initialKey], m.initials = initial, append(m.initials, initial)
	return initial
}
