// Package resolve turns syntax into expression trees, by what each name means in a scope.
package resolve

import (
	"maps"
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Scope says what names mean.
type Scope struct {
	Time       string
	Start      *expr.Node // the initial point, or nil
	Unknowns   map[string]bool
	Defined    map[string]bool
	Symbols    map[string]bool // other names, seen somewhere without a bracket after them
	Shadowed   map[string]bool // pi and e, where they are names although they have no value
	Incomplete bool            // some lines could not be read, and that has been reported
	General    bool            // f(u) is a general function

	// Initial gives the tree for the derivative of this order of an unknown at the start.
	Initial func(unknown lex.Token, order *expr.Node) (*expr.Node, error)
	// Special may give a name a meaning of its own, and with it the bracket that follows, or else return that as a factor.
	// It returns nil for any other name. IsSpecial tells such names from run-together letters.
	Special   func(*Reader, *syntax.Named) (head, factor *expr.Node)
	IsSpecial func(name string) bool

	Report
	applied     []application
	sizes       map[*expr.Node]size
	literalBits int
	substituted int // the nodes of all trees made by substitution
}

// NewScope returns a scope with no names but the time t.
func NewScope() *Scope {
	return &Scope{
		Time: "t", Unknowns: map[string]bool{}, Defined: map[string]bool{}, Symbols: map[string]bool{}, Shadowed: map[string]bool{},
	}
}

// Knows reports whether a name has a meaning in the scope.
func (s *Scope) Knows(name string) bool { return s.settled(name) || s.Symbols[name] }

func (s *Scope) settled(name string) bool {
	return name == s.Time || s.Unknowns[name] || s.Defined[name]
}

// Names returns every name of the scope, sorted.
func (s *Scope) Names() []string {
	names := map[string]bool{s.Time: true}
	maps.Copy(names, s.Unknowns)
	maps.Copy(names, s.Defined)
	maps.Copy(names, s.Symbols)
	return slices.Sorted(maps.Keys(names))
}

// Split parts the names that are products.
func (s *Scope) Split(tokens lex.Tokens) lex.Tokens {
	warn := func(at lex.Token, format string, args ...any) { s.Warn(at.Pos(), format, args...) }
	orSpecial := func(test func(string) bool) func(string) bool {
		return func(name string) bool { return test(name) || s.IsSpecial != nil && s.IsSpecial(name) }
	}
	return syntax.Splitter{Known: orSpecial(s.Knows), Unknowns: s.Unknowns, Settled: orSpecial(s.settled), Warn: warn}.Split(tokens)
}

// NoteSymbols adds to Symbols the names that cannot be functions, or run-together letters.
func (s *Scope) NoteSymbols(tokens lex.Tokens) {
	for i, t := range tokens {
		if t.Kind == lex.Name && !s.Knows(t.Text) && !tokens.At(i+1).Is("(", "[") && (!t.Typeset || len(t.Letters()) == 2) {
			s.Symbols[t.Text] = true
		}
	}
}

// Parse parses tokens whose derivatives have been rewritten and whose names have been split.
func (s *Scope) Parse(tokens lex.Tokens) (*Reader, error) {
	tokens, err := syntax.Applications(tokens, s.Unknowns, s.Time)
	if err != nil {
		return nil, err
	}
	statement, err := syntax.Parse(tokens)
	if err != nil {
		return nil, err
	}
	return &Reader{Scope: s, Statement: statement}, nil
}

// Varying returns the time, the unknowns, and the defined names that hold either.
// Each definition must use only those before it.
func (s *Scope) Varying(definitions []expr.Definition) map[string]bool {
	varying := maps.Clone(s.Unknowns)
	varying[s.Time] = true
	for _, definition := range definitions {
		varying[definition.Name] = Find(definition.Value, func(n *expr.Node) bool { return Varies(n, varying) }) != nil
	}
	return varying
}

// Varies reports whether a node is a varying name, a derivative or a component.
func Varies(n *expr.Node, varying map[string]bool) bool {
	return n.Op == expr.Name && varying[n.Text] || n.Op == expr.Derivative || n.Op == expr.Component
}

// Find returns the first node of a tree that matches, or nil.
func Find(n *expr.Node, match func(*expr.Node) bool) (found *expr.Node) {
	tree.Walk(n, func(n *expr.Node) bool {
		if found == nil && match(n) {
			found = n
		}
		return found == nil
	})
	return found
}

// Same reports whether two trees are written alike, but for the spelling of numbers.
func Same(a, b *expr.Node) bool {
	if a.Op == expr.Number {
		return b.Op == expr.Number && a.Value.Cmp(b.Value) == 0
	}
	return a.Op == b.Op && a.Text == b.Text && slices.EqualFunc(a.Args, b.Args, Same)
}
