package claims

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/analysis/tape"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/resolve"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// readInitial reads a left side that is a sought initial value: y'(0), or its symbol. It reports whether it is one.
func (r *resolver) readInitial(reader *resolve.Reader, n *syntax.Named) bool {
	if r.sought == nil || n == nil || n.Index != nil {
		return false
	}
	name, trial := n.Name.Value, *reader
	if !slices.Contains(r.sought, name) && (!r.Unknowns[name] || n.Arguments == nil) {
		return false
	}
	value := trial.Sum(trial.Sides[0])
	if trial.Err != nil || value.Op != expr.Name || !slices.Contains(r.sought, value.Text) {
		return false
	}
	r.formula.Kind, r.formula.Left = Initial, value
	return true
}

// Renamed returns a system whose sought initial values have the symbols that claims such as y'(0) = B give them.
func Renamed(system *expr.System, list []Claim) *expr.System {
	for i := range list {
		ts := list[i].tokens
		if tape.Sought(system) == nil || !ts.At(len(ts)-2).Is("=") || ts[len(ts)-1].Kind != lex.Name {
			continue
		}
		r, name := newResolver(&list[i], system, nil), ts[len(ts)-1].Text
		r.readLeft(ts[:len(ts)-2])
		isTaken := r.Knows(name) && !slices.Contains(r.sought, name) || r.IsSpecial(name) || name == "e" || name == "pi"
		if r.formula.Kind == Initial && len(ts) > 3 && !isTaken {
			old := r.formula.Left.Text
			system = WithInitials(system, map[string]*expr.Node{old: tree.Name(name), name: tree.Name(old)})
		}
	}
	return system
}

// WithInitials returns a system with trees in the place of the symbols of its sought initial values.
func WithInitials(system *expr.System, values map[string]*expr.Node) *expr.System {
	put := func(n *expr.Node) *expr.Node {
		if tree.Find(n, func(n *expr.Node) bool { return values[n.Text] != nil }) == nil {
			return n
		}
		return resolve.Substituted(n, values)
	}
	other := *system
	other.Equations, other.Definitions = slices.Clone(system.Equations), slices.Clone(system.Definitions)
	other.Boundary = slices.Clone(system.Boundary)
	for i := range other.Equations {
		e := &other.Equations[i]
		e.Right, e.Initial = put(e.Right), slices.Clone(e.Initial)
		for k, initial := range e.Initial {
			e.Initial[k] = put(initial)
		}
	}
	for i, definition := range other.Definitions {
		other.Definitions[i].Value = put(definition.Value)
	}
	for i, boundary := range other.Boundary {
		other.Boundary[i].Left, other.Boundary[i].Right = put(boundary.Left), put(boundary.Right)
	}
	return &other
}
