package resolve

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/tree"
)

// application is a name with a bracket, whose reading holds only if certain names vary with time or do not.
type application struct {
	name     string
	pos      expr.Pos
	text     string
	argument *expr.Node
	ofTime   bool // N(t), read as N; any other is read as a product
	bare     bool // N in an integrand, read as N(s)
}

// CheckApplications refuses the brackets read so far that turn out to be delays or ambiguous,
// now that it is known which defined names vary. Those in timed were defined as name(t).
func (s *Scope) CheckApplications(definitions []expr.Definition, timed map[string]bool) {
	varying := s.Varying(definitions)
	// A clock is a name for the time, shifted or scaled, such as s = t - 1.
	clocks := map[string]bool{s.Time: true}
	for _, definition := range definitions {
		clocks[definition.Name] = holdsClock(definition.Value, clocks)
	}
	for _, a := range s.applied {
		name := a.name
		varies := varying[name] || timed[name]
		switch {
		case a.bare && varies:
			s.Warn(a.pos, bareMessage, name, a.text)
		case a.bare:
		case a.ofTime && !varies:
			s.Fail(a.pos.Errorf("%.40s is a constant, so %.40[1]s(%s) is ambiguous: write %.40[1]s alone, "+
				"or %.40[1]s*%[2]s for a product", name, a.text))
		case a.ofTime || !varies:
		case holdsClock(a.argument, clocks), s.holdsTime(a.argument):
			s.Fail(a.pos.Errorf("%.40s(%s) is ambiguous: "+
				"for a delay define %.40[1]s as %.40[1]s(%[3]s) = ... and write the delay in %[3]s; "+
				"for a product write %.40[1]s*(%[2]s)", name, a.text, s.Time))
		case timed[name] && a.argument.Op == expr.Name:
			s.Fail(a.pos.Errorf("%.40s is a function of %s alone: write out its formula in %s, "+
				"or write %.40[1]s*%[3]s for a product", name, s.Time, a.text))
		case a.argument.Op == expr.Number:
			s.Fail(a.pos.Errorf("%.40s varies, and its value at one point is not supported; "+
				"for a product write %.40[1]s*%s", name, a.text))
		}
	}
	for _, n := range s.steady {
		if varying[n.Text] {
			s.Fail(n.Pos.Errorf("%.40s varies with time, so it cannot stand under a derivative by it; "+
				"write out its formula", n.Text))
		}
	}
	s.applied, s.steady = nil, nil
}

func (s *Scope) holdsTime(n *expr.Node) bool { return tree.HoldsNamed(n, expr.Name, s.Time) }

// holdsClock reports whether a clock stands in a tree outside every power and function.
func holdsClock(n *expr.Node, clocks map[string]bool) bool {
	if n.Op == expr.Power || n.Op == expr.Call {
		return false
	}
	return n.Op == expr.Name && clocks[n.Text] || slices.ContainsFunc(n.Args, func(arg *expr.Node) bool {
		return holdsClock(arg, clocks)
	})
}
