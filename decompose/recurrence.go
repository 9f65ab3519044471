package decompose

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/algebra"
	"github.com/fracas-cas/fracas/internal/fresh"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// Scheme is a method's recurrence for a general index. It is safe for concurrent use.
type Scheme result.Handle[result.Recurrence]

// Warnings returns the likely slips in the model, and what the scheme assumes.
func (s *Scheme) Warnings() []string { return slices.Clone(result.Open(s).Warnings) }

// Recurrence returns the scheme that a method follows on a system. It refuses what [Series] refuses.
func Recurrence(ctx context.Context, system *expr.System, options Options) (*Scheme, error) {
	// The first steps show whether there is a series at all, and which powers it has.
	options.Terms, options.Upto, options.Nested, options.Digits, options.Progress = 2, nil, false, 0, nil
	if strings.EqualFold(options.Method, "fdtm") {
		options.Terms = defaultTerms
	}
	solved, p, err := solve(ctx, system, options)
	if err != nil {
		return nil, err
	}
	s := p.newScheme(solved)
	s.describe()
	if err := p.ring.Err(); err != nil {
		return nil, p.explain(err)
	}
	described := Scheme(result.Wrap(s.out))
	return &described, nil
}

func (p *problem) newScheme(solved *result.Series) *scheme {
	s := &scheme{
		problem: p, solved: solved, names: p.freshNames(),
		sequences: map[string]int{}, counts: map[result.SequenceKind]int{}, stems: map[string]string{},
	}
	s.out = &result.Recurrence{Setting: p.setting(), Method: solved.Method, Names: map[string]string{}}
	s.out.Warnings = slices.Concat(p.system.Warnings, p.assumed)
	s.out.Index = s.names.Name("k", "n", "m", "j", "i")
	for _, e := range p.equations {
		s.terms = append(s.terms, p.termsOf(p.written(e.Right)))
	}
	if p.derivative.jumps {
		s.normalization = p.system.Normalization
	}
	return s
}

func (s *scheme) describe() {
	if s.solved.Method == "fdtm" {
		s.describeTransform()
	} else {
		s.describeDecomposition()
	}
}

// A scheme is a recurrence in the making.
type scheme struct {
	*problem
	solved *result.Series
	out    *result.Recurrence
	terms  [][]term // by equation
	names  *fresh.Names

	normalization *node               // M, or nil
	atStart       func(n *node) *node // if set, it stands for putting the initial values into a tree

	dummies   []string       // the indices of sums
	sequences map[string]int // by kind and expression
	counts    map[result.SequenceKind]int
	stems     map[string]string // by first choice
}

// An index is a whole number, or the general index plus one.
type index struct {
	name   string
	offset int
}

func (s *scheme) at(k int) index           { return index{offset: k} }
func (s *scheme) general(offset int) index { return index{s.out.Index, offset} }

func (k index) plus(n int) index { return index{k.name, k.offset + n} }

func (k index) tree() *node {
	if k.name == "" {
		return tree.Int(k.offset)
	}
	return tree.Add(tree.Name(k.name), tree.Int(k.offset))
}

// capital returns the name of an unknown's transform or iterate: Y1 for y1, but S_hat for S.
func (s *scheme) capital(i int) string {
	unknown := s.equations[i].Unknown
	if s.out.Names[unknown] == "" {
		choices := []string{unknown + "_hat", unknown + "_bar"}
		if stem, _, _ := strings.Cut(unknown, "_"); len(strings.TrimRight(stem, "0123456789")) == 1 {
			choices = slices.Insert(choices, 0, strings.ToUpper(unknown[:1])+unknown[1:])
		}
		s.out.Names[unknown] = s.names.Name(choices...)
	}
	return s.out.Names[unknown]
}

// sequence returns the sequence that stands for some factors, adding it if it is new.
// The first few of a kind get letters, and the rest of a large system numbers.
func (s *scheme) sequence(kind result.SequenceKind, factors []*node, suffix string) *result.Sequence {
	key := strconv.Itoa(int(kind)) + factorsKey(factors)
	at, known := s.sequences[key]
	if !known {
		letters := map[result.SequenceKind][]string{
			result.Adomian: {"A", "B", "P", "Q", "F"}, result.Transform: {"G", "H", "K"}, result.Spread: {"g", "h", "w"},
		}[kind]
		var name string
		if s.counts[kind]++; s.counts[kind] <= len(letters) {
			name = s.names.Stem(letters...)
		} else {
			name = s.stem("N", "U", "V") + strconv.Itoa(len(s.out.Sequences)+1)
		}
		at, s.sequences[key] = len(s.out.Sequences), len(s.out.Sequences)
		s.out.Sequences = append(s.out.Sequences, result.Sequence{Kind: kind, Name: name + suffix, Of: tree.Times(factors...)})
	}
	return &s.out.Sequences[at]
}

// convolve returns member k of the product of sequences, as nested sums.
func (s *scheme) convolve(k *node, members []func(k *node) *node) *node {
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

// constant gives a derived value a name.
func (s *scheme) constant(name string, value algebra.Value) *node {
	if !slices.ContainsFunc(s.out.Constants, func(c result.Constant) bool { return c.Name == name }) {
		s.out.Constants = append(s.out.Constants, result.Constant{Name: name, Value: value})
	}
	return tree.Name(name)
}

// stem returns the same free letter each time it is asked with the same choices.
func (s *scheme) stem(choices ...string) string {
	if s.stems[choices[0]] == "" {
		s.stems[choices[0]] = s.names.Stem(choices...)
	}
	return s.stems[choices[0]]
}
