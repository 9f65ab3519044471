package resolve

import (
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// EachFree visits the leaves of a tree, which may be nil, but for the variables of the integrals in it.
func EachFree(n *expr.Node, visit func(*expr.Node)) {
	if n == nil {
		return
	}
	if len(n.Args) == 0 {
		visit(n)
	}
	for i, arg := range n.Args {
		if n.Op != expr.Integral || i > 0 {
			EachFree(arg, visit)
			continue
		}
		EachFree(arg, func(leaf *expr.Node) {
			if !tree.IsName(leaf, n.Text) {
				visit(leaf)
			}
		})
	}
}

// Substituted returns a tree with values in the place of some names.
// What an [expr.At] takes at a place is left as it is.
func Substituted(n *expr.Node, values map[string]*expr.Node) *expr.Node {
	return tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		switch n.Op {
		case expr.Name:
			return values[n.Text]
		case expr.At:
			moved := tree.At(n.Args[0], n.Args[1:]...)
			for i, arg := range moved.Args[1:] {
				moved.Args[i+1] = Substituted(arg, values)
			}
			return moved
		case expr.Integral:
			return substitutedUnder(n, values)
		}
		return nil
	})
}

// substitutedUnder renames the variable of an integral if it would capture a name in the values.
func substitutedUnder(integral *expr.Node, values map[string]*expr.Node) *expr.Node {
	taken := map[string]bool{}
	note := func(n *expr.Node) { taken[n.Text] = true }
	for _, value := range values {
		EachFree(value, note)
	}
	EachFree(integral, note)
	result, inner := *integral, maps.Clone(values)
	result.Text = Fresh(integral.Text, func(name string) bool { return taken[name] })
	inner[integral.Text] = tree.Name(result.Text)
	result.Args = []*expr.Node{
		Substituted(integral.Args[0], inner), Substituted(integral.Args[1], values),
		Substituted(integral.Args[2], values),
	}
	return &result
}

// Moved returns a formula at another place, given as the arguments of an [expr.At].
func (s *Scope) Moved(n *expr.Node, place []*expr.Node) *expr.Node {
	here, values := []*expr.Node{tree.Name(s.Time)}, map[string]*expr.Node{s.Time: place[0]}
	for i, value := range place[1:] {
		here, values[s.Space[i]] = append(here, tree.Name(s.Space[i])), value
	}
	return Substituted(s.pinned(n, here, func(*expr.Node) {}), values)
}

// pinned gives a place to each unknown and abbreviation that has none, and reports it.
func (s *Scope) pinned(n *expr.Node, place []*expr.Node, report func(*expr.Node)) *expr.Node {
	return tree.Rewrite(n, func(n *expr.Node) *expr.Node {
		of, _ := tree.Partials(n)
		switch {
		case n.Op == expr.At && len(n.Args) == 2:
			return tree.At(n.Args[0], append(n.Args[1:2:2], place[1:]...)...)
		case n.Op == expr.At, n.Op == expr.Component && s.Special == nil:
			return n
		case s.isState(n), of.Op == expr.Name && s.Defined[of.Text], n.Op == expr.Partial && len(place) > 1:
			report(of)
			return tree.At(n, place...)
		}
		return nil
	})
}

// SetValues gives the defined names their values. Each definition must use only those before it.
func (s *Scope) SetValues(definitions []expr.Definition) {
	s.Values, s.Fields = map[string]*expr.Node{}, map[string]bool{}
	for _, d := range definitions {
		s.Values[d.Name] = d.Value
		s.Fields[d.Name] = tree.Mentions(d.Value, func(name string) bool {
			return (s.IsVariable(name) || s.Unknowns[name] || s.Fields[name]) &&
				(!s.IsFunction(d.Name) || !slices.Contains(s.Parameters[d.Name], name))
		})
	}
}

// WriteOut replaces the model's own functions, and its abbreviations at other places, by their formulas.
// Until the scope has its values, it changes nothing.
func (s *Scope) WriteOut(root *expr.Node) *expr.Node {
	isOwn := func(n *expr.Node) bool {
		if n.Op != expr.At {
			return n.Op == expr.Call && s.IsFunction(n.Text)
		}
		of, _ := tree.Partials(n.Args[0])
		return of.Op == expr.Name && s.Defined[of.Text] && !s.Unknowns[of.Text]
	}
	if s.Values == nil || root == nil || tree.Find(root, isOwn) == nil {
		return root
	}
	return tree.Rewrite(root, func(n *expr.Node) *expr.Node {
		switch {
		case !isOwn(n):
			return nil
		case n.Op == expr.Call && s.Values[n.Text] == nil:
			s.Fail(n.Pos.Errorf("%.40s has no equation, and a function's formula cannot hold a derivative", n.Text))
			return tree.Int(1)
		case s.Failed():
			return tree.Int(1)
		}
		return s.WriteOut(s.Bounded(s.formula(n), n.Pos))
	})
}

// formula returns what a call of the model's own function, or an abbreviation at a place, stands for.
func (s *Scope) formula(n *expr.Node) *expr.Node {
	if n.Op == expr.Call {
		return Substituted(s.Values[n.Text], valuesOf(s.Parameters[n.Text], n.Args))
	}
	of, variables := tree.Partials(n.Args[0])
	if !s.Fields[of.Text] {
		return n.Args[0]
	}
	return s.Moved(tree.Partial(s.Values[of.Text], variables...), n.Args[1:])
}

// valuesOf pairs parameters with their arguments.
func valuesOf(parameters []string, args []*expr.Node) map[string]*expr.Node {
	values := map[string]*expr.Node{}
	for i, parameter := range parameters {
		values[parameter] = args[i]
	}
	return values
}
