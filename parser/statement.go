package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/suggest"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// definition is a name with its value.
type definition struct {
	expr.Definition
	state visit
	depth int // of the definitions below it
}

// visit is the state of a search for circles.
type visit int

const (
	unvisited visit = iota
	visiting
	visited
)

// readStatements builds the trees, and files each as an equation, a definition or a condition.
func (m *model) readStatements() {
	m.Initial = reference
	m.noteParameters()
	// The initial point comes first, since y(0) on a right side is read by it.
	m.chooseStart()
	for _, s := range m.statements {
		if m.Full() {
			return
		}
		switch targets := s.Sides[:len(s.Sides)-1]; {
		case s.normalization:
			m.readNormalization(s)
		case s.history:
			m.readHistory(s)
		case !slices.ContainsFunc(targets, func(side *syntax.Sum) bool { return !m.isTarget(s, side) }):
			m.readAssignment(s)
		default:
			m.readEquation(s)
		}
		m.Fail(s.Err)
	}
	m.checkSubscripts()
	byTime := slices.IndexFunc(m.definitions, func(d *definition) bool {
		return strings.HasSuffix(d.Name, "_t") || strings.HasSuffix(d.Name, "_tt")
	})
	switch {
	case m.Failed() || len(m.Unknowns) > 0:
	case byTime >= 0:
		m.Fail(m.definitions[byTime].Pos.Errorf("this is read as a name, so the model has no differential equation; " +
			`for a partial one name the space variables, as in u(x, 0) = ... or on a line "space x"`))
	default:
		m.Fail(fmt.Errorf("%s has no differential equation; write one like D^alpha y = -y", m.file))
	}
}

// isTarget reports whether a side can be given a value: it is a name other than an unknown, or a condition.
func (m *model) isTarget(s *statement, side *syntax.Sum) bool {
	n := side.Named()
	return n != nil && n.Order == nil && n.Index == nil && !m.Unknowns[n.Name.Value] || m.isCondition(s, side)
}

// noteParameters records the brackets of N(t) = ..., f(x, t) = ... and F(z) = ...
func (m *model) noteParameters() {
	for _, s := range m.statements {
		for _, side := range s.Sides[:len(s.Sides)-1] {
			n := side.Named()
			if n == nil || n.Arguments == nil || s.normalization || m.Unknowns[n.Name.Value] ||
				!m.Defined[n.Name.Value] {
				continue
			}
			var parameters []string
			for _, item := range n.Arguments.Items {
				parameters = append(parameters, item.Name())
			}
			if !slices.Contains(parameters, "") &&
				len(slices.Compact(slices.Sorted(slices.Values(parameters)))) == len(parameters) {
				m.Parameters[n.Name.Value] = parameters
			}
		}
	}
}

// outerDerivatives returns the derivatives by the time that stand under no other operator, and at no other time.
func outerDerivatives(sides ...*expr.Node) (outer []*expr.Node) {
	for _, side := range sides {
		tree.Walk(side, func(n *expr.Node) bool {
			if n.Op == expr.Derivative {
				outer = append(outer, n)
			}
			return n.Op != expr.Derivative && !isInner(n)
		})
	}
	return outer
}

// isInner reports whether what a node holds cannot be solved for.
func isInner(n *expr.Node) bool {
	return n.Op == expr.Partial || n.Op == expr.At || n.Op == expr.Integral
}

// find returns the first node of a kind in some trees, or nil.
func find(op expr.Op, roots ...*expr.Node) *expr.Node {
	return tree.Find(tree.Call("", roots...), func(n *expr.Node) bool { return n.Op == op })
}

// use records the names in a tree as used, but for the parameters of a function.
func (m *model) use(n *expr.Node, parameters ...string) *expr.Node {
	resolve.EachFree(n, func(n *expr.Node) {
		if (isName(n) || n.Op == expr.Constant && !isInfinity(n)) && !slices.Contains(parameters, n.Text) {
			m.used[n.Text] = true
		}
	})
	tree.Walk(n, func(n *expr.Node) bool {
		if n.Op == expr.Call && m.IsFunction(n.Text) {
			m.used[n.Text] = true
		}
		return true
	})
	return n
}

