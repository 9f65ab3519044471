// Package resolve turns syntax into expression trees, by what each name means in a scope.
package resolve

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/read/lex"
	"github.com/fracas-cas/fracas/internal/read/syntax"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Scope says what names mean.
type Scope struct {
	Time       string
	Space      []string
	Start      *expr.Node // the initial point, or nil
	Unknowns   map[string]bool
	Defined    map[string]bool
	Fields     map[string]bool       // defined names that hold the time, a space variable or an unknown
	Parameters map[string][]string   // of the names defined with a bracket: the t of N(t), or the z of F(z)
	Values     map[string]*expr.Node // of the defined names, once all are known
	Symbols    map[string]bool       // other names, seen somewhere without a bracket after them
	Shadowed   map[string]bool       // pi and e, where they are names although they have no value
	Incomplete bool                  // some lines could not be read, and that has been reported
	General    bool                  // f(u) is a general function
	Literal    bool                  // words such as at, inf and conj are names
	Flat       bool                  // uxx is u_xx, as in a text from a PDF

	// Initial gives the tree for the derivative of this order of an unknown at the start.
	Initial func(unknown lex.Token, order *expr.Node) (*expr.Node, error)
	// Special may give a name a meaning of its own, and with it the bracket that follows, or else return that as a
	// factor. It returns nil for any other name. IsSpecial tells such names from run-together letters.
	Special   func(*Reader, *syntax.Named) (head, factor *expr.Node)
	IsSpecial func(name string) bool

	Report
	applied     []application
	steady      []*expr.Node // names that were taken not to vary with time, under a derivative by it
	sizes       map[*expr.Node]size
	literalBits int
	substituted int // the nodes of all trees made by substitution
}

// NewScope returns a scope with no names but the time t.
func NewScope() *Scope {
	return &Scope{
		Time: "t", Unknowns: map[string]bool{}, Defined: map[string]bool{}, Symbols: map[string]bool{},
		Shadowed: map[string]bool{}, Fields: map[string]bool{}, Parameters: map[string][]string{},
	}
}

// Knows reports whether a name has a meaning in the scope.
func (s *Scope) Knows(name string) bool { return s.Defines(name) || s.Symbols[name] }

// Defines reports whether a name is a variable, an unknown, or one with a value.
func (s *Scope) Defines(name string) bool {
	return s.IsVariable(name) || s.Unknowns[name] || s.Defined[name]
}

// IsVariable reports whether a name is the time or a space variable.
func (s *Scope) IsVariable(name string) bool { return name == s.Time || slices.Contains(s.Space, name) }

// Origin returns the initial point, which is 0 until there is one.
func (s *Scope) Origin() *expr.Node { return cmp.Or(s.Start, tree.Int(0)) }

// Notation returns what rewrites the derivatives and integrals of an expression in the scope.
func (s *Scope) Notation() *syntax.Notation {
	return &syntax.Notation{
		Unknowns: maps.Clone(s.Unknowns), Defined: s.Defined, Times: map[string]bool{s.Time: true}, Space: s.Space,
	}
}

// Names returns every name of the scope, sorted.
func (s *Scope) Names() []string {
	names := map[string]bool{s.Time: true}
	for _, variable := range s.Space {
		names[variable] = true
	}
	maps.Copy(names, s.Unknowns)
	maps.Copy(names, s.Defined)
	maps.Copy(names, s.Symbols)
	return slices.Sorted(maps.Keys(names))
}

func (s *Scope) isSpecial(name string) bool { return s.IsSpecial != nil && s.IsSpecial(name) }

func (s *Scope) warnAt(at lex.Token, format string, args ...any) { s.Warn(at.Pos(), format, args...) }

// Subscripts returns what reads u_xx in the scope.
func (s *Scope) Subscripts() syntax.Subscripts {
	subscripts := syntax.Subscripts{
		Varies: func(name string) bool { return s.Unknowns[name] || s.Fields[name] || s.isSpecial(name) },
		Taken:  func(name string) bool { return s.Defines(name) || s.isSpecial(name) },
		Flat:   s.Flat, Warn: s.warnAt,
	}
	if s.Space != nil {
		subscripts.Variables = append(slices.Clip(s.Space), s.Time)
	}
	return subscripts
}

// Split parts the names that are products, derivatives such as u_xx, or functions such as E_alpha.
func (s *Scope) Split(tokens lex.Tokens) lex.Tokens {
	subscripts := s.Subscripts()
	spellsDerivative := func(name string) bool {
		return (s.Flat || strings.Contains(name, "_")) && subscripts.SpellsDerivative(name)
	}
	known := func(name string) bool { return s.Knows(name) || s.isSpecial(name) }
	splitter := syntax.Splitter{
		Known:   func(name string) bool { return known(name) || spellsDerivative(name) },
		Unknown: func(name string) bool { return s.Unknowns[name] || spellsDerivative(name) },
		Whole:   func(t lex.Token) bool { return subscripts.Taken(t.Text) || subscripts.IsDerivative(t) },
		Warn:    s.warnAt,
	}
	functions := syntax.MittagLeffler{
		Known: known, Unknowns: s.Unknowns, Time: s.Time, Strict: s.Special != nil, Split: splitter.Split,
	}
	return subscripts.Rewrite(functions.Rewrite(splitter.Split(tokens)))
}

// NoteSymbols adds to Symbols the names that cannot be functions, or run-together letters.
func (s *Scope) NoteSymbols(tokens lex.Tokens) {
	for i, t := range tokens {
		if t.Kind == lex.Name && !s.Knows(t.Text) && !tokens.At(i+1).Is("(", "[", "_") &&
			!syntax.IsApplied(tokens, i) && (!t.Typeset || t.IsOneLetter()) {
			s.Symbols[t.Text] = true
		}
	}
}

// Parse parses tokens whose derivatives have been rewritten and whose names have been split.
func (s *Scope) Parse(tokens lex.Tokens) (*Reader, error) {
	applier := syntax.Applier{
		Known: s.Knows, IsVariable: s.IsVariable, Time: s.Time, Unknowns: s.Unknowns, Defined: s.Defined,
	}
	tokens, err := applier.Applications(tokens)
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
	varies := func(n *expr.Node) bool { return Varies(n, varying) }
	for _, definition := range definitions {
		varying[definition.Name] = tree.Find(definition.Value, varies) != nil
	}
	return varying
}

// Varies reports whether a node is a varying name, a derivative or a component.
func Varies(n *expr.Node, varying map[string]bool) bool {
	return n.Op == expr.Name && varying[n.Text] || n.Op == expr.Derivative || n.Op == expr.Component
}
