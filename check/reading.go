package check

import (
	"slices"

	"github.com/fracas-cas/fracas/check/internal/claims"
	"github.com/fracas-cas/fracas/check/internal/equal"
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

// chooseNumbering settles whether y[k] is a component or an iterate, once for all claims under a with line.
// It takes the reading under which more of them agree, and puts that reading's outcomes in place.
//
// Authors who iterate number their iterates. Under other methods that is rare, and one claim is no evidence of it.
func (c *checker) chooseNumbering(with *claims.With, outcomes map[*subject]outcome) error {
	numbered := slices.DeleteFunc(slices.Clone(c.sections[with]), func(s *subject) bool { return !s.isNumbered() })
	failing := slices.DeleteFunc(slices.Clone(numbered), func(s *subject) bool { return outcomes[s].result.Agrees() })
	if len(failing) == 0 || len(failing) == 1 && !failing[0].method.Iterates {
		return nil
	}
	read := func(s *subject) { s.iterates = !s.method.Solve.Iterates }
	others, moreAgree, fewerDifferences := c.judgeAgain(numbered, read, outcomes)
	if moreAgree >= 2 || numbered[0].method.Iterates && (moreAgree > 0 || moreAgree == 0 && fewerDifferences > 0) {
		c.iterates[with] = !numbered[0].method.Solve.Iterates
		adopt(others, read, outcomes)
	}
	return c.ctx.Err()
}

func (o outcome) agreements() int {
	if o.result.Agrees() && !o.vacuous {
		return 1
	}
	return 0
}

// chooseMeanings settles what each name of Adomian polynomials stands for, once for all claims under a with line.
// The scheme's own meaning stays unless more claims agree under another.
func (c *checker) chooseMeanings(with *claims.With, outcomes map[*subject]outcome) error {
	var sequences []result.Sequence
	users := map[string][]*subject{}
	for _, s := range c.sections[with] {
		if s.Kind != claims.Recurrence {
			continue
		}
		for _, sequence := range s.rule.Sequences {
			if users[sequence.Name] == nil && sequence.Kind == result.Adomian {
				sequences = append(sequences, sequence)
			}
			users[sequence.Name] = append(users[sequence.Name], s)
		}
	}
	for _, sequence := range sequences {
		using := users[sequence.Name]
		for _, meaning := range formal.Meanings(using[0].scheme, sequence) {
			if !slices.ContainsFunc(using, func(s *subject) bool { return outcomes[s].result == equal.Different }) {
				break
			}
			read := func(s *subject) { s.rule = s.rule.Meaning(sequence.Name, meaning) }
			if others, moreAgree, _ := c.judgeAgain(using, read, outcomes); moreAgree > 0 {
				adopt(others, read, outcomes)
			}
		}
	}
	c.swapMeanings(sequences, users, outcomes)
	for _, s := range c.sections[with] {
		isBorneOut := func(other *subject) bool { return outcomes[other].result.Agrees() }
		if outcomes[s].result == equal.Different && s.undefined != "" &&
			!slices.ContainsFunc(users[s.undefined], isBorneOut) {
			outcomes[s] = outcome{result: equal.Unknown, reason: "it fits the Adomian polynomials of no term of the " +
				"model; say what " + s.undefined +
				" belongs to, as in adomian(" + s.system.Equations[0].Unknown + "^2, 1)"}
		}
	}
	return c.ctx.Err()
}

// swapMeanings lets two names of Adomian polynomials change places, which neither can do alone in a rule with both.
func (c *checker) swapMeanings(
	sequences []result.Sequence, users map[string][]*subject, outcomes map[*subject]outcome,
) {
	const mostSwapped = 4
	for i, a := range sequences[:min(len(sequences), mostSwapped)] {
		for _, b := range sequences[:i] {
			using := slices.Clone(users[a.Name])
			for _, s := range users[b.Name] {
				if !slices.Contains(using, s) {
					using = append(using, s)
				}
			}
			if !slices.ContainsFunc(using, func(s *subject) bool { return outcomes[s].result == equal.Different }) {
				continue
			}
			ofA, ofB := users[a.Name][0].rule.MeaningOf(a.Name), users[b.Name][0].rule.MeaningOf(b.Name)
			read := func(s *subject) { s.rule = s.rule.Meaning(a.Name, ofB).Meaning(b.Name, ofA) }
			if others, moreAgree, _ := c.judgeAgain(using, read, outcomes); moreAgree > 0 {
				adopt(others, read, outcomes)
			}
		}
	}
}

// judgeAgain decides some claims under another reading. It returns nothing if that does not suit them all.
func (c *checker) judgeAgain(
	subjects []*subject, read func(*subject), outcomes map[*subject]outcome,
) (others map[*subject]outcome, moreAgree, fewerDifferences int) {
	others = map[*subject]outcome{}
	for _, s := range subjects {
		other := *s
		read(&other)
		o, err := c.judge(&other)
		if err != nil {
			return nil, 0, 0
		}
		others[s] = o
		moreAgree += o.agreements() - outcomes[s].agreements()
		fewerDifferences += len(outcomes[s].differing) - len(o.differing)
	}
	return others, moreAgree, fewerDifferences
}

func adopt(others map[*subject]outcome, read func(*subject), outcomes map[*subject]outcome) {
	for s, o := range others {
		read(s)
		outcomes[s] = o
	}
}
