// Package scheme writes a method's recurrence for a general index, and the worked steps that lead to it.
// It holds the pieces that methods share, and knows a method only by the properties in its [Method].
package scheme

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/catalog/derivative"
	"github.com/fracas-cas/fracas/internal/exact/algebra"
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

	Transformed bool // the derivation takes the Laplace transform of the system, and not its integral form
	Embedded    bool // it has a homotopy, with an embedding parameter
}

// Recurrence returns the scheme of a method on a problem, of which the first steps are solved.
func Recurrence(p *solve.Problem, method Method) (*result.Recurrence, error) {
	s := newScheme(p, method)
	s.describe()
	return s.Out, p.Explain(p.Ring.Err())
}

func newScheme(p *solve.Problem, method Method) *Scheme {
	s := &Scheme{
		Problem: p, method: method, names: p.FreshNames(),
		sequences: map[string]int{}, counts: map[result.SequenceKind]int{}, stems: map[string]string{},
	}
	s.Out = &result.Recurrence{
		Setting: p.Setting(), Method: p.Result.Method, ByPowers: p.Method.ByPowers,
		Index: s.names.Name("k", "n", "m", "j", "i"), Names: map[string]string{},
	}
	if class := derivative.Class(p.System); class != "" || slices.ContainsFunc(p.Equations, func(e solve.Equation) bool { return e.Balanced != nil }) {
		p.Ring.Fail(fmt.Errorf("the steps of %s are not written out; fracas series derives its series", cmp.Or(class, "a singular equation")))
	}
	s.Out.Warnings = slices.Concat(p.System.Warnings, p.Assumed)
	for _, e := range p.Equations {
		s.terms = append(s.terms, p.TermsOf(p.Written(e.Right)))
	}
	if p.Derivative.Jumps {
		s.normalization = p.System.Normalization
	}
	return s
}

func (s *Scheme) describe() {
	if s.Out.ByPowers {
		s.describeTransform()
	} else {
		s.describeDecomposition()
	}
}

// A Scheme is a recurrence in the making.
type Scheme struct {
	*solve.Problem
	Out    *result.Recurrence
	method Method
	terms  [][]solve.Term // by equation
	names  *fresh.Names

	normalization *node               // M, or nil
	atStart       func(n *node) *node // if set, it stands for putting the initial values into a tree

	dummies   []string       // the indices of sums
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

// Capital returns the name of an unknown's transform or iterate: Y1 for y1, but S_hat for S.
func (s *Scheme) Capital(i int) string {
	unknown := s.Equations[i].Unknown
	if s.Out.Names[unknown] == "" {
		choices := []string{unknown + "_hat", unknown + "_bar"}
		if stem, _, _ := strings.Cut(unknown, "_"); len(strings.TrimRight(stem, "0123456789")) == 1 {
			choices = slices.Insert(choices, 0, strings.ToUpper(unknown[:1])+unknown[1:])
		}
		s.Out.Names[unknown] = s.names.Name(choices...)
	}
	return s.Out.Names[unknown]
}

// sequence returns the sequence that stands for some factors, adding it if it is new.
// The first few of a kind get letters, and the rest of a large system numbers.
func (s *Scheme) sequence(kind result.SequenceKind, factors []*node, suffix string) *result.Sequence {
	key := strconv.Itoa(int(kind)) + solve.FactorsKey(factors)
	at, known := s.sequences[key]
	if !known {
		letters := map[result.SequenceKind][]string{
			result.Adomian:   {"A", "B", "P", "Q", "F"},
			result.Transform: {"G", "H", "K"},
			result.Spread:    {"g", "h", "w"},
		}[kind]
		var name string
		s.counts[kind]++
		if s.counts[kind] <= len(letters) {
			name = s.names.Stem(letters...)
		} else {
			name = s.Stem("N", "U", "V") + strconv.Itoa(len(s.Out.Sequences)+1)
		}
		at, s.sequences[key] = len(s.Out.Sequences), len(s.Out.Sequences)
		added := result.Sequence{Kind: kind, Name: name + suffix, Of: tree.Times(factors...)}
		s.Out.Sequences = append(s.Out.Sequences, added)
	}
	return &s.Out.Sequences[at]
}

// convolve returns member k of the product of sequences, as nested sums.
func (s *Scheme) convolve(k *node, members []func(k *node) *node) *node {
	for len(s.dummies) < len(members)-1 {
		s.dummies = append(s.dummies, s.names.Name("l", "j", "m", "n", "i", "r"))
	}
	bounds := []*node{k}
	for _, dummy := range s.dummies[:len(members)-1] {
		bounds = append(bounds, tree.Name(dummy))
	}
	// The first factor takes the innermost index, and each later one the difference to the next.
	last := len(members) - 1
	factors := []*node{members[0](bounds[last])}
	for j := 1; j <= last; j++ {
		factors = append(factors, members[j](tree.Plus(bounds[last-j], tree.Neg(bounds[last-j+1]))))
	}
	body := tree.Mul(factors...)
	for j := last; j > 0; j-- {
		body = tree.SumOver(body, bounds[j].Text, tree.Int(0), bounds[j-1])
	}
	return body
}

// NameValue gives a derived value a name.
func (s *Scheme) NameValue(name string, value algebra.Value) *node {
	if !slices.ContainsFunc(s.Out.Constants, func(c result.Constant) bool { return c.Name == name }) {
		s.Out.Constants = append(s.Out.Constants, result.Constant{Name: name, Value: value})
	}
	return tree.Name(name)
}

// Stem returns the same free letter each time it is asked with the same choices.
func (s *Scheme) Stem(choices ...string) string {
	if s.stems[choices[0]] == "" {
		s.stems[choices[0]] = s.names.Stem(choices...)
	}
	return s.stems[choices[0]]
}
