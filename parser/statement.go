package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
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

// initialKey names y(t0), y'(t0), and so on.
type initialKey struct {
	unknown string
	primes  int
}

type initialValue struct {
	initialKey
	value *expr.Node
	pos   expr.Pos
	state visit
}

// readStatements builds the trees, and files each as an equation, a definition or an initial value.
func (m *model) readStatements() {
	m.Initial = reference
	// The initial point comes first, since y(0) on a right side is read by it.
	for _, s := range m.statements {
		for _, side := range s.Sides[:len(s.Sides)-1] {
			if n := side.Named(); n != nil && m.isInitial(n) {
				m.notePoint(s, n)
			}
		}
	}
	for _, s := range m.statements {
		if m.Full() {
			return
		}
		switch {
		case s.normalization:
			m.readNormalization(s)
		case m.isEquation(s):
			m.readEquation(s)
		default:
			m.readAssignment(s)
		}
		m.Fail(s.Err)
	}
	m.checkSubscripts()
	if !m.Failed() && len(m.Unknowns) == 0 {
		m.Fail(fmt.Errorf("%s has no differential equation; write one like D^alpha y = -y", m.file))
	}
}

// isInitial reports whether a name with its bracket is an unknown, or its derivative, at a point.
func (m *model) isInitial(n *syntax.Named) bool {
	if n.Arguments == nil || !m.Unknowns[n.Name.Value] || n.Index != nil {
		return false
	}
	return n.Arguments.Items[0].Name() != m.Time
}

func (m *model) notePoint(s *statement, n *syntax.Named) {
	point := s.Group(n.Arguments)
	at := s.At(n.Arguments.Items[0].Pos)
	switch {
	case resolve.Find(point, func(n *expr.Node) bool { return n.Op == expr.Name && n.Text == m.Time }) != nil:
		s.Errorf(at, "delays and differences are not supported: an unknown is taken at %.40s, or at the initial point", m.Time)
	case m.Start == nil:
		m.Start = m.use(point)
	case !resolve.Same(point, m.Start):
		s.Errorf(at, "all initial values must be at one point, written alike, and %s gives another; boundary value problems are not supported", m.Start.Pos)
	}
}

func (m *model) isEquation(s *statement) bool {
	for i, t := range s.Source {
		if t.Is(syntax.Derivative) {
			// A derivative at a point is an initial value.
			bracket := s.Source.End(i+1) + 1
			if !s.Source.At(bracket).Is("(", "[") || slices.ContainsFunc(s.Source.Inside(bracket), func(t lex.Token) bool {
				return t.IsName(m.Time) || m.Unknowns[t.Text]
			}) {
				return true
			}
		}
	}
	return false
}

