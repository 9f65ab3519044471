package scheme

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fracas-cas/fracas/internal/exact/algebra"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/solve"
	"github.com/fracas-cas/fracas/internal/tree"
)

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

// named returns the sequence that stands for some factors, adding it if it is new.
// The first few of a kind get letters, and the rest of a large system numbers.
func (s *Scheme) named(kind result.SequenceKind, factors []*node, suffix string) *result.Sequence {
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
		added := result.Sequence{Kind: kind, Name: name + suffix, Of: product(factors)}
		s.Out.Sequences = append(s.Out.Sequences, added)
	}
	return &s.Out.Sequences[at]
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

// Letter is [Scheme.Stem] for something that each equation has, which in a system takes the number of equation i.
func (s *Scheme) Letter(i int, choices ...string) string {
	if len(s.Equations) == 1 {
		return s.Stem(choices...)
	}
	return s.Stem(choices...) + strconv.Itoa(i+1)
}

// Dummy returns the index of a sum that stands within so many others.
func (s *Scheme) Dummy(depth int) *node {
	for len(s.dummies) <= depth {
		s.dummies = append(s.dummies, s.names.Name("l", "j", "m", "n", "i", "r"))
	}
	return tree.Name(s.dummies[depth])
}

func (s *Scheme) functionLetter() string { return s.names.Name("u", "v", "w", "phi") }
