package resolve

import (
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/lex"
)

// application is a name with a bracket, whose reading holds only if certain names vary with time or do not.
type application struct {
	name     lex.Token
	text     string
	argument *expr.Node
	kind     applicationKind
}

type applicationKind int

const (
	ofTime    applicationKind = iota // N(t), read as N
	ofOther                          // N(x), read as a product
	ofUnknown                        // y(x), read as a product
)

// CheckApplications refuses the brackets read so far that turn out to be delays or ambiguous,
// now that it is known which defined names vary. Those in timed were defined as name(t).
func (s *Scope) CheckApplications(definitions []expr.Definition, timed map[string]bool) {
	varying := s.Varying(definitions)
	// A clock is a name for an expression in the time alone, such as s = t - 1.
	clocks := map[string]bool{s.Time: true}
	isClock := func(n *expr.Node) bool { return n.Op == expr.Name && clocks[n.Text] }
	for _, definition := range definitions {
		clocks[definition.Name] = Find(definition.Value, isClock) != nil &&
			Find(definition.Value, func(n *expr.Node) bool { return Varies(n, varying) && !isClock(n) }) == nil
	}
	for _, a := range s.applied {
		name := a.name.Text
		varies := varying[name] || timed[name]
		switch {
		case a.kind == ofTime && !varies:
			s.Fail(a.name.Errorf("%.40s is a constant, so %.40[1]s(%s) is ambiguous: write %.40[1]s alone, or %.40[1]s*%[2]s for a product", name, a.text))
		case a.kind == ofTime || !varies:
		case a.kind == ofUnknown && a.argument.Op == expr.Sum && isClock(a.argument.Args[0]),
			a.kind == ofOther && Find(a.argument, func(n *expr.Node) bool { return n.Op == expr.Name && n.Text == s.Time }) != nil:
			s.Fail(a.name.Errorf(delayMessage, name, a.text))
		case a.argument.Op == expr.Number:
			s.Fail(a.name.Errorf("%.40s varies, and its value at one point is not supported; for a product write %.40[1]s*%s", name, a.text))
		}
	}
	s.applied = nil
}