func (m *model) readNormalization(s *statement) {
	if m.system.Normalization != nil {
		s.Errorf(s.Source[0], "the normalization is already given, on line %d", m.system.Normalization.Pos.Line)
	}
	if slices.ContainsFunc(s.Source, func(t lex.Token) bool { return t.Is(syntax.Derivative) }) {
		s.Errorf(s.Source[0], "the normalization must be a constant; put each equation on a line of its own")
	}
	// Papers write M(alpha) = ..., and only the formula matters.
	m.system.Normalization = m.use(s.Sum(s.Sides[len(s.Sides)-1]))
}

func (m *model) readEquation(s *statement) {
	if n := s.Sides[0].Named(); n != nil && n.Order == nil && m.Unknowns[n.Name.Value] &&
		integratedNames(s.Source) == nil &&
		len(s.Sides) == 2 && m.pastRange(s) >= 0 {
		m.readHistory(s)
		return
	}
	sides := make([]*expr.Node, len(s.Sides))
	for i, side := range s.Sides {
		sides[i] = m.use(s.Sum(side))
	}
	isIntegral := find(expr.Integral, sides...) != nil && holdsOneOf(m.Unknowns, sides...)
	switch {
	case outerDerivatives(sides...) == nil && !isIntegral:
		s.Err = m.refuseTargets(s, sides)
	case s.setting:
		s.Errorf(s.Source[0], "a setting gives a value, and cannot be an equation")
	case len(s.Sides) > 2 && (outerDerivatives(sides[1:]...) != nil ||
		outerDerivatives(sides[0]) == nil && !isName(sides[0])):
		s.Errorf(s.Source[s.Sides[2].Pos.Offset-1],
			"in a chain only the first member may hold derivatives; put each equation on a line of its own")
	default:
		s.isEquation = true
		last := len(sides) - 1
		m.equations = append(m.equations,
			&equation{left: sides[0], others: sides[1:last], right: sides[last], pos: s.Source[0].Pos()})
	}
}

func holdsOneOf(names map[string]bool, roots ...*expr.Node) bool {
	return tree.Find(tree.Call("", roots...), func(n *expr.Node) bool {
		return (isName(n) || n.Op == expr.Derivative) && names[n.Text]
	}) != nil
}

// readAssignment reads a = 1, and chains such as S(0) = N1 = 0.99, in which the initial value takes the name.
func (m *model) readAssignment(s *statement) {
	targets := s.Sides[:len(s.Sides)-1]
	s.Pinned = slices.ContainsFunc(targets, func(side *syntax.Sum) bool { return m.isCondition(s, side) })
	value := s.Sum(s.Sides[len(targets)])
	if outerDerivatives(value) != nil {
		s.Pinned = false
		m.readEquation(s)
		return
	}
	start := value
	if at := slices.IndexFunc(targets, func(side *syntax.Sum) bool { return side.Name() != "" }); at >= 0 {
		start = s.Sum(targets[at])
	}
	for i, target := range targets {
		if i > 0 && m.Bounded(value, value.Pos) != value {
			return
		}
		if m.isCondition(s, target) {
			c := &condition{left: s.Sum(target), right: start, pos: s.At(target.Pos).Pos(), setting: s.setting}
			m.conditions = append(m.conditions, c)
			m.use(tree.Sub(c.left, c.right))
		} else {
			m.addDefinition(s, target.Named(), value)
		}
	}
}

