package parser

import (
	"slices"
	"strconv"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// fixing returns the boundary values that must fix initial values.
func (m *model) fixing() []*condition {
	return only(m.conditions, func(c *condition) bool { return !c.tested })
}

// seek gives a missing initial value a symbol, or returns nil if no boundary value is left to fix one.
func (m *model) seek(key initialKey, at expr.Pos) *initialValue {
	if len(m.sought()) >= len(m.fixing()) {
		return nil
	}
	const letters = "ABCFGHKLMNPQ"
	name := ""
	for i := 0; name == "" || m.used[name] || m.Knows(name) || m.bounding[name]; i++ {
		name = "A" + strconv.Itoa(i)
		if i < len(letters) {
			name = letters[i : i+1]
		}
	}
	m.Symbols[name] = true
	symbol := &expr.Node{Op: expr.Name, Text: name, Pos: at}
	return m.give(&initialValue{initialKey: key, value: symbol, pos: at, state: visited, sought: true})
}

func (m *model) sought() []*initialValue {
	return only(m.initials, func(initial *initialValue) bool { return initial.sought })
}

// mayBeSought reports whether an initial value is a symbol that the model gives no value.
func (m *model) mayBeSought(initial *initialValue) bool {
	return !initial.sought && isName(initial.value) && m.isSymbol(initial.value.Text)
}

func (m *model) isDeclaredSought(n *expr.Node) bool {
	return isName(n) && m.declared["sought"].HoldsName(n.Text)
}

// noteSought marks the initial values that the line "sought A" names.
func (m *model) noteSought() {
	for _, name := range m.declared["sought"] {
		at := slices.IndexFunc(m.initials, func(v *initialValue) bool { return tree.IsName(v.value, name.Text) })
		switch {
		case m.values[name.Text] != nil:
			m.Fail(name.Errorf("%.40s has a value, so it cannot be sought", name.Text))
		case slices.ContainsFunc(m.fractional, func(c *condition) bool { return c.right.Text == name.Text }):
		case at < 0:
			m.Fail(name.Errorf("%.40s is not an initial value; add a line such as y'(0) = %.40[1]s", name.Text))
		default:
			m.initials[at].sought = true
		}
	}
}

// countConditions returns how many initial values each unknown has, or is to have by its boundary values.
// The A of y'(0) = A beside a boundary value is that value's symbol, and no further condition.
func (m *model) countConditions() map[string]int {
	highest, count := map[string]int{}, map[string]int{}
	for _, c := range m.fixing() {
		count[tree.Find(c.left, func(n *expr.Node) bool { return m.Unknowns[n.Text] }).Text]++
	}
	for _, c := range m.fractional {
		if !m.isDeclaredSought(c.right) {
			count[c.left.Args[0].Text]++
		}
	}
	for _, initial := range m.initials {
		highest[initial.unknown] = max(highest[initial.unknown], initial.primes+1)
		if !initial.sought && (initial.primes == 0 || !m.mayBeSought(initial) || m.declared["sought"] != nil) {
			count[initial.unknown]++
		}
	}
	for name, n := range count {
		highest[name] = max(highest[name], n)
	}
	return highest
}

// matchSought takes the model's own symbols for the boundary values that have none yet, and lists all in the equations.
func (m *model) matchSought() {
	fixing, sought := m.fixing(), m.sought()
	own := only(m.initials, m.mayBeSought)
	lacking := len(fixing) - len(sought)
	slopes := only(own, func(initial *initialValue) bool { return initial.primes > 0 })
	if len(slopes) == lacking {
		own = slopes
	}
	switch {
	case lacking < 0:
		m.Fail(sought[len(sought)-1].pos.Errorf("no boundary value is left to fix this; add one, "+
			"such as %.40s(1) = ...", sought[len(sought)-1].unknown))
	case lacking == 0:
	case len(own) < lacking:
		m.Fail(fixing[len(fixing)-1].pos.Errorf("too many conditions: " +
			"the initial values and the boundary values before this one " +
			"already fix the solution; remove this, or an initial value"))
	case len(own) > lacking:
		m.Fail(fixing[0].pos.Errorf(`it is unclear which initial value this is to fix; `+
			`name its symbol on a line such as "sought %.40s"`,
			own[len(own)-1].value.Text))
	default:
		for _, initial := range own {
			initial.sought = true
		}
	}
	for i := range m.system.Equations {
		e := &m.system.Equations[i]
		for k := range e.Initial {
			if initial := m.initial[initialKey{unknown: e.Unknown, primes: k}]; initial != nil && initial.sought {
				e.Sought = append(e.Sought, k)
			}
		}
	}
	for _, c := range m.conditions {
		m.system.Boundary = append(m.system.Boundary, expr.Boundary{Left: c.left, Right: c.right, Pos: c.pos})
	}
}
