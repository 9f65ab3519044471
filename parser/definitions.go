package parser

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// reference stands for y(0) on a right side until every initial value has been read. A model has no other components.
func reference(unknown lex.Token, order *expr.Node) (*expr.Node, error) {
	key, err := keyOf(unknown.Text, order)
	return referenceTo(key, unknown.Pos()), err
}

func referenceTo(key initialKey, at expr.Pos) *expr.Node {
	return &expr.Node{Op: expr.Component, Text: key.unknown, Args: []*expr.Node{tree.Int(key.primes)}, Pos: at}
}

func isReference(n *expr.Node) bool { return n.Op == expr.Component }

func referenceKey(n *expr.Node) initialKey {
	return initialKey{unknown: n.Text, primes: int(n.Args[0].Value.Num().Int64())}
}

// withInitialValues replaces each y(0) in a tree by its value.
func (m *model) withInitialValues(n *expr.Node, depth int) *expr.Node {
	if n == nil || tree.Find(n, isReference) == nil {
		return n
	}
	replaced := tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		if !isReference(n) {
			return nil
		}
		key := referenceKey(n)
		initial := m.initialValue(key, n.Pos)
		switch {
		case initial == nil:
			m.Fail(n.Pos.Errorf("%s is not given; add the line %[1]s = ...", m.spell(key)))
		case initial.state == visiting:
			m.Fail(n.Pos.Errorf("the definition of %s is circular", m.spell(key)))
		case depth > limit.Nesting:
			m.Fail(resolve.TooDeep(n.Pos))
		default:
			m.completeInitial(initial, depth+1)
			return initial.value
		}
		return tree.Int(1)
	})
	return m.Bounded(replaced, n.Pos)
}

// completeInitial puts into an initial value those that it refers to.
func (m *model) completeInitial(initial *initialValue, depth int) {
	if initial.state == unvisited {
		initial.state = visiting
		initial.value = m.withInitialValues(initial.value, depth)
		initial.state = visited
	}
}

// sortDefinitions puts each definition after those it uses, and checks that what must be constant is.
func (m *model) sortDefinitions() {
	m.noteSought()
	for _, initial := range m.initials {
		m.completeInitial(initial, 0)
	}
	m.rewriteAll(func(n *expr.Node) *expr.Node { return m.renamed(m.withInitialValues(n, 0), nil) })
	for _, d := range m.definitions {
		if m.Failed() {
			return
		}
		m.place(d, nil)
	}
	if m.Failed() {
		return
	}
	m.writeOut()
	m.forms = linear.NewReader(tree.Definitions(&m.system))
	m.CheckApplications(m.system.Definitions, m.timed)
	m.varying = m.Varying(m.system.Definitions)
	for _, initial := range m.initials {
		m.checkConstant(initial.value, "an initial value")
	}
	for _, c := range m.fractional {
		m.checkConstant(c.right, "an initial value")
	}
	for _, point := range m.system.Point {
		m.checkUniform(point.Value, "the value of a space variable")
	}
	m.checkUniform(m.Start, "the initial point")
	m.checkUniform(m.system.Normalization, "the normalization")
}

// place appends a definition to the system after those it uses. The path leads to it from the one being placed.
func (m *model) place(d *definition, path []string) {
	switch {
	case d.state == visited || m.Failed():
		return
	case d.state == visiting:
		circle := append(path[slices.Index(path, d.Name):], d.Name)
		m.Fail(d.Pos.Errorf("the definition of %.40s is circular: %.200s", d.Name, strings.Join(circle, " uses ")))
		return
	case len(path) > limit.Nesting:
		m.Fail(resolve.TooDeep(d.Pos))
		return
	}
	d.state, path = visiting, append(path, d.Name)
	tree.Walk(d.Value, func(n *expr.Node) bool {
		isParameter := m.IsFunction(d.Name) && slices.Contains(m.Parameters[d.Name], n.Text)
		if below := m.values[n.Text]; below != nil && !isParameter &&
			(isName(n) || n.Op == expr.Call && m.IsFunction(n.Text)) {
			m.place(below, path)
			d.depth = max(d.depth, below.depth+1)
		}
		return true
	})
	d.state = visited
	if d.depth > limit.Nesting {
		m.Fail(resolve.TooDeep(d.Pos))
	}
	m.system.Definitions = append(m.system.Definitions, d.Definition)
}

// checkUniform is checkConstant for what must not vary in space either.
func (m *model) checkUniform(n *expr.Node, what string) bool {
	if n == nil || !m.checkConstant(n, what) {
		return n == nil
	}
	found := tree.Find(n, func(n *expr.Node) bool { return isName(n) && (m.IsVariable(n.Text) || m.Fields[n.Text]) })
	if found != nil {
		m.Fail(found.Pos.Errorf("%s must be constant, but %.40s varies in space", what, found.Text))
	}
	return found == nil
}

func (m *model) checkConstant(n *expr.Node, what string) bool {
	if n == nil {
		return true
	}
	found := tree.Find(n, m.varies)
	switch {
	case found == nil:
		return true
	case m.Unknowns[found.Text]:
		m.Fail(found.Pos.Errorf("%s must be constant, but %.40s is an unknown; its value at the start is %s", what,
			found.Text, m.spell(initialKey{unknown: found.Text})))
	default:
		m.Fail(found.Pos.Errorf("%s must be constant, but %.40s varies with time", what, found.Text))
	}
	return false
}
