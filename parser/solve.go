package parser

import (
	"maps"
	"math/big"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/base/limit"
	"github.com/fracas-cas/fracas/internal/exact/linear"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/tree"
)

// equation is an equation as written, and then as solved.
type equation struct {
	left, right *expr.Node
	others      []*expr.Node // the members of a chain between the two
	pos         expr.Pos
	derivatives []*expr.Node // in the order of the text
	unknown     *unknown     // the one it is solved for
	state       visit
}

// unknown is a name under a derivative.
type unknown struct {
	name        string
	derivatives []*expr.Node
	top         *expr.Node // the highest
	equation    *equation
	triedFor    *equation
}

// solver pairs equations with unknowns, and solves each for its highest derivative.
type solver struct {
	*model
	unknowns []*unknown
	byName   map[string]*unknown
	orders   map[*expr.Node]linear.Form // of each derivative
	given    map[string]int             // how many initial values each unknown has, counted to the highest
}

func (m *model) solve() {
	s := solver{model: m, byName: map[string]*unknown{}, orders: map[*expr.Node]linear.Form{},
		given: m.countConditions()}
	for _, stage := range []func(){s.findDerivatives, s.match, s.isolateAll, s.assemble} {
		stage()
		if m.Failed() {
			return
		}
	}
}

func (s *solver) findDerivatives() {
	for _, e := range s.equations {
		for _, d := range outerDerivatives(e.left, e.right) {
			if form := s.order(d); form != nil {
				s.addDerivative(e, d, form)
			}
		}
	}
	differentiated := maps.Clone(s.byName)
	for _, e := range s.equations {
		if outerDerivatives(e.left, e.right) == nil {
			s.addIntegralEquation(e, differentiated)
		}
	}
	s.checkInner()
	for _, initial := range s.initials {
		if s.byName[initial.unknown] == nil {
			s.Fail(initial.pos.Errorf("%.40s has an initial value but no equation", initial.unknown))
		}
	}
	if s.Failed() {
		return
	}
	for _, u := range s.unknowns {
		u.top = u.derivatives[0]
		for _, d := range u.derivatives[1:] {
			if s.outranks(d, u.top) {
				u.top = d
			}
		}
	}
}

// addIntegralEquation writes the unknowns on one side of an equation without derivatives as derivatives of order 0.
func (s *solver) addIntegralEquation(e *equation, differentiated map[string]*unknown) {
	for _, side := range []**expr.Node{&e.left, &e.right} {
		*side = tree.Rewrite(*side, func(n *expr.Node) *expr.Node {
			switch {
			case isInner(n):
				return n
			case !isName(n) || !s.Unknowns[n.Text] || differentiated[n.Text] != nil:
				return nil
			}
			d := &expr.Node{Op: expr.Derivative, Text: n.Text, Args: []*expr.Node{tree.Int(0)}, Pos: n.Pos}
			s.addDerivative(e, d, linear.Int(0))
			return d
		})
		if e.derivatives != nil {
			return
		}
	}
	s.Fail(e.pos.Errorf("%w, and have no other equation", resolve.ErrFirstKind))
}

// checkInner looks at the derivatives that no equation is solved for,
// and makes sure that every unknown has one that is.
func (s *solver) checkInner() {
	s.eachNode(func(n *expr.Node) {
		switch {
		case s.Failed() || n.Op != expr.Derivative && !isName(n) || !s.Unknowns[n.Text] || s.orders[n] != nil:
		case s.byName[n.Text] == nil:
			s.Fail(n.Pos.Errorf("%.40s has no equation that can be solved for its derivative by %.40s", n.Text, s.Time))
		case n.Op == expr.Derivative:
			s.order(n)
		}
	})
}

// order returns the order of a derivative, or nil if it cannot be one.
func (s *solver) order(d *expr.Node) linear.Form {
	order := d.Args[0]
	if !s.checkUniform(order, "an order") {
		return nil
	}
	form := s.form(order)
	switch positive, _ := signs(form); {
	case form == nil:
		s.Fail(order.Pos.Errorf("an order must be a rational number or linear in symbols, such as 0.9, 1/2 or 2*alpha"))
	case !positive:
		s.Fail(order.Pos.Errorf("an order must be positive"))
	case new(big.Rat).Abs(form.Coefficient("")).Cmp(highestOrder) > 0:
		s.Fail(order.Pos.Errorf("%w", errOrderTooHigh))
	}
	return form
}

