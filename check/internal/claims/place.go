package claims

import (
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// areVariables reports whether a bracket holds nothing but the model's variables, as (t), (x) and (x, y, t) do.
func (r *resolver) areVariables(arguments *syntax.Group) bool {
	named := map[string]bool{}
	for _, item := range arguments.Items {
		if r.IsVariable(item.Name()) {
			named[item.Name()] = true
		}
	}
	return len(named) == len(arguments.Items)
}

// areUnknowns reports whether a bracket is that of a polynomial in a recurrence, as in A_1(u) or H_k(u, v).
func (r *resolver) areUnknowns(arguments *syntax.Group) bool {
	isOther := func(item *syntax.Sum) bool { return !r.Unknowns[item.Name()] }
	return r.formula.Kind == Recurrence && !slices.ContainsFunc(arguments.Items, isOther)
}

// readPlace reads the bracket after an unknown or a component on the left. It notes the values of the space
// variables, and returns the time if that has a value too.
func (r *resolver) readPlace(reader *resolve.Reader, n *syntax.Named) (point *expr.Node) {
	at := reader.At(n.Name.Pos)
	switch {
	case n.Arguments == nil, r.areUnknowns(n.Arguments), r.areVariables(n.Arguments):
		return nil
	case r.Space == nil && len(n.Arguments.Items) > 1:
		r.Fail(at.Errorf("%.40s takes one argument: the time %s, or a point", at.Text, r.Time))
		return nil
	case r.Space != nil && len(n.Arguments.Items) == 1:
		r.Fail(at.Errorf("%.40s takes a place and a time, as in %.40[1]s%s", at.Text, r.bracket()))
		return nil
	}
	place := reader.Place(n.Arguments)
	for i, value := range place[:min(len(place), len(r.Space)+1)] {
		variable := append([]string{r.Time}, r.Space...)[i]
		if tree.IsName(value, variable) {
			continue
		}
		value = r.Bounded(value, at.Pos())
		varies := func(n *expr.Node) bool { return resolve.Varies(n, r.varying) || r.IsVariable(n.Text) }
		if found := tree.Find(value, varies); found != nil {
			r.Fail(found.Pos.Errorf("the bracket must hold %s alone, or a point", r.describe(variable)))
		}
		r.checkNames(value, false)
		if i == 0 {
			point = value
		} else {
			r.formula.Place = append(r.formula.Place, expr.Definition{Name: variable, Value: value})
		}
	}
	return point
}

func (r *resolver) describe(variable string) string {
	if variable == r.Time {
		return "the time " + variable
	}
	return variable
}

// bracket returns the variables as they follow an unknown: (t), or (x, t).
func (r *resolver) bracket() string {
	return "(" + strings.Join(append(slices.Clone(r.Space), r.Time), ", ") + ")"
}

// bracketAfter reads the bracket after a component as a factor, or as the arguments of an [expr.At]: a delayed time,
// the variable of an integral, or another place. In a model without a delay, y_0(1 + t) is a product.
func (r *resolver) bracketAfter(reader *resolve.Reader, n *syntax.Named) (place []*expr.Node, factor *expr.Node) {
	if n.Arguments == nil {
		return nil, nil
	}
	isInSpace := !slices.ContainsFunc(n.Arguments.Items, func(item *syntax.Sum) bool { return item.Name() == r.Time })
	switch {
	case r.areUnknowns(n.Arguments), r.areVariables(n.Arguments) && (!r.integrates || isInSpace):
		return nil, nil
	case len(n.Arguments.Items) > 1 && r.Space != nil:
		return reader.Place(n.Arguments), nil
	}
	argument := reader.Group(n.Arguments)
	isDummy := func(n *expr.Node) bool {
		_, isIndex := r.indices[n.Text]
		return n.Op == expr.Name && !r.Knows(n.Text) && !isIndex
	}
	isTime := func(n *expr.Node) bool { return tree.IsName(n, r.Time) }
	holds := func(test func(*expr.Node) bool) bool { return tree.Find(argument, test) != nil }
	switch {
	case holds(func(n *expr.Node) bool { return n.Op == expr.Component || r.Unknowns[n.Text] }):
	case isTime(argument), holds(isDummy) && r.integrates, holds(isTime) && r.delays:
		return []*expr.Node{argument}, nil
	case r.delays && len(r.Space) == 1 && holds(func(n *expr.Node) bool { return n.Text == r.Space[0] }):
		return []*expr.Node{tree.Name(r.Time), argument}, nil
	case argument.Op == expr.Name && r.integrates && !r.IsVariable(argument.Text) && !r.Defined[argument.Text]:
		return []*expr.Node{argument}, nil // a variable of integration may be a symbol of the model too
	}
	return nil, argument
}

// moved returns a component at a place. The derivatives in its subscript are taken first, as in u_{0x}(x/2, t).
func (r *resolver) moved(reader *resolve.Reader, n *syntax.Named, place []*expr.Node) *expr.Node {
	bare := *n
	bare.Arguments, bare.Exponent, n.By = nil, nil, nil
	term := &syntax.Term{Head: &syntax.Signed{Power: &syntax.Power{Pos: n.Name.Pos, Named: &bare}}}
	of := reader.Sum(&syntax.Sum{Pos: n.Name.Pos, Terms: []*syntax.Term{term}})
	return tree.At(of, place...)
}

// withoutIdleArguments writes y_0(t) as y_0, once no integral can take that for y_0(s).
func (r *resolver) withoutIdleArguments(root *expr.Node) *expr.Node {
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch {
		case n.Op == expr.At && r.IsHere(n.Args[1:]):
			return n.Args[0]
		case n.Op == expr.Integral, !tree.Holds(n, expr.At):
			return n // the model's own trees are known by identity
		}
		return nil
	})
}

// hasDelay reports whether a system takes an unknown at another time, outside its integrals.
func hasDelay(system *expr.System) (found bool) {
	tree.WalkThrough(nil, func(n *expr.Node) bool {
		found = found || n.Op == expr.At
		return n.Op != expr.Integral
	}, tree.Roots(system)...)
	return found
}