// use records the names in a tree as used.
func (m *model) use(n *expr.Node) *expr.Node {
	tree.Walk(n, func(n *expr.Node) bool {
		if n.Op == expr.Name || n.Op == expr.Constant {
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
	if m.isEquation(s) {
		s.Errorf(s.Source[0], "the normalization must be a constant; put each equation on a line of its own")
	}
	// Papers write M(alpha) = ..., and only the formula matters.
	m.system.Normalization = m.use(s.Sum(s.Sides[len(s.Sides)-1]))
}

func (m *model) readEquation(s *statement) {
	switch {
	case s.setting:
		s.Errorf(s.Source[0], "a setting gives a value, and cannot be an equation")
	case len(s.Sides) > 2:
		s.Errorf(s.Source[s.Sides[2].Pos.Offset-1], "an equation has one equals sign; put each equation on a line of its own")
	default:
		m.equations = append(m.equations, &equation{left: m.use(s.Sum(s.Sides[0])), right: m.use(s.Sum(s.Sides[1])), pos: s.Source[0].Pos()})
	}
}

// readAssignment reads a = 1, and chains such as S(0) = N1 = 0.99, in which the initial value takes the name.
func (m *model) readAssignment(s *statement) {
	targets := s.Sides[:len(s.Sides)-1]
	value := m.use(s.Sum(s.Sides[len(targets)]))
	start := value
	if at := slices.IndexFunc(targets, func(side *syntax.Sum) bool { return side.Name() != "" }); at >= 0 {
		start = s.Sum(targets[at])
	}
	for i, target := range targets {
		if i > 0 && m.Bounded(value, value.Pos) != value {
			return
		}
		n := target.Named()
		switch {
		case n == nil || n.Index != nil:
			m.refuseTarget(s, target.Pos.Offset)
		case m.isInitial(n):
			m.addInitial(s, n, m.use(start))
		default:
			m.addDefinition(s, n, value)
		}
	}
}

func (m *model) refuseTarget(s *statement, i int) {
	at := s.Source[i]
	if followsGreek(s.Source, i+1) && s.Source.At(i+2).Is("=") && !m.Unknowns[s.Source[i+1].Text] {
		s.Errorf(at, "a Greek letter ends a name, so this is a product; for a subscript write %.40s, here and in the equations", subscripted(s.Source, i+1))
	}
	if slices.ContainsFunc(s.Source, func(t lex.Token) bool { return m.Unknowns[t.Text] }) && !at.IsName("D") {
		s.Errorf(at, "this holds no derivative, and algebraic equations are not supported; to define a name, put it alone on the left")
	}
	s.Errorf(at, "the left side must be one name, an initial value such as y(0), or hold a derivative such as D^alpha y; "+
		"if this is a title, make it a comment with #")
}

func (m *model) addInitial(s *statement, n *syntax.Named, value *expr.Node) {
	at := s.At(n.Name.Pos)
	var order *expr.Node
	if n.Order != nil {
		order = s.Group(n.Order)
	}
	key, err := keyOf(at.Text, order)
	earlier := m.initial[key]
	switch {
	case err != nil:
		s.Errorf(at, "%w", err)
	case value.Op == expr.Power && value.Args[0].Text == at.Text && tree.IsInt(value.Args[1], 0):
		s.Err = cmp.Or(s.Err, value.Pos.Errorf("%.40s^0 is a power of the unknown; to name its initial value write %.40[1]s0", at.Text))
	case earlier == nil:
		m.initial[key] = &initialValue{initialKey: key, value: value, pos: at.Pos()}
		m.initials = append(m.initials, m.initial[key])
	case s.setting:
		earlier.value, earlier.pos = value, at.Pos()
	default:
		s.Errorf(at, "%s is given twice; the first is on line %d", m.spell(key), earlier.pos.Line)
	}
}

func keyOf(unknown string, order *expr.Node) (initialKey, error) {
	switch {
	case order == nil:
		return initialKey{unknown, 0}, nil
	case order.Op != expr.Number || !order.Value.IsInt():
		return initialKey{}, fmt.Errorf("initial values are those of %.40s and its whole derivatives, such as %.40[1]s'(0)", unknown)
	case order.Value.Cmp(highestOrder) > 0:
		return initialKey{}, limit.Errorf("an order may be at most %s", highestOrder.RatString())
	}
	return initialKey{unknown, int(order.Value.Num().Int64())}, nil
}

// spell writes an initial value as the user would.
func (m *model) spell(key initialKey) string {
	point := "0"
	if m.Start != nil {
		point = "t0"
		if number := m.Start; number.Text != "" && len(number.Args) == 0 {
			point = number.Text
		} else if number.Op == expr.Negate && len(number.Args[0].Args) == 0 {
			point = "-" + number.Args[0].Text
		}
	}
	if key.primes > 3 {
		return fmt.Sprintf("D^%d %.40s(%.40s)", key.primes, key.unknown, point)
	}
	return fmt.Sprintf("%.40s%s(%.40s)", key.unknown, strings.Repeat("'", key.primes), point)
}

func (m *model) addDefinition(s *statement, n *syntax.Named, value *expr.Node) {
	at := s.At(n.Name.Pos)
	name, earlier := at.Text, m.values[at.Text]
	timed := n.Arguments != nil && len(n.Arguments.Items) == 1 && n.Arguments.Items[0].Name() == m.Time
	switch {
	case m.Unknowns[name]:
		s.Errorf(at, "%.40s is an unknown, so it cannot be given a value; for its initial value write %s = ...", name, m.spell(initialKey{name, 0}))
	case name == m.Time:
		s.Errorf(at, "%.40s is the time, so it cannot be given a value; to name the time otherwise, add a line such as \"time x\"", name)
	case syntax.IsReserved(name):
		s.Errorf(at, "%s is a function, so it cannot be given a value", name)
	case n.Arguments != nil && !timed && s.At(n.Arguments.Items[0].Pos).Kind == lex.Name:
		s.Missing(at, "functions cannot be defined, except of the time %.40s; write %.40s = ... and use %.40[2]s without a bracket", m.Time, name)
	case n.Arguments != nil && !timed:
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
