// Package scheme writes a method's recurrence for a general index, and the worked steps that lead to it.
// It holds the pieces that methods share, and knows a method only by the properties in its [Method].
package scheme

import (
	"slices"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/taylor"
	"github.com/fracas-cas/fracas/internal/print/document"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
	"github.com/fracas-cas/fracas/internal/tree/fresh"
)

type node = expr.Node

// A Method is what this package needs of one.
type Method struct {
	// Rule adds the step for unknown i to a recurrence. It is nil for a method by powers.
	Rule func(s *Scheme, i int)
	// Explain leads from the system to the recursion, in a derivation.
	Explain func(w *Working)

	// Introduce, if not nil, says on what principle the method finds its rules, before those are stated.
	Introduce func(s *Scheme, p Prose)

	Transformed bool   // the derivation takes a transform of the system, and not its integral form
	Embedding   string // the usual letter of its homotopy's parameter, if it has one
	Normalized  bool   // by powers, its papers give the coefficients of t^(kq)/Γ(kq+1)
}

// Recurrence returns the scheme of a method on a problem, of which the first steps are solved.
func Recurrence(p *solve.Problem, method Method) (*result.Recurrence, error) {
	general, s := newScheme(p, method), newScheme(p, method)
	general.describe()
	general.Out.Published = s.Out
	s.publish()
	if p.Options.Transform != "" && !s.Out.ByPowers || method.Transformed && s.Out.ByPowers {
		s.takeTransform()
	}
	s.describe()
	if s.Transforms() {
		definition := s.transformDefinition(s.functionLetter(), s.commonOrder())
		s.Out.Transform = &result.IntegralTransform{Title: s.transform.Title, Definition: definition}
	}
	if s.Transforms() && !s.Out.ByPowers {
		s.invertRules()
	}
	prose := NewProse(new(document.Document), s.Out)
	s.sayCaveats(prose)
	if method.Introduce != nil && p.Ring.Err() == nil {
		method.Introduce(s, prose)
	}
	s.Out.Preamble = prose.Blocks
	return general.Out, p.Explain(p.Ring.Err())
}

func newScheme(p *solve.Problem, method Method) *Scheme {
	s := &Scheme{
		Problem: p, method: method, names: p.FreshNames(), variables: slices.Clone(p.System.Space),
		sequences: map[string]int{}, counts: map[result.SequenceKind]int{}, stems: map[string]string{},
	}
	s.Out = &result.Recurrence{
		Setting: p.Setting(), Method: p.Result.Method, ByPowers: p.Method.ByPowers,
		Index: s.names.Name("k", "n", "m", "j", "i"), Names: map[string]string{},
	}
	s.Out.Warnings = slices.Concat(p.System.Warnings, p.Assumed)
	for _, e := range p.Equations {
		right := p.Written(e.Right)
		if e.Power.IsZero() {
			right = p.Written(e.Posed)
		}
		s.terms = append(s.terms, p.TermsOf(right))
		tree.Walk(right, func(n *node) bool {
			if n.Op == expr.Integral {
				s.variables = append(s.variables, n.Text)
				s.names.Take(n.Text)
			}
			return true
		})
	}
	if p.Derivative.Jumps {
		s.normalization = p.System.Normalization
	}
	return s
}

// publish makes the scheme the one that the method's papers write.
func (s *Scheme) publish() {
	s.Published, s.Out.Iterates = true, s.Method.Iterates
	s.Out.Subscripts = s.System.Space != nil || s.method.Normalized
}

func (s *Scheme) describe() {
	if s.Out.ByPowers {
		s.describeTransform()
	} else {
		s.Out.Integral = s.Stem("J", "I", "K")
		s.describeDecomposition()
	}
}

// A Scheme is a recurrence in the making.
type Scheme struct {
	*solve.Problem
	Out *result.Recurrence
	// Published says that the scheme is for print, and not the general one by which claims are judged.
	Published bool

	method    Method
	variables []string           // of space and of integrals
	transform *integralTransform // or nil
	terms     [][]solve.Term     // by equation
	names     *fresh.Names

	initial       *taylor.Graph       // at the initial values; made on first use
	normalization *node               // M, or nil
	atStart       func(n *node) *node // if set, it stands for putting the initial values into a tree

	dummies   []string       // the indices of sums
	enclosing int            // how many of them are in use
	sequences map[string]int // by kind and expression
	counts    map[result.SequenceKind]int
	stems     map[string]string // by first choice
}

// An Index is a whole number, or the general index plus one.
type Index struct {
	name   string
	offset int
}

// At returns the index k.
func At(k int) Index { return Index{offset: k} }

// General returns the general index.
func (s *Scheme) General() Index { return Index{name: s.Out.Index} }

// Plus returns k + n.
func (k Index) Plus(n int) Index { return Index{name: k.name, offset: k.offset + n} }

// Tree returns the index as it is written.
func (k Index) Tree() *node {
	if k.name == "" {
		return tree.Int(k.offset)
	}
	return tree.Add(tree.Name(k.name), tree.Int(k.offset))
}