func (s *solver) addDerivative(e *equation, d *expr.Node, form linear.Form) {
	u := s.byName[d.Text]
	if u == nil {
		u = &unknown{name: d.Text}
		s.byName[d.Text], s.unknowns = u, append(s.unknowns, u)
	}
	// Where orders cannot be compared, one that stands alone on a left side is meant as the highest.
	u.derivatives = append(u.derivatives, d)
	if e.left == d {
		last := len(u.derivatives) - 1
		u.derivatives[0], u.derivatives[last] = d, u.derivatives[0]
	}
	s.orders[d], e.derivatives = form, append(e.derivatives, d)
}

// outranks reports whether a is a higher derivative of its unknown than b.
// Where the ranges leave that open between a number and a symbol,
// the count n of initial values decides, since the highest order lies in (n-1, n].
func (s *solver) outranks(a, b *expr.Node) bool {
	p, q := s.orders[a], s.orders[b]
	x, y, n := p.Number(), q.Number(), max(1, s.given[a.Text])
	switch {
	case exceeds(p, q) || exceeds(q, p):
		return exceeds(p, q)
	case s.atLeast(p, q) != s.atLeast(q, p):
		return s.atLeast(p, q)
	case x != nil && y == nil:
		return x.Cmp(big.NewRat(int64(n), 1)) >= 0
	case x == nil && y != nil:
		return ceiling(y) < n
	}
	return false
}

func (s *solver) isTop(n *expr.Node) bool {
	return s.orders[n] != nil && s.orders[n].Equal(s.orders[s.byName[n.Text].top])
}

// match gives each equation an unknown whose highest derivative it holds, preferring the first written.
func (s *solver) match() {
	for _, e := range s.equations {
		if s.assign(e, e, 0) {
			continue
		}
		d := e.derivatives[0]
		if at := slices.IndexFunc(e.derivatives, s.isTop); at >= 0 {
			d = e.derivatives[at]
		}
		u := s.byName[d.Text]
		line := u.top.Pos.Line
		if u.equation != nil {
			line = u.equation.pos.Line
		}
		s.Fail(d.Pos.Errorf("this is a second equation for %.40s, beside line %d; each unknown has one, "+
			"which holds its highest derivative", u.name, line))
	}
	for _, u := range s.unknowns {
		if u.equation == nil && !s.Failed() {
			s.Fail(u.top.Pos.Errorf("%.40s stands under a derivative but has no equation of its own; "+
				"if it is a product, write it with *", u.name))
		}
	}
}

// assign finds e an unknown, moving other equations on to others where that makes room.
func (s *solver) assign(e, root *equation, depth int) bool {
	for _, displace := range []bool{false, true} {
		for _, d := range e.derivatives {
			u := s.byName[d.Text]
			if !s.isTop(d) || u.triedFor == root || (u.equation != nil) != displace || depth > limit.Nesting {
				continue
			}
			u.triedFor = root
			if u.equation == nil || s.assign(u.equation, root, depth+1) {
				u.equation, e.unknown = e, u
				return true
			}
		}
	}
	return false
}

func (s *solver) isolateAll() {
	for _, e := range s.equations {
		s.isolate(e)
	}
	for _, e := range s.equations {
		if !s.Failed() {
			s.substitute(e, 0)
		}
	}
}

// substitute replaces the highest derivatives of other unknowns in a right side by their own right sides.
func (s *solver) substitute(e *equation, depth int) {
	if e.state == visited || tree.Find(e.right, s.isTop) == nil {
		e.state = visited
		return
	}
	e.state = visiting
	e.right = s.Bounded(tree.Rewrite(e.right, func(n *expr.Node) *expr.Node {
		if isInner(n) {
			return n
		}
		if n.Op != expr.Derivative {
			return nil
		}
		switch other := s.byName[n.Text].equation; {
		case !s.isTop(n) || s.Failed():
		case other.state == visiting:
			s.Fail(n.Pos.Errorf("the equations for %.40s and %.40s each need the other's highest derivative; "+
				"solve them for one derivative each",
				e.unknown.name, n.Text))
		case depth > limit.Nesting:
			s.Fail(resolve.TooDeep(n.Pos))
		default:
			s.substitute(other, depth+1)
			return other.right
		}
		return n
	}), e.pos)
	e.state = visited
}