// refuseTargets says why a statement is neither an equation nor an assignment.
func (m *model) refuseTargets(s *statement, sides []*expr.Node) error {
	i := slices.IndexFunc(s.Sides, func(side *syntax.Sum) bool { return !m.isTarget(s, side) })
	at, side := s.At(s.Sides[max(i, 0)].Pos), sides[max(i, 0)]
	offset := s.Sides[max(i, 0)].Pos.Offset
	switch {
	case followsGreek(s.Source, offset+1) && s.Source.At(offset+2).Is("=") && !m.Unknowns[s.Source[offset+1].Text]:
		return at.Errorf("a Greek letter ends a name, so this is a product; for a subscript write %.40s, "+
			"here and in the equations",
			subscripted(s.Source, offset+1))
	case s.Err != nil:
		return s.Err
	case isName(side) && m.Unknowns[side.Text]:
		return at.Errorf("%.40s is an unknown, so it cannot be given a value; for its initial value write %s = ...",
			side.Text, m.spell(initialKey{unknown: side.Text}))
	case find(expr.Derivative, sides...) != nil:
		return at.Errorf("this cannot be solved for a derivative by %.40s, "+
			"since each is under a derivative in space or at another time; "+
			"write it as D^alpha u = ...", m.Time)
	case find(expr.Partial, sides...) != nil:
		return at.Errorf("this holds derivatives in space only; each equation needs one by the time, %.40s", m.Time)
	case find(expr.At, sides...) != nil:
		return at.Errorf("this holds no derivative, and difference equations are not supported")
	case holdsOneOf(m.Unknowns, sides...) && !at.IsName("D"):
		return at.Errorf("this holds no derivative by %.40s, and algebraic equations are not supported; "+
			"to define a name, put it alone on the left", m.Time)
	}
	return at.Errorf("the left side must be one name, an initial value such as y(0), " +
		"or hold a derivative such as D^alpha y; " +
		"if this is a title, make it a comment with #")
}

func (m *model) addDefinition(s *statement, n *syntax.Named, value *expr.Node) {
	at := s.At(n.Name.Pos)
	name, earlier := at.Text, m.values[at.Text]
	parameters := m.Parameters[name]
	timed := n.Arguments != nil && slices.Contains(parameters, m.Time) && !m.IsFunction(name)
	isStart := func(parameter string) bool { return m.Start != nil && isName(m.Start) && m.Start.Text == parameter }
	if m.IsFunction(name) {
		m.use(value, parameters...)
	} else {
		m.use(value)
	}
	switch {
	case name != m.Time && m.IsVariable(name):
		m.addPoint(s, expr.Definition{Name: name, Value: value, Pos: at.Pos()})
		return
	case name == m.Time:
		s.Errorf(at, "%.40s is the time, so it cannot be given a value; to name the time otherwise, "+
			"add a line such as \"time x\"", name)
	case syntax.IsReserved(name):
		s.Errorf(at, "%s is a function, so it cannot be given a value", name)
	case n.Arguments != nil && (len(parameters) != len(n.Arguments.Items) || slices.ContainsFunc(parameters, isStart)):
		s.Missing(at, "%.40s has an initial value but no equation%s", name, suggest.Hint(name, sorted(m.Unknowns)))
	case earlier == nil:
		m.values[name] = &definition{Definition: expr.Definition{Name: name, Value: value, Pos: at.Pos()}}
		m.definitions = append(m.definitions, m.values[name])
	case s.setting:
		earlier.Value, earlier.Pos = value, at.Pos()
		m.used[name] = true
	default:
		s.Errorf(at, "%.40s is defined twice; the first is on line %d", name, earlier.Pos.Line)
	}
	m.timed[name] = m.timed[name] || timed
	m.settings[name] = s.setting
}

// addPoint records the value of a space variable.
func (m *model) addPoint(s *statement, point expr.Definition) {
	if !s.setting {
		m.Warn(point.Pos, "%.40s is a space variable, so its value is put in only after the derivation", point.Name)
	}
	m.system.Point = append(slices.DeleteFunc(m.system.Point, func(d expr.Definition) bool {
		return d.Name == point.Name
	}), point)
}
