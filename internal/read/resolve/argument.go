package resolve

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// unknown reads y(t), y(0), y(t/2), u(x, t) and y(1 - y). The head is the unknown or a derivative of it.
func (r *Reader) unknown(n *syntax.Named, head *expr.Node) (_, factor *expr.Node) {
	s, t := r.Scope, r.At(n.Name.Pos)
	items, text := n.Arguments.Items, r.bracketText(n.Arguments)
	if len(items) > 1 && (s.Space != nil || items[0].Name() != "") {
		return r.valueAt(t, head, r.Place(n.Arguments)), nil
	}
	argument, name := r.pointIn(n.Arguments), items[0].Name()
	switch {
	case name == s.Time, r.Pinned && r.isFixed(argument), s.Start != nil && tree.Same(argument, s.Start),
		r.isDelay(argument):
		return r.valueAt(t, head, []*expr.Node{argument}), nil
	case s.General && name != "" && !s.Unknowns[name]:
		if !syntax.IsSpace(name) && !s.IsVariable(name) {
			s.Warn(t.Pos(), "%.40s is read as the argument of %.40s, and dropped; "+
				"for a product write %.40[2]s*%.40[1]s", name, t.Text)
		}
		return head, nil
	case s.holdsTime(argument):
		return r.Errorf(t, "%.40s(%s) is no delay that is supported, "+
			"as %.40[1]s(q*%[3]s) and %.40[1]s(%[3]s - 1) are; "+
			"for a product write %.40[1]s*(%[2]s)", t.Text, text, s.Time), nil
	case name != "" && !s.Unknowns[name]:
		return r.Missing(r.At(items[0].Pos),
			"the time is %.40s, not %.40s: write %.40s(%.40[1]s), %.40[3]s(q*%.40[1]s) for a delay, "+
				"or %.40[3]s*%.40[2]s for a product", s.Time, name, t.Text), nil
	case !tree.Holds(argument, expr.Name, expr.Derivative):
		return r.Missing(t, "%.40s(%s) is not a value at the initial point, "+
			"the only fixed time that an equation may use; for a product write %.40[1]s*(%[2]s)",
			t.Text, text), nil
	}
	if tree.IsName(argument, t.Text) {
		s.Warn(t.Pos(), "%.40s(%.40[1]s) is read as the product %.40[1]s*%.40[1]s, and not as a composition", t.Text)
	}
	s.applied = append(s.applied, application{name: t.Text, pos: t.Pos(), text: text, argument: argument})
	return head, argument
}

// valueAt returns an unknown, or a derivative of one, at a place. At the start that is its initial value.
func (r *Reader) valueAt(t lex.Token, head *expr.Node, place []*expr.Node) *expr.Node {
	s := r.Scope
	if r.Pinned || len(place) > 1 || s.Start == nil || !tree.Same(place[0], s.Start) {
		return r.at(head, place...)
	}
	of, variables := tree.Partials(head)
	var order *expr.Node
	if of.Op == expr.Derivative {
		order = of.Args[0]
	}
	value, err := s.Initial(t, order)
	if err != nil {
		return r.Errorf(t, "%w", err)
	}
	return tree.Partial(value, variables...)
}

// at returns an unknown or an abbreviation at a place. An integrand says so even of the time itself.
func (r *Reader) at(head *expr.Node, place ...*expr.Node) *expr.Node {
	if r.integrals == nil && r.Scope.IsHere(place) {
		return head
	}
	if r.Scope.General {
		r.Err = cmp.Or(r.Err, head.Pos.Errorf("a delay, or a value at a point, is read only in a model; "+
			"for a product write *"))
	}
	return r.Scope.WriteOut(tree.At(head, place...))
}

// IsHere reports whether a place is the variables themselves, as in y(t) and u(x, t).
func (s *Scope) IsHere(place []*expr.Node) bool {
	return len(place) == 1 && tree.IsName(place[0], s.Time)
}

func (s *Scope) isSpace(name string) bool { return slices.Contains(s.Space, name) }

// isFixed reports whether a tree holds no variable and no unknown.
func (r *Reader) isFixed(n *expr.Node) bool {
	return !tree.Mentions(n, func(name string) bool {
		return r.Scope.IsVariable(name) || r.Scope.Unknowns[name] || r.isDummy(name)
	})
}

// isDelay reports whether an argument moves with the time, or with the variable of an integral, and with nothing else.
func (r *Reader) isDelay(argument *expr.Node) bool {
	s := r.Scope
	clocks := map[string]bool{s.Time: true}
	for _, integral := range r.integrals {
		clocks[integral.name] = true
	}
	return holdsClock(argument, clocks) && !tree.Mentions(argument, func(name string) bool {
		return s.Unknowns[name] || s.isSpace(name)
	})
}

// Place reads the arguments of u(x, t) or u(t, x) as those of an [expr.At]: the time,
// and then the space variables, unless all of these are as they stand.
func (r *Reader) Place(g *syntax.Group) []*expr.Node {
	s := r.Scope
	var space []*expr.Node
	for _, item := range g.Items {
		space = append(space, r.point(item))
	}
	last := len(space) - 1
	time := last
	if !tree.Mentions(space[0], s.isSpace) && (s.holdsTime(space[0]) || tree.Mentions(space[last], s.isSpace)) {
		time = 0
	}
	place := []*expr.Node{space[time]}
	space = slices.Delete(space, time, time+1)
	isOther := func(n *expr.Node) bool { return n.Op != expr.Name || !s.isSpace(n.Text) }
	switch {
	case last == 0, slices.EqualFunc(space, s.Space, tree.IsName),
		last < len(s.Space) && !slices.ContainsFunc(space, isOther):
		return place
	case s.Space == nil:
		r.Errorf(r.At(g.Pos), "this has several variables, but the model has no space variable; "+
			`for a partial differential equation add a line such as "space x"`)
	case last != len(s.Space):
		r.Errorf(r.At(g.Pos), "these brackets must hold the variables %s and %s", strings.Join(s.Space, ", "), s.Time)
	}
	return append(place, space...)
}

