package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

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
	if s.Source.Holds(syntax.Derivative) {
		s.Errorf(s.Source[0], "the normalization must be a constant; put each equation on a line of its own")
	}
	// Papers write M(alpha) = ..., and only the formula matters. Without one, M(alpha) is the symbol M.
	m.Special = func(r *resolve.Reader, n *syntax.Named) (head, _ *expr.Node) {
		if name := n.Name.Value; resolve.IsNormalizer(name) && m.Parameters[name] == nil && n.Index == nil &&
			n.Arguments != nil && len(n.Arguments.Items) == 1 && n.Arguments.Items[0].Name() != "" {
			return &expr.Node{Op: expr.Name, Text: name, Pos: r.At(n.Name.Pos).Pos()}, nil
		}
		return nil, nil
	}
	defer func() { m.Special = nil }()
	m.system.Normalization = m.use(s.Sum(s.Sides[len(s.Sides)-1]))
}

func (m *model) readEquation(s *statement) {
	if m.isHistory(s) {
		m.readHistory(s)
		return
	}
	sides := make([]*expr.Node, len(s.Sides))
	for i, side := range s.Sides {
		sides[i] = m.use(s.Sum(side))
	}
	all := tree.List(sides...)
	isIntegral := tree.Holds(all, expr.Integral) && holdsOneOf(m.Unknowns, all)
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

// refuseTargets says why a statement is neither an equation nor an assignment.
func (m *model) refuseTargets(s *statement, sides []*expr.Node) error {
	i := max(0, slices.IndexFunc(s.Sides, func(side *syntax.Sum) bool { return !m.isTarget(s, side) }))
	at, offset, side, all := s.At(s.Sides[i].Pos), s.Sides[i].Pos.Offset, sides[i], tree.List(sides...)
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
	case tree.Holds(all, expr.Derivative):
		return at.Errorf("this cannot be solved for a derivative by %.40s, "+
			"since each is under a derivative in space or at another time; "+
			"write it as D^alpha u = ...", m.Time)
	case tree.Holds(all, expr.Partial):
		return at.Errorf("this holds derivatives in space only; each equation needs one by the time, %.40s", m.Time)
	case tree.Holds(all, expr.At):
		return at.Errorf("this holds no derivative, and difference equations are not supported")
	case holdsOneOf(m.Unknowns, all) && !at.IsName("D"):
		return at.Errorf("this holds no derivative by %.40s, and algebraic equations are not supported; "+
			"to define a name, put it alone on the left", m.Time)
	}
	return at.Errorf("the left side must be one name, an initial value such as y(0), " +
		"or hold a derivative such as D^alpha y; " +
		"if this is a title, make it a comment with #")
}
