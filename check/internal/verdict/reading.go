package verdict

import (
	"fmt"
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/expansion"
	"github.com/fracas-cas/fracas/check/internal/formal"
	"github.com/fracas-cas/fracas/expr"
	"github.com/fracas-cas/fracas/internal/exact/series"
	"github.com/fracas-cas/fracas/internal/result"
	"github.com/fracas-cas/fracas/internal/tree"
)

// isNumbered reports whether the claim's left side is a y[k] that may be a component or an iterate.
func (s *subject) isNumbered() bool {
	return !s.byPowers() && (s.Kind == claims.Component || s.Kind == claims.General && s.rule.Left.Text == s.Unknown)
}

// member returns what y[k] means in the claim.
func (s *subject) member(solved *result.Series, k int) series.Sum {
	components := s.unknownIn(solved).Components
	if s.iterates {
		return solved.Space.Plus(components[:k+1]...)
	}
	return components[k]
}

// inComponents returns the claim with each iterate on its right side written as a sum of components.
func (s *subject) inComponents() *subject {
	written := *s
	written.Right = expansion.Edit(s.Right, func(n *expr.Node) *expr.Node {
		if expansion.ComponentIndex(n) < 0 {
			return nil
		}
		terms := make([]*expr.Node, expansion.ComponentIndex(n)+1)
		for k := range terms {
			term := *n
			term.Args = append(slices.Clone(n.Args[:len(n.Args)-1]), tree.Int(k))
			terms[k] = &term
		}
		return tree.Add(terms...)
	})
	return &written
}

// chooseNumbering settles whether y[k] is a component or an iterate, once for all claims of a section.
// It takes the reading under which more of them agree.
//
// Authors who iterate number their iterates. Under other methods that is rare, and one claim is no evidence of it.
func chooseNumbering(section []*Finding) {
	numbered := slices.DeleteFunc(slices.Clone(section), func(f *Finding) bool { return !f.subject.isNumbered() })
	failing := slices.DeleteFunc(slices.Clone(numbered), (*Finding).holds)
	if len(failing) == 0 || len(failing) == 1 && !failing[0].subject.method.Iterates {
		return
	}
	first := numbered[0].subject
	iterates := !first.method.Solve.Iterates
	other := reread(numbered, func(s *subject) { s.iterates = iterates })
	isBetter := other.moreAgree > 0 || other.moreAgree == 0 && other.fewerDifferences > 0
	if other.moreAgree >= 2 || first.method.Iterates && isBetter {
		first.section.isNumberingChosen, first.section.iterates = true, iterates
		other.adopt()
	}
}

// chooseMeanings settles what each name of Adomian polynomials stands for, once for all claims of a section.
// The scheme's own meaning stays unless more claims agree under another.
func chooseMeanings(section []*Finding) {
	var sequences []result.Sequence
	users := map[string][]*Finding{}
	for _, f := range section {
		if f.subject.Kind != claims.Recurrence {
			continue
		}
		for _, sequence := range f.subject.rule.Sequences {
			if users[sequence.Name] == nil && sequence.Kind == result.Adomian {
				sequences = append(sequences, sequence)
			}
			users[sequence.Name] = append(users[sequence.Name], f)
		}
	}
	for _, sequence := range sequences {
		using := users[sequence.Name]
		for _, meaning := range formal.Meanings(using[0].subject.scheme, sequence) {
			tryMeaning(using, func(s *subject) { s.rule = s.rule.Meaning(sequence.Name, meaning) })
		}
	}
	swapMeanings(sequences, users)
	for _, f := range section {
		s := f.subject
		if f.Differs() && s.undefined != "" && !slices.ContainsFunc(users[s.undefined], (*Finding).holds) {
			f.outcome = unknown(fmt.Sprintf("it fits the Adomian polynomials of no term of the model; "+
				"say what %s belongs to, as in adomian(%s^2, 1)", s.undefined, s.system.Equations[0].Unknown))
		}
	}
}

// swapMeanings lets two names of Adomian polynomials change places, which neither can do alone in a rule with both.
func swapMeanings(sequences []result.Sequence, users map[string][]*Finding) {
	const mostSwapped = 4
	meaningOf := func(name string) *expr.Node { return users[name][0].subject.rule.MeaningOf(name) }
	for i, a := range sequences[:min(len(sequences), mostSwapped)] {
		for _, b := range sequences[:i] {
			using := slices.Clone(users[a.Name])
			for _, f := range users[b.Name] {
				if !slices.Contains(using, f) {
					using = append(using, f)
				}
			}
			ofA, ofB := meaningOf(a.Name), meaningOf(b.Name)
			tryMeaning(using, func(s *subject) { s.rule = s.rule.Meaning(a.Name, ofB).Meaning(b.Name, ofA) })
		}
	}
}

// tryMeaning adopts another reading of some claims, if one of them differs and more agree under it.
func tryMeaning(findings []*Finding, read func(*subject)) {
	if !slices.ContainsFunc(findings, (*Finding).Differs) {
		return
	}
	if other := reread(findings, read); other.moreAgree > 0 {
		other.adopt()
	}
}

// A rereading is what some claims come to under another reading.
type rereading struct {
	before, after               []*Finding
	moreAgree, fewerDifferences int
}

// reread decides some claims again. It returns nothing if the reading does not suit them all.
func reread(findings []*Finding, read func(*subject)) rereading {
	r := rereading{before: findings}
	for _, f := range findings {
		s := *f.subject
		read(&s)
		o, err := f.checker.judge(&s)
		if err != nil {
			return rereading{}
		}
		other := &Finding{checker: f.checker, subject: &s, outcome: o}
		r.after = append(r.after, other)
		if other.Agrees() {
			r.moreAgree++
		}
		if f.Agrees() {
			r.moreAgree--
		}
		r.fewerDifferences += len(f.outcome.differing) - len(o.differing)
	}
	return r
}

func (r rereading) adopt() {
	for i, f := range r.before {
		*f.subject, f.outcome = *r.after[i].subject, r.after[i].outcome
	}
}