// point reads an argument, which in a boundary value may be infinity.
func (r *Reader) point(s *syntax.Sum) *expr.Node {
	head := s.Terms[0].Head
	unsigned := &syntax.Sum{Terms: []*syntax.Term{{Head: &syntax.Signed{Power: head.Power}, Tail: s.Terms[0].Tail}}}
	name := unsigned.Name()
	if len(s.Terms) > 1 || !r.Pinned || unsigned.Alone() == nil || head.Power.Exponent != nil ||
		!head.Power.Infinity && (!lex.SpellsInfinity(name) || r.Scope.Defines(name)) {
		return r.Sum(s)
	}
	return r.signed(head, &expr.Node{Op: expr.Constant, Text: tree.Infinity, Pos: r.At(s.Pos).Pos()})
}

func (r *Reader) pointIn(g *syntax.Group) *expr.Node {
	if len(g.Items) > 1 {
		return r.Group(g)
	}
	return r.point(g.Items[0])
}

// IsFunction reports whether a name is defined with parameters of its own, as F(z) and K(t, s) are, but not f(x, t).
func (s *Scope) IsFunction(name string) bool {
	return slices.ContainsFunc(s.Parameters[name], func(parameter string) bool { return !s.IsVariable(parameter) })
}

// takesArguments reports whether the bracket after a defined name can only hold its arguments.
func (s *Scope) takesArguments(name string, g *syntax.Group) bool {
	parameters := s.Parameters[name]
	return parameters != nil && !slices.Equal(parameters, []string{s.Time}) ||
		s.Defined[name] && s.Space != nil && len(g.Items) > 1
}

// abbreviation reads a defined name with its arguments.
func (r *Reader) abbreviation(n *syntax.Named, head *expr.Node) *expr.Node {
	s, t := r.Scope, r.At(n.Name.Pos)
	parameters := s.Parameters[t.Text]
	if parameters == nil {
		return r.at(head, r.Place(n.Arguments)...)
	}
	if len(n.Arguments.Items) != len(parameters) || s.IsFunction(t.Text) && head.Op != expr.Name {
		return r.Errorf(t, "%.40s is defined as %.40[1]s(%s), and must be written so", t.Text,
			strings.Join(parameters, ", "))
	}
	args := r.items(n.Arguments)
	switch {
	case s.IsFunction(t.Text):
		return r.Call(t.Text, t, args...)
	case slices.ContainsFunc(args, s.holdsUnknown):
		return r.Errorf(t, "%.40s is a function of %s; for a product write %.40[1]s*(%[3]s)",
			t.Text, strings.Join(parameters, ", "), r.bracketText(n.Arguments))
	}
	return r.at(head, s.placeOf(valuesOf(parameters, args))...)
}

// placeOf returns the arguments of an [expr.At] at which some variables have values.
func (s *Scope) placeOf(values map[string]*expr.Node) []*expr.Node {
	place := []*expr.Node{cmp.Or(values[s.Time], tree.Name(s.Time))}
	for _, variable := range s.Space {
		place = append(place, cmp.Or(values[variable], tree.Name(variable)))
	}
	if slices.EqualFunc(place[1:], s.Space, tree.IsName) {
		return place[:1]
	}
	return place
}

// placed reads a term with the place under its bar.
func (r *Reader) placed(term *expr.Node, p *syntax.Place) *expr.Node {
	s, variable := r.Scope, r.At(p.Variable.Pos)
	point := r.point(p.Value)
	if !s.IsVariable(variable.Text) {
		return r.Errorf(variable, "%.40s is not a variable of the model, whose time is %.40s", variable.Text, s.Time)
	}
	if variable.Text == s.Time {
		term = r.weightedLimit(term, point)
	}
	explicit := false
	EachFree(term, func(n *expr.Node) { explicit = explicit || tree.IsName(n, variable.Text) })
	if explicit && tree.HoldsNamed(point, expr.Constant, tree.Infinity) {
		return r.Errorf(variable, "a limit at infinity must be that of the unknowns alone, without %.40s",
			variable.Text)
	}
	return s.WriteOut(s.Moved(term, s.placeOf(map[string]*expr.Node{variable.Text: point})))
}

// weightedLimit writes the limit at 0 of t^b y as that of D^-b y/Γ(1 - b), which is the same.
func (r *Reader) weightedLimit(term, point *expr.Node) *expr.Node {
	s := r.Scope
	if term.Op != expr.Product || len(term.Args) != 2 || !tree.IsInt(point, 0) {
		return term
	}
	weight, unknown := term.Args[0], term.Args[1]
	if weight.Op != expr.Power || !tree.IsName(weight.Args[0], s.Time) || unknown.Op != expr.Name ||
		!s.Unknowns[unknown.Text] {
		return term
	}
	order := weight.Args[1]
	return tree.Div(integrated(unknown, order), tree.Call("Gamma", tree.Sub(tree.Int(1), order)))
}
